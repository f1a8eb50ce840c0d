//! What was typed in an answer's boxes, as one text that the marker reads.

use crate::answer::{Alphabet, Shape};

/// What a box holds where there is no such answer, or no more of it.
pub const NONE: &str = "none";

/// `None` if a box holds something that could change the meaning of its neighbours.
pub fn joined(boxes: &[String], shape: &Shape) -> Option<String> {
    let is_none = |own: &str| own.eq_ignore_ascii_case(NONE);
    let filled = || boxes.iter().filter(|own| !own.is_empty());
    if filled().all(|own| is_none(own)) {
        return Some(filled().next().cloned().unwrap_or_default());
    }
    let list = |entries: &mut dyn Iterator<Item = &String>, alphabet| {
        let all: Option<Vec<String>> = entries.map(|own| entry(own, alphabet)).collect();
        all.map(|all| all.join(", "))
    };
    match shape {
        Shape::Poly(_) => polynomial(boxes),
        Shape::Polys { xs, .. } => {
            let each = boxes.chunks(boxes.len().div_ceil(xs.len().max(1))).map(polynomial);
            Some(each.collect::<Option<Vec<_>>>()?.join("; "))
        }
        Shape::Places(_) => list(&mut filled().filter(|own| !is_none(own)), None),
        Shape::List(shape) => {
            let left_over = boxes.iter().rev().take_while(|own| is_none(own)).count();
            list(&mut boxes[..boxes.len() - left_over].iter(), shape.alphabet.as_ref())
        }
        Shape::Points { .. } => list(&mut boxes.iter(), None),
        Shape::Choice { several: true, .. } => ticked(boxes),
        _ => (boxes.len() == 1).then(|| boxes[0].clone()),
    }
}

fn entry(typed: &str, alphabet: Option<&Alphabet>) -> Option<String> {
    let typed = typed.replace('−', "-");
    let digits = typed.strip_prefix(['-', '+']).unwrap_or(&typed);
    if !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return Some(typed.trim_start_matches('+').to_owned());
    }
    let letter = typed.parse().ok()?;
    Some(alphabet?.value(letter)?.value().to_string())
}

/// The highest power comes first, and an empty box is 0.
fn polynomial(boxes: &[String]) -> Option<String> {
    let terms = boxes.iter().zip((0..boxes.len()).rev()).filter(|(own, _)| !own.is_empty());
    let terms = terms.map(|(own, power)| {
        let number = entry(own, None)?;
        Some(match power {
            0 => number,
            1 => format!("{number}x"),
            _ => format!("{number}x^{power}"),
        })
    });
    let terms: Vec<String> = terms.collect::<Option<_>>()?;
    (!terms.is_empty()).then(|| terms.join(" + ").replace("+ -", "- "))
}

/// The letters of the choices that have a yes.
fn ticked(boxes: &[String]) -> Option<String> {
    let mut letters = Vec::new();
    for (own, letter) in boxes.iter().zip('a'..='z') {
        match own.to_lowercase().as_str() {
            "yes" | "y" => letters.push(letter.to_string()),
            "no" | "n" | "" => {}
            _ => return None,
        }
    }
    Some(if letters.is_empty() { NONE.to_owned() } else { letters.join(", ") })
}
