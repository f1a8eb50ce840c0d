//! Sums, products and lists.

use std::borrow::Cow;

use super::scan::tokens;
use crate::algebra::Field;

/// Whether the elements being written are numerals mod p, or there are none.
pub fn is_modular() -> bool {
    Field::being_written().is_none_or(Field::is_prime)
}

/// The sign that takes one element from another.
pub fn minus() -> &'static str {
    if Field::being_written().is_some_and(Field::subtracts_by_adding) { "+" } else { "-" }
}

/// A number's sign, and what follows that. A sum such as `α + 1` is bracketed, and has no sign.
fn sign_and_size(number: &str) -> (bool, Cow<'_, str>) {
    let size = number.trim_start_matches('-');
    match !is_modular() && is_compound(size) {
        true => (false, format!("({number})").into()),
        false => (size != number && minus() == "-", size.into()),
    }
}

pub fn negated(number: &str) -> String {
    match sign_and_size(number) {
        _ if number == "0" || minus() == "+" => number.to_owned(),
        (true, size) => size.into_owned(),
        (false, size) => format!("-{size}"),
    }
}

/// A subscript or exponent, in braces only where TeX needs them.
pub fn script(text: &str) -> String {
    if text.chars().count() == 1 { text.to_owned() } else { format!("{{{text}}}") }
}

/// `a_10` as `a_{10}`.
pub fn symbol(name: &str) -> String {
    match name.split_once('_') {
        Some((letter, index)) => format!("{letter}_{}", script(index)),
        None => name.to_owned(),
    }
}

/// `base^exponent`; empty for the exponent 0, which [`linear`] takes for a constant.
pub fn power(base: &str, exponent: u64) -> String {
    match exponent {
        0 => String::new(),
        1 => base.to_owned(),
        _ if matches!(base, "0" | "1") => base.to_owned(),
        _ if !is_modular() && !is_compound(base) && is_built_up(base) => {
            format!("({base})^{}", script(&exponent.to_string()))
        }
        _ => format!("{}^{}", bracketed(base), script(&exponent.to_string())),
    }
}

/// An element that an exponent would not apply to as a whole.
fn is_built_up(element: &str) -> bool {
    element.contains(r"\frac") || element.contains(r"\alpha") && element != r"\alpha"
}

fn is_compound(term: &str) -> bool {
    term.bytes().any(|byte| matches!(byte, b'+' | b'-'))
        && tokens(term).any(|token| token.is_outermost() && token.is_sign())
}

fn bracketed(term: &str) -> Cow<'_, str> {
    if is_compound(term) { format!("({term})").into() } else { term.into() }
}

/// The sum of `coefficient · term`. An empty term makes a constant.
pub fn linear<'a>(terms: impl IntoIterator<Item = (&'a str, &'a str)>) -> String {
    let terms: Vec<_> = terms.into_iter().filter(|&(c, term)| c != "0" && term != "0").collect();
    if let [("1", term)] = terms[..]
        && !term.is_empty()
    {
        return term.to_owned();
    }
    if let [(constant, "" | "1")] = terms[..]
        && (!constant.starts_with('-') || is_compound(&constant[1..]))
    {
        return constant.to_owned();
    }
    let mut sum = String::with_capacity(16 * terms.len());
    for (coefficient, term) in terms {
        let (is_negative, size) = sign_and_size(coefficient);
        let size = &*size;
        sum += match (sum.is_empty(), is_negative) {
            (true, false) => "",
            (true, true) => "-",
            (false, false) => " + ",
            (false, true) => " - ",
        };
        match (size, term) {
            (_, "" | "1") => sum += size,
            ("1", _) => sum += &bracketed(term),
            _ => sum += &juxtapose(size, &bracketed(term)),
        }
    }
    if sum.is_empty() { "0".to_owned() } else { sum }
}

/// Two factors side by side, with a dot where they would run together.
fn juxtapose(left: &str, right: &str) -> String {
    let is_element =
        !is_modular() && [r"\alpha", r"\frac", r"\mathtt"].iter().any(|own| right.starts_with(own));
    let gap = match right.chars().next() {
        _ if left.is_empty() => "",
        Some(first) if first.is_ascii_digit() || is_element => r" \cdot ",
        Some('x') if left.ends_with('x') => r" \cdot ",
        Some(first) if first.is_alphabetic() && left.ends_with(r"\alpha") => " ",
        // `0x2Ax` would read as one number.
        Some(first)
            if first.is_alphabetic() && left.ends_with('}') && left.contains(r"\mathtt") =>
        {
            r"\,"
        }
        _ => "",
    };
    [left, gap, right].concat()
}

/// Coefficients come lowest degree first, and are written highest first.
pub fn poly(coefficients: &[String], variable: &str) -> String {
    let nonzero = coefficients.iter().enumerate().rev().filter(|(_, c)| *c != "0");
    let terms: Vec<_> = nonzero.map(|(d, c)| (c.as_str(), power(variable, d as u64))).collect();
    linear(terms.iter().map(|(c, power)| (*c, power.as_str())))
}

/// The factors side by side, leaving out any that is 1.
pub fn product(factors: &[String]) -> String {
    let factors: Vec<&String> = factors.iter().filter(|factor| *factor != "1").collect();
    match factors[..] {
        [] => "1".to_owned(),
        [only] => only.clone(),
        _ => factors.iter().fold(String::new(), |left, right| juxtapose(&left, &bracketed(right))),
    }
}

/// `variable - root` for each root. The root 0 goes first, where its factor needs no brackets.
pub fn factors(roots: &[String], variable: &str) -> Vec<String> {
    let factor = |root: &String| match sign_and_size(root) {
        _ if root == "0" => variable.to_owned(),
        (true, size) => format!("{variable} + {size}"),
        (false, size) => format!("{variable} {} {size}", minus()),
    };
    let (zeros, others): (Vec<_>, Vec<_>) = roots.iter().partition(|root| *root == "0");
    zeros.into_iter().chain(others).map(factor).collect()
}

pub fn tuple(entries: &[String]) -> String {
    ["(", &entries.join(", "), ")"].concat()
}

/// A row of an augmented matrix, on one line.
pub fn row(entries: &[String]) -> String {
    match entries.split_last() {
        Some((rhs, left)) => ["(", &left.join(", "), r" \mid ", rhs, ")"].concat(),
        None => "()".to_owned(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn numbers(values: &[i64]) -> Vec<String> {
        values.iter().map(i64::to_string).collect()
    }

    #[test]
    fn polynomials_have_no_noise() {
        assert_eq!(poly(&numbers(&[0, 1, -3, 0, -1]), "x"), "-x^4 - 3x^2 + x");
        assert_eq!(poly(&numbers(&[1]), "x"), "1");
        assert_eq!(poly(&numbers(&[0, 0]), "x"), "0");
        assert_eq!(poly(&numbers(&[-1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 2]), "x"), "2x^{10} - 1");
    }

    #[test]
    fn terms_are_bracketed_and_dotted_as_needed() {
        let terms = [("3", ""), ("-7", "5"), ("-1", "2 + b_0"), ("4", "-1"), ("2", "0")];
        assert_eq!(linear(terms), r"3 - 7 \cdot 5 - (2 + b_0) + 4(-1)");
        assert_eq!(linear([("1", "x + 1")]), "x + 1");
    }

    #[test]
    fn products_of_linear_factors() {
        assert_eq!(product(&factors(&numbers(&[2, 0, -1]), "x")), "x(x - 2)(x + 1)");
        assert_eq!(product(&numbers(&[2, 1, 3, -1])), r"2 \cdot 3(-1)");
    }
}
