//! Tests that a page runs on a wrong answer, to say what the marker would say of it.
//!
//! They are found by handing the marker answers that are wrong in one way each. Where its sentence
//! depends on what is typed, a name in braces stands for that.

use std::cell::OnceCell;

use serde::Serialize;

use crate::algebra::{Abscissa, Elem, Field, Point, Poly};
use crate::answer::{Answers, Name, Remark, Value, remark};
use crate::boxes::{Boxed, Entry, Numbers};
use crate::problem::Problem;
use crate::task::marking::{Judgement, Setting};

/// How far above the key's degree its bound is looked for.
const MAX_SLACK: usize = 6;
const MAX_POINTS: usize = 12;
const SMALL: i128 = 32;
const TOO_HIGH: [&str; 4] = ["too-high", "basis-degree", "remainder-degree", "not-lowered"];
const WRONG_DEGREE: [&str; 2] = ["locator-degree", "factor-count"];

/// What a right answer does. The first that an answer fails is the evidence against it.
#[derive(Serialize)]
#[serde(tag = "test", rename_all = "kebab-case")]
pub enum Test {
    /// Fills in `{degree}`.
    DegreeAtMost {
        degree: usize,
    },
    Degree {
        degree: usize,
    },
    Monic,
    /// Fills in `{found}`.
    Through {
        x: Entry,
        y: Entry,
    },
    /// `Q(x) = y E(x)`, for the student's own `E` if it is monic and of this degree. Fills in
    /// `{left}` and `{right}`.
    Packet {
        x: Entry,
        y: Entry,
        degree: usize,
    },
    /// Fills in `{found}`.
    Length {
        length: usize,
    },
    /// This entry is the key's.
    Entry {
        index: usize,
    },
    /// An equation of a linear system. Fills in `{left}`.
    Equation {
        row: Vec<Entry>,
    },
    /// Fills in `{x}`.
    Among {
        all: Vec<Entry>,
    },
    /// Nothing in the key is left out.
    Complete,
    /// Fills in `{inverse}` and `{product}`.
    Inverts {
        a: String,
    },
    /// Each of these three fills in `{n}`.
    Prime,
    AtLeast {
        n: String,
    },
    AtMost {
        n: String,
    },
    /// No wrong answer passes it.
    Key,
}

pub type Tests = Vec<(Test, Remark)>;

pub fn tests(problem: &Problem, boxed: &Boxed) -> Tests {
    let probe = Probe { problem, name: boxed.name, setting: OnceCell::new() };
    let (key, numbers) = (problem.answers.get(boxed.name), boxed.numbers);
    match (key, numbers) {
        _ if problem.short(boxed.name).is_some() => Vec::new(),
        (Some(Value::Poly(poly)), Numbers::Field(field)) => {
            let mut tests = probe.polynomial(field, poly, &Value::Poly);
            // Where the question gives the other of Q and E, some wrong ones do have a partner.
            if probe.has_one_answer() || !boxed.leeway.is_empty() {
                tests.extend(probe.last_word(field, poly));
            }
            tests
        }
        (Some(Value::Polys(polys)), Numbers::Field(field)) => {
            let with = |own: Poly| {
                let mut all = polys.clone();
                all[boxed.index] = own;
                Value::Polys(all)
            };
            probe.polynomial(field, &polys[boxed.index], &with)
        }
        (Some(Value::Elements(list)), Numbers::Field(field)) => {
            probe.list(field, list, &Value::Elements)
        }
        (Some(Value::Points(points)), Numbers::Field(field)) => {
            let with = |ys: Vec<Elem>| {
                let xs = points.iter().map(|point| point.x).cycle();
                Value::Points(xs.zip(ys).map(|(x, y)| Point { x, y }).collect())
            };
            probe.list(field, &Vec::from_iter(points.iter().map(|point| point.y)), &with)
        }
        (Some(Value::Places(places)), Numbers::Field(field)) => probe.set(field, places),
        (Some(&Value::Integer(n)), _) => probe.number(n, boxed),
        _ => Vec::new(),
    }
}

struct Probe<'a> {
    problem: &'a Problem,
    name: Name,
    setting: OnceCell<Setting>,
}

fn is(remark: &Remark, entries: &[&str]) -> bool {
    remark.key.strip_prefix("evidence.").is_some_and(|entry| entries.contains(&entry))
}

/// With these values left for the page to fill in.
fn leaving(mut remark: Remark, names: &[&str]) -> Remark {
    for (name, filler) in remark.values.iter_mut().filter(|(name, _)| names.contains(name)) {
        *filler = format!("{{{name}}}").into();
    }
    remark
}

impl Probe<'_> {
    fn said(&self, value: Value) -> Option<Remark> {
        let problem = self.problem;
        match problem.task.judge(self.name, &value, &problem.answers, &Answers::default()) {
            Judgement::Wrong(evidence) => evidence,
            _ => None,
        }
    }

    fn has_one_answer(&self) -> bool {
        self.problem.task.has_one_answer(self.name, &self.problem.answers)
    }

    fn polynomial(&self, field: Field, key: &Poly, answer: &dyn Fn(Poly) -> Value) -> Tests {
        let said = |extra: &Poly| self.said(answer(key.add(field, extra)));
        let length = key.coefficients().len();
        let bound = (length..=length + MAX_SLACK).find_map(|degree| {
            let remark = said(&Poly::monomial(Elem::ONE, degree))?;
            (is(&remark, &TOO_HIGH) || is(&remark, &WRONG_DEGREE)).then_some((degree, remark))
        });
        let (mut tests, mut monic) = (Vec::new(), None);
        if let Some((degree, remark)) = bound.and_then(|(d, said)| Some((d.checked_sub(1)?, said)))
        {
            if is(&remark, &TOO_HIGH) {
                tests.push((Test::DegreeAtMost { degree }, leaving(remark, &["degree"])));
            } else {
                tests.push((Test::Degree { degree }, remark));
                // Twice the key would be 0 in characteristic 2.
                let more =
                    field.extension().map_or(Elem::ONE, |own| field.sub(own.alpha(), Elem::ONE));
                monic = said(&key.scale(field, more))
                    .filter(|said| is(said, &["locator-monic", "not-monic"]));
            }
        }
        // Each change is 0 at the points found so far, so that the marker names the next.
        let mut change = Poly::constant(Elem::ONE);
        while let Some(remark) = said(&change).filter(|_| tests.len() < MAX_POINTS)
            && let Some(x) = self.named_place(field, &remark)
        {
            let test =
                Test::Through { x: Entry::of(field, x), y: Entry::of(field, key.eval(field, x)) };
            tests.push((test, leaving(remark, &["found"])));
            change = change.mul(field, &Poly::from_roots(field, [x]));
        }
        tests.extend(monic.map(|remark| (Test::Monic, remark)));
        tests.extend(self.packets(field));
        tests
    }

    /// The x that a remark names, if it is one of the problem's or is small.
    fn named_place(&self, field: Field, remark: &Remark) -> Option<Elem> {
        let small = (-SMALL..SMALL).map(|n| Abscissa::new(field, n));
        let mut places = self.setting().data.iter().map(|point| point.x).chain(small);
        places.find(|&x| remark.values.contains(&("x", x.into()))).map(|x| x.value)
    }

    fn setting(&self) -> &Setting {
        self.setting.get_or_init(|| self.problem.task.setting(&self.problem.answers))
    }

    fn packets(&self, field: Field) -> Tests {
        let locator =
            self.problem.answers.poly(Name::new("E")).filter(|_| self.name == Name::new("Q"));
        let Some(degree) = locator.and_then(Poly::degree) else { return Vec::new() };
        let test = |point: &Point| {
            let test = Test::Packet {
                x: Entry::of(field, point.x.value),
                y: Entry::of(field, point.y),
                degree,
            };
            (
                test,
                remark!("evidence.equation-fails", x = point.x, left = "{left}", right = "{right}"),
            )
        };
        self.setting().data.iter().map(test).collect()
    }

    fn last_word(&self, field: Field, key: &Poly) -> Option<(Test, Remark)> {
        let said = self.said(Value::Poly(key.add(field, &Poly::constant(Elem::ONE))))?;
        is(&said, &["no-q", "no-e", "quotient"]).then_some((Test::Key, said))
    }

    fn list(&self, field: Field, key: &[Elem], answer: &dyn Fn(Vec<Elem>) -> Value) -> Tests {
        let longer = self.said(answer([key, &[Elem::ZERO]].concat()));
        let longer = longer.filter(|said| is(said, &["list-length"]));
        let Some(longer) = longer else { return Vec::new() };
        let mut tests = vec![(Test::Length { length: key.len() }, leaving(longer, &["found"]))];
        let changed = (0..key.len()).filter_map(|index| {
            let mut list = key.to_vec();
            list[index] = field.add(list[index], Elem::ONE);
            Some((index, self.said(answer(list))?))
        });
        for (index, said) in changed {
            if is(&said, &["equation-gives"]) {
                tests.extend(self.equations(field));
                break;
            }
            let names_entry = is(&said, &["value-at", "value-number"]);
            tests.extend(names_entry.then_some((Test::Entry { index }, said)));
        }
        tests
    }

    fn equations(&self, field: Field) -> Tests {
        let test = |(row, number): (&Vec<Elem>, usize)| {
            let right = row[row.len() - 1];
            let said = remark!("evidence.equation-gives", number, left = "{left}", right);
            (Test::Equation { row: Entry::all(field, row) }, said)
        };
        self.setting()
            .linear
            .iter()
            .flat_map(|linear| &linear.system.rows)
            .zip(1..)
            .map(test)
            .collect()
    }

    fn set(&self, field: Field, key: &[Abscissa]) -> Tests {
        let among = |xs: &[Abscissa]| Test::Among {
            all: xs.iter().map(|x| Entry::of(field, x.value)).collect(),
        };
        let xs: Vec<Abscissa> = self.setting().data.iter().map(|point| point.x).collect();
        let small = (0..=key.len() as u64).map(|n| Abscissa::from(field.elem(n)));
        let stray =
            xs.iter().copied().chain(small).find(|x| key.iter().all(|k| k.value != x.value));
        let extra = stray.and_then(|x| self.said(Value::Places([key, &[x]].concat())));
        let fewer = key.split_last().and_then(|(_, rest)| self.said(Value::Places(rest.to_vec())));
        let missing = fewer.map(|said| (Test::Complete, said));
        let tests = match extra {
            Some(said) if is(&said, &["not-a-root"]) => {
                [Some((among(key), leaving(said, &["x"]))), missing, None]
            }
            Some(said) if is(&said, &["place-agrees"]) => {
                let is_share = said.values.contains(&("noun", "share".into()));
                let noun = if is_share { "share" } else { "packet" };
                let outside = remark!("evidence.no-such-place", noun, x = "{x}");
                [Some((among(&xs), outside)), missing, Some((among(key), said))]
            }
            _ => [missing, None, None],
        };
        tests.into_iter().flatten().collect()
    }

    fn number(&self, key: i128, boxed: &Boxed) -> Tests {
        let least = boxed.also.first().map_or(key.to_string(), |n| n.as_str().to_owned());
        let (at_least, at_most) = (Test::AtLeast { n: least }, Test::AtMost { n: key.to_string() });
        match self.said(Value::Integer(0)) {
            Some(said) if is(&said, &["not-inverse"]) => {
                let a = self.problem.task.given().get("a").map(ToString::to_string);
                let said = leaving(said, &["inverse", "product"]);
                Vec::from_iter(a.map(|a| (Test::Inverts { a }, said)))
            }
            Some(said) if is(&said, &["not-prime"]) => vec![
                (Test::Prime, leaving(said, &["n"])),
                (at_least, remark!("evidence.field-too-small", n = "{n}")),
                (at_most, remark!("evidence.field-too-large")),
            ],
            Some(said) if is(&said, &["too-few-packets"]) => {
                vec![(at_least, said), (at_most, remark!("evidence.too-many-packets"))]
            }
            _ => Vec::new(),
        }
    }
}
