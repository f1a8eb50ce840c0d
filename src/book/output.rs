//! Puts a site into a folder. A list kept in the folder says which files there are ours: no other
//! is ever replaced or removed.

use std::collections::BTreeSet;
use std::fs;
use std::io;
use std::path::{Component, Path};

use rayon::prelude::*;

use super::site::Site;
use super::stored::Stored;
use crate::fault::Fault;
use crate::files::{Draft, identity, uninterrupted, write_atomically};

const MANIFEST: &str = ".showwork-site";
const MANIFEST_HEADER: &str = "# showwork made these files, and replaces them at each build.";
/// Where new files wait until all of them have been written.
const DRAFTS: &str = ".showwork-drafts";
/// An interrupt waits for this many to be written.
const FILES_AT_ONCE: usize = 32;
/// What a folder may hold and still count as empty: it has been made ready for publishing.
const PREPARATIONS: &[&str] =
    &[".git", ".gitignore", ".gitkeep", ".nojekyll", ".DS_Store", "CNAME", DRAFTS];

pub fn write(site: &Site, folder: &Path) -> Result<(), Fault> {
    refuse_holding_sources(site, folder)?;
    let failed = |error: io::Error| {
        Fault::new(format!("cannot write the site to {}: {error}", folder.display()))
            .hint("check that this names a folder that you can write to, with room")
    };
    fs::create_dir_all(folder).map_err(failed)?;
    // Two builds take turns, on systems that can lock a folder.
    let _turn = fs::File::open(folder).and_then(|handle| handle.lock().map(|()| handle));
    let old = match fs::read_to_string(folder.join(MANIFEST)) {
        Ok(manifest) if manifest.starts_with(MANIFEST_HEADER) => listed(&manifest),
        _ => refuse_foreign_folder(folder).map(|()| BTreeSet::new())?,
    };

    let (mut ours, mut changed) = (BTreeSet::new(), Vec::new());
    for (path, bytes) in site.files() {
        let target = folder.join(path);
        let is_foreign = !old.contains(path) && target.symlink_metadata().is_ok();
        if is_foreign && PREPARATIONS.contains(&path) {
            continue;
        }
        if is_foreign || target.is_dir() || is_diverted(folder, path) {
            return Err(Fault::new(format!("{} is in the way of the site", target.display()))
                .hint("showwork replaces only what it made; move this, or choose another `-o`"));
        }
        ours.insert(path.to_owned());
        if !fs::read(&target).is_ok_and(|present| present == *bytes.bytes()) {
            changed.push((path, bytes));
        }
    }

    let drafts = folder.join(DRAFTS);
    if drafts.symlink_metadata().is_ok() {
        fs::remove_dir_all(&drafts).map_err(failed)?;
    }
    let _draft = Draft::folder(&drafts).map_err(failed)?;
    let done = write_drafts(&drafts, &changed).map_err(failed).and_then(|()| {
        // Should this run be killed halfway, the next will know every file for ours.
        write_manifest(folder, old.union(&ours))?;
        let swap = || {
            move_in(&drafts, folder, &changed)?;
            old.difference(&ours).try_for_each(|stale| remove(folder, stale))
        };
        uninterrupted(swap).map_err(failed)?;
        write_manifest(folder, ours.iter())
    });
    done.and(fs::remove_dir_all(&drafts).map_err(failed))
}

fn refuse_holding_sources(site: &Site, folder: &Path) -> Result<(), Fault> {
    let root = identity(folder);
    match site.inputs.iter().find(|input| input.starts_with(&root)) {
        None => Ok(()),
        Some(_) => Err(Fault::new(format!("{} holds sources of the book", folder.display()))
            .hint("give the site a folder of its own, as in `-o site`")),
    }
}

fn refuse_foreign_folder(folder: &Path) -> Result<(), Fault> {
    let names = folder.read_dir().into_iter().flatten().flatten().map(|entry| entry.file_name());
    let is_foreign =
        |name: &String| !PREPARATIONS.contains(&name.as_str()) && !name.starts_with(".showwork-");
    match names.map(|name| name.to_string_lossy().into_owned()).filter(is_foreign).min() {
        None => Ok(()),
        Some(name) => {
            let folder = folder.display();
            Err(Fault::new(format!(
                "showwork did not make {folder}, and it is not empty: it holds {name}"
            ))
            .hint("give `-o` a new or empty folder"))
        }
    }
}

/// Leaves out any line that would lead outside the folder.
fn listed(manifest: &str) -> BTreeSet<String> {
    let stays_inside =
        |line: &&str| Path::new(line).components().all(|part| matches!(part, Component::Normal(_)));
    let lines = manifest.lines().skip(1).filter(|line| !line.is_empty());
    lines.filter(stays_inside).map(str::to_owned).collect()
}

/// Whether a folder on the way to `path` is really a link, or a file.
fn is_diverted(folder: &Path, path: &str) -> bool {
    let mut parents = Path::new(path).ancestors().skip(1).filter(|parent| *parent != Path::new(""));
    parents.any(|parent| folder.join(parent).symlink_metadata().is_ok_and(|found| !found.is_dir()))
}

fn write_manifest<'a>(folder: &Path, paths: impl Iterator<Item = &'a String>) -> Result<(), Fault> {
    let lines = paths.fold(format!("{MANIFEST_HEADER}\n"), |lines, path| lines + path + "\n");
    write_atomically(&folder.join(MANIFEST), lines.as_bytes())
}

fn write_drafts(drafts: &Path, files: &[(&str, &Stored)]) -> io::Result<()> {
    let write = |&(index, (_, bytes)): &(usize, &(&str, &Stored))| {
        fs::write(drafts.join(index.to_string()), bytes.bytes())
    };
    let numbered = Vec::from_iter(files.iter().enumerate());
    numbered
        .chunks(FILES_AT_ONCE)
        .try_for_each(|some| uninterrupted(|| some.par_iter().try_for_each(write)))
}

fn move_in(drafts: &Path, folder: &Path, files: &[(&str, &Stored)]) -> io::Result<()> {
    for (index, (path, _)) in files.iter().enumerate() {
        let target = folder.join(path);
        fs::create_dir_all(target.parent().unwrap_or(folder))?;
        fs::rename(drafts.join(index.to_string()), target)?;
    }
    Ok(())
}

/// With the folder that it was in, if that is left empty.
fn remove(folder: &Path, path: &str) -> io::Result<()> {
    let target = folder.join(path);
    if !is_diverted(folder, path) && target.symlink_metadata().is_ok_and(|found| !found.is_dir()) {
        fs::remove_file(&target)?;
        if let Some(parent) = target.parent().filter(|_| path.contains('/')) {
            // It fails when anything else is there.
            let _ = fs::remove_dir(parent);
        }
    }
    Ok(())
}
