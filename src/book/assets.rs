//! The book's scripts as one. They are written as modules, which a page on the disk cannot load.

use std::collections::HashSet;

use serde_json::json;

use crate::fault::Fault;
use crate::render::Engine;
use crate::render::html::fill;

/// The template `name` with each `import` line replaced, the first time, by the file that it names.
/// The files then share one scope, so no two may declare the same name.
pub fn linked(engine: &Engine, name: &str) -> Result<String, Fault> {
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
