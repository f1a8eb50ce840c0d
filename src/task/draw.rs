//! How a kind fills in the keys that a spec with `[random]` leaves out.

use serde::Serialize;
use serde_json::Value as Json;

use super::inputs::FIELD;
use super::single::Single;
use crate::algebra::{Elem, Field, Poly, prime_at_least};
use crate::answer::Name;
use crate::fault::{At, Fault};
use crate::notation::plain;
use crate::sampler::Sampler;
use crate::spec::{AnyKey, FromNode, Key, Node, Table};

/// Hundreds of candidates may be solved for one draw, so they must be small.
pub const MAX_DRAWN_SIZE: usize = 64;
/// The least prime that is chosen when a spec names none; smaller fields have few good problems.
const USUAL_PRIME: usize = 7;
/// A flaw that changes what the exercise is, and so outweighs any number of small ones.
pub const GRAVE: usize = 1000;

/// What a kind's `draw` does is fixed for good: a seed must keep giving the same problem.
pub struct Recipe {
    /// Its keys in `[random]`.
    pub keys: &'static [&'static dyn AnyKey],
    pub draw: fn(&mut Draw) -> Result<(), Fault>,
}

/// One candidate, as it is being drawn.
pub struct Draw<'a> {
    /// The spec's keys, and those drawn so far.
    pub spec: Table,
    /// The `[random]` table.
    pub wishes: &'a Table,
    pub sampler: &'a mut Sampler,
    /// How poor an exercise this is. Only the best candidates that the field allows are used.
    pub flaws: usize,
    /// Not what the author asked for, and so never used.
    pub rejected: bool,
    /// Present where there is a salt.
    pub spread: Option<Spread<'a>>,
    /// Every answer that the spec names.
    pub named: &'a [String],
}

/// What lets a salted draw vary every answer that is asked.
pub struct Spread<'a> {
    /// What the author's parts ask; `None` if the spec has the usual parts.
    pub asked: Option<&'a [String]>,
    /// Which of the recipe's outcomes to draw, and how many it turned out to offer.
    pub outcome: usize,
    pub outcomes: usize,
    /// The same for each of a seed's candidates.
    pub steady: Sampler,
    /// Whether its choices rule out every candidate.
    pub is_hopeless: bool,
}

/// Whether a kind's usual parts ask for an answer. It is fixed here, so that rewording them moves
/// no draw.
#[derive(Clone, Copy, PartialEq)]
pub enum Usually {
    Asked,
    Unasked,
}

impl Draw<'_> {
    /// A draw may depend on this only for an answer that no earlier release had.
    pub fn names(&self, answer: Name) -> bool {
        self.named.iter().any(|name| name == answer.as_str())
    }

    pub fn singles(&self, field: Field) -> Vec<Single> {
        self.named.iter().filter_map(|name| Single::named(name, field)).collect()
    }

    /// For a polynomial that is known at `xs`: a value there is no exercise, and a basis
    /// polynomial elsewhere does not exist.
    pub fn suit_singles(&mut self, field: Field, xs: &[Elem]) {
        for single in self.singles(field) {
            match single {
                Single::Value(x) => self.grave_flaw_if(xs.contains(&x.value)),
                Single::Delta(x) => self.reject_if(!xs.contains(&x.value)),
                Single::Coefficient(_) => {}
            }
        }
    }

    /// Whether there is a salt, and a part asks for `answer`.
    pub fn spreads(&self, answer: Name, usually: Usually) -> bool {
        self.spread.as_ref().is_some_and(|spread| match spread.asked {
            Some(asked) => asked.iter().any(|name| name == answer.as_str()),
            None => usually == Usually::Asked,
        })
    }

    /// One of the `choices` that decide `answer`, each as likely, if that is to be spread; otherwise
    /// the first. A recipe may call this once.
    pub fn outcome<T: Copy>(&mut self, answer: Name, usually: Usually, choices: &[T]) -> T {
        let spreads = self.spreads(answer, usually);
        match self.spread.as_mut().filter(|_| spreads) {
            Some(spread) => {
                spread.outcomes = choices.len();
                choices[spread.outcome]
            }
            None => choices[0],
        }
    }

    /// For a choice among few, which the search for a good and fair candidate must not skew.
    pub fn steady(&mut self) -> &mut Sampler {
        self.spread.as_mut().map_or(self.sampler, |spread| &mut spread.steady)
    }

    /// Has the steady choices made afresh.
    pub fn reject_steady_if(&mut self, unwanted: bool) {
        if let Some(spread) = self.spread.as_mut().filter(|_| unwanted) {
            (spread.is_hopeless, self.rejected) = (true, true);
        }
    }

    pub fn set<T>(&mut self, key: &Key<T>, value: impl Serialize) {
        self.remove(key);
        let node = self.node(serde_json::to_value(value).unwrap_or_default());
        self.spec.entries.push((At::new(key.name.to_owned(), &self.wishes.place), node));
    }

    pub fn set_poly(&mut self, field: Field, key: &Key<String>, poly: &Poly) {
        self.set(key, plain::poly(field, poly));
    }

    pub fn remove<T>(&mut self, key: &Key<T>) {
        self.spec.entries.retain(|(name, _)| name.value != key.name);
    }

    /// The spec's value for `key`, which becomes `usual` if it has none.
    pub fn settle<T: FromNode>(
        &mut self,
        key: &Key<T>,
        usual: impl Serialize,
    ) -> Result<At<T>, Fault> {
        if !self.spec.has(key) {
            self.set(key, usual);
        }
        self.spec.require(key)
    }

    /// The spec's field, or a small one with at least this many elements.
    pub fn field(&mut self, elements: usize) -> Result<Field, Fault> {
        Ok(self.settle(&FIELD, prime_at_least(elements.max(USUAL_PRIME) as u64))?.value)
    }

    /// A count from `[random]`, within what the rest of the spec allows.
    pub fn wish(
        &self,
        key: &Key<usize>,
        usual: usize,
        least: usize,
        most: usize,
    ) -> Result<usize, Fault> {
        let wished = self.wishes.get(key)?.unwrap_or(At::new(usual, &self.wishes.place));
        if (least..=most).contains(&wished.value) {
            return Ok(wished.value);
        }
        let fault =
            wished.fault(format!("cannot draw a problem with `{} = {}`", key.name, wished.value));
        Err(fault.hint(match least <= most {
            true => format!("the rest of the spec allows from {least} to {most}"),
            false => "the field is too small; use a larger prime".to_owned(),
        }))
    }

    pub fn refuse_over_limit(&self, size: usize, things: &str) -> Result<(), Fault> {
        if size <= MAX_DRAWN_SIZE {
            return Ok(());
        }
        let fault = self.wishes.place.fault(format!(
            "{size} {things} are over the limit of {MAX_DRAWN_SIZE} for a random problem"
        ));
        Err(fault.hint("make the problem smaller, or write its numbers out"))
    }

    pub fn flaw_if(&mut self, flawed: bool) {
        self.flaws += usize::from(flawed);
    }

    pub fn reject_if(&mut self, unwanted: bool) {
        self.rejected |= unwanted;
    }

    pub fn grave_flaw_if(&mut self, flawed: bool) {
        self.flaws += GRAVE * usize::from(flawed);
    }

    /// A zero lets a student skip a step.
    pub fn avoid_zeros(&mut self, values: &[Elem]) {
        self.flaw_if(values.contains(&Elem::ZERO));
    }

    fn node(&self, json: Json) -> At<Node> {
        let place = &self.wishes.place;
        let value = match json {
            Json::Null => Node::Text("_".to_owned()),
            Json::Bool(flag) => Node::Bool(flag),
            Json::Number(n) => Node::Integer(n.as_i128().unwrap_or_default()),
            Json::String(text) => Node::Text(text),
            Json::Array(items) => {
                Node::List(items.into_iter().map(|item| self.node(item)).collect())
            }
            Json::Object(map) => {
                let entries =
                    map.into_iter().map(|(key, value)| (At::new(key, place), self.node(value)));
                Node::Table(Table { entries: entries.collect(), place: place.clone() })
            }
        };
        At::new(value, place)
    }
}
