//! Judging each stage of Berlekamp-Welch.

mod pair;
mod system;

use super::Errors;
use crate::algebra::{Abscissa, Poly};
use crate::answer::{Answers, Name, Noun, Shape, Subject, Value, remark};
use crate::fault::Fault;
use crate::notation::Topic;
use crate::task::code::Encoding;
use crate::task::marking::fitting::{Witness, is_worth_following, misses, own_poly, values_at};
use crate::task::marking::lists::{place_evidence, place_mistakes};
use crate::task::marking::{Judgement, Marking, Mistake, Results, Setting, setting, subjects};
use crate::task::stages::{DEG_E, DEG_P, DEG_Q, E, Q, SYSTEM};
use crate::trace::Depth;

impl Marking for Errors {
    fn topic(&self, name: Name, shape: Shape) -> Topic {
        let subject = match name {
            Name::CORRECTED => Subject::new(&["y"], &[])
                .loosely(&[Noun::Packet, Noun::Error, Noun::Place])
                .lettered(subjects::VALUE_LETTERS),
            _ => subjects::shared(name),
        };
        let (code, unknowns) = (&self.transmission.code, self.unknowns());
        let mut topic = Topic { xs: code.xs.clone(), ..Topic::new(shape, subject) };
        if [Q, E].contains(&name) && unknowns.count() <= Depth::WRITE_UP_SIZE {
            let [of_q, of_e] = setting::coefficients(code.field, unknowns);
            topic.coefficients = if name == Q { of_q } else { of_e };
            topic.namings = self.notation.namings(unknowns);
        }
        topic
    }

    fn setting(&self, key: &Answers) -> Setting {
        let transmission = &self.transmission;
        let mut setting = match transmission.received {
            Some(_) => Setting::of_decoding(
                transmission.code.field,
                &transmission.survivors(),
                self.unknowns(),
                self.notation,
                key,
            )
            .with_sender(transmission),
            None => transmission.setting(self.notation),
        };
        setting.numbers.push(("k", transmission.k as u64));
        let pairs = self.requests.iter().filter_map(|request| request.pair.as_ref());
        setting.polys.extend(pairs.flat_map(|pair| [("Q", pair.q.clone()), ("E", pair.e.clone())]));
        setting
    }

    fn is_own_slip(
        &self,
        name: Name,
        value: &Value,
        key: &Answers,
        own: &Answers,
        trusted: &Answers,
    ) -> bool {
        match (name, value) {
            (DEG_P | DEG_E, Value::Integer(degree)) => {
                let other = if name == DEG_P { DEG_E } else { DEG_P };
                key.integer(name).is_some_and(|right| right.abs_diff(*degree) == 1)
                    && trusted.get(other).is_some()
            }
            (SYSTEM, Value::System(system)) => self.is_nearly_system(system, key),
            (Q, _) => self.fails_one_equation(own),
            (E, Value::Poly(e)) => {
                self.fails_one_equation(own) || self.is_own_locator(e, key, trusted)
            }
            (Name::ERROR_LOCATIONS, _) => trusted.get(Name::P).is_some(),
            _ => false,
        }
    }

    fn judge(&self, name: Name, value: &Value, key: &Answers, own: &Answers) -> Judgement {
        match (name, value, key.get(name)) {
            (SYSTEM, Value::System(system), Some(Value::System(key))) => {
                Judgement::unless(self.system_flaw(system, key))
            }
            (E, Value::Poly(e), _) => Judgement::unless(self.locator_flaw(e, key)),
            (Q, Value::Poly(q), _) => Judgement::unless(self.product_flaw(q, key, own)),
            (Name::ERROR_LOCATIONS, Value::Places(places), Some(Value::Places(wanted)))
                if self.may_be_a_packet(places, wanted) =>
            {
                Judgement::Undecided(remark!("evidence.places-or-packet"))
            }
            (Name::CORRECTED, ..)
                if self.is_correction(value, key.poly(Name::P), self.right_places(key, own)) =>
            {
                Judgement::Right
            }
            _ => Judgement::with_evidence(name, value, key, |wanted| match (value, wanted) {
                (Value::Places(places), Value::Places(wanted)) => {
                    place_evidence(places, wanted, &self.transmission.survivors(), "packet")
                }
                _ if name == Name::CORRECTED => None,
                _ => self.transmission.evidence(name, value, wanted, Witness::IntactPacket),
            }),
        }
    }

    fn judge_with_given(&self, name: Name, value: &Value, given: &Answers) -> Judgement {
        match (name, value, given.poly(Q)) {
            (E, Value::Poly(e), Some(q)) => Judgement::unless(self.failed_equation(q, e)),
            _ => Judgement::Right,
        }
    }

    fn follows(&self, name: Name, value: &Value, key: &Answers, own: &Answers) -> bool {
        let field = self.transmission.code.field;
        let own_p = own_poly(Name::P, key, own);
        match (name, value) {
            (DEG_Q, &Value::Integer(degree)) => own
                .integer(DEG_P)
                .zip(own.integer(DEG_E))
                .is_some_and(|(p, e)| p > 0 && e > 0 && p.checked_add(e) == Some(degree)),
            (SYSTEM, Value::System(system)) => self.follows_from_own_word(system, key, own),
            (E, _) => self.solves_own_system(E, key, own),
            (Q, Value::Poly(q)) => {
                self.solves_own_system(Q, key, own) || self.fits_own_locator(q, key, own)
            }
            (Name::P, Value::Poly(poly)) => {
                let pair = own.poly(Q).or(key.poly(Q)).zip(own.poly(E).or(key.poly(E)));
                // After a slip the division leaves something over, and the quotient is still its result.
                let divides = |(q, e): (&Poly, &Poly)| {
                    let division =
                        q.div_rem(field, e).filter(|_| e.degree() == Some(self.transmission.k));
                    division.is_some_and(|(quotient, remainder)| {
                        quotient == *poly && (remainder.is_zero() || key.get(Name::P).is_some())
                    })
                };
                is_worth_following(poly, key.poly(Name::P)) && pair.is_some_and(divides)
            }
            (Name::ERROR_LOCATIONS, Value::Places(places)) => {
                let disagree =
                    |poly| Value::Places(misses(field, poly, &self.transmission.survivors()));
                self.are_roots_of_own_locator(places, key, own)
                    || key.get(name).is_some()
                        && own_p.is_some_and(|poly| disagree(poly).means(value))
            }
            (Name::CORRECTED, _) => {
                let places =
                    own.places(Name::ERROR_LOCATIONS).or(key.places(Name::ERROR_LOCATIONS));
                places.is_some_and(|places| !places.is_empty())
                    && self.is_correction(value, own_p.or(key.poly(Name::P)), places)
            }
            _ => self.transmission.code.follows(name, value, key, own),
        }
    }

    fn mistakes(&self, name: Name, key: &Answers) -> Results<Value> {
        let transmission = &self.transmission;
        let places = key.places(Name::ERROR_LOCATIONS).unwrap_or_default();
        match name {
            SYSTEM if key.get(SYSTEM).is_some() => self.system_mistakes(),
            Q | E => self.pair_mistakes(name, key),
            Name::ERROR_LOCATIONS => {
                place_mistakes(transmission.code.field, places, &transmission.code.xs)
            }
            Name::CORRECTED if !places.is_empty() => {
                let arrived =
                    transmission.survivors().into_iter().filter(|point| places.contains(&point.x));
                vec![(
                    Mistake::Uncorrected,
                    Value::Elements(arrived.map(|point| point.y).collect()),
                )]
            }
            _ => transmission.correction_mistakes(name, key),
        }
    }

    fn has_one_answer(&self, name: Name, key: &Answers) -> bool {
        match name {
            SYSTEM => false,
            E => !has_many_pairs(key),
            Q => !has_many_pairs(key) || key.poly(Name::P).is_some_and(Poly::is_zero),
            _ => true,
        }
    }

    fn review(&self, key: &Answers, expected: &Answers) -> Vec<Fault> {
        let (transmission, code) = (&self.transmission, &self.transmission.code);
        let mut faults = transmission.review(key, expected);
        faults.extend(self.stated_pair_faults());
        let is_meant = [Name::ERROR_LOCATIONS, Name::SOLUTION_COUNT, E]
            .iter()
            .any(|&name| expected.get(name).is_some());
        let message_arrived = transmission.arrivals().take(code.n).all(|(_, y)| y.is_some());
        let warning = match key
            .places(Name::ERROR_LOCATIONS)
            .filter(|_| !is_meant && transmission.k > 0)
        {
            Some([])
                if transmission.damage.is_none()
                    && self.requests.iter().all(|own| own.pair.is_none()) =>
            {
                Some("no packet is wrong, so there is nothing to correct")
            }
            Some([first, ..])
                if code.encoding == Encoding::Values
                    && message_arrived
                    && !code.xs[..code.n].contains(first) =>
            {
                Some("the message itself arrives intact, so it can be copied out without decoding")
            }
            _ => None,
        };
        let hint = "corrupt a packet of the message, or if this is meant, put `error_locations` under `[expect]`";
        faults.extend(warning.map(|warning| Fault::new(warning).hint(hint).warning()));
        faults
    }
}

fn has_many_pairs(key: &Answers) -> bool {
    key.get(Name::SOLUTION_COUNT).is_some_and(Value::is_many)
}

impl Errors {
    /// Whether `places` could be the one wrong packet, written as a point.
    fn may_be_a_packet(&self, places: &[Abscissa], wanted: &[Abscissa]) -> bool {
        let ([x, y], [wrong]) = (places, wanted) else { return false };
        x.value == wrong.value
            && self.transmission.arrivals().any(|packet| packet == (*wrong, Some(y.value)))
            && self.transmission.code.xs.iter().all(|own| own.value != y.value)
    }

    /// The error locations, in the student's own order if theirs are right.
    fn right_places<'a>(&self, key: &'a Answers, own: &'a Answers) -> Option<&'a [Abscissa]> {
        let name = Name::ERROR_LOCATIONS;
        let are_right = own.get(name).zip(key.get(name)).is_some_and(|(own, key)| own.means(key));
        if are_right { own.places(name) } else { key.places(name) }
    }

    /// Whether `value` holds the values of `poly` at `places`: in that order, or labelled by x.
    fn is_correction(
        &self,
        value: &Value,
        poly: Option<&Poly>,
        places: Option<&[Abscissa]>,
    ) -> bool {
        let field = self.transmission.code.field;
        let Some((poly, places)) = poly.zip(places) else { return false };
        match value {
            Value::Points(points) => {
                Value::Places(places.to_vec())
                    .means(&Value::Places(points.iter().map(|point| point.x).collect()))
                    && misses(field, poly, points).is_empty()
            }
            Value::Elements(list) => {
                let wanted = values_at(field, poly, places);
                // One labelled value, `(1, 4)`, looks like a list of two.
                *list == wanted || matches!(places, [x] if *list == [x.value, wanted[0]])
            }
            _ => false,
        }
    }
}
