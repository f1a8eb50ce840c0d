//! Judging a polynomial's coefficients, roots, values and reduced form.

use super::{Polynomial, REDUCED, ROOTS, SEARCHABLE, Source};
use crate::algebra::{Abscissa, Elem, Poly};
use crate::answer::{Answers, Name, Value};
use crate::kinds::marking::fitting::{own_poly, values_at, with_negated_roots};
use crate::kinds::marking::lists::{list_evidence, negated_places};
use crate::kinds::marking::{Judgement, Marking, Mistake, Results};
use crate::methods::fermat::lower;
use crate::methods::roots::split_off_roots;
use crate::trace::Depth;

impl Marking for Polynomial {
    fn judge(&self, name: Name, value: &Value, key: &Answers, _: &Answers) -> Judgement {
        let (field, function) = (self.field, key.poly(REDUCED));
        Judgement::with_evidence(name, value, key, |wanted| match (value, &self.source) {
            (Value::Poly(poly), _) if name == REDUCED => {
                let degree = poly.degree().filter(|&degree| degree as u64 >= field.size());
                let too_high = degree.map(|degree| {
                    format!("this has degree {degree}, which is not below {}", field.size())
                });
                too_high.or_else(|| {
                    let differs = |&x: &Elem| {
                        function.is_some_and(|f| f.eval(field, x) != poly.eval(field, x))
                    };
                    let x = field.elements().take(Depth::WRITE_UP_SIZE).find(differs)?;
                    Some(format!("this and the original differ at x = {}", x.value()))
                })
            }
            (Value::Poly(poly), Source::Roots(roots)) if poly.degree() == Some(roots.len()) => {
                let missed = roots.iter().find(|root| !poly.eval(field, root.value).is_zero());
                let at = |x: &Abscissa| {
                    format!(
                        "your P gives {} at x = {}, which should be a root",
                        poly.eval(field, x.value).value(),
                        x.written
                    )
                };
                missed.map(at).or_else(|| {
                    (poly.leading() != Elem::ONE)
                        .then(|| "the leading coefficient should be 1".to_owned())
                })
            }
            (Value::Poly(_), Source::Roots(_)) => {
                Some("there should be one factor for each root".to_owned())
            }
            (Value::Places(places), _) => {
                let false_root = places
                    .iter()
                    .find(|x| function.is_some_and(|f| !f.eval(field, x.value).is_zero()));
                Some(false_root.map_or("a root is missing".to_owned(), |x| {
                    format!("P is not 0 at x = {}", x.written)
                }))
            }
            _ => list_evidence(value, wanted, &self.at),
        })
    }

    fn follows(&self, name: Name, value: &Value, key: &Answers, own: &Answers) -> bool {
        let field = self.field;
        let earlier: &[Name] = if name == REDUCED { &[Name::P] } else { &[Name::P, REDUCED] };
        let mut polys = earlier.iter().filter_map(|&earlier| own_poly(earlier, key, own));
        polys.any(|poly| match (name, &self.source) {
            (REDUCED, _) => *value == Value::Poly(lower(field, poly).poly),
            (Name::VALUES, _) => *value == Value::Elements(values_at(field, poly, &self.at)),
            (ROOTS, Source::Coefficients(_)) => {
                self.roots_of(poly).is_some_and(|roots| roots.means(value))
            }
            _ => false,
        })
    }

    fn mistakes(&self, name: Name, key: &Answers) -> Results<Value> {
        let field = self.field;
        let mistake = match (name, key.poly(Name::P), &self.source) {
            (Name::P, Some(poly), Source::Roots(_)) => {
                Some((Mistake::LocatorSign, Value::Poly(with_negated_roots(field, poly))))
            }
            (REDUCED, Some(poly), _) if key.poly(REDUCED) != Some(poly) => {
                let period = field.size() as usize;
                let laps = poly.coefficients().chunks(period).map(|lap| Poly::new(lap.to_vec()));
                Some((
                    Mistake::WrongPeriod,
                    Value::Poly(laps.fold(Poly::default(), |sum, lap| sum.add(field, &lap))),
                ))
            }
            (ROOTS, ..) => key
                .places(ROOTS)
                .filter(|roots| !roots.is_empty())
                .map(|roots| negated_places(field, roots)),
            _ => None,
        };
        Vec::from_iter(mistake)
    }
}

impl Polynomial {
    /// `None` where finding them would be slow.
    fn roots_of(&self, poly: &Poly) -> Option<Value> {
        let field = self.field;
        let roots = match field.size() <= SEARCHABLE {
            true => field.elements().filter(|&x| poly.eval(field, x).is_zero()).collect(),
            false if poly.degree() <= Some(Depth::WRITE_UP_SIZE) => split_off_roots(field, poly),
            false => return None,
        };
        Some(Value::Places(roots.into_iter().map(Abscissa::from).collect()))
    }
}
