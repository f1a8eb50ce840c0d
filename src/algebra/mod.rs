//! Arithmetic in GF(p): elements, polynomials and linear systems. Nothing here records or prints.

mod field;
mod int;
mod point;
mod poly;
mod primes;
mod system;

pub use field::{Elem, Field};
pub use int::Int;
pub use point::{Abscissa, Point};
pub use poly::Poly;
pub use primes::{is_prime, prime_at_least, prime_power, small_factor};
pub use system::System;
