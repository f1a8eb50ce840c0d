//! Values that a sentence states without an equals sign: "The message is (3, 4, 0)."

use serde_json::Value;

use super::algebra::Exact;
use super::letters::amount;
use super::meaning::steps;
use super::reader::{Reader, Verdict, require};
use super::tex::Expr;
use crate::arithmetic::coefficient;
use crate::cases::letter_values;
use crate::json::Json;

/// The words before a formula or a number, and where its value is in the JSON.
const LISTS: [(&str, &str); 9] = [
    ("the message sent was ", "/given/message"),
    ("he message is ", "/answers/message"),
    ("The message ", "/given/message"),
    ("The sender's message was ", "/given/message"),
    ("he packets sent are ", "/answers/sent"),
    ("what left the sender was ", "/answers/sent"),
    ("fits another message, ", "/answers/message"),
    ("if the packets arrive as ", "/answers/forged"),
    ("To check, put ", "/answers/solution"),
];
const POLYS: [(&str, &str); 5] = [
    ("he quotient is ", "/answers/quotient"),
    ("common divisor is ", "/answers/gcd"),
    ("One example is ", "/answers/example"),
    ("The only one is ", "/answers/example"),
    ("where  is a root of ", "/field_polynomial"),
];
const ELEMENTS: [(&str, &str); 4] = [
    ("he secret is ", "/answers/secret"),
    ("The inverse is ", "/answers/inverse"),
    (" reports ", "/answers/forged_share"),
    ("to come out as ", "/given/forge/secret"),
];
const AMOUNTS: [(&str, &str); 10] = [
    ("The degree is at most ", "/answers/degree"),
    ("need be no more than ", "/answers/degree"),
    ("so round up to ", "/answers/packets"),
    ("The sender sends ", "/answers/packets"),
    ("so the other ", "/answers/max_erasures"),
    ("so that takes more than ", "/answers/max_detected"),
    ("can have length up to ", "/answers/max_message"),
    ("The field needs at least ", "/answers/field_bound"),
    ("The probability is ", "/answers/probability"),
    ("we have counted is ", "/answers/probability"),
];
/// The same, for words that come after it.
const COUNTED: [(&str, &str); 5] = [
    (" of them", "/answers/count"),
    (" such polynomials.", "/answers/count"),
    (" erasures can always be repaired", "/answers/max_erasures"),
    (" errors can always be corrected", "/answers/max_errors"),
    (" errors can always be detected", "/answers/max_detected"),
];

impl Reader<'_> {
    fn at(&self, pointer: &str) -> &Value {
        self.problem.pointer(pointer).unwrap_or(&Value::Null)
    }

    fn claimed(&self, table: &[(&str, &str)], lead_in: &str) -> Option<&Value> {
        table.iter().find(|(words, _)| lead_in.ends_with(words)).map(|(_, own)| self.at(own))
    }

    /// The element that these words introduce.
    fn element_after(&self, lead_in: &str) -> Option<i128> {
        let power = match &self.last_formula {
            // There it may be the sender's polynomial, which is not P.
            _ if self.problem["kind"] == "detection" => return None,
            _ if lead_in.ends_with("he constant term is ") => 0,
            _ if !lead_in.ends_with("he coefficient of  is ") => {
                return self.claimed(&ELEMENTS, lead_in).map(Value::int);
            }
            Some(Expr::Apply(_, _, exponent)) => self.scope().integer(exponent).ok()?,
            _ => 1,
        };
        let known = self.at("/given/coefficients").as_array().into_iter().flatten();
        let known = known.filter(|pair| pair[0].int() == power).map(|pair| pair[1].int()).next();
        known.or_else(|| {
            Some(coefficient(&self.problem["answers"].get("P")?.ints(), power as usize))
        })
    }

    fn values_after(&self, lead_in: &str) -> Option<Vec<Exact>> {
        let gf = self.scope().gf;
        let poly = |poly: &Value| vec![Exact::poly(gf, &poly.ints())];
        let ends = |words: &[&str]| words.iter().any(|own| lead_in.ends_with(own));
        if ends(&["the share left for the message is "]) {
            None
        } else if let Some(list) = self.claimed(&LISTS, lead_in) {
            Some(Exact::elements(gf, &list.ints()))
        } else if let Some(claimed) = self.claimed(&POLYS, lead_in) {
            Some(poly(claimed))
        } else if lead_in.contains("Any choice will do") && ends(&[" gives "]) {
            Some(poly(self.at("/answers/example")))
        } else if ends(&[
            "Answer.** The remainder is ",
            "and the remainder is ",
            "leaves the remainder ",
        ]) {
            steps(self.problem, "divide").next().map(|work| poly(&work["remainder"]))
        } else if ends(&["The remainder is "]) {
            // Euclid's algorithm has many, and each follows the words "Divide ... by ...".
            let later = steps(self.problem, "gcd").flat_map(|work| work["divisions"].list());
            let mut all = steps(self.problem, "divide").chain(later);
            all.nth(self.later_divisions).map(|work| poly(&work["remainder"]))
        } else if ends(&["its coefficients, so  is ", "hexadecimal, so  is "]) {
            self.scope().value(self.last_formula.as_ref()?, false).ok()
        } else {
            self.element_after(lead_in).map(|element| vec![Exact::element(gf, element)])
        }
    }

    fn is_amount(&mut self, expr: &Expr, claimed: Value) -> Verdict {
        self.count("stated answers");
        let stated = self.scope().of_whole_numbers().scalar(expr, false)?.value();
        require(stated == Some(amount(&claimed, &letter_values())), "false answer")
    }

    /// Checks a formula or a number against the words that lead up to it.
    pub fn named_value(&mut self, expr: &Expr, lead_in: &str) -> Verdict {
        if let Expr::Field(size) = expr {
            return self.field_size(size);
        } else if let Some(claimed) = self.claimed(&AMOUNTS, lead_in) {
            return self.is_amount(expr, claimed.clone());
        }
        let Some(expected) = self.values_after(lead_in) else { return Ok(()) };
        self.lead_in.clear();
        let stated = self.scope().value(expr, false)?;
        let agree =
            stated.iter().zip(&expected).all(|(a, b)| a.minus(b).vanishes_in(self.scope().gf));
        self.count("stated answers");
        require(agree && stated.len() == expected.len(), "false answer")
    }

    fn field_size(&self, size: &Expr) -> Verdict {
        let (gf, size) = (self.scope().gf, self.scope().integer(size)?);
        let expected = match (gf.extension(), self.problem["kind"].text()) {
            (Some(own), _) if self.lead_in.ends_with("coefficients in ") => Some(own.p.into()),
            (_, "counting") => Some(amount(self.at("/given/field"), &letter_values()).to_integer()),
            _ => self.scope().numbers.get("p").and_then(Exact::integer),
        };
        require(size == gf.size() || expected == Some(size.into()), "false field")
    }

    /// `before` is the lead-in that `text` carries on.
    pub fn plain_claims(&mut self, before: &str, text: &str) -> Verdict {
        // "GF(p) has only p of them" counts no answer.
        let counted = COUNTED.iter().find(|(words, _)| text.starts_with(words));
        if let Some((_, pointer)) = counted.filter(|_| !before.ends_with("has only ")) {
            let formula = self.last_formula.clone().ok_or("how many?")?;
            self.is_amount(&formula, self.at(pointer).clone())?;
        }
        for (space, _) in text.match_indices(' ') {
            let (words, rest) = text.split_at(space + 1);
            let number = rest.split(' ').next().unwrap().trim_end_matches(['.', ',', '*']);
            if let Ok(number) = number.parse() {
                self.named_value(&Expr::Number(number), &format!("{before}{words}"))?;
            }
        }
        Ok(())
    }
}
