//! Primality, and the facts about a non-prime that make a good error message.

use num_integer::Roots;

/// Miller-Rabin with these bases is exact for every `u64`.
const WITNESSES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];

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

pub fn is_prime(n: u64) -> bool {
    if n < 2 {
        return false;
    }
    if let Some(&divisor) = WITNESSES.iter().find(|&&w| n.is_multiple_of(w)) {
        return n == divisor;
    }
    let twos = (n - 1).trailing_zeros();
    WITNESSES.iter().all(|&witness| {
        let start = pow_mod(witness, (n - 1) >> twos, n);
        let squares = std::iter::successors(Some(start), |&x| Some(mul_mod(x, x, n)));
        start == 1 || squares.take(twos as usize).any(|x| x == n - 1)
    })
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
