//! Answers and working over GF(p^m) and the rationals.

use crate::marker::{check, expect};
use crate::support::{solve, thinning};
use crate::working::{self, checked, formulas};

/// P = α^4 x + α^2.
const LINE: &str =
    "kind = 'interpolation'\nfield = 'GF(2^3)'\npoints = [[1, 'a'], ['a', 'a^3'], ['a^2', 1]]";
/// P = -5/6 x^2 + 17/6 x + 1.
const PARABOLA: &str = "kind = 'interpolation'\nfield = 'reals'\npoints = [[0, 1], [1, 3], [3, 2]]\ndegree = 3\nat = [2]";
/// The secret is 0x92.
const BYTE: &str = "kind = 'secret-sharing'\nfield = 'GF(2^8)'\nthreshold = 2\n\
    field_polynomial = 'x^8 + x^4 + x^3 + x + 1'\nshares = [[1, 0x53], [3, 0xCA]]\n\
    notation = { elements = 'hex' }";

#[test]
fn an_element_may_be_typed_in_any_notation() {
    expect(
        LINE,
        &["P"],
        r"
        a^4 x + a^2 => correct
        α⁴x + α² => correct
        P(x) = \alpha^{4}x+\alpha^2 in GF(8) => correct
        (a^2 + a)x + a^2 => correct
        6x + 4 => correct
        0b110 x + 0b100 => correct
        110x + 100 => correct
        0x6x + 0x4 => correct
        alpha^11 x - alpha^9 => correct
        2x + 4 => incorrect => gives α^4 at x = 1
        9x + 4 => unreadable => numbered 0 to 7
        ",
    );
    expect(
        BYTE,
        &["secret"],
        "
        0x92 => correct
        146 (0x92) => correct
        10010010 => correct
        a^7 + a^4 + a => correct
        92 => unreadable => 0x5C or 0x92
        0x93 => incorrect
        ",
    );
}

#[test]
fn labels_and_names_may_be_elements() {
    expect(
        LINE,
        &["deltas", "P(a^3)", "P(a)"],
        "
        Δ_α = x^2+a^6x+a^2; Δ_1 = a^5x^2+a^2x+a; Δ_{α^2} = a^4x^2+x+a^5 | a^6 | a^3 => correct correct correct
        Δ_2 = x^2+a^6x+a^2; Δ_1 = a^5x^2+a^2x+a; Δ_4 = a^4x^2+x+a^5 | P(a+1) = 5 | 3 => correct correct correct
        Δ_1 = x^2+a^6x+a^2; Δ_α = a^5x^2+a^2x+a; Δ_{α^2} = a^4x^2+x+a^5 | a^3 | a^6 => incorrect incorrect incorrect
        ",
    );
    expect(
        PARABOLA,
        &["P(1/2)", "P(12)", "P(-1/2)"],
        "53/24 | -85 | -5/8 => correct correct correct",
    );
}

#[test]
fn the_wrong_arithmetic_is_diagnosed() {
    // As whole numbers, (x + 2)(x + 6) = x^2 + 8x + 12.
    let factors = "kind = 'polynomial'\nfield = 'GF(2^3)'\nroots = [2, 6]";
    expect(factors, &["P"], "x^2 + 4 => incorrect:integer-arithmetic\nx^2 + 4x + 7 => correct");
    // The value is α^9 + α^8, which is α + 1 and not 1 + α^8.
    expect(
        "kind = 'polynomial'\nfield = 'GF(3^2)'\npolynomial = 'a^5x^2 + a^6x'\nat = ['a^2']",
        &["values"],
        "
        a + 1 => correct
        2 => incorrect:exponents-mod-size => Reduce them mod 8
        a^6 => incorrect:integer-arithmetic
        ",
    );
}

#[test]
fn a_decimal_is_right_only_if_it_is_exact() {
    expect(
        PARABOLA,
        &["P", "values", "count"],
        r"
        (-5x^2 + 17x + 6)/6 | 10/3 ≈ 3.33 | infinitely many => correct correct correct
        -\frac56x^2+\frac{17}{6}x+1 | 20/6 | ∞ => correct correct correct
        -0.83x^2 + 2.83x + 1 | 3.33 | 1 => incorrect incorrect incorrect => rounded
        -0.8333...x^2 + 2.8333...x + 1 | 3 1/3 | a lot => unreadable unreadable unreadable
        ",
    );
    expect(
        "kind = 'division'\nfield = 'rationals'\ndividend = 'x^3 + x/2 + 1'\ndivisor = '2x - 1'",
        &["quotient", "remainder"],
        "
        .5x^2 + 0.25x + 0.375 | 1 3/8 => correct correct
        x^2/2 + x/4 + 3/8 | 1.375 => correct correct
        x^2 + x/2 + 3/4 | 1 5/8 => incorrect incorrect
        ",
    );
}

#[test]
fn working_is_held_to_the_fields_own_arithmetic() {
    working::expect(
        LINE,
        "
        (1 + a)(1 + a^2) = a^3 a^6 = a^9 = a^2
        3 + 6 = 9 ≡ 2 (mod 7)

        a^3*a^6 = a^9 = a << mod 7, not mod 8

        a^3 + a^4 = a^7 << is not

        Δ_1(x) = a^5x^2 + a^2x + a
        Δ_a(x) = x^2 + a^6x + a^3 << must give 0 at x = 1
        ",
    );
    working::expect(
        "kind = 'interpolation'\nfield = 'GF(2^3)'\npoints = [[1, 2], [3, 5]]\n\
         notation = { elements = 'polynomials' }",
        "Δ_{a+1}(a+1) = 1\n\nΔ_{a+1}(1) = 1 << Δ_{α + 1}",
    );
    working::expect(BYTE, "0x02 * 0x8D = 1\n\n02*8D = 01\n03*8D = 8E << is not");
    working::expect(
        "kind = 'linear-system'\nfield = 'rationals'\nmatrix = [[2, 1], [1, 3]]\nrhs = [1, 1]",
        "
        1 1/2 | 1/2
        0 5/2 | 1/2
        x_1 = 1/2 - 1/10 = 0.4

        1 1/2 | 1/2
        0 5/2 | 3/2 << last entry

        1/2 + 1/3 = 2/5 << is not
        ",
    );
}

#[test]
fn a_write_up_typed_back_has_no_slip() {
    let fields = [
        "'GF(2^3)'",
        "'GF(3^2)'",
        "'GF(2^4)'\nnotation = { elements = 'polynomials' }",
        "'GF(5^2)'\nnotation = { elements = 'integers' }",
        "'GF(2^4)'\nnotation = { elements = 'binary' }",
        "'GF(2^8)'\nnotation = { elements = 'hex' }",
        "'rationals'",
    ];
    let kinds = ["errors", "erasures", "interpolation", "division", "polynomial", "linear-system"];
    let pairs = kinds.into_iter().flat_map(|kind| fields.map(|field| (kind, field)));
    for (kind, field) in pairs.step_by(thinning()) {
        let spec = format!("kind = '{kind}'\nfield = {field}\npictures = false\n[random]");
        let markdown = solve(&spec, &["--seed", "s0"]).ok();
        let lines = formulas(&markdown).join("\n");
        let found = &checked(&spec, &[lines])[0];
        assert!(found["slip"].is_null() && found["checked"] != 0, "{spec}\n{found}");
    }
}

#[test]
fn a_recurring_decimal_in_tex_goes_to_a_person() {
    let constant = "kind = 'interpolation'\nfield = 'rationals'\npoints = [[0, 3], [1, 3]]";
    expect(
        constant,
        &["P"],
        r"
        3.\overline{3} => unreadable
        P(x) = 0.\bar{3} => unreadable
        2.1\overline{6}x + 3 => unreadable
        \overline{3} => correct
        ",
    );
}

#[test]
fn the_staff_page_gives_advice_in_the_problems_own_field() {
    let spec =
        "kind = 'polynomial'\nfield = 'GF(2^2)'\npolynomial = 'x^5'\npart = [{ ask = 'reduced' }]";
    let page = check(spec, "class.csv", "student,reduced\na,x\n", &["--format", "html"]).ok();
    assert!(page.contains("period 3, not 4") && !page.contains("period p"), "{page}");
}
