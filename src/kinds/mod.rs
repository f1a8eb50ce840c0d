//! The kinds of problem. Each has a folder here, a folder of templates and a line in [`ALL`].

mod access;
mod counterexample;
mod counting;
mod detection;
mod division;
mod erasures;
mod errors;
mod interpolation;
mod inverse;
mod linear_system;
mod parameters;
mod polynomial;
mod secret_sharing;
mod text;

use crate::task::Kind;

/// The first is the default.
pub const ALL: &[&Kind] = &[
    &errors::KIND,
    &erasures::KIND,
    &interpolation::KIND,
    &detection::KIND,
    &counterexample::KIND,
    &parameters::KIND,
    &secret_sharing::KIND,
    &access::KIND,
    &division::KIND,
    &polynomial::KIND,
    &counting::KIND,
    &inverse::KIND,
    &linear_system::KIND,
    &text::KIND,
];

pub fn named(name: &str) -> Option<&'static Kind> {
    ALL.iter().copied().find(|kind| kind.name.eq_ignore_ascii_case(name.trim()))
}
