//! An elimination as a matrix and a list of moves, for the page's script to play.

use serde::{Deserialize, Serialize};
use tera::context;

use super::{element_as_text, maths};
use crate::fault::Fault;
use crate::render::Engine;

/// What a `stepper` fence holds of an [`Elimination`](crate::methods::elimination::Elimination).
#[derive(Deserialize)]
struct Fence {
    /// The p of GF(p).
    field: Option<u64>,
    /// Any other field, as a script takes it.
    other_field: Option<String>,
    #[serde(default)]
    subtracts_by_adding: bool,
    names: Vec<String>,
    elimination: Elimination,
}

#[derive(Deserialize)]
struct Elimination {
    start: Vec<Vec<Cell>>,
    pivots: Vec<Pivot>,
}

#[derive(Deserialize)]
struct Pivot {
    row: u16,
    column: u16,
    swap: Option<Swap>,
    operations: Vec<Operation>,
}

#[derive(Deserialize)]
struct Swap {
    with: u16,
    rows: [Vec<Cell>; 2],
}

#[derive(Deserialize)]
struct Operation {
    row: u16,
    factor: Cell,
    after: Vec<Cell>,
}

/// A whole number, or else an element in TeX.
#[derive(Clone, Deserialize, Serialize)]
#[serde(untagged)]
enum Cell {
    Number(i64),
    Tex(String),
}

impl Cell {
    fn text(&self) -> String {
        match self {
            Cell::Number(n @ 0..) => n.to_string(),
            Cell::Number(n) => format!("−{}", n.unsigned_abs()),
            Cell::Tex(tex) => element_as_text(tex),
        }
    }
}

fn texts(row: &[Cell]) -> Vec<String> {
    row.iter().map(Cell::text).collect()
}

#[derive(Serialize)]
#[serde(rename_all = "lowercase")]
enum Action {
    Swap,
    Scale,
    Clear,
}

/// Rows and columns count from 0.
#[derive(Serialize)]
struct Move {
    action: Action,
    pivot_row: u16,
    column: u16,
    /// The row that is scaled or cleared, or that the pivot's row is swapped with.
    row: u16,
    factor: Cell,
    /// The factor without its sign, and in brackets if it needs them before a row's name.
    size: String,
    is_negative: bool,
    /// Each row that changes, and its entries afterwards: `2: 0 1 7; 3: 0 0 4`.
    changes: String,
    rows: Vec<Changed>,
}

#[derive(Serialize)]
struct Changed {
    index: u16,
    entries: Vec<String>,
}

pub fn render(json: &str, engine: &Engine) -> Result<String, Fault> {
    let Fence { field, other_field, subtracts_by_adding, names, elimination } =
        serde_json::from_str(json).map_err(|error| {
            Fault::new(format!("this stepper cannot be read: {error}"))
                .hint("the `stepper` filter writes these; embed a problem to get one")
        })?;
    let name = |tex: &String| maths::inline(tex).map(|name| name.html.clone());
    let names = names.iter().map(name).collect::<Result<Vec<_>, _>>().map_err(|bad| bad.fault)?;
    let start: Vec<Vec<String>> = elimination.start.iter().map(|row| texts(row)).collect();
    let moves: Vec<Move> = elimination.pivots.iter().flat_map(moves).collect();
    let later = moves.iter().flat_map(|own| &own.rows).flat_map(|row| &row.entries);
    let widest = start.iter().flatten().chain(later).map(|entry| entry.chars().count()).max();
    let digits = field.map(|p| p.saturating_sub(1).to_string().len()).or(widest);
    let values = context! { field, other_field, subtracts_by_adding, digits, names, start, moves };
    engine.render("stepper.html", &values)
}

fn moves(pivot: &Pivot) -> impl Iterator<Item = Move> {
    let changed = |index, entries: &[Cell]| Changed { index, entries: texts(entries) };
    let step = |action, row, factor: Cell, rows: Vec<Changed>| {
        let text = factor.text();
        let (size, is_negative) = (text.trim_start_matches('−'), text.starts_with('−'));
        let size = match size {
            _ if size.contains(['+', '/']) => format!("({size})"),
            _ => size.to_owned(),
        };
        let changes = rows.iter().map(|row| format!("{}: {}", row.index, row.entries.join(" ")));
        let changes = changes.collect::<Vec<_>>().join("; ");
        let (pivot_row, column) = (pivot.row, pivot.column);
        Move { action, pivot_row, column, row, factor, size, is_negative, changes, rows }
    };
    let swap = pivot.swap.iter().map(move |Swap { with, rows: [upper, lower] }| {
        step(
            Action::Swap,
            *with,
            Cell::Number(1),
            vec![changed(pivot.row, upper), changed(*with, lower)],
        )
    });
    swap.chain(pivot.operations.iter().map(move |Operation { row, factor, after }| {
        let action = if *row == pivot.row { Action::Scale } else { Action::Clear };
        step(action, *row, factor.clone(), vec![changed(*row, after)])
    }))
}
