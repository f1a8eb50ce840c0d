//! A number for each fraction, so that the rationals go wherever residues do. A whole number is
//! its own, and any other gets the next that is free.

use std::cell::RefCell;
use std::collections::HashMap;

use num_bigint::BigInt;
use num_rational::Ratio;
use num_traits::{Signed, ToPrimitive};

pub type Fraction = Ratio<BigInt>;

/// Low enough for every number to fit in JSON.
const FIRST_FREE: i128 = 1 << 62;

thread_local! {
    static SIZES: RefCell<Vec<Fraction>> = RefCell::default();
    static NUMBERS: RefCell<HashMap<(BigInt, BigInt), i128>> = RefCell::default();
}

pub fn fraction(number: i128) -> Fraction {
    if number.abs() < FIRST_FREE {
        return Ratio::from_integer(number.into());
    }
    let size = SIZES.with_borrow(|sizes| sizes[(number.abs() - FIRST_FREE) as usize].clone());
    if number < 0 { -size } else { size }
}

/// `value` is in lowest terms.
pub fn number_of(value: Fraction) -> i128 {
    let whole = value.numer().to_i128().filter(|n| value.is_integer() && n.abs() < FIRST_FREE);
    whole.unwrap_or_else(|| {
        let next = || {
            SIZES.with_borrow_mut(|sizes| {
                sizes.push(value.abs());
                FIRST_FREE + sizes.len() as i128 - 1
            })
        };
        let number = NUMBERS
            .with_borrow_mut(|numbers| *numbers.entry(value.abs().into_raw()).or_insert_with(next));
        if value.is_negative() { -number } else { number }
    })
}

/// As the JSON and a spec write it: `3`, `-5/2`.
pub fn fraction_text(number: i128) -> String {
    let (top, bottom) = fraction(number).into_raw();
    if bottom == 1.into() { top.to_string() } else { format!("{top}/{bottom}") }
}

pub fn read_fraction(text: &str) -> Option<i128> {
    let (top, bottom) = text.split_once('/').unwrap_or((text, "1"));
    Some(number_of(Ratio::new(top.parse().ok()?, bottom.parse().ok()?)))
}
