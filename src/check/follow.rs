//! Follow-through: credit for working rightly from a wrong answer, if that is the student's own slip.
//!
//! An invented or copied answer leads on just as well as a slip does. So a wrong answer is trusted
//! only if it is so near the right one that chance would seldom put it there, or the working leads
//! to it, or it follows from answers that are trusted.

use super::paper::{Exercise, Question};
use crate::algebra::{Elem, Field, Poly};
use crate::answer::{Answers, Name, Shape, Value};

/// The share of all the marks that guessing may be expected to earn through one answer.
const LUCK: f64 = 0.03;
/// In a smaller field hardly any slip is that rare, so there the share grows as the field shrinks.
const ROOMY_FIELD: f64 = 11.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Credit {
    Earned,
    /// It agrees with earlier answers that are not trusted.
    OnlyAgrees,
    None,
}

/// For each of the `wrong` answers, which are among `own` with the `right` ones. `is_led_to` says
/// whether the working leads to one.
pub fn credits(
    exercise: &Exercise,
    wrong: &[(&Question, &Value)],
    right: Answers,
    own: &Answers,
    is_led_to: impl Fn(Name, &Value) -> bool,
) -> Vec<Credit> {
    let (task, key) = (&exercise.problem.task, &exercise.problem.answers);
    let follows = |&(question, value): &(&Question, &Value), from: &Answers| {
        let mut from = question.with_given(from).into_owned();
        from.set(question.name, value.clone());
        task.follows(question.name, value, key, &from)
    };
    let mut credits = vec![Credit::None; wrong.len()];
    // Right equations hold the whole of the student's own word, so their answers are no classmate's.
    let is_own_work = right.iter().any(|(_, value)| matches!(value, Value::System(_)));
    let (mut trusted, mut has_grown) = (right, true);
    while std::mem::take(&mut has_grown) {
        for (answer @ &(question, value), credit) in wrong.iter().zip(&mut credits) {
            if *credit != Credit::Earned && follows(answer, &trusted) {
                *credit = Credit::Earned;
            }
            let is_slip = || {
                luck(exercise, question, value)
                    .is_some_and(|luck| luck <= 1.0 || is_own_work && luck <= 4.0)
                    || task.is_own_slip(question.name, value, key, own, &trusted)
                    || is_led_to(question.name, value)
            };
            if trusted.get(question.name).is_none() && (*credit == Credit::Earned || is_slip()) {
                trusted.set(question.name, value.clone());
                has_grown = true;
            }
        }
    }
    for (answer, credit) in wrong.iter().zip(&mut credits) {
        if *credit == Credit::None && follows(answer, own) {
            *credit = Credit::OnlyAgrees;
        }
    }
    credits
}

/// If `value` is a diagnosed mistake or one small step from right: what guessing would earn by
/// answers as near, as a multiple of what it may.
fn luck(exercise: &Exercise, question: &Question, value: &Value) -> Option<f64> {
    let problem = &exercise.problem;
    let is_diagnosed = question.diagnose(problem, value).is_some();
    let (field, own, right, freedom) =
        match (&question.shape, value, problem.answers.get(question.name)) {
            (Shape::Poly(field), Value::Poly(own), Some(Value::Poly(right))) => {
                let length = right.coefficients().len().max(1);
                let is_monic = question.topic(problem).subject.is_monic;
                (*field, own.coefficients(), right.coefficients(), length - usize::from(is_monic))
            }
            (Shape::List(list), Value::Elements(own), Some(Value::Elements(right)))
                if own.len() == right.len() =>
            {
                // A classmate's packets are fixed by their polynomial.
                let length =
                    problem.answers.poly(Name::P).map_or(1, |poly| poly.coefficients().len());
                (list.field, &own[..], &right[..], if is_diagnosed { length } else { right.len() })
            }
            (Shape::System { .. } | Shape::Polys { .. }, ..) => return is_diagnosed.then_some(0.0),
            _ => return None,
        };
    let mut faulty: Vec<&Value> = Vec::new();
    for (_, result) in question.mistakes(problem) {
        faulty.extend(Some(result).filter(|result| {
            !faulty.contains(result) && problem.answers.get(question.name) != Some(result)
        }));
    }
    let steps = || {
        steps_as_small(field, own, right)
            .or_else(|| one_point_off(exercise, question, field, own, right))
    };
    let as_near = if is_diagnosed { 0.0 } else { steps()? };
    let total: f64 = exercise.questions.iter().map(|own| own.marks.0).sum();
    let at_stake = 1.0 - question.marks.0 / total.max(f64::MIN_POSITIVE);
    let size = likely_values(field);
    let answers = (size - 1.0) * size.powi(freedom.min(100) as i32 - 1);
    let earned = (faulty.len() as f64 + as_near) / answers * at_stake.max(0.5);
    Some(earned / (LUCK * (ROOMY_FIELD / size).max(1.0)))
}

/// How many values a guess chooses among. Among the rationals that is a few friendly numbers.
fn likely_values(field: Field) -> f64 {
    if field.is_finite() { field.size() as f64 } else { ROOMY_FIELD }
}

/// If just one number is wrong, how many answers are wrong in as small a way. From the smallest:
/// the first is off by one; any is off by one or has the wrong sign; any is anything else.
fn steps_as_small(field: Field, own: &[Elem], right: &[Elem]) -> Option<f64> {
    let at = |list: &[Elem], place: usize| list.get(place).copied().unwrap_or_default();
    let mut wrong =
        (0..own.len().max(right.len())).filter(|&place| at(own, place) != at(right, place));
    let place = wrong.next().filter(|&place| place < right.len() && wrong.next().is_none())?;
    let gap = field.sub(at(own, place), right[place]);
    let is_by_one = gap == Elem::ONE || field.is_minus_one(gap);
    let each = match () {
        _ if is_by_one && place == 0 => return Some(2.0),
        _ if is_by_one || at(own, place) == field.neg(right[place]) => 3.0,
        _ => likely_values(field) - 1.0,
    };
    Some(each * right.len() as f64)
}

/// If `own` is what one miscopied point would make of P, how many answers are as near.
fn one_point_off(
    exercise: &Exercise,
    question: &Question,
    field: Field,
    own: &[Elem],
    right: &[Elem],
) -> Option<f64> {
    let xs = &question.topic(&exercise.problem).xs;
    let gap = Poly::new(own.to_vec()).sub(field, &Poly::new(right.to_vec()));
    let is_interpolated =
        question.name == Name::P && xs.len() == right.len() && own.len() <= right.len();
    let missed = || xs.iter().filter(|x| !gap.eval(field, x.value).is_zero()).count();
    (is_interpolated && missed() == 1)
        .then(|| 2.0 * (likely_values(field) - 1.0) * right.len() as f64)
}
