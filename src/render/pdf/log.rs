//! Why TeX failed, from its log.

use crate::fault::Fault;
use crate::notation::tex::tokens;
use crate::render::{Document, Markdown, WriteUp, events};

const SHOWN_LOG_LINES: usize = 8;

pub fn explain(engine: &str, log: &str, document: &Document) -> Fault {
    let lines: Vec<&str> = log.lines().filter(|line| !line.trim().is_empty()).collect();
    let first = lines.iter().position(|line| line.starts_with('!'));
    let report = &lines[first.unwrap_or(lines.len().saturating_sub(SHOWN_LOG_LINES))..];
    if let ["! Undefined control sequence.", context, ..] = report
        && let Some(command) = tokens(context).last()
        && let Some(fault) = unknown_command(command.text, document)
    {
        return fault;
    }
    // TeX ends its report with the source line, broken in two where it stopped.
    let length =
        report.iter().position(|line| line.starts_with("l.")).map_or(report.len(), |at| at + 2);
    let shown = report[..length.min(report.len()).min(SHOWN_LOG_LINES)].join("\n");
    let hint = match report.first() {
        Some(line) if line.contains("not found") => {
            "install the TeX package that has this file (on Debian or Ubuntu: texlive-latex-recommended, \
             texlive-pictures, and texlive-latex-extra for the exam class)"
        }
        _ => "the line numbers are those of the source that `--format latex` writes",
    };
    Fault::new(format!("{engine} could not typeset the document:\n{shown}")).hint(hint)
}

/// Points at the first place where the author typed the command.
fn unknown_command(command: &str, document: &Document) -> Option<Fault> {
    let mut pieces =
        document.intro.iter().chain(document.problems.iter().flat_map(WriteUp::pieces));
    pieces.find_map(|piece: &Markdown| {
        let used = tokens(&piece.text).find(|token| token.text == command)?;
        let fault = Fault::new(format!("LaTeX does not know the command `{command}`"))
            .hint("check its spelling, or define it in the set's `macros`");
        Some(events::locate(fault, piece, used.start..used.end()))
    })
}
