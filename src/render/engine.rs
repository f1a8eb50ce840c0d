//! Tera, set up for TeX, with its errors turned into faults at the right place.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::ops::Range;
use std::sync::Arc;

use tera::{Context, Delimiters, ErrorKind, Tera};

use super::filters;
use crate::fault::{At, Fault, Faults, Place, Source};

const MAX_OUTPUT_BYTES: usize = 64 << 20;
const SYNTAX_HINT: &str = "`<< name >>` prints a value and `<% ... %>` is a statement; \
                           for the sign << in maths write `\\ll`";

pub struct Engine {
    tera: Tera,
    sources: BTreeMap<String, Arc<Source>>,
}

impl Engine {
    pub(super) fn new(sources: BTreeMap<String, Arc<Source>>) -> Result<Engine, Faults> {
        let mut engine = Engine { tera: Tera::new(), sources };
        engine.tera.autoescape_on([".html"]);
        filters::register(&mut engine.tera);
        let templates =
            engine.sources.iter().map(|(name, source)| (name, hide_tag_lines(&source.text)));
        let delimited = engine.tera.set_delimiters(Delimiters {
            block_start: "<%".into(),
            block_end: "%>".into(),
            variable_start: "<<".into(),
            variable_end: ">>".into(),
            comment_start: "<#".into(),
            comment_end: "#>".into(),
        });
        match delimited.and_then(|()| engine.tera.add_raw_templates(templates)) {
            Ok(()) => Ok(engine),
            Err(error) => Err(engine.explain(&error, None).into()),
        }
    }

    pub fn render(&self, name: &str, context: &Context) -> Result<String, Fault> {
        let mut output = Bounded::default();
        let done = self.tera.render_to(name, context, &mut output);
        done.map(|()| output.text()).map_err(|error| self.explain(&error, None))
    }

    /// Fills in the values in an author's prose.
    pub fn render_prose(&self, prose: &At<String>, context: &Context) -> Result<String, Fault> {
        if !["<<", "<%", "<#"].iter().any(|opener| prose.contains(opener)) {
            return Ok(prose.value.clone());
        }
        let mut output = Bounded::default();
        let done = self.tera.render_str_to(&hide_tag_lines(prose), context, false, &mut output);
        done.map(|()| output.text()).map_err(|error| self.explain(&error, Some(prose)))
    }

    fn explain(&self, error: &tera::Error, prose: Option<&At<String>>) -> Fault {
        let text_of = |file: &str| match self.sources.get(file) {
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
        let place = found.and_then(|(file, span)| match self.sources.get(file) {
            Some(source) => Some(Place::new(source, span)),
            None => prose.map(|prose| prose.place.within(prose, span)),
        });
        let message = message.trim_start_matches("error: ");
        let (message, hint) = match message.split_once(". Available") {
            Some((message, available)) => (message, format!("available{available}")),
            None => (message, SYNTAX_HINT.to_owned()),
        };
        let mut fault = Fault::new(format!("template error: {message}")).hint(hint);
        fault.place = place.or(prose.map(|prose| prose.place.clone()));
        fault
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

/// Makes a line that holds only a statement, a comment or a component add no line of its own, by
/// moving its indent and its line break inside the tag. Nothing else moves, so Tera's byte offsets
/// still fit the file.
fn hide_tag_lines(text: &str) -> String {
    let hide = |line: &str| {
        let tag = line.trim();
        let is_tag = |open, close| {
            tag.len() >= 6 && tag.starts_with(open) && tag.find(close) == Some(tag.len() - 2)
        };
        let keeps_space = !tag.starts_with("<%-") && !tag.ends_with("-%>");
        let is_component = is_tag("<< <", ">>") && tag.ends_with("/> >>");
        if !(is_tag("<%", "%>") && keeps_space || is_tag("<#", "#>") || is_component) {
            return line.to_owned();
        }
        let (before, after) =
            (&line[..line.len() - line.trim_start().len()], &line[line.trim_end().len()..]);
        let (open, inside, close) = (&tag[..2], &tag[2..tag.len() - 2], &tag[tag.len() - 2..]);
        [open, before, inside, after, close].concat()
    };
    text.split_inclusive('\n').map(hide).collect()
}

#[derive(Default)]
struct Bounded(Vec<u8>);

impl Bounded {
    fn text(self) -> String {
        String::from_utf8(self.0)
            .unwrap_or_else(|bad| String::from_utf8_lossy(bad.as_bytes()).into())
    }
}

impl Write for Bounded {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.0.len() + bytes.len() > MAX_OUTPUT_BYTES {
            let limit = MAX_OUTPUT_BYTES >> 20;
            return Err(io::Error::other(format!("the output is over the limit of {limit} MiB")));
        }
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
