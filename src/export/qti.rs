//! A QTI 1.2 package, in the form that Canvas imports: a group for each random problem.

use std::collections::BTreeMap;

use super::gaps::Gap;
use super::item::{Boxes, Item};
use super::xml::{Element, element, leaf};
use super::{Pool, Quiz};
use crate::check::Score;
use crate::fault::Fault;
use crate::files::{digest, zipped};

const FEEDBACK: &str = "general_fb";

/// Writes each box as a blank, under a name that `prose` does not have in brackets.
pub fn place(answers: &mut [Boxes], prose: &str) {
    let mut stem = "box".to_owned();
    while prose.contains(&format!("&#91;{stem}")) {
        stem.push('x');
    }
    let gaps = answers.iter_mut().flat_map(|own| &mut own.rows).flat_map(|row| &mut row.gaps);
    gaps.zip(1..).for_each(|(gap, number)| gap.markup = format!("[{stem}{number}]"));
}

pub fn package(quiz: &Quiz) -> Result<Vec<u8>, Fault> {
    let items = || quiz.pools.iter().flat_map(|pool| &pool.items);
    // Canvas may replace a quiz that has the same id, so another quiz must have another.
    let texts = items().map(|item| digest(item.question.html.as_bytes()));
    let id = format!(
        "showwork_{}",
        &digest((quiz.title.clone() + &texts.collect::<String>()).as_bytes())[..16]
    );
    let images = items().flat_map(Item::files).chain(&quiz.intro.files);
    let images: BTreeMap<String, &Vec<u8>> =
        images.map(|(name, bytes)| (format!("images/{name}"), bytes)).collect();
    let [questions, meta] = [format!("{id}/{id}.xml"), format!("{id}/assessment_meta.xml")];
    let documents = [
        ("imsmanifest.xml", manifest(&id, &questions, &meta, images.keys()).document()),
        (&meta, settings(quiz, &id).document()),
        (&questions, assessment(quiz, &id).document()),
    ];
    let documents = documents.iter().map(|(path, text)| (*path, text.as_bytes()));
    let files = documents.chain(images.iter().map(|(path, bytes)| (path.as_str(), &bytes[..])));
    zipped(files.map(|(path, bytes)| (path, bytes, 0o644)))
}

fn manifest<'a>(
    id: &str,
    questions: &str,
    meta: &str,
    images: impl Iterator<Item = &'a String>,
) -> Element<'a> {
    let resource = |name: &str, kind: &str, path: &str| {
        let file = element("file").with("href", path);
        element("resource")
            .with("identifier", format!("{id}{name}"))
            .with("type", kind)
            .with("href", path)
            .holding([file])
    };
    let dependency = element("dependency").with("identifierref", format!("{id}_meta"));
    let resources = element("resources").holding([
        resource("", "imsqti_xmlv1p2", questions).holding([dependency]),
        resource("_meta", "associatedcontent/imscc_xmlv1p1/learning-application-resource", meta),
    ]);
    let images =
        images.zip(1..).map(|(path, n)| resource(&format!("_image{n}"), "webcontent", path));
    element("manifest")
        .with("identifier", format!("{id}_manifest"))
        .with("xmlns", "http://www.imsglobal.org/xsd/imsccv1p1/imscp_v1p1")
        .holding([
            element("metadata")
                .holding([leaf("schema", "IMS Content"), leaf("schemaversion", "1.1.3")]),
            element("organizations"),
            resources.holding(images),
        ])
}

fn settings<'a>(quiz: &'a Quiz, id: &str) -> Element<'a> {
    let points = Score(quiz.pools.iter().map(points).sum());
    element("quiz")
        .with("identifier", id)
        .with("xmlns", "http://canvas.instructure.com/xsd/cccv1p0")
        .holding([
            leaf("title", &quiz.title),
            leaf("description", &quiz.intro.html),
            leaf("quiz_type", "assignment"),
            leaf("points_possible", points.to_string()),
            leaf("allowed_attempts", "1"),
            leaf("show_correct_answers", "true"),
        ])
}

fn points(pool: &Pool) -> f64 {
    pool.items[0].marks
}

fn assessment<'a>(quiz: &'a Quiz, id: &str) -> Element<'a> {
    let (mut root, mut labels) = (element("section").with("ident", "root_section"), 1..);
    for (pool, number) in quiz.pools.iter().zip(1..) {
        let ident = format!("{id}_q{number}");
        let items = pool.items.iter().zip(1..);
        let items = items.map(|(own, n)| item(own, &format!("{ident}_v{n}"), &mut labels));
        if !pool.is_random {
            root = root.holding(items);
            continue;
        }
        let selection = element("selection").holding([
            leaf("selection_number", "1"),
            element("selection_extension")
                .holding([leaf("points_per_item", Score(points(pool)).to_string())]),
        ]);
        let group = element("section").with("ident", &ident).with("title", &pool.name);
        root = root.holding([group
            .holding([element("selection_ordering").holding([selection])])
            .holding(items)]);
    }
    let assessment = element("assessment").with("ident", id).with("title", &quiz.title);
    element("questestinterop")
        .with("xmlns", "http://www.imsglobal.org/xsd/ims_qtiasiv1p2")
        .holding([assessment.holding([root])])
}

/// `labels` numbers the right entries of the whole quiz.
fn item<'a>(item: &'a Item, ident: &str, labels: &mut impl Iterator<Item = u32>) -> Element<'a> {
    let gaps: Vec<&Gap> =
        item.answers.iter().flat_map(|own| &own.rows).flat_map(|row| &row.gaps).collect();
    let kind = if gaps.is_empty() { "essay_question" } else { "fill_in_multiple_blanks_question" };
    let field = |(label, entry): (&'static str, String)| {
        element("qtimetadatafield").holding([leaf("fieldlabel", label), leaf("fieldentry", entry)])
    };
    let fields =
        [("question_type", kind.to_owned()), ("points_possible", Score(item.marks).to_string())];
    let score = element("decvar")
        .with("varname", "SCORE")
        .with("vartype", "Decimal")
        .with("minvalue", 0)
        .with("maxvalue", 100);
    let always = element("respcondition").with("continue", "Yes").holding([
        element("conditionvar").holding([element("other")]),
        element("displayfeedback").with("feedbacktype", "Response").with("linkrefid", FEEDBACK),
    ]);
    let (mut responses, conditions): (Vec<_>, Vec<_>) =
        gaps.iter().map(|gap| blank(gap, gaps.len(), labels)).unzip();
    if gaps.is_empty() {
        let label =
            element("response_label").with("ident", format!("{ident}_text")).with("rshuffle", "No");
        let text =
            element("response_str").with("ident", "response1").with("rcardinality", "Single");
        responses.push(text.holding([element("render_fib").holding([label])]));
    }
    let solution = element("flow_mat").holding([material("text/html", &item.solution.html)]);
    element("item").with("ident", ident).with("title", &item.name).holding([
        element("itemmetadata").holding([element("qtimetadata").holding(fields.map(field))]),
        element("presentation")
            .holding([material("text/html", &item.question.html)])
            .holding(responses),
        element("resprocessing")
            .holding([element("outcomes").holding([score]), always])
            .holding(conditions),
        element("itemfeedback").with("ident", FEEDBACK).holding([solution]),
    ])
}

/// Its response, of which every label is right, and its share of the score.
fn blank<'a>(
    gap: &'a Gap,
    blanks: usize,
    labels: &mut impl Iterator<Item = u32>,
) -> (Element<'a>, Element<'a>) {
    let name = gap.markup.trim_matches(['[', ']']);
    let ident = format!("response_{name}");
    let right: Vec<(&String, u32)> = gap.right.iter().zip(labels).collect();
    let choices = right.iter().map(|(text, label)| {
        element("response_label").with("ident", label).holding([material("text/plain", text)])
    });
    let response = element("response_lid")
        .with("ident", &ident)
        .holding([material("text/plain", name), element("render_choice").holding(choices)]);
    let condition = element("respcondition").holding([
        element("conditionvar")
            .holding([leaf("varequal", right[0].1.to_string()).with("respident", ident)]),
        leaf("setvar", Score(100.0 / blanks as f64).to_string())
            .with("varname", "SCORE")
            .with("action", "Add"),
    ]);
    (response, condition)
}

fn material<'a>(kind: &str, text: &'a str) -> Element<'a> {
    element("material").holding([leaf("mattext", text).with("texttype", kind)])
}
