//! The pictures of a polynomial and the packets that were read from it.

use crate::algebra::{Abscissa, Elem, Field, Poly};
use crate::answer::Alphabet;
use crate::picture::{Fate, Grid, Line, MAX_BOXES, MAX_GRID, Mark, Packet, Packets, Picture, Role};

/// The polynomial, a rival if there is one, and what arrived. `None` when the field is too large.
pub fn grid(
    field: Field,
    poly: &Poly,
    rival: Option<&Poly>,
    arrived: impl IntoIterator<Item = (Abscissa, Option<Elem>)>,
) -> Option<Picture> {
    if field.size() > MAX_GRID {
        return None;
    }
    let mark = |x: Elem, y: Elem, role| Mark { x: x.value(), y: y.value(), role };
    let (mut marks, mut lines) = (Vec::new(), Vec::new());
    for (curve, role) in [(poly, Role::Curve)].into_iter().chain(rival.zip(Some(Role::Rival))) {
        marks.extend(field.elements().map(|x| mark(x, curve.eval(field, x), role)));
        if curve.degree() <= Some(1) {
            let (slope, intercept) = (curve.coefficient(1).value(), curve.coefficient(0).value());
            lines.push(Line { slope, intercept, role });
        }
    }
    for (x, y) in arrived {
        let sent = poly.eval(field, x.value);
        marks.push(match y {
            None => mark(x.value, sent, Role::Lost),
            // With two explanations, which packets are corrupted is the open question.
            Some(y) if y == sent || rival.is_some() => mark(x.value, y, Role::Received),
            Some(y) => mark(x.value, y, Role::Corrupted),
        });
    }
    Some(Picture::Grid(Grid { size: field.size(), marks, lines }))
}

/// Rows of boxes, in which each packet that differs from the first row's is marked. They hold
/// letters where every packet has one. `None` when there are too many to draw.
pub fn packets(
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
                .map_or(value.value().to_string(), String::from),
            fate: if value == sent { Fate::Intact } else { Fate::Corrupted },
        },
    };
    Some(Picture::Packets(Packets {
        xs: xs.iter().map(|x| x.written.to_string()).collect(),
        rows: rows().map(|row| row.iter().zip(sent).map(packet).collect()).collect(),
    }))
}
