//! math-core's output as a tree, in which each element is [polished](super::polish) and measured.

use std::borrow::Cow;

use super::bars;
use super::polish::{self, MARK, Mark};

/// Its elements in order, the first of which is the `<math>`.
pub struct Tree<'a>(Vec<Node<'a>>);

struct Node<'a> {
    kind: Kind,
    /// The opening tag, with its brackets.
    tag: Cow<'a, str>,
    /// Only an element without children has any.
    text: &'a str,
    markup: Markup<'a>,
    /// How many nodes it makes up, with those inside it.
    size: usize,
    /// Roughly, in ems.
    width: f64,
}

enum Markup<'a> {
    Whole(&'a str),
    /// Its tag or something inside it has changed, and only this is left to copy.
    Closer(&'a str),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Relation,
    /// A sign between two terms or factors.
    Operation,
    /// Any other `<mo>`.
    Sign,
    RowBar,
    Space,
    Table,
    Other,
}

/// An element and all that is inside it.
#[derive(Clone, Copy)]
pub struct Element<'t>(&'t [Node<'t>]);

/// An element whose end has not been reached.
struct Open {
    index: usize,
    start: usize,
    marks: Vec<Mark>,
    is_changed: bool,
}

impl<'a> Tree<'a> {
    pub fn new(mathml: &'a str, marks: &[Mark]) -> Tree<'a> {
        let (mut nodes, mut open) = (Vec::with_capacity(mathml.len() / 12), Vec::<Open>::new());
        let bytes = mathml.as_bytes();
        // Pieces are too short for `str::find` to pay its way.
        let next = |from: usize, sign: u8| {
            bytes[from..].iter().position(|&byte| byte == sign).map_or(bytes.len(), |at| from + at)
        };
        let mut at = 0;
        while at + 1 < bytes.len() {
            let (start, rest) = (at, &mathml[at..]);
            let tag = &mathml[start..bytes.len().min(next(start, b'>') + 1)];
            at = next(start + tag.len(), b'<');
            let text = &mathml[start + tag.len()..at];
            let mut is_changed = true;
            if let Some(mark) = mark_in(tag, text, marks) {
                open.last_mut().into_iter().for_each(|parent| parent.marks.push(mark));
                at += "</mtext>".len();
            } else if rest.starts_with(bars::BAR) && bars::ends_row(&mathml[..start]) {
                let (tag, text, markup) = ("".into(), bars::WORDS, Markup::Whole(bars::DRAWN));
                nodes.push(Node { kind: Kind::RowBar, tag, text, markup, size: 1, width: 0.85 });
                at = start + bars::BAR.len();
            } else {
                let is_closer = tag.starts_with("</");
                if !is_closer {
                    open.push(Open {
                        index: nodes.len(),
                        start,
                        marks: Vec::new(),
                        is_changed: false,
                    });
                    let (kind, markup) = (Kind::Other, Markup::Closer(""));
                    nodes.push(Node { kind, tag: tag.into(), text, markup, size: 1, width: 0.0 });
                }
                let Some(own) = open.pop_if(|_| is_closer || tag.ends_with("/>")) else { continue };
                let whole = &mathml[own.start..start + tag.len()];
                is_changed =
                    close(&mut nodes[own.index..], own, whole, if is_closer { tag } else { "" });
            }
            open.last_mut().into_iter().for_each(|parent| parent.is_changed |= is_changed);
        }
        Tree(nodes)
    }

    pub fn root(&self) -> Element<'_> {
        Element(&self.0)
    }
}

fn mark_in(tag: &str, text: &str, marks: &[Mark]) -> Option<Mark> {
    let index = text.strip_prefix(MARK).filter(|_| tag == "<mtext>")?;
    marks.get(index.parse::<usize>().ok()?).copied()
}

/// Finishes the first of `nodes`, and says whether it differs from `whole`.
fn close<'a>(nodes: &mut [Node<'a>], open: Open, whole: &'a str, closer: &'a str) -> bool {
    nodes[0].size = nodes.len();
    (nodes[0].kind, nodes[0].width) = Element(nodes).measure();
    let node = &mut nodes[0];
    let polished = polish::tag(&node.tag, node.text, &open.marks);
    let is_changed = open.is_changed || polished.is_some();
    node.markup = if is_changed { Markup::Closer(closer) } else { Markup::Whole(whole) };
    if let Some(tag) = polished {
        node.tag = tag.into();
    }
    is_changed
}

impl<'t> Element<'t> {
    pub fn kind(self) -> Kind {
        self.0[0].kind
    }

    /// With its brackets.
    pub fn tag(self) -> &'t str {
        &self.0[0].tag
    }

    /// Roughly, in ems.
    pub fn width(self) -> f64 {
        self.0[0].width
    }

    /// The operator that it is, or nothing.
    pub fn sign(self) -> &'t str {
        match self.kind() {
            Kind::Relation | Kind::Operation | Kind::Sign => self.0[0].text,
            _ => "",
        }
    }

    /// Whether it is a sign with no space after it, as that of a number is.
    pub fn is_unary(self) -> bool {
        self.tag().len() > "<mo>".len() && self.tag().contains(r#"rspace="0""#)
    }

    /// How many elements it makes up, with those inside it.
    pub fn size(self) -> usize {
        self.0.len()
    }

    pub fn has_table(self) -> bool {
        self.0.iter().any(|node| node.kind == Kind::Table)
    }

    /// The characters of each element in it, still escaped.
    pub fn texts(self) -> impl Iterator<Item = &'t str> {
        self.0.iter().map(|node| node.text)
    }

    pub fn children(self) -> impl Iterator<Item = Element<'t>> {
        let mut rest = &self.0[1..];
        std::iter::from_fn(move || {
            let child;
            (child, rest) = rest.split_at(rest.first()?.size);
            Some(Element(child))
        })
    }

    pub fn write(self, html: &mut String) {
        match &self.0[0] {
            Node { markup: Markup::Whole(whole), .. } => *html += whole,
            Node { markup: Markup::Closer(closer), tag, text, .. } => {
                html.extend([tag, *text]);
                self.children().for_each(|child| child.write(html));
                *html += closer;
            }
        }
    }

    fn measure(self) -> (Kind, f64) {
        let (tag, text) = (self.tag(), self.0[0].text);
        let name = &tag.as_bytes()[1..];
        let end = name.iter().position(|byte| !byte.is_ascii_alphabetic()).unwrap_or(name.len());
        let mut widths = self.children().map(Element::width);
        let width = match &name[..end] {
            b"mo" => return self.measure_sign(),
            b"mn" | b"mtext" => 0.5 * text.chars().count() as f64,
            b"mi" => 0.6 * text.chars().count() as f64,
            b"mspace" => {
                let ems = tag.split_once("width=\"").and_then(|(_, rest)| rest.split_once("em"));
                return (Kind::Space, ems.and_then(|(ems, _)| ems.parse().ok()).unwrap_or(0.0));
            }
            b"msub" | b"msup" | b"msubsup" => {
                widths.next().unwrap_or(0.0) + 0.8 * widths.fold(0.0, f64::max)
            }
            b"mtd" => 1.0 + widths.sum::<f64>(),
            b"mtable" => return (Kind::Table, widths.fold(0.0, f64::max)),
            b"mfrac" | b"munder" | b"mover" | b"munderover" => widths.fold(0.0, f64::max),
            _ => widths.sum(),
        };
        (Kind::Other, width)
    }

    fn measure_sign(self) -> (Kind, f64) {
        match self.0[0].text {
            "(" | ")" | "," | "." => (Kind::Sign, 0.42),
            "=" | "≡" | "≢" | "≠" | "≤" | "≥" | "≈" | "⇒" | "⟹" | "&lt;" | "&gt;" => {
                (Kind::Relation, 1.35)
            }
            _ if self.is_unary() => (Kind::Sign, 0.8),
            "+" | "−" | "⋅" | "×" => (Kind::Operation, 1.2),
            _ => (Kind::Sign, 1.3),
        }
    }
}
