//! The author's `[expect]`, read and judged as a student's answers are.

use super::assess::{Finding, Understood, assess, revealed, understand, values};
use super::feedback::{Wording, voice};
use super::paper::Question;
use crate::answer::{Answers, Value};
use crate::fault::Faults;
use crate::notation::plain;
use crate::problem::Problem;

/// What is wrong with the key, and the answers that it gives.
pub fn expectations(problem: &Problem, wording: &Wording) -> (Faults, Answers) {
    let mut findings = Faults::default();
    let read = problem.expect.iter().filter_map(|(name, text)| {
        let question = Question::new(problem, *name);
        let answer =
            understand(text, problem, &question).map_err(|unreadable| unreadable.in_spec(text));
        findings.keep(answer).map(|answer| (question, answer, text))
    });
    let read: Vec<_> = read.collect();
    let mut expected = values(read.iter().map(|(question, answer, _)| (question, Some(answer))));
    for (question, answer, text) in &read {
        if let Some(reason) = objection(problem, question, answer, &expected, wording) {
            let fault = text.fault(format!("the key's `{}` is wrong{reason}", question.name));
            findings.push(fault.hint(hint(problem, question, answer, wording)));
        }
    }
    for (question, answer, _) in &read {
        if matches!(answer, Understood::Value { value: Value::Absent, .. }) {
            expected.set(question.name, Value::Absent);
        }
    }
    (findings, expected)
}

/// What follows "is wrong", if it is.
fn objection(
    problem: &Problem,
    question: &Question,
    answer: &Understood,
    own: &Answers,
    wording: &Wording,
) -> Option<String> {
    let evidence = match assess(problem, question, answer, own) {
        Finding::Right | Finding::Unfinished(_) => return None,
        Finding::Undecided(why) => Some(why),
        Finding::Wrong { evidence, .. } => evidence,
    };
    let clause = |evidence| wording.clauses(&evidence, voice(problem)).join("; ");
    Some(evidence.map(|evidence| format!(": {}", clause(evidence))).unwrap_or_default())
}

fn hint(problem: &Problem, question: &Question, answer: &Understood, wording: &Wording) -> String {
    let say = |remark| wording.say(remark, voice(problem));
    let mistake = answer.value().and_then(|value| question.diagnose(problem, value));
    let advice = mistake.map(|mistake| format!("\n{}", say(mistake.advice()))).unwrap_or_default();
    let (read_as, answer) = (answer.echo(&question.shape), say(revealed(problem, question)));
    format!(
        "this reads as {}. {}{advice}",
        plain::shortened(&read_as, 200),
        plain::shortened(&answer, 300)
    )
}
