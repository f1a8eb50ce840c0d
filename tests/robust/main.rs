//! Hostile surroundings and damaged input: the program says what is wrong, and loses nothing.

#[path = "../support/mod.rs"]
mod support;

mod fuzz;
#[cfg(unix)]
mod output;
#[cfg(target_os = "linux")]
mod runaways;
mod sets;

const GARBLED: &str = "field = 11\nn = 3\nk = 1\nreceived = [3, 7, 0, 2, 10]\n";

/// Runs the program under the shell's `ulimit` options, which a run that is out of bounds dies of.
#[cfg(unix)]
fn limited(folder: &support::Folder, limits: &[&str], arguments: &[&str]) -> support::Run {
    let limits: String = limits.iter().map(|limit| format!("ulimit {limit}; ")).collect();
    let mut shell = std::process::Command::new("sh");
    shell.args(["-ec", &format!("{limits}exec \"$0\" \"$@\""), support::PROGRAM]).args(arguments);
    // Each thread reserves address space, so their number must not depend on the machine.
    shell.env("RAYON_NUM_THREADS", "2").current_dir(folder.path("")).output().unwrap().into()
}
