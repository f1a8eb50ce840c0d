//! Arithmetic in any field, by other methods than the solver's where there is a choice: Fermat for
//! inverses, Newton for interpolation, Gauss-Jordan for systems.

mod extension;
mod field;
mod fractions;
mod unreduced;

pub use self::extension::Extension;
pub use self::field::Field;
pub use self::fractions::{Fraction, fraction, fraction_text, number_of, read_fraction};
pub use self::unreduced::Unreduced;

pub type Point = (i128, i128);
/// Lowest degree first, without trailing zeros.
pub type Poly = Vec<i128>;

impl Field {
    pub fn all_of(self, numbers: &[i128]) -> Vec<i128> {
        numbers.iter().map(|&n| self.of(n)).collect()
    }

    pub fn poly(self, coefficients: &[i128]) -> Poly {
        trimmed(self.all_of(coefficients))
    }

    pub fn eval(self, poly: &[i128], x: i128) -> i128 {
        poly.iter().rev().fold(0, |sum, &c| self.add(self.mul(sum, x), c))
    }

    pub fn word(self, poly: &[i128], xs: &[i128]) -> Vec<i128> {
        xs.iter().map(|&x| self.eval(poly, x)).collect()
    }

    pub fn dot(self, a: &[i128], b: &[i128]) -> i128 {
        a.iter().zip(b).fold(0, |sum, (&a, &b)| self.add(sum, self.mul(a, b)))
    }

    /// `a + factor · b`, entry by entry.
    pub fn add_multiple(self, a: &[i128], factor: i128, b: &[i128]) -> Vec<i128> {
        let entry = |i| self.add(coefficient(a, i), self.mul(factor, coefficient(b, i)));
        (0..a.len().max(b.len())).map(entry).collect()
    }

    pub fn plus(self, a: &[i128], b: &[i128]) -> Poly {
        trimmed(self.add_multiple(a, 1, b))
    }

    pub fn times(self, a: &[i128], b: &[i128]) -> Poly {
        let step = |sum: Poly, &c| self.add_multiple(&[&[0], &sum[..]].concat(), c, a);
        trimmed(b.iter().rev().fold(Vec::new(), step))
    }

    pub fn remainder(self, dividend: &[i128], divisor: &[i128]) -> Poly {
        let (mut rest, top) = (dividend.to_vec(), divisor[divisor.len() - 1]);
        while let Some(shift) = rest.len().checked_sub(divisor.len()) {
            let (factor, shifted) = (self.div(rest[rest.len() - 1], top), vec![0; shift]);
            rest = trimmed(self.add_multiple(&rest, -factor, &[&shifted, divisor].concat()));
        }
        rest
    }

    /// Monic. `b` is not zero.
    pub fn gcd(self, a: &[i128], b: &[i128]) -> Poly {
        match self.remainder(a, b) {
            rest if rest.is_empty() => self.times(b, &[self.div(1, b[b.len() - 1])]),
            rest => self.gcd(b, &rest),
        }
    }

    pub fn vanishing_at(self, roots: &[i128]) -> Poly {
        roots.iter().fold(vec![1], |product, root| self.times(&product, &[-root, 1]))
    }

    pub fn through(self, points: &[Point]) -> Poly {
        let (mut poly, mut vanishing) = (Vec::new(), vec![1]);
        for &(x, y) in points {
            let factor = self.div(self.add(y, -self.eval(&poly, x)), self.eval(&vanishing, x));
            poly = self.add_multiple(&poly, factor, &vanishing);
            vanishing = self.times(&vanishing, &[-x, 1]);
        }
        trimmed(poly)
    }

    /// The polynomial that is 1 at `own`, and 0 at the rest of `xs`.
    pub fn delta(self, own: i128, xs: &[i128]) -> Poly {
        let others: Vec<i128> = xs.iter().copied().filter(|&x| x != own).collect();
        let numerator = self.vanishing_at(&others);
        self.times(&numerator, &[self.div(1, self.eval(&numerator, own))])
    }

    /// The x of each point that is off the polynomial.
    pub fn misses(self, poly: &[i128], points: &[Point]) -> Vec<i128> {
        let off = points.iter().filter(|&&(x, y)| self.eval(poly, x) != self.of(y));
        off.map(|point| point.0).collect()
    }

    pub fn poly_of_message(self, message: &[i128], encoding: &str, xs: &[i128]) -> Poly {
        match encoding {
            "values" => self.through(&zipped(xs, message)),
            "coefficients-low-first" => self.poly(message),
            _ => self.poly(&reversed(message)),
        }
    }

    pub fn message_of(self, poly: &[i128], encoding: &str, xs: &[i128], n: usize) -> Vec<i128> {
        match encoding {
            "values" => self.word(poly, &xs[..n]),
            "coefficients-low-first" => padded(poly, n),
            _ => reversed(&padded(poly, n)),
        }
    }

    /// The row of `Q(x) = y E(x)`, where `E = x^k + sign (b x^(k-1) + ...)`.
    pub fn equation(self, (x, y): Point, n: usize, k: usize, sign: i128) -> Vec<i128> {
        let power = |e: usize| self.pow(x, e as i128);
        let of_e = (0..k).rev().map(|e| self.mul(-sign * y, power(e)));
        (0..n + k).rev().map(power).chain(of_e).chain([self.mul(y, power(k))]).collect()
    }

    /// `None` when the rows of this augmented matrix contradict each other.
    pub fn solve(self, rows: &[Vec<i128>]) -> Option<Solutions> {
        let unknowns = rows[0].len() - 1;
        let (mut rows, mut pivots) = (rows.to_vec(), Vec::new());
        for column in 0..=unknowns {
            let top = pivots.len();
            let Some(found) = (top..rows.len()).find(|&i| rows[i][column] != 0) else { continue };
            rows.swap(top, found);
            let pivot = self.add_multiple(&[], self.div(1, rows[top][column]), &rows[top]);
            rows.iter_mut().for_each(|row| *row = self.add_multiple(row, -row[column], &pivot));
            rows[top] = pivot;
            pivots.push(column);
        }
        let free: Vec<usize> = (0..unknowns).filter(|j| !pivots.contains(j)).collect();
        let value = |j: usize| match pivots.iter().position(|&column| column == j) {
            Some(i) => {
                let multiples = free.iter().map(|&f| self.of(-rows[i][f]));
                [rows[i][unknowns]].into_iter().chain(multiples).collect()
            }
            None => [0].into_iter().chain(free.iter().map(|&f| i128::from(f == j))).collect(),
        };
        let general = (0..unknowns).map(value).collect();
        (!pivots.contains(&unknowns)).then_some(Solutions { general, free })
    }

    /// Every list of this many elements.
    pub fn lists(self, length: usize) -> impl Iterator<Item = Vec<i128>> {
        let digits = move |n: i128| {
            (0..length as u32).map(|i| n / self.size().pow(i) % self.size()).collect()
        };
        (0..self.size().pow(length as u32)).map(digits)
    }

    /// Every polynomial of degree below `length`.
    pub fn polys(self, length: usize) -> impl Iterator<Item = Poly> {
        self.lists(length).map(trimmed)
    }
}

#[derive(Clone)]
pub struct Solutions {
    pub free: Vec<usize>,
    /// Each unknown as a constant, then a multiple of each free unknown.
    pub general: Vec<Vec<i128>>,
}

pub fn trimmed(mut coefficients: Vec<i128>) -> Poly {
    while coefficients.pop_if(|c| *c == 0).is_some() {}
    coefficients
}

pub fn coefficient(poly: &[i128], degree: usize) -> i128 {
    poly.get(degree).copied().unwrap_or(0)
}

pub fn padded(poly: &[i128], length: usize) -> Vec<i128> {
    (0..length).map(|degree| coefficient(poly, degree)).collect()
}

pub fn reversed(list: &[i128]) -> Vec<i128> {
    list.iter().rev().copied().collect()
}

pub fn zipped(xs: &[i128], ys: &[i128]) -> Vec<Point> {
    xs.iter().copied().zip(ys.iter().copied()).collect()
}

pub fn xs_of(points: &[Point]) -> Vec<i128> {
    points.iter().map(|point| point.0).collect()
}

pub fn distance(a: &[i128], b: &[i128]) -> usize {
    a.iter().zip(b).filter(|(a, b)| a != b).count()
}

pub fn is_prime(n: i128) -> bool {
    n > 1 && (2..=n.isqrt()).all(|d| n % d != 0)
}
