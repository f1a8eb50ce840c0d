//! Looking into MathML that [`super::polish`] has finished.

/// Measuring recurses, and what lies deeper than this is small.
const MAX_DEPTH: usize = 12;

/// One element, as text.
#[derive(Clone, Copy)]
pub struct Element<'a>(pub &'a str);

impl<'a> Element<'a> {
    /// Without its brackets.
    pub fn tag(self) -> &'a str {
        &self.0[1..self.0.bytes().position(|byte| byte == b'>').unwrap_or(1)]
    }

    pub fn name(self) -> &'a str {
        let tag = self.tag();
        &tag[..tag.bytes().position(|byte| byte == b' ' || byte == b'/').unwrap_or(tag.len())]
    }

    pub fn inside(self) -> &'a str {
        let end = self.0.bytes().rposition(|byte| byte == b'<').unwrap_or(0);
        self.0.get(self.tag().len() + 2..end).unwrap_or_default()
    }

    pub fn children(self) -> Vec<Element<'a>> {
        let inside = self.inside();
        let (mut children, mut depth, mut start) = (Vec::new(), 0, 0);
        let bytes = inside.as_bytes();
        for (open, close) in memchr::memchr_iter(b'<', bytes).zip(memchr::memchr_iter(b'>', bytes))
        {
            if depth == 0 {
                start = open;
            }
            depth += match (bytes[open + 1], bytes[close - 1]) {
                (b'/', _) => -1,
                (_, b'/') => 0,
                _ => 1,
            };
            if depth == 0 {
                children.extend(inside.get(start..=close).map(Element));
            }
        }
        children
    }

    /// The operator that it is, or nothing.
    pub fn sign(self) -> &'a str {
        if self.name() == "mo" { self.inside() } else { "" }
    }

    pub fn is_relation(self) -> bool {
        matches!(self.sign(), "=" | "≡" | "≢" | "≠" | "≤" | "≥" | "≈" | "⇒" | "⟹" | "&lt;" | "&gt;")
    }

    /// A sign between two terms or factors.
    pub fn is_operation(self) -> bool {
        matches!(self.sign(), "+" | "−" | "⋅" | "×") && !self.tag().contains(r#"rspace="0""#)
    }

    /// Roughly, in ems.
    pub fn width(self) -> f64 {
        self.width_within(MAX_DEPTH)
    }

    fn width_within(self, depth: usize) -> f64 {
        let widths = || self.children().into_iter().map(move |child| child.width_within(depth - 1));
        match self.name() {
            _ if depth == 0 => 1.0,
            "mo" if self.is_relation() => 1.35,
            "mo" if self.is_operation() => 1.2,
            "mo" if matches!(self.sign(), "(" | ")" | "," | ".") => 0.42,
            "mo" if self.tag().contains(r#"rspace="0""#) => 0.8,
            "mo" => 1.3,
            "mrow" if self.tag().ends_with(r#"class="row-bar""#) => 0.85,
            "mn" | "mtext" => 0.5 * self.inside().chars().count() as f64,
            "mi" => 0.6 * self.inside().chars().count() as f64,
            "mspace" => {
                let width = self.tag().split_once("width=\"").and_then(|(_, w)| w.split_once("em"));
                width.and_then(|(ems, _)| ems.parse().ok()).unwrap_or(0.0)
            }
            "msub" | "msup" | "msubsup" => {
                let mut widths = widths();
                widths.next().unwrap_or(0.0) + 0.8 * widths.fold(0.0, f64::max)
            }
            "mtd" => 1.0 + widths().sum::<f64>(),
            "mfrac" | "mtable" | "munder" | "mover" | "munderover" => widths().fold(0.0, f64::max),
            _ => widths().sum(),
        }
    }
}
