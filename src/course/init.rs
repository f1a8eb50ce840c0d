//! A small course folder that works as it stands.

use std::path::{Path, PathBuf};

use include_dir::{Dir, DirEntry, File, include_dir};

use super::secret;
use crate::fault::{Fault, Faults};
use crate::files::{with_line_feeds, write_atomically};

static STARTER: Dir = include_dir!("$CARGO_MANIFEST_DIR/src/course/starter");

/// Writes every starter file, or none if one is in the way. Returns their paths.
pub fn init(folder: &Path) -> Result<Vec<PathBuf>, Faults> {
    let files = files_below(&STARTER);
    let paths: Vec<PathBuf> = files.iter().map(|file| folder.join(file.path())).collect();
    let blocked = |path: &&PathBuf| {
        let mut parents = path.ancestors().skip(1);
        path.symlink_metadata().is_ok() || parents.any(|parent| parent.exists() && !parent.is_dir())
    };
    if let Some(path) = paths.iter().find(blocked) {
        let fault = Fault::new(format!(
            "{} would overwrite something, so nothing was written",
            path.display()
        ));
        return Err(fault.hint("name a new folder, and copy what you want from it").into());
    }
    let salt = secret::fresh()?;
    for (file, path) in files.iter().zip(&paths) {
        let text =
            with_line_feeds(file.contents_utf8().unwrap_or_default()).replace("@SALT@", &salt);
        write_atomically(path, text.as_bytes())?;
    }
    Ok(paths)
}

fn files_below(folder: &'static Dir) -> Vec<&'static File<'static>> {
    let files = |entry: &'static DirEntry| match entry {
        DirEntry::Dir(inner) => files_below(inner),
        DirEntry::File(file) => vec![file],
    };
    folder.entries().iter().flat_map(files).collect()
}
