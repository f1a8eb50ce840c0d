//! Every problem of the book, once, and the one place that decides whose solutions it may show.

use std::collections::{BTreeSet, HashMap};
use std::path::{Path, PathBuf};

use rayon::prelude::*;

use super::entry::Entry;
use super::practice::{self, Reserved};
use super::warnings;
use crate::check::Wording;
use crate::fault::{At, Faults};
use crate::files::{MAX_SOURCE_BYTES, decode, identity, read_bytes};
use crate::parallel::each;
use crate::problem::{Problem, Seed};
use crate::render::Templates;
use crate::spec::{self, Collection, Node, Spec};

/// An index into the book's problems.
pub type ProblemId = usize;

#[derive(Default)]
pub struct Shelf {
    /// The sections of each question, with the macros of the first set that holds it.
    specs: Vec<(Vec<Spec>, Vec<At<Node>>)>,
    ids: HashMap<PathBuf, ProblemId>,
    /// Those beside the book, and not in it, that are withheld or may be dealt to students.
    unseen: Vec<Spec>,
    /// Every file and folder that was read.
    pub inputs: BTreeSet<PathBuf>,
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
        for set in self.neighbours(says_no_solutions) {
            let loaded = spec::load(&set);
            faults.push(loaded.faults);
            for spec in loaded.collection.specs.into_iter().filter(|spec| spec.withheld) {
                match self.ids.get(&path_of(&spec)) {
                    Some(&id) => self.specs[id].0[0].withheld = true,
                    None => self.unseen.push(spec),
                }
            }
            self.note_input(&set);
        }
    }

    /// Practice must stay clear of their variants too.
    pub fn note_neighbouring_draws(&mut self) {
        for path in self.neighbours(|line| line.contains("random")) {
            let specs = spec::load(&path).collection.specs;
            self.unseen.extend(specs.into_iter().filter(Spec::is_random));
        }
    }

    /// The unread files that have such a line, in the folders that the book reads from. It looks at
    /// their text, so that an unrelated TOML file is never a fault.
    fn neighbours(&self, is_telling: fn(&str) -> bool) -> BTreeSet<PathBuf> {
        let folders: BTreeSet<&Path> =
            self.inputs.iter().filter_map(|path| folder_of(path)).collect();
        let files = folders.into_iter().flat_map(|folder| folder.read_dir()).flatten().flatten();
        let unread = files.map(|entry| entry.path()).filter(|path| !self.inputs.contains(path));
        let tells = |bytes: Vec<u8>| decode(&bytes).text.lines().any(is_telling);
        let unread = unread.filter(|path| is_spec_file(path));
        unread.filter(|path| read_bytes(path, MAX_SOURCE_BYTES).is_ok_and(tells)).collect()
    }

    /// With up to `practice` further problems like each, and with warnings.
    pub fn solve(
        &self,
        seed: &Seed,
        practice: usize,
        templates: &Templates,
    ) -> Result<(Vec<Entry>, Faults), Faults> {
        let withheld = self.drawn(seed, |spec, is_withheld| is_withheld || spec.withheld);
        let mut reserved = Reserved::default();
        if practice > 0 {
            withheld.iter().for_each(|problem| reserved.add_withheld(problem));
            let random = self.drawn(seed, |spec, _| spec.is_random());
            random.iter().for_each(|problem| reserved.add_random(problem));
        }
        let wording = &Wording::new(templates)?;
        let solved = each(&self.specs, |(specs, macros)| {
            let problems = Faults::collect(specs.iter().map(|spec| Problem::new(spec, seed)))?;
            let warnings = warnings::wrong_expectations(&problems, seed, templates);
            let mut entry = match specs[0].withheld {
                true => Entry::withheld(&problems, templates)?,
                false => Entry::solved(problems, templates, wording)?,
            };
            (entry.path, entry.macros) = (path_of(&specs[0]), macros.clone());
            if let Some(solved) = &mut entry.solved {
                let further = practice::like(&solved.problems, practice, &reserved);
                let further =
                    further.into_iter().map(|like| Entry::solved(like, templates, wording));
                solved.practice = Faults::collect(further)?;
            }
            Ok((entry, warnings))
        })?;
        let (entries, found): (Vec<Entry>, Vec<Faults>) = solved.into_iter().unzip();
        let mut all = warnings::public_twins(&withheld, &entries);
        found.into_iter().for_each(|warnings| all.push(warnings));
        all.push(wording.warnings());
        Ok((entries, all))
    }

    /// The specs in and beside the book that are `wanted`, which is told whether their question is
    /// withheld. A fault is reported where the problem is shown, if it is.
    fn drawn(&self, seed: &Seed, wanted: fn(&Spec, bool) -> bool) -> Vec<Problem> {
        let shown = self.specs.iter().flat_map(|(specs, _)| {
            specs.iter().filter(move |spec| wanted(spec, specs[0].withheld))
        });
        let mut ids = BTreeSet::new();
        let specs = shown.chain(self.unseen.iter().filter(|spec| wanted(spec, false)));
        let specs: Vec<&Spec> =
            specs.filter(|spec| ids.insert((path_of(spec), &spec.id))).collect();
        specs.par_iter().filter_map(|spec| Problem::new(spec, seed).ok()).collect()
    }
}

pub fn load(path: &Path, faults: &mut Faults) -> Collection {
    let loaded = spec::load(path);
    faults.push(loaded.faults);
    faults.push(loaded.missing);
    loaded.collection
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

fn says_no_solutions(line: &str) -> bool {
    let bare = line.replace([' ', '\t', '"', '\''], "").to_lowercase();
    bare.starts_with("solutions=") && !bare.starts_with("solutions=true")
}
