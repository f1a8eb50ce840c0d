//! A course's week: `init`, `new`, `schema`, `[random]`, `variants` and `autograder`.

#[path = "../support/mod.rs"]
mod support;

mod autograder;
mod draws;
mod sections;
mod seeds;
mod starting;
mod variants;

/// The kinds that `showwork schema` lists.
fn kinds() -> Vec<String> {
    let schema = support::Folder::new().run(&["schema"]).json();
    serde_json::from_value(schema["properties"]["kind"]["enum"].clone()).unwrap()
}

const QUIZ: &str =
    "field = 11\nn = 3\nk = 1\npart = [{ ask = \"message\" }]\n[random]\nerrors = 1\n";

/// A sheet with the right answer to [`QUIZ`], saved as `quiz.toml`, for this seed.
fn right_sheet(folder: &support::Folder, seed: &str) -> String {
    let solved = folder.run(&["solve", "quiz.toml", "--seed", seed, "--format", "json"]).json();
    format!("message = {}\n", solved["problems"][0]["answers"]["message"])
}
