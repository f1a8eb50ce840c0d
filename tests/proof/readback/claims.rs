//! Values that a sentence states without an equals sign: "The message is (3, 4, 0)."

use serde_json::Value;

use super::algebra::Exact;
use super::meaning::steps;
use super::reader::{Reader, Verdict, require};
use super::tex::Expr;
use crate::json::Json;

/// The words before a formula, and where its value is in the JSON.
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
const POLYS: [(&str, &str); 2] =
    [("he quotient is ", "/answers/quotient"), ("he remainder is ", "/answers/remainder")];
/// The same for a number in plain text.
const NUMBERS: [(&str, &str); 4] = [
    ("he secret is ", "/answers/secret"),
    ("The inverse is ", "/answers/inverse"),
    ("The degree is at most ", "/answers/degree"),
    ("so round up to ", "/answers/packets"),
];

impl Reader<'_> {
    fn claimed(&self, table: &[(&str, &str)]) -> Option<&Value> {
        let (_, pointer) = table.iter().find(|(words, _)| self.lead_in.ends_with(words))?;
        Some(self.problem.pointer(pointer).unwrap_or(&Value::Null))
    }

    pub fn named_value(&mut self, expr: &Expr) -> Verdict {
        let expected = if let Expr::Field(size) = expr {
            let size = self.scope().integer(size)?;
            let is_right =
                size == self.scope().gf.0 || self.scope().numbers.get("p") == Some(&size);
            return require(is_right, "false field");
        } else if let Some(list) = self.claimed(&LISTS) {
            list.ints().into_iter().map(Exact::number).collect()
        } else if let Some(poly) = self.claimed(&POLYS) {
            vec![Exact::poly(&poly.ints())]
        } else if self.lead_in.ends_with("leaves the remainder ") {
            steps(self.problem, "divide")
                .map(|work| Exact::poly(&work["remainder"].ints()))
                .collect()
        } else {
            return Ok(());
        };
        self.lead_in.clear();
        let stated = self.scope().value(expr, false)?;
        let agree =
            stated.iter().zip(&expected).all(|(a, b)| a.minus(b).vanishes_mod(self.scope().gf));
        self.count("stated answers");
        require(agree && stated.len() == expected.len(), "false answer")
    }

    pub fn plain_claims(&mut self, text: &str) -> Verdict {
        for (words, pointer) in NUMBERS {
            let rest = text.split(words).skip(1);
            for number in rest.filter_map(|rest| rest.split('.').next()?.parse::<i128>().ok()) {
                self.count("stated answers");
                require(
                    self.problem.pointer(pointer).map(Value::int) == Some(number),
                    "false answer",
                )?;
            }
        }
        Ok(())
    }
}
