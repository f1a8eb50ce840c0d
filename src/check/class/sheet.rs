//! One student's answers as plain text: `name = answer` lines under `[id]` headings.

use super::contact::Identifier;
use super::file_name::is_named_for;
use super::identity::Role;
use super::line::{self, indent, named, without_comment};
use super::names::{Holds, Names, Slot, without_variable};
use super::open_answer::Open;
use super::submission::{Note, Submission};
use crate::answer::Shape;
use crate::notation::plain::shortened;

const MAX_NOTES: usize = 20;

/// One submission, unless several sheets were pasted into one file, each with its `student` line.
pub fn read(text: &str, file: &str, fallback: &str, names: &Names) -> Sheets {
    read_from(Section::None, text, file, fallback, names)
}

/// The lines for one exercise, with no heading.
pub fn read_one(text: &str, exercise: usize, names: &Names) -> Submission {
    read_from(Section::Of(exercise), text, "", "", names).submissions.swap_remove(0)
}

fn read_from(section: Section, text: &str, file: &str, fallback: &str, names: &Names) -> Sheets {
    let mut reader = Reader {
        names,
        fallback,
        unknown_problems: Vec::new(),
        done: Vec::new(),
        submission: Submission::new(fallback, file.into(), None),
        named_by: None,
        section,
        open: None,
        seen: Vec::new(),
    };
    for (line, number) in text.lines().zip(1..) {
        reader.line(line, number);
    }
    reader.close();
    reader.done.push(reader.submission);
    Sheets { submissions: reader.done, unknown_problems: reader.unknown_problems }
}

pub struct Sheets {
    pub submissions: Vec<Submission>,
    /// The ids in headings that name no problem here.
    pub unknown_problems: Vec<String>,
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
    fallback: &'a str,
    unknown_problems: Vec<String>,
    done: Vec<Submission>,
    submission: Submission,
    /// The kind of line that gave the identity.
    named_by: Option<Role>,
    section: Section,
    open: Option<Open>,
    /// The names that have had a line of their own, even a blank one.
    seen: Vec<Slot>,
}

impl Reader<'_> {
    fn line(&mut self, whole: &str, number: usize) {
        let whole = whole.trim_start_matches('\u{feff}');
        let line =
            without_comment(whole).trim_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
        if line.starts_with("```") || self.continues_free_text(whole, line) {
            return;
        }
        if line.is_empty() || self.heading(line, number) {
            return;
        }
        let (named, indent) = (named(line), indent(whole));
        let above = self.open.as_ref().filter(|open| indent > open.indent).map(|open| open.slot);
        if let Some((name, value)) = named {
            let slot = self.slot(name);
            if let Some(role) =
                Role::of(name).filter(|&role| role == Role::Student || slot.is_none())
            {
                return self.identify(role, name, value, whole);
            }
            let is_its_own = |&slot: &Slot| {
                above.is_none_or(|above| above != slot && self.names.may_be_asked(slot))
            };
            if let Some(slot) = slot.filter(is_its_own) {
                // In prose, `#` may well mean "number".
                let uncut = line::named(whole.trim()).map(|(_, value)| value);
                let is_essay = matches!(self.names.holds(slot), Holds::Essay);
                return self.begin(
                    slot,
                    uncut.filter(|_| is_essay).unwrap_or(value),
                    indent,
                    number,
                );
            }
            if let Some(slot) =
                self.names.misspelt(name, self.within()).filter(|_| self.section != Section::Other)
            {
                self.note(number, format!("`{name}` was taken to mean `{}`", slot.name));
                return self.begin(slot, value, indent, number);
            }
        }
        if let Some(open) = self.open.as_mut().filter(|_| above.is_some()) {
            return open.push_line(line);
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

    /// Adds a line to open working or an open essay, unless it begins something else. `line` is
    /// `whole` without its comment and margins.
    fn continues_free_text(&mut self, whole: &str, line: &str) -> bool {
        let Some(open) = &self.open else { return false };
        let is_indented = indent(whole) > open.indent;
        let kept = match self.names.holds(open.slot) {
            Holds::Answer => return false,
            Holds::Essay if is_indented || !line.is_empty() => whole,
            _ => without_comment(whole),
        };
        if !is_indented && self.ends_free_text(line, open.margin.is_some()) {
            return false;
        }
        if let Some(open) = self.open.as_mut().filter(|_| kept.trim() != "" || whole.trim() == "") {
            open.push_line(kept);
        }
        true
    }

    /// Text that is not indented may mention an answer again, so only a new name ends it.
    fn ends_free_text(&self, line: &str, was_indented: bool) -> bool {
        if let Some(inside) = line.strip_prefix('[').and_then(|line| line.strip_suffix(']')) {
            return self.names.exercise(inside).is_some() || is_id(inside) && !inside.contains(' ');
        }
        let Some((name, value)) = named(line) else { return false };
        let is_sentence = line[..line.len() - value.len()].ends_with(" is ");
        let is_new = |slot: Slot| !self.seen.contains(&slot) && self.names.may_be_asked(slot);
        !is_sentence
            && (Role::of(name).is_some_and(Role::identifies)
                || self.slot(name).is_some_and(|slot| was_indented || is_new(slot)))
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
        let shape = self.open.as_ref().and_then(|open| self.names.shape(open.slot));
        let is_equation =
            matches!(shape, Some(Shape::System { .. })) && !is_exact && name.len() == 1;
        let is_for_another = self.section == Section::Other && !name.contains('.');
        (!is_equation && !is_for_another).then_some(slot)
    }

    fn heading(&mut self, line: &str, number: usize) -> bool {
        let Some(inside) = line.strip_prefix('[').and_then(|line| line.strip_suffix(']')) else {
            return false;
        };
        let exercise = self.names.exercise(inside);
        let awaits_value = self.open.as_ref().is_some_and(|open| open.text.is_empty());
        let is_word = awaits_value && inside.chars().all(|c| c.is_uppercase() || c == ' ');
        if exercise.is_none() && (!is_id(inside) || is_word) {
            return false;
        }
        self.close();
        self.section = exercise.map_or(Section::Other, Section::Of);
        if exercise.is_none() {
            if self.unknown_problems.len() < MAX_NOTES {
                self.unknown_problems.push(inside.trim().to_owned());
            }
            let id = shortened(inside, 60);
            self.note(
                number,
                format!("there is no problem `{id}` here, so its answers were not marked"),
            );
        }
        true
    }

    /// `value` is what follows `name` on the line `whole`, up to any comment.
    fn identify(&mut self, role: Role, name: &str, value: &str, whole: &str) {
        self.close();
        // A file that is named after all the rest of the line shows that a `#` there is no comment.
        let uncut = named(whole.trim()).map(|(_, value)| value.trim());
        let uncut =
            uncut.filter(|&uncut| uncut != value.trim() && is_named_for(self.fallback, uncut));
        let identity = uncut.map_or_else(|| line::identity(value), str::to_owned);
        if identity.is_empty() || !role.identifies() {
            return;
        }
        let is_another = self.named_by == Some(role) && identity != self.submission.identity;
        if is_another && role == Role::Student && !self.submission.answers.is_empty() {
            let next = Submission::new(&identity, self.submission.origin.file.clone(), None);
            self.done.push(std::mem::replace(&mut self.submission, next));
            self.section = Section::None;
            self.seen.clear();
        } else if self.named_by.is_none_or(|earlier| role < earlier) {
            (self.submission.identity, self.named_by) = (identity.clone(), Some(role));
        }
        let known = &mut self.submission.contact.get_or_insert_default().identifiers;
        if let Err(place) = known.binary_search_by_key(&role, |own| own.role) {
            known.insert(place, Identifier { role, title: name.into(), text: identity.into() });
        }
    }

    fn begin(&mut self, mut slot: Slot, mut value: &str, indent: usize, number: usize) {
        loop {
            self.close();
            if !self.names.may_be_asked(slot) && !value.trim().is_empty() {
                self.note(number, format!("`{}` is not asked for, and was not marked", slot.name));
            }
            let next = self.next_on_line(slot, value);
            let own = next.map_or(value, |(cut, ..)| &value[..cut]);
            self.open = Some(Open { slot, text: own.trim().to_owned(), indent, margin: None });
            if !self.seen.contains(&slot) {
                self.seen.push(slot);
            }
            let Some((_, next, rest)) = next else { return };
            (slot, value) = (next, rest);
        }
    }

    /// In `Q = 4x, E = x`: where the first answer ends, and the second's name and value.
    fn next_on_line<'t>(&self, slot: Slot, value: &'t str) -> Option<(usize, Slot, &'t str)> {
        let is_word =
            matches!(self.names.shape(slot)?, Shape::List(list) if list.alphabet.is_some());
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

    fn continues(&mut self, line: &str, name: Option<&str>) -> bool {
        let Some(open) = &mut self.open else { return false };
        self.names.shape(open.slot).is_some_and(|shape| open.take_if_more(line, name, shape))
    }

    fn close(&mut self) {
        if let Some(Open { slot, text, .. }) = self.open.take() {
            self.submission.add(slot, &text, self.names);
        }
    }

    fn note(&mut self, line: usize, note: String) {
        let note = match self.submission.notes.len() {
            ..MAX_NOTES => format!("line {line}: {note}"),
            MAX_NOTES => "further lines also had faults".to_owned(),
            _ => return,
        };
        self.submission.notes.push(Note::for_student(note));
    }
}

/// Whether what stands in square brackets could name a problem, rather than be a list.
fn is_id(inside: &str) -> bool {
    inside.chars().filter(|c| c.is_alphabetic()).count() > 1
        && !inside.contains([',', '=', '+', '^', '(', '|'])
}
