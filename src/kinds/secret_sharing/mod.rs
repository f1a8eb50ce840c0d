//! `secret-sharing`: deal the shares of a polynomial, or recover its value at 0 from some.

mod draw;
mod marking;
mod recover;

use serde::Serialize;

use crate::algebra::{Abscissa, Field, Point, prime_at_least};
use crate::answer::{Answers, Name, Shape, Value};
use crate::fault::{At, Fault, Faults, counted};
use crate::spec::{Key, Table};
use crate::task::inputs::{FIELD, Pairs, Residues, read_points, refuse_over_limit};
use crate::task::outline::{self, job};
use crate::task::stages::record_values;
use crate::task::written::WrittenPoly;
use crate::task::{Given, Kind, Notation, Outcome, Part, Premise, Task, given, sketch};
use crate::trace::{Step, Trace};

pub const KIND: Kind = Kind {
    name: "secret-sharing",
    keys: &[&FIELD, &THRESHOLD, &POLYNOMIAL, &HOLDERS, &SHARES_HELD, &LIARS],
    part_keys: &[],
    read,
    recipe: Some(draw::RECIPE),
    example: include_str!("example.toml"),
};

const THRESHOLD: Key<usize> =
    Key::new("threshold", "3", "how many shares it takes to recover the secret");
const POLYNOMIAL: Key<String> =
    Key::new("polynomial", r#""3x^2 + 5x + 1""#, "the dealer's polynomial");
const HOLDERS: Key<usize> = Key::new("holders", "5", "how many shares to deal");
const SHARES_HELD: Key<Pairs> =
    Key::new("shares", "[[3, 1], [4, 6]]", "the list of [x, y] to recover from");
const LIARS: Key<usize> = Key::new("liars", "1", "how many of the shares may be false");

const SHARES: Name = Name::new("shares");
const SECRET: Name = Name::new("secret");
const RECOVERABLE: Name = Name::new("recoverable");
/// What those who pool their shares conclude, if they can.
const CLAIMS: [Name; 3] = [Name::P, Name::ERROR_LOCATIONS, SECRET];

#[derive(Serialize)]
struct Sharing {
    field: Field,
    threshold: usize,
    #[serde(flatten)]
    role: Role,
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
}

#[derive(Serialize)]
struct Recovery {
    shares: Vec<Point>,
    liars: usize,
    #[serde(skip)]
    residues: Residues,
    #[serde(skip)]
    notation: Notation,
}

fn read(table: &Table) -> Result<Box<dyn Task>, Faults> {
    let field = table.require(&FIELD)?.value;
    table.refuse_both(&POLYNOMIAL, &SHARES_HELD)?;
    table.refuse_both(&POLYNOMIAL, &LIARS)?;
    if let Some(threshold) = table.get(&THRESHOLD)? {
        refuse_over_limit(threshold.value, "shares", &threshold.place)?;
        if threshold.value == 0 {
            return Err(threshold
                .fault("the threshold is at least 1")
                .hint(THRESHOLD.usage())
                .into());
        }
    }
    let (threshold, role) = match (table.has(&POLYNOMIAL), table.has(&SHARES_HELD)) {
        (true, _) => read_deal(table, field)?,
        (_, true) => read_recovery(table, field)?,
        _ => {
            let fault = table.place.fault("`polynomial` or `shares` is missing");
            return Err(fault
                .hint("give `polynomial` and `holders` to deal, or `shares` to recover")
                .into());
        }
    };
    Ok(Box::new(Sharing { field, threshold, role }))
}

fn read_deal(table: &Table, field: Field) -> Result<(usize, Role), Fault> {
    let polynomial = WrittenPoly::read(table, &POLYNOMIAL, field)?;
    let length = polynomial.poly.coefficients().len().max(1);
    refuse_over_limit(length, "coefficients", &polynomial.place)?;
    let threshold = table.value(&THRESHOLD)?.unwrap_or(length);
    refuse_high_degree(&polynomial, threshold)?;
    let holders = table.require(&HOLDERS)?;
    refuse_over_limit(holders.value, "shares", &holders.place)?;
    if holders.value == 0 {
        return Err(holders.fault("there is nobody to deal to").hint(HOLDERS.usage()));
    }
    if holders.value as u64 >= field.size() {
        let (p, enough) =
            (field.size(), prime_at_least(holders.value as u64 + 1).unwrap_or_default());
        return Err(holders
            .fault(format!("the share at x = {p} ≡ 0 would be the secret itself"))
            .hint(format!(
                "GF({p}) has distinct nonzero x values for {}; use `field = {enough}`",
                counted(p - 1, "holder")
            )));
    }
    Ok((threshold, Role::Deal(Deal { polynomial: polynomial.value, holders: holders.value })))
}

fn refuse_high_degree(polynomial: &At<WrittenPoly>, threshold: usize) -> Result<(), Fault> {
    match polynomial.poly.degree().filter(|&degree| degree >= threshold) {
        None => Ok(()),
        Some(degree) => Err(polynomial
            .fault(format!(
                "a threshold of {threshold} needs degree at most {}, not {degree}",
                threshold - 1
            ))
            .hint(format!("lower the degree, or set `threshold = {}`", degree + 1))),
    }
}

fn read_recovery(table: &Table, field: Field) -> Result<(usize, Role), Fault> {
    let (threshold, pairs) = (table.require(&THRESHOLD)?, table.require(&SHARES_HELD)?);
    if let Some((x, _)) = pairs.iter().find(|(x, _)| field.elem(x.value).is_zero()) {
        let at = if x.value == 0 { "0".to_owned() } else { format!("{} ≡ 0", x.value) };
        let fault = x.fault(format!("a share at x = {at} would be the secret itself"));
        return Err(fault
            .hint(format!("the secret is P(0); put the shares at x = 1 to {}", field.size() - 1)));
    }
    let (shares, residues) = read_points(field, &pairs, "shares")?;
    if threshold.value as u64 > field.size() {
        let fault = threshold
            .fault(format!("GF({}) has too few points to fix such a polynomial", field.size()));
        return Err(fault.hint("use a prime larger than the threshold"));
    }
    let liars = table.value(&LIARS)?.unwrap_or(0);
    let needed = threshold.value + 2 * liars;
    if (threshold.value..needed).contains(&shares.len()) {
        let (threat, have) = (counted(liars, "liar"), shares.len());
        return Err(pairs
            .fault(format!("to outvote {threat} takes threshold + 2 × liars = {needed} shares, but there are only {have}"))
            .hint(format!("add shares, or lower `liars` to {}", (have - threshold.value) / 2)));
    }
    let notation =
        if liars > 0 { Notation::read_for_decoding(table)? } else { Notation::read(table)? };
    Ok((threshold.value, Role::Recover(Recovery { shares, liars, residues, notation })))
}

impl Task for Sharing {
    fn given(&self) -> Given {
        let mut all = given(self);
        if let Role::Deal(deal) = &self.role {
            all.insert("signed".into(), serde_json::json!(deal.polynomial.signed));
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
        ]
    }

    fn usual_parts(&self, _: &Answers) -> Vec<Vec<Name>> {
        let first = match &self.role {
            Role::Deal(_) => vec![SHARES],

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
            Role::Deal(_) => &[],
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
        steps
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
            Role::Deal(deal) => {
                (1..=deal.holders as u64).map(|x| Abscissa::new(self.field, x)).collect()
            }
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
