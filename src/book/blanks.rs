//! Try-it-first blanks. One is offered only where the page can judge by arithmetic on the key.
//! Nothing that a blank shows, nor whether it is there, depends on the outcome.

use serde::Serialize;
use serde_json::json;

use crate::algebra::{Abscissa, Elem, Field, Poly, System};
use crate::answer::{Alphabet, ListShape, Name, Shape, Value};
use crate::fault::Fault;
use crate::methods::elimination::eliminate;
use crate::problem::Problem;
use crate::render::Engine;
use crate::render::html::fill;
use crate::task::Notation;
use crate::trace::Depth;

/// Nobody would type more than this into a page.
const MAX_ENTRIES: usize = 40;
const MAX_POLYNOMIALS: usize = 6;
/// The key of an answer that does not exist.
const NONE: &str = "none";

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
    /// What the problem calls P, in mathematical italics.
    letter: char,
    /// Whether "there is none" can be chosen.
    may_lack: bool,
    /// Lists, with `;` between, whose multiples may be added to the key. Each leads with a 1, later than the last.
    leeway: String,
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
    let blanks = |&name: &Name| for_name(problem, name).unwrap_or_default();
    problem.parts.iter().map(|part| part.ask.iter().flat_map(blanks).collect()).collect()
}

fn for_name(problem: &Problem, name: Name) -> Option<Vec<Blank>> {
    let (task, shape) = (&problem.task, problem.shape(name)?);
    let may_lack = task.may_lack().contains(&name);
    if may_lack && !matches!(shape, Shape::Element(_) | Shape::Residue(_)) && is_large(problem) {
        return None;
    }
    let leeway = task.leeway(name, &problem.parts);
    let is_judged = matches!(shape, Shape::Poly(_) | Shape::List(_))
        || task.has_one_answer(name, &problem.answers);
    let key = problem.answers.get(name);
    let mut blanks = match key {
        Some(key) if is_judged => for_answer(name, shape, key),
        None if may_lack => for_answer(name, shape, &stand_in(shape)?),
        _ => return None,
    };
    for blank in &mut blanks {
        blank.letter = italic(Notation::read(&problem.spec.table).ok()?.polynomial());
        blank.may_lack = may_lack;
        if key.is_none() {
            blank.key = NONE.to_owned();
        }
        if let Shape::Poly(field) | Shape::List(ListShape { field, .. }) = shape {
            blank.leeway = in_echelon_form(*field, &leeway);
        }
    }
    Some(blanks)
}

/// Whether an answer could be too long to type, judged from the question alone.
fn is_large(problem: &Problem) -> bool {
    let given = problem.public_given();
    given.iter().any(|(key, value)| {
        key != "alphabet" && value.as_array().is_some_and(|all| all.len() > MAX_ENTRIES)
    })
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

/// Any value of this shape.
fn stand_in(shape: &Shape) -> Option<Value> {
    Some(match shape {
        Shape::Residue(_) => Value::Integer(0),
        Shape::Element(_) => Value::Element(Elem::ZERO),
        Shape::List(_) => Value::Elements(Vec::new()),
        Shape::Places(_) => Value::Places(Vec::new()),
        Shape::Poly(_) => Value::Poly(Poly::default()),
        _ => return None,
    })
}

fn in_echelon_form(field: Field, lists: &[Vec<Elem>]) -> String {
    let rows = lists.iter().map(|list| [&list[..], &[Elem::ZERO]].concat()).collect();
    let unknowns = lists.first().map_or(0, Vec::len);
    let done = eliminate(field, &System { unknowns, rows }, Depth::Off);
    let rows = done.end[..done.pivot_columns.len()].iter().map(|row| spaced(&row[..unknowns]));
    rows.collect::<Vec<_>>().join(";")
}

fn spaced(entries: &[Elem]) -> String {
    entries.iter().map(|entry| entry.value().to_string()).collect::<Vec<_>>().join(" ")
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
        Blank {
            name,
            form,
            key,
            modulus,
            at: None,
            letters: None,
            letter: 'P',
            may_lack: false,
            leeway: String::new(),
        }
    };
    let several = |form, field: &Field, entries: &[Elem]| {
        (entries.len() <= MAX_ENTRIES).then(|| blank(form, spaced(entries), Some(field.size())))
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
