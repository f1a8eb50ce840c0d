//! Choosing a random problem: a good exercise, about as hard as everyone else's.
//!
//! A survey, which no seed affects, finds the best quality that the spec allows and the usual effort
//! at that quality. The seed's own stream is then read until a candidate matches both. Every number
//! here decides which problem a seed gives, so none may change.

use std::collections::HashMap;
use std::sync::{LazyLock, Mutex, PoisonError};

use super::Seed;
use crate::answer::Answers;
use crate::fault::{Fault, Faults};
use crate::kinds::draw::{Draw, Recipe};
use crate::kinds::marking::Mistake;
use crate::kinds::{Kind, Task};
use crate::sampler::Sampler;
use crate::spec::{AnyKey, Key, Spec, Table, keywords};
use crate::trace::{Depth, Trace};

pub const RANDOM: Key<Table> = Key::new("random", "{ errors = 1 }", "what to draw from the seed");
const DIFFICULTY: Key<Difficulty> =
    Key::new("difficulty", r#""easy""#, "`easy`, `medium` or `hard`");

const SURVEY_SIZE: usize = 200;
const MAX_TRIES: usize = 2000;
/// Efforts may differ from the target by this fraction of it, or by 1.
const BAND_DIVISOR: usize = 20;
/// The faulty methods that a draw guards against. One added later must not change a seed's problem.
const GUARDED: [Mistake; 8] = [
    Mistake::ShiftedPoints,
    Mistake::LocatorSign,
    Mistake::PositionNotX,
    Mistake::CoefficientsAsMessage,
    Mistake::Uncorrected,
    Mistake::Reversed,
    Mistake::MissingInverse,
    Mistake::SwappedXy,
];

keywords! {
    #[derive(Default)]
    enum Difficulty {
        Easy = "easy",
        #[default]
        Medium = "medium",
        Hard = "hard",
    }
}

/// The keys of `[random]` for a kind that can be drawn.
pub fn wish_keys(recipe: &Recipe) -> Vec<&'static dyn AnyKey> {
    [recipe.keys, &[&DIFFICULTY]].concat()
}

/// The spec's keys with those that the seed decides.
pub fn draw(spec: &Spec, kind: &Kind, wishes: &Table, seed: &Seed) -> Result<Table, Faults> {
    let Some(recipe) = &kind.recipe else {
        let fault =
            wishes.place.fault(format!("a spec of kind `{}` has nothing to draw", kind.name));
        return Err(fault.hint("remove `[random]`").into());
    };
    wishes.refuse_unknown_in_header(&wish_keys(recipe), RANDOM.name)?;
    let drawer = Drawer { spec, kind, recipe, wishes };
    let target = drawer.remembered_target()?;
    let mut sampler = Sampler::new(&["draw", &seed.0, &spec.id]);
    let mut nearest: Option<((usize, usize), Table)> = None;
    for _ in 0..MAX_TRIES {
        let Some(candidate) = drawer.candidate(&mut sampler, target.flaws)? else { continue };
        let excess = candidate.effort().abs_diff(target.effort).saturating_sub(target.band());
        if excess == 0 {
            return Ok(candidate.table);
        }
        if nearest.as_ref().is_none_or(|(best, _)| (excess, candidate.flaws) < *best) {
            nearest = Some(((excess, candidate.flaws), candidate.table));
        }
    }
    Ok(nearest.map_or(target.example, |(_, table)| table))
}

#[derive(Clone)]
struct Target {
    flaws: usize,
    effort: usize,
    /// The survey's own candidate, for a seed whose stream offers none.
    example: Table,
}

impl Target {
    fn band(&self) -> usize {
        (self.effort / BAND_DIVISOR).max(1)
    }
}

struct Candidate {
    table: Table,
    task: Box<dyn Task>,
    flaws: usize,
}

impl Candidate {
    /// Without parts, so that rewording a problem does not change its numbers.
    fn effort(&self) -> usize {
        let mut trace = Trace::new(Depth::WriteUp);
        self.task.solve(&[], &mut trace);
        trace.effort()
    }
}

struct Drawer<'a> {
    spec: &'a Spec,
    kind: &'a Kind,
    recipe: &'a Recipe,
    wishes: &'a Table,
}

impl Drawer<'_> {
    /// A class draws each spec hundreds of times, but needs only one survey.
    fn remembered_target(&self) -> Result<Target, Faults> {
        static TARGETS: LazyLock<Mutex<HashMap<String, Target>>> = LazyLock::new(Mutex::default);
        let targets = || TARGETS.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(target) = targets().get(&self.spec.source.text) {
            return Ok(target.clone());
        }
        let target = self.survey()?;
        targets().insert(self.spec.source.text.clone(), target.clone());
        Ok(target)
    }

    fn survey(&self) -> Result<Target, Faults> {
        let mut sampler = Sampler::new(&["survey"]);
        let mut best: Vec<Candidate> = Vec::new();
        for _ in 0..SURVEY_SIZE {
            let flaws = best.first().map_or(usize::MAX, |candidate| candidate.flaws);
            let candidate = self.candidate(&mut sampler, flaws)?;
            if !sampler.was_used() {
                let fault = self.wishes.place.fault("the spec leaves nothing to draw");
                return Err(fault
                    .hint("remove the keys that should vary, or remove `[random]`")
                    .into());
            }
            if candidate.as_ref().is_some_and(|candidate| candidate.flaws < flaws) {
                best.clear();
            }
            best.extend(candidate);
        }
        let mut efforts: Vec<(usize, Candidate)> =
            best.into_iter().map(|c| (c.effort(), c)).collect();
        efforts.sort_by_key(|(effort, _)| *effort);
        let percentile = match self.wishes.value(&DIFFICULTY)?.unwrap_or_default() {
            Difficulty::Easy => 5,
            Difficulty::Medium => 50,
            Difficulty::Hard => 95,
        };
        let rank = efforts.len() * percentile / 100;
        let (effort, example) = efforts.into_iter().nth(rank).ok_or_else(|| self.impossible())?;
        Ok(Target { flaws: example.flaws, effort, example: example.table })
    }

    fn impossible(&self) -> Fault {
        let fault = self
            .wishes
            .place
            .fault(format!("none of {SURVEY_SIZE} draws was what `[random]` asks for"));
        fault.hint("the spec's own numbers may rule it out; leave more of them to the draw")
    }

    /// `None` if it has more than `tolerated` flaws.
    fn candidate(
        &self,
        sampler: &mut Sampler,
        tolerated: usize,
    ) -> Result<Option<Candidate>, Faults> {
        let spec = self.spec.table.clone();
        let mut draw = Draw { spec, wishes: self.wishes, sampler, flaws: 0, rejected: false };
        (self.recipe.draw)(&mut draw)?;
        if draw.rejected || draw.flaws > tolerated {
            return Ok(None);
        }
        let task = (self.kind.read)(&draw.spec)?;
        let answers = task.solve(&[], &mut Trace::new(Depth::Off));
        let flaws = draw.flaws + lucky_mistakes(&*task, &answers);
        Ok((flaws <= tolerated).then_some(Candidate { table: draw.spec, task, flaws }))
    }
}

/// How many faulty methods happen to give a right answer.
fn lucky_mistakes(task: &dyn Task, answers: &Answers) -> usize {
    let lucky = |(name, right)| {
        let mistakes = task.mistakes(name, answers).into_iter();
        mistakes.filter(move |(mistake, value)| GUARDED.contains(mistake) && value.means(right))
    };
    answers.iter().flat_map(lucky).count()
}
