//! `showwork completions`

use clap::{Args, CommandFactory};
use clap_complete::Shell;

use super::{Cli, Outcome, output};
use crate::fault::{Fault, Faults};

/// Print the script that makes a shell complete showwork's commands
#[derive(Args)]
#[command(after_help = "Example:\n  source <(showwork completions bash)")]
pub struct Completions {
    /// [default: from $SHELL]
    #[arg(ignore_case = true)]
    shell: Option<Shell>,
}

impl Completions {
    pub(super) fn run(self) -> Result<Outcome, Faults> {
        let shell = self.shell.or_else(Shell::from_env).ok_or_else(|| {
            Fault::new("cannot tell which shell this is")
                .hint("name it, as in `showwork completions bash`")
        })?;
        let mut script = Vec::new();
        clap_complete::generate(shell, &mut Cli::command(), "showwork", &mut script);
        output::deliver(&script, None)?;
        Ok(Outcome::Done)
    }
}
