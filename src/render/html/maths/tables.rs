//! Environments. Rules, joined cells and `@{}` are taken out of the TeX and marked on the cells.

use std::ops::RangeInclusive;

use super::call::{Call, split};
use super::polish::Mark;
use super::rewrite::{Rewriter, take_tag};
use super::{BadTex, Tex};
use crate::notation::tex::tokens;

const MAX_COLUMNS: usize = 200;

#[derive(Default)]
struct Row {
    cells: Vec<Cell>,
    /// The columns, from 1, that a rule runs over.
    rules: Vec<(RangeInclusive<usize>, Stroke)>,
    tag: Option<String>,
}

#[derive(Clone, Default)]
struct Cell {
    tex: String,
    marks: Vec<Mark>,
}

#[derive(Clone, Copy, PartialEq)]
enum Stroke {
    Solid,
    Dashed,
}

/// An array's column specification.
#[derive(Default)]
struct Columns {
    /// What math-core can read of it.
    plain: String,
    count: usize,
    /// Each `@{..}`, with the number of columns before it.
    joins: Vec<(usize, String)>,
}

impl Rewriter {
    pub(super) fn table(&mut self, name: &str, body: &str) -> Tex<String> {
        let mut call = Call { name: r"\begin", rest: body };
        let is_placed = ["[t]", "[b]", "[c]"].iter().any(|place| body.starts_with(place));
        if is_placed || (name.ends_with("matrix*") && body.starts_with('[')) {
            call.option();
        }
        let (mut columns, mut size) = (Columns::default(), "");
        let name = match name.trim_end_matches('*') {
            name @ ("array" | "darray" | "subarray") => {
                columns.read(call.argument()?)?;
                name
            }
            "alignedat" => call.argument().map(|_pairs| "aligned")?,
            "smallmatrix" => {
                size = "small";
                "matrix"
            }
            name => name,
        };
        let mut rows = rows(call.rest)?;
        draw_rules(&mut rows, columns.count);
        columns.join(&mut rows);
        place_tags(&mut rows, name == "aligned");

        let mut tex = String::with_capacity(2 * body.len()) + r"\begin{" + name + "}";
        if columns.count > 0 {
            tex += &format!("{{{}}}", columns.plain);
        }
        for (index, row) in rows.into_iter().enumerate() {
            for (column, cell) in row.cells.into_iter().enumerate() {
                tex += match (index, column) {
                    (0, 0) => " ",
                    (_, 0) => r" \\ ",
                    _ => " & ",
                };
                // In `aligned`, as in TeX, a sign that opens the right-hand side is binary.
                if name == "aligned" && column % 2 == 1 && cell.tex.starts_with(['+', '-']) {
                    tex += "{}";
                }
                self.add_maths(&cell.tex, &mut tex)?;
                for mark in cell.marks {
                    tex += &self.mark(mark);
                }
            }
        }
        tex += &format!(r" \end{{{name}}}");
        Ok(match size {
            "" => tex,
            class => format!("{{{tex}{}}}", self.mark(Mark::Class(class))),
        })
    }
}

fn rows(body: &str) -> Tex<Vec<Row>> {
    let lines = split(body, |token| matches!(token, r"\\" | r"\cr")).into_iter().enumerate();
    lines.map(|(index, line)| row(line, index > 0)).collect()
}

fn row(line: &str, follows_break: bool) -> Tex<Row> {
    let mut call = Call { name: r"\cline", rest: line };
    let is_length = |text: &str| {
        let text = text.trim_start_matches(['[', '-', ' ']).split(']').next().unwrap_or_default();
        text.starts_with(|c: char| c.is_ascii_digit() || c == '.')
            && text.ends_with(char::is_alphabetic)
    };
    if follows_break && (call.star() || is_length(call.rest)) {
        call.option();
    }
    let mut rules = Vec::new();
    while let Some(first) = tokens(call.rest).next() {
        let command = first.text;
        let stroke = match command {
            r"\hline" | r"\cline" | r"\toprule" | r"\midrule" | r"\bottomrule" => Stroke::Solid,
            r"\hdashline" => Stroke::Dashed,
            _ => break,
        };
        call.rest = &call.rest[first.end()..];
        let columns = if command == r"\cline" { range(call.argument()?)? } else { 1..=usize::MAX };
        rules.push((columns, stroke));
    }
    let (line, tag) = take_tag(call.rest)?;
    let mut cells = Vec::new();
    split(&line, |token| token == "&").into_iter().try_for_each(|tex| add_cell(tex, &mut cells))?;
    Ok(Row { cells, rules, tag })
}

fn range(text: &str) -> Tex<RangeInclusive<usize>> {
    let (first, last) = text.split_once('-').unwrap_or((text, text));
    Ok(count(first, r"\cline")?..=count(last, r"\cline")?)
}

fn count(text: &str, command: &str) -> Tex<usize> {
    let count = text.trim().parse().ok().filter(|count| (1..=MAX_COLUMNS).contains(count));
    count.ok_or_else(|| {
        let hint = format!("columns are counted from 1 to {MAX_COLUMNS}");
        BadTex::new(command, format!("`{text}` is not a number of columns"), &hint)
    })
}

/// One cell, and a hidden one for each further column that it covers.
fn add_cell(tex: &str, cells: &mut Vec<Cell>) -> Tex<()> {
    // A last `\ ` needs its space.
    let tex = if tex.trim_end().ends_with('\\') { tex.trim_start() } else { tex.trim() };
    let name = r"\multicolumn";
    let Some(rest) = tex.strip_prefix(name) else {
        cells.push(Cell { tex: tex.to_owned(), marks: Vec::new() });
        return Ok(());
    };
    let mut call = Call { name, rest };
    let (span, column) = (count(call.argument()?, name)?, call.argument()?.trim());
    let alignment = match column.trim_matches('|') {
        "l" => "set-left",
        "r" => "set-right",
        _ => "set-centre",
    };
    let mut marks = vec![Mark::Span(span), Mark::Class(alignment)];
    marks.push(Mark::Class(if column.ends_with('|') { "rule-right" } else { "no-rule-right" }));
    marks.extend(column.starts_with('|').then_some(Mark::Class("rule-left")));
    cells.push(Cell { tex: call.argument()?.to_owned() + call.rest, marks });
    let covered = Cell { tex: String::new(), marks: vec![Mark::Class("covered")] };
    cells.extend(std::iter::repeat_n(covered, span - 1));
    Ok(())
}

/// Also drops the empty row that a last `\\` would open.
fn draw_rules(rows: &mut Vec<Row>, columns: usize) {
    let is_empty = |row: &mut Row| {
        row.tag.is_none() && matches!(&row.cells[..], [only] if only.tex.is_empty())
    };
    let below = if rows.len() > 1 { rows.pop_if(is_empty) } else { None };
    let width = rows.iter().map(|row| row.cells.len()).fold(columns, usize::max);
    let draw = |row: &mut Row, rules: Vec<(RangeInclusive<usize>, Stroke)>, side| {
        for (columns, stroke) in rules {
            row.cells.resize(width, Cell::default());
            for (cell, _) in row.cells.iter_mut().zip(1..).filter(|(_, n)| columns.contains(n)) {
                cell.marks.push(Mark::Class(side));
                cell.marks.extend((stroke == Stroke::Dashed).then_some(Mark::Class("dashed")));
            }
        }
    };
    for row in rows.iter_mut() {
        let rules = std::mem::take(&mut row.rules);
        draw(row, rules, "rule-above");
    }
    if let Some((last, below)) = rows.last_mut().zip(below) {
        draw(last, below.rules, "rule-below");
    }
}

/// Tags get a column of their own, where the environment has columns to give.
fn place_tags(rows: &mut [Row], has_columns: bool) {
    let width = rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
    for row in rows {
        let Some(tag) = row.tag.take() else { continue };
        if has_columns {
            row.cells.resize(width + 1, Cell::default());
        }
        if let Some(last) = row.cells.last_mut() {
            last.tex += &tag;
        }
    }
}

impl Columns {
    fn read(&mut self, specification: &str) -> Tex<()> {
        let mut call = Call { name: "array", rest: specification };
        while !call.rest.trim().is_empty() {
            match call.argument()? {
                "*" => {
                    let (times, each) = (count(call.argument()?, "*")?, call.argument()?);
                    (0..times).try_for_each(|_| self.read(each))?;
                }
                "@" | "!" => self.joins.push((self.count, call.argument()?.to_owned())),
                ">" | "<" => drop(call.argument()?),
                "p" | "m" | "b" => call.argument().and_then(|_width| self.read("l"))?,
                letter => {
                    self.plain += letter;
                    self.count += usize::from(!matches!(letter, "|" | ":"));
                }
            }
        }
        if self.plain.len() + self.joins.len() > 3 * MAX_COLUMNS || specification.trim().is_empty()
        {
            let message = format!("an array has from 1 to {MAX_COLUMNS} columns");
            return Err(BadTex::new("array", message, r"write `\begin{array}{rr|r}`"));
        }
        Ok(())
    }

    fn join(&self, rows: &mut [Row]) {
        for (before, between) in &self.joins {
            for row in rows.iter_mut() {
                if let Some(right) = row.cells.get_mut(*before) {
                    right.marks.push(Mark::Class("tight-left"));
                    right.tex = format!("{between} {}", right.tex);
                }
                if let Some(left) = before.checked_sub(1).and_then(|at| row.cells.get_mut(at)) {
                    left.marks.push(Mark::Class("tight-right"));
                    if *before == self.count {
                        left.tex += between;
                    }
                }
            }
        }
    }
}
