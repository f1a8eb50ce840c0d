//! Finishes a tag of math-core's: applies marks, and turns the styles that it repeats on every cell
//! into classes.

/// Opens the text of a mark, which the index of the mark follows.
pub const MARK: &str = "\u{e000}";
const STYLE: &str = r#" style=""#;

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

/// `None` if it can stay as it is. `text` is what the element holds.
pub fn tag(tag: &str, text: &str, marks: &[Mark]) -> Option<String> {
    let (styled, glyph) = (split_at_style(tag), glyph_class(tag, text));
    if styled.is_none() && glyph.is_none() && marks.is_empty() {
        return None;
    }
    let (head, (styles, tail)) = styled.unwrap_or((tag.trim_end_matches('>'), ("", ">")));
    let mut polished = String::with_capacity(tag.len() + 32) + head;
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
    classes.extend(glyph);
    for mark in marks {
        match mark {
            Mark::Class(class) => classes.push(class),
            Mark::Span(columns) => polished += &format!(r#" columnspan="{columns}""#),
        }
    }
    add_attribute(&mut polished, " class=\"", &classes, " ");
    add_attribute(&mut polished, STYLE, &kept, ";");
    Some(polished + tail)
}

fn add_attribute(tag: &mut String, opener: &str, values: &[impl AsRef<str>], between: &str) {
    for (index, value) in values.iter().enumerate() {
        tag.extend([if index == 0 { opener } else { between }, value.as_ref()]);
    }
    *tag += if values.is_empty() { "" } else { "\"" };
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

/// What stands before a tag's style, the style, and what stands after it.
fn split_at_style(tag: &str) -> Option<(&str, (&str, &str))> {
    let mut spaces = tag.bytes().enumerate().filter(|&(_, byte)| byte == b' ');
    spaces.find_map(|(at, _)| Some((&tag[..at], tag[at..].strip_prefix(STYLE)?.split_once('"')?)))
}
