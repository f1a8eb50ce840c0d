//! The linear equations `Q(x) = y · E(x)`, one for each point. With `k = 0`, `E` is 1 and they say
//! that `Q` passes through the points.

use serde::Serialize;

use super::evaluation::has_small_powers;
use super::reduction::{Reduction, distinct_signed};
use super::signed::SignedPoly;
use crate::algebra::{Abscissa, Elem, Field, Int, Num, Point, Poly, System};
use crate::trace::Depth;

/// What is unknown: the coefficients of `Q`, then those of `E` after its leading 1, highest first.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Unknowns {
    pub n: usize,
    pub k: usize,
    /// 1 for `E = x + b`, and -1 for `E = x - b`.
    pub sign: i128,
}

impl Unknowns {
    pub fn in_q(self) -> usize {
        self.n + self.k
    }

    pub fn count(self) -> usize {
        self.in_q() + self.k
    }

    /// A locator as this notation writes it: `x + 5` or `x - 2`.
    pub fn written(self, field: Field, locator: &Poly) -> SignedPoly {
        if self.sign < 0 {
            SignedPoly::subtracting(field, locator)
        } else {
            SignedPoly::of(field, locator)
        }
    }

    /// The monic `E` whose other coefficients these unknowns give.
    pub fn locator(self, field: Field, values: &[Elem]) -> Poly {
        let signed = values.iter().rev().map(|&b| field.mul(b, field.elem(self.sign)));
        Poly::new(signed.chain([Elem::ONE]).collect())
    }
}

#[derive(Clone, Debug, Serialize)]
pub struct Equations {
    /// Whether the powers grow too large to write, so that each is reduced as it is formed.
    pub reduces_powers: bool,
    /// Empty when abridged.
    pub written: Vec<Equation>,
    /// Every reduction that the equations use, once.
    pub reductions: Vec<Reduction>,
    pub system: System,
}

#[derive(Clone, Debug, Serialize)]
pub struct Equation {
    pub x: Abscissa,
    pub at: Num,
    pub y: Elem,
    /// `x^0`, `x^1` and so on, as they enter the equation.
    pub powers: Vec<Num>,
    /// With `reduces_powers`, how `x^2`, `x^3` and so on came from the power before.
    pub products: Vec<Reduction>,
    /// The row, with every unknown on the left, before it is reduced.
    pub before: Vec<Int>,
}

pub fn set_up(field: Field, points: &[Point], unknowns: Unknowns, depth: Depth) -> Equations {
    let top = unknowns.in_q() - 1;
    let reduces_powers = !points.iter().all(|point| has_small_powers(point.x.working(field), top));
    let mut written = Vec::new();
    let rows = if depth.keeps_arithmetic(points.len().max(unknowns.count())) {
        written.extend(points.iter().map(|&point| write(field, point, unknowns, reduces_powers)));
        written.iter().map(|e| e.before.iter().map(|n| field.reduce(n)).collect()).collect()
    } else {
        points.iter().map(|&point| row(field, point, unknowns)).collect()
    };
    let reductions = distinct_signed(field, written.iter().flat_map(|e| e.before.iter().cloned()));
    Equations {
        reduces_powers,
        written,
        reductions,
        system: System { unknowns: unknowns.count(), rows },
    }
}

/// Lays out one row from its powers of x, in whichever arithmetic `times` does.
fn arrange<P: Copy, T>(
    powers: &[P],
    unknowns: Unknowns,
    plain: impl Fn(P) -> T,
    times_y: impl Fn(P, i128) -> T,
) -> Vec<T> {
    let of_q = powers.iter().rev().map(|&power| plain(power));
    let of_e = powers[..unknowns.k].iter().rev().map(|&power| times_y(power, -unknowns.sign));
    of_q.chain(of_e).chain([times_y(powers[unknowns.k], 1)]).collect()
}

fn row(field: Field, Point { x, y }: Point, unknowns: Unknowns) -> Vec<Elem> {
    let powers = std::iter::successors(Some(Elem::ONE), |&power| Some(field.mul(power, x.value)));
    let powers: Vec<Elem> = powers.take(unknowns.in_q()).collect();
    let times_y = |power, sign| field.mul(power, if sign < 0 { field.neg(y) } else { y });
    arrange(&powers, unknowns, |power| power, times_y)
}

fn write(field: Field, Point { x, y }: Point, unknowns: Unknowns, reduces: bool) -> Equation {
    let at = x.working(field);
    let (mut powers, mut products) = (vec![Num::Whole(1)], Vec::new());
    for exponent in 1..unknowns.in_q() {
        let mut power: Num = powers[exponent - 1] * at;
        if reduces && exponent > 1 {
            let product = Reduction::of(field, Int::from(powers[exponent - 1]) * at);
            power = field.num(product.after);
            products.push(product);
        }
        powers.push(power);
    }
    let before = arrange(&powers, unknowns, Int::from, |power, sign| {
        (field.int(y) * power * sign).condensed()
    });
    Equation { x, at, y, powers, products, before }
}
