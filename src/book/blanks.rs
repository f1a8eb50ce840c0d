//! Try-it-first blanks. One is offered only where a right answer must equal the key, so that the
//! page can judge by comparing numbers. Nothing that a blank shows depends on its key.

use serde::Serialize;
use serde_json::json;

use crate::algebra::{Abscissa, Elem, Field, Poly};
use crate::answer::{Alphabet, Name, Shape, Value};
use crate::fault::Fault;
use crate::problem::Problem;
use crate::render::Engine;
use crate::render::html::fill;

/// Nobody would type more than this into a page.
const MAX_ENTRIES: usize = 40;
const MAX_POLYNOMIALS: usize = 6;

/// Numbers are decimal text, since JavaScript's own cannot hold 19 digits.
#[derive(Serialize)]
pub struct Blank {
    name: Name,
    form: Form,
    /// Separated by spaces; a polynomial's coefficients come lowest first, and yes is 1.
    key: String,
    /// `None` where the numbers are integers.
    modulus: Option<String>,
    /// For one of several polynomials, the x that it belongs to.
    at: Option<String>,
    /// JSON from each letter that may be typed to its value, for a list that may be a word.
    letters: Option<String>,
}

#[derive(Serialize)]
#[serde(rename_all = "kebab-case")]
enum Form {
    YesNo,
    Number,
    List,
    Set,
    Polynomial,
}

/// For each part, its blanks.
pub fn of(problem: &Problem) -> Vec<Vec<Blank>> {
    let blanks = |&name: &Name| {
        let is_exact = problem.task.has_one_answer(name, &problem.answers);
        let known = problem.shape(name).zip(problem.answers.get(name)).filter(|_| is_exact);
        known.map(|(shape, key)| for_answer(name, shape, key)).unwrap_or_default()
    };
    problem.parts.iter().map(|part| part.ask.iter().flat_map(blanks).collect()).collect()
}

pub fn form(blanks: &[Blank], engine: &Engine) -> Result<String, Fault> {
    match blanks {
        [] => Ok(String::new()),
        _ => fill(engine, "blanks.html", &json!({ "blanks": blanks })),
    }
}

fn for_answer(name: Name, shape: &Shape, key: &Value) -> Vec<Blank> {
    let blank = |form, key: String, modulus: Option<u64>| {
        let modulus = modulus.map(|modulus| modulus.to_string());
        Blank { name, form, key, modulus, at: None, letters: None }
    };
    let several = |form, field: &Field, entries: &[Elem]| {
        let key: Vec<String> = entries.iter().map(|entry| entry.value().to_string()).collect();
        (key.len() <= MAX_ENTRIES).then(|| blank(form, key.join(" "), Some(field.size())))
    };
    let polynomial = |field, poly: &Poly| several(Form::Polynomial, field, poly.coefficients());
    let only = match (shape, key) {
        (Shape::YesNo, &Value::YesNo(yes)) => {
            Some(blank(Form::YesNo, u8::from(yes).to_string(), None))
        }
        (Shape::Integer, Value::Integer(n)) => Some(blank(Form::Number, n.to_string(), None)),
        (Shape::Count, Value::Count(n)) => Some(blank(Form::Number, n.to_string(), None)),
        (Shape::Residue(m), Value::Integer(n)) => {
            Some(blank(Form::Number, n.to_string(), Some(*m)))
        }
        (Shape::Element(field), Value::Element(element)) => {
            several(Form::Number, field, &[*element])
        }
        (Shape::List(list), Value::Elements(entries)) => several(Form::List, &list.field, entries)
            .map(|blank| Blank { letters: list.alphabet.as_ref().map(letters), ..blank }),
        (Shape::Places(field), Value::Places(xs)) => {
            several(Form::Set, field, &xs.iter().map(|x| x.value).collect::<Vec<_>>())
        }
        (Shape::Points { field, .. }, Value::Points(points)) => {
            several(Form::List, field, &points.iter().map(|point| point.y).collect::<Vec<_>>())
        }
        (Shape::Poly(field), Value::Poly(poly)) => polynomial(field, poly),
        (Shape::Polys { field, xs }, Value::Polys(polys)) if xs.len() <= MAX_POLYNOMIALS => {
            let one = |(x, poly): (&Abscissa, _)| {
                Some(Blank { at: Some(x.written.to_string()), ..polynomial(field, poly)? })
            };
            return xs.iter().zip(polys).filter_map(one).collect();
        }
        _ => None,
    };
    only.into_iter().collect()
}

/// With each letter in whichever cases the alphabet accepts.
fn letters(alphabet: &Alphabet) -> String {
    let cases = |(letter, _): (char, _)| letter.to_lowercase().chain(letter.to_uppercase());
    let entry =
        |letter: char| Some((letter.into(), alphabet.value(letter)?.value().to_string().into()));
    serde_json::Value::Object(alphabet.letters().flat_map(cases).filter_map(entry).collect())
        .to_string()
}
