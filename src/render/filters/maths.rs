//! Filters that write values as TeX.

use std::cell::Cell;

use num_bigint::BigUint;
use tera::{Error, Kwargs, State, Tera, TeraResult, Value};

use super::{items, one_line, text, text_argument, texts};
use crate::algebra::{Field, Poly};
use crate::fault::{Place, Source};
use crate::methods::signed::{self, SignedPoly};
use crate::notation::tex;
use crate::task::amount::formula;

pub fn register(tera: &mut Tera) {
    tera.register_filter(
        "poly",
        |value: &Value, kwargs: Kwargs, _: &State| -> TeraResult<String> {
            Ok(tex::poly(&texts(value)?, &text_argument(&kwargs, "x", "x")?))
        },
    );
    tera.register_filter("linear", linear);
    tera.register_filter("in_x", in_x);
    tera.register_filter("factors", |value: &Value, kwargs: Kwargs, _: &State| -> TeraResult<_> {
        Ok(tex::factors(&texts(value)?, &text_argument(&kwargs, "x", "x")?))
    });
    tera.register_filter("power", |value: &Value, kwargs: Kwargs, _: &State| -> TeraResult<_> {
        Ok(tex::power(&text(value), kwargs.must_get("to")?))
    });
    tera.register_filter("script", |value: &Value, _: Kwargs, _: &State| tex::script(&text(value)));
    tera.register_filter("chain", chain);
    tera.register_filter("signed", signed);
    tera.register_filter("residue", residue);
    tera.register_filter("sum_of_products", sum_of_products);
    tera.register_filter("negated", |value: &Value, _: Kwargs, _: &State| -> TeraResult<Vec<_>> {
        Ok(texts(value)?.iter().map(|number| tex::negated(number)).collect())
    });
    tera.register_filter("symbols", |value: &Value, _: Kwargs, _: &State| -> TeraResult<Vec<_>> {
        Ok(texts(value)?.iter().map(|name| tex::symbol(name)).collect())
    });
    tera.register_filter("exponent", exponent);
    tera.register_filter("factored", factored);
    tera.register_filter("powers", |value: &Value, _: Kwargs, _: &State| -> TeraResult<_> {
        Ok(powers(&texts(value)?))
    });
    tera.register_filter("as_tex", as_tex);
    tera.register_filter("tuple", tuple);
    tera.register_filter("row", |value: &Value, _: Kwargs, _: &State| -> TeraResult<_> {
        Ok(tex::row(&texts(value)?))
    });
    tera.register_filter("product", |value: &Value, _: Kwargs, _: &State| -> TeraResult<_> {
        Ok(tex::product(&texts(value)?))
    });
}

fn linear(coefficients: &Value, kwargs: Kwargs, _: &State) -> TeraResult<String> {
    let (coefficients, terms) = (texts(coefficients)?, texts(&kwargs.must_get("terms")?)?);
    Ok(tex::linear(coefficients.iter().map(String::as_str).zip(terms.iter().map(String::as_str))))
}

/// Each run of equal factors as one.
fn powers(factors: &[String]) -> Vec<String> {
    factors.chunk_by(|a, b| a == b).map(|run| tex::power(&run[0], run.len() as u64)).collect()
}

/// Each term is a list of polynomials. One that opens with -1 is subtracted.
fn sum_of_products(terms: &Value, _: Kwargs, _: &State) -> TeraResult<String> {
    let term = |factors: &Value| {
        let factors = items(factors)?.iter().map(|factor| Ok(tex::poly(&texts(factor)?, "x")));
        Ok(match &factors.collect::<TeraResult<Vec<_>>>()?[..] {
            [sign, rest @ ..] if sign == "-1" && !rest.is_empty() => {
                ("-1", tex::product(&powers(rest)))
            }
            all => ("1", tex::product(&powers(all))),
        })
    };
    let terms = items(terms)?.iter().map(term).collect::<TeraResult<Vec<_>>>()?;
    Ok(tex::linear(terms.iter().map(|(sign, product)| (*sign, product.as_str()))))
}

/// In GF(p), a whole number from 0 to p - 1. An element of another field is left as it is.
fn residue(value: &Value, _: Kwargs, state: &State) -> TeraResult<Value> {
    match value.as_i128().filter(|_| tex::is_modular()) {
        Some(number) => Ok(prime_field(state)?.elem(number).value().into()),
        None => Ok(value.clone()),
    }
}

/// In a sentence or a cell, `0 ≡ 0` is a reduction that changes nothing rather than an equation.
fn chain(source: &str, _: Kwargs, _: &State) -> String {
    let chain = tex::chain(&one_line(source));
    if matches!(chain.as_str(), "0 = 0" | r"0 \equiv 0") { "0".to_owned() } else { chain }
}

/// Elements as the working writes them. With `sign=-1`, a polynomial's lower terms are all taken away.
fn signed(value: &Value, kwargs: Kwargs, state: &State) -> TeraResult<Value> {
    if !tex::is_modular() {
        return Ok(value.clone());
    }
    let field = prime_field(state)?;
    if kwargs.get::<i64>("sign")? == Some(-1) {
        let elements = items(value)?.iter().map(|c| field.elem(c.as_u64().unwrap_or_default()));
        return Value::try_from_serializable(&SignedPoly::subtracting(
            field,
            &Poly::new(elements.collect()),
        ));
    }
    Ok(each_signed(field, value))
}

/// Testing a prime takes far longer than the filter itself, which is called for every line.
fn prime_field(state: &State) -> TeraResult<Field> {
    let p: u64 =
        state.get("p")?.ok_or_else(|| Error::message("this component must declare `@p`"))?;
    thread_local!(static LATEST: Cell<Option<Field>> = const { Cell::new(None) });
    LATEST.set(LATEST.get().filter(|field| field.size() == p).or_else(|| Field::new(p)));
    LATEST.get().ok_or_else(|| Error::message("`p` is not a prime"))
}

fn each_signed(field: Field, value: &Value) -> Value {
    match (value.as_array(), value.as_u64()) {
        (Some(all), _) => {
            all.iter().map(|item| each_signed(field, item)).collect::<Vec<_>>().into()
        }
        (_, Some(number)) => signed::signed(field, field.elem(number))
            .whole()
            .map_or(value.clone(), |n| (n as i64).into()),
        _ => value.clone(),
    }
}

/// A polynomial whose coefficients, highest first, are any TeX: `a_1x + (2 + b_0)`. Every term
/// after the first takes `sign`.
fn in_x(coefficients: &Value, kwargs: Kwargs, _: &State) -> TeraResult<String> {
    let sign = text_argument(&kwargs, "sign", "1")?;
    let coefficients = texts(coefficients)?;
    let term = |(degree, coefficient): (usize, &String)| match degree {
        _ if coefficient == "0" => coefficient.clone(),
        0 => coefficient.clone(),
        _ => tex::product(&[coefficient.clone(), tex::power("x", degree as u64)]),
    };
    let terms: Vec<String> = coefficients.iter().rev().enumerate().map(term).collect();
    let signs = std::iter::once("1").chain(std::iter::repeat(sign.as_str()));
    Ok(tex::linear(signs.zip(terms.iter().rev().map(String::as_str))))
}

/// The `m` of a count `base^m`, which is too long to print as it is.
fn exponent(count: &str, kwargs: Kwargs, _: &State) -> TeraResult<u64> {
    let base = kwargs.must_get::<u64>("base")? as f64;
    let leading = count.get(..15).unwrap_or(count);
    let digits =
        leading.parse::<f64>().unwrap_or(1.0).log10() + (count.len() - leading.len()) as f64;
    Ok((digits / base.log10()).round() as u64)
}

/// A count as it is, or if that is too long, as a multiple of a power of `base`.
fn factored(count: &str, kwargs: Kwargs, _: &State) -> TeraResult<String> {
    const LONGEST: usize = 30;
    let (base, mut power) = (kwargs.must_get::<u64>("base")?.max(2), 0);
    let mut rest: BigUint = count.parse().map_err(Error::message)?;
    while count.len() > LONGEST && rest.bits() > 0 && (&rest % base).bits() == 0 {
        (rest, power) = (rest / base, power + 1);
    }
    Ok(tex::linear([(rest.to_string().as_str(), tex::power(&base.to_string(), power).as_str())]))
}

/// A number, or a formula as the JSON writes it.
fn as_tex(value: &Value, _: Kwargs, _: &State) -> TeraResult<String> {
    let text = text(value);
    let place = Place::new(&Source::new("formula", &*text), 0..text.len());
    formula(&text, &place).map(|own| own.tex).map_err(|fault| Error::message(fault.message))
}

/// Lists inside the list become tuples too, and a lost packet a blank. One entry has no brackets.
fn tuple(value: &Value, _: Kwargs, _: &State) -> TeraResult<String> {
    let entry = |item: &Value| match item.as_array() {
        Some(inner) => tex::tuple(&inner.iter().map(text).collect::<Vec<_>>()),
        None if item.is_none() => r"\_".to_owned(),
        None => text(item),
    };
    Ok(match items(value)? {
        [only] => entry(only),
        all => tex::tuple(&all.iter().map(entry).collect::<Vec<_>>()),
    })
}
