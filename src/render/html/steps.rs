//! A stage's working, cut where its template says that a reader may pause.
//!
//! A template leaves a comment as a paragraph of its own. `<!-- step: Pivot 2 -->` starts a step, and
//! `<!-- aloud: A tableau -->` has a screen reader say that in place of the next paragraph.

use serde::Serialize;
use tera::context;

use super::{Framing, Html, Solutions, Writer};
use crate::fault::Faults;
use crate::render::Markdown;

const STEP: &str = "<!-- step: ";
const ALOUD: &str = "<!-- aloud: ";

#[derive(Serialize)]
struct Step<'a> {
    label: &'a str,
    body: String,
}

/// What stands before the first comment that starts with `opener`; then each one's words, with
/// what follows it.
fn cut<'a>(text: &'a str, opener: &'a str) -> (&'a str, Vec<(&'a str, &'a str)>) {
    // Quicker than finding nothing to split at.
    if !text.contains(opener) {
        return (text, Vec::new());
    }
    let mut pieces = text.split(opener);
    let first = pieces.next().unwrap_or_default();
    (first, pieces.map(|piece| piece.split_once(" -->").unwrap_or(("", piece))).collect())
}

impl Writer<'_> {
    pub(super) fn working(
        &mut self,
        working: &Markdown,
        framing: &Framing,
    ) -> Result<Html, Faults> {
        let level = framing.level;
        if working.origin.is_some() {
            return self.prose(working, level);
        }
        let (opening, later) = cut(&working.text, STEP);
        let mut whole = self.step(opening, level)?;
        if later.is_empty() {
            return Ok(whole);
        }
        let mut steps = Vec::new();
        for (label, text) in later {
            let step = self.step(text, level)?;
            whole.text.extend([" ", &step.text]);
            if whole.html.is_empty() {
                whole.html = step.html;
            } else if !step.html.is_empty() {
                steps.push(Step { label, body: step.html });
            }
        }
        let is_open = matches!(framing.solutions, Solutions::Open);
        whole.html += &self.engine.render("steps.html", &context! { steps, is_open })?;
        Ok(whole)
    }

    fn step(&mut self, text: &str, level: usize) -> Result<Html, Faults> {
        let mut set = |text: &str| self.prose(&Markdown { text: text.into(), origin: None }, level);
        let (opening, described) = cut(text, ALOUD);
        let mut step = set(opening)?;
        for (words, text) in described {
            let text = text.trim_start();
            let (picture, rest) = text.split_once("\n\n").unwrap_or((text, ""));
            let (picture, rest) = (set(picture)?, set(rest)?);
            step.html += "<div role=\"img\" aria-label=\"";
            pulldown_cmark_escape::escape_html(&mut step.html, words).expect("in memory");
            step.html.extend(["\">", &picture.html, "</div>\n", &rest.html]);
            step.text.extend([" ", &rest.text]);
        }
        Ok(step)
    }
}
