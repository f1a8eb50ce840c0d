//! What the name of a file in a folder of sheets says of whose it is, and of which version.

use unicode_normalization::UnicodeNormalization;

use super::contact::Identifier;
use super::identity::Role;
use super::names::folded;

/// What people add to the name of a second version.
const REVISIONS: [&str; 6] = ["copy", "final", "late", "new", "fixed", "resubmission"];

pub struct Uploader {
    /// The path below the folder, without its ending or the mark of a copy.
    pub stem: String,
    /// The account that a platform's download names.
    pub account: Option<Account>,
    /// Higher in a later file.
    pub version: u64,
}

pub struct Account {
    pub identifier: Identifier,
    /// The student's name, perhaps run together and in another order.
    pub name: String,
}

impl Account {
    /// Moodle's `Ann Lee_123_assignsubmission_file`, or Canvas's `leeann_11_5551_sheet`.
    fn of(part: &str) -> Option<Account> {
        let is_number = |text: &str| text.parse::<u64>().is_ok();
        let fields = part.split('_').filter(|field| !field.eq_ignore_ascii_case("late"));
        let (role, text, name) = match fields.collect::<Vec<_>>()[..] {
            [name, id, "assignsubmission", ..] if is_number(id) => (Role::Name, name, name),
            [name, id, file, _, ..] if is_number(id) && is_number(file) => {
                (Role::CanvasId, id, name)
            }
            _ => return None,
        };
        let identifier = Identifier { role, title: "file name".into(), text: text.into() };
        Some(Account { identifier, name: name.to_owned() })
    }

    /// Tells an account from a name such as `quiz_1_2025_ann`.
    pub fn is_called(&self, name: &str) -> bool {
        let letters = |name: &str| {
            let mut letters: Vec<char> = folded(name).nfd().filter(char::is_ascii).collect();
            letters.sort_unstable();
            letters
        };
        letters(&self.name) == letters(name)
    }
}

impl Uploader {
    /// `path` has `/` between its parts, and no ending.
    pub fn of(path: &str) -> Uploader {
        let (stem, version) = without_copy_mark(path);
        Uploader { stem: stem.to_owned(), account: path.split('/').find_map(Account::of), version }
    }

    /// Its folders and its own name, the outermost first.
    pub fn parts(&self) -> impl Iterator<Item = &str> {
        self.stem.split('/')
    }
}

/// `ann (2)`, `ann - Copy`, `ann copy 2` and `ann_v2` are later versions of `ann`.
fn without_copy_mark(path: &str) -> (&str, u64) {
    let bracketed = path.strip_suffix(')').and_then(|rest| rest.rsplit_once('('));
    let last_word = || {
        let (rest, word) = path.rsplit_once([' ', '_', '-'])?;
        let number = match word.to_lowercase().as_str() {
            word if REVISIONS.contains(&word) => 1,
            word if rest.to_lowercase().ends_with(" copy") => word.parse().ok()?,
            word => word.strip_prefix('v')?.parse().ok()?,
        };
        Some((rest, number))
    };
    let mark = bracketed.and_then(|(rest, number)| Some((rest, number.parse::<u16>().ok()?)));
    let mark = mark.or_else(last_word).map(|(rest, n)| (rest.trim_end_matches([' ', '-', '_']), n));
    match mark.filter(|(rest, _)| !rest.is_empty() && !rest.ends_with('/')) {
        Some((rest, number)) => {
            let (stem, earlier) = without_copy_mark(rest);
            (stem, earlier + u64::from(number))
        }
        None => (path, 0),
    }
}
