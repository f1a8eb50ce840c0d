//! What a path is called.

use std::path::{Path, PathBuf};

/// The same for every path to one file.
pub fn identity(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| path.to_owned())
}

/// That of a folder, or of a file without its ending.
pub fn bare_name(path: &Path) -> String {
    let path = identity(path);
    let name = if path.is_dir() { path.file_name() } else { path.file_stem() };
    name.unwrap_or_default().to_string_lossy().into_owned()
}

/// With `/` between its parts, on any system.
pub fn with_slashes(path: &Path) -> String {
    path.to_string_lossy().replace('\\', "/")
}
