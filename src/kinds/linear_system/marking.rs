//! Judging a solution by putting it into the equations.

use super::{LinearSystem, SOLUTION};
use crate::answer::{Answers, Name, Noun, Shape, Subject, Value, remark};
use crate::notation::Topic;
use crate::task::marking::equations::left_side;
use crate::task::marking::setting::Linear;
use crate::task::marking::{Judgement, Marking, Mistake, Results, Setting, subjects};
use crate::trace::Depth;

impl Marking for LinearSystem {
    fn topic(&self, name: Name, shape: Shape) -> Topic {
        let subject = match name {
            SOLUTION => Subject::new(&["x", "X", "v"], &[Noun::Solution]),
            _ => subjects::shared(name),
        };
        Topic::new(shape, subject)
    }

    fn setting(&self, _: &Answers) -> Setting {
        let count = self.unknowns.len();
        let indexed = (1..=count).map(|index| format!("x_{index}")).collect();
        let lettered = ["xyzw", "abcdefgh"]
            .into_iter()
            .filter_map(|letters| Some(letters.get(..count)?.chars().map(String::from).collect()));
        let namings = [self.unknowns.clone(), indexed].into_iter().chain(lettered).collect();
        let linear = || Linear {
            system: self.system.clone(),
            namings,
            stated: 1,
            polys: Vec::new(),
            xs: Vec::new(),
        };
        Setting {
            linear: (self.system.size() <= Depth::ARITHMETIC_SIZE).then(linear),
            ..Setting::over(self.field)
        }
    }

    fn judge(&self, name: Name, value: &Value, key: &Answers, _: &Answers) -> Judgement {
        let Value::Elements(values) = value else { return Judgement::by_key(name, value, key) };
        let unknowns = self.system.unknowns;
        if values.len() != unknowns {
            return Judgement::unless(Some(remark!(
                "evidence.list-length",
                wanted = unknowns,
                found = values.len()
            )));
        }
        Judgement::unless(self.system.rows.iter().zip(1_usize..).find_map(|(row, number)| {
            let (left, right) = (left_side(self.field, row, values), row[unknowns]);
            (left != right).then(|| remark!("evidence.equation-gives", number, left, right))
        }))
    }

    fn mistakes(&self, name: Name, key: &Answers) -> Results<Value> {
        let solution = key.elements(name).filter(|solution| solution.len() > 1);
        let reversed =
            solution.map(|solution| Value::Elements(solution.iter().rev().copied().collect()));
        Vec::from_iter(reversed.map(|reversed| (Mistake::Reversed, reversed)))
    }

    fn has_one_answer(&self, name: Name, key: &Answers) -> bool {
        name != SOLUTION || !key.get(Name::SOLUTION_COUNT).is_some_and(Value::is_many)
    }
}
