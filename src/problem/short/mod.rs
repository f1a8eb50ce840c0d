//! `[answers]`: short answers whose keys the author gives, in a spec of any kind.

mod read;

use crate::answer::{Bound, FormulaRules, Name, Shape, Subject, Value, remark};
use crate::fault::At;
use crate::notation::Topic;
use crate::task::marking::Judgement;

pub use read::{Entries, all};

pub struct ShortAnswer {
    pub name: Name,
    pub shape: Shape,
    /// Any of these is right. There is at least one.
    pub keys: Vec<Value>,
    pub rules: FormulaRules,
    /// The options of a choice, as the author's prose.
    pub options: Vec<At<String>>,
}

impl ShortAnswer {
    pub fn topic(&self) -> Topic {
        let subject =
            Subject { is_anonymous: true, ..Subject::new(&[], &[]).bounded(Bound::Either) };
        Topic { rules: self.rules.clone(), ..Topic::new(self.shape.clone(), subject) }
    }

    pub fn judge(&self, value: &Value) -> Judgement {
        let is_same = |key: &Value| match (key, value) {
            (Value::Inequality(key), Value::Inequality(own)) => key.is_same_as(own),
            _ => Some(key.means(value)),
        };
        let verdicts: Vec<Option<bool>> = self.keys.iter().map(is_same).collect();
        match () {
            () if verdicts.contains(&Some(true)) => Judgement::Right,
            () if verdicts.contains(&None) => {
                Judgement::Undecided(remark!("reading.other-inequality"))
            }
            () => Judgement::Wrong(None),
        }
    }
}
