//! What `verify` tells an author about their prose.

use pulldown_cmark::{Event, Tag, TagEnd};

use super::document::intro_of;
use super::events::{self, Item};
use super::html::Reference;
use super::latex::Image;
use super::{Markdown, WriteUp};
use crate::fault::{Fault, Faults};
use crate::notation::tex::tokens;
use crate::spec::Heading;

pub fn review_prose(write_up: &WriteUp) -> Faults {
    review_all(write_up.pieces().filter(|piece| piece.origin.is_some()))
}

pub fn review_intro(heading: &Heading) -> Faults {
    review_all(intro_of(heading).iter())
}

fn review_all<'a>(pieces: impl Iterator<Item = &'a Markdown>) -> Faults {
    let mut faults = Faults::default();
    for piece in pieces {
        let mut in_code = false;
        for (item, span) in faults.keep(events::parse(piece)).unwrap_or_default() {
            let locate = |fault, span| events::locate(fault, piece, span);
            match item {
                Item::Markup(Event::Start(Tag::CodeBlock(_))) => in_code = true,
                Item::Markup(Event::End(TagEnd::CodeBlock)) => in_code = false,
                Item::Markup(Event::Start(Tag::Image { dest_url, .. })) => {
                    let place = locate(Fault::new(""), span.clone()).place;
                    let found = Reference::read(&dest_url, place)
                        .and_then(|found| found.as_ref().map_or(Ok(()), review_image));
                    faults.keep(found.map_err(|fault| locate(fault, span)));
                }
                Item::Markup(Event::Text(_)) if !in_code => {
                    let text = &piece.text[span.clone()];
                    let is_command = |name: &str| {
                        name.starts_with('\\')
                            && name[1..].starts_with(|c: char| c.is_ascii_alphabetic())
                    };
                    for command in
                        tokens(text).filter(|token| is_command(token.text) && token.text != r"\end")
                    {
                        faults.push(locate(
                            stray_tex(command.text),
                            span.start + command.start..span.start + command.end(),
                        ));
                    }
                }
                _ => {}
            }
        }
    }
    faults
}

fn review_image(reference: &Reference) -> Result<(), Fault> {
    Image::find(reference)?.map(drop).ok_or_else(|| {
        let fault = Fault::new(
            "LaTeX cannot include this kind of image, so its description stands in for it",
        );
        fault.hint("put a PDF, PNG or JPEG of the same name beside it").warning()
    })
}

fn stray_tex(command: &str) -> Fault {
    Fault::new(format!("`{command}` is outside maths, and will be printed as it is typed"))
        .hint(r"put maths between `$` signs; elsewhere use Markdown, `\emph`, `\textbf`, `itemize` or `enumerate`")
        .warning()
}
