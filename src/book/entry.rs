//! A problem as the later stages of a build see it: written up, and with its blanks.

use std::path::PathBuf;

use super::blanks::{self, Blank};
use crate::check::Wording;
use crate::fault::{At, Faults, Place};
use crate::files::digest;
use crate::problem::{Label, Problem};
use crate::render::{Markdown, Options, Templates, WriteUp, write_up_question};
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
    /// Its sections. Their solutions are written up where they are used, so that a large book never
    /// holds them all.
    pub problems: Vec<Problem>,
    /// For each part.
    pub blanks: Vec<Vec<Blank>>,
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
        problems: Vec<Problem>,
        templates: &Templates,
        wording: &Wording,
    ) -> Result<Entry, Faults> {
        let of_section = |problem: &Problem| {
            let has_lead = problem.label(0).is_some_and(Label::is_inner);
            has_lead.then(Vec::new).into_iter().chain(blanks::of(problem, wording))
        };
        let entry = Entry::withheld(&problems, templates)?;
        let blanks = problems.iter().flat_map(of_section).collect();
        let solved = Solved { problems, blanks, practice: Vec::new() };
        Ok(Entry { solved: Some(solved), ..entry })
    }

    /// In small steps.
    pub fn on_screen(&self, templates: &Templates) -> Result<WriteUp, Faults> {
        self.shown(Options { steppers: true, ..Options::default() }, templates)
    }

    /// For a download. It is written up again only if `on_screen` will not do.
    pub fn on_paper(&self, on_screen: WriteUp, templates: &Templates) -> Result<WriteUp, Faults> {
        if on_screen.suits_paper {
            Ok(on_screen)
        } else {
            self.shown(Options::default(), templates)
        }
    }

    fn shown(&self, options: Options, templates: &Templates) -> Result<WriteUp, Faults> {
        match &self.solved {
            Some(solved) => write_up_question(&solved.problems, options, templates),
            None => Ok(self.handout.clone()),
        }
    }

    /// Nobody can plot on a screen, so the handout's empty grid is kept only if a part speaks of it.
    pub fn statement_on_page<'a>(&'a self, on_screen: &'a WriteUp) -> &'a Markdown {
        let needs_grid = self.handout.parts.iter().any(|part| part.prompt.text.contains("grid"));
        if needs_grid { &self.handout.statement } else { &on_screen.statement }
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
