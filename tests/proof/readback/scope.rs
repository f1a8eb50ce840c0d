//! What each name in a write-up stands for, and so whether a relation is true.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_integer::Integer;

use super::algebra::Exact;
use super::tex::Expr;
use crate::arithmetic::{Field, Point, Poly};

#[derive(Clone)]
pub struct Scope {
    pub gf: Field,
    /// `n`, `k` and the like.
    pub numbers: BTreeMap<String, Exact>,
    /// The elements that have names: `c_1`, or the `x` of a table's column.
    pub elements: BTreeMap<String, i128>,
    /// Whether a numeral such as 6 is an element of GF(p^m), as it is in one notation.
    pub has_numerals: bool,
    /// `P`, `E`, `P_3` and so on.
    pub polys: BTreeMap<String, Poly>,
    /// The polynomials whose coefficients are unknowns.
    pub forms: BTreeMap<String, Vec<Exact>>,
    /// The x values that the basis polynomials are for.
    pub nodes: Vec<i128>,
    /// `r_i`.
    pub held: Vec<Point>,
    pub unknowns: Vec<String>,
    /// The left side of each equation, less the right.
    pub equations: Vec<Exact>,
    /// Each unknown in terms of the free ones, if there is a solution.
    pub solved: Option<BTreeMap<String, Exact>>,
    /// `R_i`.
    pub rows: Vec<Vec<i128>>,
}

/// A number or polynomial is a list of one.
pub type Values = Vec<Exact>;

pub fn mentions(expr: &Expr, test: &dyn Fn(&Expr) -> bool) -> bool {
    test(expr)
        || match expr {
            Expr::Apply(_, left, right) => mentions(left, test) || mentions(right, test),
            Expr::Call(_, inner) => mentions(inner, test),
            Expr::Tuple(items) => items.iter().any(|item| mentions(item, test)),
            _ => false,
        }
}

pub fn label(expr: &Expr) -> String {
    match expr {
        Expr::Name(letter, None) => letter.clone(),
        Expr::Name(letter, Some(index)) => format!("{letter}_{}", label(index)),
        Expr::Number(n) => n.to_string(),
        _ => String::new(),
    }
}

impl Scope {
    pub fn over(gf: Field) -> Scope {
        Scope {
            gf,
            numbers: BTreeMap::new(),
            elements: BTreeMap::new(),
            has_numerals: false,
            polys: BTreeMap::new(),
            forms: BTreeMap::new(),
            nodes: Vec::new(),
            held: Vec::new(),
            unknowns: Vec::new(),
            equations: Vec::new(),
            solved: None,
            rows: Vec::new(),
        }
    }

    /// For counts and exponents, which are never elements of the field.
    pub fn of_whole_numbers(&self) -> Scope {
        Scope { numbers: self.numbers.clone(), ..Scope::over(Field::Rationals) }
    }

    pub fn integer(&self, expr: &Expr) -> Result<i128, String> {
        let integer = match expr {
            Expr::Number(n) => Some(n.clone()),
            _ => self.of_whole_numbers().scalar(expr, false)?.integer(),
        };
        integer.and_then(|n| n.try_into().ok()).ok_or("expected an integer".into())
    }

    pub fn element(&self, expr: &Expr) -> Result<i128, String> {
        self.scalar(expr, false)?.as_element(self.gf).ok_or("expected an element".into())
    }

    fn numeral(&self, n: &BigInt) -> Result<Exact, String> {
        let Some(own) = self.gf.extension() else { return Ok(Exact::number(n.clone())) };
        let bound = if self.has_numerals { own.size() } else { own.p };
        let element = n.try_into().ok().filter(|&n: &i128| n < bound);
        element.map(|own| Exact::element(self.gf, own)).ok_or(format!("{n} is no element here"))
    }

    pub fn scalar(&self, expr: &Expr, by_form: bool) -> Result<Exact, String> {
        let values = <[Exact; 1]>::try_from(self.value(expr, by_form)?);
        values.map(|[only]| only).map_err(|_| "expected one value, not a row".into())
    }

    /// With `by_form`, `Q` and `E` have unknown coefficients rather than those of the answer.
    pub fn value(&self, expr: &Expr, by_form: bool) -> Result<Values, String> {
        let (gf, name) = (self.gf, label(expr));
        Ok(vec![match expr {
            Expr::Number(n) => self.numeral(n)?,
            Expr::Bits(bits) if *bits < gf.size() => Exact::element(gf, *bits),
            Expr::Name(..) if name == r"\alpha" => {
                Exact::element(gf, gf.extension().ok_or("there is no α here")?.p)
            }
            Expr::Name(..) if self.elements.contains_key(&name) => {
                Exact::element(gf, self.elements[&name])
            }
            Expr::Name(..) if self.unknowns.contains(&name) => Exact::variable(&name),
            Expr::Name(..) if self.numbers.contains_key(&name) => self.numbers[&name].clone(),
            Expr::Name(..) if name == "x" => Exact::variable("x"),
            Expr::Name(letter, Some(index)) if letter == "r" => {
                let x = self.element(index)?;
                Exact::element(
                    gf,
                    self.held.iter().find(|point| point.0 == x).ok_or("no such packet")?.1,
                )
            }
            Expr::Name(letter, Some(index)) if letter == "R" => {
                let row = self.rows.get(self.integer(index)? as usize - 1).ok_or("no such row")?;
                return Ok(Exact::elements(gf, row));
            }
            Expr::Call(name, at) => self.call(name, &self.scalar(at, by_form)?, by_form)?,
            Expr::Tuple(items) => return items.iter().map(|e| self.scalar(e, by_form)).collect(),
            Expr::Apply(operator, left, right) => {
                let right = match operator.as_str() {
                    "^" => vec![Exact::number(self.integer(right)?)],
                    _ => self.value(right, by_form)?,
                };
                if operator == "/" && right[0].vanishes_in(gf) {
                    return Err("a division by zero".into());
                }
                return apply(operator, self.value(left, by_form)?, right);
            }
            _ => return Err(format!("`{name}` stands for nothing here")),
        }])
    }

    fn call(&self, name: &Expr, at: &Exact, by_form: bool) -> Result<Exact, String> {
        if let Some(form) = self.forms.get(&label(name)).filter(|_| by_form) {
            return Ok(Exact::horner(form, at));
        }
        let poly = match name {
            Expr::Name(letter, Some(index)) if letter == r"\Delta" => {
                let own = self.element(index)?;
                self.nodes.contains(&own).then(|| self.gf.delta(own, &self.nodes))
            }
            Expr::Name(letter, Some(index)) if letter == "P" && !self.gf.is_prime() => {
                self.polys.get(&format!("P_{}", self.element(index)?)).cloned()
            }
            _ => self.polys.get(&label(name)).cloned(),
        };
        let poly = poly.ok_or(format!("there is no polynomial `{}` here", label(name)))?;
        Ok(Exact::horner(&Exact::elements(self.gf, &poly), at))
    }

    pub fn has_unknowns(&self, expr: &Expr) -> bool {
        mentions(expr, &|e| matches!(e, Expr::Name(..)) && self.unknowns.contains(&label(e)))
    }

    pub fn holds(&self, left: &Expr, relation: &str, right: &Expr) -> Result<bool, String> {
        let by_form = self.has_unknowns(left) || self.has_unknowns(right);
        let (a, b) = (self.value(left, by_form)?, self.value(right, by_form)?);
        let gaps = apply("-", a, b)?;
        let sign =
            || gaps[0].value().map(|gap| gap.into_raw().0).ok_or("only numbers can be compared");
        // A named polynomial lives in GF(p)[x], where equal means congruent. But `P(3) = 57` is a
        // sum of integers, and must be exact, for the coefficients as they were written.
        let is_call = |e: &Expr| matches!(e, Expr::Call(..));
        let in_x = |e: &Expr| matches!(e, Expr::Call(_, at) if label(at) == "x");
        let in_field =
            mentions(left, &in_x) || mentions(left, &is_call) && mentions(right, &is_call);
        let is_unknown = |e: &Expr| matches!(e, Expr::Name(..)) && self.has_unknowns(e);
        let is_named = self.elements.contains_key(&label(left));
        let relation = match relation {
            "=" if !self.gf.is_prime() || is_named => r"\equiv",
            r"\ne" if !self.gf.is_prime() => r"\not\equiv",
            _ => relation,
        };
        Ok(match relation {
            "=" if in_field => gaps.iter().all(|gap| gap.vanishes_in(self.gf)),
            "=" if is_unknown(left) => self.follows(&gaps[0]),
            "=" => gaps.iter().all(Exact::is_zero),
            r"\equiv" => gaps.iter().all(|gap| gap.vanishes_in(self.gf) || self.follows(gap)),
            r"\not\equiv" => sign().is_ok() && !gaps[0].vanishes_in(self.gf),
            r"\ge" => sign()? >= BigInt::ZERO,
            r"\le" => sign()? <= BigInt::ZERO,
            "<" => sign()? < BigInt::ZERO,
            _ => return Err(format!("`{relation}` is out of place")),
        })
    }

    /// Anything would follow from a contradiction, so then only the equations themselves do.
    fn follows(&self, gap: &Exact) -> bool {
        match &self.solved {
            Some(solved) => gap.substitute(solved).vanishes_in(self.gf),
            None => self.equations.iter().any(|equation| gap.minus(equation).vanishes_in(self.gf)),
        }
    }

    /// From here on, every free unknown has the value `chosen` for it, or else 0.
    pub fn settle(&mut self, chosen: &[(&str, i128)]) {
        let zeros = self.unknowns.iter().map(|name| (name.as_str(), 0));
        let all = zeros.chain(chosen.iter().copied());
        let values =
            all.map(|(name, own)| (name.to_owned(), Exact::element(self.gf, own))).collect();
        self.solved.iter_mut().flatten().for_each(|(_, value)| *value = value.substitute(&values));
    }
}

fn apply(operator: &str, left: Values, right: Values) -> Result<Values, String> {
    let pairs: Vec<(&Exact, &Exact)> = match &left[..] {
        [factor] if operator == "*" => right.iter().map(|b| (factor, b)).collect(),
        _ if left.len() == right.len() => left.iter().zip(&right).collect(),
        _ => return Err("these rows differ in length".into()),
    };
    let one = |(a, b): (&Exact, &Exact)| match operator {
        "+" => Some(a.plus(b)),
        "-" => Some(a.minus(b)),
        "*" => Some(a.times(b)),
        "/" => Some(a.times(&b.reciprocal()?)),
        "^" if b.integer()? == BigInt::from(-1) => a.reciprocal(),
        "^" => Some(a.power(b.integer()?.try_into().ok()?)),
        "ceil" => Some(Exact::ratio(a.value()?.ceil())),
        "floor" => Some(Exact::ratio(a.value()?.floor())),
        "max" => Some(Exact::ratio(a.value()?.max(b.value()?))),
        "gcd" => Some(Exact::number(a.integer()?.gcd(&b.integer()?))),
        _ => Some(Exact::number(num_integer::binomial(a.integer()?, b.integer()?))),
    };
    pairs.into_iter().map(one).collect::<Option<_>>().ok_or(format!("cannot work out `{operator}`"))
}
