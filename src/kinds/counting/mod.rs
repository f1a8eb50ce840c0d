//! `counting`: how many polynomials there are of some sort, and their share of all, in numbers or
//! in letters.

mod draw;
mod marking;
mod read;
mod sorts;

use serde::Serialize;

use self::read::Size;
use self::sorts::{Argument, Sort};
use crate::answer::{Answers, Formula, Name, Shape, Value};
use crate::spec::{Key, keywords};
use crate::task::amount::Amount;
use crate::task::field::Fields;
use crate::task::marking::Results;
use crate::task::outline::job;
use crate::task::{Given, Kind, Part, Task, given};
use crate::trace::{Step, Trace};

pub const KIND: Kind = Kind {
    name: "counting",
    keys: &[&FIELD, &DEGREE, &EXACT, &MONIC, &KNOWN, &ROOTS],
    fields: Fields::Finite,
    part_keys: &[],
    read: read::read,
    recipe: Some(draw::RECIPE),
    example: include_str!("example.toml"),
};

const FIELD: Key<Size> = Key::new("field", r#""p""#, "the prime p of GF(p), or a letter for it");
const DEGREE: Key<Amount> = Key::new("degree", r#""d""#, "the bound on the degree");
const EXACT: Key<bool> = Key::new("exact", "true", "whether the degree is exactly `degree`");
const MONIC: Key<bool> = Key::new("monic", "true", "whether the leading coefficient is 1");
const KNOWN: Key<Amount> = Key::new("known", "2", "how many values are fixed");
const ROOTS: Key<Roots> =
    Key::new("roots", r#""distinct""#, "for one that splits, `distinct` or `repeated`");

const COUNT: Name = Name::new("count");
const PROBABILITY: Name = Name::new("probability");

keywords! {
    enum Roots {
        Distinct = "distinct",
        Repeated = "repeated",
    }
}

struct Counting {
    sort: Sort,
    argument: Argument,
    count: Value,
    probability: Formula,
    /// What each faulty method gives for those two.
    faulty: [Results<Value>; 2],
}

impl Task for Counting {
    fn given(&self) -> Given {
        #[derive(Serialize)]
        struct Fields<'a> {
            #[serde(flatten)]
            sort: &'a Sort,
            tex: &'a sorts::Terms,
        }
        given(Fields { sort: &self.sort, tex: &self.argument.terms })
    }

    fn questions(&self) -> Vec<(Name, Shape)> {
        let formula = Shape::Formula { variables: self.sort.letters() };
        let count =
            if matches!(self.count, Value::Count(_)) { Shape::Count } else { formula.clone() };
        vec![(COUNT, count), (PROBABILITY, formula)]
    }

    fn usual_parts(&self, _: &Answers) -> Vec<Vec<Name>> {
        vec![vec![COUNT]]
    }

    fn outline(&self, _: &[Part]) -> Vec<Step> {
        vec![job(5, &[], &[COUNT]), job(2, &[COUNT], &[PROBABILITY])]
    }

    fn finding(&self, _: &Part) -> Given {
        given(&self.argument)
    }

    fn solve(&self, _: &[Part], trace: &mut Trace) -> Answers {
        let stage = if self.sort.roots.is_some() { "choose-roots" } else { "choose-coefficients" };
        trace.record(|| Step::new(stage, self.argument.clone()).derives(&[COUNT]));
        trace.record(|| {
            Step::new("share", self.argument.clone()).needs(&[COUNT]).derives(&[PROBABILITY])
        });
        Answers::from([
            (COUNT, self.count.clone()),
            (PROBABILITY, Value::Formula(self.probability.clone())),
        ])
    }
}
