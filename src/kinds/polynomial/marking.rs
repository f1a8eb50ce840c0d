//! Judging a polynomial's coefficients, roots, values and reduced form.

use super::{Polynomial, REDUCED, ROOT_COUNT, ROOTS, Source, is_searchable};
use crate::algebra::{Abscissa, Elem, Poly};
use crate::answer::{Answers, Name, Noun, Shape, Subject, Value, remark};
use crate::methods::fermat::lower;
use crate::methods::roots::split_off_roots;
use crate::notation::{Finish, Topic};
use crate::task::marking::fitting::{own_poly, values_at, with_negated_roots};
use crate::task::marking::lists::{list_evidence, negated_places};
use crate::task::marking::{Judgement, Marking, Mistake, Results, Setting, subjects};
use crate::trace::Depth;

impl Marking for Polynomial {
    fn topic(&self, name: Name, shape: Shape) -> Topic {
        let subject = match name {
            REDUCED => Subject {
                by_values: true,
                ..Subject::new(&["R", "P", "G"], &[]).loosely(&[Noun::Polynomial, Noun::Degree])
            },
            ROOTS => Subject::new(&["x", "r", "x#", "r#"], &[Noun::Root, Noun::Solution])
                .loosely(&[Noun::Polynomial, Noun::Place])
                .lettered(&["P", "R"]),
            ROOT_COUNT => {
                Subject::new(&["N"], &[Noun::Root, Noun::Solution]).loosely(&[Noun::Polynomial])
            }
            Name::P if matches!(self.source, Source::Roots(_)) => subjects::shared(name).monic(),
            _ => subjects::shared(name),
        };
        Topic::new(shape, subject)
    }

    fn setting(&self, key: &Answers) -> Setting {
        let named = [("P", Name::P), ("R", REDUCED)].into_iter();
        let polys =
            named.filter_map(|(letter, name)| Some((letter, key.poly(name)?.clone()))).collect();
        let factor = |root: &Abscissa| Poly::from_roots(self.field, [root.value]);
        let products = match (&self.products, &self.source) {
            (Some(products), _) => products.factors(),
            (None, Source::Roots(roots)) => vec![roots.iter().map(factor).collect()],
            (None, _) => Vec::new(),
        };
        Setting {
            polys,
            products,
            roots_of: key.poly(REDUCED).cloned(),
            ..Setting::over(self.field)
        }
    }

    /// The question gives P, as factors or with coefficients to reduce, and asks for it written out.
    fn finish(&self, name: Name) -> Finish {
        match (name, &self.source) {
            (Name::P, Source::Coefficients(given))
                if self.products.is_none() && given.written.iter().any(|c| c.is_negative()) =>
            {
                Finish::Done
            }
            (Name::P, _) => Finish::Signed,
            _ => Finish::Unexpanded,
        }
    }

    fn judge(&self, name: Name, value: &Value, key: &Answers, _: &Answers) -> Judgement {
        let (field, function) = (self.field, key.poly(REDUCED));
        let differs = |poly: &Poly| {
            let is_off =
                |&x: &Elem| function.is_some_and(|f| f.eval(field, x) != poly.eval(field, x));
            let x = field.elements().take(Depth::WRITE_UP_SIZE).find(is_off)?;
            Some(remark!("evidence.differs-at", x))
        };
        Judgement::with_evidence(name, value, key, |wanted| match (value, &self.source) {
            (Value::Poly(poly), _) if name == REDUCED => {
                let degree = poly.degree().filter(|&degree| degree as u64 >= field.size());
                let too_high =
                    degree.map(|degree| remark!("evidence.not-lowered", degree, p = field.size()));
                too_high.or_else(|| differs(poly))
            }
            (Value::Poly(poly), Source::Roots(roots)) if poly.degree() == Some(roots.len()) => {
                let missed = roots.iter().find(|root| !poly.eval(field, root.value).is_zero());
                let at = |&x: &Abscissa| {
                    remark!("evidence.misses-root", found = poly.eval(field, x.value), x)
                };
                missed.map(at).or_else(|| {
                    (poly.leading() != Elem::ONE).then(|| remark!("evidence.not-monic"))
                })
            }
            (Value::Poly(poly), _) if self.products.is_some() => differs(poly),
            (Value::Poly(_), Source::Roots(_)) => Some(remark!("evidence.factor-count")),
            (Value::Places(places), _) => {
                let false_root = places
                    .iter()
                    .find(|x| function.is_some_and(|f| !f.eval(field, x.value).is_zero()));
                Some(false_root.map_or(remark!("evidence.root-missing"), |&x| {
                    remark!("evidence.not-a-root", x)
                }))
            }
            _ => list_evidence(value, wanted, &self.at),
        })
    }

    fn follows(&self, name: Name, value: &Value, key: &Answers, own: &Answers) -> bool {
        let field = self.field;
        if let (ROOT_COUNT, Some(roots)) = (name, own.places(ROOTS)) {
            return key.places(ROOTS).is_some_and(|key| key.len() != roots.len())
                && *value == Value::size(roots.len());
        }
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
        let roots = match is_searchable(field) {
            true => field.elements().filter(|&x| poly.eval(field, x).is_zero()).collect(),
            false if !field.is_finite() => return None,
            false if poly.degree() <= Some(Depth::WRITE_UP_SIZE) => split_off_roots(field, poly),
            false => return None,
        };
        Some(Value::Places(roots.into_iter().map(Abscissa::from).collect()))
    }
}
