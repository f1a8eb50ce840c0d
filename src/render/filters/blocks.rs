//! Filters that make whole blocks: displays, matrices, tables and pictures. Each fits the `width`
//! of the page, in ems.

use serde::Deserialize;
use tera::{Error, Kwargs, Map, State, Tera, TeraResult, Value};

use super::table::{self, Table};
use super::{field, in_own_terms, items, one_line, texts};
use crate::algebra::Field;
use crate::notation::tex::{self, DivisionRound, SHRINKABLE};
use crate::picture::{Figure, Grid, MAX_GRID, Picture};
use crate::render::html::field_for_scripts;

/// The share of a line that a formula may fill and still sit in a sentence.
const INLINE_SHARE: f64 = 0.7;

pub fn register(tera: &mut Tera) {
    tera.register_filter("display", |lines: &str, _: Kwargs, state: &State| -> TeraResult<_> {
        let room = room(state)?;
        Ok(if lines.trim().is_empty() { String::new() } else { block(&tex::display(lines, room)) })
    });
    tera.register_filter("fits", |tex: &str, _: Kwargs, state: &State| -> TeraResult<_> {
        Ok(tex::width(tex) <= room(state)?)
    });
    tera.register_filter("fits_table", |rows: &Value, _: Kwargs, state: &State| -> TeraResult<_> {
        let rows: Vec<_> = items(rows)?.iter().map(texts).collect::<TeraResult<_>>()?;
        Ok(table::fits_as_words(&rows, room(state)?))
    });
    tera.register_filter("formula", formula);
    tera.register_filter("matrix", matrix);
    tera.register_filter("long_division", long_division);
    tera.register_filter("table", |lines: &str, kwargs: Kwargs, state: &State| -> TeraResult<_> {
        let flag = |name| kwargs.get(name).map(|flag| flag.unwrap_or(false));
        let lines = &in_own_terms(lines.to_owned());
        let table =
            if flag("transpose")? { Table::new(lines).transposed() } else { Table::new(lines) };
        Ok(table.markdown(room(state)?, if flag("left")? { ":--" } else { ":-:" }))
    });
    tera.register_filter("picture", picture);
    tera.register_filter("stepper", |elimination: &Value, kwargs: Kwargs, _: &State| {
        let names = kwargs.must_get::<Value>("names")?;
        let mut content = Map::default();
        content.extend([("names".into(), names), ("elimination".into(), elimination.clone())]);
        match Field::being_written().filter(|field| !field.is_prime()) {
            Some(field) => {
                content.insert(
                    "other_field".into(),
                    Value::from_serializable(&field_for_scripts(field)),
                );
                content.insert("subtracts_by_adding".into(), field.subtracts_by_adding().into());
            }
            None => _ = content.insert("field".into(), kwargs.must_get::<u64>("field")?.into()),
        }
        fence("stepper", &Value::from(content))
    });
    tera.register_function("blank_grid", |kwargs: Kwargs, _: &State| -> TeraResult<_> {
        let size = kwargs.must_get("size")?;
        let grid = (size <= MAX_GRID).then(|| Grid { size, marks: Vec::new(), lines: Vec::new() });
        Value::try_from_serializable(&grid.map(Picture::Grid))
    });
}

/// A component that sets a block must declare `@width` to pass it on.
fn room(state: &State) -> TeraResult<f64> {
    state.get("width")?.ok_or_else(|| Error::message("this component must declare `@width`"))
}

fn block(tex: &str) -> String {
    let has_fractions = Field::being_written().is_some_and(|field| !field.is_finite());
    let tex = if has_fractions { &tex::with_tall_brackets(tex) } else { tex };
    format!("\n\n$$\n{tex}\n$$\n\n")
}

/// Ends a sentence with a chain of equalities: in the line if it is short, else displayed.
fn formula(source: &str, _: Kwargs, state: &State) -> TeraResult<String> {
    let (chain, room) = (tex::chain(&one_line(source)), room(state)?);
    Ok(match tex::width(&chain) <= room * INLINE_SHARE {
        true => format!("${chain}$."),
        false => block(&tex::display(&format!("{chain}."), room)),
    })
}

fn fence(language: &str, data: &impl serde::Serialize) -> TeraResult<String> {
    let json = serde_json::to_string(data).map_err(Error::message)?;
    Ok(format!("\n\n```{language}\n{json}\n```\n\n"))
}

/// Nothing, when the array is too wide for the page: the template then says it another way.
fn array(tex: String, state: &State) -> TeraResult<String> {
    Ok(if tex::width(&tex) <= room(state)? * SHRINKABLE { block(&tex) } else { String::new() })
}

fn matrix(rows: &Value, kwargs: Kwargs, state: &State) -> TeraResult<String> {
    let rows = items(rows)?.iter().map(texts).collect::<TeraResult<_>>()?;
    let pivots: Vec<usize> = kwargs.get("pivots")?.unwrap_or_default();
    array(tex::matrix(rows, &pivots), state)
}

fn long_division(division: &Value, _: Kwargs, state: &State) -> TeraResult<String> {
    let list = |value, name| texts(field(value, name)?);
    let round = |round| {
        Ok(DivisionRound {
            degree: field(round, "degree")?.as_u64().unwrap_or_default() as usize,
            product: list(round, "signed.product")?,
            difference: list(round, "signed.difference")?,
        })
    };
    let rounds: Vec<_> =
        items(field(division, "rounds")?)?.iter().map(round).collect::<TeraResult<_>>()?;
    let [dividend, divisor, quotient] =
        ["signed.dividend", "signed.divisor", "signed.quotient"].map(|name| list(division, name));
    array(tex::long_division(&dividend?, &divisor?, &quotient?, &rounds), state)
}

/// Nothing, for a picture that was too large to draw.
fn picture(picture: &Value, kwargs: Kwargs, _: &State) -> TeraResult<String> {
    if picture.is_none() {
        return Ok(String::new());
    }
    let json = serde_json::to_value(picture).map_err(Error::message)?;
    let figure = Figure {
        picture: Picture::deserialize(json).map_err(Error::message)?,
        alt: one_line(kwargs.must_get("alt")?),
        labels: kwargs.get::<Value>("labels")?.as_ref().map_or(Ok(Vec::new()), texts)?,
    };
    fence("picture", &figure)
}
