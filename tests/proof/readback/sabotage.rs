//! The read-back must be able to fail. Each of these edits makes a template print a false line.

use super::reader::Tally;
use crate::arithmetic::Field;
use crate::cases::{self, Batch};
use crate::parts::with_random_parts;
use crate::support::{shipped, thinning};

/// The template, the text to change, what to put there, and the fault that must then be found.
const EDITS: &[[&str; 4]] = &[
    [
        "shared/inverse.md",
        "~ inverse.trial.product ~",
        r#"~ "1 + " ~ inverse.trial.product ~"#,
        "false `=`",
    ],
    ["shared/evaluate.md", r"\equiv << e.value >>", "= << e.value >>", "false `=`"],
    ["shared/evaluate.md", r"\equiv << e.value >>", r"\equiv << e.value + 1 >>", r"false `\equiv`"],
    ["shared/basis.md", r#"script) ~ "(x)" %>"#, r#"script) ~ "(x + 1)" %>"#, "false"],
    ["shared/eliminate.md", "[1, [op.factor] | negated | first]", "[1, op.factor]", "false `=`"],
    ["shared/eliminate.md", "rows={record.end}", "rows={record.start}", "false matrix"],
    ["shared/equations.md", "[e.y, locator]", "[e.y + 1, locator]", r"false `\equiv`"],
    [
        "shared/back-substitute.md",
        "(row.coefficients | signed | negated)",
        "row.coefficients",
        r"false `\equiv`",
    ],
    ["shared/family.md", "in_x(sign=step.sign)", "in_x(sign=-step.sign)", r"false `\equiv`"],
    ["shared/divide.md", "written.quotient | poly", "written.dividend | poly", "false `=`"],
    ["shared/evaluate.md", "else row.expected %>", "else row.value + 1 %>", "false cell"],
    ["shared/inverse.md", ">> | $<< row.t >>$", ">> | $<< row.t + 1 >>$", "Euclid's table"],
    [
        "shared/facts.md",
        r#""the message is " ~ (<word values={value}"#,
        r#""the message is " ~ (<word values={value | reverse}"#,
        "false answer",
    ],
    [
        "shared/long-division.md",
        "<< tableau >>",
        r#"<< tableau | replace(from="& \\\\ \\hline", to="& {}+1 \\\\ \\hline") >>"#,
        "false product",
    ],
    ["counterexample/distance.md", "reach >> < <<", r"reach >> \ge <<", r"false `\ge`"],
    ["shared/degrees.md", "The error locator", r"$y = \sqrt{2}$. The locator", "cannot read"],
    ["shared/degrees.md", "The error locator", "$y = 2$. The locator", "stands for nothing"],
    ["shared/degrees.md", "The error locator", "$1x + 2 = x + 2$. The locator", "noise"],
    ["shared/degrees.md", "The error locator", r"$3 \equiv 3$. The locator", "changes nothing"],
    ["shared/degrees.md", "The error locator", "With 1 errors, the locator", "noise"],
];

#[test]
fn a_false_line_in_a_template_is_caught() {
    let mut cases = cases::draw("errors", 12, &[7, 11, 101].map(Field::Prime), 5);
    cases.extend(with_random_parts(cases::draw("erasures", 3, &[Field::Prime(11)], 3)));
    cases.extend(cases::draw("errors", 6, &[Field::Prime(10007)], 3));
    cases.extend(cases::draw("counterexample", 10, &[Field::Prime(7)], 3));
    let batch = Batch::new(cases);
    let problems = batch.json(&[]);
    assert_eq!(super::faults(&batch, &problems, &[], &mut Tally::new()), []);
    for (index, [file, from, to, expected]) in EDITS.iter().enumerate().step_by(thinning()) {
        let template = std::fs::read_to_string(shipped(&format!("templates/{file}"))).unwrap();
        assert!(template.contains(from), "{file} no longer has `{from}`");
        let folder = format!("edit-{index}");
        batch.folder.write(&format!("{folder}/{file}"), template.replace(from, to));
        let faults = super::faults(&batch, &problems, &["--templates", &folder], &mut Tally::new());
        let is_caught = faults.iter().any(|(_, fault)| fault.contains(expected));
        assert!(is_caught, "`{to}` in {file} gave only {faults:?}");
    }
}
