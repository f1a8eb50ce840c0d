//! What prose and pictures say about which packet, share or message is wrong, held against the
//! spec. Such a sentence may stand as a fact only where the spec's own message bears it out.

use std::collections::BTreeSet;

use base64::prelude::{BASE64_STANDARD, Engine};
use serde_json::{Value, json};

use super::reader::{Verdict, require};
use crate::arithmetic::xs_of;
use crate::cases::{self, Batch, Case, TINY_PRIMES};
use crate::json::{Json, held_points};
use crate::parts::with_random_parts;
use crate::support::{is_plenty, shipped, thinned, thinning};

const BLAME: [&str; 9] =
    ["wrong", "corrupted", "intact", "lied", "false", "changed", "blames", "is true", "are true"];
/// A sentence with one of these supposes, asks, or speaks of what could be.
const SUPPOSING: [&str; 9] = [
    "If ",
    "Suppose ",
    " assumes ",
    "?",
    " would ",
    "Guess ",
    " guards ",
    " notice ",
    "is to have",
];

#[derive(Clone, Copy, PartialEq)]
enum Voice {
    Fact,
    /// What the receiver concludes, on its assumption.
    Receiver,
}

/// One account of a transmission.
#[derive(Default, PartialEq)]
struct Account {
    wrong: Option<Vec<i128>>,
    message: Option<Vec<i128>>,
    secret: Option<i128>,
}

struct Witness {
    /// `None` where the spec leaves it open.
    truth: Option<Account>,
    believed: Account,
    bound: usize,
    held: Vec<i128>,
    xs: Vec<i128>,
}

impl Witness {
    fn new(case: &Case, problem: &Value) -> Witness {
        let (gf, given, answers) = (case.gf, &problem["given"], &problem["answers"]);
        let (points, xs) =
            (held_points(given), given.get("xs").map(Value::ints).unwrap_or_default());
        let believed = || Account {
            wrong: answers.get("P").map(|poly| gf.misses(&poly.ints(), &points)),
            message: answers.get("message").map(Value::ints),
            secret: answers.get("secret").map(Value::int),
        };
        let sent = given.get("message").map(|message| {
            let poly = gf.poly_of_message(&message.ints(), given["encoding"].text(), &xs);
            Account {
                wrong: Some(gf.misses(&poly, &points)),
                message: Some(message.ints()),
                secret: None,
            }
        });
        // Where nothing is said to be at risk of changing, that nothing did is part of the problem.
        let is_granted =
            case.kind() == "erasures" || given["liars"] == 0 || given.get("holders").is_some();
        let bound = if case.kind() == "erasures" {
            0
        } else {
            given.get("k").or(given.get("liars")).map_or(0, Value::size)
        };
        Witness {
            truth: sent.or(is_granted.then(believed)),
            believed: believed(),
            bound,
            held: xs_of(&points),
            xs,
        }
    }

    fn account(&self, voice: Voice) -> Result<&Account, String> {
        match voice {
            Voice::Fact => self.truth.as_ref().ok_or("a guess is stated as a fact".to_owned()),
            Voice::Receiver => Ok(&self.believed),
        }
    }

    /// Returns whether the sentence claims anything.
    fn sentence(&self, text: &str, voice: Voice) -> Result<bool, String> {
        let lower = text.to_lowercase();
        let has = |words: &str| lower.contains(words);
        let account = || self.account(voice);
        let after = |words: &str| {
            lower.split_once(words).map(|(_, rest)| numbers(rest.split(", which").next().unwrap()))
        };
        let changes = self.truth.as_ref().and_then(|truth| truth.wrong.as_ref()).map(Vec::len);
        let mut claims = Vec::new();
        if let Some(message) = after("the message is $")
            .or(after("message sent was $"))
            .or(after("sender's message was $"))
        {
            let stated =
                &message[..account()?.message.as_ref().map_or(0, Vec::len).min(message.len())];
            claims.push(account()?.message.as_deref() == Some(stated));
        }
        if let Some(secret) = after("the secret is ").filter(|_| !has("value") && !has("a sum")) {
            claims.push(account()?.secret == Some(secret[0]));
        }
        if has("too many errors")
            || has("at least one packet is")
            || has("some packet was")
            || has("some share is")
        {
            let least = if has("too many") { self.bound + 1 } else { 1 };
            claims.push(self.believed.message.is_none() && self.believed.secret.is_none());
            claims.push(changes.is_none_or(|changes| changes >= least));
        } else if BLAME.iter().any(|word| lower.replace("multiplied", "").contains(word)) {
            let nobody = ["no packet", "nobody", "no share"].iter().any(|words| has(words));
            let lower = lower.split(", and the message").next().unwrap();
            let named =
                lower.split_once("holder").filter(|_| has("lied")).map(|(_, rest)| numbers(rest));
            let named = named.unwrap_or_else(|| {
                lower.split("$x = ").skip(1).map(|rest| numbers(rest)[0]).collect()
            });
            if nobody || !named.is_empty() {
                claims.push(account()?.wrong == Some(named));
            } else if has("at most") && voice == Voice::Fact {
                claims
                    .push(account()?.wrong.as_ref().is_some_and(|wrong| wrong.len() <= self.bound));
            }
        }
        require(claims.iter().all(|&holds| holds), "false claim").map(|()| !claims.is_empty())
    }

    /// A legend may say "corrupted" only of packets that the spec shows to be.
    fn picture(&self, alt: &str, svg: &str) -> Verdict {
        if !svg.contains(">corrupted<") {
            return Ok(());
        }
        let marked = match alt.split_once(" Received: ") {
            Some((upper, lower)) => {
                let rows = [upper.rsplit(": ").next().unwrap(), lower]
                    .map(|row| row.trim_end_matches('.').split(", "));
                let [upper, lower] = rows;
                let columns = self.xs.iter().zip(upper.zip(lower));
                columns
                    .filter(|(x, (a, b))| a != b && self.held.contains(x))
                    .map(|(&x, _)| x)
                    .collect()
            }
            None => numbers(alt.split(" lie").next().unwrap().rsplit(" at x = ").next().unwrap()),
        };
        require(self.account(Voice::Fact)?.wrong == Some(marked), "false picture")
    }
}

fn numbers(text: &str) -> Vec<i128> {
    text.split(|c: char| !c.is_ascii_digit() && c != '-').flat_map(str::parse).collect()
}

/// Each sentence that is not a supposition, with whose word it is.
fn sentences(paragraph: &str) -> Vec<(&str, Voice)> {
    let mut is_assumed = false;
    let voiced = paragraph.split(". ").flat_map(|text| text.split_inclusive("? ")).map(|text| {
        let text = text
            .trim_start_matches(['*', ' '])
            .trim_start_matches("Answer.** ")
            .trim_start_matches("Given.* ");
        is_assumed = text.starts_with("Assuming ") || (is_assumed && text.starts_with("Then "));
        let is_attributed = [" conclude", " blames "].iter().any(|words| text.contains(words));
        let claim = text
            .split_once(", ")
            .filter(|_| text.starts_with("Assuming "))
            .map_or(text, |(_, claim)| claim);
        (claim, if is_assumed || is_attributed { Voice::Receiver } else { Voice::Fact })
    });
    let is_question =
        paragraph.starts_with("**") && paragraph.ends_with("**") && !paragraph.contains("Given.");
    // That decoding blames the roots of E is the method, not a verdict.
    let stands =
        |text: &str| !SUPPOSING.iter().any(|words| text.contains(words)) && !text.contains("root");
    voiced.filter(|(text, _)| !is_question && stands(text)).collect()
}

/// Returns the faults, and how many claims and pictures were checked.
fn hold(batch: &Batch, options: &[&str]) -> (Vec<String>, usize, usize) {
    let (problems, pages) = (batch.json(&["--detail", "answers"]), batch.markdown(options));
    let files =
        pages.last().unwrap().split(";base64,").skip(1).map(|rest| rest.lines().next().unwrap());
    let svgs: Vec<String> = files
        .map(|file| String::from_utf8(BASE64_STANDARD.decode(file).unwrap()).unwrap())
        .collect();
    let (mut faults, mut claims, mut pictures) = (Vec::new(), 0, 0);
    for ((case, problem), page) in batch.cases.iter().zip(&problems).zip(&pages) {
        let witness = Witness::new(case, problem);
        let mut note =
            |fault: String, text: &str| faults.push(format!("{fault}: {text}\n{}", case.toml()));
        for paragraph in page
            .split("\n\n")
            .filter(|block| !block.starts_with(['|', '[']) && !block.starts_with("$$"))
        {
            if let Some((alt, number)) =
                paragraph.strip_prefix("![").and_then(|rest| rest.split_once("][picture-"))
            {
                pictures += 1;
                witness
                    .picture(alt, &svgs[numbers(number)[0] as usize - 1])
                    .unwrap_or_else(|fault| note(fault, alt));
                continue;
            }
            for (text, voice) in sentences(paragraph) {
                match case.blame(|| witness.sentence(text, voice)) {
                    Ok(is_claim) => claims += usize::from(is_claim),
                    Err(fault) => note(fault, text),
                }
            }
        }
    }
    (faults, claims, pictures)
}

/// In tiny fields too many errors often fit another message.
fn of_every_outcome(each: usize) -> Vec<Case> {
    let kinds = ["errors", "errors", "erasures", "detection", "secret-sharing"]
        .into_iter()
        .zip([5, 4, 3, 3, 5]);
    let mut cases: Vec<Case> =
        kinds.flat_map(|(kind, size)| cases::draw(kind, each, TINY_PRIMES, size)).collect();
    cases.iter_mut().for_each(|case| case.spec["pictures"] = json!(true));
    cases
}

#[test]
fn every_claim_is_true_or_says_what_it_rests_on() {
    let cases = of_every_outcome(thinned(150));
    let batch = Batch::new([cases.clone(), with_random_parts(cases)].concat());
    let outcome =
        |problem: &Value| format!("{} {}", problem["kind"].text(), problem["premise"]["outcome"]);
    let outcomes: BTreeSet<String> =
        batch.json(&["--detail", "answers"]).iter().map(outcome).collect();
    assert!(outcomes.len() == 19 || thinning() > 1, "{outcomes:#?}");
    for detail in ["full", "brief", "answers"] {
        let (faults, claims, pictures) = hold(&batch, &["--detail", detail]);
        assert!(
            faults.is_empty(),
            "{} at {detail}:\n{}",
            faults.len(),
            faults[..faults.len().min(8)].join("\n")
        );
        assert!(
            is_plenty(claims, 800) && (detail != "full" || is_plenty(pictures, 500)),
            "{claims} claims, {pictures} pictures"
        );
    }
}

#[test]
fn a_guess_that_a_template_states_as_a_fact_is_caught() {
    let edits = [
        [
            "shared/claims.md",
            r#"voice == "fact""#,
            r#"voice != "receiver""#,
            "a guess is stated as a fact",
        ],
        [
            "shared/facts.md",
            r#" and voice == "receiver" %>"#,
            " and false %><% elif name == 'error_locations' and value %>The packet at $x = << value[0] >>$ is wrong.<% elif false %>",
            "false claim",
        ],
        [
            "shared/pictures.md",
            r#""lost", "does not fit"]"#,
            r#""lost", "corrupted"]"#,
            "false picture",
        ],
        [
            "errors/statement.md",
            "The receiver assumes that at most",
            "At most",
            "a guess is stated as a fact",
        ],
        [
            "errors/verdict.md",
            "If << <at_most_wrong /> | trim >>, then",
            "At most << k >> can be corrupted, so",
            "false claim",
        ],
    ];
    let batch = Batch::new(of_every_outcome(60));
    for (index, [file, from, to, expected]) in edits.into_iter().enumerate().step_by(thinning()) {
        let template = std::fs::read_to_string(shipped(&format!("templates/{file}"))).unwrap();
        assert!(template.contains(from), "{file} no longer has `{from}`");
        let folder = format!("edit-{index}");
        batch.folder.write(&format!("{folder}/{file}"), template.replace(from, to));
        let (faults, ..) = hold(&batch, &["--templates", &folder]);
        assert!(
            faults.iter().any(|fault| fault.starts_with(expected)),
            "`{to}` in {file} gave {:?}",
            faults.first()
        );
    }
}
