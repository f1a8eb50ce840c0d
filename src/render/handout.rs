//! What a handout gives a student to work on: room under each part, and a grid.

use crate::answer::{Name, Shape};
use crate::problem::{Problem, plan};
use crate::task::Part;
use crate::trace::Step;

/// In lines of type, three of which hold two of handwriting.
const LEAST_ROOM: usize = 3;
const MOST_ROOM: usize = 30;
/// The lines of working that a part is taken to need, if nothing says how many.
const PER_ANSWER: usize = 3;
const UNMARKED: usize = 9;
const CHARACTERS_PER_LINE: usize = 75;

/// The lines to leave under each part.
pub fn room(problem: &Problem) -> Vec<usize> {
    let outline = problem.task.outline(&problem.parts);
    let lines = |part: &Part, jobs: Vec<&Step>| match &part.solution {
        Some(prose) => prose.len().div_ceil(CHARACTERS_PER_LINE),
        None if !jobs.is_empty() => jobs.iter().map(|job| job.effort).sum(),
        None if part.ask.is_empty() => UNMARKED,
        None => PER_ANSWER * part.ask.len(),
    };
    let room = |(part, jobs)| match is_ticked(problem, part) {
        true => 0,
        false => (lines(part, jobs) * 3).div_ceil(2).clamp(LEAST_ROOM, MOST_ROOM),
    };
    problem.parts.iter().zip(plan(&problem.parts, &outline)).map(room).collect()
}

/// Whether all that the part asks is answered by filling in circles and boxes.
fn is_ticked(problem: &Problem, part: &Part) -> bool {
    let has_boxes =
        |&name: &Name| matches!(problem.shape(name), Some(Shape::TrueFalse | Shape::Choice { .. }));
    part.essay.is_none() && !part.ask.is_empty() && part.ask.iter().all(has_boxes)
}

/// Whether the author asks the student to plot anything.
pub fn plots(problem: &Problem) -> bool {
    let prompts = problem.parts.iter().filter_map(|part| part.prompt.as_ref());
    prompts.chain(&problem.statement).any(|text| {
        // A picture's own data names its kind.
        let prose = text.split("```").step_by(2).collect::<Vec<_>>().join(" ");
        let text = prose.to_lowercase();
        let words: Vec<&str> = text.split(|c: char| !c.is_alphabetic()).collect();
        let draws = |three: &[&str]| {
            three[0] == "draw"
                && three.iter().any(|word| ["line", "curve", "points", "it"].contains(word))
        };
        words.iter().any(|word| ["plot", "grid", "graph", "sketch"].contains(word))
            || words.windows(3).any(draws)
    })
}
