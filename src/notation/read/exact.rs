//! The value of an expression as an exact fraction: for counts, exponents and formulas.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::expr::{Expr, Function, Node};
use super::{Parsed, Stop};
use crate::answer::remark;

/// Reducing a fraction takes quadratic time, so fractions stay far smaller than whole numbers.
const MAX_FRACTION_BITS: u64 = 8192;
const MAX_FACTORS: u64 = 1000;

/// In lowest terms, over a positive denominator.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fraction {
    pub top: BigInt,
    pub bottom: BigInt,
}

impl Fraction {
    pub fn whole(n: impl Into<BigInt>) -> Fraction {
        Fraction { top: n.into(), bottom: BigInt::one() }
    }

    pub fn as_whole(&self) -> Option<&BigInt> {
        self.bottom.is_one().then_some(&self.top)
    }

    /// `None` if the denominator has no inverse.
    pub fn residue(&self, modulus: u64) -> Option<BigInt> {
        let modulus = BigInt::from(modulus);
        let bezout = self.bottom.mod_floor(&modulus).extended_gcd(&modulus);
        bezout.gcd.is_one().then(|| (&self.top * bezout.x).mod_floor(&modulus))
    }

    fn bits(&self) -> u64 {
        self.top.bits().max(self.bottom.bits())
    }
}

pub fn exponent(expr: &Expr) -> Parsed<i64> {
    if let Node::Number(digits) = expr.node
        && let Ok(exponent) = digits.parse()
    {
        return Ok(exponent);
    }
    whole(&Evaluator { variable: &|_| None, bits: 4096 }.value(expr)?, expr)
}

fn whole(number: &Fraction, expr: &Expr) -> Parsed<i64> {
    let Some(whole) = number.as_whole() else {
        return Err(Stop::at(&expr.span, remark!("reading.not-whole")));
    };
    whole.to_i64().ok_or_else(|| too_large(expr))
}

fn too_large(expr: &Expr) -> Stop {
    Stop::at(&expr.span, remark!("reading.too-large"))
}

pub struct Evaluator<'a> {
    pub variable: &'a dyn Fn(&str) -> Option<u64>,
    /// How many more bits may be produced, over all the steps.
    pub bits: u64,
}

impl Evaluator<'_> {
    pub fn value(&mut self, expr: &Expr) -> Parsed<Fraction> {
        match &expr.node {
            Node::Number(digits) => {
                let decimals = digits.split_once('.').map_or(0, |(_, decimals)| decimals.len());
                self.spend(digits.len() as u64 * 3, expr)?;
                let Ok(top) = digits.replace('.', "").parse() else {
                    return Err(Stop::at(&expr.span, remark!("reading.exponent-in-letters")));
                };
                self.fraction(top, num_traits::pow(10.into(), decimals), expr)
            }
            Node::Variable(name) => (self.variable)(name)
                .map(Fraction::whole)
                .ok_or_else(|| Stop::at(&expr.span, remark!("reading.exponent-in-letters"))),
            // A function of which nothing is known has a variable of its own for each argument.
            Node::Apply(name, at) => {
                let Fraction { top, bottom } = self.value(at)?;
                let value = (top.bits() <= MAX_FRACTION_BITS)
                    .then(|| (self.variable)(&format!("{name}({top:x}/{bottom:x})")));
                value
                    .flatten()
                    .map(Fraction::whole)
                    .ok_or_else(|| Stop::at(&expr.span, remark!("reading.exponent-in-letters")))
            }
            Node::Call(function, arguments) if function.takes_any_number() => {
                let first = self.value(&arguments[0])?;
                arguments[1..].iter().try_fold(first, |a, next| {
                    let b = self.value(next)?;
                    self.call(*function, a, b, expr)
                })
            }
            Node::Negative(inner) => self.value(inner).map(|n| Fraction { top: -n.top, ..n }),
            Node::Sum(terms) => terms.iter().try_fold(Fraction::whole(0), |a, term| {
                let b = self.value(term)?;
                self.fraction(a.top * &b.bottom + b.top * &a.bottom, a.bottom * b.bottom, expr)
            }),
            Node::Product(factors) => factors.iter().try_fold(Fraction::whole(1), |a, factor| {
                let b = self.value(factor)?;
                self.fraction(a.top * b.top, a.bottom * b.bottom, expr)
            }),
            Node::Quotient(pair) => {
                let (a, b) = (self.value(&pair[0])?, self.value(&pair[1])?);
                self.fraction(a.top * b.bottom, a.bottom * b.top, &pair[1])
            }
            Node::Power(pair) => {
                let (base, exponent) = (self.value(&pair[0])?, self.value(&pair[1])?);
                let exponent = whole(&exponent, &pair[1])?;
                self.spend(base.bits().saturating_mul(exponent.unsigned_abs()), expr)?;
                let raised = |n| num_traits::pow(n, exponent.unsigned_abs() as usize);
                match (raised(base.top), raised(base.bottom)) {
                    (top, bottom) if exponent < 0 => self.fraction(bottom, top, &pair[0]),
                    (top, bottom) => Ok(Fraction { top, bottom }),
                }
            }
            Node::Call(function, arguments) => {
                let a = self.value(&arguments[0])?;
                let b =
                    arguments.get(1).map_or_else(|| Ok(a.clone()), |second| self.value(second))?;
                self.call(*function, a, b, expr)
            }
        }
    }

    /// A function of one argument ignores `b`.
    fn call(
        &mut self,
        function: Function,
        a: Fraction,
        b: Fraction,
        expr: &Expr,
    ) -> Parsed<Fraction> {
        let natural = |n: &Fraction| {
            let negative = |_| Stop::at(&expr.span, remark!("reading.negative"));
            u64::try_from(whole(n, expr)?).map_err(negative)
        };
        // n (n - 1) ... with `count` factors.
        let mut falling = |n: u64, count: u64| {
            let bits = count.saturating_mul(n.max(1).ilog2().into());
            self.spend(if count > MAX_FACTORS { u64::MAX } else { bits }, expr)?;
            Ok((0..count).map(|i| BigInt::from(n - i)).product::<BigInt>())
        };
        Ok(match function {
            Function::Floor => Fraction::whole(a.top.div_floor(&a.bottom)),
            Function::Ceiling => Fraction::whole(Integer::div_ceil(&a.top, &a.bottom)),
            Function::Factorial => Fraction::whole(falling(natural(&a)?, natural(&a)?)?),
            Function::Choose => match (natural(&a)?, natural(&b)?) {
                (n, k) if k > n => Fraction::whole(0),
                (n, k) => {
                    let k = k.min(n - k);
                    Fraction::whole(falling(n, k)? / falling(k, k)?)
                }
            },
            Function::Percent => self.fraction(a.top, a.bottom * 100, expr)?,
            Function::Gcd => Fraction::whole(
                whole(&a, expr)?.unsigned_abs().gcd(&whole(&b, expr)?.unsigned_abs()),
            ),
            Function::Min | Function::Max => {
                let is_less = &a.top * &b.bottom < &b.top * &a.bottom;
                if is_less == (function == Function::Min) { a } else { b }
            }
        })
    }

    fn fraction(&mut self, top: BigInt, bottom: BigInt, expr: &Expr) -> Parsed<Fraction> {
        if bottom.is_zero() {
            return Err(Stop::at(&expr.span, remark!("reading.divides-by-zero")));
        }
        let raw = Fraction { top, bottom };
        self.spend(raw.bits(), expr)?;
        if raw.bottom.is_one() {
            return Ok(raw);
        }
        if raw.bits() > MAX_FRACTION_BITS {
            return Err(too_large(expr));
        }
        let common = raw.top.gcd(&raw.bottom) * raw.bottom.signum();
        Ok(Fraction { top: raw.top / &common, bottom: raw.bottom / common })
    }

    fn spend(&mut self, bits: u64, expr: &Expr) -> Parsed<()> {
        self.bits = self.bits.checked_sub(bits).ok_or_else(|| too_large(expr))?;
        Ok(())
    }
}
