//! A problem as the later stages of a build see it: written up, and with its blanks.

use std::borrow::Cow;
use std::path::PathBuf;

use super::blanks::{self, Blank};
use super::numbers::Numbers;
use crate::check::Wording;
use crate::fault::{At, Faults, Place};
use crate::files::digest;
use crate::problem::{Label, Problem};
use crate::render::{Options, Templates, WriteUp, write_up_question};
use crate::spec::Node;

pub struct Entry {
    pub path: PathBuf,
    pub macros: Vec<At<Node>>,
    pub title_place: Option<Place>,
    /// Those of its sections.
    pub kinds: Vec<&'static str>,
    pub handout: WriteUp,
    /// `None` when it is withheld, so that no later stage has anything to leak.
    pub solved: Option<Solved>,
}

pub struct Solved {
    /// In small steps.
    pub on_screen: WriteUp,
    /// For each part.
    pub blanks: Vec<Vec<Blank>>,
    /// What is downloaded. Practice has none.
    pub on_paper: Option<WriteUp>,
    pub numbers: Vec<Numbers>,
    /// Further problems like it.
    pub practice: Vec<Entry>,
}

impl Entry {
    /// `problems` are the sections of one question.
    pub fn withheld(problems: &[Problem], templates: &Templates) -> Result<Entry, Faults> {
        let options = Options { questions_only: true, ..Options::default() };
        Ok(Entry {
            path: PathBuf::new(),
            macros: Vec::new(),
            title_place: problems[0].question_title().map(|title| title.place.clone()),
            kinds: problems.iter().map(|problem| problem.kind.name).collect(),
            handout: write_up_question(problems, options, templates)?,
            solved: None,
        })
    }

    pub fn solved(
        problems: &[Problem],
        templates: &Templates,
        wording: &Wording,
    ) -> Result<Entry, Faults> {
        let of_section = |problem: &Problem| {
            let has_lead = problem.label(0).is_some_and(Label::is_inner);
            has_lead.then(Vec::new).into_iter().chain(blanks::of(problem, wording))
        };
        let options = Options { steppers: true, ..Options::default() };
        let solved = Solved {
            on_screen: write_up_question(problems, options, templates)?,
            blanks: problems.iter().flat_map(of_section).collect(),
            on_paper: None,
            numbers: Vec::new(),
            practice: Vec::new(),
        };
        Ok(Entry { solved: Some(solved), ..Entry::withheld(problems, templates)? })
    }

    pub fn shown(&self) -> &WriteUp {
        self.solved.as_ref().map_or(&self.handout, |solved| &solved.on_screen)
    }

    /// Nobody can plot on a screen, so the handout's empty grid is kept only if a part speaks of it.
    pub fn on_page(&self) -> Cow<'_, WriteUp> {
        if !self.handout.parts.iter().any(|part| part.prompt.text.contains("grid")) {
            return Cow::Borrowed(self.shown());
        }
        Cow::Owned(WriteUp { statement: self.handout.statement.clone(), ..self.shown().clone() })
    }

    pub fn on_paper(&self) -> &WriteUp {
        self.solved.as_ref().and_then(|solved| solved.on_paper.as_ref()).unwrap_or(&self.handout)
    }

    pub fn practice(&self) -> &[Entry] {
        self.solved.as_ref().map_or(&[], |solved| &solved.practice)
    }

    /// Changes with its answers, so that a browser does not remember those of other numbers.
    pub fn edition(&self) -> String {
        let blanks = self.solved.iter().flat_map(|solved| &solved.blanks).flatten();
        let keys: Vec<&str> = blanks.map(Blank::key).collect();
        digest(keys.join(";").as_bytes())[..8].to_owned()
    }
}
