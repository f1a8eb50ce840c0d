//! A student's identity as a file name that is safe, and theirs alone, on every system.

use crate::files::digest;
use crate::problem::Seed;

const MAX_LENGTH: usize = 64;
/// Windows takes these for devices, whatever the extension, as it does `com1` and `lpt1`.
const DEVICES: [&str; 4] = ["con", "prn", "aux", "nul"];

/// The identity itself where that is safe; otherwise what is safe of it, and a digest of the whole.
pub fn file_name(identity: &Seed) -> String {
    let identity = identity.as_str();
    let is_plain = |c: char| c.is_ascii_alphanumeric() || "@._-+".contains(c);
    let cleaned: String =
        identity.chars().map(|c| if is_plain(c) { c } else { '_' }).take(MAX_LENGTH).collect();
    let cleaned = cleaned.trim_matches(|c: char| !c.is_ascii_alphanumeric());
    let stem = cleaned.split('.').next().unwrap_or_default();
    let is_device = DEVICES.contains(&stem)
        || (stem.len() == 4
            && ["com", "lpt"].contains(&&stem[..3])
            && stem.as_bytes()[3].is_ascii_digit());
    if cleaned == identity && !is_device && !cleaned.contains("..") && !cleaned.is_empty() {
        return identity.to_owned();
    }
    let readable = cleaned.replace('.', "_");
    format!(
        "{}-{}",
        if readable.is_empty() { "student" } else { &readable },
        &digest(identity.as_bytes())[..8]
    )
}

/// Whether a file or folder called `stem` is named for this identity, by showwork or by a person.
pub fn is_named_for(stem: &str, identity: &str) -> bool {
    let (stem, identity) = (Seed::new(stem), Seed::new(identity));
    stem == identity
        || identity.as_str().split_once('@').is_some_and(|(user, _)| user == stem.as_str())
        || file_name(&identity) == stem.as_str()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn name(identity: &str) -> String {
        file_name(&Seed::new(identity))
    }

    #[test]
    fn a_plain_identity_is_kept() {
        assert_eq!(name(" S.1024@Example.edu "), "s.1024@example.edu");
        assert_eq!(name("007"), "007");
    }

    #[test]
    fn others_become_safe_and_stay_different() {
        let names =
            ["../../x", "a/b", "a\\b", "a b", "-rf", "con", "com1.a", "李", "王", ".."].map(name);
        for (index, name) in names.iter().enumerate() {
            assert!(name.starts_with(|c: char| c.is_ascii_alphanumeric()), "{name}");
            assert!(!name.contains(['/', '\\', '.', ' ']) && name.len() > 8, "{name}");
            assert!(!names[..index].contains(name), "{name}");
        }
    }
}
