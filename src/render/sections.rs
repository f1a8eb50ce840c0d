//! Sets the write-ups of a question's sections as one, with parts (a), (b) and (i), (ii) below them.

use pulldown_cmark::Event;

use super::document::{Markdown, PartText, SectionText, WriteUp};
use super::{events, filters};

impl SectionText {
    /// The title of the section alone.
    pub fn title(&self) -> String {
        let label = self.label.map(|label| format!(" ({label})")).unwrap_or_default();
        let own = self.own_title.as_ref().map(|title| format!(": {title}")).unwrap_or_default();
        format!("{}{label}{own}", self.question_title)
    }

    /// All that a reader of the section alone must be told.
    pub fn statement(&self) -> Markdown {
        followed_by(&self.common_statement, "\n\n", &self.own_statement)
    }

    fn opening(&self) -> Markdown {
        let title = self.own_title.as_deref().map(run_in).unwrap_or_default();
        run_on(&Markdown { text: title, origin: None }, &self.own_statement)
    }
}

/// One write-up for each numbered question.
pub fn joined(write_ups: Vec<WriteUp>) -> Vec<WriteUp> {
    let mut questions: Vec<WriteUp> = Vec::new();
    for mut write_up in write_ups {
        let Some(section) = write_up.section.take() else {
            questions.push(write_up);
            continue;
        };
        let mut statement = section.common_statement.clone();
        match (section.label, &mut write_up.parts[..]) {
            (None, _) => statement = followed_by(&statement, "\n\n", &section.opening()),
            (_, [only]) => only.prompt = run_on(&section.opening(), &only.prompt),
            (label, _) => {
                let (prompt, solution) = (section.opening(), None);
                let lead = PartText { label, is_lead: true, marks: 0.0, room: 0, prompt, solution };
                write_up.parts.insert(0, lead);
            }
        }
        match questions.last_mut().filter(|_| !section.is_first) {
            Some(question) => {
                question.parts.append(&mut write_up.parts);
                question.suits_paper &= write_up.suits_paper;
                write_up.tags.retain(|tag| !question.tags.contains(tag));
                question.tags.append(&mut write_up.tags);
            }
            None => questions.push(WriteUp {
                id: section.question_id,
                title: section.question_title,
                statement,
                ..write_up
            }),
        }
    }
    questions
}

/// As one paragraph, if each is a single line of prose.
fn run_on(first: &Markdown, second: &Markdown) -> Markdown {
    let is_plain = |text: &str| {
        !text.contains('\n') && !text.starts_with(['#', '>', '-', '|']) && !text.starts_with("$$")
    };
    let opening = second.text.split("\n\n").next().unwrap_or_default();
    followed_by(
        first,
        if is_plain(&first.text) && is_plain(opening) { " " } else { "\n\n" },
        second,
    )
}

fn followed_by(first: &Markdown, gap: &str, second: &Markdown) -> Markdown {
    Markdown {
        text: format!("{}{gap}{}", first.text, second.text).trim().to_owned(),
        origin: first.origin.clone().or(second.origin.clone()),
    }
}

/// A title as the first words of a paragraph.
fn run_in(title: &str) -> String {
    let pieces = events::title(title.trim()).into_iter().map(|piece| match piece {
        Event::InlineMath(tex) => format!("${tex}$"),
        Event::Text(words) => filters::escape(&words),
        _ => String::new(),
    });
    let stop = if title.trim().ends_with(['.', '?', '!', ':']) { "" } else { "." };
    format!("*{}{stop}*", pieces.collect::<String>())
}
