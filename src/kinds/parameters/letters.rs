//! The kind where some quantity is a letter, so that the answers are formulas.

use std::collections::{BTreeMap, BTreeSet};

use serde::Serialize;

use super::fraction::Fraction;
use super::quantities::{Damage, Quantities, Share};
use super::{
    DEGREE, FIELD_BOUND, MAX_DETECTED, MAX_ERASURES, MAX_ERRORS, MAX_MESSAGE, NAMES, PACKET_COUNT,
};
use super::{marking, refuse_given_length, usual_parts};
use crate::algebra::prime_at_least;
use crate::answer::{Answers, Formula, Name, Shape, Value};
use crate::fault::{Fault, Faults, Place};
use crate::notation::Topic;
use crate::task::amount::{Amount, doubt, formula};
use crate::task::marking::{Judgement, Marking, Mistake, Results};
use crate::task::part::refuse_asking;
use crate::task::{Given, Part, Task, given};
use crate::trace::{Step, Trace};

pub struct InLetters {
    all: Quantities,
    letters: Vec<String>,
    key: Answers,
    /// The same answers without their rounding, which are accepted too.
    unrounded: Answers,
    faulty: Vec<(Name, Mistake, Value)>,
    /// The question's quantities and conditions, and then the solution's, as TeX.
    stated: BTreeMap<&'static str, String>,
    worked: BTreeMap<&'static str, String>,
}

/// A quantity that is a sum of letters and numbers, unless it had to be rounded.
#[derive(Clone)]
enum Term {
    Sum(Amount),
    Other(String),
}

impl Term {
    fn text(&self) -> String {
        match self {
            Term::Sum(amount) => amount.text(),
            Term::Other(text) => text.clone(),
        }
    }

    fn minus(&self, other: &Term) -> Term {
        match (self, other) {
            (Term::Sum(own), Term::Sum(other)) => Term::Sum(own.clone() - other.clone()),
            (_, Term::Sum(other)) => {
                Term::Other(format!("{} - {}", self.text(), other.bracketed()))
            }
            _ => Term::Other(format!("{} - {}", self.text(), other.text())),
        }
    }
}

/// What is assumed in working the formulas out.
#[derive(Clone, Copy)]
struct Way {
    rounds: bool,
    /// The packets that each error costs.
    cost: i128,
    counts_bits: bool,
}

const RIGHT: Way = Way { rounds: true, cost: 2, counts_bits: true };

impl Way {
    fn rounded(self, function: &str, text: String) -> Term {
        Term::Other(if self.rounds { format!("{function}({text})") } else { format!("({text})") })
    }

    /// The share of the packets that is left once the damage is paid for.
    fn useful(self, lost: &Share, corrupt: &Share) -> String {
        let [lost_part, corrupt_part] =
            [lost, corrupt].map(|own| own.number().unwrap_or(Fraction::ZERO));
        let whole = i128::from(lost_part.denominator * corrupt_part.denominator);
        let taken = |own: Fraction| whole / i128::from(own.denominator) * i128::from(own.numerator);
        let left = Fraction::new(
            (whole - taken(lost_part) - self.cost * taken(corrupt_part)) as u64,
            whole as u64,
        );
        let letters = |own: &Share| {
            if let Share::Letter(amount) = own { amount.clone() } else { Amount::default() }
        };
        let rest = Amount::default() - letters(lost) - letters(corrupt) * self.cost;
        let left = if left.denominator == 1 {
            left.numerator.to_string()
        } else {
            format!("{}/{}", left.numerator, left.denominator)
        };
        match rest.text() {
            rest if rest == "0" => left,
            rest if rest.starts_with('-') => format!("{left} {rest}"),
            rest => format!("{left} + {rest}"),
        }
    }

    /// The message's length and the number of packets.
    fn sizes(self, all: &Quantities) -> (Term, Term) {
        let own = |amount: &Option<Amount>| amount.clone().unwrap_or_default();
        let (n, packets) = (own(&all.n), own(&all.packets));
        match (&all.damage, all.n.is_some()) {
            (None, _) => (Term::Sum(n), Term::Sum(packets)),
            (Some(Damage::Counts { erasures, errors }), has_n) => {
                let cost = erasures.clone() + errors.clone() * self.cost;
                match has_n {
                    true => (Term::Sum(n.clone()), Term::Sum(n + cost)),
                    false => (Term::Sum(packets.clone() - cost), Term::Sum(packets)),
                }
            }
            (Some(Damage::Shares { lost_fraction, corrupt_fraction }), has_n) => {
                let useful = self.useful(lost_fraction, corrupt_fraction);
                let scaled = |amount: &Amount, inverted| {
                    let (top, bottom) =
                        match useful.split_once('/').filter(|_| !useful.contains(' ')) {
                            Some((top, bottom)) => (top.to_owned(), bottom),
                            None => (format!("({useful})"), "1"),
                        };
                    let (top, bottom) =
                        if inverted { (bottom, top.as_str()) } else { (top.as_str(), bottom) };
                    let top = if matches!(top, "1" | "(1)") {
                        amount.bracketed()
                    } else {
                        format!("{top} * {}", amount.bracketed())
                    };
                    if matches!(bottom, "1" | "(1)") { top } else { format!("{top}/{bottom}") }
                };
                match has_n {
                    true => (Term::Sum(n.clone()), self.rounded("ceil", scaled(&n, true))),
                    false => (self.rounded("floor", scaled(&packets, false)), Term::Sum(packets)),
                }
            }
        }
    }

    fn answers(self, all: &Quantities) -> Vec<(Name, Term)> {
        let (n, packets) = self.sizes(all);
        let spare = packets.minus(&n);
        let errors = match &spare {
            _ if self.cost == 1 => spare.clone(),
            Term::Sum(spare) if let Some(half) = spare.halved() => Term::Sum(half),
            _ => self.rounded("floor", format!("({})/2", spare.text())),
        };
        let bound = match all.bits.as_ref().filter(|_| self.counts_bits) {
            Some(bits) => Term::Other(format!("max(2^{}, {})", bits.bracketed(), packets.text())),
            None => packets.clone(),
        };
        let degree = n.minus(&Term::Sum(1.into()));
        let values = [n, degree, packets, spare.clone(), errors, spare, bound];
        NAMES.into_iter().zip(values).skip(usize::from(all.n.is_some())).collect()
    }
}

/// A number where it has no letter.
fn value_of(formula: Formula) -> Value {
    let whole = formula.samples[0]
        .as_ref()
        .filter(|(_, bottom)| formula.variables.is_empty() && *bottom == 1.into());
    let number = whole.and_then(|(top, _)| top.try_into().ok());
    number.map_or(Value::Formula(formula), Value::Integer)
}

impl InLetters {
    pub fn new(all: Quantities, place: &Place) -> Result<InLetters, Fault> {
        let solved = |way: Way| {
            let mut answers = Answers::default();
            for (name, term) in way.answers(&all) {
                answers.set(name, value_of(formula(&term.text(), place)?));
            }
            Ok::<_, Fault>(answers)
        };
        let mut key = solved(RIGHT)?;
        let prime =
            key.integer(FIELD_BOUND).and_then(|bound| prime_at_least(bound.try_into().ok()?));
        prime
            .into_iter()
            .for_each(|prime| key.set(Name::SMALLEST_FIELD, Value::Integer(prime.into())));
        let mut faulty = Vec::new();
        for (mistake, way) in [
            (Mistake::ErrorsAsErasures, Way { cost: 1, ..RIGHT }),
            (Mistake::IgnoredBits, Way { counts_bits: false, ..RIGHT }),
        ] {
            for answers in [solved(way)?, solved(Way { rounds: false, ..way })?] {
                faulty.extend(answers.iter().map(|(name, value)| (name, mistake, value.clone())));
            }
        }
        let unrounded = solved(Way { rounds: false, ..RIGHT })?;
        faulty.retain(|(name, _, value)| {
            [&key, &unrounded].iter().all(|right| right.get(*name) != Some(value))
        });

        let mut stated: Vec<_> = [("n", &all.n), ("packets", &all.packets), ("bits", &all.bits)]
            .into_iter()
            .filter_map(|(name, amount)| Some((name, amount.as_ref()?.text())))
            .collect();
        match &all.damage {
            Some(Damage::Counts { erasures, errors }) => {
                stated.extend([("lost", erasures.text()), ("corrupt", errors.text())])
            }
            Some(Damage::Shares { lost_fraction, corrupt_fraction }) => {
                stated
                    .extend([("lost", lost_fraction.text()), ("corrupt", corrupt_fraction.text())]);
            }
            None => {}
        }
        let (n, packets) = RIGHT.sizes(&all);
        let exact = Way { rounds: false, ..RIGHT }.sizes(&all);
        let mut worked =
            vec![("n", n.text()), ("packets", packets.text()), ("spare", packets.minus(&n).text())];
        worked.push(("exact", if all.n.is_some() { exact.1 } else { exact.0 }.text()));
        if let Some(Damage::Shares { lost_fraction, corrupt_fraction }) = &all.damage {
            worked.push(("useful", RIGHT.useful(lost_fraction, corrupt_fraction)));
        }
        let mut letters = BTreeSet::new();
        let mut set = |texts: Vec<(&'static str, String)>| {
            let tex = |(name, text): (_, String)| {
                let formula = formula(&text, place)?;
                letters.extend(formula.variables);
                Ok((name, formula.tex))
            };
            texts.into_iter().map(tex).collect::<Result<BTreeMap<_, _>, Fault>>()
        };
        let (stated, worked) = (set(stated)?, set(worked)?);
        Ok(InLetters {
            all,
            letters: letters.into_iter().collect(),
            key,
            unrounded,
            faulty,
            stated,
            worked,
        })
    }
}

impl Share {
    fn text(&self) -> String {
        match self {
            Share::Number(Fraction { numerator: 0, .. }) => "0".to_owned(),
            Share::Number(own) => format!("{}/{}", own.numerator, own.denominator),
            Share::Letter(amount) => amount.text(),
        }
    }
}

#[derive(Serialize)]
struct Reasoning {
    /// The answer that it leads to.
    name: Name,
    tex: BTreeMap<&'static str, String>,
    /// A letter that the question does not use, for the number of packets.
    unknown: char,
}

impl Task for InLetters {
    fn given(&self) -> Given {
        let mut all = given(&self.all);
        all.insert("tex".to_owned(), serde_json::json!(self.stated));
        all
    }

    fn questions(&self) -> Vec<(Name, Shape)> {
        let shape = |name| match self.key.get(name) {
            Some(Value::Formula(_)) => Shape::Formula { variables: self.letters.clone() },
            _ => Shape::Integer,
        };
        NAMES.map(|name| (name, shape(name))).into()
    }

    fn usual_parts(&self, key: &Answers) -> Vec<Vec<Name>> {
        usual_parts(
            self.all.n.is_none(),
            self.all.damage.is_none(),
            key.get(Name::SMALLEST_FIELD).is_some(),
        )
    }

    fn read_parts(&mut self, parts: &[Part]) -> Result<(), Faults> {
        refuse_given_length(parts, self.all.n.is_none())?;
        let exists = self.key.get(Name::SMALLEST_FIELD).is_some();
        let hint = "ask for `field_bound`, the size that the field must reach";
        refuse_asking(parts, Name::SMALLEST_FIELD, exists, "no formula gives the next prime", hint)
    }

    fn solve(&self, _: &[Part], trace: &mut Trace) -> Answers {
        let length: &[Name] = if self.all.n.is_none() { &[MAX_MESSAGE] } else { &[] };
        let is_free = |letter: &char| self.letters.iter().all(|own| own.chars().ne([*letter]));
        let unknown = "mMNtTuvwzs".chars().find(is_free).unwrap_or('Z');
        for (name, _) in self.key.iter() {
            let needs = match name {
                DEGREE => length.to_vec(),
                MAX_ERASURES | MAX_ERRORS | MAX_DETECTED => [length, &[PACKET_COUNT]].concat(),
                FIELD_BOUND => vec![PACKET_COUNT],
                Name::SMALLEST_FIELD => vec![FIELD_BOUND],
                _ => Vec::new(),
            };
            let work = || Reasoning { name, tex: self.worked.clone(), unknown };
            trace.record(|| Step::new("in-letters", work()).needs(&needs).derives(&[name]));
        }
        self.key.clone()
    }
}

impl Marking for InLetters {
    fn topic(&self, name: Name, shape: Shape) -> Topic {
        Topic::new(shape, marking::subject(name))
    }

    fn judge(&self, name: Name, value: &Value, key: &Answers, _: &Answers) -> Judgement {
        if [key, &self.unrounded].iter().any(|right| right.get(name) == Some(value)) {
            return Judgement::Right;
        }
        doubt(value, key.get(name), &self.letters)
            .map_or(Judgement::Wrong(None), Judgement::Undecided)
    }

    /// What the same mistake gives for a later answer follows from it.
    fn follows(&self, name: Name, value: &Value, _: &Answers, own: &Answers) -> bool {
        let gives = |mistake, name, value: Option<&Value>| {
            self.faulty.iter().any(|own| (own.0, own.1, Some(&own.2)) == (name, mistake, value))
        };
        let sources = [MAX_MESSAGE, PACKET_COUNT];
        let mistake = Mistake::ErrorsAsErasures;
        !sources.contains(&name)
            && name != MAX_ERRORS
            && gives(mistake, name, Some(value))
            && sources.into_iter().any(|source| gives(mistake, source, own.get(source)))
    }

    fn mistakes(&self, name: Name, _: &Answers) -> Results<Value> {
        let own = self.faulty.iter().filter(|(own, ..)| *own == name);
        own.map(|(_, mistake, value)| (*mistake, value.clone())).collect()
    }

    fn has_one_answer(&self, name: Name, key: &Answers) -> bool {
        self.unrounded.get(name).is_none_or(|unrounded| Some(unrounded) == key.get(name))
    }
}
