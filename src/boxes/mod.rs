//! Which answers fit in boxes that can be judged without the marker, and which wrong ones are known.
//! The book's blanks and exported quizzes are both made from this.
//!
//! Whether a box is there, and its form, never depend on the outcome of the problem.

mod entries;
mod known;

use serde::Serialize;

pub use entries::{Entry, Numbers};
pub use known::Known;

use crate::algebra::{Abscissa, Elem, Field, System};
use crate::answer::{Alphabet, Answers, Name, Shape, Value};
use crate::methods::elimination::eliminate;
use crate::problem::{Problem, ShortAnswer};
use crate::task::marking::Judgement;
use crate::trace::Depth;

/// Nobody would type more than this into a page.
const MAX_ENTRIES: usize = 40;
const MAX_POLYNOMIALS: usize = 6;
/// The answers whose right values are all reached by the kind's `leeway`.
const WITH_LEEWAY: [&str; 3] = ["Q", "E", "solution"];
const MAX_TRIED: i128 = 5000;

/// One answer, or one of the polynomials of an answer that has several.
pub struct Boxed {
    pub name: Name,
    /// For one of several polynomials, the x that it belongs to.
    pub at: Option<Abscissa>,
    /// Which of those it is, from 0.
    pub index: usize,
    pub form: Form,
    pub numbers: Numbers,
    /// `None` where there is no such answer.
    pub key: Option<Vec<Entry>>,
    /// Whether a problem like this one may have no such answer.
    pub may_lack: bool,
    /// Other numbers that are right.
    pub also: Vec<Entry>,
    /// Lists whose multiples may be added to the key. Each leads with a 1, later than the last.
    pub leeway: Vec<Vec<Entry>>,
    /// For a choice, the letters that its entries are among: one as a number, or several as a set.
    pub options: Vec<char>,
    /// For a list that may be typed as a word.
    pub alphabet: Option<Alphabet>,
    /// None of these is right, no two are the same, and the likeliest is first.
    pub known: Vec<Known>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Form {
    /// One entry, which is 1 for yes or true.
    YesNo,
    Number,
    List,
    /// In any order.
    Set,
    /// Coefficients, lowest first, with no zeros at the top.
    Polynomial,
}

impl Boxed {
    fn new(name: Name, form: Form, numbers: Numbers, key: Option<Vec<Entry>>) -> Boxed {
        let (at, index, may_lack, also, leeway, options, alphabet, known) = Default::default();
        Boxed {
            name,
            at,
            index,
            form,
            numbers,
            key,
            may_lack,
            also,
            leeway,
            options,
            alphabet,
            known,
        }
    }
}

/// The boxes for `name`; none if only the marker or a person can judge it.
pub fn of(problem: &Problem, name: Name) -> Vec<Boxed> {
    boxes(problem, name).unwrap_or_default()
}

fn boxes(problem: &Problem, name: Name) -> Option<Vec<Boxed>> {
    let (task, shape) = (&problem.task, problem.shape(name)?);
    if let Some(short) = problem.short(name) {
        return Some(vec![authors(short)?]);
    }
    let (form, numbers) = layout(shape, problem)?;
    let (key, may_lack) = (problem.answers.get(name), task.may_lack().contains(&name));
    let has_leeway = WITH_LEEWAY.contains(&name.as_str());
    let is_exact = match key {
        Some(_) => has_leeway || task.has_one_answer(name, &problem.answers),
        None => may_lack && form != Form::YesNo,
    };
    if !is_exact
        || rests_on_own_scheme(problem, name)
        || may_lack && form != Form::Number && is_large(problem)
    {
        return None;
    }
    let leeway = match numbers {
        Numbers::Field(field) if has_leeway => {
            in_echelon_form(field, &task.leeway(name, &problem.parts))
        }
        _ => Vec::new(),
    };
    let places: Vec<Option<Abscissa>> = match shape {
        Shape::Polys { xs, .. } => xs.iter().copied().map(Some).collect(),
        _ => vec![None],
    };
    let also = smaller_and_right(problem, name)?;
    let mistakes = known::wrong_values(problem, name, shape);
    let one = |(index, at)| {
        let key = match key {
            Some(key) => Some(
                entries::of(key, shape.field(), index).filter(|all| all.len() <= MAX_ENTRIES)?,
            ),
            None => None,
        };
        let alphabet = if let Shape::List(list) = shape { list.alphabet.clone() } else { None };
        let known = known::in_box(&mistakes, shape.field(), index, key.as_deref());
        let (also, leeway) = (also.clone(), leeway.clone());
        Some(Boxed {
            at,
            index,
            may_lack,
            also,
            leeway,
            alphabet,
            known,
            ..Boxed::new(name, form, numbers, key)
        })
    };
    places.into_iter().enumerate().map(one).collect()
}

/// An answer whose key the author gives.
fn authors(short: &ShortAnswer) -> Option<Boxed> {
    let (form, numbers, options) = match &short.shape {
        Shape::TrueFalse => (Form::YesNo, Numbers::Integers, 0),
        Shape::Choice { options, several } => {
            (if *several { Form::Set } else { Form::Number }, Numbers::Integers, options.len())
        }
        Shape::Integer => (Form::Number, Numbers::Integers, 0),
        Shape::Element(_) | Shape::Residue(_) => {
            (Form::Number, Numbers::Residues(short.shape.modulus()?), 0)
        }
        _ => return None,
    };
    let [key] = &short.keys[..] else { return None };
    let boxed =
        Boxed::new(short.name, form, numbers, Some(entries::of(key, short.shape.field(), 0)?));
    Some(Boxed { options: ('a'..='z').take(options).collect(), ..boxed })
}

fn layout(shape: &Shape, problem: &Problem) -> Option<(Form, Numbers)> {
    let over = |form, field: &Field| Some((form, Numbers::Field(*field)));
    match shape {
        Shape::YesNo => Some((Form::YesNo, Numbers::Integers)),
        Shape::Count if problem.field.is_some_and(|field| !field.is_finite()) => {
            Some((Form::Number, Numbers::MaybeInfinite))
        }
        Shape::Integer | Shape::Count => Some((Form::Number, Numbers::Integers)),
        Shape::Residue(modulus) => Some((Form::Number, Numbers::Residues(*modulus))),
        Shape::Element(field) => over(Form::Number, field),
        Shape::List(list) => over(Form::List, &list.field),
        Shape::Points { field, .. } => over(Form::List, field),
        Shape::Places(field) => over(Form::Set, field),
        Shape::Poly(field) => over(Form::Polynomial, field),
        Shape::Polys { field, xs } if xs.len() <= MAX_POLYNOMIALS => over(Form::Polynomial, field),
        _ => None,
    }
}

/// Where a fraction of the packets is damaged, rounding may let fewer do than the formula gives.
/// `None` if there are too many numbers to try.
fn smaller_and_right(problem: &Problem, name: Name) -> Option<Vec<Entry>> {
    let (task, answers) = (&problem.task, &problem.answers);
    let rounds = |_: &i128| task.given().keys().any(|key| key.ends_with("_fraction"));
    let Some(key) = answers.integer(name).filter(rounds) else { return Some(Vec::new()) };
    let is_right =
        |n: &Value| task.judge(name, n, answers, &Answers::default()) == Judgement::Right;
    let right = (0..key).map(Value::Integer).filter(is_right);
    (key <= MAX_TRIED).then(|| right.filter_map(|n| entries::of(&n, None, 0)).flatten().collect())
}

/// A larger scheme is as right as the smallest, and needs a larger field.
fn rests_on_own_scheme(problem: &Problem, name: Name) -> bool {
    let mut asked = problem.parts.iter().flat_map(|part| &part.ask);
    name == Name::SMALLEST_FIELD
        && asked.any(|&own| matches!(problem.shape(own), Some(Shape::Scheme { .. })))
}

/// Whether an answer could be too long to type, judged from the question alone.
fn is_large(problem: &Problem) -> bool {
    let given = problem.public_given();
    given.iter().any(|(key, value)| {
        key != "alphabet" && value.as_array().is_some_and(|all| all.len() > MAX_ENTRIES)
    })
}

fn in_echelon_form(field: Field, lists: &[Vec<Elem>]) -> Vec<Vec<Entry>> {
    let rows = lists.iter().map(|list| [&list[..], &[Elem::ZERO]].concat()).collect();
    let unknowns = lists.first().map_or(0, Vec::len);
    let done = eliminate(field, &System { unknowns, rows }, Depth::Off);
    let rows = done.end[..done.pivot_columns.len()].iter();
    rows.map(|row| Entry::all(field, &row[..unknowns])).collect()
}
