//! Telling whether two problems have the same numbers, however they are worded and whatever they ask.

use serde_json::{Value as Json, json};

use crate::problem::Problem;

/// The data of a problem that say what to do with its numbers, or how to show them.
const MANNER: [&str; 6] = ["at", "method", "written", "unknowns", "degree", "locator_sign"];

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Numbers(String);

impl Numbers {
    /// `None` for a problem that computes nothing.
    pub fn of(problem: &Problem) -> Option<Numbers> {
        problem.kind.recipe.as_ref()?;
        let mut given = problem.task.given();
        let mut points = problem.task.setting(&problem.answers).data;
        points.sort_by_key(|point| point.x.value);
        let data = if points.is_empty() {
            given.retain(|key, _| !MANNER.contains(&key.as_str()));
            json!([problem.kind.name, given])
        } else {
            let points = points.iter().map(|point| json!([point.x.value, point.y]));
            json!([given.get("field"), Json::from_iter(points)])
        };
        Some(Numbers(data.to_string()))
    }
}
