//! Arithmetic in a field: elements, polynomials and linear systems. Nothing here records working.

#[cfg(test)]
mod axioms;
mod extension;
mod field;
mod int;
pub mod irreducible;
mod num;
mod point;
mod poly;
mod prime;
mod primes;
pub mod rational;
mod system;
mod writing;

pub use extension::{Extension, Style};
pub use field::{Elem, Field};
pub use int::Int;
pub use num::Num;
pub use point::{Abscissa, Point};
pub use poly::Poly;
pub use primes::{is_prime, prime_at_least, prime_power, small_factor};
pub use system::System;
pub use writing::{Script, Writing};
