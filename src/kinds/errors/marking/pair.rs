//! `Q` and `E`, judged by the equations that define them, since many pairs may be right.

use super::has_many_pairs;
use crate::algebra::{Abscissa, Elem, Point, Poly};
use crate::answer::{Answers, Name, Remark, Value, Voice, remark};
use crate::fault::Fault;
use crate::kinds::errors::Errors;
use crate::methods::lagrange;
use crate::task::marking::fitting::{misreadings, misses, shifts, too_high, with_negated_roots};
use crate::task::marking::{Mistake, Results, then};
use crate::task::stages::{E, Q};

impl Errors {
    /// Why no `Q` goes with `e`.
    pub(super) fn locator_flaw(&self, e: &Poly, key: &Answers) -> Option<Remark> {
        let (field, survivors) = (self.transmission.code.field, self.transmission.survivors());
        self.misshapen_locator(e).or_else(|| {
            let fits = match key.places(Name::ERROR_LOCATIONS) {
                Some(errors) => errors.iter().all(|x| e.eval(field, x.value).is_zero()),
                None if !has_many_pairs(key) => key.poly(E) == Some(e),
                None => {
                    let product =
                        |p: &Point| Point { y: field.mul(p.y, e.eval(field, p.x.value)), ..*p };
                    self.is_within(
                        &survivors.iter().map(product).collect::<Vec<_>>(),
                        self.unknowns().in_q(),
                    )
                }
            };
            (!fits).then(|| remark!("evidence.no-q"))
        })
    }

    /// Why `q` does not go with the student's own `E`, or with any if theirs is wrong or missing.
    pub(super) fn product_flaw(&self, q: &Poly, key: &Answers, own: &Answers) -> Option<Remark> {
        too_high(Q, q, self.unknowns().in_q() - 1).or_else(|| {
            let own_e = own.poly(E).filter(|e| self.misshapen_locator(e).is_none());
            let against_own = own_e.and_then(|e| self.failed_equation(q, e));
            if own_e.is_some_and(|e| self.locator_flaw(e, key).is_none()) {
                return against_own;
            }
            let alone = || remark!("evidence.no-e");
            (!self.has_locator(q, key)).then(|| against_own.unwrap_or_else(alone))
        })
    }

    /// The first packet at which `Q(x) = r E(x)` fails.
    pub(super) fn failed_equation(&self, q: &Poly, e: &Poly) -> Option<Remark> {
        let field = self.transmission.code.field;
        self.transmission.survivors().into_iter().find_map(|Point { x, y }| {
            let (left, right) = (q.eval(field, x.value), field.mul(y, e.eval(field, x.value)));
            (left != right).then(|| remark!("evidence.equation-fails", x, left, right))
        })
    }

    /// Whether the student's pair is what one wrong equation would give, where chance seldom would.
    pub(super) fn fails_one_equation(&self, own: &Answers) -> bool {
        let (field, survivors) = (self.transmission.code.field, self.transmission.survivors());
        let Some((q, e)) = own.poly(Q).zip(own.poly(E)) else { return false };
        let fails = |&&Point { x, y }: &&Point| {
            q.eval(field, x.value) != field.mul(y, e.eval(field, x.value))
        };
        // Any pair with Q = PE satisfies the equations at the roots of E.
        let tests = survivors.len().saturating_sub(self.transmission.k);
        let chance =
            tests as f64 / (field.size() as f64).powi(tests.saturating_sub(1).min(100) as i32);
        chance < 0.03
            && self.misshapen_locator(e).is_none()
            && too_high(Q, q, self.unknowns().in_q() - 1).is_none()
            && survivors.iter().filter(fails).count() <= 1
    }

    /// Any locator of low degree is near the right one, so it takes more: the student's own Q, or a
    /// wrong sign that puts the roots where no classmate's are.
    pub(super) fn is_own_locator(&self, e: &Poly, key: &Answers, trusted: &Answers) -> bool {
        let code = &self.transmission.code;
        let Some(right) = key.poly(E).filter(|_| self.misshapen_locator(e).is_none()) else {
            return false;
        };
        let mistake = self
            .pair_mistakes(E, key)
            .into_iter()
            .find(|(_, faulty)| *faulty == Value::Poly(e.clone()));
        let differences =
            e.sub(code.field, right).coefficients().iter().filter(|c| !c.is_zero()).count();
        let misses_packets = code.xs.iter().all(|x| !e.eval(code.field, x.value).is_zero());
        trusted.get(Q).is_some() && (differences == 1 || mistake.is_some())
            || misses_packets && mistake.is_some_and(|(mistake, _)| mistake == Mistake::LocatorSign)
    }

    /// Whether `q` is the right `P` times the student's own wrong `E`.
    pub(super) fn fits_own_locator(&self, q: &Poly, key: &Answers, own: &Answers) -> bool {
        let product = |(e, poly): (&Poly, &Poly)| e.mul(self.transmission.code.field, poly);
        self.own_wrong_locator(key, own)
            .zip(key.poly(Name::P))
            .is_some_and(|pair| product(pair) == *q)
    }

    /// Whether `places` are roots of the student's own wrong `E`, and all its roots among the packets.
    pub(super) fn are_roots_of_own_locator(
        &self,
        places: &[Abscissa],
        key: &Answers,
        own: &Answers,
    ) -> bool {
        self.own_wrong_locator(key, own).is_some_and(|e| {
            let is_root = |x: &Abscissa| e.eval(self.transmission.code.field, x.value).is_zero();
            let is_named = |x: Abscissa| places.iter().any(|place| place.value == x.value);
            let mut roots =
                self.transmission.survivors().into_iter().map(|point| point.x).filter(is_root);
            !places.is_empty() && places.iter().all(is_root) && roots.all(is_named)
        })
    }

    pub(super) fn pair_mistakes(&self, name: Name, key: &Answers) -> Results<Value> {
        let (field, unknowns) = (self.transmission.code.field, self.unknowns());
        let (Some(q), Some(e)) = (key.poly(Q), key.poly(E)) else { return Vec::new() };
        let mut locators = Vec::new();
        // Spare roots may be anywhere, so their sign is nobody's mistake.
        if unknowns.k > 0
            && key.places(Name::ERROR_LOCATIONS).is_none_or(|errors| !errors.is_empty())
        {
            let lower = e.sub(field, &Poly::monomial(Elem::ONE, unknowns.k));
            let negated_unknowns = e.minus_multiple(field, field.integer(2), &lower);
            locators = [with_negated_roots(field, e), negated_unknowns]
                .map(|e| (Mistake::LocatorSign, e))
                .into();
        }
        let polys = match (name, key.poly(Name::P)) {
            (E, _) if locators.is_empty() => Vec::new(),
            (E, _) => [locators, shifts(field, e)].concat(),
            (_, Some(poly)) => {
                [misreadings(field, q, unknowns.in_q()), then(locators, |e| e.mul(field, poly))]
                    .concat()
            }
            (_, None) => misreadings(field, q, unknowns.in_q()),
        };
        then(polys, Value::Poly)
    }

    /// Each stated pair that does not do what its author says.
    pub(super) fn stated_pair_faults(&self) -> impl Iterator<Item = Fault> {
        self.requests.iter().filter_map(|request| {
            let pair = request.pair.as_ref()?;
            let shape = too_high(Q, &pair.q, self.unknowns().in_q() - 1)
                .or_else(|| self.misshapen_locator(&pair.e));
            match (shape.or_else(|| self.failed_equation(&pair.q, &pair.e)), pair.fits.value) {
                (Some(flaw), true) => {
                    let voice = Voice {
                        polynomial: self.notation.polynomial(),
                        field: Some(self.transmission.code.field),
                    };
                    let flaw = flaw.clauses(voice).concat().replace("your ", "");
                    let fault = pair.fits.fault(format!("this pair does not fit: {flaw}"));
                    Some(
                        fault.hint(
                            "mend it, or if students are meant to find that, add `fits = false`",
                        ),
                    )
                }
                (None, false) => {
                    let fault =
                        pair.fits.fault("this pair fits every packet, though it is said not to");
                    Some(fault.hint("change the pair, or remove `fits = false`"))
                }
                _ => None,
            }
        })
    }

    fn misshapen_locator(&self, e: &Poly) -> Option<Remark> {
        if e.degree() != Some(self.transmission.k) {
            return Some(remark!("evidence.locator-degree"));
        }
        (e.leading() != Elem::ONE).then(|| remark!("evidence.locator-monic"))
    }

    /// One of the right degree, so that there was work in using it.
    fn own_wrong_locator<'a>(&self, key: &Answers, own: &'a Answers) -> Option<&'a Poly> {
        let is_worked = |e: &&Poly| (Some(1)..=Some(self.transmission.k)).contains(&e.degree());
        own.poly(E).filter(is_worked).filter(|e| self.locator_flaw(e, key).is_some())
    }

    /// Whether some monic `E` of degree k goes with `q`.
    fn has_locator(&self, q: &Poly, key: &Answers) -> bool {
        if !has_many_pairs(key) {
            return key.poly(Q) == Some(q);
        }
        let (field, k) = (self.transmission.code.field, self.transmission.k);
        let mut lower_terms = Vec::new();
        for Point { x, y } in self.transmission.survivors() {
            match (q.eval(field, x.value), field.inv(y)) {
                (value, Some(inverse)) => {
                    let y = field.sub(field.mul(value, inverse), field.pow(x.value, k as u64));
                    lower_terms.push(Point { x, y });
                }
                (value, None) if !value.is_zero() => return false,
                _ => {}
            }
        }
        self.is_within(&lower_terms, k)
    }

    /// Whether a polynomial with `length` coefficients passes through all the points.
    fn is_within(&self, points: &[Point], length: usize) -> bool {
        let field = self.transmission.code.field;
        let Some((first, rest)) = points.split_at_checked(length) else { return true };
        misses(field, &lagrange::through(field, first), rest).is_empty()
    }
}
