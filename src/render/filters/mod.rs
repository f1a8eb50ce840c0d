//! What templates can call. None of it holds a sentence.

mod blocks;
mod field;
mod maths;
mod table;
mod words;

use tera::{Error, Kwargs, Tera, TeraResult, Value};

pub use self::field::in_own_terms;
pub use words::escape;

pub fn register(tera: &mut Tera) {
    field::register(tera);
    maths::register(tera);
    blocks::register(tera);
    words::register(tera);
}

fn items(value: &Value) -> TeraResult<&[Value]> {
    value.as_array().ok_or_else(|| Error::message(format!("expected a list, not {}", value.name())))
}

/// A number or a piece of TeX as text.
fn text(value: &Value) -> String {
    value.as_str().map_or_else(|| value.to_string(), str::to_owned)
}

fn texts(value: &Value) -> TeraResult<Vec<String>> {
    Ok(items(value)?.iter().map(text).collect())
}

fn one_line(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

fn text_argument(kwargs: &Kwargs, name: &str, default: &str) -> TeraResult<String> {
    Ok(kwargs.get::<Value>(name)?.as_ref().map_or(default.to_owned(), text))
}

fn field<'a>(value: &'a Value, name: &'a str) -> TeraResult<&'a Value> {
    value.get_from_path(name).ok_or_else(|| Error::message(format!("this value has no `{name}`")))
}
