//! Lets a display break across lines, which no browser does to one `<math>`.
//!
//! It is cut into several, inside boxes that wrap. The boxes nest, so a line breaks between
//! equations if it can, else before a relation, else before a sign, and only then within brackets.

use super::markup::{Element, Kind};

/// The widths are in ems. A narrow phone has room for this much.
const PHONE: f64 = 17.5;
/// The most that may stand to the left of a column of relations, on a phone.
const LEFT_SIDE: f64 = 8.0;
/// What then fits beside it.
const RIGHT_SIDE: f64 = 10.0;
/// Terms stay together up to this, which makes for fewer boxes.
const TERMS: f64 = 5.0;
/// A formula this long is no display for a phone.
const MAX_ELEMENTS: usize = 2500;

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

/// In a box that scrolls if it must, and can then be reached by the keyboard.
pub fn boxed(display: Element) -> String {
    let mut html = String::with_capacity(64 * display.size());
    match rows(display).filter(|rows| needs_lines(rows)) {
        Some(rows) => {
            html += "<span class=\"display\">";
            lines(&rows, &mut html);
        }
        None => {
            let stop = if display.width() > PHONE { " tabindex=\"0\"" } else { "" };
            html.extend(["<span class=\"display\"", stop, ">"]);
            display.write(&mut html);
        }
    }
    html + "</span>"
}

fn widest(rows: &[Row], side: usize) -> f64 {
    rows.iter().map(|row| width(&row[side])).fold(0.0, f64::max)
}

/// Not if the display is narrow enough as it is, or has no place to break.
fn needs_lines(rows: &[Row]) -> bool {
    let has_seam = |atoms: &Vec<Atom>| atoms.iter().any(|atom| atom.seam.is_some());
    let is_one_piece = matches!(rows, [[left, right]] if left.is_empty() && !has_seam(right));
    widest(rows, 0) + widest(rows, 1) > PHONE && !is_one_piece
}

fn lines(rows: &[Row], html: &mut String) {
    let stacked = if widest(rows, 0) > LEFT_SIDE { " stacked" } else { "" };
    html.extend(["<span class=\"lines", stacked, "\">"]);
    for [left, right] in rows {
        *html += "<span class=\"line\"><span class=\"left\">";
        set(left, html);
        *html += "</span><span class=\"right\">";
        set(right, html);
        // The break is for a style sheet that does not know these boxes.
        *html += "</span><br></span>";
    }
    *html += "</span>";
}

/// `None` for a table that is not one column of aligned equations.
fn rows(display: Element) -> Option<Vec<Row>> {
    let is_aligned = |table: &Element| table.tag().starts_with(r#"<mtable displaystyle="true""#);
    match &Vec::from_iter(display.children().take(2))[..] {
        _ if display.size() > MAX_ELEMENTS => None,
        [table] if is_aligned(table) => table.children().map(row).collect(),
        _ if display.has_table() => None,
        _ => {
            let mut left = atoms(display);
            let first = left.iter().position(|atom| atom.seam == Some(Seam::Relation));
            let has_gap = left.iter().any(|atom| atom.seam == Some(Seam::Gap));
            let right = left.split_off(first.filter(|_| !has_gap).unwrap_or(0));
            Some(vec![[left, right]])
        }
    }
}

fn row(row: Element) -> Option<Row> {
    let mut cells = row.children();
    let left = cells.next().filter(|cell| cell.tag() == r#"<mtd class="r tight-right">"#)?;
    match (cells.next(), cells.next()) {
        (None, _) => Some([atoms(left), Vec::new()]),
        (Some(right), None) if right.tag() == r#"<mtd class="l tight-left">"# => {
            Some([atoms(left), atoms(right)])
        }
        _ => None,
    }
}

/// Those that stand directly in `parent`.
fn atoms(parent: Element) -> Vec<Atom> {
    let (mut atoms, mut depth) = (Vec::<Atom>::with_capacity(parent.size()), 0);
    for element in parent.children() {
        let seam = atoms.last().and_then(|before| {
            let (follows, kind) = (before.element.sign(), element.kind());
            let is_gap = |atom: &Atom| atom.element.kind() == Kind::Space && atom.width >= 1.0;
            if is_gap(before) {
                // A gap that opens a line is its indent.
                return atoms.iter().any(|atom| !is_gap(atom)).then_some(Seam::Gap);
            }
            let parts = matches!(kind, Kind::Operation | Kind::RowBar)
                || follows == "," && kind != Kind::Space;
            match (kind == Kind::Relation, parts, depth > 0) {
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
    match first.element.tag() == "<mo>" && first.seam.is_some() {
        true => html.extend(["<mo form=\"infix\">", first.element.sign(), "</mo>"]),
        false => first.element.write(html),
    }
    rest.iter().for_each(|atom| atom.element.write(html));
    *html += "</math>";
}
