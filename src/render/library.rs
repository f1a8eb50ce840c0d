//! The template files: built in, or overridden one at a time from a folder.

use std::collections::HashMap;
use std::path::Path;
use std::sync::{Arc, Mutex, PoisonError};

use include_dir::{Dir, include_dir};
use walkdir::WalkDir;

use super::engine::{Engine, Runaway, Sources, defined_only_in};
use crate::fault::{Fault, Faults, Source, closest};
use crate::files::{read_source, with_line_feeds, with_slashes};
use crate::task::Kind;

static BUILT_IN: Dir = include_dir!("$CARGO_MANIFEST_DIR/templates");

/// The folder whose files every kind may use, or shadow with its own of the same name.
const SHARED: &str = "shared";

#[derive(Default)]
pub struct Templates {
    /// By path below `templates/`.
    overrides: HashMap<String, Arc<Source>>,
    /// Made on first use, so that one problem does not pay for every kind.
    engines: Mutex<HashMap<&'static str, Result<Arc<Engine>, Fault>>>,
    runaway: Runaway,
}

impl Templates {
    /// `folder` is laid out like `templates/`, and holds only the files to replace.
    pub fn new(folder: Option<&Path>) -> Result<Templates, Faults> {
        let Some(folder) = folder else { return Ok(Templates::default()) };
        if !folder.is_dir() {
            let fault =
                Fault::new(format!("there is no folder of templates at {}", folder.display()));
            return Err(fault
                .hint("`showwork templates DIR` writes a copy of the built-in ones")
                .into());
        }
        let files = WalkDir::new(folder).follow_links(true).min_depth(1).sort_by_file_name();
        let files = files.into_iter().filter_entry(|entry| {
            let name = entry.file_name().to_string_lossy();
            !name.starts_with('.') && !name.ends_with('~')
        });
        let files = files.filter(|entry| !entry.as_ref().is_ok_and(|e| e.file_type().is_dir()));
        let overrides = Faults::collect(files.map(|entry| {
            let entry = entry.map_err(|error| Fault::new(error.to_string()))?;
            let relative = entry.path().strip_prefix(folder).unwrap_or(entry.path());
            let name = with_slashes(relative);
            refuse_unknown(&name, entry.path())?;
            Ok::<_, Fault>((name, read_source(entry.path())?))
        }))?;
        Ok(Templates { overrides: overrides.into_iter().collect(), ..Templates::default() })
    }

    /// Each built-in file's path below `templates/`, and its text.
    pub fn built_in() -> impl Iterator<Item = (String, String)> {
        BUILT_IN.dirs().flat_map(files_in)
    }

    /// The user's own file for this path below `templates/`.
    pub fn overriding(&self, path: &str) -> Option<&Arc<Source>> {
        self.overrides.get(path)
    }

    /// The shared templates and the kind's own, under their bare file names.
    pub(super) fn of_kind(&self, kind: &Kind) -> Result<Arc<Engine>, Fault> {
        self.engine(kind.name, &[SHARED, kind.name])
    }

    /// The templates of one folder, under their bare file names.
    pub fn of_folder(&self, folder: &'static str) -> Result<Arc<Engine>, Fault> {
        self.engine(folder, &[folder])
    }

    fn engine(&self, key: &'static str, folders: &[&str]) -> Result<Arc<Engine>, Fault> {
        let make = || {
            let is_used = |path: &String| {
                path.split_once('/').is_some_and(|(folder, _)| folders.contains(&folder))
            };
            let mut sources = folders.iter().flat_map(|folder| self.sources(folder)).collect();
            let is_overridden = self.overrides.keys().any(is_used);
            if is_overridden {
                keep_components(&mut sources, folders);
            }
            Engine::new(sources, is_overridden, self.runaway.clone()).map(Arc::new)
        };
        let mut engines = self.engines.lock().unwrap_or_else(PoisonError::into_inner);
        engines.entry(key).or_insert_with(make).clone()
    }

    fn sources(&self, folder: &str) -> impl Iterator<Item = (String, Arc<Source>)> {
        let built_in = BUILT_IN.get_dir(folder).into_iter().flat_map(files_in);
        let built_in = built_in
            .map(|(path, text)| (path.clone(), Source::new(format!("templates/{path}"), text)));
        let overrides = self.overrides.iter().map(|(path, source)| (path.clone(), source.clone()));
        built_in.chain(overrides).filter_map(move |(path, source)| {
            Some((path.strip_prefix(folder)?.strip_prefix('/')?.to_owned(), source))
        })
    }
}

/// A copy of a file from an earlier release lacks the components that were added to it since, and
/// that other files now call.
fn keep_components(sources: &mut Sources, folders: &[&str]) {
    let files =
        folders.iter().rev().filter_map(|folder| BUILT_IN.get_dir(folder)).flat_map(files_in);
    for (path, text) in files {
        let file = path.split_once('/').map_or("", |(_, file)| file);
        if sources[file].text != text {
            let kept = defined_only_in(&text, sources.values().map(|source| source.text.as_str()));
            sources
                .insert(format!("built-in/{path}"), Source::new(format!("templates/{path}"), kept));
        }
    }
}

fn files_in(folder: &'static Dir) -> impl Iterator<Item = (String, String)> {
    folder.files().map(|file| {
        let text = with_line_feeds(file.contents_utf8().unwrap_or_default());
        (with_slashes(file.path()), text)
    })
}

/// A file that overrides nothing would be ignored in silence.
fn refuse_unknown(name: &str, path: &Path) -> Result<(), Fault> {
    let known: Vec<String> = Templates::built_in().map(|(path, _)| path).collect();
    let (folder, file) = name.split_once('/').unwrap_or(("", name));
    let shadows = crate::kinds::ALL.iter().any(|kind| kind.name == folder)
        && known.contains(&format!("{SHARED}/{file}"));
    if shadows || known.iter().any(|known| known == name) {
        return Ok(());
    }
    let known: Vec<&str> = known.iter().map(String::as_str).collect();
    let neighbours: Vec<&str> =
        known.iter().filter_map(|known| known.strip_prefix(folder)?.strip_prefix('/')).collect();
    let beside = closest(file, &neighbours).map(|file| format!("{folder}/{file}"));
    let beside = beside.as_deref();
    let same_name = known.iter().copied().find(|known| known.ends_with(&format!("/{file}")));
    let hint = match beside.or(same_name).or_else(|| closest(name, &known)) {
        Some(known) => format!("did you mean `{known}`?"),
        None => "`showwork templates DIR` writes out every template under its name".to_owned(),
    };
    Err(Fault::new(format!("{} overrides no template", path.display())).hint(hint))
}
