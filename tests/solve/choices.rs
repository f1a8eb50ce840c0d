//! The choices that a person would make in what to show.

use crate::support::{Folder, solve};

const GARBLED: &str = "field = 11; n = 3; k = 1; received = [3, 7, 0, 2, 10]";

fn toml(spec: &str) -> String {
    format!("pictures = false\n{}\n", spec.replace("; ", "\n"))
}

/// `;` is a new line.
#[track_caller]
fn says(spec: &str, wanted: &[&str], unwanted: &[&str]) -> String {
    let page = solve(&toml(spec), &[]).ok();
    wanted.iter().for_each(|words| assert!(page.contains(words), "no `{words}` in:\n{page}"));
    unwanted.iter().for_each(|words| assert!(!page.contains(words), "`{words}` in:\n{page}"));
    page
}

#[test]
fn small_negatives_are_kept() {
    says(
        "kind = 'interpolation'; field = 257; points = [[0, 72], [1, 105]]",
        &["72(-x + 1) + 105x = 33x + 72"],
        &["256"],
    );
    says(
        "kind = 'interpolation'; field = 65537; points = [[0, 5], [2, 8], [3, 1]]",
        &["Its inverse is 32768"],
        &["Euclid", "65535"],
    );
    says(
        "kind = 'interpolation'; field = 7; points = [[0, 2], [1, 5]]",
        &["= -1$. That is its own"],
        &["Since $6"],
    );
    says(
        "kind = 'division'; field = 257; dividend = 'x^3 - 1'; divisor = 'x - 1'",
        &["x - 1 & x^3"],
        &["256"],
    );
    says(
        "field = 257; n = 2; k = 1; received = [1, 3, 9, 7]",
        &["E(x) = x - 2", "R_3 + 6R_2"],
        &["255"],
    );
}

#[test]
fn a_locator_keeps_its_notation() {
    let spec =
        "field = 7; n = 2; k = 1; first_x = 1; received = [4, 6, 3, 6]; notation.locator = 'x-b'";
    for parts in [
        "",
        "part = [{ method = 'inspection' }]",
        "part = [{ ask = 'message', given = ['Q', 'E'] }]",
    ] {
        says(
            &format!("{spec}; {parts}"),
            &["E(x) = x - 2"],
            &["E(x) = x + 5", "x + 5 &", "(x + 5)"],
        );
    }
}

#[test]
fn easy_roots_need_no_search() {
    for (field, polynomial, working) in [
        (31, "3x + 5", "$3x$ must be $-5$"),
        (1009, "x^2 - 5x + 6", "(x - 2)(x - 3)"),
        (1009, "2x^2 - 3x + 1", "square roots are 1 and $-1$"),
        (31, "x^2 + 1", "is not among them"),
        (1009, "x^4 - 7x^2 + 6x", "They are $1$, $2$ and $-3$"),
    ] {
        says(
            &format!("kind = 'polynomial'; field = {field}; polynomial = '{polynomial}'"),
            &[working],
            &["computer", "try them all"],
        );
    }
}

#[test]
fn a_single_term_divides_without_a_tableau() {
    for divisor in ["x", "2x^2", "3"] {
        says(
            &format!(
                "kind = 'division'; field = 7; dividend = 'x^3 + 2x + 5'; divisor = '{divisor}'"
            ),
            &["multiply back"],
            &["array"],
        );
    }
}

#[test]
fn what_is_handed_over_spares_the_elimination() {
    for given in ["P", "message", "sent", "error_locations"] {
        says(
            &format!("{GARBLED}; part = [{{ given = '{given}', ask = ['Q', 'E'] }}]"),
            &["Multiply out"],
            &["matrix"],
        );
    }
    let parts = "part = [{ ask = 'system' }, { given = 'P', ask = 'E' }]";
    says(&format!("{GARBLED}; {parts}"), &["needs a root at $x = 1$"], &["matrix"]);
    says(
        &format!("{GARBLED}; part = [{{ ask = 'E' }}, {{ given = 'P', ask = 'message' }}]"),
        &["matrix"],
        &[],
    );
}

#[test]
fn a_basis_polynomial_is_derived_only_if_it_is_needed_and_only_once() {
    let points = "kind = 'interpolation'; field = 7; points = [[1, 3], [2, 0], [4, 2]]";
    says(&format!("{points}; part = [{{ ask = 'P' }}]"), &[r"\Delta_4"], &[r"\Delta_2"]);
    says(points, &[r"\Delta_2(x)"], &[]);
    let page = says(
        "kind = 'detection'; field = 7; k = 1; message = [1, 0, 4]; corrupt = [[1, 2]]",
        &["As before"],
        &[],
    );
    assert_eq!(page.matches("the denominator is").count(), 3);
}

#[test]
fn a_method_is_explained_once_in_a_document() {
    let spec = toml("kind = 'interpolation'; field = 7; points = [[1, 3], [2, 1]]");
    let page = Folder::with(&[("a.toml", &spec), ("b.toml", &spec)]).run(&["solve", "."]).ok();
    assert_eq!(page.matches("Its numerator supplies the zeros").count(), 1);
    assert_eq!(page.matches("the denominator is").count(), 4);
}

#[test]
fn so_is_the_method_of_each_kind() {
    for (spec, explanations) in [
        (GARBLED, &["is to have a root", "both sides vanish"][..]),
        ("kind = 'inverse'; modulus = 50; a = 19", &["dividing each remainder", "two above"]),
        ("kind = 'detection'; field = 7; n = 2; received = [3, 5, 1]", &["would move"]),
        (
            "kind = 'access'; groups = { a = 2, b = 3 }; opens = [{ a = 2 }, { a = 1, b = 2 }]",
            &["never hurt", "equally possible", "cancel $t$", "its way up", "near misses"],
        ),
    ] {
        let spec = toml(spec);
        let page = Folder::with(&[("a.toml", &spec), ("b.toml", &spec)]).run(&["solve", "."]).ok();
        for words in explanations {
            assert_eq!(page.matches(words).count(), 1, "`{words}` in:\n{page}");
        }
    }
}

#[test]
fn weights_are_found_by_subtracting() {
    let council =
        "kind = 'access'; groups = { big = 5, small = 10 }; opens = [{ big = 5, small = 4 }]";
    says(
        council,
        &[r"Subtracting (3) from (1) gives $w_1 \ge 6w_2 + 1$", "t = 39"],
        &["copies", "search"],
    );
}

#[test]
fn the_polynomial_can_have_another_letter() {
    let spec = format!("{GARBLED}; notation = {{ polynomial = 'e', unknowns = 'letters' }}");
    let page = solve(&spec.replace("; ", "\n"), &[]).ok();
    let text = page.split("\n[picture-1]:").next().unwrap();
    assert!(
        text.contains("$e(x) = 3x^2 + 9x + 3$") && text.contains("![The points of e(x)"),
        "{text}"
    );
    assert!(text.contains("E(x) = x + f") && !text.contains('P'), "{text}");
    assert!(
        solve(&toml(&spec), &["--format", "json"]).json()["problems"][0]["answers"]["P"].is_array()
    );
    for (letter, why) in
        [("Q", "decoding uses `Q`"), ("x", "for something else"), ("fg", "one Latin letter")]
    {
        assert!(
            solve(&toml(&format!("{GARBLED}; notation.polynomial = '{letter}'")), &[])
                .refused()
                .contains(why)
        );
    }
}

#[test]
fn a_formula_is_stated_in_a_sentence() {
    let formulas = "kind = 'text'; formulas = { deg_E = 'k', spare_packets = '2k' }";
    says(
        formulas,
        &["The formula for the degree of $E$ is $k$.", "for spare packets is $2k$."],
        &[],
    );
    says(
        &format!("{formulas}; part = [{{ ask = 'deg_E', answer = 'It is $k$.' }}]"),
        &["**Answer.** It is $k$."],
        &[],
    );
}

#[test]
fn a_small_negative_is_inverted_without_its_sign() {
    says(
        "kind = 'inverse'; modulus = 100; a = -7",
        &[r"\gcd(100, 7)", r"(-7)^{-1} \equiv -43 \equiv 57", "The inverse is 57."],
        &["93"],
    );
    says("kind = 'inverse'; modulus = 100; a = -6", &["divides both 6 and 100"], &["94"]);
    says("kind = 'inverse'; modulus = 100; a = -93", &[r"-93 \equiv 7"], &["opposite"]);
}

#[test]
fn the_roots_of_a_locator_are_worked_out() {
    says(GARBLED, &[r"which is $-10 \equiv 1$"], &[]);
    says(
        "field = 13; n = 2; k = 2; received = [1, 9, 5, 7, 0, 11]; part = [{ given = 'E', ask = ['P', 'Q'] }]",
        &[r"E(x) \equiv (x - 1)(x - 4)", "Find $P(x)$ and $Q(x)$."],
        &[],
    );
}

#[test]
fn an_inspection_that_fails_shows_why() {
    says(
        "field = 7; n = 2; k = 1; received = [1, 2, 5, 5]; part = [{ method = 'inspection' }]",
        &["No subset works", "cannot be decoded"],
        &["matrix"],
    );
}

#[test]
fn a_correction_names_its_packet() {
    let spec = format!("{GARBLED}; part = [{{ ask = 'corrected' }}]");
    says(&spec, &["the packet at $x = 1$ should have been $4$"], &[]);
}

#[test]
fn a_misled_receiver_is_put_right_once_for_each_answer() {
    let page = says(
        "field = 7; k = 1; message = [2, 1]; corrupt = [[1, 3], [2, 4]]",
        &["misled: the packets at $x = 1$ and $x = 2$ were changed.", "misled: the message sent"],
        &["what left the sender"],
    );
    assert_eq!(page.matches("message sent was").count(), 1);
}

#[test]
fn a_holder_is_never_taken_for_an_element() {
    let spec = "kind = 'secret-sharing'; field = 'GF(2^3)'; threshold = 2; \
        holders = { a = 1, TA1 = 3, c = 2 }; shares = [['a', 3], ['TA1', 5]]";
    says(spec, &["a and TA1"], &["c and"]);
}

#[test]
fn a_number_times_a_fraction_is_no_mixed_number() {
    says(
        "kind = 'text'; statement = 'How many?'; formulas = { size = '3*(1/2)*n' }",
        &[r"3 \cdot \frac{1}{2}"],
        &[],
    );
}

#[test]
fn parts_past_z_have_two_letters() {
    let formulas: String = (1..=28).map(|i| format!("; f{i} = 'n + {i}'")).collect();
    says(
        &format!("kind = 'text'; statement = 'Count.'; [formulas]{formulas}"),
        &["(z)", "(aa)", "(ab)"],
        &["({)"],
    );
}

#[test]
fn a_message_with_spaces_can_be_damaged_at_random() {
    says(
        "field = 11; k = 1; alphabet = 'ABCDEFGHIJK'; message = 'BAD CAB'; [random]",
        &["BADCAB"],
        &[],
    );
}

#[test]
fn a_polynomial_with_no_rational_root_has_no_factor_that_remains() {
    let spec =
        "kind = 'polynomial'; field = 'reals'; polynomial = 'x^4 + 1'; part = [{ ask = 'roots' }]";
    says(spec, &["no real root at all"], &["that remains"]);
}

#[test]
fn both_of_euclids_algorithms_are_explained_in_one_set() {
    let gcd = "kind = 'division'\nfield = 7\ndividend = 'x^3 + 6'\ndivisor = 'x^2 + 6'\npart = [{ ask = 'gcd' }]";
    let folder =
        Folder::with(&[("a.toml", "kind = 'inverse'\nmodulus = 39\na = 16"), ("b.toml", gcd)]);
    let alone = folder.run(&["solve", "b.toml"]).ok();
    let reason = alone.lines().find(|line| line.contains("So divide the last divisor")).unwrap();
    assert!(folder.run(&["solve", "."]).ok().contains(reason), "{reason}");
}
