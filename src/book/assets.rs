//! The files that every page loads.

use std::collections::HashSet;

use serde_json::json;

use super::site::{File, Site};
use crate::fault::{Fault, Faults};
use crate::render::html::{Repertoire, fill};
use crate::render::{Engine, Templates};

pub fn files(templates: &Templates) -> Result<Vec<File>, Faults> {
    let joined = |sources: &[(&'static str, &str)]| {
        let text = |&(folder, name): &(&'static str, &str)| {
            Ok::<_, Faults>(fill(&*templates.of_folder(folder)?, name, &json!({}))?)
        };
        Faults::collect(sources.iter().map(text)).map(|texts| texts.join("\n").into_bytes())
    };
    let own_script = linked(&*templates.of_folder("book")?, "script.js")?;
    let files = [
        ("assets/book.css", joined(&[("html", "style.css"), ("book", "style.css")])?),
        ("assets/book.js", [joined(&[("html", "script.js")])?, own_script.into()].join(&b'\n')),
        ("assets/maths-licence.txt", joined(&[("html", "font-licence.txt")])?),
        // Without it GitHub Pages would turn the Markdown downloads into pages.
        (".nojekyll", Vec::new()),
    ];
    Ok(files.map(|(path, bytes)| (path.to_owned(), bytes.into())).into())
}

/// For every character in the pages, and in what they load.
pub fn font(site: &Site) -> File {
    let mut repertoire = Repertoire::default();
    let texts = site.files().filter_map(|(_, stored)| stored.text());
    texts.for_each(|text| repertoire.add(&text));
    ("assets/maths.woff".to_owned(), repertoire.font().into())
}

/// The book's scripts are written as modules, which a page on the disk cannot load. This gives the
/// template `name` with each `import` line replaced, the first time, by the file that it names.
/// The files then share one scope, so no two may declare the same name.
fn linked(engine: &Engine, name: &str) -> Result<String, Fault> {
    let mut script = "{\n".to_owned();
    link(engine, name, &mut HashSet::new(), &mut script)?;
    Ok(script + "}\n")
}

fn link(
    engine: &Engine,
    name: &str,
    done: &mut HashSet<String>,
    script: &mut String,
) -> Result<(), Fault> {
    for line in fill(engine, name, &json!({}))?.lines() {
        let import = line.strip_prefix("import ").and_then(|rest| rest.split_once("\"./"));
        match import.and_then(|(_, file)| file.split('"').next()) {
            Some(file) if done.insert(file.to_owned()) => link(engine, file, done, script)?,
            Some(_) => {}
            None => script.extend([line.strip_prefix("export ").unwrap_or(line), "\n"]),
        }
    }
    Ok(())
}
