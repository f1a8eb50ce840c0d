//! Arbitrary text never panics, and never loses a student. `SHOWWORK_FUZZ=50` runs fifty times as long.

use crate::marker::{Dice, GARBLED, asking, check, students, table};
use crate::support::{Folder, thinned};

const PIECES: &str = r#"x X 0 1 2 3 11 007 99999999999999999999 1.5 + - * / ^ ** _ ! % = ≡ ≤ >= -> : , , ; . | & ( ) ( ) [ ] { } < >
    ⌊ ⌋ ⌈ ⌉ ² ⁻¹ ⁽ ⁾ ⁺ ₀ ₊ ᵀ ½ − × ３ 𝑥 é ǅ İ 中 😀 $ \ \\ \frac \binom \text{ \left \right \begin{array} \end{ \pmod{11} \{ \} \cdot
    mod GF( Z/ in p P( Q( P(x) Q/E m_ a_0 b_0 a3 a b e n k nk alpha Δ_ floor( max( C( DEA D and is none yes no degree country chair
    threshold at least packets Jan #NAME? " ' ` student case. system [case] # E+12
    so since the not or but if we get which of a one second 2nd twenty hundred secret remainder error wrong != ? ** ~~ <p> </sup> <s> </s> <img
    &lt; &#8722; $$ \[ \quad \boxed{ \tag{ {} (c) • R1 R_2 <- <-> \gets Q(x) E(x) P(1) Δ_1(x) D(x) x^99999 inv( gcd( inverse Try
    choose % true false all \ell ^\prime max{ <!-- --> ..."#;
const SAMPLES: [&str; 16] = [
    "So 2k < n, since (n choose k) >= P(n')",
    "(a) n, and (b) n + k",
    "So the <b>second</b> packet is wrong, since E(1) = 0 (mod 11).",
    "E(x) = x + b_0, b_0 = 10\n- 3\n- 4",
    "R2 <- R2 - 8R1 = (0, -4, -6, -7, -32 | -56) = 0 7 5 4 1 | 10",
    "3x^2 + 9x + 3\nx + 10 ) 3x^3 + 6x^2 + 5x + 8\n3x^3 + 8x^2",
    "| x | 0 | 1 |\n| P(x) | 3 | 15 = 4 |",
    "Q(x) = ax^3 + bx^2 + cx + d; Q(1) = 7E(1) = 7(1 + e)",
    "P(x) = 3(x−2)(x−6) (mod 11)",
    "m_0 = 3, m_1 = 4, m_2 = 0",
    "(0, 3), (1, 4), (2, 0)",
    "d = 3e; a+b+c+d = 7(1+e)",
    "0 0 0 1 8|0; 1 1 1 1 4|7",
    r"\frac{n!}{k!(n-k)!} + \lfloor n/2 \rfloor",
    "degree 192; country 1; chair 138",
    "Δ_{-1}(x) = x(x-1)/2; Δ_0(x) = 1 - x^2",
];

pub fn rounds() -> u64 {
    std::env::var("SHOWWORK_FUZZ").map_or(1, |times| times.parse().unwrap())
}

/// Pieces of mathematics in any order, or a sound answer with some of them spliced in.
fn noise(dice: &mut Dice, pieces: &[&str]) -> String {
    let mut text = if dice.below(2) == 0 { dice.pick(&SAMPLES).to_owned() } else { String::new() };
    for _ in 0..=dice.below(if text.is_empty() { 9 } else { 3 }) {
        let at = text.floor_char_boundary(dice.below(text.len() as u64 + 1) as usize);
        let end = text.ceil_char_boundary((at + dice.pick(&[0, 0, 0, 2, 9])).min(text.len()));
        let stray = char::from_u32(dice.below(0x3000) as u32).unwrap().to_string();
        let piece = if dice.below(30) == 0 { &stray } else { dice.pick(pieces) };
        text.replace_range(
            at..end,
            &format!("{piece}{}", dice.pick(&["", "", " ", "\n"][..3 + usize::from(at % 7 == 0)])),
        );
    }
    text
}

#[test]
fn any_answer_of_any_shape_gets_a_verdict() {
    let problems: [(&str, &[&str]); 10] = [
        (
            GARBLED,
            &[
                "deg_Q",
                "system",
                "Q",
                "E",
                "solution_count",
                "P",
                "error_locations",
                "corrected",
                "message",
                "decodable",
            ],
        ),
        (
            "kind = 'interpolation'\nfield = 5\npoints = [[-1, 3], [0, 1]]\nat = [2, 2]",
            &["deltas", "P", "values"],
        ),
        (
            "kind = 'counterexample'\nfield = 7\nmessage = [2, 1]\npackets = 4\nerrors = 2",
            &["P", "sent", "forged"],
        ),
        (
            "kind = 'secret-sharing'\nfield = 7\npolynomial = '3x + 1'\nholders = 3",
            &["P", "shares", "secret"],
        ),
        (
            "kind = 'erasures'\nfield = 127\nalphabet = 'ascii'\nmessage = 'Hi'\nk = 2\nlost = [0]\nencoding = 'coefficients-high-first'",
            &["deltas", "message"],
        ),
        ("kind = 'linear-system'\nfield = 2\nmatrix = [[1, 1, 0]]\nrhs = [1]", &["solution"]),
        ("kind = 'inverse'\nmodulus = 39\na = 17", &["inverse"]),
        (
            "kind = 'access'\ngroups = { country = 3, chair = 1 }\nopens = [{ country = 3 }, { country = 1, chair = 1 }]",
            &["scheme", "smallest_field"],
        ),
        ("kind = 'text'\nformulas = { f = 'n + 2k' }", &["f"]),
        (
            "kind = 'text'
answers.holds = true
answers.pick = { choices = ['$n$', '$n + k$', 'None'], right = ['a'] }
answers.bound = 'n > 2k'
answers.residue = { formula = 'P(n)', functions = 'P', modulus = 'p' }",
            &["holds", "pick", "bound", "residue"],
        ),
    ];
    let pieces: Vec<&str> = PIECES.split_whitespace().collect();
    for round in 0..rounds() {
        let mut dice = Dice::new(round);
        for (spec, names) in problems {
            let titles = [names, &["working"]].concat();
            let rows: Vec<Vec<String>> = (0..thinned(500))
                .map(|_| titles.iter().map(|_| noise(&mut dice, &pieces)).collect())
                .collect();
            let (spec, table) = (asking(spec, names), table(&titles, &rows));
            let marked = students(check(&spec, "class.csv", &table, &["--format", "json"]));
            assert_eq!(marked.len(), rows.len(), "round {round}: {spec}");
            for answer in marked.iter().flat_map(|student| student["answers"].as_array().unwrap()) {
                let was_read =
                    !["unreadable", "missing"].contains(&answer["verdict"].as_str().unwrap());
                assert!(answer["read_as"].is_string() || !was_read, "{answer}");
            }
            check(&spec, "class.csv", &table, &["--format", dice.pick(&["text", "csv", "html"])])
                .ok();
        }
    }
}

#[test]
fn any_file_in_a_folder_is_some_students_work() {
    let mut pieces: Vec<&str> = PIECES.split_whitespace().collect();
    pieces.extend(
        [
            "\nP = ",
            "\nsystem =\n",
            "\nmessage: ",
            "\n[case]\n",
            "\n[other]\n",
            "\nE(x) ≡ ",
            ", Q = ",
            "\nstudent,P\n",
            "\n\"",
            "\t",
        ]
        .repeat(6),
    );
    for round in 0..rounds() {
        let (mut dice, folder) = (Dice::new(round), Folder::with(&[("case.toml", GARBLED)]));
        for file in 0..400 {
            let mut bytes = (0..dice.below(12))
                .map(|_| noise(&mut dice, &pieces))
                .collect::<Vec<_>>()
                .join("\n")
                .into_bytes();
            if dice.below(10) == 0 {
                bytes.splice(
                    0..0,
                    dice.pick::<&[u8]>(&[b"\xff\xfe", b"PK\x03\x04", b"\xe9"]).iter().copied(),
                );
            }
            folder.write(
                &format!("class/{file}.{}", dice.pick(&["txt", "txt", "csv", "xlsx"])),
                bytes,
            );
        }
        let marked = students(folder.run(&[
            "check",
            "case.toml",
            "class",
            "--format",
            "json",
            "--repeats",
            "all",
        ]));
        let files: std::collections::BTreeSet<&str> =
            marked.iter().map(|student| student["file"].as_str().unwrap()).collect();
        assert_eq!(files.len(), 400, "round {round}");
        folder.run(&["check", "case.toml", "class"]).ok();
    }
}
