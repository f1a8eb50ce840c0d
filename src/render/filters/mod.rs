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
    match (value.as_str(), value.as_i64()) {
        (Some(text), _) => text.to_owned(),
        // Several times as quick as Tera's own way.
        (_, Some(number)) => number.to_string(),
        _ => value.to_string(),
    }
}

fn texts(value: &Value) -> TeraResult<Vec<String>> {
    Ok(items(value)?.iter().map(text).collect())
}

pub fn one_line(text: &str) -> String {
    let mut line = String::with_capacity(text.len());
    for word in text.split_whitespace() {
        line.extend([if line.is_empty() { "" } else { " " }, word]);
    }
    line
}

fn text_argument(kwargs: &Kwargs, name: &str, default: &str) -> TeraResult<String> {
    Ok(kwargs.get::<Value>(name)?.as_ref().map_or(default.to_owned(), text))
}

fn field<'a>(value: &'a Value, name: &'a str) -> TeraResult<&'a Value> {
    value.get_from_path(name).ok_or_else(|| Error::message(format!("this value has no `{name}`")))
}
