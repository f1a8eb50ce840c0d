//! A problem set as files of its own, wherever its specs came from. Images are not among them.

use std::collections::BTreeMap;

use crate::fault::{Fault, Faults, Source};
use crate::problem::ProblemSet;
use crate::spec::{Spec, settings};

pub const SET_FILE: &str = "set.toml";

/// A path relative to some folder, with `/` between its parts, and what the file holds.
type File = (String, Vec<u8>);

/// [`SET_FILE`], and each spec under its own id, which seeds and sheets depend on. `text` gives what
/// a spec's file holds.
pub fn bundle(
    set: &ProblemSet,
    text: impl Fn(&Spec) -> Result<String, Fault>,
) -> Result<Vec<File>, Faults> {
    let mut files: Vec<File> = Vec::new();
    for (index, problem) in set.problems.iter().enumerate() {
        let spec = &problem.spec;
        match files.last_mut().filter(|_| spec.continues()) {
            Some((path, so_far)) => {
                let source = Source::new(path.clone(), &*String::from_utf8_lossy(so_far));
                *so_far = text(&Spec { source, ..spec.clone() })?.into();
            }
            None => {
                let path = format!("{}/{}.toml", folder(set, index), spec.file_id());
                files.push((path, text(spec)?.into()));
            }
        }
    }
    let paths: Vec<&str> = files.iter().map(|(path, _)| path.as_str()).collect();
    let listing = set.collection.as_set(&set.title(), &paths);
    files.push((SET_FILE.to_owned(), listing.into()));
    Ok(files)
}

/// The settings that give each spec of [`bundle`] its own salt, wherever it is unpacked.
pub fn salts(set: &ProblemSet) -> Vec<File> {
    let random = set.problems.iter().enumerate().filter(|(_, own)| own.spec.is_random());
    let files = random.map(|(index, own)| {
        let text = settings::with_only(own.spec.salt.as_ref());
        (format!("{}/{}", folder(set, index), settings::FILE_NAME), text.into_bytes())
    });
    files.collect::<BTreeMap<_, _>>().into_iter().collect()
}

/// A spec has a folder to itself if it shares its id with another, or does not share the salt.
fn folder(set: &ProblemSet, index: usize) -> String {
    let section = set.problems[index].spec.section.as_ref();
    let index = index - section.map_or(0, |section| section.index);
    let file = &set.problems[index..][..section.map_or(1, |section| section.question.sections)];
    let own = &file.iter().find(|problem| problem.spec.is_random()).unwrap_or(&file[0]).spec;
    let mut earlier = set.problems[..index].iter().map(|problem| &problem.spec);
    let first_random = earlier.clone().find(|other| other.is_random());
    let is_apart = earlier.any(|other| other.file_id().eq_ignore_ascii_case(own.file_id()))
        || own.is_random() && first_random.is_some_and(|other| other.salt != own.salt);
    if is_apart { format!("problems/{index}") } else { "problems".to_owned() }
}
