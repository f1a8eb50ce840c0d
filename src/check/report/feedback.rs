//! A page for each student, with their own work and nobody else's.

use serde_json::{Value as Json, json};

use super::excerpt::{MAX_SHOWN, ShownWorking, as_typed, lines, one_line};
use super::typeset::{Extent, Typeset, Typesetter};
use crate::check::Marking;
use crate::check::feedback::sentence;
use crate::check::mark::{Mark, Marked};
use crate::fault::Faults;
use crate::render::Templates;

/// In the order of the class, with any warnings.
pub fn feedback_pages(
    marking: &Marking,
    templates: &Templates,
) -> Result<(Vec<String>, Faults), Faults> {
    let paper = &marking.paper;
    let typesetter = Typesetter::new(paper, templates)?;
    let extent = if paper.policy.reveal { Extent::WithKey } else { Extent::Question };
    let common = paper.exercises.iter().enumerate().map(|(index, own)| {
        (!paper.varies(index)).then(|| typesetter.problem(&own.problem, extent))
    });
    let common: Vec<Option<Typeset>> = common.collect();
    let (engine, shared) = (templates.of_folder("report")?, typesetter.context()?);

    let page = |student: Marked| {
        let submission = student.submission;
        let problems = student.marks.chunk_by(|a, b| a.exercise == b.exercise).map(|marks| {
            let index = marks[0].exercise;
            match &common[index] {
                Some(text) => problem(text, marks, &student),
                None => {
                    let own = paper.variant(index, submission.seed(index));
                    let text = own.map(|own| typesetter.problem(&own.problem, extent));
                    problem(&text.unwrap_or_default(), marks, &student)
                }
            }
        });
        let notes = submission.notes.iter().filter(|note| note.is_for_student);
        let mut context = shared.clone();
        context.insert("title", &paper.title);
        context.insert("student", &one_line(&submission.identity, 200));
        context.insert("name", &one_line(submission.name().unwrap_or(&submission.identity), 200));
        context.insert("score", &student.score());
        context.insert("max_score", &student.max_score());
        context.insert("waiting", &student.marks.iter().filter(|own| own.verdict.waits()).count());
        context.insert(
            "notes",
            &Json::from_iter(notes.map(|own| sentence(&one_line(&own.text, 400)))),
        );
        context.insert("problems", &Json::from_iter(problems));
        engine.render("feedback.html", &context)
    };
    Ok((Faults::collect(marking.each(page))?, typesetter.warnings()))
}

fn problem(text: &Typeset, marks: &[Mark], student: &Marked) -> Json {
    let is_private = !student.submission.may_hold_others;
    let answer = |mark: &Mark| {
        let read_as = mark.read_as.as_deref().filter(|&own| Some(own) != mark.typed && is_private);
        let feedback = Some(&*mark.feedback).filter(|_| is_private || !mark.verdict.waits());
        json!({
            "name": mark.name,
            "verdict": mark.verdict,
            "score": mark.score,
            "max_score": mark.max_score,
            "typed": mark.typed.filter(|_| is_private).map(as_typed),
            "read_as": read_as.map(|own| lines(own, 2000)),
            "feedback": feedback.map(|own| lines(own, 2000)),
            "comment": mark.comment.map(|own| lines(own, MAX_SHOWN)),
        })
    };
    let answers_in =
        |label| Json::from_iter(marks.iter().filter(|own| own.part == label).map(answer));
    let parts = text.parts.iter().map(|part| {
        json!({ "label": part.label, "prompt": part.prompt, "key": part.key, "answers": answers_in(part.label) })
    });
    let is_placed = |mark: &&Mark| text.parts.iter().any(|part| part.label == mark.part);
    let working = student.working_for(marks[0].exercise).filter(|_| is_private);
    json!({
        "title": text.title,
        "statement": text.statement,
        "parts": Json::from_iter(parts),
        "other_answers": Json::from_iter(marks.iter().filter(|own| !is_placed(own)).map(answer)),
        "working": working.map(ShownWorking::new),
    })
}
