//! Finishes math-core's output: applies marks, turns the styles that it repeats on every cell into
//! classes, and cuts a long inline formula, which no browser would break across lines.

use super::Formula;

/// Opens the text of a mark, which the index of the mark follows.
pub const MARK: char = '\u{e000}';

/// Each relation or sign that a line may end with, and the characters that must come before it.
const BREAKS: &[(&str, usize)] = &[("=≡≢≠≤≥≈→←⇒⟹", 4), ("+−⋅×", 10), (",;", 12)];

/// No more characters than this would be lonely on the next line.
const SHORTEST_TAIL: usize = 4;

const CLASSES: &[(&str, &str)] = &[
    ("text-align: right", "r"),
    ("text-align: left", "l"),
    ("justify-items: end", ""),
    ("justify-items: start", ""),
    ("padding-right: 0", "tight-right"),
    ("padding-left: 0", "tight-left"),
    ("border-right: 0.05em solid currentcolor", "rule-right"),
];

/// Something that TeX could not tell math-core about a group or a cell.
#[derive(Clone, Copy)]
pub enum Mark {
    Class(&'static str),
    /// The number of columns that a cell covers.
    Span(usize),
}

enum Piece<'a> {
    /// With its brackets, and its marks.
    Open(&'a str, Vec<Mark>),
    Close(&'a str),
    Empty(&'a str),
    Text(&'a str),
}

impl Piece<'_> {
    fn characters(&self) -> usize {
        if let Piece::Text(text) = self { text.chars().count() } else { 0 }
    }
}

pub fn finish(mathml: &str, marks: &[Mark], breakable: bool) -> Formula {
    let all = pieces(mathml, marks);
    let mut formula = Formula { pieces: Vec::new(), text: String::new() };
    let (mut element, mut depth, mut length) = (String::with_capacity(mathml.len()), 0, 0);
    let mut remaining: usize = all.iter().map(Piece::characters).sum();
    for (index, piece) in all.iter().enumerate() {
        match piece {
            Piece::Open(tag, marks) => {
                open_tag(tag, marks, &mut element);
                depth += 1;
            }
            Piece::Close(tag) => {
                element += tag;
                depth -= 1;
            }
            Piece::Empty(tag) => element += tag,
            Piece::Text(text) => {
                element += text;
                formula.text += text;
                length += piece.characters();
                remaining -= piece.characters();
            }
        }
        if breakable && depth == 1 && remaining > SHORTEST_TAIL && ends_line(&all[..=index], length)
        {
            formula.pieces.push(std::mem::replace(&mut element, "<math>".to_owned()) + "</math>");
            length = 0;
        }
    }
    formula.pieces.push(element);
    if formula.text.contains('&') {
        formula.text = formula.text.replace("&lt;", "<").replace("&gt;", ">").replace("&amp;", "&");
    }
    formula
}

fn ends_line(so_far: &[Piece], length: usize) -> bool {
    let [.., Piece::Open(tag, _), Piece::Text(sign), Piece::Close("</mo>")] = so_far else {
        return false;
    };
    let is_unary = tag.contains(r#"rspace="0""#);
    !is_unary && BREAKS.iter().any(|&(signs, least)| length > least && signs.contains(sign))
}

/// Cuts at each tag, and moves each mark to the element that holds it.
fn pieces<'a>(mut mathml: &'a str, marks: &[Mark]) -> Vec<Piece<'a>> {
    let (mut pieces, mut open) = (Vec::<Piece>::new(), Vec::<usize>::new());
    while !mathml.is_empty() {
        if let Some((mark, rest)) = leading_mark(mathml, marks) {
            if let Some(Piece::Open(_, own)) = open.last().map(|&index| &mut pieces[index]) {
                own.push(mark);
            }
            mathml = rest;
            continue;
        }
        // Pieces are too short for `str::find` to pay its way.
        let find = |sign| mathml.bytes().position(|byte| byte == sign);
        let end = if mathml.starts_with('<') { find(b'>').map(|end| end + 1) } else { find(b'<') };
        let (piece, rest) = mathml.split_at(end.unwrap_or(mathml.len()));
        let piece = match piece.as_bytes() {
            [b'<', b'/', ..] => {
                open.pop();
                Piece::Close(piece)
            }
            [b'<', .., b'/', b'>'] => Piece::Empty(piece),
            [b'<', ..] => {
                open.push(pieces.len());
                Piece::Open(piece, Vec::new())
            }
            _ => {
                if let Some(Piece::Open(tag, own)) = pieces.last_mut() {
                    own.extend(glyph_class(tag, piece).map(Mark::Class));
                }
                Piece::Text(piece)
            }
        };
        pieces.push(piece);
        mathml = rest;
    }
    pieces
}

/// Characters that a browser, left to itself, would set in the wrong place.
fn glyph_class(tag: &str, text: &str) -> Option<&'static str> {
    match text {
        "′" | "″" | "‴" | "⁗" => Some("prime"),
        "\u{20d7}" if tag.contains("false") => Some("vector"),
        "F" | "N" | "P" | "T" | "U" | "V" | "W" | "Y" | "f" if tag == "<mi>" => Some("leans"),
        _ => None,
    }
}

fn leading_mark<'a>(mathml: &'a str, marks: &[Mark]) -> Option<(Mark, &'a str)> {
    let (index, rest) =
        mathml.strip_prefix("<mtext>")?.strip_prefix(MARK)?.split_once("</mtext>")?;
    Some((*marks.get(index.parse::<usize>().ok()?)?, rest))
}

/// What stands before a tag's style, the style, and what stands after it.
fn split_at_style(tag: &str) -> Option<(&str, (&str, &str))> {
    let mut spaces = tag.bytes().enumerate().filter(|&(_, byte)| byte == b' ');
    spaces.find_map(|(at, _)| {
        Some((&tag[..at], tag[at..].strip_prefix(r#" style=""#)?.split_once('"')?))
    })
}

fn open_tag(tag: &str, marks: &[Mark], element: &mut String) {
    let styled = split_at_style(tag);
    if styled.is_none() && marks.is_empty() {
        return element.push_str(tag);
    }
    let (head, (styles, tail)) = styled.unwrap_or((tag.trim_end_matches('>'), ("", ">")));
    let (mut classes, mut kept) = (Vec::new(), Vec::new());
    for style in styles.split(';').filter(|style| !style.is_empty()) {
        if let Some(&(_, class)) = CLASSES.iter().find(|(known, _)| *known == style) {
            classes.extend((!class.is_empty()).then_some(class));
        } else if let Some(colour) = style.strip_prefix("color:") {
            // The style sheet lightens it on a dark page.
            classes.push("tinted");
            kept.push(format!("--tint:{colour}"));
        } else {
            kept.push(style.to_owned());
        }
    }
    element.push_str(head);
    for mark in marks {
        match mark {
            Mark::Class(class) => classes.push(class),
            Mark::Span(columns) => element.push_str(&format!(r#" columnspan="{columns}""#)),
        }
    }
    for (name, value) in [("class", classes.join(" ")), ("style", kept.join(";"))] {
        if !value.is_empty() {
            element.extend([" ", name, "=\"", &value, "\""]);
        }
    }
    element.push_str(tail);
}
