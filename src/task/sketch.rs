//! The pictures of a polynomial and the packets that were read from it.

use crate::algebra::rational::approximately;
use crate::algebra::{Abscissa, Elem, Field, Poly};
use crate::answer::Alphabet;
use crate::picture::{
    Fate, Grid, Line, MAX_BOXES, MAX_GRID, Mark, Packet, Packets, Picture, Plot, Role, Spot,
};

/// The polynomial, a rival if there is one, and what arrived. `None` when the field is too large.
pub fn grid(
    field: Field,
    poly: &Poly,
    rival: Option<&Poly>,
    arrived: impl IntoIterator<Item = (Abscissa, Option<Elem>)>,
) -> Option<Picture> {
    let arrived = arrived.into_iter().map(|(x, y)| {
        let sent = poly.eval(field, x.value);
        match y {
            None => (x.value, sent, Role::Lost),
            // With two explanations, which packets are corrupted is the open question.
            Some(y) if y == sent || rival.is_some() => (x.value, y, Role::Received),
            Some(y) => (x.value, y, Role::Corrupted),
        }
    });
    if !field.is_finite() {
        let spot = |(x, y, role)| Spot { x: approximately(x), y: approximately(y), role };
        let coefficients = poly.coefficients().iter().copied().map(approximately).collect();
        return Some(Plot { coefficients, marks: arrived.map(spot).collect() })
            .filter(Plot::can_be_drawn)
            .map(Picture::Plot);
    }
    // The elements of GF(p^m) have no order to lay along an axis.
    field.modulus().filter(|&p| p <= MAX_GRID)?;
    let mark = |x: Elem, y: Elem, role| Mark { x: x.value(), y: y.value(), role };
    let (mut marks, mut lines) = (Vec::new(), Vec::new());
    for (curve, role) in [(poly, Role::Curve)].into_iter().chain(rival.zip(Some(Role::Rival))) {
        marks.extend(field.elements().map(|x| mark(x, curve.eval(field, x), role)));
        if curve.degree() <= Some(1) {
            let (slope, intercept) = (curve.coefficient(1).value(), curve.coefficient(0).value());
            lines.push(Line { slope, intercept, role });
        }
    }
    marks.extend(arrived.map(|(x, y, role)| mark(x, y, role)));
    Some(Picture::Grid(Grid { size: field.size(), marks, lines }))
}

/// Rows of boxes, in which each packet that differs from the first row's is marked. They hold
/// letters where every packet has one. `None` when there are too many to draw.
pub fn packets(
    field: Field,
    xs: &[Abscissa],
    sent: &[Elem],
    others: &[&[Option<Elem>]],
    alphabet: Option<&Alphabet>,
) -> Option<Picture> {
    if xs.len() > MAX_BOXES {
        return None;
    }
    let first: Vec<Option<Elem>> = sent.iter().copied().map(Some).collect();
    let rows = || std::iter::once(&first[..]).chain(others.iter().copied());
    let alphabet = alphabet.filter(|a| rows().flatten().flatten().all(|&v| a.letter(v).is_some()));
    let packet = |(value, &sent): (&Option<Elem>, &Elem)| match *value {
        None => Packet { text: String::new(), fate: Fate::Lost },
        Some(value) => Packet {
            text: alphabet
                .and_then(|a| a.letter(value))
                .map_or(lettering(field.text(value)), String::from),
            fate: if value == sent { Fate::Intact } else { Fate::Corrupted },
        },
    };
    Some(Picture::Packets(Packets {
        xs: xs.iter().map(|x| lettering(x.text(field))).collect(),
        rows: rows().map(|row| row.iter().zip(sent).map(packet).collect()).collect(),
    }))
}

/// A picture's text has no markup, so an exponent is in raised digits.
fn lettering(text: String) -> String {
    let mut is_raised = false;
    let letter = |c: char| {
        is_raised = c == '^' || is_raised && c.is_ascii_digit();
        if is_raised {
            "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(c.to_digit(10)? as usize)
        } else {
            Some(c)
        }
    };
    text.chars().filter_map(letter).collect()
}
