//! Lines of equations as one display that fits a given width.

use super::measure::width;
use super::scan::{split, tokens};
use super::sums::is_modular;

const INDENT: &str = r"\qquad ";
/// In ems.
const SHORT_PIECE: f64 = 6.0;

/// `a = b ≡ c`, as its first side and then each relation with the side after it.
struct Chain<'a> {
    first: &'a str,
    links: Vec<String>,
}

impl<'a> Chain<'a> {
    /// Leaves out each side that repeats the one before, so that a template can write every step
    /// and have only those that change something printed.
    fn new(tex: &'a str) -> Chain<'a> {
        let body = tex.trim().trim_end_matches([',', '.', ';']);
        let punctuation = &tex.trim()[body.len()..];
        let mut sides = split(body, |token| matches!(token, "=" | r"\equiv"));
        let whole = sides.len();
        let last = sides[whole - 1];
        sides.dedup_by_key(|(_, side)| *side);
        if sides.len() == 1 && whole > 1 && last.1 == "0" {
            // `0 ≡ 0` is an equation, and must not vanish.
            sides.push(last);
        }
        let mut links: Vec<String> =
            sides[1..].iter().map(|(relation, side)| [relation, " ", side].concat()).collect();
        match links.last_mut() {
            Some(last) => *last += punctuation,
            None if whole == 1 => return Chain { first: tex.trim(), links },
            None => {}
        }
        Chain { first: sides[0].1, links }
    }

    fn rest(&self) -> String {
        self.links.join(" ")
    }

    fn whole(&self) -> String {
        [self.first, " ", &self.rest()].concat().trim().to_owned()
    }
}

/// One chain of equalities, without the steps that change nothing.
pub fn chain(tex: &str) -> String {
    Chain::new(tex).whole()
}

/// Sets each line of `source` as a row, aligned at its first relation. Equations on one line are
/// separated by `\qquad`. A line that starts with a relation continues the line before.
pub fn display(source: &str, room: f64) -> String {
    let lines = logical_lines(source);
    let rows: Vec<Vec<Chain>> = lines
        .iter()
        // Quicker than finding nothing to split at.
        .map(|line| match line.contains(r"\qquad") {
            true => split(line, |token| token == r"\qquad"),
            false => vec![("", line.as_str())],
        })
        .map(|pieces| pieces.into_iter().map(|(_, piece)| Chain::new(piece)).collect())
        .collect();
    if let [only] = &rows[..] {
        let line = only.iter().map(Chain::whole).collect::<Vec<_>>().join(r" \qquad ");
        if width(&line) <= room {
            return line;
        }
    }
    let set = if rows.len() > 1 && rows.iter().any(|row| row.len() > 1) {
        rows.iter().flat_map(|row| flush_left(row, room)).collect()
    } else {
        aligned(&rows.into_iter().flatten().collect::<Vec<_>>(), room)
    };
    format!("\\begin{{aligned}}\n{}\n\\end{{aligned}}", set.join(" \\\\\n"))
}

/// Brackets of a fixed size, since `\left` and `\right` could not stand on different lines.
pub fn with_tall_brackets(tex: &str) -> String {
    let (mut open, mut tall) = (Vec::new(), Vec::new());
    for token in tokens(tex).filter(|token| token.braces == 0) {
        match token.text {
            "(" => open.push((token.start, false)),
            r"\frac" => open.iter_mut().for_each(|(_, holds_fraction)| *holds_fraction = true),
            ")" if let Some((start, true)) = open.pop() => {
                tall.extend([(start, r"\Bigl"), (token.start, r"\Bigr")]);
            }
            _ => {}
        }
    }
    tall.sort();
    let mut tex = tex.to_owned();
    tall.into_iter().rev().for_each(|(at, size)| tex.insert_str(at, size));
    tex
}

fn logical_lines(source: &str) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for line in source.lines().map(str::trim).filter(|line| !line.is_empty()) {
        let continues = ["=", r"\equiv", r"\qquad"].iter().any(|start| line.starts_with(start));
        match lines.last_mut() {
            Some(last) if continues => last.extend([" ", line]),
            Some(last) if line.starts_with([',', '.']) => *last += line,
            _ => lines.push(line.to_owned()),
        }
    }
    lines
}

fn aligned(chains: &[Chain], room: f64) -> Vec<String> {
    let left = chains.iter().map(|chain| width(chain.first)).fold(0.0, f64::max);
    let fitting = |chain: &Chain| Some(chain.rest()).filter(|rest| width(rest) <= room - left);
    let rests: Vec<Option<String>> = chains.iter().map(fitting).collect();
    let too_long = chains.iter().zip(&rests).filter(|(_, rest)| rest.is_none());
    let mut links = too_long.flat_map(|(chain, _)| &chain.links);
    // A long left side would squeeze every right side into a narrow column.
    if left > room || left > room * 0.18 && links.any(|link| left + width(link) > room) {
        return chains.iter().flat_map(|row| flush_left(std::slice::from_ref(row), room)).collect();
    }
    let mut set = Vec::new();
    for (chain, rest) in chains.iter().zip(rests) {
        // Sides of a long chain read best one under another.
        let lines = rest.map_or_else(|| fill(&chain.links, room - left, ""), |rest| vec![rest]);
        let lefts = std::iter::once(chain.first).chain(std::iter::repeat(""));
        let row = |(left, line): (&str, String)| [left, " &", &line].concat().trim().to_owned();
        set.extend(lefts.zip(lines).map(row));
    }
    set
}

fn flush_left(row: &[Chain], room: f64) -> Vec<String> {
    let mut pieces = Vec::new();
    for (index, chain) in row.iter().enumerate() {
        let gap = if index > 0 { r"\quad " } else { "" };
        if width(&chain.whole()) + width(INDENT) + width(gap) <= room {
            pieces.push(format!("{gap}{}", chain.whole()));
        } else {
            pieces.push(format!("{gap}{}", chain.first));
            pieces.extend(chain.links.iter().cloned());
        }
    }
    fill(&pieces, room, INDENT).iter().map(|line| format!("&{line}")).collect()
}

/// Packs pieces into lines, indenting all but the first, and cuts any piece that is too long.
fn fill(pieces: &[String], room: f64, indent: &str) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    let mut used = 0.0;
    for piece in pieces {
        let size = width(piece);
        match lines.last_mut() {
            Some(line) if used + size <= room => {
                *line += &format!(" {piece}");
                used += size;
            }
            last => {
                let lead = if last.is_some() { indent } else { "" };
                let piece = piece.trim_start_matches(r"\quad ");
                let cut = cut_evenly(piece, lead, room);
                // Only something short may share the last line of a piece that was cut.
                let last = cut.last().map_or(0.0, |line| width(line));
                used = if cut.len() > 1 { last.max(room - SHORT_PIECE) } else { last };
                lines.extend(cut);
            }
        }
    }
    lines
}

/// Cuts into as few lines as it can, without leaving only a scrap for the last.
fn cut_evenly(piece: &str, indent: &str, room: f64) -> Vec<String> {
    let fewest = cut_to_fit(piece, indent, room);
    let ends_in_scrap =
        fewest.len() > 1 && fewest.last().is_some_and(|last| width(last) < room * 0.3);
    let evener = ends_in_scrap.then(|| cut_to_fit(piece, indent, room * 0.8));
    evener.filter(|lines| lines.len() == fewest.len()).unwrap_or(fewest)
}

/// Cuts before a sign, a dot or a bracket, or after a comma: outside brackets where it can.
fn cut_to_fit(piece: &str, indent: &str, room: f64) -> Vec<String> {
    let mut lines = Vec::new();
    let (mut lead, mut start) = (indent.to_owned(), 0);
    let cuts = cut_points(piece);
    loop {
        let free = room - width(&lead);
        let mut best = None;
        let (mut used, mut from) = (0.0, start);
        for &(position, is_outermost) in cuts.iter().filter(|&&(position, _)| position > start) {
            used += width(&format!("{{}}{}", &piece[from..position]));
            from = position;
            if used > free && best.is_some() {
                break;
            }
            let keeps = matches!(best, Some((_, true, at)) if !is_outermost && at > free * 0.5);
            if !keeps || position == piece.len() {
                best = Some((position, is_outermost, used));
            }
        }
        let end = best.map_or(piece.len(), |(position, ..)| position);
        lines.push(format!("{lead}{}", piece[start..end].trim()));
        if end == piece.len() {
            return lines;
        }
        start = end;
        // `{}` makes a sign that opens a line a binary one, except in a list.
        let in_list = piece[..end].trim_end().ends_with(',');
        let is_binary = !in_list && !piece[end..].starts_with('(');
        // Where an element is itself a bracket, a line that opens with one reads as a new term.
        let opening = match is_binary {
            true => "{}",
            false if in_list || is_modular() => "",
            false => r"{}\cdot ",
        };
        lead = format!("{indent}{INDENT}{opening}");
    }
}

/// Each place to cut, and whether it is outside all brackets. The end counts as one.
fn cut_points(piece: &str) -> Vec<(usize, bool)> {
    let all: Vec<_> = tokens(piece).collect();
    let cuts = all.windows(2).filter(|pair| {
        let (before, token) = (pair[0].text, pair[1]);
        let follows_operand =
            !matches!(before, "(" | "=" | r"\equiv" | r"\mid" | r"\gets" | r"\qquad" | "^" | "_");
        token.braces == 0
            && (before == ","
                || (before, token.text) == (")", "(")
                || (follows_operand
                    && (token.is_sign() || matches!(token.text, r"\cdot" | r"\mid"))))
    });
    cuts.map(|pair| (pair[1].start, pair[1].parens == 0)).chain([(piece.len(), true)]).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_step_that_changes_nothing_is_dropped() {
        assert_eq!(chain(r"a_0 \equiv 5 = 5 \equiv 5."), r"a_0 \equiv 5.");
        assert_eq!(chain(r"P(1) = 7 + 8 = 15 \equiv 4"), r"P(1) = 7 + 8 = 15 \equiv 4");
        assert_eq!(chain(r"3 \equiv 3"), "3");
        assert_eq!(chain(r"0 \equiv 0"), r"0 \equiv 0");
    }

    #[test]
    fn long_lines_are_cut_to_the_width_and_lose_nothing() {
        let terms: Vec<String> = (2..14).map(|d| format!("9223372036854775783x^{{{d}}}")).collect();
        let line = format!(r"P(x) = 2({}) \equiv {}", terms.join(" - "), terms.join(" + "));
        let set = display(&line, 33.0);
        let rows: Vec<&str> = set.lines().filter(|row| row.contains('&')).collect();
        assert!(rows.iter().all(|row| width(row.trim_end_matches('\\')) <= 33.0), "{set}");
        let bare = |tex: &str| {
            tex.replace(r"\qquad", "").replace("{}", "").replace(r"\\", "").replace(['&', ' '], "")
        };
        assert_eq!(bare(&rows.concat()), bare(&line));
    }
}
