//! Other ways to draw, tried on the students whose answers do not fit.

use std::collections::BTreeSet;
use std::sync::Arc;

use rayon::prelude::*;

use super::{Evidence, Trial};
use crate::check::class::{Platform, Role, Submission};
use crate::check::paper::Exercise;
use crate::fault::Fault;
use crate::problem::Seed;
use crate::spec::settings::SALT_VARIABLE;
use crate::spec::{Salt, Settings, Spec};

const MAX_TRIED: usize = 24;
/// How unlikely by luck a cause must be: where the whole class fails, and where only some do.
const SURE: f64 = 0.01;
const VERY_SURE: f64 = 1e-5;

/// How the handouts may have been drawn.
enum Cause {
    Column(Arc<str>),
    /// From an address up to its `@`.
    Login,
    /// Once for everyone, with no seed.
    Default,
    /// For each student, though they are all marked against one draw.
    OwnVariants,
    Salt(Option<Salt>),
    Id(String),
}

/// The alarm, if some other way to draw fits the answers.
pub fn likeliest(evidence: &Evidence) -> Option<Fault> {
    let step = evidence.misfits.len().div_ceil(MAX_TRIED);
    let places = evidence.misfits.iter().step_by(step);
    let sample: Vec<&Submission> =
        places.map(|(place, _)| &evidence.class.submissions[*place]).collect();
    let (paper, index) = (evidence.paper, evidence.index);
    let tried = candidates(evidence, &sample).into_iter().map(|cause| {
        let fits = |own: &&&Submission| {
            let draw = cause.draw(&paper.specs[index], own, own.seed(index));
            draw.is_some_and(|draw| Trial::new(paper, index, &draw, own).fits(&evidence.odds))
        };
        let hits = sample.par_iter().filter(fits).count();
        (cause, hits)
    });
    let (cause, hits) = tried.rev().max_by_key(|&(_, hits)| hits)?;
    let bar = if evidence.is_at_chance() { SURE } else { VERY_SURE };
    if evidence.odds.of_luck(hits, sample.len()) > bar {
        return None;
    }
    let (how, hint) = cause.explained(evidence);
    let of = if step == 1 { "the other" } else { "a sample of the other" };
    let others = match evidence.fitting() {
        0 if step == 1 => format!("{hits} would"),
        _ => format!("{hits} of {of} {} would", sample.len()),
    };
    Some(Fault::new(format!("{}, but {others} {how}", evidence.headline())).hint(hint))
}

/// The alarm, where nothing that was tried fits.
pub fn unknown(evidence: &Evidence) -> Fault {
    let column = evidence.class.seed_column();
    let roster = match (column.map(|column| column.platform), &evidence.class.roster) {
        _ if evidence.class.is_quiz() => "the quiz may have been exported from other specs",
        (Some(Platform::CanvasQuiz), None) => {
            "most likely the handouts were seeded by login, which a Canvas quiz export lacks: add `--roster` with the gradebook"
        }
        (_, None) => {
            "the handouts may have been seeded by another column: add `--roster` with their roster"
        }
        (_, Some(_)) => {
            "the handouts may have been seeded by another column or roster: see `--identity`"
        }
    };
    let message = format!("{}, as if they had been given other numbers", evidence.headline());
    Fault::new(message).hint(format!(
        "{roster}\nor they had another salt (showwork.toml, {SALT_VARIABLE}), or the spec was renamed or edited since"
    ))
}

fn candidates(evidence: &Evidence, sample: &[&Submission]) -> Vec<Cause> {
    let spec = &evidence.paper.specs[evidence.index];
    if !evidence.paper.varies(evidence.index) {
        return vec![Cause::OwnVariants, Cause::Default];
    }
    let others = sample.iter().flat_map(|own| {
        own.identifiers().iter().filter(|id| *id.text != own.identity).map(|id| id.title.clone())
    });
    let mut causes: Vec<Cause> =
        others.collect::<BTreeSet<_>>().into_iter().map(Cause::Column).collect();
    causes.extend([Cause::Login, Cause::Default]);
    if let Some(salt) = &spec.salt {
        let settings = spec.path.as_deref().and_then(|path| Settings::above(path).ok());
        let written = settings.and_then(|settings| settings.written_salt());
        causes.push(Cause::Salt(None));
        causes
            .extend(written.filter(|own| own.secret() != salt.secret()).map(Some).map(Cause::Salt));
    }
    // Answers are often kept under the name that their problem had.
    let paths = evidence.class.files.iter().take(1).flat_map(|file| file.ancestors().take(3));
    let stems = paths.filter_map(|path| Some(path.file_stem()?.to_str()?.to_owned()));
    let ids = evidence.class.unknown_problems.iter().take(3).cloned().chain(stems);
    causes.extend(ids.filter(|id| *id != spec.id).map(Cause::Id));
    causes
}

impl Cause {
    fn draw(&self, spec: &Spec, submission: &Submission, seed: &str) -> Option<Exercise> {
        let (mut spec, mut seed) = (spec.clone(), seed);
        match self {
            Cause::Column(title) => {
                seed = &submission.identifiers().iter().find(|own| own.title == *title)?.text;
            }
            Cause::Login => {
                seed = submission.known_as(Role::Email).unwrap_or(seed).split_once('@')?.0
            }
            Cause::Default => seed = "",
            Cause::OwnVariants => {}
            Cause::Salt(salt) => spec.salt = salt.clone(),
            Cause::Id(id) => spec.id = id.clone(),
        }
        Exercise::drawn(&spec, &Seed::new(seed)).ok()
    }

    /// Words that complete "they would ...", and what to do about it.
    fn explained(&self, evidence: &Evidence) -> (String, String) {
        let salt = evidence.paper.specs[evidence.index].salt.as_ref();
        let source = salt.map_or("", |salt| &salt.source);
        match self {
            Cause::Column(title) => (
                format!("with the column `{title}` as the seed"),
                format!("mark them with `--identity \"{title}\"`, or with the `--roster` that made the handouts"),
            ),
            Cause::Login => (
                "with their login, the start of their address, as the seed".to_owned(),
                "mark them with the `--roster` that made the handouts".to_owned(),
            ),
            Cause::Default => (
                "with the one draw that `solve` makes without a seed".to_owned(),
                "if everyone had that handout, mark them with `--seed \"\"`".to_owned(),
            ),
            Cause::OwnVariants => {
                ("with a variant each".to_owned(), "mark them without `--seed`".to_owned())
            }
            Cause::Salt(None) => (
                "with no salt".to_owned(),
                format!("the handouts were made without the salt from {source}; take it out while you mark them"),
            ),
            Cause::Salt(Some(salt)) => (
                format!("with the salt from {}", salt.source),
                format!("unset {SALT_VARIABLE}, which overrides it"),
            ),
            Cause::Id(id) => (
                format!("if the spec were named {id}.toml"),
                "it seems to have been renamed; give it that name again, since the name decides each draw".to_owned(),
            ),
        }
    }
}
