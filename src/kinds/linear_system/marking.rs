//! Judging a solution by putting it into the equations.

use super::{LinearSystem, SOLUTION};
use crate::answer::{Answers, Name, Value};
use crate::fault::counted;
use crate::kinds::marking::equations::left_side;
use crate::kinds::marking::{Judgement, Marking, Mistake, Results};

impl Marking for LinearSystem {
    fn judge(&self, name: Name, value: &Value, key: &Answers, _: &Answers) -> Judgement {
        let Value::Elements(values) = value else { return Judgement::by_key(name, value, key) };
        let unknowns = self.system.unknowns;
        if values.len() != unknowns {
            return Judgement::unless(Some(format!(
                "there should be {}, not {}",
                counted(unknowns, "value"),
                values.len()
            )));
        }
        Judgement::unless(self.system.rows.iter().zip(1..).find_map(|(row, number)| {
            let (left, right) = (left_side(self.field, row, values).value(), row[unknowns].value());
            (left != right)
                .then(|| format!("with these values equation {number} gives {left}, not {right}"))
        }))
    }

    fn mistakes(&self, name: Name, key: &Answers) -> Results<Value> {
        let solution = key.elements(name).filter(|solution| solution.len() > 1);
        let reversed =
            solution.map(|solution| Value::Elements(solution.iter().rev().copied().collect()));
        Vec::from_iter(reversed.map(|reversed| (Mistake::Reversed, reversed)))
    }

    fn has_one_answer(&self, name: Name, key: &Answers) -> bool {
        name != SOLUTION
            || !matches!(key.get(Name::SOLUTION_COUNT), Some(Value::Count(count)) if count.bits() > 1)
    }
}
