//! Marking a polynomial that should pass through some points, and what is read off it.

use super::{Mistake, Results, then};
use crate::algebra::{Abscissa, Elem, Field, Point, Poly};
use crate::answer::{Answers, Name, Remark, Value, remark};
use crate::methods::lagrange;
use crate::methods::product::product;
use crate::trace::Depth;

/// Nothing is worked out again from a student's polynomial of a higher degree than this.
const MAX_FOLLOWED_DEGREE: usize = 2000;

/// Points with distinct x values.
#[derive(Clone, Copy)]
pub struct Fitting<'a> {
    pub field: Field,
    pub points: &'a [Point],
}

/// What a point is, that a student's polynomial misses.
#[derive(Clone, Copy)]
pub enum Witness {
    Point,
    Message,
    Packet,
    IntactPacket,
    Share,
    HonestShare,
}

impl Witness {
    fn contradicts(self, found: Elem, x: Abscissa, y: Elem) -> Remark {
        match self {
            Witness::Point => remark!("evidence.misses-point", found, x, y),
            Witness::Message => remark!("evidence.misses-message", found, x, y),
            Witness::Packet => remark!("evidence.misses-packet", found, x, y),
            Witness::IntactPacket => remark!("evidence.misses-intact-packet", found, x, y),
            Witness::Share => remark!("evidence.misses-share", found, x, y),
            Witness::HonestShare => remark!("evidence.misses-honest-share", found, x, y),
        }
    }
}

impl Fitting<'_> {
    /// What the usual slips of interpolation make of `key`, the polynomial through these points.
    pub fn mistakes(self, key: &Poly) -> Results<Poly> {
        let mut results = misreadings(self.field, key, self.points.len());
        if self.points.len() > 1 {
            results.extend(then(self.unscaled_bases(), |basis| self.weighted_sum(&basis)));
            let swapped = self.points.iter().map(|p| Point { x: p.y.into(), y: p.x.value });
            results.extend(
                through_if_distinct(self.field, swapped.collect()).map(|p| (Mistake::SwappedXy, p)),
            );
        }
        results
    }

    /// The polynomial through the same values at `xs`, where those are not the points' own.
    pub fn renumbered(self, xs: impl IntoIterator<Item = Abscissa>) -> Option<(Mistake, Poly)> {
        let moved: Vec<Point> =
            xs.into_iter().zip(self.points).map(|(x, p)| Point { x, y: p.y }).collect();
        let differs =
            moved.len() > 1 && moved.iter().zip(self.points).any(|(a, b)| a.x.value != b.x.value);
        Some((Mistake::PositionNotX, through_if_distinct(self.field, moved).filter(|_| differs)?))
    }

    pub fn basis_mistakes(self) -> Results<Value> {
        let basis = self.basis();
        let moved = |by| {
            (Mistake::ShiftedPoints, basis.iter().map(|p| shifted(self.field, p, by)).collect())
        };
        // Moving a whole basis takes cubic time, and nobody types a long one.
        let shifts =
            [-1, 1].into_iter().filter(|_| (2..=Depth::ARITHMETIC_SIZE).contains(&basis.len()));
        then(self.unscaled_bases().into_iter().chain(shifts.map(moved)).collect(), Value::Polys)
    }

    /// A value that a basis polynomial has, and should not.
    pub fn basis_evidence(self, polys: &[Poly]) -> Option<Remark> {
        let count = self.points.len();
        if polys.len() != count {
            return Some(remark!("evidence.basis-length", wanted = count, found = polys.len()));
        }
        let xs: Vec<Abscissa> = self.points.iter().map(|point| point.x).collect();
        polys.iter().zip(&xs).find_map(|(poly, &own)| delta_evidence(self.field, poly, own, &xs))
    }

    /// Why `poly` is not the polynomial of degree at most `most` through the points.
    pub fn evidence(self, poly: &Poly, most: usize, witness: Witness) -> Option<Remark> {
        too_high(Name::P, poly, most).or_else(|| {
            self.points.iter().find_map(|&Point { x, y }| {
                let found = poly.eval(self.field, x.value);
                (found != y).then(|| witness.contradicts(found, x, y))
            })
        })
    }

    /// Whether `polys` are the basis but for one of them, or but for their denominators.
    pub fn is_nearly_basis(self, polys: &[Poly]) -> bool {
        let (field, basis) = (self.field, self.basis());
        let is_multiple = |(own, right): (&Poly, &Poly)| {
            !own.is_zero() && own.scale(field, right.leading()) == right.scale(field, own.leading())
        };
        let wrong = polys.iter().zip(&basis).filter(|(own, right)| own != right).count();
        polys.len() == basis.len()
            && polys.len() > 1
            && (wrong <= 1 || polys.iter().zip(&basis).all(is_multiple))
    }

    /// Whether `value` is the weighted sum of the student's own basis.
    pub fn follows_from_basis(self, value: &Value, own: &Answers) -> bool {
        let (Value::Poly(poly), Some(Value::Polys(basis))) = (value, own.get(Name::DELTAS)) else {
            return false;
        };
        let is_worked =
            basis.len() == self.points.len() && basis.iter().all(|delta| delta.degree() > Some(0));
        // With the right basis, the sum is wrong only where it was not the thing to work out.
        is_worked && self.weighted_sum(basis) == *poly && *basis != self.basis()
    }

    fn basis(self) -> Vec<Poly> {
        let xs: Vec<Abscissa> = self.points.iter().map(|point| point.x).collect();
        lagrange::polys(&lagrange::basis(self.field, &xs, Depth::Off))
    }

    /// The basis with each denominator left out, and with each multiplied in.
    fn unscaled_bases(self) -> Results<Vec<Poly>> {
        let (field, basis) = (self.field, self.basis());
        let denominator = |own: &Point| {
            let others = self.points.iter().filter(|other| other.x != own.x);
            product(field, others.map(|other| field.sub(own.x.value, other.x.value)))
        };
        let denominators: Vec<Elem> = self.points.iter().map(denominator).collect();
        let scaled = |power| {
            basis
                .iter()
                .zip(&denominators)
                .map(|(p, &d)| p.scale(field, field.pow(d, power)))
                .collect()
        };
        [1, 2]
            .map(scaled)
            .into_iter()
            .filter(|own| *own != basis)
            .map(|own| (Mistake::MissingInverse, own))
            .collect()
    }

    pub fn weighted_sum(self, basis: &[Poly]) -> Poly {
        let field = self.field;
        let terms = self.points.iter().zip(basis);
        terms.fold(Poly::default(), |sum, (point, poly)| {
            sum.minus_multiple(field, field.neg(point.y), poly)
        })
    }
}

fn through_if_distinct(field: Field, points: Vec<Point>) -> Option<Poly> {
    let mut xs: Vec<Elem> = points.iter().map(|point| point.x.value).collect();
    xs.sort();
    xs.windows(2).all(|pair| pair[0] != pair[1]).then(|| lagrange::through(field, &points))
}

/// `poly`, which has room for `length` coefficients, found from shifted points or written backwards.
pub fn misreadings(field: Field, poly: &Poly, length: usize) -> Results<Poly> {
    let mut results = shifts(field, poly);
    results.push((Mistake::Reversed, Poly::from_high_first(&poly.padded(length))));
    if length > 1 { results } else { Vec::new() }
}

pub fn shifts(field: Field, poly: &Poly) -> Results<Poly> {
    [-1, 1].map(|by| (Mistake::ShiftedPoints, shifted(field, poly, by))).into()
}

/// `poly(x + by)`.
fn shifted(field: Field, poly: &Poly, by: i128) -> Poly {
    let step = Poly::from_roots(field, [field.elem(-by)]);
    let horner = |sum: Poly, &c| step.mul(field, &sum).add(field, &Poly::constant(c));
    poly.coefficients().iter().rev().fold(Poly::default(), horner)
}

/// The polynomial with the same leading coefficient whose roots are the negatives of these.
pub fn with_negated_roots(field: Field, poly: &Poly) -> Poly {
    let from_top = poly.coefficients().iter().rev().enumerate();
    let signed = from_top.map(|(index, &c)| if index % 2 == 1 { field.neg(c) } else { c });
    Poly::from_high_first(&signed.collect::<Vec<_>>())
}

pub fn too_high(name: Name, poly: &Poly, most: usize) -> Option<Remark> {
    let degree = poly.degree().filter(|&degree| degree > most)?;
    Some(remark!("evidence.too-high", name = name.as_str(), degree))
}

/// The student's own polynomial `name`, if it is not the key's and leaves real work to do: it is
/// not 0, nor a constant or plain x in place of something longer.
pub fn own_poly<'a>(name: Name, key: &Answers, own: &'a Answers) -> Option<&'a Poly> {
    own.poly(name)
        .filter(|&poly| key.poly(name) != Some(poly) && is_worth_following(poly, key.poly(name)))
}

/// Why `poly` is not the basis polynomial that is 1 at `own` and 0 at the other `xs`.
pub fn delta_evidence(field: Field, poly: &Poly, own: Abscissa, xs: &[Abscissa]) -> Option<Remark> {
    if let Some(degree) = poly.degree().filter(|&degree| degree >= xs.len()) {
        return Some(remark!("evidence.basis-degree", own, degree));
    }
    xs.iter().find_map(|&x| {
        let found = poly.eval(field, x.value);
        let wanted = if x == own { Elem::ONE } else { Elem::ZERO };
        (found != wanted).then(|| remark!("evidence.basis-value", own, found, x, wanted))
    })
}

pub fn is_worth_following(poly: &Poly, key: Option<&Poly>) -> bool {
    let is_simple = matches!(poly.coefficients(), [_] | [Elem::ZERO, Elem::ONE]);
    let is_shortcut = is_simple && key.is_none_or(|key| poly.degree() < key.degree());
    !poly.is_zero() && !is_shortcut && poly.degree() <= Some(MAX_FOLLOWED_DEGREE)
}

pub fn values_at(field: Field, poly: &Poly, xs: &[Abscissa]) -> Vec<Elem> {
    xs.iter().map(|x| poly.eval(field, x.value)).collect()
}

/// The x values of the points that `poly` misses.
pub fn misses(field: Field, poly: &Poly, points: &[Point]) -> Vec<Abscissa> {
    points
        .iter()
        .filter(|point| poly.eval(field, point.x.value) != point.y)
        .map(|point| point.x)
        .collect()
}
