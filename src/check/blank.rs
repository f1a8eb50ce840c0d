//! The blank answer sheet.

use super::class::written_identity;
use super::paper::{Question, WORKING, asks_something, essays, questions, takes_working};
use crate::algebra::Field;
use crate::answer::{Labels, Shape};
use crate::fault::printable;
use crate::notation::Finish;
use crate::problem::{Problem, ProblemSet};

const INSTRUCTIONS: &str = "\
# Type each answer after its = sign. Lines that begin with # are not read.
# Write powers with ^, and \"none\" where there is no such thing.
";

const ELEMENTS: &str = "# Type each element of the field as the question does, with a for α.\n";
const FRACTIONS: &str = "# Give exact numbers, with / for a fraction.\n";
const ESSAY: &str = "in your own words, on indented lines below the name";
const STEPS: &str = "optional: your steps, one to a line, indented below the name";

/// The sheet that a student fills in, with their identity where it is known.
pub fn blank_sheet(set: &ProblemSet, student: Option<&str>) -> String {
    let mut sheet = String::new();
    if let Some(heading) = &set.collection.heading {
        sheet += &format!("# {}\n", one_line(&heading.title));
    }
    sheet +=
        &format!("{INSTRUCTIONS}\nstudent = {}\n", written_identity(student.unwrap_or_default()));
    for problem in set.problems.iter().filter(|problem| asks_something(problem)) {
        sheet += &format!("\n[{}]\n", one_line(problem.id()));
        if let Some(title) = problem.title.as_ref().or(problem.question_title()) {
            sheet += &format!("# {}\n", one_line(title));
        }
        sheet += match problem.field {
            Some(Field::Extension(_)) => ELEMENTS,
            Some(Field::Rationals(_)) => FRACTIONS,
            _ => "",
        };
        let questions = questions(problem);
        let questions = questions.iter().map(|own| (own.part, own.name, how_to_type(own, problem)));
        let essays = essays(problem).map(|own| (own.part, own.name, ESSAY.to_owned()));
        let mut entries: Vec<_> = questions.chain(essays).collect();
        entries.sort_by_key(|&(part, ..)| part);
        entries.extend(takes_working(problem).then(|| (None, WORKING, STEPS.to_owned())));
        for (part, name, how) in entries {
            let part = part.map(|letter| format!("({letter}) ")).unwrap_or_default();
            sheet += &format!("\n# {part}{}\n{name} = \n", one_line(&how));
        }
    }
    sheet
}

fn one_line(text: &str) -> String {
    printable(text).replace('\n', " ")
}

/// Has no example in numbers, which could be the answer by chance.
fn how_to_type(question: &Question, problem: &Problem) -> String {
    let form = if question.finish(problem) > Finish::Unexpanded { ", multiplied out" } else { "" };
    let short = |names: &[String]| match names {
        [first, _, _, _, _, _, _, _, .., last] => format!("{first}, ..., {last}"),
        _ => names.join(", "),
    };
    match &question.shape {
        Shape::YesNo => "yes or no".to_owned(),
        Shape::Element(Field::Extension(_)) => "an element".to_owned(),
        Shape::Integer | Shape::Residue(_) | Shape::Element(_) => "a number".to_owned(),
        Shape::Count => "a number, which may be written as a power".to_owned(),
        Shape::List(list) => match &list.labels {
            Labels::Unknowns(names) => format!("values for {}, with commas between", short(names)),
            _ if list.alphabet.is_some() => "letters, or numbers with commas between".to_owned(),
            _ if list.field.extension().is_some() => "elements, with commas between".to_owned(),
            _ => "numbers, with commas between".to_owned(),
        },
        Shape::Forgery { .. } => "the whole word, or (x, value) for each packet changed".to_owned(),
        Shape::Places(_) => "x values, with commas between".to_owned(),
        Shape::Poly(_) => format!("a polynomial in x{form}"),
        Shape::Polys { .. } => format!("polynomials in x{form}, in order, with ; between"),
        Shape::Points { .. } => "pairs (x, y), with commas between".to_owned(),
        Shape::System { namings, .. } => {
            format!("equations in {}, with ; between or one to a line", short(&namings[0]))
        }
        Shape::Scheme { groups } => {
            let shares: String = groups.iter().map(|group| format!("; {group} N")).collect();
            format!("degree N{shares} (the shares that each member holds)")
        }
        Shape::Formula { .. } => "a formula".to_owned(),
        Shape::Inequality { .. } => "an inequality, with <, <=, > or >=".to_owned(),
        Shape::TrueFalse => "true or false".to_owned(),
        Shape::Choice { several: false, .. } => "the letter of one choice".to_owned(),
        Shape::Choice { .. } => "the letters of all that apply, with commas between".to_owned(),
    }
}
