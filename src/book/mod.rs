//! The static solutions book. [`build`] lists its stages; nothing is written until all have passed.

mod article;
mod assets;
mod blanks;
mod body;
mod chapters;
mod config;
mod downloads;
mod entry;
mod evidence;
mod layout;
mod link_check;
mod links;
mod numbers;
mod output;
mod plan;
mod practice;
mod preview;
mod search;
mod shelf;
mod site;
mod stored;
mod warnings;
mod words;

use std::path::Path;

pub use output::write;
pub use preview::Preview;
pub use site::Site;

use crate::fault::Faults;
use crate::parallel::each;
use crate::problem::Seed;
use crate::render::Templates;
use body::{Body, Made};
use chapters::Chapter;
use config::Config;
use entry::Entry;
use plan::{Content, Page, Plan};
use shelf::Shelf;
use site::File;
use stored::Storage;

/// Everything that the author wrote, read and solved.
struct Book<'a> {
    config: Config,
    chapters: Vec<Chapter>,
    /// Each problem once, however many chapters show it.
    problems: Vec<Entry>,
    templates: &'a Templates,
    storage: Storage,
}

/// `folder` holds `book.toml`, or is a plain folder of specs.
pub fn build(folder: &Path, seed: &Seed, templates: &Templates) -> Result<Site, Faults> {
    let mut site = Site::default();
    let book = read(folder, seed, templates, &mut site)?;
    let plan = plan::pages(&book);
    let (mut made, mut offered) = (Vec::new(), Vec::new());
    for (pages, files) in each(&plan.chapters(), |pages| chapter(pages, &plan, &book))? {
        made.extend(pages);
        offered.extend(files);
    }
    made.extend(each(&plan.practice, |page| Ok(body::render(page, &plan, &book)?.0))?);
    let (bodies, contents): (Vec<Body>, _) = made.into_iter().unzip();
    site.extend(layout::pages(&book, &plan, &bodies, contents)?);
    site.extend(assets::files(templates)?);
    site.extend([assets::font(&site)]);
    site.extend([search::index(&bodies[..plan.pages.len()])]);
    site.extend(offered);
    let mut written_links = Vec::new();
    for body in bodies {
        site.extend(body.cited.files);
        site.inputs.extend(body.cited.inputs);
        written_links.extend(body.cited.links);
    }
    link_check::check(&site, &written_links)?;
    Ok(site)
}

/// Its pages and its downloads, which share their write-ups.
fn chapter(pages: &[Page], plan: &Plan, book: &Book) -> Result<(Vec<Made>, Vec<File>), Faults> {
    let rendered = each(pages, |page| body::render(page, plan, book))?;
    let (made, write_ups): (_, Vec<_>) = rendered.into_iter().unzip();
    let Content::Sheet { sheet, name, .. } = &pages[0].content else {
        return Ok((made, Vec::new()));
    };
    Ok((made, downloads::files(book, sheet, name, write_ups.into_iter().flatten().collect())?))
}

/// Goes on past a chapter that cannot be read, so that one run reports every fault.
fn read<'a>(
    folder: &Path,
    seed: &Seed,
    templates: &'a Templates,
    site: &mut Site,
) -> Result<Book<'a>, Faults> {
    let config = Config::read(folder)?;
    let (mut shelf, mut faults) = (Shelf::default(), Faults::default());
    shelf.note_input(&config.path);
    let chapters = chapters::read(&config, &mut shelf, &mut faults);
    shelf.obey_neighbouring_sets(&mut faults);
    if config.practice > 0 {
        shelf.note_neighbouring_draws();
    }
    let solved = faults.keep(shelf.solve(seed, config.practice, templates));
    let (problems, warnings) = solved.unwrap_or_default();
    site.warnings = warnings;
    site.practice = problems.iter().map(|entry| entry.practice().len()).sum();
    site.problems = problems.len();
    site.withheld = problems.iter().filter(|entry| entry.solved.is_none()).count();
    site.inputs = shelf.inputs;
    let storage = Storage::for_problems(site.problems + site.practice);
    faults.or(Book { config, chapters, problems, templates, storage })
}
