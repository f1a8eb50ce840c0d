//! TeX to MathML. math-core does the conversion; [`rewrite`] first says in its terms what it does
//! not know, and what it wrote is then read as a [`Tree`] and written anew.

mod bars;
mod call;
mod inline;
mod markup;
mod polish;
mod reflow;
mod rewrite;
mod shapes;
mod tables;

use std::cell::RefCell;
use std::rc::Rc;
use std::thread;

use ahash::AHashMap;
use math_core::{LatexError, MathDisplay};

pub use self::inline::Inline;
use self::markup::{Element, Tree};
use self::rewrite::is_bare;
use crate::fault::Fault;
use crate::notation::tex::skeleton;

const MAX_NESTING: usize = 20;
const MAX_COMMANDS: usize = 4000;
/// Any thread has the stack for this many.
const FEW_COMMANDS: usize = 24;
const STACK_A_COMMAND: usize = 128 << 10;
/// Formulas as short as this, such as `P(x)` or `15 \equiv 4`, recur all through a book.
const SHORT_BYTES: usize = 48;
const MAX_REMEMBERED: usize = 4096;

thread_local! {
    static REMEMBERED: RefCell<AHashMap<String, Rc<Inline>>> = RefCell::default();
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

pub fn inline(tex: &str) -> Tex<Rc<Inline>> {
    REMEMBERED.with_borrow_mut(|remembered| {
        if let Some(formula) = remembered.get(tex) {
            return Ok(formula.clone());
        }
        let formula = Rc::new(convert(tex, MathDisplay::Inline, inline::cut)?);
        if tex.len() <= SHORT_BYTES && remembered.len() < MAX_REMEMBERED {
            remembered.insert(tex.to_owned(), formula.clone());
        }
        Ok(formula)
    })
}

pub fn display(tex: &str) -> Tex<String> {
    convert(tex, MathDisplay::Block, reflow::boxed)
}

/// Conversion may recurse at every command, since in `\sqrt\sqrt x` each is the argument of the one
/// before. So a formula with many gets a stack to match.
fn convert<T: Send>(tex: &str, setting: MathDisplay, finish: fn(Element) -> T) -> Tex<T> {
    let (mut commands, mut nesting) = (0, 0);
    for token in skeleton(tex) {
        commands += usize::from(token.text.starts_with('\\') && !is_bare(token.text));
        nesting = nesting.max(token.braces + usize::from(token.text == "{"));
    }
    let too_large = |what: String| BadTex::new("", what, "split it into several formulas");
    if nesting > MAX_NESTING {
        return Err(too_large(format!("its braces nest deeper than the limit of {MAX_NESTING}")));
    } else if commands > MAX_COMMANDS {
        return Err(too_large(format!("it has more commands than the limit of {MAX_COMMANDS}")));
    } else if commands <= FEW_COMMANDS {
        return convert_here(tex, setting, finish);
    }
    thread::scope(|scope| {
        let roomy = thread::Builder::new().stack_size((commands + MAX_NESTING) * STACK_A_COMMAND);
        let converted = roomy.spawn_scoped(scope, || convert_here(tex, setting, finish)).ok();
        let converted = converted.and_then(|worker| worker.join().ok());
        converted.unwrap_or_else(|| Err(too_large("there is no memory for it".to_owned())))
    })
}

fn convert_here<T>(tex: &str, setting: MathDisplay, finish: fn(Element) -> T) -> Tex<T> {
    let is_inline = setting == MathDisplay::Inline;
    let mut rewriter = rewrite::Rewriter { is_inline, marks: Vec::new() };
    let tex = rewriter.formula(tex)?;
    let mathml = shapes::mathml(&tex, setting).map_err(|error| explain(&error, &tex))?;
    Ok(finish(Tree::new(&mathml, &rewriter.marks).root()))
}

fn explain(error: &LatexError, tex: &str) -> Box<BadTex> {
    let message = error.error_message().replace('"', "`");
    let hint = if message.starts_with("Unknown command") {
        "check the spelling, or define it in the `macros` of the set or of book.toml"
    } else if message.starts_with("Unknown") || message.starts_with("Not valid") {
        "HTML takes the maths of LaTeX and amsmath, but not text layout or other packages"
    } else {
        "look for a missing brace, delimiter or argument"
    };
    let (first, rest) = message.split_at(message.ceil_char_boundary(1));
    let message = first.to_lowercase() + rest.trim_end_matches('.');
    BadTex::new(tex.get(error.0.clone()).unwrap_or_default(), message, hint)
}
