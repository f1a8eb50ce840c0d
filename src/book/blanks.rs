//! Try-it-first blanks, as the page's script needs them.

use serde::Serialize;
use serde_json::json;

use crate::answer::{Alphabet, Name};
use crate::boxes::{self, Boxed, Entry, Form};
use crate::fault::Fault;
use crate::problem::Problem;
use crate::render::Engine;
use crate::render::html::fill;
use crate::task::Notation;

/// The key of an answer that does not exist.
const NONE: &str = "none";

#[derive(Serialize)]
pub struct Blank {
    name: Name,
    form: Form,
    /// Entries with spaces between.
    key: String,
    /// `None` where the numbers are integers.
    modulus: Option<String>,
    at: Option<String>,
    /// JSON from each letter that may be typed to its value, for a list that may be a word.
    letters: Option<String>,
    /// What the problem calls P, in mathematical italics.
    letter: char,
    may_lack: bool,
    also: String,
    /// Lists with `;` between.
    leeway: String,
    /// JSON: pairs of a wrong answer and what to say of it.
    known: String,
}

/// For each part, its blanks.
pub fn of(problem: &Problem) -> Vec<Vec<Blank>> {
    let letter = Notation::read(&problem.spec.table).unwrap_or_default().polynomial();
    let blanks = |&name: &Name| boxes::of(problem, name).into_iter().map(|one| blank(&one, letter));
    problem.parts.iter().map(|part| part.ask.iter().flat_map(blanks).collect()).collect()
}

fn blank(boxed: &Boxed, letter: char) -> Blank {
    let known = boxed.known.iter();
    let known = known.map(|own| json!([spaced(&own.entries), own.feedback.clauses(letter)]));
    Blank {
        name: boxed.name,
        form: boxed.form,
        key: boxed.key.as_deref().map_or(NONE.to_owned(), spaced),
        modulus: boxed.numbers.modulus().map(|modulus| modulus.to_string()),
        at: boxed.at.map(|x| x.written.to_string()),
        letters: boxed.alphabet.as_ref().map(letters),
        letter: italic(letter),
        may_lack: boxed.may_lack,
        also: spaced(&boxed.also),
        leeway: boxed.leeway.iter().map(|list| spaced(list)).collect::<Vec<_>>().join(";"),
        known: serde_json::Value::from_iter(known).to_string(),
    }
}

fn italic(letter: char) -> char {
    let first = if letter.is_ascii_uppercase() {
        '𝐴' as u32 - 'A' as u32
    } else {
        '𝑎' as u32 - 'a' as u32
    };
    // Unicode had an italic h already, and left a gap for it here.
    if letter == 'h' { 'ℎ' } else { char::from_u32(first + letter as u32).unwrap_or(letter) }
}

fn spaced(entries: &[Entry]) -> String {
    entries.iter().map(Entry::as_str).collect::<Vec<_>>().join(" ")
}

pub fn form(blanks: &[Blank], engine: &Engine) -> Result<String, Fault> {
    match blanks {
        [] => Ok(String::new()),
        _ => fill(engine, "blanks.html", &json!({ "blanks": blanks })),
    }
}

/// With each letter in whichever cases the alphabet accepts.
fn letters(alphabet: &Alphabet) -> String {
    let cases = |(letter, _): (char, _)| letter.to_lowercase().chain(letter.to_uppercase());
    let entry = |letter: char| Some((letter.into(), json!(Entry::of(alphabet.value(letter)?))));
    serde_json::Value::Object(alphabet.letters().flat_map(cases).filter_map(entry).collect())
        .to_string()
}
