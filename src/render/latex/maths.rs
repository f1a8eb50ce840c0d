//! Formulas that stay inside the margins, and that can break across lines and pages.

use super::text::{self, BREAK};
use crate::notation::tex::{SHRINKABLE, column_widths, environment, rows, tokens, width};

/// A list narrower than this, in ems, is kept on one line.
const SHORT_LIST: f64 = 9.0;
/// The share of the line beyond which the estimate for an author's own TeX is not trusted.
const SURELY_FITS: f64 = 0.8;
/// A number of more digits may be broken. The product of two residues is shorter.
const LONGEST_NUMBER: usize = 40;
/// A display of this many rows is kept on one page.
const SHORT_DISPLAY: usize = 5;
/// A taller display must be able to break across pages.
const MAX_UNBROKEN_ROWS: usize = 16;
const MAX_COLUMNS: usize = 4;
/// In ems.
const COLUMN_GAP: f64 = 1.5;

pub fn inline(tex: &str, room: f64) -> String {
    let size = width(tex);
    if size <= SHORT_LIST {
        ["$", &text::in_maths(tex), "$"].concat()
    } else if has_piece_wider_than(room * SURELY_FITS, tex) {
        format!(r"\swfit{{${}$}}", text::in_maths(tex))
    } else {
        format!("${}$", breakable(tex))
    }
}

pub fn display(tex: &str, room: f64, authored: bool) -> String {
    let size = width(tex);
    let (name, body) = match environment(tex) {
        Some(("aligned", body, "")) if !body.starts_with('[') => ("align*", body),
        Some(("gathered", body, "")) if !body.starts_with('[') => ("gather*", body),
        _ => ("", tex),
    };
    let rows = rows(body);
    if let Some(columns) = in_columns(&rows, room).filter(|_| !authored) {
        return format!("\\begin{{align*}}\n{}\n\\end{{align*}}", keep_ends_together(&columns));
    }
    // These work only in a true display, and not in a box.
    let is_numbered = [r"\tag", r"\intertext"].iter().any(|command| tex.contains(command));
    let is_tall = rows.len() > MAX_UNBROKEN_ROWS;
    let trusted = if is_tall || (!authored && !name.is_empty()) { 1.02 } else { SURELY_FITS };
    let fits = size <= room * trusted && !(name.is_empty() && tex.contains(r"\begin"));
    if fits || is_numbered {
        let mut body = text::in_maths(body.trim());
        if !authored && body.contains(r"\qquad -") {
            // A cut list goes on with a negative number, which TeX would space as a subtraction.
            body = body.replace(r"\qquad -", r"\qquad {-}");
        }
        return match name {
            "" => format!(r"\[ {body} \]"),
            _ => format!("\\begin{{{name}}}\n{}\n\\end{{{name}}}", keep_ends_together(&body)),
        };
    }
    let rows: Vec<String> = rows.iter().map(|cells| cells.join(" ")).collect();
    let can_flow = rows.iter().all(|row| widest_piece(row) <= room * SURELY_FITS);
    if (size > room * SHRINKABLE && can_flow) || is_tall {
        let line = |row: &String| {
            format!(r"\swflow{{{}}}", inline(&format!(r"\displaystyle {row}"), room))
        };
        return rows.iter().map(line).collect::<Vec<_>>().join("\n");
    }
    format!(r"\[ \swfit{{$\displaystyle {}$}} \]", text::in_maths(tex))
}

/// Short values of a polynomial, several to a line. They do not depend on each other, as other rows do.
fn in_columns(rows: &[Vec<&str>], room: f64) -> Option<String> {
    let is_value = |row: &Vec<&str>| matches!(row[..], [left, _] if left.ends_with(')') && !left.contains([' ', 'x']));
    if rows.len() < 2 || !rows.iter().all(is_value) {
        return None;
    }
    let widest: f64 = column_widths(rows, |cell| width(cell)).iter().sum();
    let fitting = ((room / (widest + COLUMN_GAP)) as usize).min(MAX_COLUMNS);
    let per_line = (fitting > 1).then(|| rows.len().div_ceil(rows.len().div_ceil(fitting)))?;
    let lines: Vec<String> = rows.chunks(per_line).map(|line| line.concat().join(" & ")).collect();
    Some(lines.join(" \\\\\n"))
}

/// Forbids a page break that would leave the first row, the last, or the tail of a cut row alone.
fn keep_ends_together(body: &str) -> String {
    if body.contains(r"\begin") {
        return body.to_owned();
    }
    let lines: Vec<&str> = body.lines().collect();
    let is_cut = |index: usize| lines.get(index).is_some_and(|line| line.starts_with(r"&\qquad"));
    let bind = |(index, line): (usize, &&str)| {
        let is_at_end = index == 0 || index + 2 == lines.len();
        let precedes_tail = is_cut(index + 1) && !is_cut(index + 2);
        let binds = lines.len() <= SHORT_DISPLAY || is_at_end || precedes_tail;
        [*line, if binds && line.ends_with(r"\\") { "*" } else { "" }].concat()
    };
    lines.iter().enumerate().map(bind).collect::<Vec<_>>().join("\n")
}

/// Each place after which a line may end, and whether TeX needs telling.
fn break_points(tex: &str) -> Vec<(usize, bool)> {
    let (mut points, mut enclosed, mut digits, mut previous) = (Vec::new(), 0usize, 0, "");
    for token in tokens(tex) {
        match token.text {
            r"\left" | r"\begin" => enclosed += 1,
            r"\right" | r"\end" => enclosed = enclosed.saturating_sub(1),
            _ => {}
        }
        digits = if token.text.as_bytes()[0].is_ascii_digit() { digits + 1 } else { 0 };
        let is_script = matches!(std::mem::replace(&mut previous, token.text), "^" | "_");
        let next = tex[token.end()..].chars().next();
        match token.text {
            _ if token.braces > 0 || enclosed > 0 || is_script => {}
            "," | ";" => points.push((token.end(), true)),
            ")" if next == Some('(') => points.push((token.end(), true)),
            "+" | "-" | "=" | "<" | r"\equiv" | r"\cdot" | r"\le" | r"\ge" => {
                points.push((token.end(), false))
            }
            _ if digits >= LONGEST_NUMBER && next.is_some_and(|c| c.is_ascii_digit()) => {
                digits = LONGEST_NUMBER - 10;
                points.push((token.end(), true));
            }
            _ => {}
        }
    }
    points
}

/// The width of the longest stretch that cannot be broken.
pub fn widest_piece(tex: &str) -> f64 {
    let ends = break_points(tex).into_iter().map(|(end, _)| end).chain([tex.len()]);
    let mut start = 0;
    ends.map(|end| width(&tex[std::mem::replace(&mut start, end)..end])).fold(0.0, f64::max)
}

pub fn has_piece_wider_than(ems: f64, tex: &str) -> bool {
    width(tex) > ems && widest_piece(tex) > ems
}

fn breakable(tex: &str) -> String {
    let (mut broken, mut done) = (String::new(), 0);
    for (end, _) in break_points(tex).into_iter().filter(|&(_, needs_telling)| needs_telling) {
        let in_number = tex[..end].ends_with(|c: char| c.is_ascii_digit());
        broken.extend([&tex[done..end], if in_number { BREAK } else { r"\allowbreak " }]);
        done = tex.len() - tex[end..].trim_start().len();
    }
    text::in_maths(&(broken + &tex[done..]))
}
