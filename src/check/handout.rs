//! What `verify` finds wrong with a handout: that it gives an answer away, or is not the draw's.

use std::collections::HashMap;

use crate::answer::{Answers, Name, Value};
use crate::fault::{Fault, Faults};
use crate::notation::plain;
use crate::problem::Problem;
use crate::render::WriteUp;

/// What one student would be given, and what they would be marked against.
pub struct Handout {
    text: Vec<String>,
    key: Answers,
}

impl Handout {
    pub fn new(problem: &Problem, write_up: &WriteUp) -> Handout {
        let prompts = write_up.parts.iter().map(|part| &part.prompt);
        let text = [&write_up.statement].into_iter().chain(prompts).map(|own| own.text.clone());
        let asked: Vec<Name> = problem.parts.iter().flat_map(|part| part.ask.clone()).collect();
        Handout { text: text.collect(), key: problem.answers.only(&asked) }
    }
}

/// `draws` are those of the seeds 1, 2, ...
pub fn alike_with_other_keys(problem: &Problem, draws: &[Handout]) -> Option<Fault> {
    let mut firsts = HashMap::new();
    let (first, second) = draws.iter().enumerate().find_map(|(index, draw)| {
        let first = *firsts.entry(&draw.text).or_insert(index);
        (draws[first].key != draw.key).then_some((first + 1, index + 1))
    })?;
    let place = problem.statement.as_ref().map_or(&problem.spec.table.place, |own| &own.place);
    let message =
        format!("the seeds {first} and {second} give the same handout, but different keys");
    let hint = "numbers typed into the statement do not change with the draw; \
                write a name such as `<< received >>` in their place, or remove `statement`";
    Some(place.fault(message).hint(hint).warning())
}

/// A warning for each answer that earns marks, and that a later part prints.
pub fn handed_over(problem: &Problem, write_up: &WriteUp) -> Faults {
    let mut warnings = Faults::default();
    let parts = || problem.parts.iter().zip((0..).map_while(|index| problem.label(index)));
    for (index, ((later, letter), text)) in parts().zip(&write_up.parts).enumerate() {
        let Some(table) = &later.table else { continue };
        for (earlier, asker) in parts().take(index).filter(|(earlier, _)| earlier.marks > 0.0) {
            for &name in &earlier.ask {
                let key = match () {
                    () if later.given.contains(&name) => "given",
                    () if is_stated(problem, name, &text.prompt.text) => "prompt",
                    () => continue,
                };
                let place = table.node(key).map_or(&table.place, |node| &node.place);
                let message =
                    format!("part ({letter}) hands over `{name}`, which part ({asker}) asks for");
                let hint = format!(
                    "a student can copy it back; if that is meant, give part ({asker}) `marks = 0`"
                );
                warnings.push(place.fault(message).hint(hint).warning());
            }
        }
    }
    warnings
}

/// Only for an answer so long that it cannot stand there by chance.
fn is_stated(problem: &Problem, name: Name, prompt: &str) -> bool {
    let Some((value, shape)) = problem.answers.get(name).zip(problem.shape(name)) else {
        return false;
    };
    let bare = |text: &str| text.replace([' ', '\n', '{', '}'], "");
    let answer = bare(&plain::value(value, shape));
    let is_long = match value {
        Value::Poly(poly) => poly.coefficients().iter().filter(|c| !c.is_zero()).count() >= 2,
        Value::Elements(entries) => entries.len() >= 3,
        _ => false,
    };
    let prompt = bare(prompt);
    let is_whole = |(at, _): (usize, &str)| {
        prompt[..at].ends_with(['=', '$'])
            && prompt[at + answer.len()..].starts_with(['$', '.', ','])
    };
    is_long && prompt.match_indices(&answer).any(is_whole)
}
