//! A system as a matrix: augmented, or as `A x = b`, with its columns in falling or rising order.

use crate::algebra::{Elem, Field, System};
use crate::answer::{Value, remark};
use crate::notation::read::labels::Label;
use crate::notation::read::rows::{self, Row};
use crate::notation::read::text::token::{Kind, Tokens, span_of};
use crate::notation::read::{Certainty, Parsed, Reading, Readings, Stop, chain};

pub const MAX_EQUATIONS: usize = 2000;

/// `None` if no line is a row of numbers.
pub fn read(tokens: Tokens, field: Field, namings: &[Vec<String>]) -> Option<Parsed<Readings>> {
    let unknowns = namings[0].len();
    let ends_line = |kind| {
        matches!(
            kind,
            Kind::Break | Kind::Pause | Kind::Stop | Kind::Equals | Kind::Colon | Kind::Prose(_)
        )
    };
    let (mut rows, mut column, mut header) = (Vec::<Row>::new(), Vec::new(), Vec::new());
    for line in tokens.split(|token| ends_line(token.kind)) {
        match rows::rows(line, field) {
            Some(found) if found.iter().all(|row| row.entries.len() == 1) => {
                column.extend(found.iter().map(|row| row.entries[0]).filter(|_| !rows.is_empty()));
            }
            Some(found) => rows.extend(found),
            None if header.len() < unknowns => header.extend(columns_named(line, namings)),
            None => {}
        }
    }
    rows.first()?;
    if column.len() == rows.len() && rows.iter().all(|row| row.entries.len() == unknowns) {
        rows.iter_mut().zip(column).for_each(|(row, side)| row.entries.push(side));
    }
    if let Some(row) = rows.iter().find(|row| row.entries.len() != unknowns + 1) {
        return Some(Err(Stop::at(&row.span, remark!("reading.not-a-row", length = unknowns + 1))));
    }
    if rows.len() > MAX_EQUATIONS {
        return Some(Err(Stop::at(
            &span_of(tokens),
            remark!("reading.equation-limit", limit = MAX_EQUATIONS),
        )));
    }
    let rows: Vec<Vec<Elem>> = rows.into_iter().map(|row| row.entries).collect();
    let is_whole = header.len() == unknowns && (0..unknowns).all(|column| header.contains(&column));
    let mut orders = if is_whole { vec![header] } else { usual_orders(namings) };
    // The likeliest has the constant term of Q, which is 1 in every row, where it belongs.
    let constant = namings.iter().flatten().position(|name| name == "a_0").map(|at| at % unknowns);
    orders.sort_by_cached_key(|order| {
        let column = order.iter().position(|&own| Some(own) == constant);
        rows.iter().filter(|row| column.is_some_and(|column| row[column] != Elem::ONE)).count()
            > rows.len() / 2
    });
    Some(Ok(in_orders(&rows, &orders)))
}

/// The system, if the typed columns are in each of these orders.
pub fn in_orders(rows: &[Vec<Elem>], orders: &[Vec<usize>]) -> Readings {
    let reading = |order: &Vec<usize>| {
        let moved = |row: &Vec<Elem>| {
            let mut moved = row.clone();
            order.iter().zip(row).for_each(|(&column, &entry)| moved[column] = entry);
            moved
        };
        let rows = rows.iter().map(moved).collect();
        Reading::from(Value::System(System { unknowns: order.len(), rows }))
    };
    Readings { all: orders.iter().map(reading).collect(), certainty: Certainty::AnyWillDo }
}

/// The columns of the unknowns that a line lists, if it holds nothing else.
fn columns_named(line: Tokens, namings: &[Vec<String>]) -> Vec<usize> {
    let line = chain::inside(line).unwrap_or(line);
    let cells = line.split(|token| matches!(token.kind, Kind::Comma | Kind::Bar));
    let names = cells.flat_map(|cell| cell.chunk_by(|_, next| next.kind != Kind::Word));
    let column = |name| namings.iter().find_map(|names| Label::of(name)?.among(names));
    names.map(column).collect::<Option<_>>().unwrap_or_default()
}

/// For each typed column, the problem's own: as given, with the powers rising, with only Q's
/// rising, and wholly reversed.
pub fn usual_orders(namings: &[Vec<String>]) -> Vec<Vec<usize>> {
    let count = namings[0].len();
    let in_q = namings.iter().flatten().filter(|name| name.starts_with("a_")).count();
    let (q, e) = (0..in_q, in_q..count);
    let mut orders = vec![
        (0..count).collect(),
        q.clone().rev().chain(e.clone().rev()).collect(),
        q.rev().chain(e).collect::<Vec<_>>(),
        (0..count).rev().collect(),
    ];
    orders.dedup();
    orders
}
