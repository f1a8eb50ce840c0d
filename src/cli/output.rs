//! Results go to standard output or a file; diagnostics go to standard error.

use std::io::{self, IsTerminal, Write};
use std::path::Path;

use crate::fault::{Fault, Faults, printable};
use crate::files::{buffered, write_atomically_with};

/// `None` is standard output.
pub fn deliver(bytes: &[u8], file: Option<&Path>) -> Result<(), Fault> {
    deliver_with(file, |sink| sink.write_all(bytes))
}

pub fn deliver_with(
    file: Option<&Path>,
    fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), Fault> {
    if let Some(file) = file {
        return write_atomically_with(file, fill);
    }
    match buffered(io::stdout().lock(), fill) {
        // The reader, such as `head`, has all that it wanted.
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Fault::new(format!("cannot write to standard output: {error}")))
        }
        _ => Ok(()),
    }
}

pub fn report(faults: &Faults) {
    if !faults.is_empty() {
        let colour = io::stderr().is_terminal() && allows_colour();
        let _ = writeln!(io::stderr(), "{}", faults.render(colour));
    }
}

/// A line for the person at the terminal.
pub fn tell(line: &str) {
    let _ = writeln!(io::stderr(), "{}", printable(line));
}

pub fn allows_colour() -> bool {
    std::env::var_os("NO_COLOR").is_none()
}
