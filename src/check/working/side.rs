//! One link of a chain, with whatever value it has in this problem.

use super::Checker;
use super::form::Form;
use crate::notation::read::exact::{self, Fraction};
use crate::notation::read::expr::{Expr, Node};
use crate::notation::read::text::token::Kind;
use num_traits::Zero;
use std::ops::Range;

/// The bits that the exact value of one link may take.
const BITS: u64 = 40_000;

pub struct Link<'a> {
    /// `None` if it could not be parsed.
    pub expr: Option<Expr<'a>>,
    pub span: Range<usize>,
    /// The sign after it.
    pub relation: Kind,
    /// Whether that is `=`, with no modulus stated.
    pub is_plain_equals: bool,
}

/// A link with whatever value it has.
pub struct Side<'a> {
    pub expr: &'a Expr<'a>,
    pub span: Range<usize>,
    pub exact: Option<Fraction>,
    pub form: Option<Form>,
    /// Whether it names a polynomial or an unknown.
    pub has_names: bool,
    pub is_plain_equals: bool,
}

impl Side<'_> {
    pub fn has_decimal(&self) -> bool {
        self.expr.any(&|part| matches!(part.node, Node::Number(digits) if digits.contains('.')))
    }
}

impl Checker<'_> {
    pub(super) fn divides_by_zero(&self, expr: &Expr, modulus: Option<u64>) -> bool {
        let is_zero = |divisor: &Expr| {
            let value = exact::Evaluator { variable: &|_| None, bits: BITS }.value(divisor).ok();
            let reduced = |value: &Fraction| {
                value.residue(modulus.or(self.setting.modulus).filter(|&m| m > 1)?)
            };
            value.is_some_and(|value| {
                value.top.is_zero() || reduced(&value).is_some_and(|r| r.is_zero())
            })
        };
        expr.any(&|part| matches!(&part.node, Node::Quotient(pair) if is_zero(&pair[1])))
    }

    pub(super) fn is_free(&self, side: &Side) -> bool {
        side.form.as_ref().is_some_and(|form| self.knowledge.settled(form).is_none())
    }

    pub(super) fn side<'l>(
        &self,
        link: &'l Link,
        modulus: Option<u64>,
        option: usize,
    ) -> Option<Side<'l>> {
        let expr = link.expr.as_ref()?;
        let number = |name: &str| {
            self.setting.numbers.iter().find(|(own, _)| *own == name).map(|&(_, value)| value)
        };
        let names = self.knowledge.names_in(expr);
        let has_names =
            names.iter().any(|(name, is_applied)| *is_applied || number(name).is_none());
        let exact = (!has_names)
            .then(|| exact::Evaluator { variable: &number, bits: BITS }.value(expr).ok())
            .flatten();
        let is_own_field = modulus.is_none_or(|modulus| Some(modulus) == self.setting.modulus);
        let form = self.knowledge.with_evaluator(option, |evaluator| match &expr.node {
            _ if !is_own_field => None,
            // A quotient may be given without its remainder.
            Node::Quotient(pair) => {
                evaluator.division(&pair[0], &pair[1]).map(|(quotient, _)| quotient)
            }
            _ => evaluator.value(expr),
        });
        (exact.is_some() || form.is_some()).then_some(Side {
            expr,
            span: link.span.clone(),
            exact,
            form,
            has_names,
            is_plain_equals: link.is_plain_equals,
        })
    }
}

impl Side<'_> {
    /// Whether it is written in the unknowns themselves, and not as `Q(2)`.
    pub(super) fn has_unknowns(&self, checker: &Checker) -> bool {
        let is_unknown = |name: &str| {
            checker
                .knowledge
                .meaning(name, false)
                .is_some_and(|meaning| meaning.options[0].as_known().is_none())
        };
        self.expr.any(&|part| matches!(&part.node, Node::Variable(name) if is_unknown(name)))
    }
}
