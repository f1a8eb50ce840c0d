//! `check` on what the platforms export once students have answered.

use serde_json::Value;

use crate::packages::{BOXED, RANDOM, SALT, WORD, every_kind};
use crate::platform::{BOTH, Platform, Question, import};
use crate::student::{heading, right_entries, solved};
use crate::support::{Folder, Run};

/// For each pool, the question that one student got, and their boxes or their one text.
type Attempt = Vec<(usize, Vec<String>)>;

fn table(platform: Platform, pools: &[Vec<Question>], attempts: &[Attempt]) -> Vec<u8> {
    let mut titles: Vec<String> = match platform {
        Platform::Canvas => vec!["name".into(), "id".into(), "sis_id".into()],
        Platform::Moodle => vec!["Last name".into(), "First name".into(), "Email address".into()],
    };
    let mut rows: Vec<Vec<String>> = (0..attempts.len())
        .map(|n| ["n", "7", "s"].map(|own| format!("{own}{n}")).into())
        .collect();
    for (number, pool) in pools.iter().enumerate() {
        let answers = attempts.iter().map(|attempt| &attempt[number]);
        if platform == Platform::Moodle {
            titles.extend(["Question", "Response"].map(|own| format!("{own} {}", number + 1)));
            for (row, (variant, typed)) in rows.iter_mut().zip(answers) {
                let parts: Vec<_> =
                    typed.iter().zip(1..).map(|(own, n)| format!("part {n}: {own}")).collect();
                let question = &pool[*variant];
                row.extend([
                    question.text(),
                    if question.gaps.is_empty() { typed.concat() } else { parts.join("; ") },
                ]);
            }
            continue;
        }
        for (index, question) in pool.iter().enumerate() {
            titles.extend([format!("{number}0{index}: {}", question.text()), "1.0".into()]);
            for (row, (variant, typed)) in rows.iter_mut().zip(answers.clone()) {
                let cell =
                    typed.iter().map(|own| own.replace(',', r"\,")).collect::<Vec<_>>().join(",");
                row.extend(if *variant == index { [cell, "0".into()] } else { Default::default() });
            }
        }
    }
    let mut writer = csv::Writer::from_writer(Vec::new());
    [titles].iter().chain(&rows).for_each(|row| writer.write_record(row).unwrap());
    writer.into_inner().unwrap()
}

fn check(folder: &Folder, path: &str, options: &[&str]) -> Run {
    folder.run(&[&["check", path, "responses.csv", "--format", "json"], options].concat())
}

fn verdicts(student: &Value) -> Vec<&str> {
    student["answers"]
        .as_array()
        .unwrap()
        .iter()
        .map(|own| own["verdict"].as_str().unwrap())
        .collect()
}

fn typed(entries: &str) -> Vec<String> {
    entries.split('|').map(str::to_owned).collect()
}

#[test]
fn each_student_is_marked_by_the_seed_in_each_question() {
    let folder = every_kind();
    let keys: Vec<Value> = ["1", "2", "3"].map(|seed| solved(&folder, "p", seed)).into();
    for platform in BOTH {
        let (pools, _) = import(&folder, platform, "p", &["--count", "3"]);
        let attempt = |student: usize| {
            let answer = |(number, pool): (usize, &Vec<Question>)| {
                let variant = (student + number) % pool.len();
                (variant, right_entries(&pool[variant], &keys[variant]))
            };
            pools.iter().enumerate().map(answer).collect()
        };
        folder.write("responses.csv", table(platform, &pools, &[0, 1, 2].map(attempt)));
        let report = check(&folder, "p", &[]).json();
        assert_eq!(report["warnings"], serde_json::json!([]));
        assert!(report["remarks"].to_string().contains("did not ask for `counterexample.forged`"));
        for student in report["students"].as_array().unwrap() {
            assert!(
                verdicts(student).len() > 20 && student["score"] == student["max_score"],
                "{student}"
            );
        }
    }
}

#[test]
fn a_slip_is_followed_through_and_an_odd_box_waits_for_a_person() {
    let spec = format!(
        "{WORD}[[part]]\nask = 'P'\n[[part]]\nask = 'message'\n[[part]]\nessay = 'why'\nprompt = 'Why?'\n"
    );
    let folder = Folder::with(&[("quiz.toml", &spec)]);
    for platform in BOTH {
        let (pools, _) = import(&folder, platform, "quiz.toml", &[]);
        let attempts = ["3|-2|3|3|4|0", "3|9|4|4|5|1", "3x^2+9x+3|||3,4,0||", "3|9|3", "|||||"];
        let attempts = attempts.map(|own| vec![(0, typed(own)), (0, typed("So, there."))]);
        folder.write("responses.csv", table(platform, &pools, &attempts));
        let report = check(&folder, "quiz.toml", &[]).json();
        let all: Vec<_> = report["students"]
            .as_array()
            .unwrap()
            .iter()
            .map(|own| verdicts(own).join(" "))
            .collect();
        let expected = [
            "correct correct",
            "incorrect follow-through",
            "unreadable unreadable",
            "unreadable unreadable",
            "missing missing",
        ];
        assert_eq!(all, expected.map(|own| format!("{own} unmarked")));
        assert_eq!(report["students"][0]["answers"][2]["typed"], "So, there.");
    }
}

#[test]
fn a_variant_that_was_written_out_is_read_as_a_sheet() {
    let spec =
        format!("{RANDOM}[[part]]\nask = 'message'\nessay = 'why'\nprompt = 'Find it. Why?'\n");
    let folder = Folder::with(&[SALT, ("quiz.toml", &spec)]);
    let message = &solved(&folder, "quiz.toml", "2")["problems"][0]["answers"]["message"];
    for platform in BOTH {
        let (pools, _) = import(&folder, platform, "quiz.toml", &["--count", "2"]);
        let texts = [
            format!("message = {message}\nwhy = Because."),
            format!("<p>message = {message}</p><p>why = Because.</p>"),
            format!("{message}"),
        ];
        folder.write(
            "responses.csv",
            table(platform, &pools, &texts.map(|own| vec![(1, vec![own])])),
        );
        let report = check(&folder, "quiz.toml", &["--feedback", "feedback"]).json();
        let all: Vec<_> = report["students"].as_array().unwrap().iter().map(verdicts).collect();
        assert_eq!(
            all,
            [["correct", "unmarked"], ["correct", "unmarked"], ["unreadable", "unmarked"]]
        );
        assert_eq!(heading(&pools[0][1]).seed, "2");
    }
}

#[test]
fn other_specs_or_another_salt_are_noticed() {
    let spec = format!("{}{BOXED}", RANDOM.replace("11", "101"));
    let folder = Folder::with(&[SALT, ("quiz.toml", &spec), ("other.toml", &spec)]);
    let (pools, _) = import(&folder, Platform::Moodle, "quiz.toml", &["--count", "3"]);
    let attempt = |n: usize| {
        vec![(n, right_entries(&pools[0][n], &solved(&folder, "quiz.toml", &(n + 1).to_string())))]
    };
    folder.write("responses.csv", table(Platform::Moodle, &pools, &[0, 1, 2].map(attempt)));
    assert!(check(&folder, "other.toml", &[]).refused().contains("was on `quiz`"));
    folder.write("showwork.toml", "salt = 'another'\n");
    assert!(check(&folder, "quiz.toml", &[]).stderr.contains("WRONG VARIANTS?"));
    folder.write("responses.csv", "Email address,Response 1\na@example.edu,part 1: 3; part 2: 4\n");
    assert!(check(&folder, "quiz.toml", &[]).refused().contains("question text"));
}
