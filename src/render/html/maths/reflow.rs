//! Lets a display break across lines, which no browser does to one `<math>`.
//!
//! It is cut into several, inside boxes that wrap. The boxes nest, so a line breaks between
//! equations if it can, else before a relation, else before a sign, and only then within brackets.

use super::markup::Element;

/// The widths are in ems. A narrow phone has room for this much.
const PHONE: f64 = 17.5;
/// The most that may stand to the left of a column of relations, on a phone.
const LEFT_SIDE: f64 = 8.0;
/// What then fits beside it.
const RIGHT_SIDE: f64 = 10.0;
/// Terms stay together up to this, which makes for fewer boxes.
const TERMS: f64 = 5.0;
/// A formula this long is no display for a phone.
const MAX_BYTES: usize = 40_000;

#[derive(Clone, Copy)]
struct Atom<'a> {
    element: Element<'a>,
    width: f64,
    /// How good a place for a break it is, just before this.
    seam: Option<Seam>,
}

/// The best first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Seam {
    Gap,
    Relation,
    Term,
    InBrackets,
}

/// The two sides of a row of `aligned`.
type Row<'a> = [Vec<Atom<'a>>; 2];

/// `None` if the display is narrow enough as it is, or has no place to break.
pub fn reflowed(display: &str) -> Option<String> {
    let rows = rows(Element(display))?;
    let widest = |side: usize| rows.iter().map(|row| width(&row[side])).fold(0.0, f64::max);
    let has_seam = |atoms: &Vec<Atom>| atoms.iter().any(|atom| atom.seam.is_some());
    let is_one_piece = matches!(&rows[..], [[left, right]] if left.is_empty() && !has_seam(right));
    if widest(0) + widest(1) <= PHONE || is_one_piece {
        return None;
    }
    let is_stacked = widest(0) > LEFT_SIDE;
    let mut html = format!("<span class=\"lines{}\">", if is_stacked { " stacked" } else { "" });
    for [left, right] in &rows {
        html += "<span class=\"line\"><span class=\"left\">";
        set(left, &mut html);
        html += "</span><span class=\"right\">";
        set(right, &mut html);
        // The break is for a style sheet that does not know these boxes.
        html += "</span><br></span>";
    }
    Some(html + "</span>")
}

/// Whether a display that is in one piece may have to scroll on a phone.
pub fn is_wide(display: &str) -> bool {
    display.len() > MAX_BYTES || Element(display).width() > PHONE
}

/// `None` for a table that is not one column of aligned equations.
fn rows(display: Element) -> Option<Vec<Row>> {
    if display.0.len() > MAX_BYTES {
        return None;
    }
    let children = display.children();
    let is_aligned = |table: &Element| table.tag().starts_with(r#"mtable displaystyle="true""#);
    match &children[..] {
        [table] if is_aligned(table) => table.children().into_iter().map(row).collect(),
        _ if display.0.contains("<mtable") => None,
        _ => {
            let mut left = atoms(children);
            let first = left.iter().position(|atom| atom.seam == Some(Seam::Relation));
            let has_gap = left.iter().any(|atom| atom.seam == Some(Seam::Gap));
            let right = left.split_off(first.filter(|_| !has_gap).unwrap_or(0));
            Some(vec![[left, right]])
        }
    }
}

fn row(row: Element) -> Option<Row> {
    let side = |cell: &Element<'_>, class| cell.tag() == format!("mtd class=\"{class}\"");
    match row.children()[..] {
        [left] if side(&left, "r tight-right") => Some([atoms(left.children()), Vec::new()]),
        [left, right] if side(&left, "r tight-right") && side(&right, "l tight-left") => {
            Some([atoms(left.children()), atoms(right.children())])
        }
        _ => None,
    }
}

fn atoms(elements: Vec<Element>) -> Vec<Atom> {
    let (mut atoms, mut depth) = (Vec::<Atom>::new(), 0);
    for element in elements {
        let seam = atoms.last().and_then(|before| {
            let follows = before.element.sign();
            let is_gap = |atom: &Atom| atom.element.name() == "mspace" && atom.width >= 1.0;
            if is_gap(before) {
                // A gap that opens a line is its indent.
                return atoms.iter().any(|atom| !is_gap(atom)).then_some(Seam::Gap);
            }
            let is_bar = element.tag().ends_with(r#"class="row-bar""#);
            let parts =
                element.is_operation() || is_bar || follows == "," && element.name() != "mspace";
            match (element.is_relation(), parts, depth > 0) {
                _ if before.width == 0.0 => None,
                (true, _, false) => Some(Seam::Relation),
                (_, true, false) => Some(Seam::Term),
                (_, true, true) => Some(Seam::InBrackets),
                _ => ((follows, element.sign()) == (")", "(")).then_some(Seam::InBrackets),
            }
        });
        depth += match element.sign() {
            "(" | "[" | "{" => 1,
            ")" | "]" | "}" => -1,
            _ => 0,
        };
        atoms.push(Atom { element, width: element.width(), seam });
    }
    atoms
}

fn width(atoms: &[Atom]) -> f64 {
    atoms.iter().map(|atom| atom.width).sum()
}

fn set(atoms: &[Atom], html: &mut String) {
    let best = atoms.iter().skip(1).filter_map(|atom| atom.seam).min();
    let Some(best) = best.filter(|_| width(atoms) > RIGHT_SIDE) else {
        return whole(atoms, html);
    };
    *html += if best >= Seam::Term { "<span class=\"terms\">" } else { "<span>" };
    let mut pieces =
        atoms.chunk_by(|_, next| next.seam != Some(best)).map(<[Atom]>::len).peekable();
    let mut rest = atoms;
    while let Some(mut length) = pieces.next() {
        while let Some(more) = pieces.next_if(|more| width(&rest[..length + more]) <= TERMS) {
            length += more;
        }
        set(&rest[..length], html);
        rest = &rest[length..];
    }
    *html += "</span>";
}

fn whole(atoms: &[Atom], html: &mut String) {
    let Some((first, rest)) = atoms.split_first() else { return };
    *html += "<math displaystyle=\"true\">";
    // A sign that opens a formula would be taken for that of a number.
    match first.element.0.strip_prefix("<mo>").filter(|_| first.seam.is_some()) {
        Some(sign) => html.extend(["<mo form=\"infix\">", sign]),
        None => *html += first.element.0,
    }
    html.extend(rest.iter().map(|atom| atom.element.0));
    *html += "</math>";
}
