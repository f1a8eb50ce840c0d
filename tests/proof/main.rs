//! An independent check on the solver and the templates. Nothing here uses the library: random
//! specs go through the real program, and what comes out is redone with this test's own arithmetic.

#[path = "../support/mod.rs"]
mod support;

mod arithmetic;
mod brute;
mod cases;
mod handouts;
mod json;
mod parts;
mod planted;
mod readback;
mod replay;
