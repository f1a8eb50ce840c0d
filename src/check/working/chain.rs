//! Whether `a = b = c` is true of the problem, one sign at a time.

use super::side::{Link, Side};
use super::step::Step;
use std::ops::Range;

use super::Checker;
use super::knowledge::{Meaning, Source};
use crate::answer::{Remark, Value, remark};
use crate::notation::read::expr::Node;
use crate::notation::read::text::token::Kind;

/// The most meanings of a name that are tried.
const MAX_OPTIONS: usize = 12;
/// Checking recurses once for each link, so a longer chain is left unchecked.
const MAX_LINKS: usize = 200;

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

impl Checker<'_> {
    /// `modulus` is the one that the line states.
    pub(super) fn chain(&mut self, links: &[Link], modulus: Option<u64>) -> Outcome {
        if !(2..=MAX_LINKS).contains(&links.len()) {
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
                    Step::Fails(_) if self.may_hold_otherwise(left, right, option) => {}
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
