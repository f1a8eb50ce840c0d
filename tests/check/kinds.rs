//! Many right answers, follow-through and diagnosis, kind by kind.

use crate::marker::{GARBLED, expect, expect_of};

const CLEAN: &str = "field = 7\nn = 1\nk = 1\nreceived = [4, 4, 4]";

#[test]
fn errors_are_diagnosed() {
    expect(
        GARBLED,
        &["P"],
        r"
        3x^2 + 3x + 8 => incorrect:shifted-points
        9x + 6x^2 + 3 => incorrect
        3(x-1)(x-2)/2 - 7x(x-2) => incorrect:uncorrected
    ",
    );
    expect(
        GARBLED,
        &["Q", "E"],
        r"
        8x^3 + 5x^2 + 6x + 3 | x + 1 => incorrect:reversed incorrect:locator-sign
        3x^3 + 6x^2 + 5x + 8 | x - 2 => correct incorrect:shifted-points
        3x^3 + 6x^2 + 5x + 9 | x - 1 => incorrect correct => Q(0) = 9, but r_0 E(0) = 8
    ",
    );
    expect(
        GARBLED,
        &["corrected", "sent"],
        r"
        E | DEACK => correct correct
        P(1) = 4 | 3, 4, 0, 2, 10 => correct correct
        (1, 4) | DEAC => correct incorrect
        7 | DHACK => incorrect:uncorrected incorrect:uncorrected
        P(2) = 4 | none => incorrect incorrect
    ",
    );
}

#[test]
fn a_slip_is_followed_through_unless_it_makes_the_task_trivial() {
    expect(
        GARBLED,
        &["Q", "E", "error_locations", "P", "message"],
        r"
        (x-3)(x^2+1) | x - 3 | 3 | x^2 + 1 | 1, 2, 5 => incorrect incorrect incorrect incorrect incorrect => agrees with your own earlier answer
        3x^3+6x^2+6x+8 | x - 1 | 1 | 3x^2+9x+4 | 4, 5, 1 => incorrect correct correct follow-through follow-through
        3x^3+6x^2+5x+8 | x - 3 | 3 | 3x^2+4x+6 | 6, 2, 4 => correct incorrect follow-through follow-through follow-through
        (x-3)(3x^2+9x+3) | x - 3 | 1 | 3x^2+9x+3 | DEA => follow-through incorrect correct correct correct
        (x-3)(x^2+1) | x - 3 | 4 | x^2 + 2 | 1, 2, 5 => incorrect incorrect incorrect incorrect incorrect
        0 | x - 3 | none | 0 | 0, 0, 0 => incorrect incorrect incorrect incorrect incorrect
        x^2 + 1 | 1 | none | x^2 + 1 | ? => incorrect incorrect incorrect incorrect unreadable
        5x | x | 1 | 5 | 5, 5, 5 => incorrect incorrect correct incorrect incorrect
    ",
    );
    expect(
        GARBLED,
        &["system", "Q", "E"],
        r"
        a+b+c+d = 3(1+e); 8a+4b+2c+d = 7(2+e); 27a+9b+3c+d = 0; 64a+16b+4c+d = 2(4+e); 125a+25b+5c+d = 10(5+e) | 3x^3+8x^2+2x+6 | x+9 => incorrect:shifted-points follow-through follow-through
        a = 1; b = 0; c = 0; d = 0; e = 0 | x^3 | x => incorrect incorrect incorrect
    ",
    );
    expect(GARBLED, &["deg_P", "deg_E", "deg_Q"], "3 | 1 | 4 => incorrect correct follow-through");
}

#[test]
fn a_given_answer_replaces_the_students_own() {
    let spec = format!("{GARBLED}part = [{{ ask = 'P' }}, {{ ask = 'message', given = 'P' }}]");
    expect_of(&spec, &["P", "message"], "3x^2 + 9x + 4 | 4, 5, 1 => incorrect incorrect");
    let spec = format!("{CLEAN}\npart = [{{ ask = 'E', given = 'Q' }}]");
    expect_of(&spec, &["E"], "x => correct\nx - 1 => incorrect => Q(0) = 0");
}

#[test]
fn with_fewer_errors_than_k_a_root_of_e_is_no_error() {
    expect(
        CLEAN,
        &["Q", "E", "error_locations", "corrected", "solution_count"],
        r"
        4x + 2 | x - 3 | none | none | 7 => correct correct correct correct correct
        4x + 2 | x - 3 | 3 | 4 | 1 => correct correct incorrect incorrect incorrect
        4 | 1 | {} | [] | 7^1 => incorrect incorrect correct correct correct => degree exactly k
        x + 4 | 2x + 1 | no errors | none | 7 => incorrect incorrect correct correct correct => monic
    ",
    );
}

#[test]
fn a_round_trip_follows_the_students_own_packets() {
    let spec = "field = 5\nk = 1\nmessage = [1, 1, 4]\ncorrupt = [[0, 0]]\npart = [{ ask = ['P', 'sent'] }, { ask = 'system' }]";
    let first = "d = 0; a+b+c+d = 1+e; 8a+4b+2c+d = 4(2+e)";
    expect_of(
        spec,
        &["P", "sent", "system"],
        &format!(
            r"
        4x^2 + x + 2 | 1, 1, 4, 1, 0 | {first}; 27a+9b+3c+d = 3+e; 64a+16b+4c+d = 0 => incorrect follow-through follow-through
        4x^2 + x + 1 | 1, 1, 4, 0, 4 | {first}; 27a+9b+3c+d = 0; 64a+16b+4c+d = 4(4+e) => correct correct correct
        4x^2 + x + 1 | 1, 1, 4, 0, 4 | {first}; 27a+9b+3c+d = e; 64a+16b+4c+d = 4(4+e) => correct correct incorrect
    "
        ),
    );
}

#[test]
fn an_answer_that_does_not_exist_is_said_not_to() {
    let spec = "kind = 'erasures'\nfield = 7\nn = 3\nreceived = [3, 5, '_', '_']";
    expect(
        spec,
        &["decodable", "P", "message"],
        r"
        no | none | cannot be decoded => correct correct correct
        yes | 2x + 3 | 3, 5, 0 => incorrect incorrect incorrect
    ",
    );
}

#[test]
fn interpolation() {
    let spec = "kind = 'interpolation'\nfield = 11\npoints = [[1, 2], [2, 5], [4, 3]]\nat = [0, 3]";
    expect(
        spec,
        &["P"],
        r"
        6x^2 + 7x => correct
        6x^2 + 7x + (x-1)(x-2)(x-4) => incorrect => too high
        2(x-2)(x-4) + 5(x-1)(x-4) + 3(x-1)(x-2) => incorrect:missing-inverse
        (x-5)(x-3)/3 + 2(x-2)(x-3)/6 + 4(x-2)(x-5)/(-2) => incorrect:swapped-xy
        6(x+1)^2 + 7(x+1) => incorrect:shifted-points
        7x + 6 => incorrect:reversed
    ",
    );
    expect(
        spec,
        &["deltas", "P", "values"],
        r"
        (x-2)(x-4)/3; (x-1)(x-4)/(-2); (x-1)(x-2)/6 | 6x^2 + 7x | 0, 9 => correct correct correct
        Δ_4(x) = (x-1)(x-2)/6, Δ_1(x) = 4(x-2)(x-4), Δ_2(x) = 5(x-1)(x-4) | 6x^2 + 7x | P(3) = 9, P(0) = 0 => correct correct correct
        (x-2)(x-4); (x-1)(x-4); (x-1)(x-2) | 10x^2 + 9x + 9 | 9, 5 => incorrect:missing-inverse follow-through follow-through
        (x-2)(x-4)/3; (x-1)(x-4); (x-1)(x-2)/6 | x^2 + 1 | 1, 9 => incorrect incorrect incorrect => for x = 2 gives 9 at x = 2, not 1
    ",
    );
}

#[test]
fn erasures_take_the_basis_of_any_survivors() {
    let spec = "kind = 'erasures'\nfield = 7\nn = 2\nreceived = [3, '_', 0, 2]";
    expect(
        spec,
        &["deltas", "P", "message"],
        r"
        (x-2)/(-2); x/2 | 2x + 3 | 3, 5 => correct correct correct
        3 - x; x - 2 | 3 - 3x | 3, 0 => correct incorrect:position-not-x incorrect
        1 - x; x | 2x + 3 | 3, 2 => incorrect correct incorrect:coefficients-as-message
    ",
    );
}

#[test]
fn detection() {
    let spec = "kind = 'detection'\nfield = 7\nn = 3\nfirst_x = 1\nreceived = [3, 0, 6, 1]";
    expect(
        spec,
        &["P", "corrupted"],
        r"
        x^2 + x + 1 | yes => correct correct
        x^2 + x + 1 | no => correct incorrect
        x^2 + x + 2 | no => incorrect follow-through
        1 | no => incorrect incorrect
    ",
    );
}

#[test]
fn forgeries() {
    let spec = "kind = 'counterexample'\nfield = 7\nmessage = [2, 1]\npackets = 4\nerrors = 2";
    expect(
        spec,
        &["forged"],
        r"
        (1, 3), (2, 4) => correct
        r_1 = 3, r_2 = 4 => correct
        (1, 3) => correct
        2, 1, 0, 6 => incorrect => word that was sent
        2, 3, 4, 5 => incorrect => changes 3 packets
        (5, 3) => incorrect => no packet at x = 5
        impossible => incorrect
    ",
    );
    let spec = spec.replace("errors = 2", "errors = 1");
    expect(
        &spec,
        &["possible", "forged"],
        "no | none => correct correct\nyes | (1, 3) => incorrect incorrect",
    );
}

#[test]
fn parameters() {
    expect(
        "kind = 'parameters'\nn = 10\nerrors = 3",
        &["packets", "max_errors", "smallest_field"],
        r"
        16 packets | 3 | GF(17) => correct correct correct
        13 | 1 | p = 13 => incorrect:errors-as-erasures follow-through follow-through
        16 | 6 | 16 => correct incorrect:errors-as-erasures incorrect => 16 is not prime
        10 | 0 | 11 => incorrect incorrect incorrect
    ",
    );
    expect(
        "kind = 'parameters'\nn = 100\ncorrupt_fraction = '1/6'",
        &["packets"],
        "120 => incorrect:errors-as-erasures",
    );
}

#[test]
fn secret_sharing() {
    let deal = "kind = 'secret-sharing'\nfield = 7\npolynomial = '3x^2 + 5x + 1'\nholders = 3";
    expect(
        deal,
        &["shares"],
        r"
        (3, 1), (1, 2), (2, 2) => correct
        2, 2, 1 => correct
        (2, 1), (2, 2), (1, 3) => incorrect:swapped-xy
        1, 2, 2 => incorrect:shifted-points
        2, 2 => incorrect => 3 values
    ",
    );
    let recover = "kind = 'secret-sharing'\nfield = 13\nthreshold = 3\nliars = 1\nshares = [[1, 6], [2, 11], [3, 6], [4, 7], [5, 0]]";
    expect(
        recover,
        &["P", "error_locations", "secret"],
        r"
        9x^2 + 3x + 7 | 2 | s = P(0) = 7 => correct correct correct
        9x^2 + 3x + 8 | 1 | 8 => incorrect incorrect:position-not-x follow-through => that honest share is 6
        8 | 2 | 8 => incorrect correct incorrect
    ",
    );
}

#[test]
fn division_polynomials_and_inverses() {
    let division = "kind = 'division'\nfield = 5\ndividend = '4x^2 - 3x + 2'\ndivisor = '2x - 3'";
    expect(
        division,
        &["quotient", "remainder"],
        r"
        2x + 4 | -1 => correct correct
        4x + 4 | 0 => incorrect:missing-inverse incorrect
        2x + 1 | x => incorrect incorrect => agrees with your own
        0 | 4x^2 - 3x + 2 => incorrect incorrect => lower degree
        (4x^2 - 3x + 2)/(2x - 3) | 4 => incorrect correct
    ",
    );
    expect(
        "kind = 'polynomial'\nfield = 11\nroots = [0, 1, 3]",
        &["P", "roots"],
        r"
        x^3 - 4x^2 + 3x | 3, 0, 1, 1 => correct correct
        x(x - 1)(x - 3) | x = 0 or x = 1 or x = 3 => incorrect correct => multiplied out
        x^3 - x^2 - 3x^2 + 3x | P(0) = P(1) = P(3) = 0 => incorrect correct => reduced
        x(x + 1)(x + 3) | 0, -1, -3 => incorrect:locator-sign incorrect:locator-sign
    ",
    );
    expect(
        "kind = 'polynomial'\nfield = 11\npolynomial = '4x^70 + 9x^11 + 3'",
        &["reduced"],
        r"
        4x^10 + 9x + 3 => correct
        4x^70 + 9x^11 + 3 => incorrect => not below 11
        4x^4 + 12 => incorrect:wrong-period
    ",
    );
    expect(
        "kind = 'inverse'\nmodulus = 39\na = 17",
        &["inverse"],
        r"
        17^-1 ≡ -16 ≡ 23 (mod 39) => correct
        16 => incorrect:wrong-sign
        22 => incorrect => 17 × 22 ≡ 23
        17^{-1} => incorrect => not been worked out
        1/17 => incorrect => not been worked out
        23, since 17 * 23 = 1 => correct
        17^23 => incorrect => not been worked out
    ",
    );
    expect(
        "kind = 'inverse'\nmodulus = 39\na = 13",
        &["inverse", "exists"],
        r#"
        DNE | no => correct correct
        "" | no => correct correct
        "" | yes => missing incorrect
        3 | no => incorrect correct
    "#,
    );
}

#[test]
fn any_solution_of_a_linear_system() {
    let spec = "kind = 'linear-system'\nfield = 7\nmatrix = [[1, 1, 0], [0, 1, 2]]\nrhs = [3, 4]";
    expect(
        spec,
        &["solution"],
        r"
        (6, 4, 0) => correct
        [1 2 1]^T => correct
        x_3 = 1, x_1 = 1, x_2 = 2 => correct
        z = 2, x = 3, y = 0 => correct
        (z, y, x) = (2, 0, 3) => correct
        1, 2, 2 => incorrect => equation 2 gives 6, not 4
        no solution => incorrect
        (6 + 2t, 4 - 2t, t) => unreadable
    ",
    );
}
