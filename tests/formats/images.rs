//! An author's images and pasted TeX, in the formats and in `verify`.

use base64::prelude::{BASE64_STANDARD, Engine};

use crate::support::{Folder, Run};
use crate::{statement_as, with_statement};

/// One black pixel.
const PNG: &str =
    "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAAAAAA6fptVAAAACklEQVR4nGNgAAAAAgABSK+kcQAAAABJRU5ErkJggg==";

fn folder(statement: &str) -> Folder {
    let folder = Folder::with(&[
        ("week/case.toml", &with_statement(statement)),
        ("week/only.svg", "<svg/>"),
        ("week/a dot.svg", "<svg/>"),
    ]);
    folder.write("week/a dot.png", BASE64_STANDARD.decode(PNG).unwrap());
    folder
}

fn verify(statement: &str) -> Run {
    folder(statement).run(&["verify", "week/case.toml"])
}

#[test]
fn latex_names_an_image_or_takes_a_copy_along() {
    for file in ["a%20dot.png", "a%20dot.svg"] {
        let folder = folder(&format!("![A dot]({file})"));
        let tex = folder.run(&["solve", "week/case.toml", "--format", "latex"]).ok();
        assert!(tex.contains(r"\swimage{week/a dot.png}{A dot}"), "{tex}");
        folder.run(&["solve", "week/case.toml", "-o", "out.tex"]).ok();
        let tex = folder.read("out.tex");
        let name = tex.rsplit(r"\swimage{").next().unwrap().split('}').next().unwrap();
        assert_eq!(std::fs::read(folder.path(name)).unwrap(), BASE64_STANDARD.decode(PNG).unwrap());
    }
}

#[test]
#[ignore = "needs pdflatex and pdfimages"]
fn a_pdf_holds_the_image() {
    let folder = folder("![A dot](a%20dot.png) and ![a drawing](only.svg)");
    folder.run(&["solve", "week/case.toml", "-o", "out.pdf"]).ok();
    assert_eq!(
        crate::page::poppler(&folder, &["pdfimages", "-list", "out.pdf"]).matches(" gray ").count(),
        1
    );
    assert!(
        crate::page::poppler(&folder, &["pdftotext", "out.pdf", "-"])
            .contains("only.svg: a drawing")
    );
}

#[test]
fn a_missing_image_is_an_error_at_its_line() {
    let statement = "Look.\n![A dot](lost.png)";
    let (solved, verified) = (
        folder(statement).run(&["solve", "week/case.toml", "--format", "latex"]),
        verify(statement),
    );
    assert_eq!((solved.status, verified.status), (Some(2), Some(1)));
    for run in [solved, verified] {
        assert!((run.stdout + &run.stderr).contains("case.toml:7:1"));
    }
}

#[test]
fn verify_warns_of_what_would_not_print() {
    let warnings = |statement| {
        let run = verify(statement);
        assert_eq!(run.status, Some(0), "{run:?}");
        run.stdout + &run.stderr
    };
    assert!(warnings("![A drawing](only.svg)").contains("LaTeX cannot include this kind of image"));
    assert!(warnings(r"Send \alpha packets.").contains(r"`\alpha` is outside maths"));
    let sound =
        warnings(r"Send $\alpha$ \emph{good} packets, not `\beta`, at 5\%. ![A dot](a%20dot.png)");
    assert!(!sound.contains("outside maths") && !sound.contains("cannot include"), "{sound}");
}

#[test]
fn pasted_styles_and_lists_work_in_every_format() {
    let pasted = "\\emph{Show} \\textbf{all}:\n\\begin{enumerate}\n  \\item $P$;\n  \\item more.\n\\end{enumerate}";
    assert_eq!(statement_as(&[], pasted), "*Show* **all**:\n\n1.  $P$;\n2.  more.");
    let tex = statement_as(&["--format", "latex"], pasted);
    assert!(
        tex.starts_with(r"\emph{Show} \swstrong{all}:") && tex.contains(r"\item[2.] more."),
        "{tex}"
    );
    let html = statement_as(&["--format", "html"], pasted);
    assert!(
        html.contains("<em>Show</em> <strong>all</strong>") && html.contains("<li>more.</li>"),
        "{html}"
    );
}

#[test]
fn commonmark_has_plain_dollars_and_its_pictures_as_files() {
    let folder = Folder::new();
    let spec = crate::support::shipped(crate::GARBLED_WORD);
    folder.run(&["solve", &spec, "--style", "commonmark", "-o", "a.md"]).ok();
    let text = folder.read("a.md");
    assert!(
        text.contains("](a-picture-1.svg)") && text.contains("\n$$\n") && !text.contains("data:")
    );
    assert!(folder.read("a-picture-1.svg").starts_with("<svg"));
    assert!(!text.contains("\\hline\n&"), "pandoc cannot read a row that starts with `&`");
}

#[test]
fn a_formula_that_names_a_file_is_never_typeset() {
    for formula in [
        r"\input{a}",
        r"\begin{input}{a}\end{input}",
        r"\csname a\endcsname",
        r"\^^69nput a",
        r"\pdffiledump length 9 {a}",
    ] {
        let run =
            folder(&format!("${formula}$")).run(&["solve", "week/case.toml", "-o", "out.pdf"]);
        assert!(run.refused().contains("could reach a file"), "{formula}");
    }
}
