//! What is true but that no careful person would write.

use super::reader::{Verdict, require};
use super::tex::tokens;

pub fn in_maths(tex: &str) -> Verdict {
    let tokens = tokens(tex);
    require(!tokens.is_empty(), "an empty formula")?;
    let padded: Vec<&str> =
        [""].into_iter().chain(tokens.iter().map(String::as_str)).chain([""]).collect();
    for three in padded.windows(3) {
        let is_factor = three[2].starts_with(char::is_alphabetic)
            || ["(", r"\Delta", r"\alpha"].contains(&three[2]);
        let is_noise = match *three {
            ["^", "0" | "1", _] | ["+" | "-", "0", _] | [r"\cdot", "1", _] => true,
            ["+" | "-" | r"\cdot", "+" | "-", _] => true,
            ["_", _, _] => false,
            [_, "1", after] => is_factor || after == r"\cdot",
            _ => false,
        };
        require(!is_noise, &format!("noise `{}`", three.concat()))?;
    }
    Ok(())
}

const DEBRIS: [&str; 18] = [
    "<<",
    ">>",
    "<%",
    "%>",
    "<#",
    " None.",
    "null",
    "undefined",
    "..",
    ",,",
    ",.",
    ".,",
    ".:",
    " ,",
    " .",
    "( ",
    "$$\n$$",
    "****",
];
const NOUNS: [&str; 17] = [
    "packet",
    "error",
    "erasure",
    "point",
    "share",
    "change",
    "letter",
    "number",
    "root",
    "unknown",
    "equation",
    "coefficient",
    "subset",
    "holder",
    "value",
    "solution",
    "polynomial",
];

pub fn in_prose(page: &str) -> Vec<String> {
    let mut faults = Vec::new();
    let paragraphs = page.split("\n\n").filter(|block| !block.starts_with(['|']));
    for paragraph in paragraphs {
        let mut fault = |what: &str| faults.push(format!("noise `{what}`: {paragraph}"));
        DEBRIS.iter().filter(|debris| paragraph.contains(*debris)).for_each(|debris| fault(debris));
        if paragraph.starts_with("$$") {
            continue;
        }
        if paragraph.contains("  ") || paragraph.starts_with([',', '.', ':']) {
            fault("stray space or punctuation");
        }
        let words: Vec<&str> = paragraph.split(' ').collect();
        for three in words.windows(3) {
            let next = three[2].trim_end_matches(['.', ',', ':']);
            let disagrees = match three[1].trim_end_matches('$').parse::<u64>() {
                // `$d + 1$ points` are several.
                Ok(1) => {
                    !["+", "-"].contains(&three[0])
                        && next.strip_suffix('s').is_some_and(|n| NOUNS.contains(&n))
                }
                Ok(2) if three[0].eq_ignore_ascii_case("all") => true,
                Ok(_) => NOUNS.contains(&next),
                Err(_) => three[1] == next && next.chars().all(char::is_alphabetic),
            };
            if disagrees {
                fault(&three.join(" "));
            }
        }
    }
    faults
}
