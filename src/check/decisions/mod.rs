//! What people have decided: marks and comments that take the place of the marker's.

mod entry;
mod file;
mod groups;

use std::collections::{HashMap, HashSet};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{LazyLock, OnceLock};

pub use entry::{Award, Entry};
pub use file::DecisionFile;
pub use groups::{Group, groups};

use self::groups::Keys;
use super::class::{Class, Directory, Names};
use super::mark::{Mark, Marked};
use super::paper::Paper;
use super::score::Score;
use super::verdict::Verdict;
use crate::answer::Name;
use crate::fault::{Fault, Faults};
use crate::problem::Seed;

const MAX_NAMED: usize = 50;

#[derive(Default)]
pub struct Decisions {
    all: Vec<Decision>,
    /// Places in `all`.
    by_key: HashMap<String, usize>,
    by_student: HashMap<(Seed, usize, Name), usize>,
    keys: Option<Keys>,
}

struct Decision {
    entry: Entry,
    /// Why it names no student's answer, if it tries to.
    flaw: Option<String>,
    has_matched: AtomicBool,
    /// The marks of an answer that it would give more than those.
    exceeds: OnceLock<Score>,
}

impl Decisions {
    pub fn new(entries: Vec<Entry>, paper: &Paper, class: &Class) -> Result<Decisions, Faults> {
        let (mut decisions, mut faults) = (Decisions::default(), Faults::default());
        let (names, all) = (Names::new(paper), &class.submissions);
        let identities = LazyLock::new(|| {
            all.iter().map(|own| Seed::new(&own.identity)).collect::<HashSet<_>>()
        });
        let directory = LazyLock::new(|| {
            Directory::new(all.iter().map(|own| (&*own.identity, own.identifiers())))
        });
        let target = |entry: &Entry| {
            let Entry { student, problem, name, .. } = entry;
            let found = || Some(Seed::new(&all[directory.find(student, &[])?.person].identity));
            let seed =
                Some(Seed::new(student)).filter(|seed| identities.contains(seed)).or_else(found);
            let seed =
                seed.ok_or_else(|| format!("nothing that counts was handed in by `{student}`"))?;
            let within = Some(problem).filter(|problem| !problem.is_empty()).map(|problem| {
                names.exercise(problem).ok_or_else(|| format!("there is no problem `{problem}`"))
            });
            let slot = names.find(name, within.transpose()?);
            let slot = slot.ok_or_else(|| format!("`{name}` is not one answer here"))?;
            Ok::<_, String>((seed, slot.exercise, slot.name))
        };
        for (place, entry) in entries.into_iter().enumerate() {
            let target = (!entry.student.is_empty()).then(|| target(&entry));
            let flaw = target.clone().and_then(Result::err);
            let by_student = target.and_then(|own| decisions.by_student.insert(own.ok()?, place));
            let by_key =
                (!entry.key.is_empty()).then(|| decisions.by_key.insert(entry.key.clone(), place));
            for earlier in by_student.into_iter().chain(by_key.flatten()) {
                let earlier = &mut decisions.all[earlier];
                // It gives way to this one, which says the same or is refused.
                earlier.has_matched = true.into();
                faults.keep(earlier.entry.refuse_to_differ(&entry));
            }
            let (has_matched, exceeds) = Default::default();
            decisions.all.push(Decision { entry, flaw, has_matched, exceeds });
        }
        decisions.keys = (!decisions.by_key.is_empty()).then(|| Keys::new(paper));
        faults.or(decisions)
    }

    pub fn is_empty(&self) -> bool {
        self.all.is_empty()
    }

    /// A decision about one student outweighs one about everyone who typed the same.
    pub(super) fn apply<'a>(&'a self, paper: &Paper, marked: &mut Marked<'a>) {
        if self.is_empty() {
            return;
        }
        let (submission, seed) = (marked.submission, Seed::new(&marked.submission.identity));
        for mark in &mut marked.marks {
            let key = self.keys.as_ref().and_then(|keys| keys.of(paper, submission, mark));
            let shared = key.and_then(|key| self.by_key.get(&key));
            let own = self.by_student.get(&(seed.clone(), mark.exercise, mark.name));
            shared.into_iter().chain(own).for_each(|&place| self.all[place].overrule(mark));
        }
    }

    /// Once the class is marked: a warning for each decision that matched nothing, or else an error
    /// for each that gives too much.
    pub fn review(&self) -> Result<Faults, Faults> {
        Faults::collect(self.all.iter().map(|own| {
            match own.exceeds.get() {
                Some(most) => Err(Fault::new(format!(
                    "{} gives more than the answer's {most}",
                    own.entry.origin
                ))
                .hint(format!("give a score from 0 to {most}"))),
                None => Ok(()),
            }
        }))?;
        let unmatched = self.all.iter().filter(|own| !own.has_matched.load(Ordering::Relaxed));
        let mut warnings = Faults::default();
        for Decision { entry, flaw, .. } in unmatched.clone().take(MAX_NAMED) {
            let why = match flaw {
                Some(flaw) => flaw,
                None if entry.key.is_empty() && entry.student.is_empty() => {
                    "it needs a `key` or a `student`"
                }
                None if entry.key.is_empty() => "that student was not asked for this",
                None => "the answer may have been replaced by a later one, or the problem changed",
            };
            let message = format!("{} matches nothing: {}", entry.origin, entry.subject());
            warnings.push(Fault::new(message).hint(why).warning());
        }
        if let more @ 1.. = unmatched.count().saturating_sub(MAX_NAMED) {
            warnings.push(Fault::new(format!("{more} more decisions match nothing")).warning());
        }
        Ok(warnings)
    }
}

impl Decision {
    /// A comment without a score leaves the verdict as it is.
    fn overrule<'a>(&'a self, mark: &mut Mark<'a>) {
        self.has_matched.store(true, Ordering::Relaxed);
        let comment = Some(self.entry.comment.as_str()).filter(|comment| !comment.is_empty());
        let Some(award) = self.entry.award else { return mark.comment = comment };
        let Some(score) = award.out_of(mark.max_score) else {
            self.exceeds.get_or_init(|| mark.max_score);
            return;
        };
        (mark.verdict, mark.score, mark.comment) = (Verdict::Decided, score, comment);
        (mark.feedback, mark.caret, mark.diagnosis) = ("".into(), None, None);
    }
}
