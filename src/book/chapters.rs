//! From the paths that `book.toml` lists to chapters.

use std::collections::{BTreeMap, HashSet};
use std::path::{Path, PathBuf};

use walkdir::WalkDir;

use super::Book;
use super::article::Article;
use super::config::{Config, authored, title_from_name};
use super::shelf::{ProblemId, Shelf, is_spec_file, load};
use crate::fault::{At, Fault, Faults, Place};
use crate::files::{identity, read_source};
use crate::render::html::blame_path;
use crate::render::{Markdown, intro_of};
use crate::spec::{Collection, Node};

pub enum Chapter {
    Article(Article),
    Sheet(Sheet),
}

/// A set, the loose specs of a folder, or one spec.
pub struct Sheet {
    pub path: PathBuf,
    /// `None` for one spec, whose own title serves.
    pub title: Option<Markdown>,
    pub intro: Option<Markdown>,
    macros: Vec<At<Node>>,
    pub problems: Vec<ProblemId>,
}

impl Sheet {
    /// A spec by itself has those of the first set that holds it.
    pub fn macros<'a>(&'a self, book: &'a Book) -> &'a [At<Node>] {
        match self.problems[..] {
            [only] if self.title.is_none() => &book.problems[only].macros,
            _ => &self.macros,
        }
    }
}

impl Chapter {
    pub fn path(&self) -> &Path {
        match self {
            Chapter::Article(article) => &article.path,
            Chapter::Sheet(sheet) => &sheet.path,
        }
    }
}

pub fn read(config: &Config, shelf: &mut Shelf, faults: &mut Faults) -> Vec<Chapter> {
    let mut chapters = Vec::new();
    let mut listed = HashSet::new();
    for (path, place) in &config.chapters {
        let at_entry = |fault| blame_path(fault, place);
        let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        shelf.note_input(path);
        if !listed.insert(identity(path)) {
            faults.push(at_entry(Fault::new("this chapter is listed twice").hint("remove one")));
        } else if path.is_dir() {
            chapters.extend(folder(path, place, shelf, faults).into_iter().map(Chapter::Sheet));
        } else if let Some(source) = faults.keep(read_source(path).map_err(at_entry)) {
            match extension.as_str() {
                "md" | "markdown" => {
                    chapters.push(Chapter::Article(Article::read(path, &source, shelf, faults)));
                }
                "toml" => chapters.push(Chapter::Sheet(sheet(path, &load(path, faults), shelf))),
                _ => faults.push(at_entry(
                    Fault::new(format!("{} cannot be a chapter", path.display()))
                        .hint("a chapter is a `.md` page, a `.toml` set or spec, or a folder"),
                )),
            }
        }
    }
    chapters
}

fn sheet(path: &Path, collection: &Collection, shelf: &mut Shelf) -> Sheet {
    let heading = collection.heading.as_ref();
    Sheet {
        path: path.to_owned(),
        title: heading.map(|heading| authored(&heading.title)),
        intro: heading.and_then(intro_of),
        macros: collection.macros(),
        problems: shelf.add(collection),
    }
}

/// Each set below `root`, and then for each folder the specs that are in none of them. Markdown
/// files are left alone: in a folder of specs one may well be a saved solution.
fn folder(
    root: &Path,
    entry: &Option<Place>,
    shelf: &mut Shelf,
    faults: &mut Faults,
) -> Vec<Sheet> {
    let visible = |entry: &walkdir::DirEntry| {
        entry.depth() == 0 || !entry.file_name().to_string_lossy().starts_with('.')
    };
    let walk = WalkDir::new(root).follow_links(true).sort_by_file_name();
    let (mut sheets, mut specs) = (Vec::new(), Vec::new());
    let mut is_empty = true;
    for found in walk.into_iter().filter_entry(visible) {
        let found = faults.keep(found.map_err(|error| Fault::new(error.to_string())));
        let Some(path) = found.map(|found| found.into_path()).filter(|path| is_spec_file(path))
        else {
            continue;
        };
        is_empty = false;
        let one = sheet(&path, &load(&path, faults), shelf);
        if one.title.is_some() { sheets.push(one) } else { specs.push(one) }
    }
    if is_empty {
        let fault = Fault::new(format!("there is no spec in {}", root.display()))
            .hint("a spec is a file named *.toml; pages are listed under `chapters` in book.toml");
        faults.push(Fault { place: entry.clone(), ..fault });
    }

    let mut placed: HashSet<ProblemId> =
        sheets.iter().flat_map(|set| set.problems.clone()).collect();
    let mut loose = BTreeMap::<&Path, Vec<ProblemId>>::new();
    for spec in &specs {
        for &id in spec.problems.iter().filter(|&&id| placed.insert(id)) {
            loose.entry(spec.path.parent().unwrap_or(root)).or_default().push(id);
        }
    }
    sheets.extend(loose.into_iter().map(|(folder, problems)| Sheet {
        path: folder.to_owned(),
        title: Some(title_from_name(folder)),
        intro: None,
        macros: Vec::new(),
        problems,
    }));
    sheets
}
