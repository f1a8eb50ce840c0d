//! Values as plain text, which reads back as the same value.

use std::borrow::Cow;
use std::fmt::{Display, Write};

use crate::algebra::rational::Wording;
use crate::algebra::{Abscissa, Elem, Field, Point, Poly};
use crate::answer::{Shape, Value};

/// Past this many bits, writing a count out takes longer than anyone would spend reading it.
const MAX_COUNT_BITS: u64 = 1000;

pub fn value(value: &Value, shape: &Shape) -> String {
    let field = shape.field().unwrap_or(Field::Rationals(Wording::Rationals));
    match value {
        Value::Absent => "does not exist".to_owned(),
        Value::YesNo(holds) if matches!(shape, Shape::TrueFalse) => holds.to_string(),
        Value::YesNo(yes) => if *yes { "yes" } else { "no" }.to_owned(),
        Value::Integer(n) => n.to_string(),
        Value::Count(n) if n.bits() > MAX_COUNT_BITS => {
            format!("a number of about {:.0} digits", n.bits() as f64 * 2_f64.log10())
        }
        Value::Count(n) => n.to_string(),
        Value::Infinite => "infinitely many".to_owned(),
        Value::Element(element) => field.text(*element),
        Value::Elements(list) if list.is_empty() => "none".to_owned(),
        Value::Elements(list) => elements(field, list),
        Value::Places(xs) => places(field, xs),
        Value::Poly(own) => poly(field, own),
        Value::Polys(polys) => joined(polys.iter().map(|own| poly(field, own)), "; "),
        Value::Points(points) => joined(points.iter().map(|own| point(field, own)), ", "),
        Value::System(system) => {
            let names = match shape {
                Shape::System { namings, .. } => &namings[0][..],
                _ => &[],
            };
            joined(system.rows.iter().map(|row| equation(field, row, names)), "; ")
        }
        Value::Scheme(scheme) => {
            let shares = scheme.shares.iter().map(|(group, count)| format!("; {group} {count}"));
            format!("degree {}{}", scheme.degree, shares.collect::<String>())
        }
        Value::Formula(formula) => formula.text.clone(),
        Value::Inequality(inequality) => inequality.gap.text.clone(),
        Value::Choice(letter) => letter.to_ascii_uppercase().to_string(),
        Value::Choices(letters) if letters.is_empty() => "none".to_owned(),
        Value::Choices(letters) => joined(letters.iter().map(char::to_ascii_uppercase), ", "),
    }
}

pub fn poly(field: Field, poly: &Poly) -> String {
    let mut text = String::with_capacity(24);
    for (degree, &c) in poly.coefficients().iter().enumerate().rev() {
        match degree {
            0 => add_term(&mut text, field, c, None::<&str>),
            1 => add_term(&mut text, field, c, Some("x")),
            _ => add_term(&mut text, field, c, Some(format_args!("x^{degree}"))),
        }
    }
    or_zero(text)
}

/// A row of an augmented matrix.
pub fn equation(field: Field, row: &[Elem], names: &[String]) -> String {
    let constant = field.text(row.last().copied().unwrap_or_default());
    format!("{} = {constant}", linear(field, row, names))
}

/// The sum of each name times its coefficient.
pub fn linear(field: Field, coefficients: &[Elem], names: &[String]) -> String {
    let mut text = String::new();
    coefficients.iter().zip(names).for_each(|(&c, name)| add_term(&mut text, field, c, Some(name)));
    or_zero(text)
}

pub fn elements(field: Field, list: &[Elem]) -> String {
    match list {
        [only] => field.text(*only),
        _ => format!("({})", joined(list.iter().map(|&element| field.text(element)), ", ")),
    }
}

pub fn places(field: Field, xs: &[Abscissa]) -> String {
    match xs {
        [] => "none".to_owned(),
        _ => format!("x = {}", joined(xs.iter().map(|x| x.text(field)), ", ")),
    }
}

fn point(field: Field, point: &Point) -> String {
    format!("({}, {})", point.x.text(field), field.text(point.y))
}

/// At most `most` characters of `text`, and an ellipsis if there were more.
pub fn shortened(text: &str, most: usize) -> Cow<'_, str> {
    match text.char_indices().nth(most) {
        Some((end, _)) => format!("{}…", &text[..end]).into(),
        None => text.into(),
    }
}

fn add_term(text: &mut String, field: Field, c: Elem, variable: Option<impl Display>) {
    if c.is_zero() {
        return;
    }
    let own = field.text(c);
    let size = own.trim_start_matches('-');
    *text += [["", "-"], [" + ", " - "]][usize::from(!text.is_empty())][usize::from(size != own)];
    // Writing to a string cannot fail.
    let _ = match variable {
        None => write!(text, "{size}"),
        Some(variable) if size == "1" => write!(text, "{variable}"),
        Some(variable) if size.bytes().all(|digit| digit.is_ascii_digit()) => {
            write!(text, "{size}{variable}")
        }
        Some(variable) if size.contains(['+', '/']) => write!(text, "({size}){variable}"),
        Some(variable) => write!(text, "{size} {variable}"),
    };
}

fn or_zero(sum: String) -> String {
    if sum.is_empty() { "0".to_owned() } else { sum }
}

fn joined(items: impl Iterator<Item = impl Display>, between: &str) -> String {
    items.map(|item| item.to_string()).collect::<Vec<_>>().join(between)
}
