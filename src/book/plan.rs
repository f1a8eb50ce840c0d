//! Names every page and every problem's anchor, so that pages can then be made in any order.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use super::Book;
use super::article::Article;
use super::chapters::{Chapter, Sheet};
use super::shelf::ProblemId;
use crate::files::{bare_name, identity};
use crate::render::html::Anchors;

/// A longer sheet goes on over several pages, so that none is slow to open.
const PROBLEMS_A_PAGE: usize = 25;
pub const HOME: &str = "index.html";
pub const TAGS: &str = "tags.html";

pub struct Plan<'a> {
    pub pages: Vec<Page<'a>>,
    /// One for each further problem. Only the problem that it is like links to it.
    pub practice: Vec<Page<'a>>,
    /// For each problem, a name that no other in the book has.
    pub names: Vec<String>,
    /// The home page, unless the book opens with a page of its own.
    pub contents: &'static str,
    /// The id of each tag's section in [`TAGS`], by its name in lower case.
    tags: HashMap<String, String>,
    /// For each source, the pages and anchors that show it, the best first.
    targets: HashMap<PathBuf, Vec<(String, Option<String>)>>,
}

pub struct Page<'a> {
    pub file: String,
    pub content: Content<'a>,
    /// In order, each with its anchor.
    pub problems: Vec<(ProblemId, String)>,
    /// Those that the problems have taken.
    pub anchors: Anchors,
}

pub enum Content<'a> {
    Article(&'a Article),
    /// `name` is that of the sheet's first page, and `skipped` counts the problems on earlier ones.
    Sheet {
        sheet: &'a Sheet,
        name: String,
        skipped: usize,
    },
    /// One of those like the problem `of`, counted from 0.
    Practice {
        of: ProblemId,
        index: usize,
    },
}

pub fn pages<'a>(book: &'a Book) -> Plan<'a> {
    let mut names = Anchors::default();
    for reserved in ["index", "contents", "tags"] {
        names.claim(reserved);
    }
    let opens_with_article = matches!(book.chapters.first(), Some(Chapter::Article(_)));
    let mut pages = Vec::new();
    for (index, chapter) in book.chapters.iter().enumerate() {
        let name = match index == 0 && opens_with_article {
            true => "index".to_owned(),
            false => names.claim(&bare_name(chapter.path())),
        };
        match chapter {
            Chapter::Article(article) => {
                pages.push(page(book, &name, Content::Article(article), &article.embeds.concat()));
            }
            Chapter::Sheet(sheet) => {
                for (index, problems) in sheet.problems.chunks(PROBLEMS_A_PAGE).enumerate() {
                    let own =
                        if index == 0 { name.clone() } else { format!("{name}_{}", index + 1) };
                    let skipped = index * PROBLEMS_A_PAGE;
                    let content = Content::Sheet { sheet, name: name.clone(), skipped };
                    pages.push(page(book, &own, content, problems));
                }
            }
        }
    }
    let contents = if opens_with_article { "contents.html" } else { HOME };
    let mut names = Anchors::default();
    let names = book.problems.iter().map(|entry| names.claim(&entry.handout.id)).collect();
    let (tags, targets) = (tag_anchors(book), targets(book, &pages));
    let mut plan = Plan { pages, practice: Vec::new(), names, contents, tags, targets };
    for (of, entry) in book.problems.iter().enumerate() {
        for index in 0..entry.practice().len() {
            let name = plan.practice_name(of, index);
            plan.practice.push(page(book, &name, Content::Practice { of, index }, &[]));
        }
    }
    plan
}

fn page<'a>(book: &Book, name: &str, content: Content<'a>, problems: &[ProblemId]) -> Page<'a> {
    let mut anchors = Anchors::default();
    let place = |&id: &ProblemId| (id, anchors.claim_problem(&book.problems[id].handout));
    Page {
        file: format!("{name}.html"),
        content,
        problems: problems.iter().map(place).collect(),
        anchors,
    }
}

fn tag_anchors(book: &Book) -> HashMap<String, String> {
    let (mut tags, mut anchors) = (HashMap::new(), Anchors::default());
    for name in book.problems.iter().flat_map(|entry| &entry.handout.tags) {
        tags.entry(name.to_lowercase()).or_insert_with(|| anchors.claim(name));
    }
    tags
}

/// A problem's home is in a sheet, if it has one.
fn targets(book: &Book, pages: &[Page]) -> HashMap<PathBuf, Vec<(String, Option<String>)>> {
    let mut targets = HashMap::<_, Vec<_>>::new();
    let mut ordered: Vec<&Page> = pages.iter().collect();
    ordered.sort_by_key(|page| matches!(page.content, Content::Article(_)));
    for page in ordered {
        for (id, anchor) in &page.problems {
            let target = (page.file.clone(), Some(anchor.clone()));
            targets.entry(book.problems[*id].path.clone()).or_default().push(target);
        }
        let path = match &page.content {
            Content::Article(article) => &article.path,
            Content::Sheet { sheet, skipped: 0, .. } => &sheet.path,
            Content::Sheet { .. } | Content::Practice { .. } => continue,
        };
        targets.entry(identity(path)).or_default().push((page.file.clone(), None));
    }
    targets
}

impl<'a> Plan<'a> {
    /// The pages of each.
    pub fn chapters(&self) -> Vec<&[Page<'a>]> {
        let continues = |page: &Page| matches!(page.content, Content::Sheet { skipped: 1.., .. });
        self.pages.chunk_by(|_, next| continues(next)).collect()
    }

    /// The page that shows `source`, and its anchor there if it is a problem. `from` is preferred.
    pub fn locate(&self, source: &Path, from: &str) -> Option<&(String, Option<String>)> {
        let targets = self.targets.get(&identity(source))?;
        targets.iter().find(|(file, _)| file == from).or(targets.first())
    }

    /// That of its page, without `.html`. A chapter's has at most one `_`.
    pub fn practice_name(&self, of: ProblemId, index: usize) -> String {
        format!("{}_practice_{}", self.names[of], index + 1)
    }

    pub fn tag_anchor(&self, name: &str) -> &str {
        self.tags.get(&name.to_lowercase()).map_or("", String::as_str)
    }
}
