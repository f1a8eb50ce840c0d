//! Judging shares, the polynomial behind them, and the secret.

use super::forge::Forge;
use super::{FORGED_SHARE, RECOVERABLE, Recovery, Role, SECRET, SHARES, Sharing};
use crate::algebra::{Abscissa, Elem, Point, Poly};
use crate::answer::{Answers, Name, Noun, Shape, Subject, Value, remark};
use crate::fault::Fault;
use crate::methods::lagrange;
use crate::notation::Topic;
use crate::task::marking::fitting::{Fitting, Witness, misreadings, misses, own_poly, values_at};
use crate::task::marking::lists::{list_evidence, place_evidence, place_mistakes};
use crate::task::marking::setting::Basis;
use crate::task::marking::{Judgement, Marking, Mistake, Results, Setting, subjects, then};

impl Marking for Sharing {
    fn topic(&self, name: Name, shape: Shape) -> Topic {
        let subject = match name {
            SECRET => Subject::new(&["s", "S", "P(0)", "G(0)", "a0", "Q(0)/E(0)"], &[Noun::Secret]),
            SHARES => Subject::new(&["y", "s"], &[Noun::Packet]).lettered(subjects::VALUE_LETTERS),
            FORGED_SHARE => Subject::new(&["y", "y'", "y#", "s#", "r", "r#"], &[Noun::Packet]),
            RECOVERABLE => subjects::CAN_BE_RECOVERED,
            _ => subjects::shared(name),
        };
        let names = self.names.clone();
        let at = self.cheat().filter(|_| name == FORGED_SHARE).map(|forge| forge.holder.value);
        Topic { xs: self.xs(), names, at, ..Topic::new(shape, subject) }
    }

    fn place(&self, name: Name) -> Option<Elem> {
        (name == SECRET).then_some(Elem::ZERO)
    }

    fn setting(&self, key: &Answers) -> Setting {
        let (field, size) = (self.field, self.threshold);
        match &self.role {
            Role::Deal(deal) => {
                let basis = Basis { size, pool: self.xs(), usual: Vec::new() };
                Setting {
                    polys: vec![("P", deal.polynomial.poly.clone())],
                    basis: Some(basis),
                    ..Setting::over(field)
                }
            }
            Role::Recover(Recovery { shares, liars: liars @ 1.., notation, .. }) => {
                Setting::of_decoding(field, shares, notation.unknowns(size, *liars), *notation, key)
            }
            // A student may be working with the true polynomial or with the one that the cheat wants.
            Role::Recover(Recovery { shares, notation, forge: Some(_), .. }) => {
                let basis = Setting::of_fitting(field, shares, size, *notation).basis;
                Setting { basis, ..Setting::over(field) }
            }
            Role::Recover(Recovery { shares, notation, .. }) => {
                Setting::of_fitting(field, shares, size, *notation)
            }
        }
    }

    fn judge(&self, name: Name, value: &Value, key: &Answers, _: &Answers) -> Judgement {
        let (field, held) = (self.field, self.held());
        Judgement::with_evidence(name, value, key, |wanted| match (value, wanted) {
            (Value::Poly(poly), Value::Poly(wanted)) => {
                let honest =
                    held.iter().filter(|share| wanted.eval(field, share.x.value) == share.y);
                let points = &honest.copied().collect::<Vec<_>>();
                let witness = if self.liars() > 0 { Witness::HonestShare } else { Witness::Share };
                Fitting { field, points }.evidence(poly, self.threshold - 1, witness)
            }
            (Value::Places(places), Value::Places(wanted)) => {
                place_evidence(places, wanted, held, "share")
            }
            (&Value::Element(reported), _) if name == FORGED_SHARE => {
                let found = self.secret_with(reported, key)?;
                Some(remark!("evidence.forged-secret", found))
            }
            _ => list_evidence(value, wanted, &self.xs()),
        })
    }

    fn follows(&self, name: Name, value: &Value, key: &Answers, own: &Answers) -> bool {
        if let (FORGED_SHARE, &Value::Element(reported)) = (name, value) {
            let is_wanted = |secret| self.cheat().is_some_and(|forge| forge.secret == secret);
            return own.get(SECRET) != key.get(SECRET)
                && self.secret_with(reported, own).is_some_and(is_wanted);
        }
        // With too few shares no polynomial can be had, and nothing follows from a guess.
        let poly = own_poly(Name::P, key, own).filter(|_| key.get(name).is_some());
        poly.and_then(|poly| self.read_off(name, poly)).is_some_and(|result| result.means(value))
    }

    fn mistakes(&self, name: Name, key: &Answers) -> Results<Value> {
        let Some(poly) = key.poly(Name::P) else { return Vec::new() };
        let liars = key.places(Name::ERROR_LOCATIONS).unwrap_or_default();
        let polys = || self.faulty_polys(poly, !liars.is_empty());
        match (name, &self.role) {
            (Name::ERROR_LOCATIONS, _) => place_mistakes(self.field, liars, &self.xs()),
            (Name::P, Role::Recover(_)) => then(polys(), Value::Poly),
            (SECRET, _) => then(polys(), |poly| Value::Element(poly.coefficient(0))),
            (FORGED_SHARE, _) if let Some(forge) = self.cheat() => {
                let field = self.field;
                let (share, weight) = forge.weighed(field, self.held());
                let gap = field.sub(forge.secret, poly.coefficient(0));
                let changes = [gap, field.mul(gap, weight)].into_iter();
                changes
                    .map(|change| {
                        (Mistake::MissingInverse, Value::Element(field.add(share, change)))
                    })
                    .collect()
            }
            (SHARES, Role::Deal(_)) => {
                let mut results = then(polys(), |poly| Value::Points(self.shares_of(&poly)));
                let swapped =
                    self.shares_of(poly).into_iter().map(|p| Point { x: p.y.into(), y: p.x.value });
                results.push((Mistake::SwappedXy, Value::Points(swapped.collect())));
                results
            }
            _ => Vec::new(),
        }
    }

    fn review(&self, key: &Answers, expected: &Answers) -> Vec<Fault> {
        let is_expected =
            [RECOVERABLE, SECRET, Name::P].iter().any(|&name| expected.get(name).is_some());
        let mut faults = Vec::new();
        // Too few shares are an exercise in themselves. Enough that disagree are more often a slip.
        if self.held().len() >= self.threshold && key.get(SECRET).is_none() && !is_expected {
            let hint =
                "mend a share, or if this is meant, put `recoverable = false` under `[expect]`";
            faults.push(
                Fault::new("no polynomial of low enough degree fits these shares").hint(hint),
            );
        }
        let is_constant = key.poly(Name::P).is_some_and(|poly| poly.degree() < Some(1));
        if is_constant && self.threshold > 1 && !is_expected {
            let warning = Fault::new("P is constant, so every share is the secret");
            faults.push(warning.hint("choose a polynomial of higher degree").warning());
        }
        faults
    }
}

impl Sharing {
    /// The shares to recover from; none for a dealer.
    fn held(&self) -> &[Point] {
        match &self.role {
            Role::Recover(Recovery { shares, .. }) => shares,
            Role::Deal(_) => &[],
        }
    }

    fn cheat(&self) -> Option<Forge> {
        let Role::Recover(recovery) = &self.role else { return None };
        recovery.forge
    }

    /// What the others compute if the cheat reports this, where `answers` has the true secret.
    fn secret_with(&self, reported: Elem, answers: &Answers) -> Option<Elem> {
        let (field, &Value::Element(secret)) = (self.field, answers.get(SECRET)?) else {
            return None;
        };
        let (share, weight) = self.cheat()?.weighed(field, self.held());
        Some(field.add(secret, field.mul(field.sub(reported, share), weight)))
    }

    fn liars(&self) -> usize {
        match self.role {
            Role::Recover(Recovery { liars, .. }) => liars,
            Role::Deal(_) => 0,
        }
    }

    fn shares_of(&self, poly: &Poly) -> Vec<Point> {
        let xs = self.xs();
        xs.iter().zip(values_at(self.field, poly, &xs)).map(|(&x, y)| Point { x, y }).collect()
    }

    fn read_off(&self, name: Name, poly: &Poly) -> Option<Value> {
        match (name, &self.role) {
            (SECRET, _) => Some(Value::Element(poly.coefficient(0))),
            (SHARES, Role::Deal(_)) => Some(Value::Points(self.shares_of(poly))),
            (Name::ERROR_LOCATIONS, _) => {
                Some(Value::Places(misses(self.field, poly, self.held())))
            }
            _ => None,
        }
    }

    fn faulty_polys(&self, poly: &Poly, has_liars: bool) -> Results<Poly> {
        let field = self.field;
        let Some(points) = self.held().get(..self.threshold) else {
            return misreadings(field, poly, self.threshold);
        };
        if self.liars() > 0 {
            let trusting =
                has_liars.then(|| (Mistake::Uncorrected, lagrange::through(field, points)));
            return trusting.into_iter().chain(misreadings(field, poly, self.threshold)).collect();
        }
        let fitting = Fitting { field, points };
        let counted_off = fitting.renumbered((1_i128..).map(|x| Abscissa::new(field, x)));
        fitting.mistakes(poly).into_iter().chain(counted_off).collect()
    }
}
