//! Try-it-first blanks, as the page's script needs them.

use serde::Serialize;
use serde_json::json;
use tera::context;

use super::evidence;
use crate::algebra::Field;
use crate::answer::{Alphabet, Name, Remark, Voice};
use crate::boxes::{self, Boxed, Entry, Form, Numbers};
use crate::check::{Wording, voice};
use crate::fault::Fault;
use crate::problem::Problem;
use crate::render::Engine;
use crate::render::html::{element_as_text, field_for_scripts};

/// The key of an answer that does not exist.
const NONE: &str = "none";

#[derive(Serialize)]
pub struct Blank {
    name: Name,
    form: Form,
    /// Entries with spaces between.
    key: String,
    /// `None` unless the numbers are residues.
    modulus: Option<String>,
    /// `None` unless they are elements of another field than GF(p).
    field: Option<String>,
    may_be_infinite: bool,
    at: Option<String>,
    /// JSON from each letter that may be typed to its value, for a list that may be a word.
    letters: Option<String>,
    /// What the problem calls P, in mathematical italics.
    letter: char,
    may_lack: bool,
    /// Whether the author gave its key, and so chose its name.
    is_authors: bool,
    options: Vec<char>,
    also: String,
    /// Lists with `;` between.
    leeway: String,
    /// JSON: pairs of a wrong answer and what to say of it.
    known: String,
    /// JSON: the [tests](super::evidence::Test) of any other wrong answer, each with what to `say`.
    tests: String,
    /// Its letters in order, for a list that may be a word.
    alphabet: Option<String>,
}

impl Blank {
    pub fn key(&self) -> &str {
        &self.key
    }
}

/// For each part, its blanks.
pub fn of(problem: &Problem, wording: &Wording) -> Vec<Vec<Blank>> {
    let voice = voice(problem);
    let blanks = |&name: &Name| {
        boxes::of(problem, name)
            .into_iter()
            .map(move |boxed| blank(problem, &boxed, voice, wording))
    };
    problem.parts.iter().map(|part| part.ask.iter().flat_map(blanks).collect()).collect()
}

fn blank(problem: &Problem, boxed: &Boxed, voice: Voice, wording: &Wording) -> Blank {
    let say = |remark: &Remark| wording.say(remark.clone(), voice);
    let known = boxed.known.iter().map(|own| json!([spaced(&own.entries), say(&own.feedback)]));
    let tests = evidence::tests(problem, boxed).into_iter().map(|(test, remark)| {
        let mut test = json!(test);
        test["say"] = json!(say(&remark));
        test
    });
    Blank {
        name: boxed.name,
        form: boxed.form,
        key: boxed.key.as_deref().map_or(NONE.to_owned(), spaced),
        modulus: boxed.numbers.modulus().map(|modulus| modulus.to_string()),
        field: boxed.numbers.field().and_then(field_for_scripts),
        may_be_infinite: matches!(boxed.numbers, Numbers::MaybeInfinite),
        at: boxed.at.zip(boxed.numbers.field()).map(|(x, field)| element_as_text(&x.text(field))),
        letters: boxed.alphabet.as_ref().zip(boxed.numbers.field()).map(letters),
        letter: italic(voice.polynomial),
        may_lack: boxed.may_lack,
        is_authors: problem.short(boxed.name).is_some(),
        options: boxed.options.clone(),
        also: spaced(&boxed.also),
        leeway: boxed.leeway.iter().map(|list| spaced(list)).collect::<Vec<_>>().join(";"),
        known: serde_json::Value::from_iter(known).to_string(),
        tests: serde_json::Value::from_iter(tests).to_string(),
        alphabet: boxed.alphabet.as_ref().map(|own| own.letters().map(|(c, _)| c).collect()),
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
        _ => engine.render("blanks.html", &context! { blanks }),
    }
}

/// With each letter in whichever cases the alphabet accepts.
fn letters((alphabet, field): (&Alphabet, Field)) -> String {
    let cases = |(letter, _): (char, _)| letter.to_lowercase().chain(letter.to_uppercase());
    let entry =
        |letter: char| Some((letter.into(), json!(Entry::of(field, alphabet.value(letter)?))));
    serde_json::Value::Object(alphabet.letters().flat_map(cases).filter_map(entry).collect())
        .to_string()
}
