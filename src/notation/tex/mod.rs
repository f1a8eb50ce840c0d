//! Values as TeX, without noise: no `1x`, `+ 0`, `x^1` or `+ -3`.
//!
//! Numbers arrive as decimal text, so that unreduced ones of any size can be written.

mod arrays;
mod display;
mod measure;
mod scan;
mod sums;

pub use arrays::{DivisionRound, long_division, matrix};
pub use display::{chain, display, with_tall_brackets};
pub use measure::{SHRINKABLE, column_widths, width};
pub use scan::{Token, environment, group, rows, skeleton, tokens};
pub use sums::{
    factors, is_modular, linear, minus, negated, poly, power, product, row, script, symbol, tuple,
};
