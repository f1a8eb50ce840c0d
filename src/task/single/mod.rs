//! One value, coefficient or basis polynomial, asked for by a name such as `P(3)`.

mod marking;
mod working;

use std::collections::BTreeMap;

use serde::Serialize;

use super::{Given, Part, Premise, Task};
use crate::algebra::{Abscissa, Elem, Field, Point, Poly};
use crate::answer::{Answers, Name, Shape, Value};
use crate::fault::{At, Fault, Faults, Place, Source, listed};
use crate::notation::read_spec_poly;
use crate::trace::{Step, Trace};

/// The most that one problem may name.
const MAX_SINGLES: usize = 100;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(tag = "of", content = "at", rename_all = "lowercase")]
pub enum Single {
    Value(Abscissa),
    /// Of this power of x.
    Coefficient(usize),
    Delta(Abscissa),
}

/// What fixes `P`, where that gives a single value sooner than finding all of it.
pub enum Origin {
    /// It is the polynomial of lowest degree through these, and there is no other to check.
    Points(Vec<Point>),
    /// It is monic, and these are its roots.
    Roots(Vec<Abscissa>),
}

impl Single {
    pub fn named(name: &str, field: Field) -> Option<Single> {
        let (function, argument) = name.strip_suffix(')')?.split_once('(')?;
        let x = || match argument.parse::<i64>() {
            Ok(x) if field.is_prime() => Some(Abscissa::new(field, x)),
            _ if field.is_prime() => None,
            _ => {
                let place = Place::new(&Source::new("name", argument), 0..argument.len());
                let poly = read_spec_poly(&At::new(argument.to_owned(), &place), field).ok()?;
                (poly.degree() <= Some(0)).then(|| poly.coefficient(0).into())
            }
        };
        match function {
            "P" => x().map(Single::Value),
            "delta" => x().map(Single::Delta),
            "coefficient" => {
                argument.parse::<u32>().ok().map(|power| Single::Coefficient(power as usize))
            }
            _ => None,
        }
    }

    /// The answer that it is a piece of.
    fn source(self) -> Name {
        match self {
            Single::Delta(_) => Name::DELTAS,
            _ => Name::P,
        }
    }

    fn of_poly(self, field: Field, poly: &Poly) -> Option<Elem> {
        match self {
            Single::Value(x) => Some(poly.eval(field, x.value)),
            Single::Coefficient(power) => Some(poly.coefficient(power)),
            Single::Delta(_) => None,
        }
    }
}

/// A task, and the single values of it that a spec names.
struct WithSingles {
    inner: Box<dyn Task>,
    field: Field,
    /// Those of the basis.
    xs: Vec<Abscissa>,
    singles: Vec<(Name, Single)>,
    may_lack: Vec<Name>,
}

/// Makes answers of those of `names` that are single values. Other names are left alone.
pub fn with_singles(inner: Box<dyn Task>, names: &[At<String>]) -> Result<Box<dyn Task>, Fault> {
    if !names.iter().any(|name| name.ends_with(')')) {
        return Ok(inner);
    }
    let questions = inner.questions();
    let shape = |name| questions.iter().find(|(own, _)| *own == name).map(|(_, shape)| shape);
    let Some(&Shape::Poly(field)) = shape(Name::P) else { return Ok(inner) };
    let xs = match shape(Name::DELTAS) {
        Some(Shape::Polys { xs, .. }) => Some(xs.clone()),
        _ => None,
    };
    let mut singles = Vec::new();
    for typed in names {
        let single = match (Single::named(typed, field), &xs) {
            (None, _) | (Some(Single::Delta(_)), None) => continue,
            (Some(Single::Delta(x)), Some(xs)) => Single::Delta(among(field, x, xs, typed)?),
            (Some(single), _) => single,
        };
        let entry = (Name::intern(typed), single);
        if singles.contains(&entry) {
            continue;
        }
        if singles.len() == MAX_SINGLES {
            let fault =
                typed.fault(format!("the limit is {MAX_SINGLES} single values in a problem"));
            return Err(fault.hint("ask for the whole polynomial, or split the problem"));
        }
        singles.push(entry);
    }
    let mut may_lack = inner.may_lack().to_vec();
    let lacking = singles.iter().filter(|(_, single)| inner.may_lack().contains(&single.source()));
    may_lack.extend(lacking.map(|(name, _)| name));
    Ok(Box::new(WithSingles { inner, field, xs: xs.unwrap_or_default(), singles, may_lack }))
}

fn among(
    field: Field,
    x: Abscissa,
    xs: &[Abscissa],
    typed: &At<String>,
) -> Result<Abscissa, Fault> {
    xs.iter().copied().find(|own| own.value == x.value).ok_or_else(|| {
        let names = xs.iter().take(8).map(|x| format!("`delta({})`", x.text(field)));
        let fault = typed.fault(format!("there is no basis polynomial for x = {}", x.text(field)));
        fault.hint(format!("each is named by its point's x, as in {}", listed(names, "or")))
    })
}

impl WithSingles {
    fn single(&self, name: Name) -> Option<Single> {
        self.singles.iter().find(|(own, _)| *own == name).map(|&(_, single)| single)
    }

    /// Its value, given the whole that it is a piece of.
    fn read_off(&self, single: Single, whole: &Value) -> Option<Value> {
        match (single, whole) {
            (Single::Delta(x), Value::Polys(basis)) => {
                basis.get(self.xs.iter().position(|&own| own == x)?).cloned().map(Value::Poly)
            }
            (_, Value::Poly(poly)) => single.of_poly(self.field, poly).map(Value::Element),
            _ => None,
        }
    }
}

impl Task for WithSingles {
    fn given(&self) -> Given {
        let mut given = self.inner.given();
        let singles: BTreeMap<Name, Single> = self.singles.iter().copied().collect();
        given.insert("singles".to_owned(), serde_json::json!(singles));
        given
    }

    fn questions(&self) -> Vec<(Name, Shape)> {
        let own = self.singles.iter().map(|&(name, single)| match single {
            Single::Delta(_) => (name, Shape::Poly(self.field)),
            _ => (name, Shape::Element(self.field)),
        });
        self.inner.questions().into_iter().chain(own).collect()
    }

    fn may_lack(&self) -> &[Name] {
        &self.may_lack
    }

    fn outline(&self, parts: &[Part]) -> Vec<Step> {
        let mut jobs = self.inner.outline(parts);
        jobs.extend(self.jobs(parts));
        jobs
    }

    fn premise(&self, answers: &Answers) -> Option<Premise> {
        let mut premise = self.inner.premise(answers)?;
        let claimed = self.singles.iter().filter(|(_, own)| premise.claims.contains(&own.source()));
        premise.claims.extend(claimed.map(|&(name, _)| name).collect::<Vec<_>>());
        Some(premise)
    }

    /// The kind hears of each single value as the whole that it is a piece of.
    fn read_parts(&mut self, parts: &[Part]) -> Result<(), Faults> {
        let whole = |&name: &Name| self.single(name).map_or(name, Single::source);
        let part = |part: &Part| Part { ask: part.ask.iter().map(whole).collect(), ..part.clone() };
        let parts: Vec<Part> = parts.iter().map(part).collect();
        self.inner.read_parts(&parts)
    }

    fn solve(&self, parts: &[Part], trace: &mut Trace) -> Answers {
        let mut answers = self.inner.solve(parts, trace);
        if trace.depth.is_on() {
            self.record(parts, &answers, trace);
        }
        for &(name, single) in &self.singles {
            let whole = answers.get(single.source());
            if let Some(value) = whole.and_then(|whole| self.read_off(single, whole)) {
                answers.set(name, value);
            }
        }
        answers
    }

    fn withheld(&self, parts: &[Part]) -> Vec<&'static str> {
        self.inner.withheld(parts)
    }

    fn usual_parts(&self, answers: &Answers) -> Vec<Vec<Name>> {
        self.inner.usual_parts(answers)
    }

    fn former_parts(&self, answers: &Answers) -> Option<Vec<Vec<Name>>> {
        self.inner.former_parts(answers)
    }

    fn leeway(&self, name: Name, parts: &[Part]) -> Vec<Vec<Elem>> {
        self.inner.leeway(name, parts)
    }

    fn renames_sender(&self, parts: &[Part]) -> bool {
        self.inner.renames_sender(parts)
    }

    fn finding(&self, part: &Part) -> Given {
        self.inner.finding(part)
    }

    fn own_answer(&self, part: &Part) -> Option<At<String>> {
        self.inner.own_answer(part)
    }

    fn part_given(&self, part: &Part) -> Given {
        self.inner.part_given(part)
    }
}
