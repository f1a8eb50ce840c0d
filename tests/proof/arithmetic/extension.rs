//! GF(p^m) by shifting and adding, with no table of logarithms. An element is the number whose
//! base-p digits are its coefficients, so α is p.

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Extension {
    pub p: i128,
    pub m: u32,
    /// The field's polynomial without its leading term, numbered as an element is.
    pub lower_terms: i128,
}

impl Extension {
    /// From the coefficients of its polynomial, lowest first.
    pub const fn new(p: i128, polynomial: &[i128]) -> Extension {
        let (mut lower_terms, mut degree) = (0, polynomial.len() - 1);
        while degree > 0 {
            degree -= 1;
            lower_terms = lower_terms * p + polynomial[degree];
        }
        Extension { p, m: polynomial.len() as u32 - 1, lower_terms }
    }

    pub fn size(self) -> i128 {
        self.p.pow(self.m)
    }

    /// Its m coefficients, lowest first.
    pub fn digits(self, element: i128) -> Vec<i128> {
        (0..self.m).map(|place| element / self.p.pow(place) % self.p).collect()
    }

    pub fn polynomial(self) -> Vec<i128> {
        [self.digits(self.lower_terms), vec![1]].concat()
    }

    /// `a + digit · b`.
    pub fn add_multiple(self, mut a: i128, digit: i128, mut b: i128) -> i128 {
        if self.p == 2 {
            return a ^ (digit * b);
        }
        let (mut sum, mut place) = (0, 1);
        while a > 0 || b > 0 {
            sum += (a + digit * b) % self.p * place;
            (a, b, place) = (a / self.p, b / self.p, place * self.p);
        }
        sum
    }

    pub fn mul(self, mut a: i128, mut b: i128) -> i128 {
        let (mut product, size) = (0, self.size());
        while b > 0 {
            product = self.add_multiple(product, b % self.p, a);
            let (shifted, overflow) = (a * self.p % size, a * self.p / size);
            a = self.add_multiple(shifted, (self.p - overflow) % self.p, self.lower_terms);
            b /= self.p;
        }
        product
    }

    /// Whether α runs through every element but 0. It tries them all.
    pub fn is_primitive(self) -> bool {
        let next = |&power: &i128| Some(self.mul(power, self.p)).filter(|&next| next != 1);
        std::iter::successors(Some(1), next).count() as i128 == self.size() - 1
    }
}
