//! Whether `a = b = c` is true of the problem, one sign at a time.

use std::cmp::Ordering;
use std::ops::Range;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use super::Checker;
use super::form::Form;
use super::knowledge::{Meaning, Source};
use super::span::Fit;
use crate::algebra::{Elem, Field, Poly};
use crate::answer::{Remark, Value, remark};
use crate::methods::fermat::lower;
use crate::notation::read::exact::{self, Fraction};
use crate::notation::read::expr::{Expr, Node, Script};
use crate::notation::read::text::token::Kind;

/// The bits that the exact value of one link may take.
const BITS: u64 = 40_000;
/// The most meanings of a name that are tried.
const MAX_OPTIONS: usize = 12;

pub struct Link<'a> {
    /// `None` if it could not be parsed.
    pub expr: Option<Expr<'a>>,
    pub span: Range<usize>,
    /// The sign after it.
    pub relation: Kind,
    /// Whether that is `=`, with no modulus stated.
    pub is_plain_equals: bool,
}

pub enum Outcome {
    True(Range<usize>),
    /// `span` is the link at fault, and `whole` the chain.
    False {
        span: Range<usize>,
        whole: Range<usize>,
        remark: Remark,
        has_names: bool,
    },
    Unchecked,
}

impl Outcome {
    /// Of two claims together.
    pub fn and(self, next: Outcome) -> Outcome {
        match (self, next) {
            (Outcome::True(first), Outcome::True(last)) => {
                Outcome::True(first.start.min(last.start)..first.end.max(last.end))
            }
            (first @ Outcome::False { .. }, _) | (first, Outcome::Unchecked) => first,
            (_, next) => next,
        }
    }
}

/// A link with whatever value it has.
pub struct Side<'a> {
    pub expr: &'a Expr<'a>,
    span: Range<usize>,
    pub exact: Option<Fraction>,
    pub form: Option<Form>,
    /// Whether it names a polynomial or an unknown.
    pub has_names: bool,
    is_plain_equals: bool,
}

/// Of one sign.
enum Step {
    Holds,
    Fails(Remark),
    Unknown,
}

impl Checker<'_> {
    /// `modulus` is the one that the line states.
    pub(super) fn chain(&mut self, links: &[Link], modulus: Option<u64>) -> Outcome {
        if links.len() < 2 {
            return Outcome::Unchecked;
        }
        if let Some(outcome) = self.definition(links, modulus) {
            return outcome;
        }
        let names: Vec<(String, bool)> = links
            .iter()
            .filter_map(|link| link.expr.as_ref())
            .flat_map(|expr| self.knowledge.names_in(expr))
            .collect();
        let meanings = || {
            names.iter().filter_map(|(name, is_applied)| self.knowledge.meaning(name, *is_applied))
        };
        let options =
            meanings().map(|meaning| meaning.options.len()).max().unwrap_or(1).min(MAX_OPTIONS);
        let is_guessed = meanings().any(|meaning| meaning.source == Source::Guess);
        let mut outcome = self.in_one_sense(links, modulus, 0);
        for option in 1..options {
            if let Outcome::False { has_names: true, .. } = outcome {
                match self.in_one_sense(links, modulus, option) {
                    other @ Outcome::True(_) => outcome = other,
                    other @ Outcome::False { has_names: false, .. } => outcome = other,
                    _ => {}
                }
            }
        }
        match outcome {
            Outcome::True(_) => self.knowledge.rely_on(&names),
            // The names may mean something else, but the rest of the line is still arithmetic.
            Outcome::False { has_names: true, .. } if is_guessed => {
                return self.chain(&links[1..], modulus);
            }
            _ => {}
        }
        outcome
    }

    /// A chain that opens with `D(x) =` or `Δ_1(x) =` gives that name its meaning, and one that opens
    /// with `Q(x) = ax + b` gives the letters theirs. `None` if it is still to be checked.
    fn definition(&mut self, links: &[Link], modulus: Option<u64>) -> Option<Outcome> {
        let first = links[0].expr.as_ref().filter(|_| links[0].relation == Kind::Equals)?;
        let name = match &first.node {
            Node::Apply(name, at) if matches!(&at.node, Node::Variable(x) if x == "x") => {
                self.knowledge.poly_name(name)
            }
            Node::Variable(name) if name.starts_with(char::is_uppercase) => name.to_string(),
            _ => return None,
        };
        let meaning = self.knowledge.polys.get(&name).cloned();
        let is_basis = name.starts_with("Δ_") && self.setting.basis.is_some();
        if let Some(meaning) =
            meaning.filter(|meaning| meaning.source != Source::Student && !is_basis)
        {
            self.knowledge.name_coefficients(&meaning.options[0], links[1].expr.as_ref()?);
            return None;
        }
        let value = |link: &Link| {
            self.knowledge.with_evaluator(0, |evaluator| evaluator.value(link.expr.as_ref()?))
        };
        let Some((link, form)) = links[1..].iter().find_map(|link| Some((link, value(link)?)))
        else {
            // Whatever it meant before, it now means something that cannot be followed.
            self.knowledge
                .polys
                .retain(|own, meaning| *own != name || meaning.source != Source::Student);
            return Some(self.chain(&links[1..], modulus));
        };
        let is_function = matches!(first.node, Node::Apply(..)) || form.degree() > 0;
        let mut outcome = Outcome::Unchecked;
        if let Some(poly) = form.as_known().filter(|_| is_basis && is_function) {
            let whole = links[0].span.start..link.span.end;
            outcome = match self.basis_flaw(&name, poly) {
                Some(remark) => {
                    Outcome::False { span: link.span.clone(), whole, remark, has_names: true }
                }
                None => Outcome::True(whole),
            };
            let last =
                links[1..].iter().rev().find_map(value).and_then(|form| form.as_known().cloned());
            self.follow_basis(&name, last.as_ref().unwrap_or(poly));
        }
        if is_function {
            let source = if is_basis { Source::Problem } else { Source::Student };
            self.knowledge.polys.insert(name, Meaning { options: vec![form], source });
        }
        Some(outcome.and(self.chain(&links[1..], modulus)))
    }

    /// With each name taking the `option`-th of its meanings.
    fn in_one_sense(&mut self, links: &[Link], modulus: Option<u64>, option: usize) -> Outcome {
        let whole = links[0].span.start..links[links.len() - 1].span.end;
        let sides: Vec<Option<Side>> =
            links.iter().map(|link| self.side(link, modulus, option)).collect();
        // In `x_2 = x_3 = 0` each unknown is set to the last link.
        let last = sides.last().and_then(Option::as_ref).filter(|last| !last.has_names);
        let (mut outcome, mut previous) = (Outcome::Unchecked, None::<(&Side, Kind)>);
        for (at, (side, link)) in sides.iter().zip(links).enumerate() {
            let Some(side) = side else {
                if link.expr.as_ref().is_some_and(|expr| self.divides_by_zero(expr, modulus)) {
                    let remark = remark!("working.divides-by-zero");
                    return Outcome::False {
                        span: link.span.clone(),
                        whole,
                        remark,
                        has_names: false,
                    };
                }
                previous = previous.filter(|&(_, relation)| {
                    relation == Kind::Equals && link.relation == Kind::Equals
                });
                continue;
            };
            if let Some((left, relation)) = previous {
                let is_lone =
                    |side: &Side| side.has_names && matches!(side.expr.node, Node::Variable(_));
                let right = last
                    .filter(|_| is_lone(left) && is_lone(side) && self.is_free(left))
                    .unwrap_or(side);
                let is_identity = sides[0].as_ref().is_some_and(|first| first.has_names) && at > 1;
                let mut step = self.step(left, right, relation, modulus, is_identity);
                // The last link of an equation is what the next line starts from.
                if let (Step::Holds | Step::Unknown, Some(first), true) =
                    (&step, &sides[0], is_identity && side.has_unknowns(self))
                    && links[..at].iter().all(|link| link.relation == Kind::Equals)
                    && let fails @ Step::Fails(_) =
                        self.step(first, side, Kind::Equals, modulus, true)
                {
                    step = fails;
                }
                match step {
                    Step::Holds => outcome = Outcome::True(whole.clone()),
                    Step::Unknown => {}
                    Step::Fails(remark) => {
                        let has_names = left.has_names || right.has_names;
                        self.note_detour(left, sides.iter().flatten().next_back().unwrap_or(side));
                        return Outcome::False {
                            span: side.span.clone(),
                            whole,
                            remark,
                            has_names,
                        };
                    }
                }
            }
            previous = Some((side, link.relation));
        }
        outcome
    }

    fn divides_by_zero(&self, expr: &Expr, modulus: Option<u64>) -> bool {
        let is_zero = |divisor: &Expr| {
            let value = exact::Evaluator { variable: &|_| None, bits: BITS }.value(divisor).ok();
            let reduced = |value: &Fraction| {
                residue(value, modulus.or(self.setting.modulus).filter(|&m| m > 1)?)
            };
            value.is_some_and(|value| {
                value.top.is_zero() || reduced(&value).is_some_and(|r| r.is_zero())
            })
        };
        expr.any(&|part| matches!(&part.node, Node::Quotient(pair) if is_zero(&pair[1])))
    }

    fn is_free(&self, side: &Side) -> bool {
        side.form.as_ref().is_some_and(|form| self.knowledge.settled(form).is_none())
    }

    fn side<'l>(&self, link: &'l Link, modulus: Option<u64>, option: usize) -> Option<Side<'l>> {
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

    /// `is_identity` says that the chain has already said what its first link is.
    fn step(
        &mut self,
        left: &Side,
        right: &Side,
        relation: Kind,
        modulus: Option<u64>,
        is_identity: bool,
    ) -> Step {
        if let (Some(a), Some(b)) = (&left.exact, &right.exact) {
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
        let value =
            right.form.as_ref().and_then(Form::as_number).filter(|_| right.expr.is_whole_number());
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
            .map(|modulus| (residue(a, modulus), residue(b, modulus)));
        let is_equal = order == Ordering::Equal
            || residues.as_ref().is_some_and(|(a, b)| a.is_some() && a == b);
        let is_rounded = |side: &Side| {
            side.expr.any(&|part| matches!(part.node, Node::Number(digits) if digits.contains('.')))
        };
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
            Kind::Equals if !is_equal && (is_rounded(left) || is_rounded(right) || is_floored) => {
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

    /// A slip inside a calculation that began rightly leads to the calculation's last value.
    fn note_detour(&mut self, right_so_far: &Side, last: &Side) {
        let is_worked = !right_so_far.expr.is_whole_number()
            && right_so_far.expr.any(&|part| matches!(part.node, Node::Number(_)));
        let values = |side: &Side| {
            let whole = side
                .exact
                .as_ref()
                .and_then(|exact| exact.as_whole()?.try_into().ok())
                .map(Value::Integer);
            [
                whole,
                side.form.as_ref().and_then(|form| self.knowledge.settled(form)).map(Value::Poly),
            ]
        };
        let pairs = values(right_so_far)
            .into_iter()
            .zip(values(last))
            .filter_map(|(from, to)| from.zip(to));
        let pairs: Vec<_> = pairs.filter(|_| is_worked).collect();
        self.trail.detours.extend(pairs);
    }
}

impl Side<'_> {
    /// Whether it is written in the unknowns themselves, and not as `Q(2)`.
    fn has_unknowns(&self, checker: &Checker) -> bool {
        let is_unknown = |name: &str| {
            checker
                .knowledge
                .meaning(name, false)
                .is_some_and(|meaning| meaning.options[0].as_known().is_none())
        };
        self.expr.any(&|part| matches!(&part.node, Node::Variable(name) if is_unknown(name)))
    }
}

/// `None` if the denominator has no inverse.
pub fn residue(number: &Fraction, modulus: u64) -> Option<BigInt> {
    let modulus = BigInt::from(modulus);
    let bezout = number.bottom.mod_floor(&modulus).extended_gcd(&modulus);
    bezout.gcd.is_one().then(|| (&number.top * bezout.x).mod_floor(&modulus))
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
