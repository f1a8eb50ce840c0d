//! Right and wrong answers of every shape, wrapped in students' habits, several at a time.
//! `SHOWWORK_FUZZ=50` tries fifty times as many problems.

use serde_json::Value;

use crate::fuzz::rounds;
use crate::marker::{Dice, asking, mark};
use crate::support::solve;
use crate::typed_back::{changed, specs, typed};

const TRIES: usize = 6;

/// In each, `@` is what the habit is put round.
const MATHS: &[&str] = &[
    "@",
    "@",
    "$@$",
    "\\(@\\)",
    "$$@$$",
    "\\[ @ \\]",
    "$\\boxed{@}$",
    "**@**",
    "`@`",
    "<b>@</b>",
    "\\begin{equation}@\\end{equation}",
    "$\\displaystyle @$",
];
const MODULI: &[&str] =
    &["@ (mod #)", "@ \\pmod{#}", "@ in GF(#)", "@ \\in \\mathbb{F}_{#}", "@ mod #"];
const LEADS: &[&str] = &[
    "The answer is @",
    "So we get @",
    "Therefore, @",
    "Answer: @",
    "I got @",
    "After simplifying we obtain @",
    "Putting it all together gives @",
    "**Final answer:** @",
    "This leaves us with @",
    "Hence the result is @",
];
const TRAILS: &[&str] = &[
    "@.",
    "@, as required.",
    "@, since everything else cancels.",
    "@ because 2 + 2 = 4",
    "@ (see my work above)",
    "@, which fits.",
    "@. I checked it twice.",
    "@ \\newline",
    "@ by the method from lecture",
];
const PAGES: &[&str] = &[
    "<p>@</p>",
    "<div><p>@</p><p>&nbsp;</p></div>",
    "(b) @",
    "Part (c): @",
    "• @",
    "  @\n\n",
    "First I set everything up.\n@",
    "7 * 8 = 56\n@",
];
/// Each of these makes a right answer something other than an assertion of it.
const DOUBTS: &[&str] = &[
    "not @",
    "It is not @",
    "I don't think it is @",
    "~~@~~",
    "<s>@</s>",
    "maybe @",
    "@?",
    "@, but that is wrong",
    "@. No, wait.",
    "anything except @",
    "@ is not the answer",
    "If it were @ we would get a contradiction",
];

/// The name that students give an answer, and the noun.
fn names(name: &str) -> (Option<&'static str>, Option<&'static str>) {
    match name {
        "P" => (Some("P(x)"), Some("polynomial")),
        "Q" => (Some("Q(x)"), None),
        "E" => (Some("E(x)"), Some("error locator")),
        "quotient" => (Some("q(x)"), Some("quotient")),
        "remainder" => (Some("r(x)"), Some("remainder")),
        "reduced" => (Some("R(x)"), Some("polynomial")),
        "secret" => (Some("P(0)"), Some("secret")),
        "message" => (Some("m"), Some("message")),
        "inverse" => (Some("a^{-1}"), Some("inverse")),
        "deg_Q" => (Some("\\deg Q"), Some("degree")),
        "packets" => (Some("m"), Some("number of packets")),
        "smallest_field" => (Some("p"), Some("smallest prime")),
        "solution" => (None, Some("solution")),
        "count" | "solution_count" => (Some("N"), Some("number of solutions")),
        _ => (None, None),
    }
}

fn round(text: &str, habits: &[&str], dice: &mut Dice) -> String {
    dice.pick(habits).replace('@', text)
}

fn sometimes(text: String, habits: &[&str], dice: &mut Dice) -> String {
    if dice.below(2) == 0 { round(&text, habits, dice) } else { text }
}

/// The answer alone, perhaps as a list with bullets or a number in words.
fn bare(name: &str, value: &Value, given: &Value, dice: &mut Dice) -> String {
    const WORDS: [&str; 10] =
        ["zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine"];
    match value {
        Value::Number(n) if n.as_u64().is_some_and(|n| n < 10) && dice.below(3) == 0 => {
            WORDS[n.as_u64().unwrap() as usize].to_owned()
        }
        _ => typed(name, value, given, dice.below(2) == 0),
    }
}

fn wrapped(name: &str, value: &Value, given: &Value, dice: &mut Dice) -> String {
    let numbers = value
        .as_array()
        .filter(|list| list.len() > 1 && ["message", "sent", "values", "roots"].contains(&name));
    if let Some(list) = numbers.filter(|_| dice.below(4) == 0) {
        let bullet = dice.pick(&["- ", "* ", "• "]);
        return list.iter().map(|entry| format!("{bullet}{entry}\n")).collect();
    }
    let (symbol, noun) = names(name);
    let mut text = bare(name, value, given, dice);
    if let Some(symbol) = symbol.filter(|_| dice.below(2) == 0) {
        text = format!("{symbol} {} {text}", dice.pick(&["=", "\\equiv"]));
    }
    let is_reduced = value.is_array() || ["secret", "system"].contains(&name);
    if let Some(p) = given["field"].as_u64().filter(|_| is_reduced) {
        text = sometimes(text, MODULI, dice).replace('#', &p.to_string());
    }
    text = round(&text, MATHS, dice);
    text = match noun.filter(|_| dice.below(3) == 0) {
        Some(noun) => format!("The {noun} is {text}"),
        None => sometimes(text, LEADS, dice),
    };
    let text = sometimes(text, TRAILS, dice);
    sometimes(text, PAGES, dice)
}

/// The right value, said of something else or not quite said.
fn disowned(name: &str, value: &Value, given: &Value, dice: &mut Dice) -> String {
    let text = bare(name, value, given, dice);
    match names(name).0.filter(|_| dice.below(2) == 0) {
        Some(symbol) => dice
            .pick(&["# \\neq @", "# != @", "2# = @", "# + 1 = @", "# is not @"])
            .replace('#', symbol)
            .replace('@', &text),
        None => round(&round(&text, &MATHS[..4], dice), DOUBTS, dice),
    }
}

#[test]
fn no_habit_turns_a_verdict_and_nearly_all_are_read() {
    let (mut dice, mut total, mut unread, mut wrong_verdicts) =
        (Dice::new(10), 0, Vec::new(), Vec::new());
    for spec in (0..4 * rounds()).flat_map(|round| specs(&mut Dice::new(round))) {
        let solved = solve(&spec, &["--format", "json", "--detail", "answers"]).json();
        let (given, key) = (
            &solved["problems"][0]["given"],
            solved["problems"][0]["answers"].as_object().unwrap(),
        );
        let names: Vec<&str> = key.keys().map(String::as_str).collect();
        let mut rows: Vec<Vec<String>> = Vec::new();
        for _ in 0..TRIES {
            rows.push(
                key.iter().map(|(name, value)| wrapped(name, value, given, &mut dice)).collect(),
            );
            rows.push(
                key.iter()
                    .map(|(name, value)| {
                        wrapped(name, &changed(value, &mut dice), given, &mut dice)
                    })
                    .collect(),
            );
            rows.push(
                key.iter().map(|(name, value)| disowned(name, value, given, &mut dice)).collect(),
            );
        }
        for (index, row) in mark(&asking(&spec, &names), &names, &rows).iter().enumerate() {
            for (name, answer) in names.iter().zip(row) {
                // A changed value may be right as well for these.
                let has_many = *name == "forged"
                    || ["Q", "E", "solution", "smallest_field"].contains(name)
                        && key.get("solution_count").is_none_or(|count| count != "1");
                let case = format!(
                    "{name} = {} is {}: {}",
                    answer["typed"], answer["verdict"], answer["feedback"]
                );
                match (index % 3, answer["verdict"].as_str().unwrap()) {
                    (0, "correct") | (1, "incorrect" | "follow-through") => {}
                    (1, "correct") if has_many => {}
                    (2, "incorrect" | "unreadable") => continue,
                    (_, "unreadable") => unread.push(case),
                    _ => wrong_verdicts.push(case),
                }
                total += 1;
            }
        }
    }
    assert!(wrong_verdicts.is_empty(), "{}", wrong_verdicts.join("\n"));
    println!("{} of {total} unread\n{}", unread.len(), unread.join("\n"));
    assert!(
        total > 2500 && unread.len() * 20 <= total,
        "{} of {total} were not read",
        unread.len()
    );
}
