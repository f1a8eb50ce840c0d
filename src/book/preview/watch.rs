//! Waiting for a source to be saved.

use std::collections::{BTreeSet, HashSet};
use std::path::{Path, PathBuf};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use notify::{Event, RecommendedWatcher, RecursiveMode, Watcher};

use crate::fault::Fault;
use crate::files::identity;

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

    /// Watches folders rather than files, which editors replace. Each is watched afresh, as a
    /// checkout may have replaced it too. True if any was not watched before.
    pub fn follow(&mut self, inputs: &BTreeSet<PathBuf>) -> bool {
        let (trees, files): (BTreeSet<&Path>, BTreeSet<&Path>) =
            self.roots.iter().chain(inputs).map(PathBuf::as_path).partition(|path| path.is_dir());
        let folders: BTreeSet<&Path> = files.iter().filter_map(|file| file.parent()).collect();
        let outside = folders.iter().filter(|one| !one.ancestors().any(|up| trees.contains(up)));
        let wanted = outside.map(|folder| (folder, RecursiveMode::NonRecursive));
        let mut is_wider = false;
        for (folder, mode) in
            wanted.chain(trees.iter().map(|tree| (tree, RecursiveMode::Recursive)))
        {
            is_wider |=
                self.watcher.watch(folder, mode).is_ok() && self.watched.insert(folder.into());
        }
        is_wider
    }

    /// Until a change, or until `patience` runs out.
    pub fn wait(&self, patience: Option<Duration>) {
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
