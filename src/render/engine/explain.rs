//! Tera's errors as faults, at the place where the user wrote the mistake.

use std::ops::Range;

use tera::ErrorKind;

use super::Sources;
use super::tag_lines::hide_tag_lines;
use crate::fault::{At, Fault, Place, suggestion};

const SYNTAX_HINT: &str = "`<< name >>` prints a value and `<% ... %>` is a statement; \
                           for the sign << in maths write `\\ll`";

pub fn fault(error: &tera::Error, sources: &Sources, prose: Option<&At<String>>) -> Fault {
    let text_of = |file: &str| match sources.get(file) {
        Some(source) => Some(source.text.as_str()),
        None => prose.map(|prose| prose.as_str()),
    };
    let printed = error.to_string();
    let (message, found) = match error.kind() {
        ErrorKind::SyntaxError(report) | ErrorKind::RenderingError(report) => {
            (report.message(), Some((report.filename(), report.span().range.clone())))
        }
        // An unknown filter or component comes only as a printed report.
        _ => (printed.lines().next().unwrap_or_default(), reported_place(&printed, text_of)),
    };
    let place = found.and_then(|(file, span)| match sources.get(file) {
        Some(source) => Some(Place::new(source, span)),
        None => prose.map(|prose| prose.place.within(prose, span)),
    });
    // Tera names its usual delimiters, whichever are in use.
    let own = [("`}}`", "`>>`"), ("`{{`", "`<<`"), ("`%}`", "`%>`"), ("`{%`", "`<%`")];
    let message = message.trim_start_matches("error: ").to_owned();
    let message = own.iter().fold(message, |message, (usual, own)| message.replace(usual, own));
    let (message, hint) = match message.split_once(". Available") {
        Some((message, available)) => (message, unknown_name_hint(message, available)),
        None => (message.as_str(), SYNTAX_HINT.to_owned()),
    };
    let mut fault = Fault::new(format!("template error: {message}")).hint(hint);
    fault.place = place.or(prose.map(|prose| prose.place.clone()));
    fault
}

fn unknown_name_hint(message: &str, available: &str) -> String {
    let names: Vec<&str> = available.rsplit(": ").next().unwrap_or_default().split(", ").collect();
    match message.split('`').nth(1).unwrap_or_default() {
        "answers" => "a question cannot see the answers; hand one over with `given`, and print it from `handed`".to_owned(),
        typed => suggestion(typed, &names),
    }
}

/// Reads `--> file:line:column` back out of a report.
fn reported_place<'a, 'b>(
    report: &'a str,
    text_of: impl Fn(&str) -> Option<&'b str>,
) -> Option<(&'a str, Range<usize>)> {
    let mut fields = report.split_once("--> ")?.1.lines().next()?.rsplitn(3, ':');
    let mut number = || fields.next()?.parse::<usize>().ok()?.checked_sub(1);
    let (column, line) = (number()?, number()?);
    let file = fields.next()?;
    let compiled = hide_tag_lines(text_of(file)?);
    let line_start: usize = compiled.split_inclusive('\n').take(line).map(str::len).sum();
    let start = line_start + compiled[line_start..].char_indices().nth(column)?.0;
    Some((file, start..start + 1))
}
