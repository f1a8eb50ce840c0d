//! The release's `pub` items, with their types.

use std::alloc::GlobalAlloc;
use std::ffi::OsString;
use std::process::ExitCode;

use showwork::{Allocator, Error, Problem};

const _: fn(Vec<OsString>) -> ExitCode = showwork::run;
const _: &dyn GlobalAlloc = &Allocator;

#[test]
fn a_program_can_still_solve_a_spec() {
    let read: fn(&str, &str, &str) -> Result<Problem, Error> = Problem::from_toml;
    let problem =
        read("word", "field = 11\nn = 3\nk = 1\nreceived = [3, 7, 0, 2, 10]", "").unwrap();
    type Write = fn(&Problem) -> Result<String, Error>;
    let forms: [(Write, &str); 3] = [
        (Problem::markdown, "P(x) = 3x^2 + 9x + 3"),
        (Problem::latex, r"\begin{document}"),
        (Problem::json, r#""message":[3,4,0]"#),
    ];
    for (write, wanted) in forms {
        assert!(write(&problem).unwrap().contains(wanted), "{wanted}");
    }
    let error: Box<dyn std::error::Error + Send + Sync> =
        read("bad", "field = 12", "").err().unwrap().into();
    assert!(error.to_string().contains("bad.toml"));
}

#[test]
fn a_problem_can_still_be_shared_between_threads() {
    let problem = Problem::from_toml("a", "kind = 'inverse'\nmodulus = 39\na = 5", "").unwrap();
    let json = std::thread::scope(|scope| scope.spawn(|| problem.json()).join().unwrap());
    assert!(json.unwrap().contains(r#""inverse":8"#));
}
