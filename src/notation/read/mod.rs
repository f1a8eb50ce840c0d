//! Reading an answer as it was typed. What is in doubt is refused, never guessed.
//!
//! Text becomes tokens, loses what only decorates it (`mod p`, "the answer is"), and is cut into
//! entries and chains. Each piece is parsed as an expression and evaluated for the answer's shape.

mod chain;
mod damage;
mod decoration;
mod entries;
mod exact;
mod expr;
mod formula;
mod items;
mod labels;
mod lexer;
mod list;
mod modular;
mod parser;
mod phrases;
mod scalar;
mod scheme;
mod system;
mod token;
mod vocabulary;

use std::ops::Range;

use crate::algebra::{Field, Poly};
use crate::answer::{Formula, Shape, Value};
use crate::fault::{At, Fault};
use token::Token;

/// The longest answer, in bytes.
const MAX_LENGTH: usize = 50_000;

#[derive(Clone, Debug, PartialEq)]
pub enum Reading {
    /// `expanded` is false if a polynomial in it has brackets left to multiply out.
    Value { value: Value, expanded: bool },
    /// "None": an empty list, a count of 0 or no answer at all, as the question has it.
    Nothing,
    /// Clear enough, but not the sort of thing that was asked for, as a quotient left undivided.
    Unfit { read_as: String, why: String },
}

impl From<Value> for Reading {
    fn from(value: Value) -> Reading {
        Reading::Value { value, expanded: true }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Unreadable {
    pub message: String,
    pub hint: String,
    /// Byte offsets into the typed text.
    pub span: Range<usize>,
}

impl Unreadable {
    pub fn new(span: Range<usize>, message: impl Into<String>, hint: impl Into<String>) -> Self {
        Unreadable { message: message.into(), hint: hint.into(), span }
    }

    /// As a fault in the spec that holds `text`.
    pub fn in_spec(self, text: &At<String>) -> Fault {
        text.place.within(text, self.span).fault(self.message).hint(self.hint)
    }
}

/// Why a piece of an answer has no value.
#[derive(Debug)]
enum Stop {
    Unreadable(Unreadable),
    /// It uses a name that has no value. In a chain such a piece is a label, as `P(x)` is.
    Foreign(Unreadable),
    /// See [`Reading::Unfit`]. In a chain such a piece is working.
    Unfit {
        read_as: String,
        why: String,
    },
}

impl Stop {
    fn at(span: &Range<usize>, message: impl Into<String>, hint: impl Into<String>) -> Stop {
        Stop::Unreadable(Unreadable::new(span.clone(), message, hint))
    }

    fn in_spec(self, text: &At<String>) -> Fault {
        match self {
            Stop::Unreadable(unreadable) | Stop::Foreign(unreadable) => unreadable.in_spec(text),
            Stop::Unfit { why, .. } => text.fault(why),
        }
    }
}

type Parsed<T> = Result<T, Stop>;

pub fn read(text: &str, shape: &Shape) -> Result<Reading, Unreadable> {
    match read_shape(text, shape) {
        Ok(reading) => Ok(reading),
        Err(Stop::Unfit { read_as, why }) => Ok(Reading::Unfit { read_as, why }),
        Err(Stop::Unreadable(unreadable) | Stop::Foreign(unreadable)) => Err(unreadable),
    }
}

/// Whether `text` gives only a lower bound, as "at least 3" does. [`read`] takes that as 3.
pub fn is_lower_bound(text: &str) -> bool {
    let is_bound = |token: &Token| token.kind == token::Kind::AtLeast || token.is_word(&["least"]);
    lexer::tokens(text, false).iter().any(is_bound)
}

/// A polynomial that a spec gives as text.
pub fn read_spec_poly(text: &At<String>, field: Field) -> Result<Poly, Fault> {
    let read = |tokens: Vec<Token>| scalar::poly(&tokens, field, modular::AUTHOR_BUDGET);
    let poly = prepared(text, &Shape::Poly(field)).and_then(read);
    poly.map(|(poly, _)| poly).map_err(|stop| stop.in_spec(text))
}

/// A formula that a spec gives as text. Its variables are whichever it uses.
pub fn read_spec_formula(text: &At<String>) -> Result<Formula, Fault> {
    let tokens = prepared(text, &Shape::Formula { variables: Vec::new() });
    tokens.and_then(|tokens| formula::authored(&tokens)).map_err(|stop| stop.in_spec(text))
}

fn read_shape(text: &str, shape: &Shape) -> Parsed<Reading> {
    refuse_overlong(text)?;
    if let Some(word) = entries::as_whole_word(text, shape) {
        return Ok(Value::Elements(word).into());
    }
    if matches!(shape, Shape::YesNo) {
        return Ok(Value::YesNo(phrases::yes_or_no(text)?).into());
    }
    if let Some(reading) = phrases::denial(text, shape) {
        return Ok(reading);
    }
    if let Shape::Scheme { groups } = shape {
        damage::refuse(text)?;
        return Ok(Value::Scheme(scheme::read(text, groups)?).into());
    }
    let tokens = &prepared(text, shape)?;
    let value = match shape {
        Shape::YesNo | Shape::Scheme { .. } => unreachable!("these are read as words"),
        Shape::Integer => Value::Integer(scalar::integer(tokens)?),
        Shape::Count => Value::Count(scalar::count(tokens)?),
        Shape::Residue(modulus) => Value::Integer(scalar::residue(tokens, *modulus)?),
        Shape::Element(field) => Value::Element(scalar::element(tokens, *field)?),
        Shape::List(list) => list::values(text, tokens, list)?,
        Shape::Forgery { list, original } => list::forgery(text, tokens, list, original)?,
        Shape::Places(field) => Value::Places(list::places(tokens, *field)?),
        Shape::Points { field, xs } => Value::Points(list::points(text, tokens, *field, xs)?),
        Shape::Poly(field) => {
            let (poly, expanded) = scalar::poly(tokens, *field, modular::budget(tokens))?;
            return Ok(Reading::Value { value: Value::Poly(poly), expanded });
        }
        Shape::Polys { field, xs } => return list::polys(tokens, *field, xs),
        Shape::System { field, namings } => Value::System(system::read(tokens, *field, namings)?),
        Shape::Formula { variables } => Value::Formula(formula::read(tokens, variables)?),
    };
    Ok(value.into())
}

fn refuse_overlong(text: &str) -> Parsed<()> {
    if text.len() <= MAX_LENGTH {
        return Ok(());
    }
    let message = format!("this is over the limit of {MAX_LENGTH} bytes for one answer");
    Err(Stop::at(&(0..0), message, "give only the final answer"))
}

/// The tokens that carry the mathematics; never none.
fn prepared<'a>(text: &'a str, shape: &Shape) -> Parsed<Vec<Token<'a>>> {
    refuse_overlong(text)?;
    damage::refuse(text)?;
    let groups_digits = matches!(shape, Shape::Integer | Shape::Count);
    let mut tokens = lexer::tokens(text, groups_digits);
    decoration::strip(&mut tokens, shape)?;
    if tokens.is_empty() {
        return Err(Stop::at(
            &(0..text.len()),
            "there is no answer here",
            "type the answer itself",
        ));
    }
    Ok(tokens)
}
