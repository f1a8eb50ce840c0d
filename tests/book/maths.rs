//! The TeX that authors type, and what happens when it is wrong.

use crate::fixture::{LINE, article, build, course};

/// TeX, and a piece of the MathML that shows it was understood.
const TYPED: &[(&str, &str)] = &[
    (r"\boxed{x = 1}", r#"<mrow class="boxed">"#),
    (r"\textcolor{red}{x} + \textcolor[HTML]{00AA00}{y}", "--tint:#00AA00"),
    (r"\color{blue!60!black} x", "--tint:#0000FF"),
    (r"\underline{ab}", r#"<mrow class="underline"><mrow><mi>a</mi><mi>b</mi></mrow></mrow>"#),
    (r"\hat x + \vec v + f''", r#"class="prime">″"#),
    (r"\binom{n}{k} \bmod p", r#"linethickness="0""#),
    (r"\operatorname{rank} A + \lcm(a, b)", ">lcm<"),
    (r"\prod_{\substack{i < n \\ i \ne j}}", r#"scriptlevel="1""#),
    (r"\begin{cases} 1 & \text{if $y$ is} \end{cases}", "<mi>y</mi>"),
    (r"a = b \tag{$\star$}", "⋆"),
    (
        r"\begin{align*} a &= b \tag*{end} \\[4pt] c &= d \label{x} \end{align*}",
        "<mtext>end</mtext>",
    ),
    (r"\begin{alignat*}{2} a &= b & c &= d \end{alignat*}", "<mi>d</mi>"),
    (
        r"\begin{array}{cc} 1 & 2 \\ \cline{2-2} 3 & 4 \end{array}",
        r#"<mn>3</mn></mtd><mtd class="rule-above">"#,
    ),
    (
        r"\begin{array}{@{}c@{.}*{2}{c}} 1 & 2 & 3 \\ \hline \end{array}",
        r#"class="rule-below tight-left tight-right""#,
    ),
    (r"\begin{array}{cc} \multicolumn{2}{c}{1} \end{array}", r#"columnspan="2""#),
    (r"\begin{bmatrix*}[r] 1 \\ [0] \end{bmatrix*}", "[</mo><mn>0</mn>"),
    (r"1 + \dots + n", "⋯"),
];

#[test]
fn what_authors_type_becomes_mathml() {
    let source: String = TYPED.iter().map(|(tex, _)| format!("$${tex}$$\n\n")).collect();
    let page = article(&source);
    let displays: Vec<&str> = page.split(r#"<math display="block">"#).skip(1).collect();
    assert_eq!(displays.len(), TYPED.len());
    for (display, (tex, expected)) in displays.iter().zip(TYPED) {
        assert!(display.contains(expected), "{tex}\n{display}");
        assert!(!display.contains(['\\', '$', '\u{e000}']), "{tex}\n{display}");
        assert!(
            !display.contains("<mi>p</mi><mi>t</mi>")
                && !display.contains("<mtr><mtd></mtd></mtr>")
        );
    }
}

#[test]
fn only_a_long_formula_is_cut_for_the_ends_of_lines() {
    assert_eq!(article("$n + 2k = 5$").matches("<math").count(), 1);
    assert!(article("$P(x) = 3x^3 + 6x^2 + 5x + 8 = (x + 1)(x + 2)$").matches("<math").count() > 2);
}

#[test]
fn macros_of_the_book_and_of_a_set_reach_an_embedded_problem() {
    let folder = course(&[
        (
            "book/book.toml",
            "chapters = ['intro.md', '../problems']\nmacros = '\\def\\bold#1{\\boxed{#1}}'",
        ),
        ("book/intro.md", "```problem\n../problems/line.toml\n```"),
        (
            "problems/week.toml",
            "title = 'W'\nproblems = ['line.toml']\nmacros = '\\newcommand{\\F}{\\mathbb{F}}'",
        ),
        ("problems/line.toml", &format!("{LINE}statement = '$\\bold{{\\F}}$'")),
    ]);
    build(&folder).ok();
    for page in ["site/index.html", "site/week.html"].map(|name| folder.read(name)) {
        assert!(page.contains("𝔽") && page.contains(r#"class="boxed""#));
    }
    assert!(folder.read("site/downloads/week-handout.tex").contains(r"\boxed{\mathbb{F}}"));
}

#[test]
fn bad_tex_is_an_error_at_its_line() {
    let spec = format!("{LINE}statement = '''\nFine: $x$.\nNot fine: $1 + \\frca{{1}}{{2}}$.'''");
    let folder = course(&[
        ("problems/line.toml", &spec),
        (
            "book/intro.md",
            "# Top\n\n$$\na = b \\\\\nc = \\boxd{d}\n$$\n\nAnd $x^1^2$, and $\\boxed$.",
        ),
    ]);
    insta::assert_snapshot!(build(&folder).refused());
}

#[test]
fn maths_that_would_exhaust_the_stack_or_memory_is_refused() {
    let columns = format!("{}c{}", "*{200}{".repeat(8), "}".repeat(8));
    for tex in [
        format!("{}x{}", "{".repeat(5000), "}".repeat(5000)),
        format!("{}x", r"\sqrt".repeat(5000)),
        format!(r"\begin{{array}}{{{columns}}} 1 \end{{array}}"),
    ] {
        let error = build(&course(&[("book/intro.md", &format!("$${tex}$$"))])).refused();
        assert!(error.contains("this maths cannot be set"), "{error}");
    }
    let deepest = [
        format!("{}x{}", r"\boxed{".repeat(20), "}".repeat(20)),
        format!("{} x", r"\frac1".repeat(3999)),
        r"\color{red}x".repeat(3999),
        format!("{}x{}", r"\left(".repeat(12), r"\right)".repeat(12)),
    ];
    assert_eq!(article(&format!("$${}$$", deepest.join("$$ $$"))).matches("<math").count(), 4);
}
