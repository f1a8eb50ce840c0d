//! What a passage concludes about the thing asked, for each shape of answer.

mod choice;
mod denial;
mod doubt;
mod entries;
pub mod formula;
mod frame;
mod inequality;
mod items;
mod lead;
mod list;
mod matrix;
mod order;
mod places;
mod polys;
mod role;
mod scalar;
mod scheme;
mod single;
mod system;
mod true_false;
mod unknowns;
mod yes_no;

use super::text::Passage;
use super::text::token::span_of;
use super::{Certainty, Parsed, Reading, Readings, Stop, Topic, modular};
use crate::answer::{Shape, Value, remark};

/// A passage, with the question that it answers.
#[derive(Clone, Copy)]
pub struct Reply<'a> {
    /// Without its markup.
    text: &'a str,
    passage: &'a Passage<'a>,
    topic: &'a Topic,
    /// Whether an author wrote it, who may multiply out more than a student.
    is_authored: bool,
}

/// `clean` is `typed` without its markup.
pub fn read(typed: &str, clean: &str, topic: &Topic) -> Parsed<Readings> {
    if let Shape::Choice { options, several } = &topic.shape {
        return Ok(Reading::from(choice::read(typed, options, *several)?).into());
    }
    let word = entries::as_whole_word(typed, topic);
    if let Some(word) = word.as_ref().filter(|word| topic.length == Some(word.len())) {
        return Ok(Reading::from(Value::Elements(word.clone())).into());
    }
    let passage = &Passage::new(clean, &topic.dialect());
    let reply = Reply { text: clean, passage, topic, is_authored: false };
    if matches!(topic.shape, Shape::TrueFalse) {
        return Ok(Reading::from(Value::YesNo(true_false::read(reply)?)).into());
    }
    if matches!(topic.shape, Shape::YesNo) {
        return Ok(Reading::from(Value::YesNo(yes_no::read(reply)?)).into());
    }
    match (reply.conclusion(), denial::read(reply)) {
        (Ok(mut readings), Some(denial)) => {
            readings.all.push(denial);
            Ok(readings)
        }
        (Err(_), Some(denial)) => Ok(denial.into()),
        (Err(stop), None) => {
            let is_one_word = |_: &_| {
                !typed.trim().contains(' ')
                    || passage.statements.is_empty() && !reply.has_known_words()
            };
            word.filter(is_one_word)
                .map(|word| Reading::from(Value::Elements(word)).into())
                .ok_or(stop)
        }
        (readings, None) => readings,
    }
}

/// The one value that an author gives.
pub fn authored(passage: &Passage, topic: &Topic) -> Parsed<Value> {
    let readings = Reply { text: "", passage, topic, is_authored: true }.conclusion()?;
    match <[Reading; 1]>::try_from(readings.all) {
        Ok([Reading::Value { value, .. }]) if readings.certainty == Certainty::Sure => Ok(value),
        _ => Err(Stop::at(&span_of(&passage.tokens), remark!("reading.two-values"))),
    }
}

impl Reply<'_> {
    fn conclusion(self) -> Parsed<Readings> {
        match &self.topic.shape {
            Shape::List(_) | Shape::Forgery { .. } | Shape::Points { .. } => list::read(self),
            Shape::Places(field) => places::read(self, *field),
            Shape::Polys { field, xs } => polys::read(self, *field, xs),
            Shape::System { field, namings } => system::read(self, *field, namings),
            Shape::Scheme { groups } => {
                Ok(Reading::from(Value::Scheme(scheme::read(self.text, groups)?)).into())
            }
            Shape::Inequality { variables } => inequality::read(self, variables),
            _ => single::read(self),
        }
    }

    fn has_known_words(self) -> bool {
        let is_known = |sense| sense != super::text::words::Sense::Unknown;
        self.passage.tokens.iter().any(|token| token.sense().is_some_and(is_known))
    }

    fn budget(self) -> usize {
        if self.is_authored {
            modular::AUTHOR_BUDGET
        } else {
            modular::budget(&self.passage.tokens)
        }
    }

    /// Why nothing here could be taken for the answer.
    fn no_answer(self) -> Stop {
        let Passage { tokens, clauses, statements, .. } = self.passage;
        let doubt = clauses.iter().find_map(|clause| self.doubt(clause));
        match doubt
            .or(tokens.iter().find(|token| token.kind == super::text::token::Kind::NotEquals))
        {
            Some(word) => Stop::at(&word.span, remark!("reading.in-doubt")),
            None if statements.is_empty() => {
                Stop::at(&(0..self.text.len()), remark!("reading.no-answer"))
            }
            None => Stop::at(&span_of(tokens), remark!("reading.no-conclusion")),
        }
    }
}
