//! How far a long run has got.

use std::time::Duration;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

/// Drawn on standard error, if that is a terminal, and cleared when it is dropped.
pub fn bar(doing: &'static str, steps: usize) -> ProgressBar {
    let style = ProgressStyle::with_template("{msg} {wide_bar} {percent:>3}% {elapsed}");
    let bar = ProgressBar::new(steps as u64).with_style(style.expect("the template is sound"));
    // A run of TeX reports nothing until it ends.
    if !bar.is_hidden() {
        bar.enable_steady_tick(Duration::from_millis(500));
    }
    bar.with_message(doing).with_finish(ProgressFinish::AndClear)
}
