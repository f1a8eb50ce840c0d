//! Several whole documents of one format as one, in which each starts a fresh sheet of paper.

use super::Format;

const BEGIN: &str = r"\begin{document}";
const END: &str = r"\end{document}";
const TITLE: &str = "/Title <";

/// Goes before the first LaTeX document, and defines `\swnext`, which puts every counter back.
pub(super) const TEX_OPENING: &str = r"\makeatletter
\begingroup\def\@elt#1{\global\csname c@#1\endcsname=\the\csname c@#1\endcsname\relax}%
\xdef\swnext{\cl@@ckpt}\endgroup\makeatother
";
/// A blank back, if the document ended on a front.
const TEX_PARTING: &str = r"
\clearpage\ifodd\value{page}\else\null\thispagestyle{empty}\clearpage\fi\swnext
";
const HTML_PARTING: &str = "\n\n<div style=\"break-before: right\"></div>\n\n";

/// A document, cut where another's body could be added.
pub struct Cut<'a> {
    /// Without the document's own title.
    pub head: String,
    pub body: &'a str,
    pub tail: &'a str,
}

/// `None` if a user's template has lost the marks that this looks for. A fragment is all body.
pub fn cut(text: &str, format: Format) -> Option<Cut<'_>> {
    let between = |open: &str, close| Some((text.find(open)? + open.len(), text.rfind(close)?));
    let (start, end) = match format {
        Format::Html => between("<main>", "</main>")?,
        Format::Latex | Format::Pdf => between(BEGIN, END).unwrap_or((0, text.len())),
        _ => (0, text.len()),
    };
    let (head, body, tail) = (&text[..start], text.get(start..end)?, &text[end..]);
    let head = match format {
        Format::Html => emptied(head, "<title>", '<'),
        _ => emptied(head, TITLE, '>'),
    };
    Some(Cut { head, body, tail })
}

/// What goes before the first body, and between any two.
pub fn seams(format: Format) -> [&'static str; 2] {
    match format {
        Format::Latex | Format::Pdf => [TEX_OPENING, TEX_PARTING],
        _ => ["", HTML_PARTING],
    }
}

/// The title in a LaTeX document's preamble, as a PDF holds it.
pub(super) fn pdf_title(tex: &str) -> Option<Vec<u8>> {
    let (digits, _) = tex.split_once(TITLE)?.1.split_once('>')?;
    let byte = |at| u8::from_str_radix(digits.get(at..at + 2)?, 16).ok();
    (0..digits.len()).step_by(2).map(byte).collect()
}

/// Without what stands between each `open` and the next `close`.
fn emptied(text: &str, open: &str, close: char) -> String {
    let mut pieces = text.split(open);
    let first = pieces.next().unwrap_or_default();
    let rest = pieces.map(|piece| &piece[piece.find(close).unwrap_or(0)..]);
    [first].into_iter().chain(rest).collect::<Vec<_>>().join(open)
}
