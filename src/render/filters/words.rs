//! Filters for running text.

use tera::{Error, Kwargs, State, Tera, TeraResult, Value};

use super::{items, text, text_argument, texts};
use crate::fault::listed;
use crate::render::marks::{self, Medium, Scope};

pub fn register(tera: &mut Tera) {
    tera.register_filter("list", |value: &Value, kwargs: Kwargs, _: &State| -> TeraResult<_> {
        Ok(listed(texts(value)?, &text_argument(&kwargs, "last", "and")?))
    });
    tera.register_filter("maths", |value: &Value, _: Kwargs, _: &State| -> TeraResult<Vec<_>> {
        Ok(texts(value)?.iter().map(|tex| format!("${tex}$")).collect())
    });
    tera.register_filter("count", |value: &Value, kwargs: Kwargs, _: &State| -> TeraResult<_> {
        let (count, noun) = (text(value), kwargs.must_get::<&str>("of")?);
        let plural = text_argument(&kwargs, "plural", &format!("{noun}s"))?;
        Ok(format!("{count} {}", if count == "1" { noun } else { &plural }))
    });
    tera.register_filter("spelt", spelt);
    tera.register_filter("once", |text: &str, kwargs: Kwargs, _: &State| -> TeraResult<_> {
        let scope = match text_argument(&kwargs, "per", "document")?.as_str() {
            "document" => Scope::Document,
            "problem" => Scope::Problem,
            _ => return Err(Error::message(r#"`per` is "document" or "problem""#)),
        };
        Ok(marks::once(
            text,
            kwargs.must_get("topic")?,
            scope,
            &text_argument(&kwargs, "otherwise", "")?,
        ))
    });
    tera.register_filter("only", |text: &str, kwargs: Kwargs, _: &State| {
        match kwargs.must_get("on")? {
            "screen" => Ok(marks::only(text, Medium::Screen)),
            "paper" => Ok(marks::only(text, Medium::Paper)),
            _ => Err(Error::message(r#"`on` is "screen" or "paper""#)),
        }
    });
    tera.register_filter("sentence", |words: &str, _: Kwargs, _: &State| {
        let mut letters = words.trim().chars();
        letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect::<String>()
    });
    tera.register_filter("text", |value: &Value, _: Kwargs, _: &State| escape(&text(value)));
}

/// The word for a list of values, from `[letter, value]` pairs; empty if one has no letter.
fn spelt(values: &Value, kwargs: Kwargs, _: &State) -> TeraResult<String> {
    let alphabet: Vec<Vec<Value>> = kwargs.must_get("alphabet")?;
    let letter = |value| alphabet.iter().find(|pair| pair.last() == Some(value))?.first()?.as_str();
    Ok(items(values)?.iter().map(letter).collect::<Option<String>>().unwrap_or_default())
}

/// Keeps a user's word from being read as Markdown or maths.
pub fn escape(word: &str) -> String {
    let mut escaped = String::new();
    for c in word.chars() {
        match c {
            '\\' | '`' | '*' | '_' | '[' | ']' | '<' | '>' | '#' | '|' | '$' | '&' | '~' | '!' => {
                escaped.extend(['\\', c]);
            }
            c if c.is_whitespace() => escaped.push(' '),
            c => escaped.push(c),
        }
    }
    escaped
}
