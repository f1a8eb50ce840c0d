//! A spec's field, where that is not GF(p): the keys that define it, and its elements as numbers.

use super::inputs::FIELD;
use super::naming::{ELEMENTS, Elements};
use super::{Kind, NOTATION};
use crate::algebra::irreducible::{is_primitive, least_primitive, proper_factor};
use crate::algebra::rational::{MAX_DIGITS, TOO_LARGE, Wording};
use crate::algebra::{Extension, Field, Poly, Style, is_prime, prime_power};
use crate::fault::{At, Fault, Place};
use crate::notation::{plain, read_spec_poly};
use crate::spec::{FromNode, Key, Node, Table};

pub const FIELD_POLYNOMIAL: Key<String> = Key::new(
    "field_polynomial",
    r#""x^3 + x + 1""#,
    "the irreducible polynomial that defines GF(p^m)",
);

/// The fields that a kind makes sense over.
#[derive(Clone, Copy, PartialEq)]
pub enum Fields {
    Prime,
    Finite,
    Any,
}

/// Puts the field itself in `table`, and for each element its number, so that a kind reads them as
/// it does residues.
pub fn settle(table: &mut Table, kind: &Kind) -> Result<(), Fault> {
    let Some(field) = other_than_prime(table)? else { return Ok(()) };
    if kind.fields == Fields::Prime || kind.fields == Fields::Finite && !field.is_finite() {
        let wanted = if kind.fields == Fields::Prime { "a prime field" } else { "a finite field" };
        let fault = field.fault(format!("a problem of kind `{}` needs {wanted}", kind.name));
        return Err(fault.hint("use a prime, such as `field = 11`"));
    }
    let has_letters = table.node("alphabet").is_some();
    let holders: Vec<String> = match table.node("holders").map(|node| &node.value) {
        Some(Node::Table(holders)) => {
            holders.entries.iter().map(|(name, _)| name.value.clone()).collect()
        }
        _ => Vec::new(),
    };
    let is_name = |text: &str| {
        text == "_"
            || has_letters && text.chars().count() == 1
            || holders.iter().any(|own| own == text)
    };
    for (key, node) in &mut table.entries {
        if key.value == FIELD.name {
            node.value = Node::Field(field.value);
        } else if kind.keys.iter().any(|own| own.name() == key.value && own.has_elements()) {
            let is_word = matches!(node.value, Node::Text(_))
                && ["message", "received"].contains(&key.as_str());
            if !is_word {
                number(node, field.value, &is_name)?;
            }
        }
    }
    Ok(())
}

/// `None` where the table has no field, or names one that is left for the kind to read.
pub fn other_than_prime(table: &Table) -> Result<Option<At<Field>>, Fault> {
    let notation = table.node(NOTATION.name).map(Table::from_node).transpose()?;
    let elements = notation.map(|notation| notation.get(&ELEMENTS)).transpose()?.flatten();
    let polynomial = table.get(&FIELD_POLYNOMIAL)?;
    let node = table.node(FIELD.name);
    let name = match node.map(|node| &node.value) {
        Some(Node::Text(text)) => text.to_lowercase().replace([' ', '{', '}'], ""),
        _ => String::new(),
    };
    let field = match (name.trim_start_matches("the"), node) {
        ("rationals", _) => Some(Field::Rationals(Wording::Rationals)),
        ("reals", _) => Some(Field::Rationals(Wording::Reals)),
        (name, Some(node)) if let Some((p, m)) = as_power(name, node)? => {
            let polynomial =
                polynomial.map_or(Ok(least_primitive(p, m)), |text| irreducible(&text, p, m))?;
            return Ok(Some(At::new(
                Extension::field(p, &polynomial, style(p, &polynomial, elements)?),
                &node.place,
            )));
        }
        _ => None,
    };
    // `elements` may be shared with sections over other fields, so only the polynomial is refused.
    match polynomial {
        Some(text) => Err(text
            .fault("only GF(p^m) has a polynomial")
            .hint(r#"write the field as a power: `field = "GF(2^3)"`"#)),
        None => Ok(field.zip(node).map(|(field, node)| At::new(field, &node.place))),
    }
}

/// The p and m of a prime power that is written as a power.
fn as_power(name: &str, node: &At<Node>) -> Result<Option<(u64, u32)>, Fault> {
    let inner = name.strip_prefix("gf(").and_then(|rest| rest.strip_suffix(')')).unwrap_or(name);
    let parsed = inner
        .split_once('^')
        .and_then(|(base, m)| Some((base.parse::<u64>().ok()?, m.parse::<u32>().ok()?)));
    let Some((base, m @ 2..)) = parsed else { return Ok(None) };
    let Some((p, times)) = is_prime(base).then_some((base, 1)).or_else(|| prime_power(base)) else {
        return Ok(None);
    };
    match base.checked_pow(m).filter(|&size| size < Field::BOUND) {
        Some(_) => Ok(Some((p, m * times))),
        None => Err(node
            .fault("the field's size must be below 2^63")
            .hint("the largest of characteristic 2 is GF(2^62)")),
    }
}

fn irreducible(text: &At<String>, p: u64, m: u32) -> Result<Poly, Fault> {
    let base = Field::new(p).expect("p is a prime");
    let poly = read_spec_poly(text, base)?;
    let instead = || {
        format!(
            "use an irreducible one of degree {m}, such as {}",
            plain::poly(base, &least_primitive(p, m))
        )
    };
    if poly.degree() != Some(m as usize) {
        return Err(text
            .fault(format!("the polynomial of GF({p}^{m}) must have degree {m}"))
            .hint(instead()));
    }
    let poly = poly.scale(base, base.inv(poly.leading()).unwrap_or_default());
    match proper_factor(p, &poly) {
        Some(factor) => Err(text
            .fault(format!(
                "this defines no field, since over GF({p}) it has the factor {}",
                plain::poly(base, &factor)
            ))
            .hint(instead())),
        None => Ok(poly),
    }
}

fn style(p: u64, polynomial: &Poly, elements: Option<At<Elements>>) -> Result<Style, Fault> {
    let m = polynomial.coefficients().len() as u32 - 1;
    let Some(elements) = elements else {
        let is_small = p.pow(m) <= Extension::SMALL && is_primitive(p, polynomial);
        return Ok(if is_small { Style::Powers } else { Style::Polynomials });
    };
    match elements.value {
        Elements::Powers if !is_primitive(p, polynomial) => {
            Err(not_primitive(p, m, &elements.place))
        }
        Elements::Powers if p.pow(m) > Extension::PRINTABLE => Err(elements
            .fault(format!(
                "powers need a table, which is printed only for up to {} elements",
                Extension::PRINTABLE
            ))
            .hint(r#"use `elements = "polynomials"` or `"integers"`"#)),
        Elements::Binary | Elements::Hex if p != 2 => Err(elements
            .fault("bits stand for coefficients only in GF(2^m)")
            .hint(r#"use `elements = "integers"`"#)),
        Elements::Powers => Ok(Style::Powers),
        Elements::Polynomials => Ok(Style::Polynomials),
        Elements::Integers => Ok(Style::Integers),
        Elements::Binary => Ok(Style::Binary),
        Elements::Hex => Ok(Style::Hex),
    }
}

pub fn not_primitive(p: u64, m: u32, place: &Place) -> Fault {
    let primitive = plain::poly(Field::new(p).expect("p is a prime"), &least_primitive(p, m));
    place
        .fault("with this `field_polynomial`, the powers of α are not all the nonzero elements")
        .hint(format!("use a primitive one: `field_polynomial = \"{primitive}\"`"))
}

/// Words, such as a holder's name, a letter of the alphabet or `"powers"`, are left as they are.
fn number(node: &mut At<Node>, field: Field, is_name: &dyn Fn(&str) -> bool) -> Result<(), Fault> {
    let place = node.place.clone();
    let text = match &mut node.value {
        Node::List(items) => {
            return items.iter_mut().try_for_each(|item| number(item, field, is_name));
        }
        Node::Table(table) => {
            return table.entries.iter_mut().try_for_each(|(_, item)| number(item, field, is_name));
        }
        Node::Integer(n) if field.is_finite() && n.unsigned_abs() >= field.size().into() => {
            let fault = place.fault(format!("{} has no element numbered {n}", field.name()));
            return Err(fault.hint(format!(
                "they run from 0 to {}; nothing is reduced mod {}",
                field.size() - 1,
                field.size()
            )));
        }
        Node::Text(text) if is_name(text) => return Ok(()),
        Node::Text(text) | Node::Decimal(text) => At::new(text.clone(), &place),
        _ => return Ok(()),
    };
    let is_word = !text.contains(|c: char| c.is_ascii_digit() || "^+\\/".contains(c));
    match read_spec_poly(&text, field) {
        Ok(poly) if poly.coefficient(0) == TOO_LARGE => Err(too_large(&place)),
        Ok(poly) if poly.degree() <= Some(0) => {
            node.value = Node::Integer(poly.coefficient(0).value().into());
            Ok(())
        }
        _ if is_word => Ok(()),
        Ok(_) => Err(place
            .fault("expected an element, but this is a polynomial in x")
            .hint("α is typed `a`")),
        Err(fault) => Err(fault),
    }
}

pub fn too_large(place: &Place) -> Fault {
    let limits = format!(
        "{MAX_DIGITS} digits in one, or {} that have more than 9",
        crate::algebra::rational::MAX_LARGE
    );
    place
        .fault(format!("the fractions grow past the limit of {limits}"))
        .hint("use fewer or smaller numbers, or a finite field")
}
