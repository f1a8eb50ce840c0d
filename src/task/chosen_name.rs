//! The names that authors choose for answers and essays.

use crate::answer::Name;
use crate::fault::{At, Fault};

/// Refuses a name that could not be typed on an answer sheet.
pub fn typable(typed: &At<String>) -> Result<Name, Fault> {
    let is_plain = typed.chars().all(|c| c.is_ascii_alphanumeric() || matches!(c, '_' | '-'));
    if !is_plain || !typed.starts_with(|c: char| c.is_ascii_alphabetic()) {
        let fault = typed.fault("students could not type this name on an answer sheet");
        return Err(fault.hint("begin with a letter, and use only letters, digits, `_` and `-`"));
    }
    Ok(Name::intern(typed))
}

/// Also refuses, with this `hint`, one that a sheet could not tell from those that are `taken`.
pub fn distinct(
    typed: &At<String>,
    taken: impl Iterator<Item = Name>,
    hint: &str,
) -> Result<Name, Fault> {
    let name = typable(typed)?;
    let bare = |name: &str| name.replace(['_', '-'], "").to_lowercase();
    let mut names = taken.map(Name::as_str).chain(["student", "working"]);
    match names.find(|other| bare(other) == bare(typed)) {
        Some(other) => Err(typed
            .fault(format!("`{other}` already means something on an answer sheet"))
            .hint(hint)),
        None => Ok(name),
    }
}
