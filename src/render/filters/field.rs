//! What templates can ask about the field, and how their text changes where that is not GF(p).

use serde::Serialize;
use tera::{Kwargs, State, Tera, TeraResult, Value};

use crate::algebra::{Elem, Extension, Field, Script, Style};
use crate::notation::tex::{self, group};

pub fn register(tera: &mut Tera) {
    tera.register_function("modular", |_: Kwargs, _: &State| tex::is_modular());
    tera.register_function("finite", |_: Kwargs, _: &State| {
        Field::being_written().is_none_or(Field::is_finite)
    });
    // For a picture's description, which has no maths.
    tera.register_filter("untex", |text: &str, _: Kwargs, _: &State| {
        text.replace(r"\frac{", "").replace("}{", "/").replace('}', "")
    });
    tera.register_function("minus", |_: Kwargs, _: &State| tex::minus());
    tera.register_function("field_name", |_: Kwargs, _: &State| {
        Field::being_written().map(name).unwrap_or_default()
    });
    tera.register_function("extension", |_: Kwargs, _: &State| -> TeraResult<_> {
        Value::try_from_serializable(
            &Field::being_written().and_then(Field::extension).map(Definition::of),
        )
    });
}

/// As a sentence has it.
fn name(field: Field) -> String {
    match field {
        Field::Prime(_) => format!(r"$\mathrm{{GF}}({})$", field.size()),
        Field::Extension(own) => {
            format!(r"$\mathrm{{GF}}({})$", tex::power(&own.p.to_string(), own.m as u64))
        }
        Field::Rationals(_) => format!("the {}", field.name()),
    }
}

/// GF(p^m), in TeX.
#[derive(Serialize)]
struct Definition {
    p: u64,
    m: usize,
    polynomial: String,
    /// α^m, in lower powers.
    wrap: String,
    elements: &'static str,
    /// An element in the problem's notation, and as a polynomial in α.
    example: [String; 2],
    /// α in the notation; then that element times α, multiplied out, with α^m replaced, and in the notation.
    product: [String; 4],
    /// The same as `example`, for each power of α, where the working uses them.
    powers: Vec<[String; 2]>,
}

impl Definition {
    fn of(own: &'static Extension) -> Definition {
        let field = Field::Extension(own);
        let both = |elem: Elem| {
            [own.style, Style::Polynomials].map(|style| own.write(elem, style, Script::Tex))
        };
        let power = |exponent| field.pow(own.alpha(), exponent);
        let example =
            field.add(power(own.m as u64 - 1), if own.m > 2 { own.alpha() } else { Elem::ONE });
        let [written, expanded] = both(field.mul(example, own.alpha()));
        let raised = std::iter::once(Elem::ZERO).chain(own.digits(example).map(|c| field.elem(c)));
        let coefficients: Vec<String> =
            own.polynomial.coefficients().iter().map(|c| c.value().to_string()).collect();
        Definition {
            p: own.p,
            m: own.m,
            polynomial: tex::poly(&coefficients, "x"),
            wrap: own.write(power(own.m as u64), Style::Polynomials, Script::Tex),
            elements: own.style.name(),
            example: both(example),
            product: [
                both(own.alpha())[0].clone(),
                own.polynomial_in_alpha(raised, Script::Tex),
                expanded,
                written,
            ],
            powers: (0..if own.has_table() { own.size - 1 } else { 0 })
                .map(power)
                .map(both)
                .collect(),
        }
    }
}

/// Templates are written for GF(p), where an element is a numeral and a reduction is `≡`. In any
/// other field, this makes that `=`, and makes maths of each element that stands in a sentence.
pub fn in_own_terms(markdown: String) -> String {
    if tex::is_modular() {
        return markdown;
    }
    let markdown = markdown.replace(r"\not\equiv", r"\ne").replace(r"\equiv", "=");
    let (mut text, mut rest) = (String::with_capacity(markdown.len()), markdown.as_str());
    while !rest.is_empty() {
        let closed = |mark: &str| {
            let inside = rest.strip_prefix(mark)?;
            Some(inside.find(mark).map_or(rest.len(), |end| end + 2 * mark.len()))
        };
        let starts_word = !text.ends_with(|c: char| c.is_alphanumeric() || c == '\\');
        let kept = closed("```")
            .or_else(|| closed("$$"))
            .or_else(|| closed("$").filter(|_| !text.ends_with('\\')));
        let element = element_length(rest)
            .filter(|&length| starts_word && rest[..length].contains(['\\', '-']));
        let length = kept.or(element).unwrap_or(rest.ceil_char_boundary(1));
        let mark = if kept.is_none() && element.is_some() { "$" } else { "" };
        text.extend([mark, &rest[..length], mark]);
        rest = &rest[length..];
    }
    text
}

/// Of the fraction, negative number or sum of powers of α that `text` starts with.
fn element_length(text: &str) -> Option<usize> {
    fn term(text: &str) -> Option<&str> {
        let rest = text.trim_start_matches(|c: char| c.is_ascii_digit());
        if let Some(parts) = rest.strip_prefix(r"\frac") {
            return Some(group(group(parts)?.1)?.1);
        }
        if let Some(digits) = rest.strip_prefix(r"\mathtt") {
            return Some(group(digits)?.1);
        }
        match rest.strip_prefix(r"\alpha").map(|after| (after, after.strip_prefix('^'))) {
            Some((_, Some(exponent))) => {
                group(exponent).map(|(_, after)| after).or(exponent.get(1..))
            }
            Some((after, None)) => Some(after),
            None => Some(rest).filter(|rest| rest.len() < text.len()),
        }
    }
    let mut rest = term(text.strip_prefix('-').unwrap_or(text))?;
    while let Some(after) = rest.strip_prefix(" + ").and_then(term) {
        rest = after;
    }
    Some(text.len() - rest.len())
}
