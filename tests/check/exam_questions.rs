//! Marking what exams ask for: counts, formulas, examples and single values.

use crate::marker::expect;

#[test]
fn counts_in_letters_and_in_numbers() {
    expect(
        "kind = 'counting'\nfield = 'p'\ndegree = 'd'\nknown = 'k'",
        &["count", "probability"],
        "
        p^(d+1-k) | 1/p^k => correct correct
        There are p^{d - k + 1} such polynomials. | p^-k => correct correct
        p^(d+1)/p^k | p^(d+1-k)/p^(d+1) => correct correct
        p^(d-k) | 1/p => incorrect:degree-as-count incorrect
        ",
    );
    expect(
        "kind = 'counting'\nfield = 11\ndegree = 3\nexact = true\nroots = 'distinct'",
        &["count"],
        "
        1650 => correct
        10 * (11 choose 3) => correct
        165 => incorrect:missing-scalar
        9900 => incorrect:ordered-roots
        10\\binom{11}{3} => correct
        10 * C(11, 3) = 1650 => correct
        10 * 11 choose 3 => unreadable
        11 choose 3 => incorrect:missing-scalar
        (11 choose 3) * 10 polynomials => correct
        ",
    );
}

#[test]
fn sizes_in_letters_and_backwards() {
    expect(
        "kind = 'parameters'\nn = 'n'\nerasures = 'e'\nerrors = 'k'\nbits = 'b'",
        &["packets", "field_bound"],
        "
        2k + e + n | max(2^b, n + e + 2k) => correct correct
        n + e + k | n + e + 2k => incorrect:errors-as-erasures incorrect:ignored-bits
        ",
    );
    expect(
        "kind = 'parameters'\npackets = 40\nerasures = 4\nerrors = 5",
        &["max_message"],
        "26 => correct\n31 => incorrect:errors-as-erasures\n25 => incorrect",
    );
}

#[test]
fn any_example_that_fits() {
    expect(
        "kind = 'interpolation'\nfield = 7\npoints = [[0, 2], [1, 5]]\ndegree = 3\nexact = true",
        &["example"],
        "
        3x^3 + 2 => correct
        x^2(x - 1) + 3x + 2 => correct
        3x + 2 => incorrect => degree
        3x^4 + 2 => incorrect => degree
        x^3 + 2 => incorrect => at x = 1
        ",
    );
    expect(
        "kind = 'interpolation'\nfield = 7\npoints = [[1, 6]]\ndegree = 2\ncoefficients = { 2 = 1 }",
        &["example"],
        "x^2 + 5 => correct\nx^2 + 5x => correct\n6x^2 => incorrect => coefficient",
    );
}

#[test]
fn single_values() {
    // P = 4x^2 + 6x + 6.
    expect(
        "kind = 'interpolation'\nfield = 7\npoints = [[1, 2], [2, 6], [4, 3]]",
        &["delta(2)", "P(3)", "coefficient(2)"],
        "
        3(x - 1)(x - 4) | P(3) = -3 | a_2 = 4 => correct correct correct
        3x^2 + 6x + 5 | (3, 4) | 4 => correct correct correct
        3x^2 + 6x + 5 | (4, 3) | (2, 4) => correct unreadable unreadable
        (x - 1)(x - 4) | 5 | 6 => incorrect:missing-inverse incorrect incorrect
        ",
    );
}

#[test]
fn products_divisors_and_forged_shares() {
    expect(
        "kind = 'polynomial'\nfield = 5\npolynomial = '(2x + 1)(x^2 + 3x + 4)'",
        &["P", "root_count"],
        "
        2x^3 + 2x^2 + x + 4 | one root => correct correct
        (2x + 1)(x^2 + 3x + 4) | 3 => incorrect incorrect => multiplied out
        ",
    );
    expect(
        "kind = 'division'\nfield = 5\ndividend = 'x^3 + 2x^2 + 3x + 4'\ndivisor = 'x^2 + x + 3'",
        &["gcd"],
        "gcd = x - 1 => correct\n4x + 1 => incorrect => leading coefficient\nx + 1 => incorrect\n1 => incorrect",
    );
    expect(
        "kind = 'secret-sharing'\nfield = 11\nthreshold = 3\nshares = [[1, 1], [2, 2], [4, 5]]\n\
         forge = { holder = 2, secret = 9 }",
        &["forged_share"],
        "5 => correct\nHe should report 5. => correct\n(2, 5) => correct\n2 => incorrect",
    );
}
