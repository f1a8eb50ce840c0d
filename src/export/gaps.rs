//! What each box accepts. Canvas and Moodle judge one box at a time, as text or as a float, so an
//! answer has boxes only if each has its own right entries, whatever the others hold.

use serde::Serialize;

use super::room;
use crate::answer::{Alphabet, Labels, Name, Remark, Shape, Value};
use crate::boxes::{self, Boxed, Entry, Form, Numbers};
use crate::check::class::quiz::NONE;
use crate::problem::Problem;

const YES_NO: [&str; 2] = ["yes", "no"];
const MAX_BOXES: usize = 40;
/// A larger count would be typed as a power.
const MAX_COUNT_DIGITS: usize = 6;

/// An answer, or one of its polynomials, as a line of boxes.
#[derive(Serialize)]
pub struct Row {
    form: Form,
    /// The words that each box chooses among, if it does.
    pub options: Vec<String>,
    /// For one of several polynomials, its x.
    at: Option<String>,
    /// The greatest residue; `None` for integers.
    most: Option<String>,
    may_lack: bool,
    takes_letters: bool,
    is_falling: bool,
    pub gaps: Vec<Gap>,
}

#[derive(Default, Serialize)]
pub struct Gap {
    /// As the platform writes a box in a question's text.
    pub markup: String,
    /// In a polynomial, of the term that it begins.
    power: usize,
    /// What it is for: an x, or an unknown, or the letter of a choice.
    x: Option<String>,
    unknown: Option<String>,
    choice: Option<char>,
    /// The key is first.
    #[serde(skip)]
    pub right: Vec<String>,
    /// Entries that a faulty method gives here.
    #[serde(skip)]
    pub wrong: Vec<(String, Remark)>,
    /// Whether words must be allowed, whatever is right.
    #[serde(skip)]
    pub takes_words: bool,
}

/// `None` if some right answer would be marked wrong.
pub fn of(problem: &Problem, name: Name) -> Option<Vec<Row>> {
    let shape = problem.shape(name)?;
    if !problem.task.has_one_answer(name, &problem.answers) {
        return None;
    }
    if let Shape::YesNo | Shape::TrueFalse | Shape::Choice { .. } = shape {
        return Some(vec![chosen(shape, problem.answers.get(name)?)?]);
    }
    let all = boxes::of(problem, name);
    if all.is_empty() || all.iter().any(|own| !own.leeway.is_empty()) {
        return None;
    }
    all.iter().map(|boxed| row(boxed, shape, room::of(problem, name))).collect()
}

/// "All that apply" is a yes or a no for each choice.
fn chosen(shape: &Shape, key: &Value) -> Option<Row> {
    let either = |words: [&str; 2], is_first: bool| {
        let word = words[usize::from(!is_first)];
        Gap { right: vec![word.to_owned(), word[..1].to_owned()], ..Gap::default() }
    };
    let (options, gaps) = match (shape, key) {
        (Shape::Choice { options, .. }, Value::Choice(key)) if options.len() > 1 => {
            let key = key.to_ascii_uppercase();
            let right = vec![key.to_string(), format!("({key})"), format!("{key})")];
            (
                ('A'..='Z').take(options.len()).map(String::from).collect(),
                vec![Gap { right, ..Gap::default() }],
            )
        }
        (Shape::Choice { options, .. }, Value::Choices(key)) => {
            let gap = |own: char| Gap {
                choice: Some(own.to_ascii_uppercase()),
                ..either(YES_NO, key.contains(&own))
            };
            (YES_NO.map(String::from).into(), ('a'..='z').take(options.len()).map(gap).collect())
        }
        (_, &Value::YesNo(key)) => {
            let words = if matches!(shape, Shape::TrueFalse) { ["true", "false"] } else { YES_NO };
            (words.map(String::from).into(), vec![either(words, key)])
        }
        _ => return None,
    };
    let (at, most, may_lack, takes_letters, is_falling) = Default::default();
    Some(Row { form: Form::YesNo, options, at, most, may_lack, takes_letters, is_falling, gaps })
}

fn row(boxed: &Boxed, shape: &Shape, room: Option<usize>) -> Option<Row> {
    // An element of any other field has many spellings, and so has "infinitely many".
    if matches!(boxed.numbers, Numbers::Field(_) | Numbers::MaybeInfinite)
        && boxed.numbers.modulus().is_none()
    {
        return None;
    }
    let length = boxed.key.as_ref().map(Vec::len);
    // There are as many true values as errors, so their boxes are filled as a set's are.
    let form = if boxed.name == Name::CORRECTED { Form::Set } else { boxed.form };
    let width = match form {
        Form::YesNo | Form::Number => 1,
        Form::List => length.or(room)?,
        Form::Set | Form::Polynomial => length.max(room)?.max(1),
    };
    let is_long = |entry: &Entry| entry.as_str().len() > MAX_COUNT_DIGITS;
    let is_power = matches!(shape, Shape::Count) && boxed.key.iter().flatten().any(is_long);
    if !(1..=MAX_BOXES).contains(&width) || is_power {
        return None;
    }
    let key = match &boxed.key {
        Some(key) => spread(key, form, width)?,
        None => vec![NONE.to_owned(); width],
    };
    let alphabet = boxed.alphabet.as_ref().filter(|own| suits_boxes(own));
    let known = boxed
        .known
        .iter()
        .filter_map(|own| Some((spread(&own.entries, form, width)?, &own.feedback)));
    let known: Vec<_> = known.collect();
    let gap = |(index, key): (usize, String)| {
        let mut right = spellings(key, alphabet);
        right.extend(boxed.also.iter().map(|entry| entry.as_str().to_owned()));
        let mut wrong: Vec<(String, Remark)> = Vec::new();
        for (entries, feedback) in &known {
            for entry in spellings(entries[index].clone(), alphabet) {
                if !right.contains(&entry) && wrong.iter().all(|(other, _)| *other != entry) {
                    wrong.push((entry, (*feedback).clone()));
                }
            }
        }
        let takes_words = boxed.may_lack || alphabet.is_some() || form == Form::Set;
        Gap { power: width - 1 - index, right, wrong, takes_words, ..labelled(shape, index) }
    };
    Some(Row {
        form: boxed.form,
        options: Vec::new(),
        at: boxed.at.map(|x| x.written.to_string()),
        most: boxed.numbers.modulus().map(|modulus| (modulus - 1).to_string()),
        may_lack: boxed.may_lack,
        takes_letters: alphabet.is_some(),
        is_falling: matches!(shape, Shape::List(list) if matches!(list.labels, Labels::FallingPowers)),
        gaps: key.into_iter().enumerate().map(gap).collect(),
    })
}

/// What goes in each of `width` boxes, if it fits them.
fn spread(entries: &[Entry], form: Form, width: usize) -> Option<Vec<String>> {
    let mut all: Vec<String> = entries.iter().map(|entry| entry.as_str().to_owned()).collect();
    match form {
        _ if all.len() > width => return None,
        Form::Set => all.resize(width, NONE.to_owned()),
        Form::Polynomial => {
            all.resize(width, "0".to_owned());
            all.reverse();
        }
        Form::YesNo | Form::Number | Form::List => {}
    }
    (all.len() == width).then_some(all)
}

fn spellings(entry: String, alphabet: Option<&Alphabet>) -> Vec<String> {
    let mut letters = alphabet.into_iter().flat_map(Alphabet::letters);
    let letter = letters.find(|(_, value)| value.value().to_string() == entry);
    [entry].into_iter().chain(letter.map(|(letter, _)| letter.to_string())).collect()
}

/// Boxes ignore case and space, and a digit would be taken for a number.
fn suits_boxes(alphabet: &Alphabet) -> bool {
    let letters = || alphabet.letters().map(|(letter, _)| letter);
    letters().all(|own| own.is_ascii_uppercase()) || letters().all(|own| own.is_ascii_lowercase())
}

fn labelled(shape: &Shape, index: usize) -> Gap {
    let (xs, unknowns) = match shape {
        Shape::Points { xs, .. } => (&xs[..], &[][..]),
        Shape::List(list) => match &list.labels {
            Labels::Xs(xs) => (&xs[..], &[][..]),
            Labels::Unknowns(names) => (&[][..], &names[..]),
            _ => Default::default(),
        },
        _ => Default::default(),
    };
    let x = xs.get(index).map(|x| x.written.to_string());
    Gap { x, unknown: unknowns.get(index).cloned(), ..Gap::default() }
}
