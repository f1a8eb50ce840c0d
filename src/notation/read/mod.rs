//! Reading an answer as it was typed. What is in doubt is refused, never guessed.
//!
//! ```text
//! text -> without markup -> statements -> what each says of the thing asked -> readings
//!         `text::markup`    `text`        `answers`
//! ```
//!
//! Where text can be read in two ways both are kept, and the marker sees whether it matters.

mod answers;
pub mod chain;
mod doubtful_key;
pub mod element;
pub mod exact;
mod exclaimed;
pub mod expr;
pub mod labels;
mod modular;
mod names;
pub mod numeral;
pub mod parser;
pub mod rows;
pub mod text;
mod topic;
pub mod vocabulary;

use std::ops::Range;

pub use self::doubtful_key::doubt_about_key;
pub use self::text::markup::without_html;
use self::text::markup::{self, Dash, Dashes};
use self::text::{Passage, damage, elements};
pub use self::topic::{Coefficient, Topic};
use crate::algebra::{Field, Poly};
use crate::answer::{Formula, FormulaRules, Remark, Shape, Subject, Value, Voice, remark};
use crate::fault::{At, Fault};

/// The longest answer, in bytes.
const MAX_LENGTH: usize = 50_000;

#[derive(Clone, Debug, PartialEq)]
pub enum Reading {
    Value {
        value: Value,
        finish: Finish,
    },
    /// "None": an empty list, a count of 0 or no answer at all, as the question has it.
    Nothing,
    /// Clear enough, but not the sort of thing that was asked for, as a quotient left undivided.
    Unfit {
        read_as: String,
        why: Remark,
    },
}

/// How far an answer has been worked out, from least to most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Finish {
    /// A number left as a sum, a product or a power.
    Unevaluated,
    /// A polynomial with brackets still to multiply out.
    Unexpanded,
    /// A polynomial with a coefficient that is not a number below p, or with like terms apart.
    Unreduced,
    /// A polynomial with a small negative coefficient.
    Signed,
    Done,
}

impl From<Value> for Reading {
    fn from(value: Value) -> Reading {
        Reading::Value { value, finish: Finish::Done }
    }
}

/// All that some text may mean.
#[derive(Clone, Debug)]
pub struct Readings {
    /// Never empty. The likeliest is first.
    pub all: Vec<Reading>,
    pub certainty: Certainty,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Certainty {
    /// The student means one of these.
    Sure,
    /// The answer was inferred from working. If it is wrong, it may not be the answer at all.
    Inferred,
    /// These differ only in a convention that the student was free to choose.
    AnyWillDo,
    /// The first is what was written, and is marked unless only another would be right.
    AsWritten,
}

impl From<Reading> for Readings {
    fn from(reading: Reading) -> Readings {
        Readings { all: vec![reading], certainty: Certainty::Sure }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Unreadable {
    pub why: Remark,
    /// Where `why` has none of its own.
    pub hint: Option<Remark>,
    /// Byte offsets into the typed text.
    pub span: Range<usize>,
}

impl Unreadable {
    pub fn new(span: Range<usize>, why: Remark) -> Unreadable {
        Unreadable { why, hint: None, span }
    }

    /// As a fault in the spec that holds `text`.
    pub fn in_spec(self, text: &At<String>) -> Fault {
        let mut clauses =
            [self.why].into_iter().chain(self.hint).flat_map(|said| said.clauses(Voice::default()));
        let fault = text.place.within(text, self.span).fault(clauses.next().unwrap_or_default());
        Fault { hint: clauses.next(), ..fault }
    }
}

/// Why a piece of mathematics has no value.
#[derive(Debug)]
pub enum Stop {
    Unreadable(Unreadable),
    /// It uses a name that has no value, so it may be about something else.
    Foreign(Unreadable),
    /// See [`Reading::Unfit`].
    Unfit {
        read_as: String,
        why: Remark,
    },
}

impl Stop {
    fn at(span: &Range<usize>, why: Remark) -> Stop {
        Stop::Unreadable(Unreadable::new(span.clone(), why))
    }

    fn in_spec(self, text: &At<String>) -> Fault {
        match self {
            Stop::Unreadable(unreadable) | Stop::Foreign(unreadable) => unreadable.in_spec(text),
            Stop::Unfit { why, .. } => Unreadable::new(0..text.len(), why).in_spec(text),
        }
    }
}

pub type Parsed<T> = Result<T, Stop>;

pub fn read(text: &str, topic: &Topic) -> Result<Readings, Unreadable> {
    let readings = read_with_names(text, topic);
    let respelt = match topic.shape {
        _ if text.len() > MAX_LENGTH => None,
        Shape::Integer | Shape::Count => exclaimed::as_factorials(text),
        _ => topic.shape.field().and_then(|field| elements::respelt(text, field)),
    };
    match (readings, respelt.and_then(|text| read_with_names(&text, topic).ok())) {
        (Ok(mut both), Some(more)) => {
            if both.all.len() == 1 && both.certainty == Certainty::Sure {
                both.certainty = Certainty::AsWritten;
            }
            both.all.extend(more.all);
            Ok(both)
        }
        (readings, respelt) => respelt.map_or(readings, Ok),
    }
}

fn read_with_names(text: &str, topic: &Topic) -> Result<Readings, Unreadable> {
    match names::as_places(text, topic) {
        // The places of a fault are those of the text as it was typed.
        Some(placed) => {
            read_as_typed(&placed, topic).map_err(|why| Unreadable { span: 0..text.len(), ..why })
        }
        None => read_as_typed(text, topic),
    }
}

fn read_as_typed(text: &str, topic: &Topic) -> Result<Readings, Unreadable> {
    let with = |dash| {
        let (clean, dashes) = markup::clean(text, dash);
        let readings = match answers::read(text, &clean, topic) {
            Ok(readings) => Ok(readings),
            Err(Stop::Unfit { read_as, why }) => Ok(Reading::Unfit { read_as, why }.into()),
            Err(Stop::Unreadable(unreadable) | Stop::Foreign(unreadable)) => Err(unreadable),
        };
        (readings, dashes)
    };
    if let Err(Stop::Unreadable(unreadable)) = refuse_damaged(text) {
        return Err(unreadable);
    }
    let (as_minus, dashes) = with(Dash::Minus);
    match dashes {
        Dashes::None => as_minus,
        Dashes::List if !matches!(topic.shape, Shape::Poly(_)) => with(Dash::Bullet).0,
        _ => match (with(Dash::Bullet).0, as_minus) {
            (Ok(mut both), Ok(more)) => {
                both.all.extend(more.all);
                both.certainty = if more.certainty == Certainty::Sure {
                    both.certainty
                } else {
                    Certainty::Inferred
                };
                Ok(both)
            }
            (as_bullet, as_minus) => as_bullet.or(as_minus),
        },
    }
}

fn refuse_damaged(text: &str) -> Parsed<()> {
    if text.len() > MAX_LENGTH {
        return Err(Stop::at(&(0..0), remark!("reading.length-limit", limit = MAX_LENGTH)));
    }
    damage::refuse(text)
}

/// A polynomial that a spec gives as text.
pub fn read_spec_poly(text: &At<String>, field: Field) -> Result<Poly, Fault> {
    let topic = Topic::new(Shape::Poly(field), Subject::new(&["P", "Q", "E", "R"], &[]));
    let read = || answers::authored(&Passage::new(text, &topic.dialect()), &topic);
    match refuse_damaged(text).and_then(|()| read()).map_err(|stop| stop.in_spec(text))? {
        Value::Poly(poly) => Ok(poly),
        other => unreachable!("a polynomial was asked for: {other:?}"),
    }
}

/// A formula that a spec gives as text. Its variables are whichever it uses.
pub fn read_spec_formula(text: &At<String>) -> Result<Formula, Fault> {
    let read = refuse_damaged(text)
        .and_then(|()| answers::formula::authored(text, &FormulaRules::default()));
    read.map_err(|stop| stop.in_spec(text))
}

/// The same under a question's own rules, where it may also be an inequality.
pub fn read_spec_key(text: &At<String>, rules: &FormulaRules) -> Result<Value, Fault> {
    let read = refuse_damaged(text).and_then(|()| answers::formula::authored_key(text, rules));
    read.map_err(|stop| stop.in_spec(text))
}
