//! TeX to MathML. math-core does the conversion; [`rewrite`] first says in its terms what it does
//! not know, and [`polish`] then finishes what it wrote.

mod call;
mod polish;
mod rewrite;
mod tables;

use std::sync::LazyLock;

use math_core::{LatexError, LatexToMathML, MathDisplay};

use crate::fault::Fault;
use crate::notation::tex::tokens;

/// Conversion recurses once for each level.
const MAX_NESTING: usize = 40;

static CONVERTER: LazyLock<LatexToMathML> = LazyLock::new(LatexToMathML::default);

pub struct Formula {
    /// `<math>` elements, between which a line may break. A display is one.
    pub pieces: Vec<String>,
    /// Its characters alone, for search and for a window's title.
    pub text: String,
}

/// A fault, and the TeX to point at if it can be found in the source.
pub struct BadTex {
    pub fault: Fault,
    pub culprit: String,
}

impl BadTex {
    fn new(culprit: &str, message: impl std::fmt::Display, hint: &str) -> Box<BadTex> {
        let fault = Fault::new(format!("this maths cannot be set: {message}")).hint(hint);
        Box::new(BadTex { fault, culprit: culprit.to_owned() })
    }
}

type Tex<T> = Result<T, Box<BadTex>>;

pub fn inline(tex: &str) -> Tex<Formula> {
    convert(tex, MathDisplay::Inline)
}

pub fn display(tex: &str) -> Tex<Formula> {
    convert(tex, MathDisplay::Block)
}

fn convert(tex: &str, setting: MathDisplay) -> Tex<Formula> {
    refuse_deep_nesting(tex)?;
    let is_inline = setting == MathDisplay::Inline;
    let mut rewriter = rewrite::Rewriter { is_inline, marks: Vec::new() };
    let tex = rewriter.formula(tex)?;
    let converted = CONVERTER.convert_with_local_state(&tex, setting);
    let mathml = converted.map_err(|error| explain(&error, &tex))?.mathml;
    Ok(polish::finish(&mathml, &rewriter.marks, is_inline))
}

fn refuse_deep_nesting(tex: &str) -> Tex<()> {
    // In `\sqrt\sqrt x` each command is the argument of the one before.
    let (mut open, mut chained) = (0usize, 0);
    for token in tokens(tex) {
        match token.text {
            r"\left" | r"\begin" => open += 1,
            r"\right" | r"\end" => open = open.saturating_sub(1),
            _ => {}
        }
        chained = if token.text.starts_with('\\') { chained + 1 } else { 0 };
        if open + chained + token.braces > MAX_NESTING {
            let message = format!("it nests deeper than the limit of {MAX_NESTING}");
            return Err(BadTex::new("", message, "split it into several formulas"));
        }
    }
    Ok(())
}

fn explain(error: &LatexError, tex: &str) -> Box<BadTex> {
    let message = error.error_message().replace('"', "`");
    let hint = if message.starts_with("Unknown command") {
        "check the spelling, or define it in the `macros` of the set or of book.toml"
    } else {
        "HTML takes the maths of LaTeX and amsmath, but not text layout or other packages"
    };
    let (first, rest) = message.split_at(message.ceil_char_boundary(1));
    let message = first.to_lowercase() + rest.trim_end_matches('.');
    BadTex::new(tex.get(error.0.clone()).unwrap_or_default(), message, hint)
}
