//! The field axioms: for every element of each small field, and at the extremes of the large ones.

use super::irreducible::{least_primitive, proper_factor};
use super::rational::{self, Wording};
use super::{Elem, Extension, Field, Poly, Style};

fn obeys_the_axioms(field: Field, elements: &[Elem]) {
    let (add, mul) = (|a, b| field.add(a, b), |a, b| field.mul(a, b));
    assert_eq!(field.inv(Elem::ZERO), None);
    for &a in elements {
        assert_eq!([add(a, Elem::ZERO), mul(a, Elem::ONE)], [a; 2]);
        assert_eq!(add(a, field.neg(a)), Elem::ZERO);
        assert!(a.is_zero() || mul(a, field.inv(a).unwrap()) == Elem::ONE);
        for &b in elements {
            let (sum, product) = (add(a, b), mul(a, b));
            assert_eq!([add(b, a), mul(b, a), field.sub(sum, b)], [sum, product, a]);
            assert!(!field.is_finite() || sum.max(product).value() < field.size());
            for &c in elements {
                assert_eq!(add(sum, c), add(a, add(b, c)));
                assert_eq!(mul(product, c), mul(a, mul(b, c)));
                assert_eq!(mul(sum, c), add(mul(a, c), mul(b, c)));
            }
        }
        let mut row = vec![a; elements.len()];
        field.subtract_multiple(&mut row, a, elements);
        assert!(row.iter().zip(elements).all(|(&entry, &b)| add(entry, mul(a, b)) == a));
    }
}

/// Checks that α is a root of the polynomial, since the axioms hold under any numbering.
fn extension(p: u64, polynomial: &Poly) -> Field {
    let field = Extension::field(p, polynomial, Style::Polynomials);
    assert_eq!(polynomial.eval(field, Elem(p)), Elem::ZERO);
    field
}

fn monic_polynomials(p: u64, degree: u32) -> impl Iterator<Item = Poly> {
    let digits = move |n: u64| (0..=degree).map(|place| Elem(n / p.pow(place) % p)).collect();
    (p.pow(degree)..2 * p.pow(degree)).map(digits).map(Poly::new)
}

#[test]
fn in_small_prime_fields() {
    for field in (2..32).filter_map(Field::new) {
        obeys_the_axioms(field, &Vec::from_iter(field.elements()));
    }
}

#[test]
fn in_every_extension_of_up_to_32_elements() {
    // The last number is Gauss's count of the monic irreducible polynomials.
    let sizes = [(2, 2, 1), (2, 3, 2), (2, 4, 3), (2, 5, 6), (3, 2, 3), (3, 3, 8), (5, 2, 10)];
    for (p, degree, count) in sizes {
        let irreducible = |poly: &Poly| proper_factor(p, poly).is_none();
        let polynomials: Vec<Poly> = monic_polynomials(p, degree).filter(irreducible).collect();
        assert_eq!(polynomials.len(), count);
        for field in polynomials.iter().map(|polynomial| extension(p, polynomial)) {
            obeys_the_axioms(field, &Vec::from_iter(field.elements()));
        }
    }
}

#[test]
fn in_large_extensions_with_and_without_a_table_of_logarithms() {
    for (p, degree) in [(2, 8), (2, 12), (2, 13), (2, 62), (3, 7), (3, 8), (3_037_000_493, 2)] {
        let field = extension(p, &least_primitive(p, degree));
        let size = field.size();
        let samples = [0, 1, p - 1, p, size / p, size / 3, size / 7 * 5, size - 2, size - 1];
        obeys_the_axioms(field, &samples.map(Elem));
    }
}

#[test]
fn in_the_rationals_however_each_is_held() {
    let sizes: [i128; 5] = [1, 6, (1 << 30) - 1, 1 << 30, 1 << 63];
    let fraction = |top: i128, bottom: i128| rational::from_fraction(top.into(), bottom.into());
    let near = |size| [fraction(size, 1), fraction(-size, 1), fraction(-5, size)];
    let samples: Vec<Elem> = sizes.into_iter().flat_map(near).chain([Elem::ZERO]).collect();
    obeys_the_axioms(Field::Rationals(Wording::Rationals), &samples);
}
