//! TOML text to a [`Table`], with hints for what word processors and habits do to it.

use std::sync::Arc;

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::{Node, Table};
use crate::fault::{At, Fault, Place, Source};

pub fn parse(source: &Arc<Source>) -> Result<Table, Fault> {
    let document = DeTable::parse(&source.text).map_err(|error| explain(source, &error))?;
    let first_key = document.get_ref().keys().map(Spanned::span).min_by_key(|span| span.start);
    table(document.into_inner(), Place::new(source, first_key.unwrap_or(0..0)))
}

fn table(entries: DeTable, place: Place) -> Result<Table, Fault> {
    let entry = |(key, value): (Spanned<toml::de::DeString>, _)| {
        let key_place = Place::new(&place.source, key.span());
        Ok((At::new(key.into_inner().into_owned(), &key_place), node(value, &place.source)?))
    };
    let entries = entries.into_iter().map(entry).collect::<Result<_, Fault>>()?;
    Ok(Table { entries, place })
}

fn node(value: Spanned<DeValue>, source: &Arc<Source>) -> Result<At<Node>, Fault> {
    let place = Place::new(source, value.span());
    let value = match value.into_inner() {
        DeValue::String(text) => Node::Text(text.into_owned()),
        DeValue::Integer(n) => match i64::from_str_radix(n.as_str(), n.radix()) {
            Ok(n) => Node::Integer(n.into()),
            Err(_) => {
                let fault =
                    place.fault("this number is over the limit: numbers must be below 2^63");
                return Err(fault.hint("the largest prime allowed is 9223372036854775783; reduce any other value mod p"));
            }
        },
        DeValue::Float(decimal) => Node::Decimal(decimal.as_str().to_owned()),
        DeValue::Boolean(flag) => Node::Bool(flag),
        DeValue::Datetime(_) => Node::Date,
        DeValue::Array(items) => {
            Node::List(items.into_iter().map(|item| node(item, source)).collect::<Result<_, _>>()?)
        }
        DeValue::Table(entries) => Node::Table(table(entries, place.clone())?),
    };
    Ok(At { value, place })
}

fn explain(source: &Arc<Source>, error: &toml::de::Error) -> Fault {
    let text = &source.text;
    let span = error.span().unwrap_or(0..0);
    let start = text.floor_char_boundary(span.start);
    let line_start = text[..start].rfind('\n').map_or(0, |at| at + 1);
    let line = text[line_start..].lines().next().unwrap_or_default();
    if let Some((offset, c, name)) = first_look_alike(line) {
        let plain: String = line
            .chars()
            .filter_map(|c| look_alike(c).map_or(Some(c), |(_, plain)| plain))
            .collect();
        let at = line_start + offset;
        return Place::new(source, at..at + c.len_utf8())
            .fault(format!("TOML cannot read {name}"))
            .hint(format!("retype it in a plain text editor: {}", plain.trim()));
    }
    let message = error.message();
    let hint = if message.contains("escape") || message.contains("unicode") {
        r"inside double quotes `\` starts an escape; put TeX in single quotes, as in '$\alpha$'"
    } else if line.trim_start().starts_with("```") {
        "this is a Markdown code fence, copied along with the spec; remove it and its closing line"
    } else if message.contains("duplicate") {
        "a key can be given only once; several parts are each headed `[[part]]`"
    } else if line.contains('(') && !line.contains(['"', '\'']) {
        r#"lists take square brackets, as in `[3, 7, 0]`, and text takes quotes, as in "GF(11)""#
    } else {
        r#"each line is `key = value`; text needs quotes, as in "DHACK" or "_", and lists need commas"#
    };
    Place::new(source, span).fault(format!("this is not valid TOML: {message}")).hint(hint)
}

/// The first look-alike outside a closed string; inside one it is harmless.
fn first_look_alike(line: &str) -> Option<(usize, char, &'static str)> {
    let mut skip_to = 0;
    for (offset, c) in line.char_indices() {
        if offset < skip_to {
            continue;
        }
        if let Some((name, _)) = look_alike(c) {
            return Some((offset, c, name));
        }
        match c {
            '#' => break,
            '"' | '\'' => skip_to = line[offset + 1..].find(c).map_or(0, |end| offset + end + 2),
            _ => {}
        }
    }
    None
}

/// What to call the character, and what was meant.
fn look_alike(c: char) -> Option<(&'static str, Option<char>)> {
    Some(match c {
        '“' | '”' | '„' => ("curly quotes", Some('"')),
        '‘' | '’' => ("curly quotes", Some('\'')),
        '−' | '–' | '—' => ("a typographic dash", Some('-')),
        '\u{a0}' | '\u{2007}' | '\u{202f}' | '\u{3000}' => ("a non-breaking space", Some(' ')),
        '\u{200b}' | '\u{feff}' => ("an invisible character (a zero-width space or BOM)", None),
        '！'..='～' => ("a full-width character", char::from_u32(u32::from(c) - 0xfee0)),
        _ => return None,
    })
}
