//! `secret-sharing`: deal the shares of a polynomial, or recover its value at 0 from some.

mod draw;
mod forge;
mod holders;
mod marking;
mod read;
mod recover;

use serde::Serialize;

use self::forge::{Forge, Wish};
use self::holders::{Holder, Holders, Names};
use crate::algebra::{Abscissa, Field, Point};
use crate::answer::{Answers, Name, Shape, Value};
use crate::fault::{At, Faults};
use crate::spec::Key;
use crate::task::field::Fields;
use crate::task::inputs::{FIELD, Residues};
use crate::task::outline::{self, job};
use crate::task::single::Origin;
use crate::task::stages::record_values;
use crate::task::written::WrittenPoly;
use crate::task::{Given, Kind, Notation, Outcome, Part, Premise, Task, given, sketch};
use crate::trace::{Step, Trace};

pub const KIND: Kind = Kind {
    name: "secret-sharing",
    keys: &[&FIELD, &THRESHOLD, &POLYNOMIAL, &HOLDERS, &SHARES_HELD, &LIARS, &FORGE],
    fields: Fields::Finite,
    part_keys: &[],
    read: read::read,
    recipe: Some(draw::RECIPE),
    example: include_str!("example.toml"),
};

const THRESHOLD: Key<usize> =
    Key::new("threshold", "3", "how many shares it takes to recover the secret");
const POLYNOMIAL: Key<String> =
    Key::new("polynomial", r#""3x^2 + 5x + 1""#, "the dealer's polynomial");
const HOLDERS: Key<Holders> = Key::new(
    "holders",
    "5",
    "how many shares to deal, or their x values, or a table from names to x values",
)
.of_elements();
const FORGE: Key<Wish> = Key::new(
    "forge",
    "{ holder = 1, secret = 4 }",
    "who cheats, and the secret that the others are to compute",
)
.of_elements();
const SHARES_HELD: Key<Vec<(At<Holder>, At<i128>)>> =
    Key::new("shares", "[[3, 1], [4, 6]]", "the list of [x, y] to recover from").of_elements();
const LIARS: Key<usize> = Key::new("liars", "1", "how many of the shares may be false");

const SHARES: Name = Name::new("shares");
const SECRET: Name = Name::new("secret");
const FORGED_SHARE: Name = Name::new("forged_share");
const RECOVERABLE: Name = Name::new("recoverable");
/// What those who pool their shares conclude, if they can.
const CLAIMS: [Name; 3] = [Name::P, Name::ERROR_LOCATIONS, SECRET];

#[derive(Serialize)]
struct Sharing {
    field: Field,
    threshold: usize,
    #[serde(flatten)]
    role: Role,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    names: Names,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Role {
    Deal(Deal),
    Recover(Recovery),
}

#[derive(Serialize)]
struct Deal {
    #[serde(serialize_with = "crate::task::written::as_elements")]
    polynomial: WrittenPoly,
    holders: usize,
    #[serde(skip)]
    xs: Vec<Abscissa>,
    /// Whether the spec lists them.
    #[serde(skip)]
    is_placed: bool,
}

#[derive(Serialize)]
struct Recovery {
    shares: Vec<Point>,
    liars: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    forge: Option<Forge>,
    #[serde(skip)]
    residues: Residues,
    #[serde(skip)]
    notation: Notation,
}

impl Task for Sharing {
    fn given(&self) -> Given {
        let mut all = given(self);
        if let Role::Deal(deal) = &self.role {
            all.insert("signed".into(), serde_json::json!(deal.polynomial.signed));
            all.extend(deal.is_placed.then(|| ("xs".into(), serde_json::json!(deal.xs))));
        }
        all
    }

    fn questions(&self) -> Vec<(Name, Shape)> {
        let field = self.field;
        vec![
            (SHARES, Shape::Points { field, xs: self.xs() }),
            (Name::P, Shape::Poly(field)),
            (Name::ERROR_LOCATIONS, Shape::Places(field)),
            (SECRET, Shape::Element(field)),
            (RECOVERABLE, Shape::YesNo),
            (FORGED_SHARE, Shape::Element(field)),
        ]
    }

    fn usual_parts(&self, _: &Answers) -> Vec<Vec<Name>> {
        let first = match &self.role {
            Role::Deal(_) => vec![SHARES],
            Role::Recover(Recovery { forge: Some(_), .. }) => {
                return vec![vec![SECRET], vec![FORGED_SHARE]];
            }
            Role::Recover(Recovery { liars: 0, .. }) => vec![Name::P],
            Role::Recover(_) => vec![Name::P, Name::ERROR_LOCATIONS],
        };
        vec![first, vec![SECRET]]
    }

    fn former_parts(&self, answers: &Answers) -> Option<Vec<Vec<Name>>> {
        answers.get(SECRET).is_none().then(|| vec![vec![RECOVERABLE]])
    }

    fn may_lack(&self) -> &'static [Name] {
        match self.role {
            Role::Deal(_) | Role::Recover(Recovery { forge: Some(_), .. }) => &[],
            Role::Recover(_) => &CLAIMS,
        }
    }

    fn outline(&self, _: &[Part]) -> Vec<Step> {
        let count = self.xs().len();
        let mut steps = match self.role {
            Role::Deal(_) => return vec![job(count, &[], &[SHARES]), job(1, &[], &[SECRET])],
            Role::Recover(Recovery { liars: 0, .. }) => outline::lagrange(self.threshold).into(),
            Role::Recover(Recovery { liars, .. }) => {
                outline::decoding(self.threshold, liars, count)
            }
        };
        steps.push(job(2, &[Name::P], &[SECRET, RECOVERABLE]));
        steps.push(job(5, &[SECRET], &[FORGED_SHARE]));
        steps
    }

    fn origin(&self) -> Option<Origin> {
        let Role::Recover(Recovery { shares, liars: 0, .. }) = &self.role else { return None };
        (shares.len() == self.threshold).then(|| Origin::Points(shares.clone()))
    }

    fn premise(&self, answers: &Answers) -> Option<Premise> {
        let Role::Recover(Recovery { liars, .. }) = self.role else { return None };
        let outcome = match answers.get(SECRET) {
            None => Outcome::Failed,
            Some(_) if liars == 0 => Outcome::Granted,
            Some(_) => Outcome::Assumed,
        };
        Some(Premise { at_most: liars, outcome, claims: CLAIMS.into(), changed: None })
    }

    fn read_parts(&mut self, parts: &[Part]) -> Result<(), Faults> {
        let recovers = matches!(self.role, Role::Recover(_));
        let forges = matches!(self.role, Role::Recover(Recovery { forge: Some(_), .. }));
        crate::task::part::refuse_without(parts, FORGED_SHARE, forges, &FORGE)?;
        crate::task::part::refuse_without(parts, Name::ERROR_LOCATIONS, recovers, &SHARES_HELD)
    }

    fn solve(&self, _: &[Part], trace: &mut Trace) -> Answers {
        match &self.role {
            Role::Deal(deal) => self.deal(deal, trace),
            Role::Recover(recovery) => self.recover(recovery, trace),
        }
    }
}

impl Sharing {
    fn xs(&self) -> Vec<Abscissa> {
        match &self.role {
            Role::Deal(deal) => deal.xs.clone(),
            Role::Recover(recovery) => recovery.shares.iter().map(|share| share.x).collect(),
        }
    }

    fn deal(&self, deal: &Deal, trace: &mut Trace) -> Answers {
        let (poly, xs) = (&deal.polynomial.poly, self.xs());
        trace.record(|| Step::new("dealer", deal.polynomial.clone()).derives(&[Name::P]));
        let ys = record_values(trace, self.field, &deal.polynomial.signed, &xs, |step| {
            step.needs(&[Name::P]).derives(&[SHARES])
        });
        let shares: Vec<Point> = xs.into_iter().zip(ys).map(|(x, y)| Point { x, y }).collect();
        trace.record(|| {
            let grid = sketch::grid(
                self.field,
                poly,
                None,
                shares.iter().map(|share| (share.x, Some(share.y))),
            );
            Step::new("dealt", serde_json::json!({ "poly": poly, "grid": grid })).with_previous()
        });
        trace.record(|| Step::new("secret", poly.clone()).needs(&[Name::P]).derives(&[SECRET]));
        trace.record(|| Step::new("enough", deal.holders).derives(&[RECOVERABLE]));
        Answers::from([
            (SHARES, Value::Points(shares)),
            (Name::P, Value::Poly(poly.clone())),
            (SECRET, Value::Element(poly.coefficient(0))),
            (RECOVERABLE, Value::YesNo(deal.holders >= self.threshold)),
        ])
    }
}
