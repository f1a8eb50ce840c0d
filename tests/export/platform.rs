//! What Canvas and Moodle make of an exported file.

use std::collections::{BTreeMap, BTreeSet};
use std::io::Read;

use base64::Engine;
use roxmltree::{Document, Node};

use crate::support::Folder;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Platform {
    Canvas,
    Moodle,
}

pub const BOTH: [Platform; 2] = [Platform::Canvas, Platform::Moodle];

#[derive(Debug)]
pub struct Question {
    /// With `___` for each gap.
    pub html: String,
    pub solution: String,
    /// None in a question for a person.
    pub gaps: Vec<Gap>,
}

#[derive(Debug)]
pub struct Gap {
    pub weight: f64,
    pub is_numeric: bool,
    pub right: Vec<String>,
    /// The feedback on each wrong entry that is listed.
    pub wrong: BTreeMap<String, String>,
}

impl Question {
    /// From 0 to 1.
    pub fn score(&self, typed: &[String]) -> f64 {
        assert_eq!(typed.len(), self.gaps.len(), "{}", self.html);
        let earned = self.gaps.iter().zip(typed).filter(|(gap, typed)| gap.accepts(typed));
        earned.map(|(gap, _)| gap.weight).sum::<f64>()
            / self.gaps.iter().map(|gap| gap.weight).sum::<f64>()
    }

    /// As a report of responses has it.
    pub fn text(&self) -> String {
        let pieces =
            self.html.split('<').map(|piece| piece.split_once('>').map_or(piece, |(_, text)| text));
        let entities = [
            ("&#91;", "["),
            ("&#123;", "{"),
            ("&lt;", "<"),
            ("&gt;", ">"),
            ("&quot;", "\""),
            ("&amp;", "&"),
        ];
        entities
            .iter()
            .fold(pieces.collect(), |text: String, (entity, sign)| text.replace(entity, sign))
    }
}

impl Gap {
    fn accepts(&self, typed: &str) -> bool {
        self.right.iter().any(|right| match self.is_numeric {
            true => typed.trim().parse() == Ok(right.parse::<f64>().unwrap()),
            false => typed.trim().to_lowercase() == right.to_lowercase(),
        })
    }
}

/// Exports `path`. Returns the pools, of which a student gets one question each, and what was said.
pub fn import(
    folder: &Folder,
    platform: Platform,
    path: &str,
    options: &[&str],
) -> (Vec<Vec<Question>>, String) {
    let file = if platform == Platform::Canvas { "out.zip" } else { "out.xml" };
    let run = folder.run(&[&["export", path, "-o", file], options].concat());
    assert_eq!(run.status, Some(0), "{}", run.stderr);
    let pools = match platform {
        Platform::Canvas => canvas(&std::fs::read(folder.path(file)).unwrap()),
        Platform::Moodle => moodle(&folder.read(file)),
    };
    (pools, run.stderr)
}

fn below<'a>(node: Node<'a, 'a>, name: &'a str) -> impl Iterator<Item = Node<'a, 'a>> {
    node.descendants().filter(move |own| own.has_tag_name(name))
}

/// The text at the first of each name in turn.
fn text(node: Node, path: &[&str]) -> String {
    let step = |node, name| below(node, name).next().unwrap_or_else(|| panic!("no {name}"));
    path.iter().copied().fold(node, step).text().unwrap_or_default().to_owned()
}

fn pictures<'a>(html: &'a str, folder: &'a str) -> impl Iterator<Item = &'a str> {
    let sources = html.split("<img src=\"").skip(1);
    sources.map(move |rest| rest.split('"').next().unwrap().strip_prefix(folder).unwrap())
}

fn moodle(xml: &str) -> Vec<Vec<Question>> {
    let (document, mut pools) = (Document::parse(xml).unwrap(), Vec::<Vec<Question>>::new());
    for question in below(document.root_element(), "question") {
        let html = |name| {
            let node = below(question, name).next().unwrap();
            let html = text(node, &["text"]);
            for picture in pictures(&html, "@@PLUGINFILE@@/") {
                let file = below(node, "file").find(|own| own.attribute("name") == Some(picture));
                base64::prelude::BASE64_STANDARD.decode(file.unwrap().text().unwrap()).unwrap();
            }
            html
        };
        match question.attribute("type").unwrap() {
            "category" => {
                assert!(text(question, &["category", "text"]).starts_with("$course$/top/"));
                pools.push(Vec::new());
            }
            "description" => {}
            kind => {
                let (shown, gaps) = cloze(&html("questiontext"));
                assert_eq!(kind, if gaps.is_empty() { "essay" } else { "cloze" });
                pools.last_mut().unwrap().push(Question {
                    html: shown,
                    solution: html("generalfeedback"),
                    gaps,
                });
            }
        }
    }
    pools.retain(|pool| !pool.is_empty());
    pools
}

/// Every `{WEIGHT:TYPE:ALTERNATIVES}` is a gap, wherever it stands.
fn cloze(html: &str) -> (String, Vec<Gap>) {
    assert!(!html.contains("{#"), "Moodle's own mark for a gap is in {html}");
    let (mut shown, mut gaps, mut rest) = (String::new(), Vec::new(), html);
    while let Some((before, after)) = rest.split_once('{') {
        let head: Vec<&str> = after.splitn(3, ':').collect();
        shown += before;
        if head.len() < 3 || !head[0].bytes().all(|byte| byte.is_ascii_digit()) {
            shown.push('{');
            rest = after;
            continue;
        }
        let end =
            head[2].match_indices('}').find(|(at, _)| !head[2][..*at].ends_with('\\')).unwrap().0;
        let (weight, is_numeric) = (f64::from(head[0].parse::<u32>().unwrap()), head[1] == "NM");
        let mut gap = Gap { weight, is_numeric, right: Vec::new(), wrong: BTreeMap::new() };
        for alternative in head[2][..end].split('~') {
            let (entry, feedback) = alternative.split_once('#').unwrap_or((alternative, ""));
            let entry = if is_numeric { entry.strip_suffix(":0").unwrap() } else { entry };
            assert!(!entry.contains('*'), "a wildcard");
            match entry.strip_prefix('=') {
                Some(entry) => gap.right.push(entry.to_owned()),
                None => {
                    drop(gap.wrong.insert(entry.trim_start_matches("%0%").into(), feedback.into()))
                }
            }
        }
        assert!(!gap.right.is_empty() && gap.wrong.keys().all(|entry| !gap.accepts(entry)));
        assert!(["NM", "SA"].contains(&head[1]) || head[1] == "MC" && !gap.wrong.is_empty());
        gaps.push(gap);
        shown += "___";
        rest = &head[2][end + 1..];
    }
    (shown + rest, gaps)
}

fn canvas(zip: &[u8]) -> Vec<Vec<Question>> {
    let mut zip = zip::ZipArchive::new(std::io::Cursor::new(zip)).unwrap();
    let mut read = |path: &str| {
        let mut bytes = Vec::new();
        zip.by_name(path).unwrap().read_to_end(&mut bytes).unwrap();
        String::from_utf8_lossy(&bytes).into_owned()
    };
    let manifest = read("imsmanifest.xml");
    let manifest = Document::parse(&manifest).unwrap();
    let files = |kind: &str| -> Vec<&str> {
        let resources = below(manifest.root(), "resource")
            .filter(|own| own.attribute("type").unwrap().starts_with(kind));
        resources.map(|own| below(own, "file").next().unwrap().attribute("href").unwrap()).collect()
    };
    let images = files("webcontent");
    assert!(images.iter().all(|path| !read(path).is_empty()));
    let (meta, quiz) = (read(files("associatedcontent")[0]), read(files("imsqti_xmlv1p2")[0]));
    let (meta, quiz) = (Document::parse(&meta).unwrap(), Document::parse(&quiz).unwrap());
    let named = quiz
        .descendants()
        .filter(|own| ["item", "section", "response_label"].contains(&own.tag_name().name()));
    let mut seen = BTreeSet::new();
    assert!(
        named
            .map(|own| own.attribute("ident").unwrap())
            .all(|own| !own.contains(':') && seen.insert(own))
    );

    let root = below(quiz.root(), "section").next().unwrap();
    let pools: Vec<Node> = root.children().filter(Node::is_element).collect();
    let points = |pool: &Node| match pool.has_tag_name("section") {
        true => text(*pool, &["selection", "points_per_item"]),
        false => field(*pool, "points_possible"),
    };
    let total: f64 = pools.iter().map(|pool| points(pool).parse::<f64>().unwrap()).sum();
    assert!((text(meta.root(), &["points_possible"]).parse::<f64>().unwrap() - total).abs() < 0.01);
    pools
        .into_iter()
        .map(|pool| below(pool, "item").map(|own| item(own, &images)).collect())
        .collect()
}

fn field(item: Node, label: &str) -> String {
    let mut fields = below(item, "qtimetadatafield");
    text(fields.find(|own| text(*own, &["fieldlabel"]) == label).unwrap(), &["fieldentry"])
}

fn item(item: Node, images: &[&str]) -> Question {
    let (mut html, solution) =
        (text(item, &["presentation", "mattext"]), text(item, &["itemfeedback", "mattext"]));
    assert!(
        pictures(&(html.clone() + &solution), "%24IMS-CC-FILEBASE%24/")
            .all(|own| images.contains(&own))
    );
    let (mut gaps, mut last) = (Vec::new(), 0);
    for response in below(item, "response_lid") {
        let blank = format!("[{}]", text(response, &["mattext"]));
        // The importer undoes entities.
        assert_eq!(html.replace("&#91;", "[").matches(&blank).count(), 1, "{html}");
        assert!(
            std::mem::replace(&mut last, html.find(&blank).unwrap()) < last,
            "blanks are out of order"
        );
        html = html.replace(&blank, "___");
        let scored = below(item, "varequal")
            .find(|own| own.attribute("respident") == response.attribute("ident"));
        assert!(
            below(response, "response_label")
                .any(|own| own.attribute("ident") == scored.unwrap().text())
        );
        let right = below(response, "response_label").map(|own| text(own, &["mattext"])).collect();
        gaps.push(Gap { weight: 1.0, is_numeric: false, right, wrong: BTreeMap::new() });
    }
    let kind = if gaps.is_empty() { "essay_question" } else { "fill_in_multiple_blanks_question" };
    assert_eq!(field(item, "question_type"), kind);
    Question { html, solution, gaps }
}
