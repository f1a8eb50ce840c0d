//! Choosing a random problem: a good exercise, about as hard as everyone else's.
//!
//! A survey, which no seed affects, finds the best quality that the spec allows and the usual effort
//! at that quality. The seed's own stream is then read until a candidate matches both. With a salt,
//! the seed first settles what that search would skew, such as where the errors are. Every number
//! here decides which problem a seed gives, so none may change.

use std::collections::HashMap;
use std::sync::{Arc, LazyLock, Mutex, PoisonError};

use super::Seed;
use super::keys::{ASK, PART, RANDOM};
use crate::answer::Answers;
use crate::fault::{Fault, Faults};
use crate::sampler::Sampler;
use crate::spec::{AnyKey, Key, Spec, Table, keywords};
use crate::task::draw::{Draw, GRAVE, Recipe, Spread};
use crate::task::marking::Mistake;
use crate::task::{Kind, Task};
use crate::trace::{Depth, Trace};

const DIFFICULTY: Key<Difficulty> =
    Key::new("difficulty", r#""easy""#, "`easy`, `medium` or `hard`");

const SURVEY_SIZE: usize = 200;
const MAX_TRIES: usize = 2000;
/// With a salt, steady choices are taken to allow no fewer flaws once a flawless candidate should
/// have turned up this many times.
const PATIENCE: usize = 8;
const MAX_PATIENCE: usize = 150;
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
/// Whether these are lucky depends only on where the errors are, which a salt spreads evenly.
const OF_PLACE: [Mistake; 2] = [Mistake::LocatorSign, Mistake::PositionNotX];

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

/// The spec's keys with those that the seed decides. `is_usable` says whether the author's parts
/// can be asked of a candidate.
pub fn draw(
    spec: &Spec,
    kind: &Kind,
    wishes: &Table,
    seed: &Seed,
    is_usable: &dyn Fn(&Table) -> bool,
) -> Result<Table, Faults> {
    let Some(recipe) = &kind.recipe else {
        let fault =
            wishes.place.fault(format!("a spec of kind `{}` has nothing to draw", kind.name));
        return Err(fault.hint("remove `[random]`").into());
    };
    wishes.refuse_unknown_in_header(&wish_keys(recipe), RANDOM.name)?;
    let named = super::read::names_used(&spec.table).into_iter().map(|name| name.value).collect();
    let drawer = Drawer { spec, kind, recipe, wishes, asked: asked(&spec.table), named };
    let targets = drawer.remembered_targets(is_usable)?;
    match &spec.salt {
        None => drawer.search(&targets[0], seed),
        Some(salt) => drawer.search_widely(&targets, &[salt.secret(), &seed.0, &spec.id]),
    }
}

/// A fault in the parts is told when they are read, after the draw.
fn asked(table: &Table) -> Option<Vec<String>> {
    let parts = table.value(&PART).ok()?.filter(|parts| !parts.is_empty())?;
    let names = parts.iter().filter_map(|part| part.value(&ASK).ok()?);
    Some(names.flat_map(|names| names.0).map(|name| name.value).collect())
}

struct Target {
    outcome: usize,
    flaws: usize,
    effort: usize,
    /// One candidate in this many has so few flaws.
    rarity: usize,
    /// The survey's own candidate, for a seed whose stream offers none.
    example: Table,
}

impl Target {
    /// How far a candidate's effort lies outside the band.
    fn excess(&self, candidate: &Candidate) -> usize {
        let band = (self.effort / BAND_DIVISOR).max(1);
        candidate.effort().abs_diff(self.effort).saturating_sub(band)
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
    asked: Option<Vec<String>>,
    named: Vec<String>,
}

impl Drawer<'_> {
    fn search(&self, target: &Target, seed: &Seed) -> Result<Table, Faults> {
        let mut sampler = Sampler::new(&["draw", &seed.0, &self.spec.id]);
        let mut nearest: Option<((usize, usize), Table)> = None;
        for _ in 0..MAX_TRIES {
            let mut draw = self.begin(&mut sampler, 0, &[]);
            let Some(candidate) = self.candidate(&mut draw, target.flaws)? else { continue };
            let excess = target.excess(&candidate);
            if excess == 0 {
                return Ok(candidate.table);
            }
            if nearest.as_ref().is_none_or(|(best, _)| (excess, candidate.flaws) < *best) {
                nearest = Some(((excess, candidate.flaws), candidate.table));
            }
        }
        Ok(nearest.map_or_else(|| target.example.clone(), |(_, table)| table))
    }

    /// The outcome and the steady choices are made first, and kept unless they force a grave flaw.
    fn search_widely(&self, targets: &[Target], labels: &[&str]) -> Result<Table, Faults> {
        let mut sampler = Sampler::new(&[&["salted draw"], labels].concat());
        let target = sampler.pick(targets);
        let patience = MAX_PATIENCE.min(PATIENCE * target.rarity);
        let (mut rounds, mut spent) = (0_usize.., 0);
        while let Some(round) = rounds.next().filter(|_| spent < MAX_TRIES) {
            let round = round.to_string();
            let steady = [labels, &[&round]].concat();
            let mut best: Option<((usize, usize), Table)> = None;
            for tries in 0..4 * patience {
                let tolerated = match &best {
                    Some(((flaws, 0), _)) if *flaws == target.flaws || tries >= patience => break,
                    Some(((flaws, _), _)) => *flaws,
                    None if tries >= patience => break,
                    None => (target.flaws / GRAVE + 1) * GRAVE - 1,
                };
                spent += 1;
                let mut draw = self.begin(&mut sampler, target.outcome, &steady);
                let candidate = self.candidate(&mut draw, tolerated)?;
                if draw.spread.is_some_and(|spread| spread.is_hopeless) {
                    break;
                }
                let Some(candidate) = candidate else { continue };
                let rank = (candidate.flaws.max(target.flaws), target.excess(&candidate));
                if best.as_ref().is_none_or(|(best, _)| rank < *best) {
                    best = Some((rank, candidate.table));
                }
            }
            if let Some((_, table)) = best {
                return Ok(table);
            }
        }
        Ok(target.example.clone())
    }

    /// A class draws each spec hundreds of times, but needs only one survey.
    fn remembered_targets(
        &self,
        is_usable: &dyn Fn(&Table) -> bool,
    ) -> Result<Arc<[Target]>, Faults> {
        type Remembered = HashMap<(String, Option<usize>, bool), Arc<[Target]>>;
        static TARGETS: LazyLock<Mutex<Remembered>> = LazyLock::new(Mutex::default);
        let remembered = || TARGETS.lock().unwrap_or_else(PoisonError::into_inner);
        let section = self.spec.section.as_ref().map(|section| section.index);
        let key = (self.spec.source.text.clone(), section, self.spec.salt.is_some());
        if let Some(targets) = remembered().get(&key) {
            return Ok(targets.clone());
        }
        let targets: Arc<[Target]> = self.targets(is_usable)?.into();
        remembered().insert(key, targets.clone());
        Ok(targets)
    }

    /// One for each outcome that makes a sound exercise, or failing that the usual one.
    fn targets(&self, is_usable: &dyn Fn(&Table) -> bool) -> Result<Vec<Target>, Faults> {
        let mut outcomes = 1;
        let usual = self.survey(0, &mut outcomes);
        let others = (1..outcomes).filter_map(|outcome| self.survey(outcome, &mut 1).ok());
        let gravity = usual.as_ref().map_or(0, |usual| usual.flaws / GRAVE);
        let mut targets: Vec<Target> = others
            .filter(|other| other.flaws / GRAVE <= gravity && is_usable(&other.example))
            .collect();
        match usual {
            Ok(usual) => targets.insert(0, usual),
            Err(faults) if targets.is_empty() => return Err(faults),
            Err(_) => {}
        }
        Ok(targets)
    }

    /// Sets `outcomes` to how many the recipe offers.
    fn survey(&self, outcome: usize, outcomes: &mut usize) -> Result<Target, Faults> {
        let mut sampler = Sampler::new(&["survey"]);
        let mut best: Vec<Candidate> = Vec::new();
        for index in 0..SURVEY_SIZE {
            let flaws = best.first().map_or(usize::MAX, |candidate| candidate.flaws);
            let mut draw = self.begin(&mut sampler, outcome, &[&index.to_string()]);
            let candidate = self.candidate(&mut draw, flaws)?;
            *outcomes = draw.spread.as_ref().map_or(1, |spread| spread.outcomes);
            if !draw.steady().was_used() && !draw.sampler.was_used() {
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
        let rarity = SURVEY_SIZE.div_ceil(efforts.len().max(1));
        let rank = efforts.len() * percentile / 100;
        let (effort, example) = efforts.into_iter().nth(rank).ok_or_else(|| self.impossible())?;
        Ok(Target { outcome, flaws: example.flaws, effort, rarity, example: example.table })
    }

    fn impossible(&self) -> Fault {
        let fault = self
            .wishes
            .place
            .fault(format!("none of {SURVEY_SIZE} draws was what `[random]` asks for"));
        fault.hint("the spec's own numbers may rule it out; leave more of them to the draw")
    }

    /// `steady` labels the stream of steady choices.
    fn begin<'d>(&'d self, sampler: &'d mut Sampler, outcome: usize, steady: &[&str]) -> Draw<'d> {
        let spread = self.spec.salt.as_ref().map(|_| Spread {
            asked: self.asked.as_deref(),
            outcome,
            outcomes: 1,
            is_hopeless: false,
            steady: Sampler::new(&[&["steady"], steady].concat()),
        });
        let spec = self.spec.table.clone();
        Draw {
            spec,
            wishes: self.wishes,
            sampler,
            flaws: 0,
            rejected: false,
            spread,
            named: &self.named,
        }
    }

    /// `None` if it has more than `tolerated` flaws.
    fn candidate(&self, draw: &mut Draw, tolerated: usize) -> Result<Option<Candidate>, Faults> {
        (self.recipe.draw)(draw)?;
        if draw.rejected || draw.flaws > tolerated {
            return Ok(None);
        }
        let task = (self.kind.read)(&draw.spec)?;
        let answers = task.solve(&[], &mut Trace::new(Depth::Off));
        let flaws = draw.flaws + lucky_mistakes(&*task, &answers, draw.spread.is_some());
        Ok((flaws <= tolerated).then(|| Candidate { table: draw.spec.clone(), task, flaws }))
    }
}

/// How many faulty methods happen to give a right answer.
fn lucky_mistakes(task: &dyn Task, answers: &Answers, is_salted: bool) -> usize {
    let counts =
        |mistake: &Mistake| GUARDED.contains(mistake) && !(is_salted && OF_PLACE.contains(mistake));
    let lucky = |(name, right)| {
        let mistakes = task.mistakes(name, answers).into_iter();
        mistakes.filter(move |(mistake, value)| counts(mistake) && value.means(right))
    };
    answers.iter().flat_map(lucky).count()
}
