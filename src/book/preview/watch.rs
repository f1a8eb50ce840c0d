//! Waiting for a source to be saved.

use std::collections::{BTreeSet, HashSet};
use std::path::{Path, PathBuf};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use notify::{Event, RecommendedWatcher, RecursiveMode, Watcher};

use crate::book::shelf::{folder_of, identity};
use crate::fault::Fault;

/// An editor saves in several steps; they are over when it has been quiet for this long.
const QUIET: Duration = Duration::from_millis(80);
const MAX_STEPS: usize = 1000;

pub struct Watch {
    watcher: RecommendedWatcher,
    changes: Receiver<()>,
    roots: Vec<PathBuf>,
    watched: HashSet<PathBuf>,
}

impl Watch {
    pub fn new(roots: &[&Path]) -> Result<Watch, Fault> {
        let (sender, changes) = channel();
        let watcher = notify::recommended_watcher(move |event: notify::Result<Event>| {
            if event.map_or(true, |event| matters(&event)) {
                // Nobody is listening only when the program is ending.
                let _ = sender.send(());
            }
        });
        let watcher =
            watcher.map_err(|error| Fault::new(format!("cannot watch for changes: {error}")))?;
        let roots = roots.iter().map(|root| identity(root)).collect();
        Ok(Watch { watcher, changes, roots, watched: HashSet::new() })
    }

    /// Watches folders rather than files, which editors replace. True if any is new.
    pub fn follow(&mut self, inputs: &BTreeSet<PathBuf>) -> bool {
        let mut is_wider = false;
        for input in self.roots.iter().chain(inputs) {
            let Some(folder) = folder_of(input) else { continue };
            let is_whole = folder == input;
            let mode =
                if is_whole { RecursiveMode::Recursive } else { RecursiveMode::NonRecursive };
            if !self.watched.contains(folder) && self.watcher.watch(folder, mode).is_ok() {
                is_wider |= self.watched.insert(folder.to_owned());
            }
        }
        is_wider
    }

    /// Until a change, or until `patience` runs out.
    pub fn wait(&mut self, patience: Option<Duration>) {
        if patience.is_some() {
            // The build may have failed because a folder was removed, and its watch with it.
            self.watched.clear();
        }
        if self.changes.recv_timeout(patience.unwrap_or(Duration::MAX)).is_ok() {
            (0..MAX_STEPS).find(|_| self.changes.recv_timeout(QUIET).is_err());
        }
    }
}

/// Reading a file, and what editors and Git keep in hidden ones, is no change.
fn matters(event: &Event) -> bool {
    let is_source = |path: &PathBuf| {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        !name.starts_with(['.', '#'])
            && !name.ends_with('~')
            && !path.iter().any(|part| part == ".git")
    };
    !event.kind.is_access() && (event.paths.is_empty() || event.paths.iter().any(is_source))
}
