//! Writes files into a folder without ever replacing someone's work. A blank sheet that has been
//! filled in is no longer ours, so the folder keeps a digest of each file as it was written.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use crate::fault::{Fault, Faults};
use crate::files::{digest, write_atomically};

const LEDGER: &str = ".showwork-variants";
const MAX_REPORTED: usize = 5;

/// A path relative to some folder, with `/` between its parts, and what the file holds.
pub type File = (String, Vec<u8>);

/// Writes all the files, or none if any would replace something that is not as we left it.
pub fn write_all(folder: &Path, files: &[File]) -> Result<(), Faults> {
    let old = fs::read_to_string(folder.join(LEDGER)).unwrap_or_default();
    let entries = old.lines().filter_map(|line| line.split_once(' '));
    let mut known: Vec<(&str, String)> =
        entries.map(|(digest, path)| (path, digest.to_owned())).collect();
    known.extend(files.iter().map(|(path, bytes)| (path.as_str(), digest(bytes))));
    let latest: BTreeMap<&str, String> = known.iter().cloned().collect();
    known.sort();
    known.dedup();

    let is_foreign = |path: &&str| {
        let target = folder.join(path);
        let is_ours = |bytes: Vec<u8>| known.binary_search(&(path, digest(&bytes))).is_ok();
        target
            .symlink_metadata()
            .is_ok_and(|found| !found.is_file() || !fs::read(&target).is_ok_and(is_ours))
    };
    let foreign = files.iter().map(|(path, _)| path.as_str()).filter(is_foreign).take(MAX_REPORTED);
    Faults::collect(foreign.map(|path| {
        let fault = Fault::new(format!(
            "{} is not as showwork left it, so nothing was written",
            folder.join(path).display()
        ));
        Err::<(), _>(fault.hint("move it away, or name another folder"))
    }))?;

    // With both digests on record, a run that is stopped halfway can be run again.
    record(folder, known.iter().map(|(path, digest)| (path, digest)))?;
    files.iter().try_for_each(|(path, bytes)| write_atomically(&folder.join(path), bytes))?;
    Ok(record(folder, latest.iter())?)
}

fn record<'a>(
    folder: &Path,
    entries: impl Iterator<Item = (&'a &'a str, &'a String)>,
) -> Result<(), Fault> {
    let lines: String = entries.map(|(path, digest)| format!("{digest} {path}\n")).collect();
    write_atomically(&folder.join(LEDGER), lines.as_bytes())
}
