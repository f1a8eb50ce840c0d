//! What a reader must know to make sense of a typed answer.

use super::Alphabet;
use crate::algebra::{Abscissa, Elem, Field};

/// Each variant names the [`Value`](super::Value) that it is read as.
#[derive(Clone, Debug)]
pub enum Shape {
    /// `YesNo`.
    YesNo,
    /// `Integer`: a degree or a number of packets.
    Integer,
    /// `Count`: may be huge, and typed as a power.
    Count,
    /// `Integer`, reduced by this modulus, which need not be prime.
    Residue(u64),
    /// `Element`.
    Element(Field),
    /// `Elements`.
    List(ListShape),
    /// `Elements`: a whole word, or only the points at which it differs from `original`.
    Forgery { list: ListShape, original: Vec<Elem> },
    /// `Places`: x values in any order.
    Places(Field),
    /// `Poly`.
    Poly(Field),
    /// `Polys`: one for each of these x values.
    Polys { field: Field, xs: Vec<Abscissa> },
    /// `Points`: pairs, or bare values for these x values in order.
    Points { field: Field, xs: Vec<Abscissa> },
    /// `System`. Each naming lists the unknowns (`a_3`, `e`) by column; the problem's own is first.
    System { field: Field, namings: Vec<Vec<String>> },
    /// `Scheme`, for groups of these names.
    Scheme { groups: Vec<String> },
    /// `Formula`, in these variables.
    Formula { variables: Vec<String> },
    /// `Inequality`, in these variables.
    Inequality { variables: Vec<String> },
    /// `YesNo`, of a statement.
    TrueFalse,
    /// `Choice`, or with `several` `Choices`. The options are Markdown, lettered from a.
    Choice { options: Vec<String>, several: bool },
}

impl Shape {
    /// What its numbers are reduced by, if they are.
    pub fn modulus(&self) -> Option<u64> {
        if let Shape::Residue(modulus) = self { Some(*modulus) } else { self.field()?.modulus() }
    }

    /// That of its elements, if it has any.
    pub fn field(&self) -> Option<Field> {
        match self {
            Shape::List(ListShape { field, .. })
            | Shape::Forgery { list: ListShape { field, .. }, .. }
            | Shape::Element(field)
            | Shape::Places(field)
            | Shape::Poly(field)
            | Shape::Polys { field, .. }
            | Shape::Points { field, .. }
            | Shape::System { field, .. } => Some(*field),
            _ => None,
        }
    }
}

#[derive(Clone, Debug)]
pub struct ListShape {
    pub field: Field,
    /// Present when the list may be typed as a word.
    pub alphabet: Option<Alphabet>,
    pub labels: Labels,
}

/// What a student may write beside the entries of a list.
#[derive(Clone, Debug)]
pub enum Labels {
    /// Only positions, as in `m_0 = 3`.
    Positions,
    /// Positions, or the powers of coefficients listed from the highest, as in `a_2 = 3`.
    FallingPowers,
    /// The entries are values at these x, so `(1, 4)` and `P(1) = 4` say which is meant.
    Xs(Vec<Abscissa>),
    /// The entries are the values of these unknowns.
    Unknowns(Vec<String>),
}
