//! A set as a quiz that Canvas or Moodle can mark.
//!
//! `plan` decides which answers get boxes, `gaps` what each box accepts, and `setter` words a question.
//! `qti` and `moodle` only write the result down.

mod gaps;
mod item;
mod moodle;
mod plan;
mod prose;
mod qti;
mod room;
mod setter;
mod xml;

use clap::ValueEnum;

use self::item::Item;
use self::plan::Plan;
use self::prose::Prose;
use self::setter::Setter;
use crate::check::{Paper, Policy};
use crate::fault::{Fault, Faults};
use crate::parallel::each;
use crate::problem::{Problem, ProblemSet, Seed};
use crate::render::{Detail, Templates};
use crate::spec::Spec;

/// In all the pools together.
pub const MAX_VARIANTS: usize = 2000;
const MAX_MEBIBYTES: usize = 128;
/// How many variants are worded before their size is looked at.
const BATCH: usize = 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Format {
    /// A QTI 1.2 package, for Canvas
    #[value(alias = "canvas")]
    Qti,
    /// Moodle XML
    Moodle,
}

impl Format {
    pub fn extension(self) -> &'static str {
        match self {
            Format::Qti => "zip",
            Format::Moodle => "xml",
        }
    }
}

pub struct Request<'a> {
    pub format: Format,
    /// The variants of each random problem.
    pub count: usize,
    /// Whether to leave out what cannot be boxed, rather than hand it to a person.
    pub boxes_only: bool,
    pub detail: Detail,
    pub templates: &'a Templates,
}

pub struct Exported {
    pub bytes: Vec<u8>,
    /// How many each student gets.
    pub questions: usize,
    pub warnings: Faults,
}

struct Quiz {
    title: String,
    intro: Prose,
    pools: Vec<Pool>,
}

/// Each student gets one of its items.
struct Pool {
    /// The problem's id, and what sets this apart from its other questions.
    name: String,
    is_random: bool,
    items: Vec<Item>,
}

/// `advance` is told of each variant that is done.
pub fn export(
    set: ProblemSet,
    request: &Request,
    advance: &(dyn Fn() + Sync),
) -> Result<Exported, Faults> {
    let collection = set.collection.clone();
    let variants = variants(&collection.specs, request.count);
    if variants > MAX_VARIANTS {
        let fault = Fault::new(format!("{variants} variants are over the limit of {MAX_VARIANTS}"));
        return Err(fault.hint("lower `--count`, or export fewer problems at a time").into());
    }
    let paper = Paper::new(set, Policy::default(), request.templates)?;
    let setter = Setter::new(&collection, &paper.wording, request)?;
    let (mut pools, mut warnings, mut size) = (Vec::new(), Faults::default(), 0);
    for spec in &collection.specs {
        let drawn = draw(spec, request.count)?;
        let plan = Plan::new(&drawn.iter().map(|(_, own)| own).collect::<Vec<_>>(), request);
        warnings.push(plan.warnings(&drawn[0].1));
        let mut all: Vec<Vec<Item>> = Vec::new();
        for batch in drawn.chunks(BATCH) {
            let items = each(batch, |(seed, problem)| {
                setter.items(problem, seed.as_deref(), &plan).inspect(|_| advance())
            })?;
            size += items.iter().flatten().map(Item::size).sum::<usize>();
            refuse_too_large(size)?;
            all.extend(items);
        }
        pools.extend(pooled(spec, all));
    }
    if pools.is_empty() {
        let fault = Fault::new("nothing here can be asked in a quiz");
        return Err(fault.hint("give a part some marks, and leave out `--boxes-only`").into());
    }
    if let Some(spec) = collection.specs.iter().find(|own| own.is_random() && own.salt.is_none()) {
        let message = format!(
            "`{}` has no salt, so anyone with its spec can compute the key from a question's seed",
            spec.id
        );
        warnings.push(Fault::new(message).hint("put a `salt` in showwork.toml").warning());
    }
    warnings.push(paper.wording.warnings());
    let quiz = Quiz { title: paper.title.clone(), intro: setter.intro()?, pools };
    let bytes = match request.format {
        Format::Qti => qti::package(&quiz)?,
        Format::Moodle => moodle::file(&quiz).into_bytes(),
    };
    Ok(Exported { bytes, questions: quiz.pools.len(), warnings })
}

pub fn variants(specs: &[Spec], count: usize) -> usize {
    specs.iter().map(|spec| if spec.is_random() { count } else { 1 }).sum()
}

/// With the seeds that `variants --count` uses.
fn draw(spec: &Spec, count: usize) -> Result<Vec<(Option<String>, Problem)>, Faults> {
    let seeds: Vec<Option<String>> = match spec.is_random() {
        true => (1..=count).map(|number| Some(number.to_string())).collect(),
        false => vec![None],
    };
    each(&seeds, |seed| {
        Ok((seed.clone(), Problem::new(spec, &Seed::new(seed.as_deref().unwrap_or_default()))?))
    })
}

/// A variant is at most one item, but a fixed problem may be several.
fn pooled(spec: &Spec, items: Vec<Vec<Item>>) -> Vec<Pool> {
    let items: Vec<Item> = items.into_iter().flatten().collect();
    match spec.is_random() {
        true if items.is_empty() => Vec::new(),
        true => vec![Pool { name: spec.id.clone(), is_random: true, items }],
        false => {
            let alone =
                |item: Item| Pool { name: item.name.clone(), is_random: false, items: vec![item] };
            items.into_iter().map(alone).collect()
        }
    }
}

fn refuse_too_large(bytes: usize) -> Result<(), Fault> {
    if bytes <= MAX_MEBIBYTES << 20 {
        return Ok(());
    }
    Err(Fault::new(format!("the quiz would be over the limit of {MAX_MEBIBYTES} MiB"))
        .hint("lower `--count`, or shorten the solutions with `--detail brief`"))
}
