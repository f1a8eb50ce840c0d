//! How far a long run has got.

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

/// Drawn on standard error, if that is a terminal, and cleared when it is dropped.
pub fn bar(doing: &'static str, steps: usize) -> ProgressBar {
    let style = ProgressStyle::with_template("{msg} {wide_bar} {percent:>3}%");
    let bar = ProgressBar::new(steps as u64).with_style(style.expect("the template is sound"));
    bar.with_message(doing).with_finish(ProgressFinish::AndClear)
}
