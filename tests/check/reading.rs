//! Mathematics as students type it.

use crate::marker::{GARBLED, expect, expect_of, mark};

#[test]
fn polynomials_in_any_notation() {
    expect(
        GARBLED,
        &["P"],
        r#"
        3 + 9x + 3x^2 => correct
        3x²+9x+3. => correct
        ３ｘ＾２＋９ｘ＋３ => correct
        3𝑥² – 2𝑥 — 8 => correct
        3х^2 + 9х + 3 => correct
        3·x·x + 9×x + 3 => correct
        3x**2 + 9*x + 3 => correct
        3x^(2) + 9x^1 + 3x^0 => correct
        3x^2 + -2x - -3 => correct
        -8x^2 + 9x + 3.0 => correct
        3(x-2)(x-6) => correct
        3[x-2]{x+5} => correct
        (x^2 + 3x + 1)/4 => correct
        ¼x² + 9x + 4⁻¹ => correct
        \frac{1}{4}x^{2} + 9x + \frac14 => correct
        3(x-2)(x-3)/(0-2)(0-3) + 2x(x-2)/((3)(1)) => correct
        \(3x^2+9x+3\) => correct
        $$\boxed{P(x) \equiv 3x^2 + 9\,x + 3 \pmod{11}}$$ => correct
        \left(3x^2 + 9x + 3\right) \bmod 11 => correct
        3x^2 + 9x + 3 \text{ (mod 11)} => correct
        3x^2 + 9x + 3 mod11 => correct
        3x^2 + 9x + 3, MODULO 11 => correct
        3x^2 + 9x + 3 [mod p] => correct
        (3x^2 + 9x + 3) % 11 => correct
        3x^2 + 9x + 3 in GF(11) => correct
        3x^2 + 9x + 3 (over \mathbb{F}_{11}) => correct
        3x^2 + 9x + 3 in Z/11Z => correct
        P(x) ≡₁₁ 3x^2 + 9x + 3 => correct
        y = 14x^2 + 9x + 3 ≡ 3x^2 + 9x + 3 => correct
        3x^2 + 9x + 3 = P(x) => correct
        P(x) = Q(x)/E(x) = (3x^3+6x^2+5x+8)/(x+10) = 3x^2+9x+3 => correct
        3Δ_0(x) + 4Δ_1(x) = 3x^2 + 9x + 3 => correct
        =3*x^2+9*x+3 => correct
        '-8x^2+9x+3 => correct
        The answer is 3x^2 + 9x + 3 => correct
        3x^2 + 9x ⏎ + 3 => correct
        3x^2 + 9x + 3 + 11x^5 + 110000000000000000000000000000000000000000000 => correct
    "#,
    );
}

#[test]
fn a_polynomial_is_its_coefficients_and_must_be_worked_out() {
    expect(
        GARBLED,
        &["P"],
        r"
        3x^2 + 9x^11 + 3 => incorrect => degree 11
        3x^2 + 9x + 4 => incorrect => Your P gives 4 at x = 0, but that intact packet is 3.
        (3x^3 + 6x^2 + 5x + 8)/(x + 10) => incorrect => not been carried out
        \frac{3x^3 + 6x^2 + 5x + 8}{x - 1} => incorrect => not been carried out
        (3x^3 + 6x^2 + 5x + 8)(x - 1)^-1 => incorrect => not been carried out
        Q(x)/E(x) => incorrect => not been carried out
        does not exist => incorrect
    ",
    );
}

#[test]
fn what_is_in_doubt_is_unreadable() {
    expect(
        GARBLED,
        &["P"],
        r"
        3x2 + 9x + 3 => unreadable => with ^
        3x^2 9x + 3 => unreadable
        3x^2 + 9x + => unreadable => missing
        3x^2 + + 9x + 3 => unreadable
        3(x^2 + 3x + 1 => unreadable => never closed
        3(x^2 + 3x + 1] => unreadable
        3x^2 + 9x + 3) => unreadable
        3t^2 + 9t + 3 => unreadable => polynomial in x
        [3, 9, 3] => unreadable => polynomial in x
        3x^2 + 9x + 3 (mod 7) => unreadable => mod 11, not mod 7
        3x^2 + 9x + 3 = 3x^2 + 9x + 4 => unreadable => not equal
        3x^2 + 9x + 3 or 3x^2 + 9x + 4 => unreadable
        3x^2 + 9x + 3 since P(0) = 3 => correct
        0.25x^2 + 9x + 3 => unreadable => decimal
        3x^2 + 9x + 1/2(6) => unreadable => not clear
        x/0 => unreadable => divides by zero
        x/(5 + 6) => unreadable => divides by zero
        0^-1 => unreadable => divides by zero
        2^x => unreadable
        ≤ 3x => unreadable => bound
        I don't know => unreadable
        ? => unreadable
        #NAME? => unreadable => spreadsheet
        #DIV/0! => unreadable => spreadsheet
        3-Jan => unreadable => date
        1/3/2024 => unreadable => date
        2024-01-03 00:00:00 => unreadable => date
        1.23457E+18 => unreadable => rounded
    ",
    );
}

#[test]
fn a_statement_is_about_its_subject() {
    expect(
        GARBLED,
        &["P"],
        r"
        Dividing Q(x) by E(x) gives 3x^2+9x+3 with no remainder. => correct
        Q(x) = 3x^3+6x^2+5x+8, E(x) = x+10, so P(x) = 3x^2+9x+3 => correct
        P(x) = ax^2+bx+c where a = 3, b = 9 and c = 3 => correct
        ~~3x^2+9x+4~~ <b>3x<sup>2</sup>&nbsp;+ 9x + 3</b> in GF(11)[x] => correct
        3x^2+9x+3, p = 11 => correct
        The second packet is wrong, so P(x) = 3x^2+9x+4 => incorrect
        2P(x) = 3x^2+9x+3 => unreadable => None of this says
        P'(x) = 3x^2+9x+3 => unreadable
        The error locator is 3x^2+9x+3 => unreadable
        For E we get 3x^2+9x+3 => unreadable
        P(x) != 3x^2+9x+3 => unreadable => denies
        P(x) = 3x^2+9x+3. Then multiply by 2. => unreadable
        (x+10)(3x^2+9x+3) = 3x^3+6x^2+5x+8 => unreadable => working with no plain answer
        3x^2+9x+7 (2) => unreadable => could mean
        - 8x^2+9x+3 => unreadable => could mean
    ",
    );
    expect(
        GARBLED,
        &["E", "error_locations"],
        r"
        E(x) = x + b_0, b_0 = 10 | E(1) = 0 => correct correct
        b_0 = 10 | Packets 0, 2, 3 and 4 agree, so the error is at x = 1 => correct correct
        x+10 (x-1) | 1 error, at the 2nd packet => correct correct
        E(x) = x - e, e = 2 | the third packet => incorrect incorrect
        x - 1 = 0 | all but the second packet => unreadable unreadable
        E(x) = x + b_0 | x = 1 or x = 2 => unreadable unreadable
    ",
    );
}

#[test]
fn limits_hold_from_both_sides() {
    let nested = |depth: usize| format!("{}3x^2+9x+3{}", "(".repeat(depth), ")".repeat(depth));
    let padded = |length: usize| format!("3x^2+9x+{}3", " ".repeat(length - 9));
    let cases = [
        (nested(49), "correct"),
        (nested(51), "unreadable"),
        (nested(20_000), "unreadable"),
        ("-".repeat(40_000) + "x", "unreadable"),
        ("x".to_owned() + &"/2".repeat(20_000), "unreadable"),
        ("2^".repeat(20_000) + "2", "unreadable"),
        (padded(50_000), "correct"),
        (padded(50_001), "unreadable"),
        ("x^100000".into(), "incorrect"),
        ("x^100001".into(), "unreadable"),
        ("(x+1)^50".into(), "incorrect"),
        ("(x^2+x+2)^49999".into(), "unreadable"),
        ("9^9^9^9".into(), "unreadable"),
    ];
    let cases: Vec<String> = cases.iter().map(|(text, want)| format!("{text} => {want}")).collect();
    expect(GARBLED, &["P"], &cases.join("\n"));
}

#[test]
fn the_reading_is_echoed_and_a_caret_counts_characters() {
    let rows = ["3(x−2)(x−6)", "x² − − +"].map(|text| vec![text.to_owned()]);
    let marked = mark(GARBLED, &["P"], &rows);
    assert_eq!(marked[0][0]["read_as"], "3x^2 + 9x + 3");
    assert_eq!(marked[1][0]["caret"], serde_json::json!([7, 8]));
}

#[test]
fn the_expanded_form_is_enforced_where_asked() {
    let spec = format!("{GARBLED}part = [{{ ask = 'P', form = 'expanded' }}]");
    expect_of(
        &spec,
        &["P"],
        r"
        3x^2 - 2x + 1/4 => correct
        (3x^2 + 9x + 3) mod 11 => correct
        3(x-2)(x-6) = 3x^2 + 9x + 3 => correct
        3(x-2)(x-6) => incorrect => multiplied out
        3(x^2 + 3x + 1) => incorrect => multiplied out
        (3x + 9)x + 3 => incorrect => multiplied out
    ",
    );
}

#[test]
fn lists_and_words() {
    expect(
        GARBLED,
        &["message"],
        r#"
        3,4,0 => correct
        3 4 0 => correct
        3 -7 11 => correct
        [3; 4; 0] => correct
        \{3, 4, 0\} => correct
        ⟨3, 4, 0⟩ (mod 11) => correct
        <3, 4, 0> => correct
        3, 4, and 0 => correct
        3，4，0 => correct
        \begin{pmatrix} 3 \\ 4 \\ 0 \end{pmatrix} => correct
        m = (3, 1/3, 11) => correct
        m = (3, 3 + 9 + 3, 0) => incorrect => not been worked out
        m = 3, 4, 0 => correct
        (m_0, m_1, m_2) = (3, 4, 0) => correct
        m₂ = 0, m₀ = 3, m₁ = 4 => correct
        m1 = 3; m2 = 4; m3 = 0 => correct
        P(1) = 15 ≡ 4, P(0) = 3, P(2) = 0 => correct
        (0, 3), (1, 4), (2, 0) => correct
        (2,0) (1,4) (0,3) => correct
        0: 3, 1: 4, 2: 0 => correct
        “Dea” => correct
        D-E-A => unreadable
        D, E, A => correct
        \text{DEA} => correct
        3 = D, 4 = E, 0 = A => correct
        (3, 4, 0) → DEA => correct
        3, 4, 0 = DEA => correct
        DEA (3, 4, 0) => correct
        (3, 4, 0), which spells DEA => correct
        The message is DEA. => correct
        AED => incorrect:reversed
        DEAC => incorrect => 3 values, not 4
        DEB => incorrect => at x = 2
        P(1) = 3, P(2) = 4, P(3) = 0 => incorrect => x values
        (3, 4, 0) = DEB => unreadable
        DEZ => unreadable => not in the alphabet
        3,,0 => unreadable
        340 => unreadable => commas
        3-4-0 => unreadable
        3.4.0 => unreadable
        m_0 = 3, 4, m_2 = 0 => unreadable => label
    "#,
    );
}

#[test]
fn ascii_words_keep_their_case_and_spaces() {
    let spec = "kind = 'erasures'\nfield = 127\nalphabet = 'ascii'\nmessage = 'Hi 5'\nlost = [0]";
    expect(
        spec,
        &["message"],
        r#"
        Hi 5 => correct
        "Hi 5" => correct
        72, 105, 32, 53 => correct
        hi 5 => incorrect
    "#,
    );
}

#[test]
fn coefficients_may_be_labelled_by_their_powers() {
    let spec = "field = 7\nk = 1\nmessage = [1, 2, 3]\nlost = [0]\nkind = 'erasures'\nencoding = 'coefficients-high-first'";
    expect(
        spec,
        &["message"],
        r"
        a_2 = 1, a_1 = 2, a_0 = 3 => correct
        a_0 = 3, a_1 = 2, a_2 = 1 => correct
        m_1 = 1, m_2 = 2, m_3 = 3 => correct
        3, 2, 1 => incorrect:reversed
        3, 6, 4 => incorrect:values-as-message
    ",
    );
}

#[test]
fn places() {
    expect(
        GARBLED,
        &["error_locations"],
        r"
        {1} => correct
        at x = 12 => correct
        e_1 = 1 => correct
        x = -10 (mod 11) => correct
        none => incorrect => do not name
        ∅ => incorrect
        x = 1 and x = 3 => incorrect => agrees with P
        10 => incorrect:locator-sign
        7 => incorrect => no packet at x = 7
        1 error => unreadable
        (1, 7) => unreadable => one packet
        the second one => correct
    ",
    );
}

#[test]
fn numbers_counts_and_yes_or_no() {
    expect(
        GARBLED,
        &["deg_Q"],
        r"
        at most 3 => correct
        deg(Q) \le n + k - 1 = 3 => correct
        three => correct
        14 => incorrect
        7/2 => incorrect => whole number
        at least 3 => unreadable
        < 4 => unreadable
        n + k - 1 => unreadable => number itself
    ",
    );
    expect(
        "kind = 'interpolation'\nfield = 11\npoints = [[0, 1]]\ndegree = 5",
        &["count"],
        r"
        11^5 => correct
        11⁵ = 161,051 polynomials => correct
        11 × 11^{6 - 2} => correct
        0 => incorrect
        none => incorrect
        infinitely many => incorrect => finite
        11^99999999 => unreadable
    ",
    );
    expect(
        GARBLED,
        &["decodable"],
        r"
        Yes. => correct
        TRUE => correct
        y => correct
        \text{yes} => correct
        Yes, since only one packet is wrong => correct
        No => incorrect
        no idea => unreadable
        yes/no => unreadable
        yes, or no => unreadable
    ",
    );
}

#[test]
fn systems() {
    let rest = "8a+4b+2c+d = 0; 5a+9b+3c+d = 6+2e; 9a+5b+4c+d = 7+10e";
    expect(
        GARBLED,
        &["system"],
        &format!(
            r"
        {rest}; 2d = 6e; 7(1+e) = a+b+c+d => correct
        x=0: d ≡ 3e (mod 11) ⏎ x=1: Q(1) = a+b+c+d = 7(1+e) = 7+7e ⏎ {rest} => correct
        a0=3b0, a3+a2+a1+a0=7+7b0, 8a3+4a2+2a1+a0=0, 27a3+9a2+3a1+a0=2(3+b0), 64a3+16a2+4a1+a0=10(4+b0) => correct
        \begin{{aligned}} d &\equiv 3e \\ a+b+c+d &= 7+7e \\ {rest} \end{{aligned}} => correct
        0 0 0 1 8|0; 1 1 1 1 4|7; 8 4 2 1 0|0; 5 9 3 1 -2|6; 9 5 4 1 1|7 => correct
        a+b+c+d+4e = 7; b+7c+10d+8e = 3; c+4e = 1; d+7e = 1; e = 10 => correct
        a+b+c+d+4e = 7; b+7c+10d+8e = 3; c+4e = 1; d+7e = 1; e = 9 => incorrect
        d = 3e; a+b+c+d = 7+6e; {rest} => incorrect => 2, a_3 + a_2 + a_1 + a_0 + 5b_0 = 7, is not right for the packet at x = 1
        d = 3e; {rest} => incorrect => x = 1 is missing
        d = -3e; a+b+c+d = 7-7e; 8a+4b+2c+d = 0; 5a+9b+3c+d = 6-2e; 9a+5b+4c+d = 7-10e => incorrect:locator-sign
        0 = 0 => incorrect
        d = 3e; a+b+c+d; {rest} => unreadable => not an equation
        d = 3z; {rest} => unreadable => unknowns are
        de = 3; {rest} => unreadable => multiplies unknowns
    "
        ),
    );
}

#[test]
fn formulas() {
    let spec = "kind = 'text'\nformulas = { size = 'n + 2k', most = 'floor((m - n)/2)', ways = 'binom(n + 2k, k) p^(d + 1)' }";
    expect(
        spec,
        &["size"],
        r"
        2(k + n) - n => correct
        N + 2K packets => correct
        m = n + 2k => correct
        at least $n + 2 \cdot k$ => correct
        (n^2 - 4k^2)/(n - 2k) => correct
        n + k => incorrect
        n + 2e => incorrect
        n + 2k + 1/1000000 => incorrect
        n + k2 => unreadable
        dunno => unreadable
        n/(k - k) => unreadable => zero
    ",
    );
    expect(
        spec,
        &["most"],
        r"
        \left\lfloor \frac{m-n}{2} \right\rfloor => correct
        ⌈(m - n - 1)/2⌉ => correct
        (m - n)/2 => incorrect
    ",
    );
    expect(
        spec,
        &["ways"],
        r"
        p pᵈ C(n + 2k, n + k) => correct
        p^{d+1} (n + 2k)!/(k!(n + k)!) => correct
        \binom{n + 2k}{k} p^d => incorrect
    ",
    );
}

#[test]
fn schemes() {
    let spec = "kind = 'access'\ngroups = { country = 193, chair = 1 }\nopens = [{ country = 193 }, { country = 55, chair = 1 }]";
    expect(
        spec,
        &["scheme"],
        r"
        Chair: 138, countries: 1, degree = 192 => correct
        1 share for each country, 138 shares to the chair, threshold 193 => correct
        degree 192; country 1; chair 139 => incorrect => must not be able
        degree 192; country 1 => incorrect
        country 1; chair 138 => unreadable => degree is missing
        degree 192; country 1; king 138 => unreadable
        degree 192; country -1; chair 138 => unreadable
    ",
    );
}

#[test]
fn what_is_struck_out_corrected_or_left_open_is_not_an_answer() {
    expect(
        GARBLED,
        &["P"],
        r#"
        <span style="text-decoration: line-through;">3x^2+9x+3</span> => unreadable
        <span style="text-decoration: line-through;"><span>3x^2</span>+1</span> 3x^2+9x+3 => correct
        <!-- 3x^2+9x+3 --> => unreadable
        P(x) = 3x^2+9x+3. Sorry, the constant term is 4. => unreadable
        P(x) = 3x^2+9x+3 mod x => unreadable
        P(x) = (3x^2+9x+3)' => unreadable
        '3(x-2)(x-6)' => correct
    "#,
    );
    expect(
        GARBLED,
        &["message"],
        "3, 4, 0, ... => unreadable\n3, 4, 0 and so on => unreadable\n1: 3, 2: 4, 3: 0 => correct\nv = 9, 3, 4, 0 => unreadable\nP(0..2) = 3, 4, 0 => unreadable",
    );
}

#[test]
fn a_note_or_a_step_is_not_marked_in_place_of_the_answer() {
    expect(
        GARBLED,
        &["P"],
        r"
        P(x) = 3x^2+9x+3 (x ∈ F_11) => correct
        3x^2+9x+3 [x] => unreadable
        3. Dividing Q by E: 3x^2+9x+3 => unreadable
    ",
    );
    expect(
        "kind = 'interpolation'\nfield = 5\npoints = [[0, 1], [1, 2]]\ndegree = 3",
        &["count"],
        "2 values are free. 25 choices. => unreadable\n25 possible values => correct",
    );
    expect(
        "kind = 'division'\nfield = 7\ndividend = 'x^3 + 2x + 5'\ndivisor = 'x + 1'",
        &["quotient", "remainder"],
        r"
        x^2 - x + 3 + 2/(x + 1) | x^2 - x + 3 - 5/(x + 1) => correct correct
        x^2 + (-x^2 + 2x + 5)/(x + 1) | x^2 - x + 3 + 5/(x + 1) => incorrect incorrect
    ",
    );
}

#[test]
fn an_equation_from_canvas_may_have_entities_in_every_attribute() {
    let spec = "kind = 'text'\nstatement = 'When?'\n[answers]\nwhen = 'k < n'";
    let picture =
        r#"<img title="k &lt; n" alt="LaTeX: k &lt; n" data-equation-content="k &lt; n" />"#;
    expect_of(spec, &["when"], &format!("{picture} => correct"));
}

#[test]
fn an_exclamation_that_is_right_as_a_factorial_is_never_marked_wrong() {
    expect_of(
        "kind = 'text'\nstatement = 'How many?'\n[answers]\nways = 120",
        &["ways"],
        "
        5! => unreadable => 120
        There are 5! ways => unreadable
        120! => correct
        4! => incorrect
        ",
    );
}
