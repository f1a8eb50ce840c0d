//! `showwork serve`

use clap::Args;

use super::book::{Sources, summary};
use super::{Outcome, output};
use crate::book::{Preview, Site};
use crate::fault::Faults;

/// Preview the book on this machine, and build it again at each save
#[derive(Args)]
#[command(after_help = "Examples:\n  showwork serve\n  showwork serve problems --port 8080")]
pub struct Serve {
    #[command(flatten)]
    sources: Sources,
    /// The port on 127.0.0.1; 0 takes any that is free [default: the first free one from 3000]
    #[arg(short, long)]
    port: Option<u16>,
}

impl Serve {
    pub(super) fn run(self) -> Result<Outcome, Faults> {
        let dir = &self.sources.dir;
        // A fault in the settings is shown with the first build.
        let templates = self.sources.templates().unwrap_or_default();
        if !dir.exists() {
            // There is nothing to wait for, and the build says so.
            self.sources.build()?;
        }
        let preview = Preview::listen(self.port)?;
        output::deliver(format!("Serving at http://{}/\n", preview.address).as_bytes(), None)?;
        output::tell("Press Ctrl-C to stop.");
        let tell = |outcome: Result<&Site, &Faults>| match outcome {
            Ok(site) => {
                output::report(&site.warnings);
                output::tell(&summary(site));
            }
            Err(faults) => output::report(faults),
        };
        let roots: Vec<_> = templates.iter().chain([dir]).map(|root| root.as_path()).collect();
        preview.run(&roots, || self.sources.build(), tell)?;
        Ok(Outcome::Done)
    }
}
