//! The book on loopback, built again whenever a source changes.

mod server;
mod watch;

use std::net::SocketAddr;
use std::path::Path;
use std::sync::{Arc, PoisonError, RwLock};
use std::time::{Duration, Instant, SystemTime};

use super::Site;
use crate::fault::{Fault, Faults};
use crate::loopback;
use server::Shown;
use watch::Watch;

/// A failed build cannot say which files it would have read, so it is tried again this often.
const RETRY: Duration = Duration::from_secs(1);

pub struct Preview {
    pub address: SocketAddr,
    shown: Arc<RwLock<Shown>>,
    /// Held back until the first build ends, so that an early visitor waits for the page.
    idle: Option<tiny_http::Server>,
}

impl Preview {
    pub fn listen(port: Option<u16>) -> Result<Preview, Fault> {
        // A page left open must also reload when the program is started again.
        let started = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default();
        let shown =
            Arc::new(RwLock::new(Shown { version: started.as_millis(), ..Shown::default() }));
        let (idle, address) = loopback::listen(port)?;
        Ok(Preview { address, shown, idle: Some(idle) })
    }

    /// Builds now and at each change below `roots` or to a source, and tells of each new outcome.
    /// It returns only if changes cannot be watched.
    pub fn run(
        mut self,
        roots: &[&Path],
        build: impl Fn() -> Result<Site, Faults>,
        tell: impl Fn(Result<&Site, &Faults>),
    ) -> Result<(), Fault> {
        let mut watch = Watch::new(roots)?;
        loop {
            let started = Instant::now();
            let outcome = build();
            let patience = outcome.is_err().then(|| RETRY.max(started.elapsed() * 5));
            // A file in a folder that was not yet watched may have changed during the build.
            let may_be_stale = outcome.as_ref().is_ok_and(|site| watch.follow(&site.inputs));
            self.show(outcome, &tell);
            if let Some(idle) = self.idle.take() {
                server::start(idle, self.shown.clone());
            }
            if !may_be_stale {
                watch.wait(patience);
            }
        }
    }

    fn show(&self, outcome: Result<Site, Faults>, tell: impl Fn(Result<&Site, &Faults>)) {
        let mut shown = self.shown.write().unwrap_or_else(PoisonError::into_inner);
        match outcome {
            Ok(site) => {
                let is_new = shown.site != site;
                if shown.error.take().is_some() || is_new {
                    tell(Ok(&site));
                }
                shown.version += u128::from(is_new);
                shown.site = site;
            }
            Err(faults) => {
                let error = Some(faults.to_string());
                if shown.error != error {
                    tell(Err(&faults));
                }
                shown.error = error;
            }
        }
    }
}
