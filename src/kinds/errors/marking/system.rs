//! The system of equations: one for each packet, in any order and at any scale.

use std::collections::BTreeSet;

use crate::algebra::{Abscissa, Elem, Num, Point, System};
use crate::answer::{Answers, Name, Remark, Value, remark};
use crate::kinds::errors::Errors;
use crate::methods::equations::{Unknowns, set_up};
use crate::notation::plain;
use crate::task::marking::equations::{allows, canonical, follows_from, is_row_reduction, scaled};
use crate::task::marking::{Mistake, Results};
use crate::task::stages::{E, Q, SYSTEM};
use crate::trace::Depth;

impl Errors {
    /// The first equation that is no packet's, or else the first packet that has no equation.
    pub(super) fn system_flaw(&self, system: &System, key: &System) -> Option<Remark> {
        let field = self.transmission.code.field;
        let (own, wanted) = (canonical(field, system), canonical(field, key));
        if own == wanted
            || is_row_reduction(field, system, key)
            || own.is_superset(&wanted) && follows_from(field, system, key)
        {
            return None;
        }
        let is_outside = |row: &[Elem], set: &BTreeSet<_>| {
            scaled(field, row).is_some_and(|row| !set.contains(&row))
        };
        let survivors = self.transmission.survivors();
        let Some(index) = system.rows.iter().position(|row| is_outside(row, &wanted)) else {
            let missing = key.rows.iter().position(|row| is_outside(row, &own))?;
            return Some(remark!("evidence.equation-missing", x = survivors[missing].x));
        };
        let row = &system.rows[index];
        let equation = plain::equation(field, row, &self.notation.names(self.unknowns()));
        // The coefficients of Q are the powers of x, and so show which packet was meant.
        let powers = |row: &[Elem]| scaled(field, &row[..self.unknowns().in_q()]);
        let meant = key
            .rows
            .iter()
            .position(|own| self.unknowns().in_q() > 1 && powers(own) == powers(row));
        let (number, equation) = (index + 1, plain::shortened(&equation, 120).into_owned());
        Some(match meant {
            Some(meant) => {
                remark!("evidence.equation-wrong", number, equation, x = survivors[meant].x)
            }
            None => remark!("evidence.equation-stray", number, equation),
        })
    }

    /// Whether `system` has an equation for each packet, and just one of them is wrong.
    pub(super) fn is_nearly_system(&self, system: &System, key: &Answers) -> bool {
        let field = self.transmission.code.field;
        let Some(Value::System(wanted)) = key.get(SYSTEM) else { return false };
        let (rows, right) = (canonical(field, system), canonical(field, wanted));
        rows.len() == right.len() && right.len() > 2 && right.difference(&rows).count() == 1
    }

    pub(super) fn system_mistakes(&self) -> Results<Value> {
        let (field, unknowns, survivors) =
            (self.transmission.code.field, self.unknowns(), self.transmission.survivors());
        let moved = |by: i128| {
            let step = |point: &Point| Point {
                x: match point.x.working(field) + by {
                    Num::Whole(x) => Abscissa::new(field, x),
                    Num::Element(_, x) => x.into(),
                },
                y: point.y,
            };
            (
                Mistake::ShiftedPoints,
                self.system_for(&survivors.iter().map(step).collect::<Vec<_>>(), unknowns),
            )
        };
        let flipped = Unknowns { sign: -unknowns.sign, ..unknowns };
        let flipped =
            (unknowns.k > 0).then(|| (Mistake::LocatorSign, self.system_for(&survivors, flipped)));
        let shifts = [1, -1].into_iter().filter(|_| unknowns.count() > 1).map(moved);
        flipped
            .into_iter()
            .chain(shifts)
            .map(|(mistake, system)| (mistake, Value::System(system)))
            .collect()
    }

    /// Whether `system` is right for the word that the student's own wrong `sent` turns into.
    pub(super) fn follows_from_own_word(
        &self,
        system: &System,
        key: &Answers,
        own: &Answers,
    ) -> bool {
        let code = &self.transmission.code;
        let is_worked =
            |sent: &&[Elem]| sent.len() == code.xs.len() && sent.iter().any(|y| *y != sent[0]);
        let sent = own
            .elements(Name::SENT)
            .filter(is_worked)
            .filter(|&sent| key.elements(Name::SENT) != Some(sent));
        self.transmission.damage.as_ref().zip(sent).is_some_and(|(damage, sent)| {
            let arrived = code.points(sent).into_iter().filter_map(|packet| damage.done_to(packet));
            let wanted = self.system_for(&arrived.collect::<Vec<_>>(), self.unknowns());
            canonical(code.field, system) == canonical(code.field, &wanted)
        })
    }

    /// Whether the student's `Q` or `E` solves their own wrong system.
    pub(super) fn solves_own_system(&self, name: Name, key: &Answers, own: &Answers) -> bool {
        let (field, unknowns) = (self.transmission.code.field, self.unknowns());
        let (Some(Value::System(system)), Some(Value::System(wanted))) =
            (own.get(SYSTEM), key.get(SYSTEM))
        else {
            return false;
        };
        let (rows, right) = (canonical(field, system), canonical(field, wanted));
        if rows == right || rows.len() != right.len() || wanted.size() > Depth::ARITHMETIC_SIZE {
            return false;
        }
        let values = own.poly(name).and_then(|poly| match name {
            Q => (!poly.is_zero() && poly.degree() < Some(unknowns.in_q()))
                .then(|| (0, poly.padded(unknowns.in_q()))),
            E if poly.degree() == Some(unknowns.k) && poly.leading() == Elem::ONE => Some((
                unknowns.in_q(),
                poly.scale(field, field.elem(unknowns.sign)).padded(unknowns.k),
            )),
            _ => None,
        });
        values.is_some_and(|(first, values)| {
            allows(field, system, (first..).zip(values.into_iter().rev()))
        })
    }

    fn system_for(&self, points: &[Point], unknowns: Unknowns) -> System {
        set_up(self.transmission.code.field, points, unknowns, Depth::Off).system
    }
}
