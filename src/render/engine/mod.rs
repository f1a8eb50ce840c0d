//! Tera, set up for TeX, and kept within bounds when it runs what a user wrote.

mod explain;
mod reach;
mod tag_lines;

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, PoisonError};

use tera::{Context, Delimiters, Tera, TeraResult};

pub(super) use self::reach::reachable;
use self::tag_lines::hide_tag_lines;
use super::filters;
use crate::fault::{At, Fault, Faults, Place, Source};
use crate::files::MAX_SOURCE_BYTES;
use crate::guard::{self, MAX_MEBIBYTES, MAX_SECONDS, Overrun};

const RUNAWAY_HINT: &str = "look for loops inside loops, or a value that keeps doubling";

type Sources = BTreeMap<String, Arc<Source>>;

/// The first template to run past a limit. Each would cost its full time and memory, so users'
/// templates hold this lock while they run, and none starts after one has failed.
pub(super) type Runaway = Arc<Mutex<Option<Fault>>>;

pub fn has_tags(prose: &str) -> bool {
    ["<<", "<%", "<#"].iter().any(|opener| prose.contains(opener))
}

pub struct Engine {
    tera: Arc<Tera>,
    sources: Sources,
    /// Whether a user wrote any of the sources.
    is_overridden: bool,
    runaway: Runaway,
}

impl Engine {
    pub(super) fn new(
        sources: Sources,
        is_overridden: bool,
        runaway: Runaway,
    ) -> Result<Engine, Faults> {
        let mut tera = Tera::new();
        tera.autoescape_on([".html"]);
        filters::register(&mut tera);
        let delimited = tera.set_delimiters(Delimiters {
            block_start: "<%".into(),
            block_end: "%>".into(),
            variable_start: "<<".into(),
            variable_end: ">>".into(),
            comment_start: "<#".into(),
            comment_end: "#>".into(),
        });
        let templates = sources.iter().map(|(name, source)| (name, hide_tag_lines(&source.text)));
        let compiled = delimited.and_then(|()| tera.add_raw_templates(templates));
        compiled.map_err(|error| explain::fault(&error, &sources, None))?;
        Ok(Engine { tera: Arc::new(tera), sources, is_overridden, runaway })
    }

    pub(super) fn has(&self, name: &str) -> bool {
        self.sources.contains_key(name)
    }

    pub fn render(&self, name: &str, context: &Context) -> Result<String, Fault> {
        let rendered = if self.is_overridden {
            let (own_name, context) = (name.to_owned(), context.clone());
            let place =
                self.sources.get(name).map(|source| Place::new(source, 0..source.text.len()));
            self.guarded(place, move |tera| tera.render(&own_name, &context))?
        } else {
            self.tera.render(name, context)
        };
        rendered.map_err(|error| explain::fault(&error, &self.sources, None))
    }

    /// Fills in the values in an author's prose.
    pub fn render_prose(&self, prose: &At<String>, context: &Context) -> Result<String, Fault> {
        if !has_tags(prose) {
            return Ok(prose.value.clone());
        }
        let (text, context) = (hide_tag_lines(prose), context.clone());
        let rendered = self.guarded(Some(prose.place.clone()), move |tera| {
            tera.render_str(&text, &context, false)
        })?;
        let text = rendered.map_err(|error| explain::fault(&error, &self.sources, Some(prose)))?;
        if text.len() as u64 > MAX_SOURCE_BYTES {
            let fault = prose.fault(format!(
                "this text expands past the limit of {} MiB",
                MAX_SOURCE_BYTES >> 20
            ));
            return Err(fault.hint(RUNAWAY_HINT));
        }
        Ok(text)
    }

    fn guarded(
        &self,
        place: Option<Place>,
        render: impl FnOnce(&Tera) -> TeraResult<String> + Send + 'static,
    ) -> Result<TeraResult<String>, Fault> {
        let mut runaway = self.runaway.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(fault) = &*runaway {
            return Err(fault.clone());
        }
        let tera = self.tera.clone();
        guard::run(move || render(&tera)).map_err(|overrun| {
            let limit = match overrun {
                Overrun::Time => format!("{MAX_SECONDS} seconds"),
                Overrun::Memory => format!("{MAX_MEBIBYTES} MiB of memory"),
            };
            let fault = Fault::new(format!(
                "this template, or one that it uses, ran past the limit of {limit}"
            ));
            runaway.insert(Fault { place, ..fault.hint(RUNAWAY_HINT) }).clone()
        })
    }
}
