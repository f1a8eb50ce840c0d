//! The middle of a page: a chapter's own content.

use pulldown_cmark::HeadingLevel;
use serde::Serialize;
use serde_json::json;
use tera::context;

use super::Book;
use super::article::{self, Article, Block};
use super::chapters::Sheet;
use super::config::title_from_name;
use super::links::{Cited, PageLinks};
use super::plan::{Content, Page, Plan, TAGS};
use super::shelf::ProblemId;
use super::stored::Stored;
use super::words::vocabulary;
use super::{blanks, downloads};
use crate::fault::{At, Faults};
use crate::render::html::{Framing, Html, Solutions, Tag, Writer, fill};
use crate::render::macros::Macros;
use crate::render::{Engine, Markdown, WriteUp, events};
use crate::spec::Node;

#[derive(Serialize)]
pub struct Body {
    pub file: String,
    pub title: Html,
    /// In order. The first is the page's opening, and has no anchor.
    pub sections: Vec<Section>,
    #[serde(skip)]
    pub cited: Cited,
    /// For practice, the page of the problem that it is like.
    #[serde(skip)]
    pub home: Option<String>,
}

/// With its HTML.
pub type Made = (Body, Stored);

/// A heading or a problem: a place that the sidebar, the tags and a search can lead to.
#[derive(Default, Serialize)]
pub struct Section {
    pub anchor: String,
    pub title: Html,
    pub number: Option<usize>,
    /// Whether the sidebar and the contents list it.
    pub listed: bool,
    /// For a problem that can be solved, what a browser remembers it by.
    pub memory: Option<Memory>,
    #[serde(skip)]
    pub kinds: Vec<&'static str>,
    /// A problem whose home is another page. Search and the tags lead only there.
    #[serde(skip)]
    pub is_repeat: bool,
    #[serde(skip)]
    pub tags: Vec<String>,
    #[serde(skip)]
    pub text: String,
    /// Each of its words, once.
    #[serde(skip)]
    pub solution: String,
}

#[derive(Clone, Serialize)]
pub struct Memory {
    name: String,
    edition: String,
}

/// Where a problem stands on its page.
struct Setting<'a> {
    anchor: &'a str,
    number: Option<usize>,
    level: usize,
    macros: &'a Macros,
}

/// With the write-ups of its problems.
pub fn render(page: &Page, plan: &Plan, book: &Book) -> Result<(Made, Vec<WriteUp>), Faults> {
    let mut maker = Maker {
        book,
        page,
        html_engine: &*book.templates.of_folder("html")?,
        book_engine: &*book.templates.of_folder("book")?,
        links: PageLinks { plan, page: &page.file, cited: Cited::default() },
        sections: vec![Section::default()],
        home: None,
        write_ups: Vec::new(),
    };
    let (title, html) = match &page.content {
        Content::Article(article) => maker.article(article)?,
        Content::Sheet { sheet, name, skipped } => maker.sheet(sheet, name, *skipped)?,
        &Content::Practice { of, index } => maker.practice(of, index)?,
    };
    maker.sections[0].title = title.clone();
    let body = Body {
        file: page.file.clone(),
        title,
        sections: maker.sections,
        cited: maker.links.cited,
        home: maker.home,
    };
    Ok(((body, book.storage.keep(html)), maker.write_ups))
}

struct Maker<'a> {
    book: &'a Book<'a>,
    page: &'a Page<'a>,
    html_engine: &'a Engine,
    book_engine: &'a Engine,
    links: PageLinks<'a>,
    sections: Vec<Section>,
    home: Option<String>,
    write_ups: Vec<WriteUp>,
}

impl Maker<'_> {
    fn writer<'w>(&'w mut self, macros: &'w Macros) -> Writer<'w> {
        Writer { engine: self.html_engine, macros, links: &mut self.links }
    }

    fn macros(&self, own: &[At<Node>]) -> Result<Macros, Faults> {
        Macros::read(&[&self.book.config.macros, own].concat())
    }

    fn sheet(
        &mut self,
        sheet: &Sheet,
        name: &str,
        skipped: usize,
    ) -> Result<(Html, String), Faults> {
        let macros = self.macros(sheet.macros(self.book))?;
        let mut faults = Faults::default();
        let title =
            sheet.title.as_ref().and_then(|title| faults.keep(self.writer(&macros).title(title)));
        let intro = sheet.intro.as_ref().filter(|_| skipped == 0);
        let intro = intro.and_then(|intro| faults.keep(self.writer(&macros).prose(intro, 1)));
        self.sections[0].text = intro.as_ref().map(|intro| intro.text.clone()).unwrap_or_default();

        let is_set = sheet.title.is_some();
        let mut problems = Vec::new();
        for ((id, anchor), number) in self.page.problems.iter().zip(skipped + 1..) {
            let (number, level) = if is_set { (Some(number), 2) } else { (None, 1) };
            problems.extend(faults.keep(self.problem(
                *id,
                None,
                Setting { anchor, number, level, macros: &macros },
            )));
        }
        let own_title = self.sections.get(1).map(|problem| problem.title.clone());
        let mut title = title.or(own_title).unwrap_or_default();
        if sheet.problems.len() > problems.len() {
            let range = format!(" ({}–{})", skipped + 1, skipped + problems.len());
            title = Html { html: title.html + &range, text: title.text + &range };
        }
        let values = context! {
            title => &is_set.then_some(&title),
            intro => &intro.map(|intro| intro.html),
            downloads => &downloads::offered(self.book, sheet, name),
            problems,
        };
        faults.or(())?;
        Ok((title, self.book_engine.render("sheet.html", &values)?))
    }

    fn article(&mut self, article: &Article) -> Result<(Html, String), Faults> {
        let (markdown, macros) = (&article.markdown, self.macros(&[])?);
        let items = events::parse(markdown)?;
        let (mut anchors, mut faults) = (self.page.anchors.clone(), Faults::default());
        let (mut embeds, mut problems) = (article.embeds.iter(), self.page.problems.iter());
        let (mut title, mut html) = (None, String::new());
        // The section that prose belongs to, and the level of its heading.
        let (mut current, mut depth) = (0, 1);
        for block in article::blocks(&items) {
            let mut set = |items| {
                faults.keep(self.writer(&macros).items(markdown, items, 0)).unwrap_or_default()
            };
            match block {
                Block::Prose(items) => {
                    let prose = set(items);
                    html += &prose.html;
                    self.sections[current].text.extend([&prose.text, " "]);
                }
                Block::Heading(level, inside) => {
                    let heading = set(inside);
                    let anchor = anchors.claim(&heading.text);
                    depth = level as usize;
                    html += &self.heading(depth, Some(&anchor), &heading)?;
                    if level == HeadingLevel::H1 && title.is_none() {
                        title = Some(heading);
                    } else {
                        current = self.sections.len();
                        let listed = level <= HeadingLevel::H2;
                        self.sections.push(Section {
                            anchor,
                            title: heading,
                            listed,
                            ..Section::default()
                        });
                    }
                }
                Block::Embed(_) => {
                    for (id, anchor) in problems.by_ref().take(embeds.next().map_or(0, Vec::len)) {
                        let own = self.macros(&self.book.problems[*id].macros)?;
                        let level = (depth + 1).min(6);
                        let problem = self.problem(
                            *id,
                            None,
                            Setting { anchor, number: None, level, macros: &own },
                        );
                        html.extend(faults.keep(problem));
                    }
                }
            }
        }
        faults.or(())?;
        if let Some(title) = title {
            return Ok((title, html));
        }
        let title = self.writer(&macros).title(&title_from_name(&article.path))?;
        let html = self.heading(1, None, &title)? + &html;
        Ok((title, html))
    }

    fn heading(&self, level: usize, anchor: Option<&str>, title: &Html) -> Result<String, Faults> {
        let values = json!({ "level": level, "anchor": anchor, "title": title });
        Ok(fill(self.book_engine, "heading.html", &values)?)
    }

    fn practice(&mut self, of: ProblemId, index: usize) -> Result<(Html, String), Faults> {
        let original = &self.book.problems[of];
        let macros = &self.macros(&original.macros)?;
        let setting = Setting { anchor: "problem", number: None, level: 1, macros };
        let problem = self.problem(of, Some(index), setting)?;
        let title = Markdown { text: original.handout.title.clone(), origin: None };
        let (file, anchor) =
            self.links.plan.locate(&original.path, "").cloned().unwrap_or_default();
        let like =
            json!({ "title": self.writer(macros).title(&title)?, "file": file, "anchor": anchor });
        let values = json!({
            "like": like,
            "number": index + 1,
            "count": original.practice().len(),
            "problem": problem,
        });
        self.home = Some(file);
        Ok((self.sections[1].title.clone(), fill(self.book_engine, "practice.html", &values)?))
    }

    /// The problem `id`, or else that one of those like it.
    fn problem(
        &mut self,
        id: ProblemId,
        like: Option<usize>,
        Setting { anchor, number, level, macros }: Setting,
    ) -> Result<String, Faults> {
        let (original, plan) = (&self.book.problems[id], self.links.plan);
        let memory_of = |like: Option<usize>| match like {
            None => Memory { name: plan.names[id].clone(), edition: original.edition() },
            Some(index) => Memory {
                name: plan.practice_name(id, index),
                edition: original.practice()[index].edition(),
            },
        };
        let entry = like.map_or(original, |index| &original.practice()[index]);
        let memory = entry.solved.as_ref().map(|_| memory_of(like));
        let further = (0..original.practice().len()).map(|index| {
            let memory = memory_of(Some(index));
            json!({ "file": format!("{}.html", memory.name), "memory": memory })
        });
        let further: Vec<_> = further.collect();
        let footer = json!({
            "memory": memory,
            "has_blanks": entry.solved.iter().flat_map(|own| &own.blanks).any(|part| !part.is_empty()),
            "further": json!(further).to_string(),
            "practice": further,
            "position": like.map_or(0, |index| index + 1),
        });
        let write_up = entry.on_screen(self.book.templates)?;
        let title = Markdown { text: write_up.title.clone(), origin: entry.title_place.clone() };
        let title = self.writer(macros).title(&title)?;
        let url = |name| Some(format!("{TAGS}#{}", plan.tag_anchor(name)));
        let blanks = entry.solved.iter().flat_map(|solved| &solved.blanks);
        let framing = Framing {
            anchor,
            number,
            level,
            title: &title,
            tags: write_up.tags.iter().map(|name| Tag { name, url: url(name) }).collect(),
            statement: entry.statement_on_page(&write_up),
            solutions: if entry.solved.is_some() { Solutions::Folded } else { Solutions::Withheld },
            exercises: Faults::collect(blanks.map(|part| blanks::form(part, self.book_engine)))?,
            footer: fill(self.book_engine, "footer.html", &footer)?,
        };
        let made = self.writer(macros).problem(&write_up, &framing)?;
        self.sections.push(Section {
            anchor: anchor.to_owned(),
            title,
            number,
            listed: level == 2,
            memory,
            kinds: entry.kinds.clone(),
            is_repeat: plan
                .locate(&entry.path, "")
                .is_some_and(|(home, _)| *home != self.page.file),
            tags: write_up.tags.clone(),
            text: made.question,
            solution: vocabulary(&made.solution),
        });
        self.write_ups.push(write_up);
        Ok(made.html)
    }
}
