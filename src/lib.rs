//! Worked solutions for polynomial-code problems over GF(p).

mod algebra;
mod answer;
mod book;
mod check;
mod cli;
mod fault;
mod files;
mod kinds;
mod methods;
mod notation;
mod picture;
mod problem;
mod render;
mod sampler;
mod spec;
mod trace;

pub use cli::run;
