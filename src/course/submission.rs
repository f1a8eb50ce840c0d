//! Marking one submission inside Gradescope's container.

use std::path::Path;

use clap::ValueEnum;
use serde_json::Value as Json;

use crate::check::Paper;
use crate::check::class::{Identifier, Role, Roster};
use crate::check::report::{Visibility, results, results_of_failure};
use crate::files::{decode, read_bytes};

const MAX_METADATA_BYTES: u64 = 64 << 20;

/// The field of a Gradescope user that the roster's identities match.
#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum Identity {
    Email,
    Sid,
    Name,
}

impl Identity {
    pub fn key(self) -> &'static str {
        match self {
            Identity::Email => "email",
            Identity::Sid => "sid",
            Identity::Name => "name",
        }
    }

    fn role(self) -> Role {
        match self {
            Identity::Email => Role::Email,
            Identity::Sid => Role::CampusId,
            Identity::Name => Role::Name,
        }
    }
}

pub struct Grader<'a> {
    pub paper: &'a Paper,
    pub identity: Identity,
    /// Gives the seed of a student who is on it.
    pub roster: Option<&'a Roster>,
    pub visibility: Visibility,
}

/// The text of `results.json` for the submission under `root`. A group may hand in any one member's
/// variant, and gets the best of their scores.
pub fn grade(&Grader { paper, identity, roster, visibility }: &Grader, root: &Path) -> String {
    let upload = root.join("submission");
    if !paper.has_variants() {
        return results(paper, &upload, "student", visibility);
    }
    let score = |results: &String| {
        serde_json::from_str::<Json>(results).ok().and_then(|json| json["score"].as_f64())
    };
    let marked = submitters(root, identity, roster)
        .into_iter()
        .map(|own| results(paper, &upload, &own, visibility));
    marked.reduce(|best, next| if score(&next) > score(&best) { next } else { best }).unwrap_or_else(|| {
        results_of_failure(&format!(
            "Gradescope gave no {} for this submission, so there is no telling which variant it answers. \
             Please tell the course staff.",
            identity.key()
        ))
    })
}

fn submitters(root: &Path, identity: Identity, roster: Option<&Roster>) -> Vec<String> {
    let bytes =
        read_bytes(&root.join("submission_metadata.json"), MAX_METADATA_BYTES).unwrap_or_default();
    let metadata: Json = serde_json::from_str(&decode(&bytes).text).unwrap_or_default();
    let field = |user: &Json, which: Identity| match &user[which.key()] {
        Json::String(text) => Some(text.clone()).filter(|text| !text.trim().is_empty()),
        Json::Number(number) => Some(number.to_string()),
        _ => None,
    };
    let enrolled = |user: &Json| {
        let known = Identity::value_variants().iter().filter_map(|&which| {
            Some(Identifier {
                role: which.role(),
                title: which.key().into(),
                text: field(user, which)?.into(),
            })
        });
        let found = roster?.directory().find("", &known.collect::<Vec<_>>())?;
        Some(roster?.students[found.person].identity.clone())
    };
    let identity_of = |user: &Json| enrolled(user).or_else(|| field(user, identity));
    metadata["users"].as_array().into_iter().flatten().filter_map(identity_of).collect()
}
