//! Primality, and the facts about a non-prime that make a good error message.

use num_integer::Roots;
pub use num_prime::nt_funcs::is_prime64 as is_prime;

pub(super) fn mul_mod(a: u64, b: u64, modulus: u64) -> u64 {
    match a.checked_mul(b) {
        Some(product) => product % modulus,
        None => (u128::from(a) * u128::from(b) % u128::from(modulus)) as u64,
    }
}

pub(super) fn pow_mod(mut base: u64, mut exponent: u64, modulus: u64) -> u64 {
    let mut power = 1;
    while exponent > 0 {
        if exponent & 1 == 1 {
            power = mul_mod(power, base, modulus);
        }
        base = mul_mod(base, base, modulus);
        exponent >>= 1;
    }
    power
}

/// The least prime that is `n` or more, if a `u64` holds one.
pub fn prime_at_least(n: u64) -> Option<u64> {
    (n..=u64::MAX).find(|&candidate| is_prime(candidate))
}

/// `(p, m)` with `n = p^m` and `m > 1`.
pub fn prime_power(n: u64) -> Option<(u64, u32)> {
    (2..64)
        .map(|m| (n.nth_root(m), m))
        .find(|&(root, m)| root.checked_pow(m) == Some(n) && is_prime(root))
}

/// The least proper factor of `n`, if it is below a million.
pub fn small_factor(n: u64) -> Option<u64> {
    (2..=n.isqrt().min(1_000_000)).find(|&d| n.is_multiple_of(d))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_trial_division() {
        for n in 0..5000u64 {
            assert_eq!(is_prime(n), n > 1 && (2..n).all(|d| n % d != 0), "{n}");
        }
    }

    #[test]
    fn is_not_fooled_by_strong_pseudoprimes() {
        assert!(!is_prime(3_215_031_751));
        assert!(!is_prime(3_825_123_056_546_413_051));
        assert!(is_prime((1 << 61) - 1));
    }

    #[test]
    fn finds_prime_powers() {
        assert_eq!(prime_power(256), Some((2, 8)));
        assert_eq!(prime_power(36), None);
        assert_eq!(prime_power(7), None);
    }
}
