//! The value of an expression in a field: a number, a polynomial, or a linear form in some unknowns.

use std::ops::Range;

use super::expr::{Expr, Node};
use super::numeral::numeral;
use super::text::token::Token;
use super::{Parsed, Stop, exact};
use crate::algebra::{Elem, Field, Poly, Script, rational};
use crate::answer::remark;

const MAX_DEGREE: usize = 100_000;
/// The products of coefficients that a polynomial in a spec may take to multiply out.
pub const AUTHOR_BUDGET: usize = 5_000_000;

/// The same for a typed answer. It grows with the length, so that marking stays linear.
pub fn budget(tokens: &[Token]) -> usize {
    (20_000 + 300 * tokens.len()).min(AUTHOR_BUDGET)
}

/// The terms that are not zero, by rising degree. In a linear form, unknown `i` has "degree" `i + 1`.
pub type Terms = Vec<(usize, Elem)>;

pub fn dense(terms: &Terms) -> Poly {
    let mut coefficients = vec![Elem::ZERO; terms.last().map_or(0, |&(degree, _)| degree + 1)];
    terms.iter().for_each(|&(degree, c)| coefficients[degree] = c);
    Poly::new(coefficients)
}

pub fn as_constant(terms: &Terms) -> Option<Elem> {
    match terms[..] {
        [] => Some(Elem::ZERO),
        [(0, c)] => Some(c),
        _ => None,
    }
}

/// The value of `expr`, which was parsed from `tokens` with no variables.
pub fn element_of(expr: &Expr, tokens: &[Token], field: Field) -> Parsed<Elem> {
    let terms = Evaluator { field, unknowns: None, budget: budget(tokens) }.value(expr)?;
    Ok(as_constant(&terms).expect("there are no variables"))
}

pub struct Evaluator<'a> {
    pub field: Field,
    /// Present for a linear form.
    pub unknowns: Option<&'a [String]>,
    pub budget: usize,
}

impl Evaluator<'_> {
    pub fn value(&mut self, expr: &Expr) -> Parsed<Terms> {
        if self.field.is_finite() {
            return self.terms(expr);
        }
        rational::within_limits(|| self.terms(expr))
            .unwrap_or_else(|| Err(Stop::at(&expr.span, remark!("reading.too-large"))))
    }

    fn terms(&mut self, expr: &Expr) -> Parsed<Terms> {
        let field = self.field;
        match &expr.node {
            Node::Number(digits) => Ok(constant(numeral(field, digits, &expr.span)?)),
            Node::Variable(name) => {
                let index = self.unknowns.and_then(|all| all.iter().position(|own| own == name));
                Ok(vec![(index.unwrap_or(0) + 1, Elem::ONE)])
            }
            Node::Negative(inner) => {
                Ok(self.terms(inner).map(|t| self.scaled(t, field.elem(-1)))?)
            }
            Node::Sum(items) => {
                let mut terms = Vec::with_capacity(items.len());
                for item in items {
                    terms.append(&mut self.terms(item)?);
                }
                Ok(self.collected(terms))
            }
            Node::Product(factors) => {
                let first = self.terms(&factors[0])?;
                factors[1..].iter().try_fold(first, |product, factor| {
                    let factor = self.terms(factor)?;
                    self.multiply(product, factor, &expr.span)
                })
            }
            Node::Quotient(pair) => {
                let (top, bottom) = (self.terms(&pair[0])?, self.terms(&pair[1])?);
                if top.is_empty() && !bottom.is_empty() {
                    return Ok(top);
                }
                let inverse = self.inverse(&bottom, &pair[1], expr)?;
                self.multiply(top, inverse, &expr.span)
            }
            Node::Power(pair) => {
                let (mut base, exponent) = (self.terms(&pair[0])?, exact::exponent(&pair[1])?);
                if exponent < 0 {
                    base = self.inverse(&base, &pair[0], expr)?;
                }
                self.power(base, exponent.unsigned_abs(), &expr.span)
            }
            Node::Call(..) | Node::Apply(..) => {
                Err(Stop::at(&expr.span, remark!("reading.function-mod-p")))
            }
        }
    }

    fn inverse(&self, terms: &Terms, divisor: &Expr, whole: &Expr) -> Parsed<Terms> {
        let Some(number) = as_constant(terms) else {
            let why = remark!("evidence.undivided");
            return Err(Stop::Unfit { read_as: whole.write(Script::Plain), why });
        };
        let why = || match self.field.modulus() {
            Some(p) => remark!("reading.divides-by-zero-mod-p", p),
            None => remark!("reading.divides-by-zero"),
        };
        self.field.inv(number).map(constant).ok_or_else(|| Stop::at(&divisor.span, why()))
    }

    fn scaled(&self, mut terms: Terms, factor: Elem) -> Terms {
        terms.iter_mut().for_each(|(_, c)| *c = self.field.mul(*c, factor));
        terms.retain(|(_, c)| !c.is_zero());
        terms
    }

    fn collected(&self, mut terms: Terms) -> Terms {
        terms.sort_unstable();
        terms.dedup_by(|later, kept| {
            if later.0 == kept.0 {
                kept.1 = self.field.add(kept.1, later.1);
            }
            later.0 == kept.0
        });
        terms.retain(|(_, c)| !c.is_zero());
        terms
    }

    fn multiply(&mut self, left: Terms, right: Terms, span: &Range<usize>) -> Parsed<Terms> {
        let Some(left_over) = self.budget.checked_sub(left.len() * right.len()) else {
            return Err(Stop::at(span, remark!("reading.too-long-to-expand")));
        };
        self.budget = left_over;
        match (as_constant(&left), as_constant(&right)) {
            (Some(factor), _) => Ok(self.scaled(right, factor)),
            (_, Some(factor)) => Ok(self.scaled(left, factor)),
            _ => {
                self.allow_degree((top(&left) + top(&right)) as u128, span)?;
                let products = left.iter().flat_map(|&(i, a)| {
                    let field = self.field;
                    right.iter().map(move |&(j, b)| (i + j, field.mul(a, b)))
                });
                Ok(self.collected(products.collect()))
            }
        }
    }

    fn power(&mut self, mut base: Terms, exponent: u64, span: &Range<usize>) -> Parsed<Terms> {
        if exponent > 1 && top(&base) > 0 {
            self.allow_degree(top(&base) as u128 * u128::from(exponent), span)?;
        }
        if let [(degree, c)] = &mut base[..] {
            (*degree, *c) = (*degree * exponent as usize, self.field.pow(*c, exponent));
            return Ok(base);
        }
        let mut power = constant(Elem::ONE);
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            power = self.multiply(power.clone(), power, span)?;
            if exponent >> bit & 1 == 1 {
                power = self.multiply(power, base.clone(), span)?;
            }
        }
        Ok(power)
    }

    /// Called for each product of two variables.
    fn allow_degree(&self, degree: u128, span: &Range<usize>) -> Parsed<()> {
        if self.unknowns.is_some() {
            return Err(Stop::at(span, remark!("reading.not-linear")));
        }
        if degree > MAX_DEGREE as u128 {
            return Err(Stop::at(span, remark!("reading.degree-limit", limit = MAX_DEGREE)));
        }
        Ok(())
    }
}

fn constant(c: Elem) -> Terms {
    if c.is_zero() { Vec::new() } else { vec![(0, c)] }
}

fn top(terms: &Terms) -> usize {
    terms.last().map_or(0, |&(degree, _)| degree)
}
