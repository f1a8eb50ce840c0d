//! Every problem of the book, once, and the one place that decides whose solutions it may show.

use std::borrow::Cow;
use std::collections::{BTreeSet, HashMap};
use std::path::{Path, PathBuf};

use crate::fault::{At, Faults, Place};
use crate::files::{MAX_SOURCE_BYTES, decode, read_bytes};
use crate::parallel::each;
use crate::problem::{Label, Problem, Seed};
use crate::render::{Options, Templates, WriteUp, write_up_question};
use crate::spec::{self, Collection, Node, Spec};

use super::blanks::{self, Blank};

/// An index into the book's problems.
pub type ProblemId = usize;

#[derive(Default)]
pub struct Shelf {
    /// The sections of each question, with the macros of the first set that holds it.
    specs: Vec<(Vec<Spec>, Vec<At<Node>>)>,
    ids: HashMap<PathBuf, ProblemId>,
    /// Every file and folder that was read.
    pub inputs: BTreeSet<PathBuf>,
}

/// A problem as the later stages see it.
pub struct Entry {
    pub path: PathBuf,
    pub macros: Vec<At<Node>>,
    pub title_place: Option<Place>,
    pub handout: WriteUp,
    /// `None` when it is withheld, so that no later stage has anything to leak.
    pub solved: Option<Solved>,
}

pub struct Solved {
    pub write_up: WriteUp,
    /// For each part.
    pub blanks: Vec<Vec<Blank>>,
}

impl Entry {
    pub fn shown(&self) -> &WriteUp {
        self.solved.as_ref().map_or(&self.handout, |solved| &solved.write_up)
    }

    /// Nobody can plot on a screen, so the handout's empty grid is kept only if a part speaks of it.
    pub fn on_page(&self) -> Cow<'_, WriteUp> {
        if !self.handout.parts.iter().any(|part| part.prompt.text.contains("grid")) {
            return Cow::Borrowed(self.shown());
        }
        Cow::Owned(WriteUp { statement: self.handout.statement.clone(), ..self.shown().clone() })
    }
}

impl Shelf {
    pub fn note_input(&mut self, path: &Path) {
        self.inputs.insert(identity(path));
    }

    pub fn add(&mut self, collection: &Collection) -> Vec<ProblemId> {
        let macros = collection.macros();
        for heading in collection.heading.iter().chain(&collection.inner_sets) {
            self.note_input(Path::new(&heading.title.place.source.name));
        }
        collection.questions().map(|specs| self.add_question(specs, &macros)).collect()
    }

    fn add_question(&mut self, specs: &[Spec], macros: &[At<Node>]) -> ProblemId {
        let spec = &specs[0];
        let path = path_of(spec);
        self.inputs.insert(path.clone());
        let id = *self.ids.entry(path).or_insert_with(|| {
            self.specs.push((specs.to_vec(), Vec::new()));
            self.specs.len() - 1
        });
        let (kept, own_macros) = &mut self.specs[id];
        kept[0].withheld |= spec.withheld;
        if own_macros.is_empty() {
            *own_macros = macros.to_vec();
        }
        id
    }

    /// A set with `solutions = false` counts even when it is no chapter, if it lies in a folder that
    /// the book reads from. One that cannot be read stops the build, since it might name anything.
    pub fn obey_neighbouring_sets(&mut self, faults: &mut Faults) {
        let folders: BTreeSet<&Path> =
            self.inputs.iter().filter_map(|path| folder_of(path)).collect();
        let files = folders.into_iter().flat_map(|folder| folder.read_dir()).flatten().flatten();
        let files = files.map(|entry| entry.path()).filter(|path| is_spec_file(path));
        let unread: BTreeSet<PathBuf> = files.filter(|path| !self.inputs.contains(path)).collect();
        for set in unread.into_iter().filter(|path| says_no_solutions(path)) {
            let loaded = spec::load(&set);
            faults.push(loaded.faults);
            for spec in loaded.collection.specs.iter().filter(|spec| spec.withheld) {
                if let Some(&id) = self.ids.get(&path_of(spec)) {
                    self.specs[id].0[0].withheld = true;
                }
            }
            self.note_input(&set);
        }
    }

    pub fn solve(&self, seed: &Seed, templates: &Templates) -> Result<Vec<Entry>, Faults> {
        each(&self.specs, |(specs, macros)| {
            let spec = &specs[0];
            let problems = Faults::collect(specs.iter().map(|spec| Problem::new(spec, seed)))?;
            let blanks = || {
                let of_section = |problem: &Problem| {
                    let has_lead = problem.label(0).is_some_and(Label::is_inner);
                    has_lead.then(Vec::new).into_iter().chain(blanks::of(problem))
                };
                problems.iter().flat_map(of_section).collect()
            };
            let write = |questions_only| {
                let options = Options { questions_only, steppers: true, ..Options::default() };
                write_up_question(&problems, options, templates)
            };
            let solved = match spec.withheld {
                true => None,
                false => Some(Solved { write_up: write(false)?, blanks: blanks() }),
            };
            Ok(Entry {
                path: path_of(spec),
                macros: macros.clone(),
                title_place: problems[0].question_title().map(|title| title.place.clone()),
                handout: write(true)?,
                solved,
            })
        })
    }
}

/// The same for every path to one file.
pub fn identity(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| path.to_owned())
}

fn path_of(spec: &Spec) -> PathBuf {
    spec.path.as_deref().map(identity).unwrap_or_default()
}

/// A folder itself, or the one that a file is in.
fn folder_of(path: &Path) -> Option<&Path> {
    if path.is_dir() { Some(path) } else { path.parent() }
}

pub fn is_spec_file(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
    name.ends_with(".toml")
        && !name.starts_with('.')
        && name != super::config::FILE_NAME
        && path.is_file()
        && !spec::settings::is_settings(path)
}

/// Looks at the text, so that an unrelated TOML file is never a fault.
fn says_no_solutions(path: &Path) -> bool {
    let says_so = |line: &str| {
        let bare = line.replace([' ', '\t', '"', '\''], "").to_lowercase();
        bare.starts_with("solutions=") && !bare.starts_with("solutions=true")
    };
    read_bytes(path, MAX_SOURCE_BYTES).is_ok_and(|bytes| decode(&bytes).text.lines().any(says_so))
}
