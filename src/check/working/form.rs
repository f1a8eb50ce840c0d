//! The value of an expression in working: a polynomial in x whose coefficients may be unknowns.

use std::cell::Cell;

use crate::algebra::{Elem, Field, Poly};
use crate::notation::read::exact;
use crate::notation::read::expr::{Expr, Node};
use crate::notation::read::numeral::numeral;

const MAX_DEGREE: usize = 100_000;

/// A known polynomial, and then the polynomial that multiplies each unknown.
#[derive(Clone, Debug, PartialEq)]
pub struct Form(Vec<Poly>);

impl Form {
    pub fn known(poly: Poly) -> Form {
        Form(vec![poly])
    }

    pub fn number(value: Elem) -> Form {
        Form::known(Poly::constant(value))
    }

    /// The unknown in `column`, times `by`.
    pub fn unknown(column: usize, by: Poly) -> Form {
        let mut parts = vec![Poly::default(); column + 2];
        parts[column + 1] = by;
        Form(parts)
    }

    pub fn as_known(&self) -> Option<&Poly> {
        self.0[1..].iter().all(Poly::is_zero).then(|| &self.0[0])
    }

    pub fn as_number(&self) -> Option<Elem> {
        self.as_known().filter(|poly| poly.degree() < Some(1)).map(|poly| poly.coefficient(0))
    }

    pub fn degree(&self) -> usize {
        self.0.iter().filter_map(Poly::degree).max().unwrap_or(0)
    }

    pub fn minus_multiple(&self, field: Field, factor: Elem, other: &Form) -> Form {
        let zero = Poly::default();
        let part = |at| {
            self.0.get(at).unwrap_or(&zero).minus_multiple(
                field,
                factor,
                other.0.get(at).unwrap_or(&zero),
            )
        };
        Form((0..self.0.len().max(other.0.len())).map(part).collect())
    }

    pub fn map(&self, each: impl Fn(&Poly) -> Poly) -> Form {
        Form(self.0.iter().map(each).collect())
    }

    /// What multiplies x to this power.
    pub fn coefficient(&self, power: usize) -> Form {
        self.map(|poly| Poly::constant(poly.coefficient(power)))
    }

    /// The equation that says that the coefficient of x to this power is 0, as a row.
    pub fn row(&self, field: Field, power: usize, unknowns: usize) -> Vec<Elem> {
        let entry = |at: usize| self.0.get(at).map_or(Elem::ZERO, |poly| poly.coefficient(power));
        (1..=unknowns).map(entry).chain([field.neg(entry(0))]).collect()
    }

    fn size(&self) -> usize {
        self.0.iter().map(|poly| poly.coefficients().len() + 1).sum()
    }
}

#[derive(Clone, Copy)]
pub struct Evaluator<'a> {
    pub field: Field,
    /// Whether 2α is α + α, rather than the element numbered 2 times α.
    pub numerals_count: bool,
    /// What a name means: a number, or with `true` a polynomial that is applied to something.
    pub meaning: &'a dyn Fn(&str, bool) -> Option<Form>,
    /// The one value that a form can have, where that is known.
    pub settled: &'a dyn Fn(&Form) -> Option<Poly>,
    /// The products of coefficients that are left for all of the working.
    pub budget: &'a Cell<usize>,
}

impl Evaluator<'_> {
    /// `None` where it uses a name without a meaning, is not linear in the unknowns, or is too large.
    pub fn value(&self, expr: &Expr) -> Option<Form> {
        let field = self.field;
        let minus_one = field.neg(Elem::ONE);
        let value = match &expr.node {
            Node::Number(digits) if field.is_finite() && digits.contains('.') => return None,
            Node::Number(digits) => Form::number(match digits.parse() {
                Ok(count) if self.numerals_count => field.integer(count),
                _ => numeral(field, digits, &expr.span).ok()?,
            }),
            Node::Variable(name) => {
                let x = || (name == "x").then(|| Form::known(Poly::monomial(Elem::ONE, 1)));
                (self.meaning)(name, false).or_else(x)?
            }
            Node::Apply(name, at) => {
                let poly = (self.meaning)(name, true)?;
                match &at.node {
                    Node::Variable(x) if x == "x" => poly,
                    _ => {
                        let at = self.value(at)?.as_number()?;
                        self.spend(poly.size())?;
                        poly.map(|part| Poly::constant(part.eval(field, at)))
                    }
                }
            }
            Node::Negative(inner) => self.value(inner)?.map(|part| part.scale(field, minus_one)),
            Node::Sum(terms) => terms.iter().try_fold(Form::number(Elem::ZERO), |sum, term| {
                self.spend(sum.size())?;
                Some(sum.minus_multiple(field, minus_one, &self.value(term)?))
            })?,
            Node::Product(factors) => {
                factors.iter().try_fold(Form::number(Elem::ONE), |product, factor| {
                    self.product(&product, &self.value(factor)?)
                })?
            }
            Node::Quotient(pair) => {
                let (quotient, remainder) = self.division(&pair[0], &pair[1])?;
                remainder.is_zero().then_some(quotient)?
            }
            Node::Power(pair) => {
                self.power(&self.value(&pair[0])?, exact::exponent(&pair[1]).ok()?)?
            }
            Node::Call(..) => return None,
        };
        self.spend(value.size())?;
        Some(value)
    }

    /// The quotient and the remainder.
    pub fn division(&self, top: &Expr, bottom: &Expr) -> Option<(Form, Poly)> {
        let (top, bottom) = (self.value(top)?, (self.settled)(&self.value(bottom)?)?);
        if bottom.degree() < Some(1) {
            let inverse = self.field.inv(bottom.coefficient(0))?;
            return Some((top.map(|part| part.scale(self.field, inverse)), Poly::default()));
        }
        self.spend(top.size() * bottom.coefficients().len())?;
        let (quotient, remainder) = (self.settled)(&top)?.div_rem(self.field, &bottom)?;
        Some((Form::known(quotient), remainder))
    }

    fn product(&self, left: &Form, right: &Form) -> Option<Form> {
        let (known, other) = match (left.as_known(), right.as_known()) {
            (Some(known), _) => (known.clone(), right),
            (_, Some(known)) => (known.clone(), left),
            _ => (self.settled)(left)
                .map(|known| (known, right))
                .or_else(|| Some(((self.settled)(right)?, left)))?,
        };
        let terms = known.coefficients().iter().filter(|c| !c.is_zero()).count();
        self.spend(terms * other.size() + known.coefficients().len() * other.0.len())?;
        (left.degree() + right.degree() <= MAX_DEGREE)
            .then(|| other.map(|part| known.mul(self.field, part)))
    }

    fn power(&self, base: &Form, exponent: i64) -> Option<Form> {
        let (field, base) = (self.field, (self.settled)(base)?);
        let count = exponent.unsigned_abs();
        let Some(degree) = base.degree().filter(|&degree| degree > 0) else {
            let number = base.coefficient(0);
            let number = if exponent < 0 { field.inv(number)? } else { number };
            return Some(Form::number(field.pow(number, count)));
        };
        let top =
            usize::try_from(exponent).ok()?.checked_mul(degree).filter(|&top| top <= MAX_DEGREE)?;
        if base.coefficients()[..degree].iter().all(|c| c.is_zero()) {
            return Some(Form::known(Poly::monomial(field.pow(base.leading(), count), top)));
        }
        let base = Form::known(base);
        (0..count).try_fold(Form::number(Elem::ONE), |power, _| self.product(&base, &power))
    }

    fn spend(&self, products: usize) -> Option<()> {
        let left = self.budget.get().checked_sub(products);
        self.budget.set(left.unwrap_or(0));
        left.map(drop)
    }
}
