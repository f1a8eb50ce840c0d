//! Tera, set up for TeX, and kept within bounds when it runs what a user wrote.

mod components;
mod excerpt;
mod explain;
mod tag_lines;

use std::collections::BTreeMap;
use std::sync::{Arc, LazyLock, Mutex, OnceLock, PoisonError};

use tera::{Context, Tera, TeraResult};

pub(super) use self::components::defined_only_in;
use self::excerpt::excerpt;
use self::tag_lines::hide_tag_lines;
use super::filters;
use crate::algebra::Writing;
use crate::answer::bare_tera;
use crate::fault::{At, Fault, Place, Source};
use crate::files::MAX_SOURCE_BYTES;
use crate::guard::{self, MAX_MEBIBYTES, MAX_SECONDS, Overrun};

const RUNAWAY_HINT: &str = "look for loops inside loops, or a value that keeps doubling";

pub(super) type Sources = BTreeMap<String, Arc<Source>>;

/// The first template to run past a limit. Each would cost its full time and memory, so users'
/// templates hold this lock while they run, and none starts after one has failed.
pub(super) type Runaway = Arc<Mutex<Option<Fault>>>;

fn has_tags(prose: &str) -> bool {
    ["<<", "<%", "<#"].iter().any(|opener| prose.contains(opener))
}

pub struct Engine {
    sources: Sources,
    /// Whether a user wrote any of the sources.
    is_overridden: bool,
    /// The templates first asked for, compiled without the rest.
    prepared: OnceLock<(Vec<String>, TeraResult<Tera>)>,
    /// Compiled only if those are not enough.
    whole: OnceLock<Result<Arc<Tera>, Fault>>,
    runaway: Runaway,
}

impl Engine {
    pub(super) fn new(
        sources: Sources,
        is_overridden: bool,
        runaway: Runaway,
    ) -> Result<Engine, Fault> {
        let (prepared, whole) = Default::default();
        let engine = Engine { sources, is_overridden, prepared, whole, runaway };
        if is_overridden {
            // A fault in an override must be heard of, even if this run does not use it.
            engine.whole()?;
        }
        Ok(engine)
    }

    pub(super) fn is_overridden(&self) -> bool {
        self.is_overridden
    }

    /// Says which templates will be rendered, to save time. Only the first call counts.
    pub(super) fn prepare(&self, names: impl IntoIterator<Item = String>) {
        if !self.is_overridden {
            self.prepared.get_or_init(|| {
                let names: Vec<String> = names.into_iter().collect();
                let tera = compile(excerpt(&self.sources, &names));
                (names, tera)
            });
        }
    }

    pub fn render(&self, name: &str, context: &Context) -> Result<String, Fault> {
        // After an error the whole is tried, because only uncut files give the right place.
        if let Some((names, Ok(tera))) = self.prepared.get()
            && names.iter().any(|prepared| prepared == name)
            && let Ok(text) = tera.render(name, context)
        {
            return Ok(text);
        }
        let tera = self.whole()?;
        let rendered = if self.is_overridden {
            let (own_name, context) = (name.to_owned(), context.clone());
            let place =
                self.sources.get(name).map(|source| Place::new(source, 0..source.text.len()));
            self.guarded(place, move || tera.render(&own_name, &context))?
        } else {
            tera.render(name, context)
        };
        rendered.map_err(|error| explain::fault(&error, &self.sources, None))
    }

    fn whole(&self) -> Result<Arc<Tera>, Fault> {
        let compiled = || {
            let texts = self.sources.iter();
            let texts = texts.map(|(name, source)| (name.as_str(), hide_tag_lines(&source.text)));
            compile(texts)
                .map(Arc::new)
                .map_err(|error| explain::fault(&error, &self.sources, None))
        };
        self.whole.get_or_init(compiled).clone()
    }

    /// Fills in the values in an author's prose.
    pub fn render_prose(&self, prose: &At<String>, context: &Context) -> Result<String, Fault> {
        if !has_tags(prose) {
            return Ok(prose.value.clone());
        }
        let render = |tera: Arc<Tera>| {
            let (text, context) = (hide_tag_lines(prose), context.clone());
            let place = Some(prose.place.clone());
            self.guarded(place, move || tera.render_str(&text, &context, false))
        };
        // Most prose calls no component, and so needs nothing else compiled.
        static BARE: LazyLock<Arc<Tera>> = LazyLock::new(|| Arc::new(bare()));
        let rendered = match render(BARE.clone())? {
            Err(_) => render(self.whole()?)?,
            rendered => rendered,
        };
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
        render: impl FnOnce() -> TeraResult<String> + Send + 'static,
    ) -> Result<TeraResult<String>, Fault> {
        let mut runaway = self.runaway.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(fault) = &*runaway {
            return Err(fault.clone());
        }
        let writing = Writing::current();
        guard::run(move || writing.during(render)).map_err(|overrun| {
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

fn compile<'a>(templates: impl IntoIterator<Item = (&'a str, String)>) -> TeraResult<Tera> {
    let mut tera = bare();
    tera.add_raw_templates(templates)?;
    Ok(tera)
}

fn bare() -> Tera {
    let mut tera = bare_tera();
    tera.autoescape_on([".html"]);
    filters::register(&mut tera);

    tera
}

#[cfg(test)]
mod tests {
    use super::{compile, excerpt};
    use crate::kinds;
    use crate::render::Templates;

    /// One that does not would still render, through the whole, and only be slow.
    #[test]
    fn every_built_in_template_compiles_from_its_excerpt() {
        let templates = Templates::default();
        let of_kinds = kinds::ALL.iter().map(|kind| templates.of_kind(kind));
        let others = ["formats", "html", "book", "report"].map(|name| templates.of_folder(name));
        for engine in of_kinds.chain(others).map(Result::unwrap) {
            for name in engine.sources.keys() {
                compile(excerpt(&engine.sources, std::slice::from_ref(name))).expect(name);
            }
        }
    }
}
