//! Reads macros from TeX definitions, a list of them, or a table of names and bodies.

use super::{Macro, argument, bracketed, parameters};
use crate::fault::{At, Fault, Place, printable};
use crate::notation::tex::{group, tokens};
use crate::spec::Node;

const USAGE: &str = "write definitions such as '\\newcommand{\\F}{\\mathbb{F}}', in single quotes; \
                     `\\renewcommand`, `\\def` and `\\DeclareMathOperator` work too";

pub fn definitions(node: &At<Node>) -> Result<Vec<Macro>, Fault> {
    match &node.value {
        Node::Text(text) => from_tex(text, &node.place),
        Node::List(items) => {
            Ok(items.iter().map(definitions).collect::<Result<Vec<_>, _>>()?.concat())
        }
        Node::Table(table) => {
            table.entries.iter().map(|(name, body)| from_entry(name, body)).collect()
        }
        _ => Err(node.fault("macros are TeX text").hint(USAGE)),
    }
}

fn from_entry(name: &At<String>, body: &At<Node>) -> Result<Macro, Fault> {
    let usage = r"write an entry such as GF = '\mathrm{GF}(#1)'";
    let Node::Text(text) = &body.value else {
        return Err(body.fault("the body of a macro is TeX text").hint(usage));
    };
    let bare = name.trim_start_matches('\\');
    if bare.is_empty() || !bare.bytes().all(|byte| byte.is_ascii_alphabetic()) {
        return Err(name.fault("the name of a macro is made of letters").hint(usage));
    }
    if group(&format!("{{{text}}}")).is_none_or(|(_, rest)| !rest.is_empty()) {
        return Err(body.fault("the braces in this macro do not match").hint(usage));
    }
    Ok(Macro {
        name: bare.to_owned(),
        arity: parameters(text).map(|(_, number)| number).max().unwrap_or(0),
        default: None,
        body: one_line(text),
        place: name.place.clone(),
    })
}

fn from_tex(written: &str, place: &Place) -> Result<Vec<Macro>, Fault> {
    let text = blank_comments(written);
    let (mut macros, mut rest) = (Vec::new(), text.trim_start());
    while !rest.is_empty() {
        let start = text.len() - rest.len();
        let line = written[start..].lines().next().unwrap_or_default();
        let place = place.within(written, start..start + line.len());
        let Some((new, after)) = definition(rest, &place) else {
            return Err(place.fault("this is not a macro definition that can be read").hint(USAGE));
        };
        if let Some((_, number)) = parameters(&new.body).find(|&(_, number)| number > new.arity) {
            let fault = place.fault(format!("`\\{}` has no argument #{number}", new.name));
            return Err(fault
                .hint(format!("declare it: `\\newcommand{{\\{}}}[{number}]{{...}}`", new.name)));
        }
        macros.push(new);
        rest = after.trim_start();
    }
    Ok(macros)
}

/// Turns comments into spaces, so that offsets still fit the text.
fn blank_comments(text: &str) -> String {
    let blank = |line: &str| match tokens(line).find(|token| token.text == "%") {
        Some(sign) => line[..sign.start].to_owned() + &" ".repeat(line.len() - sign.start),
        None => line.to_owned(),
    };
    text.split_inclusive('\n').map(blank).collect()
}

/// The definition that `tex` starts with, and what follows it.
fn definition<'a>(tex: &'a str, place: &Place) -> Option<(Macro, &'a str)> {
    let (command, rest) = argument(tex)?;
    let (star, rest) = rest.strip_prefix('*').map_or(("", rest), |rest| ("*", rest));
    let (name, mut rest) = argument(rest)?;
    let name = name.trim().strip_prefix('\\')?.to_owned();
    let (mut arity, mut default) = (0, None);
    match command {
        r"\newcommand" | r"\renewcommand" | r"\providecommand" => {
            if let Some((count, after)) = bracketed(rest) {
                arity = count.trim().parse().ok().filter(|&count| count <= 9)?;
                rest = after;
            }
            if let Some((value, after)) = bracketed(rest) {
                (default, rest) = (Some(one_line(value)), after);
            }
        }
        r"\def" => {
            while let Some(after) = rest.trim_start().strip_prefix(&format!("#{}", arity + 1)) {
                (arity, rest) = (arity + 1, after);
            }
        }
        r"\DeclareMathOperator" => {}
        _ => return None,
    }
    let (body, rest) = group(rest)?;
    let body = match command {
        r"\DeclareMathOperator" => format!(r"\operatorname{star}{{{}}}", one_line(body)),
        _ => one_line(body),
    };
    Some((Macro { name, arity, default, body, place: place.clone() }, rest))
}

/// Macros are expanded only inside maths, where `\ensuremath` does nothing and not all know it.
fn one_line(body: &str) -> String {
    let body = printable(&body.replace(['\n', '\r'], " "));
    body.replace(r"\ensuremath{", "{").replace(r"\xspace", "")
}
