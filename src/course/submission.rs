//! Marking one submission inside Gradescope's container.

use std::path::Path;

use clap::ValueEnum;
use serde_json::Value as Json;

use crate::check::Paper;
use crate::check::report::{results, results_of_failure};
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
}

/// The text of `results.json` for the submission under `root`. A group may hand in any one member's
/// variant, and gets the best of their scores.
pub fn grade(paper: &Paper, is_random: bool, root: &Path, identity: Identity) -> String {
    let upload = root.join("submission");
    if !is_random {
        return results(paper, &upload, "student");
    }
    let score = |results: &String| {
        serde_json::from_str::<Json>(results).ok().and_then(|json| json["score"].as_f64())
    };
    let marked =
        submitters(root, identity).into_iter().map(|student| results(paper, &upload, &student));
    marked.reduce(|best, next| if score(&next) > score(&best) { next } else { best }).unwrap_or_else(|| {
        results_of_failure(&format!(
            "Gradescope gave no {} for this submission, so there is no telling which variant it answers. \
             Please tell the course staff.",
            identity.key()
        ))
    })
}

fn submitters(root: &Path, identity: Identity) -> Vec<String> {
    let bytes =
        read_bytes(&root.join("submission_metadata.json"), MAX_METADATA_BYTES).unwrap_or_default();
    let metadata: Json = serde_json::from_str(&decode(&bytes).text).unwrap_or_default();
    let identity_of = |user: &Json| match &user[identity.key()] {
        Json::String(text) => Some(text.clone()).filter(|text| !text.trim().is_empty()),
        Json::Number(number) => Some(number.to_string()),
        _ => None,
    };
    metadata["users"].as_array().into_iter().flatten().filter_map(identity_of).collect()
}
