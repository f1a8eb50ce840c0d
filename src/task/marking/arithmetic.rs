//! What comes of a right method with the wrong arithmetic for GF(p^m).

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::fitting::values_at;
use super::{Marking, Mistake, Results, Setting};
use crate::algebra::rational::{self, Wording};
use crate::algebra::{Abscissa, Elem, Extension, Field, Point, Poly};
use crate::answer::{Answers, Labels, ListShape, Name, Shape, Value};
use crate::methods::lagrange;

/// Nobody works a longer polynomial by hand.
const MAX_DEGREE: usize = 12;
const RATIONALS: Field = Field::Rationals(Wording::Rationals);

pub fn mistakes(task: &dyn Marking, name: Name, shape: &Shape, key: &Answers) -> Results<Value> {
    let Some(field @ Field::Extension(extension)) = shape.field() else { return Vec::new() };
    let is_short = |poly: &Poly| poly.degree() <= Some(MAX_DEGREE);
    let Some(right) = key.get(name).filter(|_| key.poly(Name::P).is_none_or(is_short)) else {
        return Vec::new();
    };
    let faulty = Faulty { field, extension, setting: &task.setting(key) };
    let xs = match shape {
        Shape::Points { xs, .. } | Shape::List(ListShape { labels: Labels::Xs(xs), .. }) => {
            xs.clone()
        }
        _ => Vec::from_iter(task.place(name).map(Abscissa::from)),
    };
    let results = match right {
        Value::Poly(right) => faulty.polys(name, right),
        _ => key.poly(Name::P).map_or(Vec::new(), |poly| faulty.values(poly, &xs, right)),
    };
    let results = results.into_iter().filter_map(|(mistake, value)| Some((mistake, value?)));
    results.filter(|(_, value)| value != right).collect()
}

#[derive(Clone, Copy)]
struct Faulty<'a> {
    field: Field,
    extension: &'a Extension,
    setting: &'a Setting,
}

impl Faulty<'_> {
    fn polys(self, name: Name, right: &Poly) -> Results<Option<Value>> {
        let Setting { products, division, .. } = self.setting;
        let on_integers = || match division {
            Some((top, bottom)) if top.degree() <= Some(MAX_DEGREE) => {
                let is_quotient = top.div_rem(self.field, bottom)?.0 == *right;
                let (quotient, remainder) = top.div_rem(RATIONALS, bottom)?;
                Some(if is_quotient { quotient } else { remainder })
            }
            _ if name != Name::P => None,
            _ if products.is_empty() => self.interpolated(),
            _ => multiplied(RATIONALS, products, |a, b| Some(RATIONALS.mul(a, b))),
        };
        let on_integers = rational::within_limits(on_integers).flatten();
        let on_integers = on_integers.and_then(|poly| self.reduced(poly.coefficients()));
        let by_exponents = multiplied(self.field, products, |a, b| self.term(a, b, 1));
        vec![
            (Mistake::IntegerArithmetic, on_integers.map(Poly::new).map(Value::Poly)),
            (Mistake::ExponentsModSize, by_exponents.filter(|_| name == Name::P).map(Value::Poly)),
        ]
    }

    /// Nothing, unless `right` is what `poly` gives at `xs`.
    fn values(self, poly: &Poly, xs: &[Abscissa], right: &Value) -> Results<Option<Value>> {
        let as_value = |ys: Vec<Elem>| match (right, &ys[..]) {
            (Value::Element(_), &[y]) => Value::Element(y),
            (Value::Points(_), _) => {
                Value::Points(xs.iter().zip(ys).map(|(&x, y)| Point { x, y }).collect())
            }
            _ => Value::Elements(ys),
        };
        if xs.is_empty() || as_value(values_at(self.field, poly, xs)) != *right {
            return Vec::new();
        }
        let on_integers = |poly: &Poly| {
            self.reduced(&rational::within_limits(|| values_at(RATIONALS, poly, xs))?).map(as_value)
        };
        let by_exponents = |x: &Abscissa| {
            (0..).zip(poly.coefficients()).try_fold(Elem::ZERO, |sum, (power, &c)| {
                Some(self.field.add(sum, self.term(c, x.value, power)?))
            })
        };
        let interpolated = rational::within_limits(|| self.interpolated()).flatten();
        vec![
            (Mistake::IntegerArithmetic, on_integers(poly)),
            (Mistake::IntegerArithmetic, interpolated.as_ref().and_then(on_integers)),
            (
                Mistake::ExponentsModSize,
                xs.iter().map(by_exponents).collect::<Option<_>>().map(as_value),
            ),
        ]
    }

    /// P over the rationals, where each element is its number.
    fn interpolated(self) -> Option<Poly> {
        let size = self.setting.basis.as_ref()?.size;
        let points = self.setting.fits.get(..size).filter(|_| size <= MAX_DEGREE + 1)?;
        Some(lagrange::through(RATIONALS, points))
    }

    /// Fractions mod p^m, if each has a value there.
    fn reduced(self, fractions: &[Elem]) -> Option<Vec<Elem>> {
        let size = BigInt::from(self.extension.size);
        let reduced = |&own: &Elem| {
            let fraction = rational::fraction(own)?;
            let number = fraction.numer() * fraction.denom().modinv(&size)? % &size;
            Some(self.field.elem(((number + &size) % &size).to_u64()?))
        };
        fractions.iter().map(reduced).collect()
    }

    /// c·x^power, with the exponent of α reduced mod p^m. `None` where there is no table of powers.
    fn term(self, c: Elem, x: Elem, power: u64) -> Option<Elem> {
        if c.is_zero() || x.is_zero() {
            return Some(self.field.mul(c, self.field.pow(x, power)));
        }
        let exponent = self.extension.logarithm(c)? + power * self.extension.logarithm(x)?;
        Some(self.field.pow(self.extension.alpha(), exponent % self.extension.size))
    }
}

/// A sum of products, with `times` for multiplying two coefficients.
fn multiplied(
    field: Field,
    products: &[Vec<Poly>],
    times: impl Fn(Elem, Elem) -> Option<Elem>,
) -> Option<Poly> {
    let multiply = |left: Poly, right: &Poly| {
        let (left, right) = (left.coefficients(), right.coefficients());
        (left.len() + right.len() <= MAX_DEGREE + 2).then_some(())?;
        let mut product = vec![Elem::ZERO; left.len() + right.len()];
        for (i, &a) in left.iter().enumerate() {
            for (j, &b) in right.iter().enumerate() {
                product[i + j] = field.add(product[i + j], times(a, b)?);
            }
        }
        Some(Poly::new(product))
    };
    products.first()?;
    products.iter().try_fold(Poly::default(), |sum, factors| {
        Some(sum.add(field, &factors.iter().try_fold(Poly::constant(Elem::ONE), multiply)?))
    })
}
