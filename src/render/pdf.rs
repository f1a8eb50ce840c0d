//! A document as PDF, from whichever TeX engine the user has.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus, Stdio};
use std::time::{Duration, Instant};

use super::{Document, Markdown, Output, Style, Templates, WriteUp, events, latex};
use crate::fault::{Fault, Faults};
use crate::notation::tex::tokens;

const TIME_LIMIT: Duration = Duration::from_secs(120);
const POLL: Duration = Duration::from_millis(10);
const TEX_FLAGS: &[&str] = &["-no-shell-escape", "-interaction=nonstopmode", "-halt-on-error"];
/// In order of preference.
const ENGINES: [(&str, &[&str]); 4] = [
    ("pdflatex", TEX_FLAGS),
    ("tectonic", &["--untrusted", "--keep-logs"]),
    ("xelatex", TEX_FLAGS),
    ("lualatex", TEX_FLAGS),
];
/// Leaves out the dates and the file id, which differ from run to run. It has no line break, so
/// that the log's line numbers are those of `--format latex`.
const REPEATABLE: &str = "\\ifdefined\\pdftrailerid\\pdftrailerid{}\\pdfinfoomitdate=1 \\fi\
                          \\ifdefined\\pdfvariable\\pdfvariable suppressoptionalinfo 608 \\fi";
const SOURCE: &str = "document.tex";
const SHOWN_LOG_LINES: usize = 8;

pub fn render(document: &Document, style: Style, templates: &Templates) -> Result<Vec<u8>, Faults> {
    let source = latex::to_typeset(document, style, Path::new(SOURCE), templates)?;
    let engine = TexEngine::find()?;
    let name = engine.name;
    let typeset = engine.typeset(&source, TIME_LIMIT);
    match typeset.map_err(|error| Fault::new(format!("cannot run {name}: {error}")))? {
        Typeset::Done(pdf) => Ok(pdf),
        Typeset::Failed { log } => Err(explain(name, &log, document).into()),
        Typeset::TimedOut => {
            Err(Fault::new(format!("{name} did not finish in {} seconds", TIME_LIMIT.as_secs()))
                .hint("write the source with `--format latex` and typeset it yourself")
                .into())
        }
    }
}

struct TexEngine {
    name: &'static str,
    program: PathBuf,
    flags: &'static [&'static str],
}

enum Typeset {
    Done(Vec<u8>),
    Failed { log: String },
    TimedOut,
}

impl TexEngine {
    fn find() -> Result<TexEngine, Fault> {
        let found = ENGINES.into_iter().find_map(|(name, flags)| {
            let program = std::path::absolute(which::which(name).ok()?).ok()?;
            Some(TexEngine { name, program, flags })
        });
        found.ok_or_else(|| {
            Fault::new(
                "a PDF needs pdflatex, tectonic, xelatex or lualatex, and none is on the path",
            )
            .hint(
                "install TeX Live (on Debian or Ubuntu: `apt install texlive-latex-recommended \
                     texlive-pictures lmodern`), MacTeX, MiKTeX or Tectonic;\n\
                     or use `--format html`: the HTML page prints well from a browser",
            )
        })
    }

    fn typeset(&self, source: &Output, limit: Duration) -> io::Result<Typeset> {
        let folder = tempfile::Builder::new().prefix("showwork-").tempdir()?;
        let file = |extension: &str| folder.path().join("document").with_extension(extension);
        fs::write(file("tex"), [REPEATABLE.as_bytes(), &source.bytes].concat())?;
        for image in &source.attachments {
            fs::write(folder.path().join(&image.path), &image.bytes)?;
        }
        let Some(status) = self.run(folder.path(), File::create(file("stderr"))?, limit)? else {
            return Ok(Typeset::TimedOut);
        };
        if status.success()
            && let Ok(pdf) = fs::read(file("pdf"))
        {
            return Ok(Typeset::Done(pdf));
        }
        let log = ["log", "stderr"].map(|name| fs::read(file(name)).unwrap_or_default()).concat();
        Ok(Typeset::Failed { log: String::from_utf8_lossy(&log).into_owned() })
    }

    /// `None` when the time ran out.
    fn run(&self, folder: &Path, stderr: File, limit: Duration) -> io::Result<Option<ExitStatus>> {
        let mut child = Command::new(&self.program)
            .args(self.flags)
            .arg(SOURCE)
            .current_dir(folder)
            .envs([("SOURCE_DATE_EPOCH", "0"), ("max_print_line", "1000")])
            // A second guard, where the engine heeds it, against a formula that names a file.
            .envs([("openin_any", "p"), ("openout_any", "p")])
            .stdin(Stdio::null())
            .stdout(Stdio::null())
            .stderr(stderr)
            .spawn()?;
        let start = Instant::now();
        while start.elapsed() < limit {
            if let Some(status) = child.try_wait()? {
                return Ok(Some(status));
            }
            std::thread::sleep(POLL);
        }
        child.kill()?;
        child.wait().map(|_| None)
    }
}

fn explain(engine: &str, log: &str, document: &Document) -> Fault {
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    #[ignore = "needs a TeX engine"]
    fn an_endless_document_is_stopped() {
        let source = Output { bytes: br"\def\a{\a}\a".into(), attachments: Vec::new() };
        let typeset = TexEngine::find().unwrap().typeset(&source, Duration::from_secs(1));
        assert!(matches!(typeset, Ok(Typeset::TimedOut)));
    }
}
