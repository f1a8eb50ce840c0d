//! What each platform's export adds to a plain table: its own columns, and its way with cells.

use std::borrow::Cow;

use super::identity::Role;
use super::names::folded;
use crate::answer::Shape;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Platform {
    CanvasGradebook,
    CanvasQuiz,
    Moodle,
    Gradescope,
    MicrosoftForms,
    Other,
}

/// How far a student got with an attempt, the least first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Progress {
    /// The platform lists the student, but has nothing from them.
    NotBegun,
    Unfinished,
    #[default]
    Finished,
}

impl Progress {
    pub fn of(status: &str) -> Progress {
        match folded(status).as_str() {
            "missing" | "notstarted" | "notattempted" | "nosubmission" => Progress::NotBegun,
            "inprogress" | "overdue" | "neversubmitted" | "abandoned" | "draft" => {
                Progress::Unfinished
            }
            _ if status == "-" => Progress::NotBegun,
            _ => Progress::Finished,
        }
    }
}

impl Platform {
    pub fn of(titles: &[String]) -> Platform {
        let all: Vec<String> = titles.iter().map(|title| folded(title)).collect();
        let has = |wanted: &str| all.iter().any(|title| title == wanted);
        let has_responses = |own: Platform| titles.iter().any(|title| own.is_response(title));
        match () {
            () if has("sisloginid") => Platform::CanvasGradebook,
            () if has("sisid") || has("submitted") && (has("id") || has("attempt")) => {
                Platform::CanvasQuiz
            }
            () if has_responses(Platform::Gradescope) || has("submissionid") => {
                Platform::Gradescope
            }
            () if has_responses(Platform::Moodle) || has("timetaken") && has("state") => {
                Platform::Moodle
            }
            () if has("starttime") && has("completiontime") => Platform::MicrosoftForms,
            () => Platform::Other,
        }
    }

    /// Whether an attempt gets its time on being handed in, so that one without is unfinished.
    pub fn stamps_when_finished(self) -> bool {
        matches!(self, Platform::CanvasQuiz | Platform::Moodle | Platform::MicrosoftForms)
    }

    /// The role of each column.
    pub fn roles(self, titles: &[String]) -> Vec<Option<Role>> {
        titles.iter().map(|title| self.role(title.trim())).collect()
    }

    fn role(self, title: &str) -> Option<Role> {
        use Platform::*;
        // Numbers count questions, attempts' marks and repeated titles.
        let words = folded(title).replace(|c: char| c.is_ascii_digit(), "");
        Some(match (self, words.as_str()) {
            (CanvasGradebook, "student") => Role::Name,
            (CanvasGradebook | CanvasQuiz, "id") => Role::CanvasId,
            (CanvasGradebook, "integrationid" | "rootaccount") => Role::Bookkeeping,
            (CanvasQuiz, "sectionnames") => Role::Section,
            (
                CanvasQuiz,
                "" | "sectionids" | "sectionsisids" | "elapsedtime" | "itemid" | "itemtype"
                | "earnedpoints" | "status" | "numberofcorrect" | "numberofincorrect"
                | "noresponse" | "pointspossible" | "overallscore",
            ) => Role::Bookkeeping,
            (Moodle, "state") => Role::Status,
            (
                Moodle,
                "duration" | "timetaken" | "grade" | "mark" | "marks" | "question" | "rightanswer"
                | "institution" | "department" | "groups",
            ) => Role::Bookkeeping,
            (Gradescope, "questionsubmittedat") => Role::Time,
            (
                Gradescope,
                "submissionid" | "maxpoints" | "latenesshms" | "viewcount" | "submissioncount"
                | "sectionname" | "questionscore" | "questionweight" | "questiongraded"
                | "questioncomments",
            ) => Role::Bookkeeping,
            // Its `ID` only numbers the responses.
            (
                MicrosoftForms,
                "id" | "totalpoints" | "quizfeedback" | "lastmodifiedtime" | "gradepostedtime",
            ) => Role::Bookkeeping,
            (MicrosoftForms, _) if title.starts_with("Points - ") => Role::Bookkeeping,
            (MicrosoftForms, _) if title.starts_with("Feedback - ") => Role::Bookkeeping,
            (MicrosoftForms, "name" | "email") => Role::of(&words)?,
            // A quiz in Google Forms.
            _ if title.ends_with(" [Score]") || title.ends_with(" [Feedback]") => Role::Bookkeeping,
            _ => Role::of(title)?,
        })
    }

    /// Whether the platform gave this title to a question, of which it has one a column, in order.
    pub fn is_response(self, title: &str) -> bool {
        let has_number = || title.contains(|c: char| c.is_ascii_digit());
        let words = || folded(title).replace(|c: char| c.is_ascii_digit(), "");
        match self {
            Platform::CanvasQuiz => without_number(title) != title,
            Platform::Moodle => has_number() && words() == "response",
            Platform::Gradescope => has_number() && words() == "questionresponse",
            _ => false,
        }
    }

    /// What is in each of the boxes that share a cell.
    pub fn boxes(self, cell: &str) -> Option<Vec<String>> {
        match self {
            Platform::CanvasQuiz => Some(between_commas(cell)),
            Platform::Moodle => cloze_boxes(cell),
            Platform::Gradescope => hash_boxes(cell),
            _ => None,
        }
    }

    /// What the student typed, without what the platform did to it.
    pub fn typed<'a>(self, cell: &'a str, shape: Option<&Shape>) -> Cow<'a, str> {
        let boxes = match self {
            Platform::CanvasQuiz => return cell.replace(r"\,", ",").into(),
            Platform::Moodle if cell == "-" => return "".into(),
            _ => self.boxes(cell),
        };
        let joint = match shape {
            None => "\n",
            Some(Shape::System { .. } | Shape::Polys { .. } | Shape::Scheme { .. }) => "; ",
            Some(_) => ", ",
        };
        match boxes {
            None => cell.into(),
            Some(boxes) if boxes.iter().all(|own| own.trim().is_empty()) => "".into(),
            Some(boxes) => boxes.join(joint).into(),
        }
    }
}

/// Canvas puts the question's number before its text.
pub fn without_number(title: &str) -> &str {
    let numbered = title.split_once(": ").filter(|(id, _)| id.trim().parse::<u64>().is_ok());
    numbered.map_or(title, |(_, title)| title)
}

/// `3,,1\,2`, where the last box holds a comma.
fn between_commas(cell: &str) -> Vec<String> {
    let mut boxes: Vec<String> = Vec::new();
    for piece in cell.split(',') {
        match boxes.pop_if(|last| last.ends_with('\\')) {
            Some(last) => boxes.push(format!("{},{piece}", &last[..last.len() - 1])),
            None => boxes.push(piece.to_owned()),
        }
    }
    boxes.iter().map(|own| own.trim().to_owned()).collect()
}

/// `part 1: 3; part 2: ; part 3: DEA`
fn cloze_boxes(cell: &str) -> Option<Vec<String>> {
    let (mut rest, mut boxes) = (cell.strip_prefix("part 1:")?, Vec::new());
    while let Some((own, next)) = rest.split_once(&format!("; part {}:", boxes.len() + 2)) {
        boxes.push(own.trim().to_owned());
        rest = next;
    }
    boxes.push(rest.trim().to_owned());
    Some(boxes)
}

/// `{"0"=>"3", "1"=>"4"}`, which is Ruby's.
fn hash_boxes(cell: &str) -> Option<Vec<String>> {
    fn string(text: &str) -> Option<(String, &str)> {
        let text = text.trim_start();
        if let Some(rest) = text.strip_prefix("nil") {
            return Some((String::new(), rest));
        }
        let mut strings = serde_json::Deserializer::from_str(text).into_iter();
        Some((strings.next()?.ok()?, text[strings.byte_offset()..].trim_start()))
    }
    // Ruby also escapes a `#` that would begin an interpolation.
    let inside = cell.strip_prefix('{')?.strip_suffix('}')?;
    let inside = inside.split(r"\\").map(|piece| piece.replace(r"\#", "#"));
    let inside = inside.collect::<Vec<_>>().join(r"\\");
    let (mut rest, mut boxes) = (inside.trim(), Vec::new());
    while !rest.is_empty() {
        let (place, after) = string(rest)?;
        let (text, after) = string(after.strip_prefix("=>")?)?;
        boxes.push((place.parse::<usize>().ok()?, text));
        rest = after.trim_start_matches([',', ' ']);
    }
    boxes.sort();
    Some(boxes.into_iter().map(|(_, text)| text).collect())
}
