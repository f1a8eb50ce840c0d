//! Worked solutions for polynomial-code problems over GF(p).
//!
//! showwork is mainly a command-line program. The library is small on purpose, because everything
//! here is kept working in every later release.
//!
//! ```
//! let spec = "field = 11\nn = 3\nk = 1\nreceived = [3, 7, 0, 2, 10]";
//! let problem = showwork::Problem::from_toml("garbled-word", spec, "")?;
//! assert!(problem.markdown()?.contains("P(x) = 3x^2 + 9x + 3"));
//! assert!(problem.latex()?.contains(r"\begin{document}"));
//! assert!(problem.json()?.contains(r#""message":[3,4,0]"#));
//!
//! let error = showwork::Problem::from_toml("bad", "field = 12", "").err().unwrap();
//! assert!(error.to_string().contains("the next prime is 13"));
//! # Ok::<(), showwork::Error>(())
//! ```

#![warn(missing_docs)]

mod algebra;
mod answer;
mod api;
mod book;
mod boxes;
mod check;
mod cli;
mod course;
mod export;
mod fault;
mod files;
mod guard;
mod kinds;
mod loopback;
mod methods;
mod notation;
mod only;
mod parallel;
mod picture;
mod problem;
mod render;
mod sampler;
mod spec;
mod task;
mod trace;

pub use api::{Error, Problem};
pub use cli::run;
pub use guard::Allocator;
