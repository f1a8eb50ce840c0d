//! The events of one piece of Markdown as LaTeX.

use pulldown_cmark::{CowStr, Event, LinkType, Tag, TagEnd};

use super::ending::paragraphs;
use super::table::Table;
use super::{Image, Writer, maths, text};
use crate::fault::{Fault, Place};
use crate::notation::tex;
use crate::picture::{Figure, Picture};
use crate::render::events::{self, Item};
use crate::render::html::Reference;
use crate::render::{Markdown, drawing};

/// LaTeX nests six lists, and a style may take three. Deeper ones are not indented further.
const MAX_NESTING: usize = 3;
/// In ems.
const INDENT: f64 = 2.5;
const POINTS_PER_EM: f64 = 11.0;
/// Text with a number this long cannot be justified without wide gaps.
const LONG_NUMBER: usize = 12;
/// The widest formula, in ems, and the most characters, in a paragraph that is set beside a grid.
const NARROW_COLUMN: f64 = 10.0;
const MAX_BESIDE: usize = 700;

pub fn convert(writer: &mut Writer, markdown: &Markdown, room: f64) -> Result<String, Fault> {
    let mut page = Page {
        writer,
        room,
        authored: markdown.origin.is_some(),
        tex: String::with_capacity(markdown.text.len() * 5 / 4),
        cell_start: 0,
        in_code: false,
        containers: Vec::new(),
        links: Vec::new(),
        inline_depth: 0,
        table: None,
        paragraph: None,
    };
    for (item, span) in events::parse(markdown)? {
        let done = match item {
            Item::Markup(Event::Start(Tag::Image { dest_url, .. })) => {
                page.image(dest_url, events::locate(Fault::new(""), markdown, span.clone()).place)
            }
            Item::Markup(event) => page.event(event),
            Item::Picture(figure) => page.picture(&figure),
            Item::Stepper(_) => Ok(()),
        };
        done.map_err(|fault| events::locate(fault, markdown, span))?;
    }
    let tex = page.tex.trim();
    if !has_long_number(tex) {
        return Ok(tex.to_owned());
    }
    let ragged_if_need_be = |tex: &str| match has_long_number(tex) {
        true => format!("{{\\swragged\n{tex}\\par}}"),
        false => tex.to_owned(),
    };
    Ok(paragraphs(tex).into_iter().map(ragged_if_need_be).collect::<Vec<_>>().join("\n\n"))
}

fn has_long_number(tex: &str) -> bool {
    let mut digits = 0;
    tex.bytes().any(|byte| {
        digits = if byte.is_ascii_digit() { digits + 1 } else { 0 };
        digits >= LONG_NUMBER
    })
}

enum Container {
    Quote,
    Bullets,
    Numbers { next: u64 },
}

struct Page<'a, 'w> {
    writer: &'a mut Writer<'w>,
    room: f64,
    authored: bool,
    tex: String,
    /// Where in `tex` the current cell began.
    cell_start: usize,
    in_code: bool,
    containers: Vec<Container>,
    /// The address to print after each open link.
    links: Vec<Option<CowStr<'a>>>,
    /// How many braces are open round the current text.
    inline_depth: usize,
    table: Option<Table>,
    /// Where in `tex` the latest block began, if it is a paragraph that suits a narrow column.
    paragraph: Option<usize>,
}

impl<'a> Page<'a, '_> {
    fn room(&self) -> f64 {
        self.room - INDENT * self.containers.len().min(MAX_NESTING) as f64
    }

    fn event(&mut self, event: Event<'a>) -> Result<(), Fault> {
        match event {
            Event::Start(tag) => self.start(tag),
            Event::End(tag) => self.end(tag),
            Event::Text(code) if self.in_code => {
                for line in code.lines() {
                    self.tex +=
                        &format!("\\mbox{{}}{}\\par\n", text::escape(line).replace(' ', r"\ "));
                }
            }
            Event::Text(words) => self.words(&words, ["", ""]),
            Event::Code(code) => self.words(&code, [r"\texttt{", "}"]),
            Event::DisplayMath(formula) if self.table.is_none() && self.inline_depth == 0 => {
                let formula = self.writer.formula(&formula)?;
                self.paragraph = None;
                self.display(&maths::display(&formula, self.room(), self.authored));
            }
            Event::InlineMath(formula) | Event::DisplayMath(formula) => {
                let formula = self.writer.formula(&formula)?;
                self.paragraph.take_if(|_| maths::has_piece_wider_than(NARROW_COLUMN, &formula));
                self.tex += &maths::inline(&formula, self.room());
                if let Some(table) = &mut self.table {
                    table.count(tex::width(&formula), maths::widest_piece(&formula));
                }
            }
            Event::SoftBreak if self.tex.ends_with('\n') => {}
            Event::SoftBreak => self.tex.push('\n'),
            Event::HardBreak => self.tex += "\\leavevmode\\newline\n",
            Event::Rule => {
                self.paragraph = None;
                self.block(r"\noindent\hrulefill");
            }
            _ => {}
        }
        Ok(())
    }

    fn start(&mut self, tag: Tag<'a>) {
        match tag {
            Tag::Paragraph if self.containers.is_empty() => self.paragraph = Some(self.tex.len()),
            Tag::Emphasis | Tag::Strong => {}
            _ => self.paragraph = None,
        }
        match tag {
            Tag::Heading { .. } => self.open(r"\swheading{"),
            Tag::Emphasis => self.open(r"\emph{"),
            Tag::Strong => self.open(r"\swstrong{"),
            Tag::Link { link_type: LinkType::Autolink | LinkType::Email, .. } => {
                self.links.push(None);
                self.open(r"\texttt{");
            }
            Tag::Link { dest_url, .. } => {
                self.links.push(Some(dest_url).filter(|url| url.contains("://")));
                self.open("{");
            }
            Tag::CodeBlock(_) => {
                self.in_code = true;
                self.line(
                    "\\begin{flushleft}\\ttfamily\\small\\setlength{\\parskip}{0pt}\\leavevmode\n",
                );
            }
            Tag::BlockQuote(_) => self.enter(Container::Quote),
            Tag::List(None) => self.enter(Container::Bullets),
            Tag::List(Some(next)) => self.enter(Container::Numbers { next }),
            Tag::Item => self.item(),
            Tag::Table(alignments) => self.table = Some(Table::new(alignments)),
            Tag::TableCell => self.cell_start = self.tex.len(),
            _ => {}
        }
    }

    fn end(&mut self, tag: TagEnd) {
        match (tag, &mut self.table) {
            (TagEnd::Paragraph, _) => {
                self.block("");
            }
            (TagEnd::Heading(_), _) => {
                self.close();
                self.block("");
            }
            (TagEnd::Emphasis | TagEnd::Strong, _) => self.close(),
            (TagEnd::Link | TagEnd::Image, _) => {
                self.close();
                if let Some(url) = self.links.pop().flatten() {
                    self.words(&url, [r" (\texttt{", "})"]);
                }
            }
            (TagEnd::CodeBlock, _) => {
                self.in_code = false;
                self.block(r"\end{flushleft}");
            }
            (TagEnd::BlockQuote(_) | TagEnd::List(_), _) => self.leave(),
            (TagEnd::TableCell, Some(table)) => table.end_cell(self.tex.split_off(self.cell_start)),
            (TagEnd::TableHead | TagEnd::TableRow, Some(table)) => table.end_row(),
            (TagEnd::Table, table) => {
                if let Some(table) = table.take() {
                    self.block(&table.write(self.room()));
                }
            }
            _ => {}
        }
    }

    fn words(&mut self, words: &str, [before, after]: [&str; 2]) {
        self.tex.extend([before, &text::escape(words), after]);
        if let Some(table) = &mut self.table {
            table.count(text::width(words), text::widest_word(words));
        }
    }

    fn open(&mut self, command: &str) {
        self.inline_depth += 1;
        self.tex += command;
    }

    fn close(&mut self) {
        self.inline_depth -= 1;
        self.tex.push('}');
    }

    /// Starts a new line of source, but not a new paragraph.
    fn line(&mut self, tex: &str) {
        self.tex.truncate(self.tex.trim_end_matches(['\n', ' ']).len());
        self.tex.extend(["\n", tex]);
    }

    /// Ends a paragraph with `tex`.
    fn block(&mut self, tex: &str) {
        self.line(tex);
        self.line("\n");
    }

    /// A display joins the paragraph that introduces it, so that no page break comes between.
    fn display(&mut self, tex: &str) {
        self.line(tex);
        self.line("");
    }

    fn picture(&mut self, figure: &Figure) -> Result<(), Fault> {
        self.writer.has_pictures = true;
        let picture = drawing::tikz(figure, self.room() * POINTS_PER_EM, text::escape)?;
        let alt = text::escape(&figure.alt.replace('\n', " "));
        let is_grid = matches!(figure.picture, Picture::Grid(_) | Picture::Plot(_));
        let beside =
            self.paragraph.take().filter(|&start| is_grid && self.tex.len() - start <= MAX_BESIDE);
        let picture = format!("\\swpicture{{{alt}}}{{%\n{picture}}}");
        match beside.map(|start| self.tex.split_off(start)) {
            Some(words) => self.tex += &format!("\\swbeside{{{}}}{{{picture}}}\n\n", words.trim()),
            None => self.block(&format!("{{\\swattach{picture}}}")),
        }
        Ok(())
    }

    /// Opens the image's description. One on the web is followed by its address, as a link is.
    fn image(&mut self, url: CowStr<'a>, place: Option<Place>) -> Result<(), Fault> {
        self.paragraph = None;
        let Some(reference) = Reference::read(&url, place)? else {
            self.links.push(Some(url));
            self.open("{");
            return Ok(());
        };
        self.links.push(None);
        let opening = match Image::find(&reference)? {
            Some(image) => format!("\\swimage{{{}}}{{", self.writer.images.add(image)?),
            None => format!("\\swnoimage{{{}}}{{", text::escape(&reference.path)),
        };
        self.open(&opening);
        Ok(())
    }

    fn enter(&mut self, container: Container) {
        if self.containers.len() < MAX_NESTING {
            self.line(&format!("\\begin{{{}}}\n", container.environment()));
        }
        self.containers.push(container);
    }

    fn leave(&mut self) {
        match self.containers.pop().filter(|_| self.containers.len() < MAX_NESTING) {
            Some(container) => self.block(&format!(r"\end{{{}}}", container.environment())),
            None => self.block(""),
        }
    }

    fn item(&mut self) {
        let number = match self.containers.last_mut() {
            Some(Container::Numbers { next }) => Some(std::mem::replace(next, *next + 1)),
            _ => None,
        };
        self.line(&match (number, self.containers.len() <= MAX_NESTING) {
            (Some(number), true) => format!(r"\item[{number}.] "),
            (None, true) => r"\item ".to_owned(),
            (Some(number), false) => format!(r"\par {number}.~"),
            (None, false) => r"\par --~".to_owned(),
        });
    }
}

impl Container {
    fn environment(&self) -> &'static str {
        if matches!(self, Container::Quote) { "quote" } else { "swlist" }
    }
}
