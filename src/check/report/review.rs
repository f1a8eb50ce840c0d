//! What the page for deciding answers is told, and what becomes of its decisions.

use std::collections::HashMap;
use std::path::Path;

use serde_json::{Value as Json, json};

use super::excerpt::{ShownWorking, as_typed, lines, one_line};
use super::typeset::{Extent, Typesetter};
use crate::check::Marking;
use crate::check::decisions::{Award, DecisionFile, Group, groups};
use crate::check::verdict::Verdict;
use crate::fault::{Fault, Faults};
use crate::files::write_atomically;
use crate::render::Templates;
use crate::task::Part;

const MAX_MEMBERS_SHOWN: usize = 40;

pub struct Desk<'a> {
    /// Without the decisions that have keys, which are read from the file each time.
    marking: &'a Marking,
    file: &'a Path,
    templates: &'a Templates,
    typesetter: Typesetter<'a>,
    groups: Vec<Group>,
    places: HashMap<String, usize>,
}

impl<'a> Desk<'a> {
    pub fn new(
        marking: &'a Marking,
        file: &'a Path,
        templates: &'a Templates,
    ) -> Result<Self, Faults> {
        let groups = groups(marking, |verdict| verdict != Verdict::Decided);
        let places = groups.iter().map(|group| group.key.clone()).zip(0..).collect();
        let typesetter = Typesetter::new(&marking.paper, templates)?;
        Ok(Desk { marking, file, templates, typesetter, groups, places })
    }

    /// `token` is what the page must send with each decision.
    pub fn page(&self, token: &str) -> Result<String, Faults> {
        let mut context = self.typesetter.context()?;
        context.insert("title", &self.marking.paper.title);
        context.insert("file", &self.file.display().to_string());
        context.insert("alarm", &self.marking.alarm.as_ref().map(|own| lines(&own.message, 600)));
        context.insert("token", token);
        Ok(self.templates.of_folder("report")?.render("review.html", &context)?)
    }

    /// Every group in brief, with what the file now says of it.
    pub fn list(&self) -> Result<Json, Faults> {
        let entries = DecisionFile::open_to_change(self.file)?.entries()?;
        let entries: HashMap<_, _> = entries.iter().map(|entry| (&entry.key, entry)).collect();
        let brief = |group: &Group| {
            let entry = entries.get(&group.key);
            json!({
                "key": group.key,
                "label": self.marking.paper.label(group.exercise, group.name),
                "excerpt": one_line(&as_typed(&group.typed), 80),
                "size": group.members.len(),
                "verdict": group.verdict,
                "waits": group.verdict.waits(),
                "max_score": group.max_score,
                "score": entry.and_then(|entry| entry.award?.out_of(group.max_score)),
                "comment": entry.map_or("", |entry| &entry.comment),
            })
        };
        Ok(self.groups.iter().map(brief).collect())
    }

    fn group(&self, key: &str) -> Result<&Group, Fault> {
        let place = self.places.get(key);
        place.map(|&place| &self.groups[place]).ok_or_else(|| Fault::new("no answer has this key"))
    }

    /// One group in full: its question, the key, and each member's working.
    pub fn details(&self, key: &str) -> Result<Json, Faults> {
        let (group, Marking { paper, class, .. }) = (self.group(key)?, self.marking);
        let members = group.members.iter().map(|&own| self.marking.mark(&class.submissions[own]));
        let members: Vec<_> = members.take(MAX_MEMBERS_SHOWN).collect();
        let exercise = paper.variant(group.exercise, members[0].submission.seed(group.exercise))?;
        let text = self.typesetter.problem(&exercise.problem, Extent::WithKey);
        let asks = |part: &Part| part.asks(group.name) || part.essay == Some(group.name);
        let part = exercise.problem.parts.iter().position(asks).and_then(|own| text.parts.get(own));
        let members = members.iter().map(|member| {
            let others = member.marks.iter().filter(|own| own.exercise == group.exercise && own.name != group.name);
            let others = others.filter_map(|own| Some((own.name, one_line(own.typed?, 120), own.verdict)));
            json!({
                "student": one_line(&member.submission.identity, 80),
                "origin": one_line(&member.submission.origin.to_string(), 200),
                "notes": Json::from_iter(member.submission.notes.iter().map(|own| one_line(&own.text, 400))),
                "answers": others.collect::<Vec<_>>(),
                "working": member.working_for(group.exercise).map(ShownWorking::new),
            })
        });
        Ok(json!({
            "title": text.title,
            "statement": text.statement,
            "part": part,
            "right_answer": exercise.key(group.name).map(|key| lines(&key, 2000)),
            "typed": as_typed(&group.typed),
            "read_as": group.read_as.as_deref().map(|own| lines(own, 2000)),
            "marker_score": group.score,
            "feedback": lines(&group.feedback, 2000),
            "members": Json::from_iter(members),
        }))
    }

    /// Saves at once, into the file as it now is. An empty score and comment take a decision back.
    pub fn decide(&self, key: &str, score: &str, comment: &str) -> Result<Json, Faults> {
        let (group, comment) = (self.group(key)?, comment.trim());
        let most = group.max_score;
        let awarded = Award::read(score).and_then(|award| award.out_of(most));
        if awarded.is_none() && !score.trim().is_empty() {
            return Err(Fault::new(format!("give a score from 0 to {most}")).into());
        }
        let mut file = DecisionFile::open_to_change(self.file)?;
        file.decide(group, awarded, comment, self.marking);
        write_atomically(self.file, &file.bytes())?;
        Ok(json!({ "score": awarded, "comment": comment }))
    }
}
