//! The zip file that Gradescope takes as an autograder.

use std::path::Path;

use super::bundle::{SET_FILE, bundle, salts};
pub use super::portable::Glibc;
use super::portable::obstacle;
use crate::check::class::Roster;
use crate::fault::{Fault, Faults};
use crate::files::{read_bytes, with_line_feeds, zipped};
use crate::problem::ProblemSet;
use crate::render::Templates;

const MAX_PROGRAM_BYTES: u64 = 1 << 30;
/// Beside [`SET_FILE`], where there is anything to put in them.
pub const ROSTER_FILE: &str = "roster.csv";
pub const TEMPLATES_FOLDER: &str = "templates";
const SETUP: &str = include_str!("gradescope/setup.sh");
const RUN: &str = include_str!("gradescope/run_autograder");
const OTHER_BUILD: &str = "unzip showwork's wheel for x86-64 Linux, and name the program in it with `--program`;\n\
    or on x86-64 Linux, build a static program with\n  \
    RUSTFLAGS='-C target-feature=+crt-static' cargo build --release --target x86_64-unknown-linux-gnu\n\
    and name it with `--program target/x86_64-unknown-linux-gnu/release/showwork`";

/// `options` are the words for `showwork grade` that need no quoting in a shell.
pub fn pack(
    set: &ProblemSet,
    roster: Option<&Roster>,
    templates: &Templates,
    program: &Path,
    glibc: Glibc,
    options: &[String],
) -> Result<Vec<u8>, Faults> {
    let binary = read_bytes(program, MAX_PROGRAM_BYTES)?;
    if let Some(obstacle) = obstacle(&binary, glibc) {
        let message =
            format!("{} cannot start on Gradescope's image: it {obstacle}", program.display());
        return Err(Fault::new(message).hint(OTHER_BUILD).into());
    }
    let [setup, run] = [SETUP, RUN].map(with_line_feeds);
    let run = run.replace("@SET@", SET_FILE).replace("@OPTIONS@", &options.join(" "));
    let mut specs = bundle(set, |spec| Ok(spec.source.text.clone()))?;
    specs.extend(salts(set));
    specs.extend(roster.map(|roster| (ROSTER_FILE.to_owned(), roster.as_csv())));
    for (path, _) in Templates::built_in().filter(|(path, _)| path.starts_with("feedback/")) {
        let own = templates.overriding(&path).map(|own| own.text.clone().into_bytes());
        specs.extend(own.map(|own| (format!("{TEMPLATES_FOLDER}/{path}"), own)));
    }
    let programs =
        [("setup.sh", setup.as_bytes()), ("run_autograder", run.as_bytes()), ("showwork", &binary)];
    let programs = programs.into_iter().map(|(name, bytes)| (name, bytes, 0o755));
    let entries =
        programs.chain(specs.iter().map(|(name, bytes)| (name.as_str(), &bytes[..], 0o644)));
    Ok(zipped(entries)?)
}
