//! Running whichever TeX engine the user has, in a folder of its own.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use crate::fault::Fault;
use crate::files::{Scratch, uninterrupted};
use crate::render::Output;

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
pub const SOURCE: &str = "document.tex";

pub struct TexEngine {
    pub name: &'static str,
    program: PathBuf,
    flags: &'static [&'static str],
}

pub enum Typeset {
    Done { pdf: Vec<u8>, log: String },
    Failed { log: String },
    TimedOut,
}

impl TexEngine {
    pub fn find() -> Result<TexEngine, Fault> {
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

    pub fn typeset(&self, source: &Output, limit: Duration) -> io::Result<Typeset> {
        let folder = Scratch::within(&std::env::temp_dir(), "showwork-")?;
        let file = |extension: &str| folder.path().join("document").with_extension(extension);
        let stderr = uninterrupted(|| {
            fs::write(file("tex"), [REPEATABLE.as_bytes(), &source.bytes].concat())?;
            for image in &source.attachments {
                fs::write(folder.path().join(&image.path), &image.bytes)?;
            }
            File::create(file("stderr"))
        })?;
        let Some(status) = self.run(folder.path(), stderr, limit)? else {
            return Ok(Typeset::TimedOut);
        };
        let log = ["log", "stderr"].map(|name| fs::read(file(name)).unwrap_or_default()).concat();
        let log = String::from_utf8_lossy(&log).into_owned();
        Ok(match fs::read(file("pdf")) {
            Ok(pdf) if status.success() => Typeset::Done { pdf, log },
            _ => Typeset::Failed { log },
        })
    }

    /// `None` when the time ran out.
    fn run(&self, folder: &Path, stderr: File, limit: Duration) -> io::Result<Option<ExitStatus>> {
        let mut all = running();
        let child = Command::new(&self.program)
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
        let (id, start) = (child.id(), Instant::now());
        all.insert(id, child);
        drop(all);
        loop {
            std::thread::sleep(POLL);
            let mut all = running();
            let mut child = all.remove(&id).expect("only this thread takes it out");
            match child.try_wait()? {
                None if start.elapsed() < limit => drop(all.insert(id, child)),
                None => return child.kill().and_then(|()| child.wait()).map(|_| None),
                status => return Ok(status),
            }
        }
    }
}

/// Ends every engine that is running. No other starts or is heard from until the result is dropped.
pub fn stop_engines() -> impl Sized {
    let mut all = running();
    for child in all.values_mut() {
        let _ = child.kill().and_then(|()| child.wait());
    }
    all
}

fn running() -> MutexGuard<'static, BTreeMap<u32, Child>> {
    static RUNNING: Mutex<BTreeMap<u32, Child>> = Mutex::new(BTreeMap::new());
    RUNNING.lock().unwrap_or_else(PoisonError::into_inner)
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
