//! The shortest working for a single value: from `P` if that is known, and else from what fixes it.

use serde::Serialize;

use super::{Origin, Single, WithSingles};
use crate::algebra::{Abscissa, Elem, Num, Point, Poly};
use crate::answer::{Answers, Name};
use crate::methods::evaluation::{Evaluation, evaluate};
use crate::methods::lagrange::{self, Basis, Weighing};
use crate::methods::product::Product;
use crate::task::Part;
use crate::task::outline::job;
use crate::task::stages::DATA;
use crate::trace::{Depth, Footing, Step, Trace};

#[derive(Serialize)]
#[serde(tag = "by", rename_all = "kebab-case")]
enum Working {
    /// There is no `P`, as the steps before have shown.
    Nothing,
    Evaluating {
        poly: Poly,
        evaluation: Evaluation,
    },
    Reading {
        poly: Poly,
        power: usize,
    },
    OwnPoint {
        point: Point,
    },
    BasisValues {
        x: Abscissa,
        record: Weighing,
    },
    BasisLeads {
        power: usize,
        record: Weighing,
    },
    DegreeBound {
        power: usize,
        points: usize,
    },
    Factors {
        x: Abscissa,
        at: Num,
        roots: Vec<Num>,
        product: Product,
        value: Elem,
    },
    OneBasis {
        xs: Vec<Abscissa>,
        delta: Box<Basis>,
    },
}

#[derive(Serialize)]
struct Work {
    name: Name,
    #[serde(flatten)]
    working: Working,
}

impl WithSingles {
    pub(super) fn record(&self, parts: &[Part], answers: &Answers, trace: &mut Trace) {
        let (field, depth) = (self.field, trace.depth);
        let is_claimed =
            self.inner.premise(answers).is_some_and(|own| own.claims.contains(&Name::P));
        let footing = if is_claimed { Footing::Receiver } else { Footing::Data };
        for &(name, single) in &self.singles {
            let step = |working, needs| {
                Step::new("single", Work { name, working }).needs(&[needs]).derives(&[name])
            };
            let usual = match (single, answers.poly(Name::P).cloned()) {
                _ if answers.get(single.source()).is_none() => {
                    step(Working::Nothing, single.source())
                }
                (Single::Delta(x), _) => {
                    let delta = lagrange::one_basis(field, x, &self.xs, depth);
                    step(Working::OneBasis { xs: self.xs.clone(), delta: delta.into() }, DATA)
                }
                (Single::Value(x), Some(poly)) => {
                    let evaluation = evaluate(field, &poly, x, depth);
                    step(Working::Evaluating { poly, evaluation }, Name::P).resting_on(footing)
                }
                (Single::Coefficient(power), Some(poly)) => {
                    step(Working::Reading { poly, power }, Name::P).resting_on(footing)
                }
                (_, None) => unreachable!("`P` is a polynomial"),
            };
            trace.steps.push(usual);
            let direct = self.direct(single, depth).filter(|_| self.goes_directly(name, parts));
            trace.steps.extend(direct.map(|working| match working {
                Working::Factors { .. } => step(working, DATA).needs(&[]),
                _ => step(working, DATA).resting_on(footing),
            }));
        }
    }

    /// Not where the same part needs all of `P` anyway.
    fn goes_directly(&self, name: Name, parts: &[Part]) -> bool {
        let has_way = |&name: &Name| match self.single(name) {
            Some(Single::Delta(_)) => true,
            Some(single) => self.direct(single, Depth::Off).is_some(),
            None => false,
        };
        parts.iter().find(|part| part.asks(name)).is_some_and(|part| part.ask.iter().all(has_way))
    }

    fn direct(&self, single: Single, depth: Depth) -> Option<Working> {
        let field = self.field;
        let x = match single {
            Single::Value(x) => Some(x),
            Single::Coefficient(0) => Some(Elem::ZERO.into()),
            _ => None,
        };
        Some(match (self.inner.origin()?, x, single) {
            (Origin::Points(points), Some(x), _) => {
                match points.iter().find(|point| point.x.value == x.value) {
                    Some(&point) => Working::OwnPoint { point },
                    None => {
                        Working::BasisValues { x, record: lagrange::at(field, &points, x, depth) }
                    }
                }
            }
            (Origin::Points(points), _, Single::Coefficient(power)) if power >= points.len() => {
                Working::DegreeBound { power, points: points.len() }
            }
            (Origin::Points(points), _, Single::Coefficient(power))
                if power + 1 == points.len() =>
            {
                Working::BasisLeads { power, record: lagrange::leading(field, &points, depth) }
            }
            (Origin::Roots(roots), Some(x), _) if roots.len() <= Depth::WRITE_UP_SIZE => {
                let at = x.working(field);
                let mut roots: Vec<_> = roots.iter().map(|root| root.working(field)).collect();
                roots.sort_by_key(|&root| root != 0);
                let product = Product::of(field, roots.iter().map(|&root| at - root).collect());
                Working::Factors { x, at, roots, value: field.of(product.signed), product }
            }
            _ => return None,
        })
    }

    /// For the room in a handout.
    pub(super) fn jobs(&self, parts: &[Part]) -> impl Iterator<Item = Step> {
        self.singles.iter().flat_map(|&(name, single)| {
            let direct =
                self.direct(single, Depth::Off).filter(|_| self.goes_directly(name, parts));
            let usual = match single {
                Single::Delta(_) => job(3, &[], &[name]),
                _ => job(1, &[Name::P], &[name]),
            };
            [usual].into_iter().chain(direct.map(|_| job(6, &[], &[name])))
        })
    }
}
