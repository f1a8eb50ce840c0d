//! Remarks as sentences, in the wording of `templates/feedback/` or of the staff's own copy.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, PoisonError, RwLock};

use crate::answer::{REMARK_FILES, Remark, Voice};
use crate::fault::{At, Fault, Faults, Place, Source};
use crate::problem::Problem;
use crate::render::{Engine, Templates};
use crate::task::Notation;

/// A class repeats its mistakes, so this many sentences are kept.
const MEMORY: usize = 20_000;

type Clauses = Vec<At<String>>;

#[derive(Default)]
pub struct Wording {
    /// The entries that staff have reworded, by key, and what runs them.
    own: HashMap<String, Clauses>,
    engine: Option<Arc<Engine>>,
    failures: Mutex<Faults>,
    said: RwLock<HashMap<(Remark, Voice), String>>,
}

impl Wording {
    pub fn new(templates: &Templates) -> Result<Wording, Fault> {
        let mut wording = Wording::default();
        for (file, _) in REMARK_FILES {
            if let Some(source) = templates.overriding(&format!("feedback/{file}.toml")) {
                wording.own.extend(entries(file, source)?);
                wording.engine = Some(templates.of_folder("feedback")?);
            }
        }
        Ok(wording)
    }

    /// A warning for each of the user's entries that failed, where the built-in one stood in.
    pub fn warnings(&self) -> Faults {
        self.failures.lock().unwrap_or_else(PoisonError::into_inner).clone().sorted()
    }

    /// As whole sentences.
    pub fn say(&self, remark: Remark, voice: Voice) -> String {
        let key = (remark, voice);
        if let Some(said) = self.said.read().unwrap_or_else(PoisonError::into_inner).get(&key) {
            return said.clone();
        }
        let clauses = self.clauses(&key.0, voice);
        let said = clauses.iter().map(|clause| sentence(clause)).collect::<Vec<_>>().join(" ");
        let mut memory = self.said.write().unwrap_or_else(PoisonError::into_inner);
        if memory.len() < MEMORY {
            memory.insert(key, said.clone());
        }
        said
    }

    pub fn clauses(&self, remark: &Remark, voice: Voice) -> Vec<String> {
        let own =
            self.own.get(remark.key).zip(self.engine.as_ref()).and_then(|(clauses, engine)| {
                let context = remark.context(voice);
                let rendered: Result<_, Fault> =
                    clauses.iter().map(|clause| engine.render_prose(clause, &context)).collect();
                let mut failures = self.failures.lock().unwrap_or_else(PoisonError::into_inner);
                failures.keep(rendered.map_err(Fault::warning))
            });
        own.unwrap_or_else(|| remark.clauses(voice))
    }
}

pub fn voice(problem: &Problem) -> Voice {
    let notation = Notation::read(&problem.spec.table).unwrap_or_default();
    Voice { polynomial: notation.polynomial(), field: problem.field }
}

/// The entries of one of the user's files, which may hold only those that they changed.
fn entries(file: &str, source: &Arc<Source>) -> Result<Vec<(String, Clauses)>, Fault> {
    use toml::de::{DeTable, DeValue};
    let hint = r#"each line is `name = "a sentence"`, or a list of sentences in square brackets"#;
    let table = DeTable::parse(&source.text).map_err(|error| {
        let place = Place::new(source, error.span().unwrap_or(0..0));
        place.fault(format!("this is not valid TOML: {}", error.message())).hint(hint)
    })?;
    let entry = |(name, value): (&toml::Spanned<toml::de::DeString>, &toml::Spanned<DeValue>)| {
        let key = format!("{file}.{}", name.get_ref());
        if !Remark::exists(&key) {
            let fault = Place::new(source, name.span())
                .fault(format!("no feedback is called `{}`", name.get_ref()));
            return Err(
                fault.hint("`showwork templates DIR` writes out every entry under its name")
            );
        }
        let clauses =
            value.get_ref().as_array().map_or(std::slice::from_ref(value), |list| &list[..]);
        let clause = |clause: &toml::Spanned<DeValue>| {
            let place = Place::new(source, clause.span());
            let text = clause
                .get_ref()
                .as_str()
                .ok_or_else(|| place.fault("this is not text").hint(hint))?;
            Ok(At::new(text.to_owned(), &place))
        };
        Ok((key, clauses.iter().map(clause).collect::<Result<_, Fault>>()?))
    };
    table.get_ref().iter().map(entry).collect()
}

/// A clause as a sentence. A first word of mathematics keeps its case.
pub fn sentence(clause: &str) -> String {
    let first = clause.split(' ').next().unwrap_or_default();
    let is_word = first.len() > 1 && first.chars().all(|c| c.is_ascii_lowercase())
        || first == "a" && !clause.starts_with("a is ");
    let mut sentence = String::with_capacity(clause.len() + 1);
    sentence.push_str(clause);
    if is_word {
        sentence[..1].make_ascii_uppercase();
    }
    if !sentence.is_empty() && !sentence.ends_with(['.', '?', '!']) {
        sentence.push('.');
    }
    sentence
}
