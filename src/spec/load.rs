//! From a path to the specs that it stands for: one file, a set, or a folder.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use walkdir::WalkDir;

use super::set::{Heading, Set};
use super::settings::is_settings;
use super::{Node, Salt, Settings, Spec};
use crate::fault::{At, Fault, Faults};
use crate::files::{identity, read_source, source_from_stdin};

const MAX_PROBLEMS: usize = 10_000;
const MAX_SET_NESTING: usize = 16;
/// TOML files that a course folder holds for other purposes.
const NOT_SPECS: &[&str] = &["book.toml"];

#[derive(Clone, Debug, Default)]
pub struct Collection {
    /// The name of the file or folder, without `.toml`.
    pub id: String,
    /// Present when the path was a set.
    pub heading: Option<Heading>,
    /// The other sets that were met: those in the folder, or nested in the set.
    pub inner_sets: Vec<Heading>,
    /// Each file once, or each of its sections in turn.
    pub specs: Vec<Spec>,
}

impl Collection {
    pub fn is_random(&self) -> bool {
        self.specs.iter().any(Spec::is_random)
    }

    /// The specs of each numbered question.
    pub fn questions(&self) -> impl Iterator<Item = &[Spec]> {
        self.specs.chunk_by(|_, next| next.continues())
    }

    /// Those of every set that was met.
    pub fn macros(&self) -> Vec<At<Node>> {
        let headings = self.heading.iter().chain(&self.inner_sets);
        headings.filter_map(|heading| heading.macros.clone()).collect()
    }

    /// The specs and sets that were read.
    pub fn files(&self) -> impl Iterator<Item = &Path> {
        let sets = self.heading.iter().chain(&self.inner_sets).map(|set| &set.title.place.source);
        let specs = self.specs.iter().filter_map(|spec| spec.path.as_deref());
        sets.map(|source| Path::new(&source.name)).chain(specs)
    }
}

/// Whatever could be read, beside whatever could not.
#[derive(Default)]
pub struct Loaded {
    pub collection: Collection,
    pub faults: Faults,
    /// Files that a set names, but which are not there. `verify` counts these as findings.
    pub missing: Faults,
}

/// `-` is standard input.
pub fn load(path: &Path) -> Loaded {
    let mut loader = Loader::default();
    loader.loaded.collection.id = id_of(path);
    if path.is_dir() {
        loader.folder(path);
    } else {
        loader.loaded.collection.heading = loader.file(path, false);
    }
    loader.loaded
}

#[derive(Default)]
struct Loader {
    loaded: Loaded,
    /// For each file that was read, the specs that it stands for.
    seen: HashMap<PathBuf, Vec<usize>>,
    /// The sets being read, outermost first.
    open_sets: Vec<PathBuf>,
    /// By folder.
    salts: HashMap<PathBuf, Option<Salt>>,
}

impl Loader {
    fn folder(&mut self, folder: &Path) {
        let visible = |entry: &walkdir::DirEntry| {
            entry.depth() == 0 || !entry.file_name().to_string_lossy().starts_with('.')
        };
        let walk = WalkDir::new(folder).follow_links(true).sort_by_file_name();
        let mut sets = Vec::new();
        for entry in walk.into_iter().filter_entry(visible) {
            match entry {
                Ok(entry) if entry.file_type().is_file() && is_spec_name(entry.path()) => {
                    match self.read(entry.path()) {
                        Some(spec) if Set::describes(&spec.table) => sets.push(entry.into_path()),
                        Some(spec) => self.add(entry.path(), spec),
                        None => {}
                    }
                }
                Ok(_) => {}
                Err(error) => self.loaded.faults.push(Fault::new(error.to_string())),
            }
        }
        // Sets are read for their faults and for what they withhold, but add no problem.
        let below = self.loaded.collection.specs.len();
        for set in sets {
            let heading = self.file(&set, false);
            self.loaded.collection.inner_sets.extend(heading);
        }
        self.loaded.collection.specs.truncate(below);
        if below == 0 && self.loaded.faults.is_empty() {
            let message = format!("there is no spec in {}", folder.display());
            self.loaded.faults.push(Fault::new(message).hint("a spec is a file named *.toml"));
        }
    }

    /// Reads a spec or a set, and returns the heading of a set.
    fn file(&mut self, path: &Path, withheld: bool) -> Option<Heading> {
        let identity = identity(path);
        let mut heading = None;
        if !self.seen.contains_key(&identity) {
            let spec = self.read(path)?;
            if Set::describes(&spec.table) {
                let set = self.loaded.faults.keep(Set::read(&spec.table))?;
                self.members(path, &set);
                heading = Some(set.heading);
            } else {
                self.add(path, spec);
            }
        }
        for &index in self.seen.get(&identity).into_iter().flatten() {
            self.loaded.collection.specs[index].withheld |= withheld;
        }
        heading
    }

    fn members(&mut self, path: &Path, set: &Set) {
        self.open_sets.push(identity(path));
        let mut members = Vec::new();
        for entry in &set.problems {
            let member = path.with_file_name(entry.replace('\\', "/"));
            if self.can_enter(entry, &member) {
                let heading = self.file(&member, !set.heading.solutions);
                self.loaded.collection.inner_sets.extend(heading);
                members.extend(self.seen.get(&identity(&member)).into_iter().flatten());
            }
        }
        members.sort_unstable();
        members.dedup();
        self.seen.extend(self.open_sets.pop().map(|identity| (identity, members)));
    }

    fn can_enter(&mut self, entry: &At<String>, member: &Path) -> bool {
        if !member.is_file() {
            let hint = read_source(member).err().and_then(|fault| fault.hint);
            let fault = entry.fault(format!("the set names a missing file, {}", member.display()));
            self.loaded.missing.push(fault.hint(hint.unwrap_or("list each spec's file".into())));
        } else if self.open_sets.contains(&identity(member)) {
            let fault = entry.fault("this set includes itself, directly or through other sets");
            self.loaded.faults.push(fault.hint("remove this entry to break the circle"));
        } else if self.open_sets.len() > MAX_SET_NESTING {
            let fault =
                entry.fault(format!("sets nest deeper than the limit of {MAX_SET_NESTING}"));
            self.loaded.faults.push(fault.hint("list the problems directly"));
        } else {
            return true;
        }
        false
    }

    fn read(&mut self, path: &Path) -> Option<Spec> {
        if self.loaded.collection.specs.len() > MAX_PROBLEMS {
            return None;
        }
        let from_stdin = path == Path::new("-");
        let source = match path {
            _ if from_stdin => source_from_stdin(),
            _ if is_settings(path) => {
                Err(Fault::new(format!("{} holds a course's settings", path.display()))
                    .hint("name a spec, a set or a folder"))
            }
            _ => read_source(path),
        };
        let spec = source.and_then(|source| Spec::parse(&id_of(path), source));
        let Some(spec) = self.loaded.faults.keep(spec) else {
            // A set may name the file again; its fault has been told.
            self.seen.insert(identity(path), Vec::new());
            return None;
        };
        Some(Spec { path: (!from_stdin).then(|| path.to_owned()), ..spec })
    }

    fn salt(&mut self, path: &Path) -> Option<Salt> {
        let find = || Settings::above(path).and_then(|settings| Ok(settings.salt()?));
        let known = self.salts.entry(path.with_file_name(""));
        known.or_insert_with(|| self.loaded.faults.keep(find()).flatten()).clone()
    }

    fn add(&mut self, path: &Path, spec: Spec) {
        let first = self.loaded.collection.specs.len();
        for spec in self.loaded.faults.keep(spec.into_sections()).unwrap_or_default() {
            let salt = if spec.is_random() { self.salt(path) } else { None };
            self.loaded.collection.specs.push(Spec { salt, ..spec });
        }
        let added = first..self.loaded.collection.specs.len();
        if added.contains(&MAX_PROBLEMS) {
            let message = format!("there are more problems than the limit of {MAX_PROBLEMS}");
            self.loaded.faults.push(Fault::new(message).hint("work on one subfolder at a time"));
        }
        self.seen.insert(identity(path), added.collect());
    }
}

fn is_spec_name(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("toml"))
        && !NOT_SPECS.iter().any(|name| path.ends_with(name))
        && !is_settings(path)
}

fn id_of(path: &Path) -> String {
    let name = match path.is_dir() {
        true => identity(path).file_name().map(ToOwned::to_owned),
        false => path.file_stem().filter(|stem| *stem != "-").map(ToOwned::to_owned),
    };
    name.map_or("problem".to_owned(), |name| name.to_string_lossy().into_owned())
}
