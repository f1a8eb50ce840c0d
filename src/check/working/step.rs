//! Whether one sign holds between two values: numbers, polynomials, or forms in the unknowns.

use super::Checker;
use super::form::Form;
use super::side::Side;
use super::span::Fit;
use crate::algebra::{Elem, Field, Poly, Script};
use crate::answer::{Remark, remark};
use crate::methods::fermat::lower;
use crate::notation::read::element::is_element;
use crate::notation::read::exact::Fraction;
use crate::notation::read::expr::Node;
use crate::notation::read::text::token::Kind;
use num_integer::Integer;
use num_traits::Zero;
use std::cmp::Ordering;

/// Of one sign.
pub(super) enum Step {
    Holds,
    Fails(Remark),
    Unknown,
}

impl Checker<'_> {
    /// `is_identity` says that the chain has already said what its first link is.
    pub(super) fn step(
        &mut self,
        left: &Side,
        right: &Side,
        relation: Kind,
        modulus: Option<u64>,
        is_identity: bool,
    ) -> Step {
        if let (Some(a), Some(b)) = (&left.exact, &right.exact) {
            if relation == Kind::Equals
                && let Some(step) = self.between_numerals((left, a), (right, b), modulus)
            {
                return step;
            }
            return self.between_numbers(
                (left, a),
                (right, b),
                relation,
                modulus.or(self.setting.modulus),
            );
        }
        let (Some(a), Some(b), Some(field)) = (&left.form, &right.form, self.knowledge.field)
        else {
            return Step::Unknown;
        };
        // `E = 4` says what a letter of the alphabet stands for.
        let is_letter = |side: &Side, form: &Form| {
            matches!(&side.expr.node, Node::Variable(name) if name.starts_with(char::is_uppercase))
                && form.degree() > 0
        };
        if is_letter(left, a) && right.expr.is_whole_number()
            || is_letter(right, b) && left.expr.is_whole_number()
        {
            return Step::Unknown;
        }
        let difference = a.minus_multiple(field, Elem::ONE, b);
        let settled = self.knowledge.settled(&difference);
        match relation {
            Kind::Equals => {}
            Kind::NotEquals if settled.as_ref().is_some_and(Poly::is_zero) => {
                return Step::Fails(self.are_equal(left, right));
            }
            Kind::NotEquals if settled.is_some() => return Step::Holds,
            _ => return Step::Unknown,
        }
        let Some(known) = difference.as_known() else {
            return self.between_unknowns(left, right, &difference);
        };
        // By Fermat, x^p may stand for x.
        if known.is_zero()
            || known.degree() >= Some(field.size() as usize) && lower(field, known).poly.is_zero()
        {
            return Step::Holds;
        }
        if self.is_datum(left, right) {
            return Step::Unknown;
        }
        let is_condition =
            known.degree() > Some(0) && !is_identity && !self.is_of_polynomials(left, right);
        let is_solved = a.degree() == 0 || b.degree() == 0;
        match &self.setting.roots_of {
            _ if !is_condition => Step::Fails(self.differ(left, right)),
            Some(poly) if shares_roots(field, poly, known) => Step::Holds,
            Some(poly)
                if is_solved
                    && !matches!(left.expr.node, Node::Variable(_))
                    && is_rearranged(poly, known, right) =>
            {
                Step::Fails(remark!("working.other-roots"))
            }
            _ if is_solved => Step::Unknown,
            _ => Step::Fails(self.differ(left, right)),
        }
    }

    /// Whether a side names a polynomial as a whole, so that the claim is about every x.
    fn is_of_polynomials(&self, left: &Side, right: &Side) -> bool {
        let is_zero = right.exact.as_ref().is_some_and(|value| value.top.is_zero());
        // `E(x) = 0` asks for a root.
        (left.has_names || right.has_names) && !is_zero
    }

    /// `P(1) = 7` may only be listing what arrived.
    fn is_datum(&self, left: &Side, right: &Side) -> bool {
        let Node::Apply(name, at) = &left.expr.node else { return false };
        let at = self.knowledge.with_evaluator(0, |evaluator| evaluator.value(at)?.as_number());
        let is_plain = match self.setting.field {
            Some(field) if !field.is_prime() => is_element(right.expr, field),
            _ => right.expr.is_whole_number(),
        };
        let value = right.form.as_ref().and_then(Form::as_number).filter(|_| is_plain);
        self.knowledge.poly_name(name) == "P"
            && self
                .setting
                .data
                .iter()
                .any(|point| Some(point.x.value) == at && Some(point.y) == value)
    }

    fn between_unknowns(&mut self, left: &Side, right: &Side, difference: &Form) -> Step {
        let (Some(field), Some(span)) = (self.knowledge.field, self.knowledge.span()) else {
            return Step::Unknown;
        };
        if difference.degree() > 4 * self.knowledge.unknowns + 8 {
            return Step::Unknown;
        }
        let rows: Vec<Vec<Elem>> = (0..=difference.degree())
            .map(|power| difference.row(field, power, self.knowledge.unknowns))
            .collect();
        let Some(odd) = rows.iter().find(|row| span.fit(row) != Fit::Follows) else {
            return match &rows[..] {
                [row] if left.has_unknowns(self) || right.has_unknowns(self) => self
                    .flaw_in_making(row, None)
                    .map_or(Step::Unknown, |flaw| flaw.map_or(Step::Holds, Step::Fails)),
                _ if span.is_contradictory() => Step::Unknown,
                _ => Step::Holds,
            };
        };
        let is_lone = |side: &Side| {
            matches!(side.expr.node, Node::Variable(_) | Node::Apply(..)) && side.has_names
        };
        let is_given = |side: &Side| {
            side.form.as_ref().is_some_and(|form| self.knowledge.settled(form).is_some())
        };
        let subject = [(left, right), (right, left)]
            .into_iter()
            .find(|(own, other)| is_lone(own) && is_given(other));
        let is_condition = difference.degree() > 0
            && right.exact.as_ref().is_some_and(|value| value.top.is_zero());
        if self.is_datum(left, right) || is_condition {
            return Step::Unknown;
        }
        match subject {
            Some((subject, _)) if self.knowledge.choose(subject.text(), &rows) => Step::Holds,
            Some(_) => Step::Fails(self.differ(left, right)),
            None if rows.len() > 1 || !left.has_unknowns(self) && !right.has_unknowns(self) => {
                Step::Fails(self.differ(left, right))
            }
            None => Step::Fails(self.equation_flaw(odd)),
        }
    }

    fn between_numbers(
        &self,
        (left, a): (&Side, &Fraction),
        (right, b): (&Side, &Fraction),
        relation: Kind,
        modulus: Option<u64>,
    ) -> Step {
        let order = (&a.top * &b.bottom).cmp(&(&b.top * &a.bottom));
        let residues = modulus
            .filter(|&modulus| modulus > 1)
            .map(|modulus| (a.residue(modulus), b.residue(modulus)));
        let is_equal = order == Ordering::Equal
            || residues.as_ref().is_some_and(|(a, b)| a.is_some() && a == b);
        // `17/5 = 3`, on the way to a remainder.
        let is_floored = matches!(left.expr.node, Node::Quotient(_))
            && left.expr.inverted().is_none()
            && b.as_whole() == Some(&a.top.div_floor(&a.bottom))
            && self.setting.field.is_none();
        // Euclid's `1 = 7 * 39 - 16 * 17` is about whole numbers, and `-16 = -16 + 39` is not.
        let has_multiple = |m: u64| {
            right.expr.any(&|part| matches!(&part.node, Node::Product(factors) if factors.iter().any(|factor| matches!(factor.node, Node::Number(digits) if digits.parse() == Ok(m)))))
        };
        let is_lifted =
            right.expr.children().iter().any(|term| term.write(Script::Plain) == left.text());
        let is_of_integers = left.is_plain_equals
            && modulus.is_some_and(has_multiple)
            && !is_lifted
            && self.setting.field.is_none();
        let holds = match relation {
            Kind::Equals if is_of_integers && order != Ordering::Equal => {
                return Step::Fails(self.numbers_differ(left, right, None));
            }
            Kind::Equals
                if !is_equal && (left.has_decimal() || right.has_decimal() || is_floored) =>
            {
                return Step::Unknown;
            }
            Kind::Equals if !is_equal => {
                return Step::Fails(self.numbers_differ(left, right, modulus));
            }
            Kind::Equals => true,
            Kind::NotEquals if order == Ordering::Equal => {
                return Step::Fails(self.are_equal(left, right));
            }
            Kind::NotEquals if is_equal => return Step::Unknown,
            Kind::NotEquals => true,
            Kind::AtMost => order.is_le(),
            Kind::AtLeast => order.is_ge(),
            Kind::Less => order.is_lt(),
            _ => order.is_gt(),
        };
        if holds {
            Step::Holds
        } else {
            Step::Fails(remark!("working.inequality", left = left.text(), right = right.text()))
        }
    }
}

/// Whether `equation = 0` is a step towards the roots of `poly`: one divides the other.
fn shares_roots(field: Field, poly: &Poly, equation: &Poly) -> bool {
    let divides =
        |a: &Poly, b: &Poly| b.div_rem(field, a).is_some_and(|(_, remainder)| remainder.is_zero());
    let is_small = |poly: &Poly| poly.degree() <= Some(200);
    is_small(poly) && is_small(equation) && (divides(equation, poly) || divides(poly, equation))
}

/// Whether `equation = 0` can only have been meant as `poly = 0`. `7x = 1` may seek an inverse.
fn is_rearranged(poly: &Poly, equation: &Poly, right: &Side) -> bool {
    let seeks_inverse = right.form.as_ref().and_then(Form::as_number) == Some(Elem::ONE)
        && equation.degree() == Some(1);
    equation.degree() == poly.degree() && !seeks_inverse
}
