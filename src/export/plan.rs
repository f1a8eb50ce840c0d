//! Where each answer of a problem goes. It is the same in every variant, so that students are
//! treated alike, and a question's form does not betray its outcome.

use std::collections::BTreeSet;

use super::{Request, gaps};
use crate::answer::Name;
use crate::fault::{Fault, Faults, listed};
use crate::problem::Problem;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Route {
    Boxes,
    Person,
    LeftOut,
}

/// An answer or an essay, at the first part that asks for it.
pub struct Wanted {
    pub name: Name,
    pub part: usize,
    pub marks: f64,
}

pub struct Plan {
    /// Those that some variant cannot box.
    unboxed: BTreeSet<Name>,
    unboxed_route: Route,
    /// A pool can hold only one question, so a person then marks all of it.
    is_all_for_a_person: bool,
}

/// Those that carry marks. Canvas would give a box its share, whatever we said.
pub fn wanted(problem: &Problem) -> Vec<Wanted> {
    let mut all: Vec<Wanted> = Vec::new();
    for (index, part) in problem.parts.iter().enumerate() {
        for &name in part.ask.iter().chain(&part.essay) {
            match all.iter_mut().find(|own| own.name == name) {
                Some(own) => own.marks += part.share(),
                None => all.push(Wanted { name, part: index, marks: part.share() }),
            }
        }
    }
    all.retain(|own| own.marks > 0.0);
    all
}

impl Plan {
    /// `variants` is not empty.
    pub fn new(variants: &[&Problem], request: &Request) -> Plan {
        let unboxed = variants.iter().flat_map(|&problem| {
            let names = wanted(problem).into_iter().map(|own| own.name);
            names.filter(|&name| gaps::of(problem, name).is_none())
        });
        let unboxed: BTreeSet<Name> = unboxed.collect();
        let (first, is_random) = (variants[0], variants[0].spec.is_random());
        let has_boxes = wanted(first).iter().any(|own| !unboxed.contains(&own.name));
        // A part that the author never chose is not worth giving up a whole pool's boxes for.
        let are_usual = first.parts.iter().all(|part| part.table.is_none());
        let is_left_out = request.boxes_only || is_random && has_boxes && are_usual;
        Plan {
            unboxed_route: if is_left_out { Route::LeftOut } else { Route::Person },
            is_all_for_a_person: is_random && !is_left_out && !unboxed.is_empty(),
            unboxed,
        }
    }

    pub fn route(&self, name: Name) -> Route {
        match self.unboxed.contains(&name) {
            true => self.unboxed_route,
            false if self.is_all_for_a_person => Route::Person,
            false => Route::Boxes,
        }
    }

    pub fn warnings(&self, problem: &Problem) -> Faults {
        let (id, wanted) = (problem.id(), wanted(problem));
        let names = listed(self.unboxed.iter().map(|name| format!("`{name}`")), "and");
        let has_boxes = wanted.iter().any(|own| !self.unboxed.contains(&own.name));
        let cannot = format!("boxes cannot mark {names} of `{id}` exactly");
        let fault = match self.unboxed_route {
            _ if wanted.is_empty() => Fault::new(format!("`{id}` asks for nothing with marks, and is left out"))
                .hint("give a part an `ask` or an `essay`"),
            _ if self.unboxed.is_empty() => return Faults::default(),
            Route::LeftOut => Fault::new(format!("{cannot}, so the quiz leaves that out"))
                .hint("a person gets what a `[[part]]` of your own asks for, unless you pass `--boxes-only`"),
            _ if self.is_all_for_a_person && has_boxes => {
                Fault::new(format!("{cannot}, so each whole variant is a question for a person"))
                    .hint("`showwork check` can mark the responses; or keep the other boxes with `--boxes-only`")
            }
            _ => Fault::new(format!("{cannot}, so that is a question for a person"))
                .hint("`showwork check` and `showwork review` can take the responses"),
        };
        fault.warning().into()
    }
}
