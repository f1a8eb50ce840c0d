//! How many boxes an answer needs, judged from the question alone, so that their number does not
//! give away a degree or a count.

use crate::answer::{Labels, Name, Shape};
use crate::problem::Problem;

/// With one to spare, where counting a polynomial's boxes would answer a question on its degree.
pub fn of(problem: &Problem, name: Name) -> Option<usize> {
    let mut asked = problem.parts.iter().flat_map(|part| &part.ask);
    let is_polynomial = matches!(problem.shape(name)?, Shape::Poly(_));
    let needs_spare = is_polynomial && asked.any(|own| own.as_str().starts_with("deg"));
    Some(most(problem, name)? + usize::from(needs_spare))
}

/// The most coefficients or entries that `name` could have, where the question says.
fn most(problem: &Problem, name: Name) -> Option<usize> {
    let given = problem.public_given();
    let size = |key: &str| {
        let value = given.get(key)?;
        value.as_array().map(Vec::len).or_else(|| usize::try_from(value.as_u64()?).ok())
    };
    let within_field = |count: usize| Some(count.min(size("field")?));
    let terms = || size("polynomial").or_else(|| Some(size("roots")? + 1));
    match (name.as_str(), problem.shape(name)?) {
        ("corrected", _) => size("k"),
        (_, Shape::Polys { xs, .. } | Shape::Points { xs, .. }) => Some(xs.len()),
        (_, Shape::List(list)) => match &list.labels {
            Labels::Xs(xs) => Some(xs.len()),
            Labels::Unknowns(names) => Some(names.len()),
            _ if name == Name::MESSAGE => size("n"),
            _ => size("packets"),
        },
        ("P", _) => ["n", "threshold", "points"].into_iter().find_map(size).or_else(terms),
        ("Q", _) => Some(size("n")? + size("k")?),
        ("E", _) => Some(size("k")? + 1),
        ("error_locations", _) => size("k").or_else(|| size("liars")),
        ("quotient", _) => Some((size("dividend")? + 1).saturating_sub(size("divisor")?)),
        ("remainder", _) => Some(size("divisor")?.saturating_sub(1)),
        ("gcd", _) => size("divisor"),
        ("reduced", _) => within_field(terms()?),
        ("roots", _) => within_field(terms()?.saturating_sub(1)),
        _ => None,
    }
}
