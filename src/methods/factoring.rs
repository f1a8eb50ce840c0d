//! How a person finds the roots of an easy polynomial, without trying every element.

use num_rational::Ratio;
use serde::Serialize;

use super::evaluation::{Evaluation, evaluate_all_signed};
use super::inverse::Inverse;
use super::reduction::Reduction;
use super::signed::{COMFORTABLE, SignedPoly, nearest_zero};
use crate::algebra::rational::fraction;
use crate::algebra::{Abscissa, Elem, Field, Int, Num};
use crate::trace::Depth;

/// A root up to this size is found by guessing.
const GUESSABLE: u128 = 12;
/// Up to this prime, trying every element is shorter than the quadratic formula.
const QUICK_SEARCH: u64 = 13;
/// Up to this prime, every square can be listed.
const LISTABLE: u64 = 61;
/// How many times a person adds p in the hope of a perfect square.
const MAX_LAPS: i128 = 16;

/// The polynomial is `x^power` times `rest`.
#[derive(Clone, Debug, Serialize)]
pub struct Factoring {
    power: usize,
    rest: SignedPoly,
    #[serde(flatten)]
    way: Way,
}

#[derive(Clone, Debug, Serialize)]
#[serde(tag = "by", rename_all = "kebab-case")]
enum Way {
    Constant,
    Linear {
        inverse: Inverse,
        root: Reduction,
    },
    /// `rest` is its leading coefficient times `monic`.
    Factors {
        monic: Vec<i128>,
        #[serde(flatten)]
        pair: RootPair,
    },
    Formula {
        discriminant: Reduction,
        square_root: SquareRoot,
        /// Of twice the leading coefficient.
        inverse: Inverse,
        roots: Vec<Reduction>,
    },
    /// As many small roots as the degree allows.
    Guesses {
        evaluations: Vec<Evaluation>,
    },
}

/// The roots of a monic quadratic, known by their sum and their product.
#[derive(Clone, Debug, Serialize)]
pub struct RootPair {
    roots: [Num; 2],
    sum: Int,
    product: Int,
}

impl RootPair {
    pub fn new([r, s]: [Num; 2]) -> RootPair {
        RootPair { roots: [r, s], sum: Int::from(r) + s, product: Int::from(r) * s }
    }
}

#[derive(Clone, Debug, Serialize)]
#[serde(tag = "found", rename_all = "kebab-case")]
enum SquareRoot {
    /// `is^2 = square = discriminant + laps · p`.
    ByHand {
        is: i128,
        square: Int,
        laps: i128,
    },
    ByComputer {
        is: i128,
        square: Int,
    },
    /// It is not among these, the squares of 1, 2, and so on to (p - 1)/2.
    NotListed {
        squares: Vec<Elem>,
    },
    /// Its power with this exponent, (p - 1)/2, is -1.
    NotByEuler {
        exponent: u64,
    },
}

/// `roots` are the distinct roots, which the solver has. `None` when there is no shortcut.
pub fn factor(
    field: Field,
    written: &SignedPoly,
    roots: &[Elem],
    depth: Depth,
) -> Option<Factoring> {
    let power = written.coefficients.iter().position(|&c| c != 0)?;
    let rest = SignedPoly::exactly(field, written.coefficients[power..].to_vec());
    let way = match rest.coefficients[..] {
        [_] => Way::Constant,
        [b, a] => {
            let inverse = Inverse::of_number(field, a)?;
            Way::Linear { root: Reduction::of(field, Int::from(-b) * inverse.factor()), inverse }
        }
        _ if field.is_prime() => among_residues(field, &rest, roots, depth)?,
        [c, b, a] if !field.is_finite() => {
            let whole = |own: Num| {
                fraction(field.of(own)).filter(Ratio::is_integer)?.numer().try_into().ok()
            };
            factors([whole(a)?, whole(b)?, whole(c)?], &[])?
        }
        _ => return None,
    };
    Some(Factoring { power, rest, way })
}

fn among_residues(field: Field, rest: &SignedPoly, roots: &[Elem], depth: Depth) -> Option<Way> {
    let nonzero = roots.iter().filter(|root| !root.is_zero());
    let mut roots: Vec<i128> =
        nonzero.filter_map(|&root| nearest_zero(field, root).whole()).collect();
    roots.sort_by_key(|&root| (root.abs(), root < 0));
    let are_small = roots.iter().all(|root| root.unsigned_abs() <= GUESSABLE);
    if let [Num::Whole(c), Num::Whole(b), Num::Whole(a)] = rest.coefficients[..] {
        return factors([a, b, c], if are_small { &roots } else { &[] })
            .or_else(|| formula(field, [a, b, c], &roots));
    }
    (are_small && rest.poly.degree() == Some(roots.len())).then(|| {
        let xs = roots.iter().map(|&root| Abscissa::new(field, root));
        Way::Guesses { evaluations: evaluate_all_signed(field, rest, xs, depth) }
    })
}

/// Over the integers if it can be done there, and else from roots that are small mod p.
fn factors([a, b, c]: [i128; 3], small_roots: &[i128]) -> Option<Way> {
    if b % a != 0 || c % a != 0 || b.abs().max(c.abs()) >= COMFORTABLE.into() {
        return None;
    }
    let (b, c) = (b / a, c / a);
    let whole = exact_root(b * b - 4 * c).map(|gap| [(-b - gap) / 2, (-b + gap) / 2]);
    let roots = whole.or(small_roots.first().zip(small_roots.last()).map(|(&r, &s)| [r, s]))?;
    Some(Way::Factors { monic: vec![c, b, 1], pair: RootPair::new(roots.map(Num::Whole)) })
}

fn exact_root(square: i128) -> Option<i128> {
    square.checked_isqrt().filter(|root| root * root == square)
}

fn formula(field: Field, [a, b, c]: [i128; 3], roots: &[i128]) -> Option<Way> {
    let p = field.size();
    if p <= QUICK_SEARCH {
        return None;
    }
    let discriminant = Reduction::of(field, Int::from(b) * b - Int::from(a) * c * 4);
    let inverse = Inverse::find(field, field.elem(2 * a))?;
    let lap = |laps: i128| {
        let square = i128::from(discriminant.after.value()) + laps * i128::from(p);
        let is = exact_root(square).filter(|&is| is < COMFORTABLE.into())?;
        Some(SquareRoot::ByHand { is, square: square.into(), laps })
    };
    let square_root = match roots.first() {
        Some(&root) => (0..=MAX_LAPS).find_map(lap).unwrap_or_else(|| {
            let slope = field.reduce(&(Int::from(2 * a) * root + b));
            let is = i128::from(slope.value().min(p - slope.value()));
            SquareRoot::ByComputer { is, square: Int::from(is) * is }
        }),
        None if p <= LISTABLE => {
            SquareRoot::NotListed { squares: (1..=p / 2).map(|n| field.elem(n * n)).collect() }
        }
        None => SquareRoot::NotByEuler { exponent: p / 2 },
    };
    let offsets = match square_root {
        SquareRoot::ByHand { is: 0, .. } => vec![0],
        SquareRoot::ByHand { is, .. } | SquareRoot::ByComputer { is, .. } => vec![is, -is],
        _ => Vec::new(),
    };
    let root = |offset: i128| Reduction::of(field, Int::from(offset - b) * inverse.factor());
    let roots = offsets.into_iter().map(root).collect();
    Some(Way::Formula { discriminant, square_root, inverse, roots })
}
