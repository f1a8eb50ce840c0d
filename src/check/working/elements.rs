//! Working outside GF(p), where a numeral may be an element, a count, an exponent or a rounding.

use super::Checker;
use super::form::{Evaluator, Form};
use super::side::Side;
use super::span::Fit;
use super::step::Step;
use crate::algebra::{Elem, Extension, Field};
use crate::answer::remark;
use crate::notation::read::element::power_of_alpha;
use crate::notation::read::exact::{self, Fraction};
use crate::notation::read::expr::{Expr, Node};
use crate::notation::read::text::elements::ALPHA;

impl Checker<'_> {
    pub(super) fn extension(&self) -> Option<&'static Extension> {
        self.setting.field?.extension()
    }

    /// Of `=` between two sides in plain digits, in GF(p^m). `None` if they are whole numbers.
    pub(super) fn between_numerals(
        &self,
        (left, a): (&Side, &Fraction),
        (right, b): (&Side, &Fraction),
        stated: Option<u64>,
    ) -> Option<Step> {
        let field = self.extension().filter(|field| stated.is_none_or(|own| own == field.size))?;
        let agree = |modulus| a.residue(modulus).is_some_and(|own| b.residue(modulus) == Some(own));
        let elements = [left, right].map(|side| side.form.as_ref().and_then(Form::as_number));
        let is_large = |part: &Expr| matches!(part.node, Node::Number(digits) if !digits.parse().is_ok_and(|n: u64| n < field.p));
        let is_of_coefficients = !right.expr.any(&is_large)
            && (left.expr.is_whole_number() || !left.expr.any(&is_large));
        Some(match elements {
            [Some(a), Some(b)] if a == b => Step::Holds,
            _ if &a.top * &b.bottom == &b.top * &a.bottom => Step::Unknown,
            _ if stated.is_none()
                && (agree(field.size - 1) || is_of_coefficients && agree(field.p)) =>
            {
                Step::Unknown
            }
            _ if agree(field.size) => Step::Fails(remark!("working.mod-size", left = left.text())),
            [Some(_), Some(_)] => Step::Fails(self.differ(left, right)),
            _ => Step::Unknown,
        })
    }

    /// Whether a step that is false as it was read is true in another way that people write.
    pub(super) fn may_hold_otherwise(&self, left: &Side, right: &Side, option: usize) -> bool {
        let (field, extension) = match self.setting.field {
            Some(field @ Field::Extension(extension)) => (field, extension),
            Some(Field::Rationals(_)) => return [left, right].into_iter().any(Side::has_decimal),
            _ => return false,
        };
        let holds = |numerals_count| {
            let difference = self.knowledge.with_evaluator(option, |evaluator| {
                let evaluator = Evaluator { numerals_count, ..*evaluator };
                let (a, b) = (evaluator.value(left.expr)?, evaluator.value(right.expr)?);
                Some(a.minus_multiple(field, Elem::ONE, &b))
            });
            difference.is_some_and(|difference| match difference.as_known() {
                // Elements are often written as polynomials in x.
                Some(known) if known.degree() > Some(0) && !left.has_names && !right.has_names => {
                    let is_over_base = |c: &Elem| c.value() < extension.p;
                    known.coefficients()[1..].iter().all(is_over_base)
                        && known.eval(field, extension.alpha()).is_zero()
                }
                _ => numerals_count && self.is_zero(&difference, field),
            })
        };
        let has_alpha =
            |side: &Side| side.expr.any(&|part| matches!(part.node, Node::Number(ALPHA)));
        // `a = 3` gives an unknown its value.
        matches!(left.expr.node, Node::Number(ALPHA))
            || holds(false)
            || [left, right].into_iter().any(|side| has_alpha(side) || has_x(side)) && holds(true)
    }

    fn is_zero(&self, form: &Form, field: Field) -> bool {
        let follows = |power| {
            let row = form.row(field, power, self.knowledge.unknowns);
            self.knowledge.span().is_some_and(|span| span.fit(&row) == Fit::Follows)
        };
        (0..=form.degree()).all(follows)
    }

    /// Whether `right` is `left` with the exponent of α reduced mod p^m.
    pub(super) fn has_wrong_period(&self, left: &Side, right: &Side) -> bool {
        let (Some(field), Some(extension)) = (self.setting.field, self.extension()) else {
            return false;
        };
        exponent(left.expr).is_some_and(|exponent| {
            let reduced = i128::from(exponent).rem_euclid(extension.size.into()) as u64;
            right.form.as_ref().and_then(Form::as_number)
                == Some(field.pow(extension.alpha(), reduced))
        })
    }
}

fn has_x(side: &Side) -> bool {
    side.expr.any(&|part| matches!(&part.node, Node::Variable(name) if name == "x"))
}

/// The exponent of α that products, quotients and powers of its powers come to, unreduced.
fn exponent(expr: &Expr) -> Option<i64> {
    match &expr.node {
        Node::Number("1") => Some(0),
        Node::Product(factors) => {
            factors.iter().try_fold(0_i64, |sum, factor| sum.checked_add(exponent(factor)?))
        }
        Node::Quotient(pair) => exponent(&pair[0])?.checked_sub(exponent(&pair[1])?),
        Node::Power(pair) => exponent(&pair[0])?.checked_mul(exact::exponent(&pair[1]).ok()?),
        _ => power_of_alpha(expr),
    }
}
