//! What students call the answers that several kinds share.

use crate::answer::{Bound, Name, Noun, Subject};
use crate::task::stages::{DEG_E, DEG_P, DEG_Q, E, Q, SYSTEM};

/// The letters that label a polynomial's values, or its coefficients.
pub const VALUE_LETTERS: &[&str] = &["P", "y", "m", "c", "s", "w"];

pub const PLACES: Subject =
    Subject::new(&["x", "i", "x#", "e#", "i#"], &[Noun::Error, Noun::Place, Noun::Packet])
        .loosely(&[Noun::Received, Noun::Root, Noun::Locator, Noun::Message])
        .lettered(&["E"]);

pub const COUNT: Subject = Subject::new(&["N", "C"], &[Noun::Solution, Noun::Polynomial]);

pub const CAN_BE_RECOVERED: Subject = Subject::yes_or_no(
    &["possible", "decod", "recover", "reconstruct"],
    &["impossible", "undecodable", "unrecoverable"],
);

const fn degree(symbols: &'static [&'static str]) -> Subject {
    Subject::new(symbols, &[Noun::Degree]).loosely(&[Noun::Polynomial]).bounded(Bound::AtMost)
}

pub fn shared(name: Name) -> Subject {
    match name {
        Name::P => Subject::new(&["P", "Q/E", "QE^-1"], &[]).loosely(&[
            Noun::Polynomial,
            Noun::Quotient,
            Noun::Message,
            Noun::Secret,
            Noun::Solution,
        ]),
        Q => Subject::new(&["Q", "PE", "EP"], &[]).loosely(&[Noun::Polynomial, Noun::Solution]),
        E => Subject::new(&["E", "Q/P"], &[Noun::Locator]).monic().loosely(&[
            Noun::Polynomial,
            Noun::Error,
            Noun::Solution,
        ]),
        DEG_P => degree(&["degP", "deg", "d"]),
        DEG_Q => degree(&["degQ", "deg"]),
        DEG_E => {
            degree(&["degE", "deg", "k"]).loosely(&[Noun::Polynomial, Noun::Locator, Noun::Error])
        }
        SYSTEM => Subject::new(&[], &[Noun::Equation]),
        Name::DELTAS => Subject::new(&[], &[Noun::Basis]).loosely(&[Noun::Polynomial]),
        Name::VALUES => {
            Subject::new(&["y"], &[]).loosely(&[Noun::Packet]).lettered(&["P", "R", "y"])
        }
        Name::SENT => Subject::new(&["c", "s", "w", "y", "C"], &[Noun::Codeword, Noun::Packet])
            .loosely(&[Noun::Message])
            .lettered(&["P", "S", "y", "m", "c", "s", "w"]),
        Name::MESSAGE => Subject::new(&["m", "M"], &[Noun::Message])
            .loosely(&[Noun::Packet])
            .lettered(&["P", "G", "y", "m", "c", "a"]),
        Name::DECODABLE => CAN_BE_RECOVERED,
        Name::ERROR_LOCATIONS => PLACES,
        Name::SOLUTION_COUNT => COUNT,
        Name::SMALLEST_FIELD => Subject::new(&["p", "q"], &[Noun::Field]).bounded(Bound::AtLeast),
        _ => Subject::new(&[], &[]).bounded(Bound::Either),
    }
}
