//! The command line: the only place that prints or exits. One file a command.

mod autograder;
mod book;
mod check;
mod class;
mod completions;
mod destination;
mod export;
mod init;
mod look;
mod new;
mod output;
mod progress;
mod review;
mod schema;
mod serve;
mod settings;
mod signals;
mod solve;
mod templates;
mod variants;
mod verify;

use std::ffi::OsString;
use std::process::ExitCode;

use clap::{Parser, Subcommand};

use crate::fault::Faults;

/// Worked solutions, marking and a solutions book for polynomial codes over GF(p).
#[derive(Parser)]
#[command(name = "showwork", version, max_term_width = 100)]
#[command(after_help = "Examples:\n  showwork init my-course\n  \
                        showwork solve my-course/problems/week1.toml -o solutions.html")]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Solve(solve::Solve),
    Verify(verify::Verify),
    Check(check::Check),
    Review(review::Review),
    Book(book::Book),
    Serve(serve::Serve),
    Init(init::Init),
    New(new::New),
    Variants(variants::WriteVariants),
    Export(export::Export),
    Autograder(autograder::Autograder),
    Grade(autograder::Grade),
    Templates(templates::WriteTemplates),
    Schema(schema::Schema),
    Completions(completions::Completions),
}

/// How a command ended, other than with bad input.
enum Outcome {
    Done,
    /// `verify` found a fault.
    FoundFault,
}

const BAD_INPUT: u8 = 2;

/// Runs the `showwork` program. The first argument is its name.
pub fn run(arguments: impl IntoIterator<Item = OsString>) -> ExitCode {
    let command = match Cli::try_parse_from(arguments) {
        Ok(cli) => cli.command,
        Err(usage) => {
            // Nothing more can be said if the terminal has gone.
            let _ = usage.print();
            return if usage.use_stderr() { BAD_INPUT.into() } else { ExitCode::SUCCESS };
        }
    };
    // Watching takes a thread, which would slow the shortest runs and has no file to tidy.
    if !matches!(&command, Command::Solve(solve) if solve.only_prints()) {
        signals::tidy_up_when_stopped();
    }
    match dispatch(command) {
        Ok(Outcome::Done) => ExitCode::SUCCESS,
        Ok(Outcome::FoundFault) => ExitCode::FAILURE,
        Err(faults) => {
            output::report(&faults);
            BAD_INPUT.into()
        }
    }
}

fn dispatch(command: Command) -> Result<Outcome, Faults> {
    match command {
        Command::Solve(command) => command.run(),
        Command::Verify(command) => command.run(),
        Command::Check(command) => command.run(),
        Command::Review(command) => command.run(),
        Command::Book(command) => command.run(),
        Command::Serve(command) => command.run(),
        Command::Init(command) => command.run(),
        Command::New(command) => command.run(),
        Command::Schema(command) => command.run(),
        Command::Completions(command) => command.run(),
        Command::Variants(command) => command.run(),
        Command::Export(command) => command.run(),
        Command::Autograder(command) => command.run(),
        Command::Grade(command) => command.run(),
        Command::Templates(command) => command.run(),
    }
}
