//! Judging a count or a probability.

use super::{COUNT, Counting, PROBABILITY};
use crate::answer::{Answers, Name, Noun, Shape, Subject, Value};
use crate::notation::Topic;
use crate::task::amount::{Amount, doubt};
use crate::task::marking::{Judgement, Marking, Results, Setting, subjects};

impl Marking for Counting {
    fn topic(&self, name: Name, shape: Shape) -> Topic {
        let subject = match name {
            COUNT => subjects::COUNT,
            _ => Subject::new(&["Pr", "P"], &[]).loosely(&[Noun::Polynomial, Noun::Other]),
        };
        Topic { prime: number(&self.sort.field), ..Topic::new(shape, subject) }
    }

    fn setting(&self, _: &Answers) -> Setting {
        let is_free = |letter: &str| self.sort.letters().iter().all(|own| own != letter);
        let named = [("p", &self.sort.field), ("d", &self.sort.degree)].into_iter();
        let numbers = named
            .filter_map(|(letter, own)| Some((letter, number(own).filter(|_| is_free(letter))?)));
        Setting { numbers: numbers.collect(), ..Setting::default() }
    }

    fn judge(&self, name: Name, value: &Value, key: &Answers, _: &Answers) -> Judgement {
        match Judgement::by_key(name, value, key) {
            Judgement::Right => Judgement::Right,
            wrong => doubt(value, key.get(name), &self.sort.letters())
                .map_or(wrong, Judgement::Undecided),
        }
    }

    /// Only a diagnosed count is followed, since a probability is the count over the same total.
    fn follows(&self, name: Name, value: &Value, _: &Answers, own: &Answers) -> bool {
        let [counts, shares] = &self.faulty;
        let mut mistakes = counts.iter().filter(|(_, count)| own.get(COUNT) == Some(count));
        name == PROBABILITY
            && mistakes.any(|(mistake, _)| shares.contains(&(*mistake, value.clone())))
    }

    fn mistakes(&self, name: Name, _: &Answers) -> Results<Value> {
        self.faulty[usize::from(name == PROBABILITY)].clone()
    }
}

fn number(amount: &Amount) -> Option<u64> {
    amount.number()?.try_into().ok()
}
