//! Moodle XML: a category for each problem, and a cloze question or an essay for each variant.

use base64::Engine as _;
use base64::engine::general_purpose::STANDARD;

use super::gaps::Gap;
use super::item::{Boxes, Item};
use super::prose::Prose;
use super::xml::{Element, element, leaf};
use super::{Pool, Quiz};
use crate::answer::Remark;
use crate::check::Score;
use crate::check::class::quiz::NONE;
use crate::fault::Fault;
use crate::notation::plain::shortened;

/// Moodle compares numbers as floats, and allows a little for rounding.
const MAX_EXACT_DIGITS: usize = 11;
const MAX_TOTAL_WEIGHT: u32 = 5000;
const MAX_NAME: usize = 200;

/// Writes each box as a gap. `diagnose` words the feedback on a known mistake.
pub fn place(
    answers: &mut [Boxes],
    diagnose: impl Fn(&Remark) -> Result<String, Fault>,
) -> Result<(), Fault> {
    for (weight, answer) in weights(answers).into_iter().zip(answers) {
        for row in &mut answer.rows {
            for gap in &mut row.gaps {
                gap.markup =
                    format!("{{{weight}:{}}}", alternatives(gap, &row.options, &diagnose)?);
            }
        }
    }
    Ok(())
}

/// For a box of each answer: the least whole numbers that keep the answers' shares of the marks.
fn weights(answers: &[Boxes]) -> Vec<u32> {
    let all: f64 = answers.iter().map(|own| own.marks).sum();
    let scaled = |total: u32| {
        answers.iter().map(move |own| f64::from(total) * own.marks / all / own.count() as f64)
    };
    let is_exact = |&total: &u32| scaled(total).all(|own| (own - own.round()).abs() < 1e-6);
    let total = (1..MAX_TOTAL_WEIGHT).find(is_exact).unwrap_or(MAX_TOTAL_WEIGHT);
    scaled(total).map(|own| (own.round() as u32).max(1)).collect()
}

fn alternatives(
    gap: &Gap,
    options: &[String],
    diagnose: impl Fn(&Remark) -> Result<String, Fault>,
) -> Result<String, Fault> {
    if !options.is_empty() {
        let marked =
            |own: &String| if *own == gap.right[0] { format!("={own}") } else { own.clone() };
        return Ok(format!("MC:{}", options.iter().map(marked).collect::<Vec<_>>().join("~")));
    }
    let mut entries = gap.right.iter().chain(gap.wrong.iter().map(|(entry, _)| entry));
    let is_text = gap.takes_words || entries.clone().any(|own| own.len() > MAX_EXACT_DIGITS);
    let (kind, tolerance) = if is_text { ("SA", "") } else { ("NM", ":0") };
    let mut all: Vec<String> = gap.right.iter().map(|own| format!("={own}{tolerance}")).collect();
    for (entry, advice) in &gap.wrong {
        all.push(format!("%0%{entry}{tolerance}#{}", in_gap(&diagnose(advice)?)));
    }
    // A box is as wide as its longest alternative, which must not show whether that one is right.
    if gap.takes_words && !entries.any(|own| own == NONE) {
        all.push(format!("%0%{NONE}"));
    }
    Ok(format!("{kind}:{}", all.join("~")))
}

/// Moodle undoes entities here before it shows the text as HTML, so look-alikes stand in for the
/// signs that it cannot escape.
fn in_gap(text: &str) -> String {
    let safe = |c: char| match c {
        '}' | '#' => format!("\\{c}"),
        '~' => "∼".to_owned(),
        '<' => "＜".to_owned(),
        '&' => "＆".to_owned(),
        '\\' => "＼".to_owned(),
        '\n' => " ".to_owned(),
        _ => c.to_string(),
    };
    text.trim().chars().map(safe).collect()
}

pub fn file(quiz: &Quiz) -> String {
    let mut all = Vec::new();
    if !quiz.intro.html.is_empty() {
        all.extend([category(&[&quiz.title]), question("description", &quiz.title, &quiz.intro)]);
    }
    for Pool { name, items, .. } in &quiz.pools {
        all.push(category(&[&quiz.title, name]));
        all.extend(items.iter().map(item));
    }
    element("quiz").holding(all).document()
}

fn category<'a>(path: &[&str]) -> Element<'a> {
    // A slash in a name is doubled, and must not touch one that separates.
    let step = |name: &&str| shortened(name, MAX_NAME).trim_matches(['/', ' ']).replace('/', "//");
    let path = format!("$course$/top/{}", path.iter().map(step).collect::<Vec<_>>().join("/"));
    element("question")
        .with("type", "category")
        .holding([element("category").holding([leaf("text", path)])])
}

fn question<'a>(kind: &str, name: &str, text: &'a Prose) -> Element<'a> {
    let name = element("name").holding([leaf("text", shortened(name, MAX_NAME).into_owned())]);
    element("question").with("type", kind).holding([name, prose("questiontext", text)])
}

fn item(item: &Item) -> Element<'_> {
    let feedback = prose("generalfeedback", &item.solution);
    if !item.answers.is_empty() {
        return question("cloze", &item.name, &item.question).holding([feedback]);
    }
    question("essay", &item.name, &item.question).holding([
        feedback,
        leaf("defaultgrade", Score(item.marks).to_string()),
        leaf("responseformat", "monospaced"),
        leaf("responserequired", "1"),
        leaf("responsefieldlines", "15"),
        leaf("attachments", "0"),
        element("responsetemplate")
            .with("format", "plain_text")
            .holding([leaf("text", &item.lines)]),
    ])
}

fn prose<'a>(name: &'static str, prose: &'a Prose) -> Element<'a> {
    let files = prose.files.iter().map(|(name, bytes)| {
        leaf("file", STANDARD.encode(bytes))
            .with("name", name)
            .with("path", "/")
            .with("encoding", "base64")
    });
    element(name).with("format", "html").holding([leaf("text", &prose.html)]).holding(files)
}
