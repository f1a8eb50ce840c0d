//! The responses to a quiz that `export` wrote. Each question's own text says what it held.

mod entries;
mod tag;

use std::borrow::Cow;
use std::collections::BTreeSet;

pub use entries::NONE;
pub use tag::{Asks, Tag};

use super::names::{Names, Slot, folded};
use super::platform::Platform;
use super::row::Row;
use super::sheet;
use super::submission::Submission;
use crate::fault::{Fault, Faults};

/// The columns of a table that belong to such questions.
pub struct Quiz {
    platform: Platform,
    questions: Vec<Question>,
}

struct Question {
    response: usize,
    text: Text,
}

enum Text {
    /// Canvas gives each variant a column, titled with its text.
    Title(Tag),
    /// Moodle has each student's text in another column.
    Column(usize),
}

/// What the questions of a table were found to ask.
#[derive(Default)]
pub struct Asked {
    pub slots: BTreeSet<Slot>,
    /// The problems that are not being marked, and the answers that their specs no longer have.
    pub unknown_problems: BTreeSet<String>,
    unknown_answers: BTreeSet<String>,
}

impl Quiz {
    pub fn find(titles: &[String], sample: &[Row], platform: Platform) -> Quiz {
        let text = |title: &String| match platform {
            Platform::CanvasQuiz => Tag::find(title).map(Text::Title),
            Platform::Moodle if platform.is_response(title) => {
                let wanted = folded(title).replace("response", "question");
                let column = titles.iter().position(|other| folded(other) == wanted)?;
                let is_ours = sample.iter().any(|row| Tag::find(row.cell(column)).is_some());
                is_ours.then_some(Text::Column(column))
            }
            _ => None,
        };
        let questions = titles.iter().zip(0..);
        let questions = questions
            .filter_map(|(title, response)| Some(Question { response, text: text(title)? }));
        Quiz { platform, questions: questions.collect() }
    }

    pub fn is_empty(&self) -> bool {
        self.questions.is_empty()
    }

    pub fn uses(&self, column: usize) -> bool {
        self.questions.binary_search_by_key(&column, |own| own.response).is_ok()
    }

    pub fn read(&self, row: &Row, submission: &mut Submission, names: &Names, asked: &mut Asked) {
        for Question { response, text } in &self.questions {
            let tag = match text {
                // The next column has the marks for any question that was shown, even if left blank.
                Text::Title(_)
                    if row.cell(*response).is_empty() && row.cell(response + 1).is_empty() =>
                {
                    None
                }
                Text::Title(tag) => Some(Cow::Borrowed(tag)),
                Text::Column(column) => Tag::find(row.cell(*column)).map(Cow::Owned),
            };
            let cell = row.text(*response);
            let Some(tag) = tag else {
                if !self.platform.typed(cell, None).is_empty() {
                    let column = response + 1;
                    submission.flag(format!("column {column} answers a question that showwork did not write, and was not marked"));
                }
                continue;
            };
            let Some(slots) = asked.note(&tag, names) else { continue };
            let is_second = tag.seed.as_ref().is_some_and(|seed| {
                *submission.seeds.entry(slots[0].exercise).or_insert(seed.as_str().into())
                    != seed.as_str().into()
            });
            match &tag.asks {
                Asks::Boxes(counts) => self.boxes(cell, &slots, counts, submission, names),
                Asks::Written(_) => {
                    written(&self.platform.typed(cell, None), &slots, submission, names)
                }
            }
            let second =
                is_second.then_some("the quiz gave this student two variants of one problem");
            if let Some(why) = second.or(row.doubt(*response)) {
                slots.iter().for_each(|&slot| submission.doubt(slot, why));
            }
        }
    }

    fn boxes(
        &self,
        cell: &str,
        slots: &[Slot],
        counts: &[(String, usize)],
        submission: &mut Submission,
        names: &Names,
    ) {
        if self.platform.typed(cell, None).trim_matches([',', ' ']).is_empty() {
            return;
        }
        let total: usize = counts.iter().map(|(_, count)| count).sum();
        let Some(mut rest) = self.platform.boxes(cell).filter(|all| all.len() == total) else {
            let why = "the response has another number of boxes than its question";
            return slots.iter().for_each(|&slot| submission.add_doubtful(slot, cell, why, names));
        };
        for (&slot, (_, count)) in slots.iter().zip(counts) {
            let own: Vec<String> = rest.drain(..count).collect();
            match names.shape(slot).and_then(|shape| entries::joined(&own, shape)) {
                Some(text) => submission.add(slot, &text, names),
                None => {
                    let text: Vec<String> = own.iter().map(|own| format!("[{own}]")).collect();
                    let why = "a box holds something other than was asked for";
                    submission.add_doubtful(slot, &text.join(" "), why, names);
                }
            }
        }
    }
}

/// Several answers in one text are lines of a sheet.
fn written(text: &str, slots: &[Slot], submission: &mut Submission, names: &Names) {
    if let [only] = slots {
        return submission.add(*only, text, names);
    }
    let lines = text.replace("<br", "\n<br").replace("</p>", "\n").replace("</div>", "\n");
    let lines = ["<p>", "<div>", "<br>", "<br/>", "<br />"]
        .iter()
        .fold(lines, |text, tag| text.replace(tag, ""));
    let lines = lines.replace("&nbsp;", " ").replace('\u{a0}', " ");
    let read = sheet::read_one(&lines, slots[0].exercise, names);
    for &slot in slots {
        match read.answer(slot.exercise, slot.name) {
            Some(typed) => submission.answers.push(typed.clone()),
            None if read.notes.is_empty() => {}
            None => {
                submission.add_doubtful(slot, text, "no line begins with this answer's name", names)
            }
        }
    }
    submission.notes.extend(read.notes);
}

impl Asked {
    /// The answers that a question holds, if they are being marked. There is at least one.
    fn note(&mut self, tag: &Tag, names: &Names) -> Option<Vec<Slot>> {
        let Some(exercise) = names.exercise(&tag.problem) else {
            self.unknown_problems.insert(tag.problem.clone());
            return None;
        };
        let slot = |name: &str| {
            let slot = names.exactly(name, exercise).filter(|&slot| names.may_be_asked(slot));
            if slot.is_none() {
                self.unknown_answers.insert(format!("{}.{name}", tag.problem));
            }
            slot
        };
        let slots: Vec<Slot> = tag.names().into_iter().map(slot).collect::<Option<_>>()?;
        self.slots.extend(&slots);
        Some(slots)
    }

    /// Marks would be wrong if the specs are not those that were exported.
    pub fn refuse_other_specs(&self, file: &str) -> Result<(), Faults> {
        let message = match (self.unknown_answers.first(), self.unknown_problems.first()) {
            (Some(answer), _) => {
                format!("the quiz in {file} asked for `{answer}`, which its spec does not")
            }
            (_, Some(id)) if self.slots.is_empty() => {
                format!("the quiz in {file} was on `{id}`, which is not among these problems")
            }
            _ => return Ok(()),
        };
        Err(Fault::new(message)
            .hint("mark it with the specs as they were exported, under the same names")
            .into())
    }
}
