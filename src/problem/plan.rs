//! Which steps each part shows: the working for what it asks, once, and none for what it is given.

use crate::answer::Name;
use crate::task::Part;
use crate::trace::{Placement, Step};

/// For each part, its steps in the order to show them.
pub fn plan<'a>(parts: &[Part], steps: &'a [Step]) -> Vec<Vec<&'a Step>> {
    let mut planner = Planner {
        steps,
        shown: vec![false; steps.len()],
        known: Vec::new(),
        current: Vec::new(),
        unmet: 0,
    };
    parts.iter().enumerate().map(|(index, part)| planner.part(index, part)).collect()
}

#[derive(Clone)]
struct Planner<'a> {
    steps: &'a [Step],
    shown: Vec<bool>,
    known: Vec<Name>,
    current: Vec<&'a Step>,
    /// How many needs had no route but through a step that was waiting for them.
    unmet: usize,
}

impl<'a> Planner<'a> {
    fn part(&mut self, number: usize, part: &Part) -> Vec<&'a Step> {
        self.known.extend(&part.given);
        if part.solution.is_some() {
            self.known.extend(&part.ask);
            return Vec::new();
        }
        for (index, step) in self.steps.iter().enumerate() {
            if matches!(step.placement, Placement::InPart(n) | Placement::AsideIn(n) if n == number)
            {
                self.show(index);
            }
        }
        // Whatever order they were asked in, answers are worked in the order the solver found them.
        let mut asked = part.ask.clone();
        asked.sort_by_key(|&name| self.routes_to(name).next());
        for name in asked {
            if !self.current.iter().any(|step| step.derives.contains(&name)) {
                self.require(name);
            }
        }
        std::mem::take(&mut self.current)
    }

    fn routes_to(&self, name: Name) -> impl Iterator<Item = usize> {
        (0..self.steps.len()).filter(move |&index| {
            let step = &self.steps[index];
            step.derives.contains(&name)
                && matches!(step.placement, Placement::AsNeeded | Placement::WithPrevious)
        })
    }

    /// Shows the route that adds the least working, and the first such.
    fn require(&mut self, name: Name) {
        if self.known.contains(&name) {
            return;
        }
        let routes: Vec<usize> = self.routes_to(name).filter(|&index| !self.shown[index]).collect();
        let route = match routes[..] {
            [only] => Some(only),
            _ => routes.into_iter().min_by_key(|&index| self.cost(index)),
        };
        match route {
            Some(index) => self.show(index),
            None => self.unmet += 1,
        }
    }

    /// A circular route is worst, then one that takes a last resort, then a long one.
    fn cost(&self, index: usize) -> (usize, bool, usize) {
        let mut trial = self.clone();
        trial.show(index);
        let own = &self.steps[index];
        let added = trial.current[self.current.len()..].iter();
        let before: Vec<_> = added.take_while(|step| !std::ptr::eq(**step, own)).collect();
        (
            trial.unmet,
            before.iter().any(|step| step.is_last_resort) || own.is_last_resort,
            before.len(),
        )
    }

    fn show(&mut self, index: usize) {
        if std::mem::replace(&mut self.shown[index], true) {
            return;
        }
        let step = &self.steps[index];
        for &name in &step.needs {
            self.require(name);
        }
        self.current.push(step);
        if !matches!(step.placement, Placement::AsideIn(_)) {
            self.known.extend(&step.derives);
        }
        if self.steps.get(index + 1).is_some_and(|next| next.placement == Placement::WithPrevious) {
            self.show(index + 1);
        }
    }
}
