//! The wrong answers that the marker can diagnose.

use super::entries::{self, Entry};
use crate::algebra::Field;
use crate::answer::{Answers, Name, Remark, Shape, Value};
use crate::problem::Problem;
use crate::task::marking::{Judgement, Mistake, Results, all_mistakes};

/// What a faulty method puts in a box.
pub struct Known {
    pub entries: Vec<Entry>,
    /// What the marker tells a student who gives that.
    pub feedback: Remark,
}

/// Leaves out each faulty method that is right by luck.
pub(super) fn wrong_values(problem: &Problem, name: Name, shape: &Shape) -> Results<Value> {
    let (task, key) = (&problem.task, &problem.answers);
    let is_wrong = |(_, value): &(Mistake, Value)| {
        matches!(task.judge(name, value, key, &Answers::default()), Judgement::Wrong(_))
    };
    all_mistakes(&**task, name, shape, key).into_iter().filter(is_wrong).collect()
}

pub(super) fn in_box(
    wrong: &Results<Value>,
    field: Option<Field>,
    index: usize,
    key: Option<&[Entry]>,
) -> Vec<Known> {
    let mut known: Vec<Known> = Vec::new();
    for (mistake, value) in wrong {
        let Some(entries) = entries::of(value, field, index) else { continue };
        if key != Some(&entries) && known.iter().all(|earlier| earlier.entries != entries) {
            known.push(Known { entries, feedback: mistake.advice() });
        }
    }
    known
}
