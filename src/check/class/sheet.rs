//! One student's answers as plain text: `name = answer` lines under `[id]` headings.

use super::identity::Role;
use super::line::{is_plain_word, named, without_comment};
use super::names::{Names, Slot, without_variable};
use super::submission::Submission;
use crate::answer::Shape;
use crate::notation::plain::shortened;

const MAX_NOTES: usize = 20;

/// One submission, unless several sheets were pasted into one file, each with its `student` line.
pub fn read(text: &str, file: &str, fallback: &str, names: &Names) -> Vec<Submission> {
    let mut reader = Reader {
        names,
        done: Vec::new(),
        submission: Submission::new(fallback, file.into(), None),
        named_by: None,
        section: Section::None,
        open: None,
    };
    for (line, number) in text.lines().zip(1..) {
        reader.line(line, number);
    }
    reader.close();
    reader.done.push(reader.submission);
    reader.done
}

#[derive(Clone, Copy, PartialEq)]
enum Section {
    None,
    Of(usize),
    /// Under the heading of a problem that is not being marked.
    Other,
}

struct Reader<'a> {
    names: &'a Names<'a>,
    done: Vec<Submission>,
    submission: Submission,
    /// The kind of line that gave the identity.
    named_by: Option<Role>,
    section: Section,
    /// The answer that later lines may continue.
    open: Option<(Slot, String)>,
}

impl Reader<'_> {
    fn line(&mut self, line: &str, number: usize) {
        let line =
            without_comment(line).trim_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
        if line.is_empty() || line.starts_with("```") || self.heading(line, number) {
            return;
        }
        let named = named(line);
        if let Some((name, value)) = named {
            let slot = self.slot(name);
            if let Some(role) =
                Role::of(name).filter(|&role| role == Role::Student || slot.is_none())
            {
                return self.identify(role, value);
            }
            if let Some(slot) = slot {
                return self.begin(slot, value, number);
            }
            if let Some(slot) =
                self.names.misspelt(name, self.within()).filter(|_| self.section != Section::Other)
            {
                self.note(number, format!("`{name}` was taken to mean `{}`", slot.name));
                return self.begin(slot, value, number);
            }
        }
        if self.section == Section::Other || self.continues(line, named.map(|(name, _)| name)) {
            return;
        }
        self.close();
        let advice = named.map(|(name, _)| format!("; {}", self.names.advice(name, self.within())));
        let line = shortened(line, 60);
        self.note(
            number,
            format!("`{line}` names no answer, and was not marked{}", advice.unwrap_or_default()),
        );
    }

    fn within(&self) -> Option<usize> {
        match self.section {
            Section::Of(exercise) => Some(exercise),
            _ => None,
        }
    }

    fn slot(&self, name: &str) -> Option<Slot> {
        let slot = self.names.find(name, self.within())?;
        let is_exact = without_variable(name).ends_with(slot.name.as_str());
        // Inside a system, `e = 10` is an equation and not the answer `E`.
        let is_equation =
            self.open.as_ref().is_some_and(|(open, _)| match self.names.shape(*open) {
                Shape::System { .. } => !is_exact && name.len() == 1,
                _ => false,
            });
        let is_for_another = self.section == Section::Other && !name.contains('.');
        (!is_equation && !is_for_another).then_some(slot)
    }

    fn heading(&mut self, line: &str, number: usize) -> bool {
        let Some(inside) = line.strip_prefix('[').and_then(|line| line.strip_suffix(']')) else {
            return false;
        };
        let exercise = self.names.exercise(inside);
        let awaits_value = self.open.as_ref().is_some_and(|(_, text)| text.is_empty());
        let is_id = inside.chars().filter(|c| c.is_alphabetic()).count() > 1
            && !inside.contains([',', '=', '+', '^', '(', '|']);
        let is_word = awaits_value && inside.chars().all(|c| c.is_uppercase() || c == ' ');
        if exercise.is_none() && (!is_id || is_word) {
            return false;
        }
        self.close();
        self.section = exercise.map_or(Section::Other, Section::Of);
        if exercise.is_none() {
            let id = shortened(inside, 60);
            self.note(
                number,
                format!("there is no problem `{id}` here, so its answers were not marked"),
            );
        }
        true
    }

    fn identify(&mut self, role: Role, value: &str) {
        self.close();
        let identity = value.trim().trim_matches(['"', '\'', '“', '”']).trim();
        if identity.is_empty() || !role.identifies() {
            return;
        }
        let is_another = self.named_by == Some(role) && identity != self.submission.identity;
        if is_another && role == Role::Student && !self.submission.answers.is_empty() {
            let next = Submission::new(identity, self.submission.origin.file.clone(), None);
            self.done.push(std::mem::replace(&mut self.submission, next));
            self.section = Section::None;
        } else if self.named_by.is_none_or(|earlier| role < earlier) {
            (self.submission.identity, self.named_by) = (identity.to_owned(), Some(role));
        }
    }

    fn begin(&mut self, mut slot: Slot, mut value: &str, number: usize) {
        loop {
            self.close();
            if !self.names.may_be_asked(slot) && !value.trim().is_empty() {
                self.note(number, format!("`{}` is not asked for, and was not marked", slot.name));
            }
            let next = self.next_on_line(slot, value);
            let own = next.map_or(value, |(cut, ..)| &value[..cut]);
            self.open = Some((slot, own.trim().to_owned()));
            let Some((_, next, rest)) = next else { return };
            (slot, value) = (next, rest);
        }
    }

    /// In `Q = 4x, E = x`: where the first answer ends, and the second's name and value.
    fn next_on_line<'t>(&self, slot: Slot, value: &'t str) -> Option<(usize, Slot, &'t str)> {
        let is_word =
            matches!(self.names.shape(slot), Shape::List(list) if list.alphabet.is_some());
        value.match_indices([',', ';']).find_map(|(cut, _)| {
            let (name, rest) =
                named(&value[cut + 1..]).filter(|(name, _)| !name.contains([',', ';']))?;
            let next = self.names.find(name, self.within()).filter(|&next| next != slot)?;
            // In `D = 3, E = 4` the E is a letter of the word.
            let is_exact =
                without_variable(name) == next.name.as_str() && !(is_word && name.len() == 1);
            is_exact.then_some((cut, next, rest))
        })
    }

    /// Adds `line` to the open answer, if it could be more of that.
    fn continues(&mut self, line: &str, name: Option<&str>) -> bool {
        let Some((slot, text)) = &mut self.open else { return false };
        let is_prose = line.split_whitespace().filter(|word| is_plain_word(word)).count() >= 3;
        let is_other_name =
            name.is_some_and(|name| is_plain_word(&name.replace([' ', '_'], "")) && name.len() > 3);
        let joint = match self.names.shape(*slot) {
            Shape::Scheme { .. } => "\n",
            _ if is_other_name => return false,
            _ if text.is_empty() => "",
            _ if is_prose => return false,
            Shape::System { .. } | Shape::Polys { .. } | Shape::Points { .. } => "\n",
            Shape::List(_) | Shape::Places(_) | Shape::Forgery { .. } if !is_plain_word(line) => {
                "\n"
            }
            _ if line.starts_with(['+', '-', '−', '=', '≡', '(', '\\'])
                || text.ends_with(['+', '-', '=', '≡']) =>
            {
                " "
            }
            _ => return false,
        };
        *text += if text.is_empty() { "" } else { joint };
        *text += line;
        true
    }

    fn close(&mut self) {
        if let Some((slot, text)) = self.open.take() {
            self.submission.add(slot, &text, self.names);
        }
    }

    fn note(&mut self, line: usize, note: String) {
        match self.submission.notes.len() {
            ..MAX_NOTES => self.submission.notes.push(format!("line {line}: {note}")),
            MAX_NOTES => self.submission.notes.push("further lines also had faults".to_owned()),
            _ => {}
        }
    }
}
