//! What a student is told. None of it gives the answer away.

use crate::fault::{Fault, Faults};
use crate::kinds::marking::Mistake;
use crate::render::Templates;

/// The sentences of `templates/feedback/`.
pub struct Wording;

impl Wording {
    pub fn new(_templates: &Templates) -> Result<Wording, Fault> {
        Ok(Wording)
    }

    /// A warning for each of the user's templates that failed, where the built-in one stood in.
    pub fn warnings(&self) -> Faults {
        Faults::default()
    }
}

pub const MISSING: &str = "No answer was given.";
pub const FOLLOWS: &str = "Not right, but it follows from your earlier answer.";
pub const NOT_EXPANDED: &str = "This is the right polynomial, but it must be multiplied out.";
pub const EXISTS: &str = "There is such an answer.";
pub const WRONG: &str = "This is not the right answer.";

pub fn advice(mistake: Mistake) -> &'static str {
    match mistake {
        Mistake::ShiftedPoints => {
            "This is what comes of shifting every x by one: check where the x values start."
        }
        Mistake::LocatorSign => "Check the signs: x - a is zero at a, and x + a at -a.",
        Mistake::PositionNotX => "This counts places in the list, instead of using x values.",
        Mistake::CoefficientsAsMessage => {
            "This treats the message as the coefficients of P, but here it is the values of P."
        }
        Mistake::ValuesAsMessage => {
            "This treats the message as the values of P, but here it is the coefficients of P."
        }
        Mistake::Uncorrected => "This takes what arrived on trust, without correcting it.",
        Mistake::Reversed => "This has the order backwards.",
        Mistake::MissingInverse => {
            "A division was left out: to divide mod p, multiply by the inverse."
        }
        Mistake::SwappedXy => "This has the x and y of each point swapped.",
        Mistake::ErrorsAsErasures => {
            "An error costs more than an erasure, since the receiver does not know where it is."
        }
        Mistake::WrongPeriod => {
            "Exponents repeat with period p - 1, not p: x^p takes the values of x."
        }
        Mistake::WrongSign => "Check the sign.",
    }
}

/// A clause as a sentence. A first word of mathematics keeps its case.
pub fn sentence(clause: &str) -> String {
    let first = clause.split(' ').next().unwrap_or_default();
    let is_word = first.len() > 1 && first.chars().all(|c| c.is_ascii_lowercase()) || first == "a";
    let mut sentence = String::with_capacity(clause.len() + 1);
    sentence.push_str(clause);
    if is_word {
        sentence[..1].make_ascii_uppercase();
    }
    if !sentence.ends_with(['.', '?']) {
        sentence.push('.');
    }
    sentence
}
