//! The ways a person computes, each recording as it goes. None knows of kinds or of output.

pub mod back_substitution;
pub mod berlekamp_welch;
pub mod division;
pub mod elimination;
pub mod equations;
pub mod euclid;
pub mod evaluation;
pub mod factoring;
pub mod fermat;
pub mod fit;
pub mod gcd;
pub mod inverse;
pub mod lagrange;
pub mod newton;
pub mod product;
pub mod rational_roots;
pub mod reduction;
pub mod roots;
pub mod signed;
pub mod subsets;
