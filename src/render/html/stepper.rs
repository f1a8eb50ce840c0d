//! An elimination as a matrix and a list of moves, for the page's script to play.

use serde::{Deserialize, Serialize};

use super::{fill, maths};
use crate::fault::Fault;
use crate::render::Engine;

/// What a `stepper` fence holds of an [`Elimination`](crate::methods::elimination::Elimination).
#[derive(Deserialize)]
struct Fence {
    field: u64,
    names: Vec<String>,
    elimination: Elimination,
}

#[derive(Deserialize)]
struct Elimination {
    start: Vec<Vec<u64>>,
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
    rows: [Vec<u64>; 2],
}

#[derive(Deserialize)]
struct Operation {
    row: u16,
    factor: i64,
    after: Vec<u64>,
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
    factor: i64,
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
    let Fence { field, names, elimination } = serde_json::from_str(json).map_err(|error| {
        Fault::new(format!("this stepper cannot be read: {error}"))
            .hint("the `stepper` filter writes these; embed a problem to get one")
    })?;
    let name = |tex: &String| maths::inline(tex).map(|name| name.pieces.concat());
    let names = names.iter().map(name).collect::<Result<Vec<_>, _>>().map_err(|bad| bad.fault)?;
    let values = serde_json::json!({
        "field": field,
        "digits": field.saturating_sub(1).to_string().len(),
        "names": names,
        "start": elimination.start,
        "moves": elimination.pivots.iter().flat_map(moves).collect::<Vec<_>>(),
    });
    fill(engine, "stepper.html", &values)
}

fn moves(pivot: &Pivot) -> impl Iterator<Item = Move> {
    let changed = |index, entries: &[u64]| Changed {
        index,
        entries: entries.iter().map(u64::to_string).collect(),
    };
    let step = |action, row, factor, rows: Vec<Changed>| {
        let changes = rows.iter().map(|row| format!("{}: {}", row.index, row.entries.join(" ")));
        let changes = changes.collect::<Vec<_>>().join("; ");
        Move { action, pivot_row: pivot.row, column: pivot.column, row, factor, changes, rows }
    };
    let swap = pivot.swap.iter().map(move |Swap { with, rows: [upper, lower] }| {
        step(Action::Swap, *with, 1, vec![changed(pivot.row, upper), changed(*with, lower)])
    });
    swap.chain(pivot.operations.iter().map(move |Operation { row, factor, after }| {
        let action = if *row == pivot.row { Action::Scale } else { Action::Clear };
        step(action, *row, *factor, vec![changed(*row, after)])
    }))
}
