//! Work on several cores, with results in a fixed order.

use rayon::prelude::*;

use crate::fault::Faults;

/// Does a job for each item, on every core, and keeps the order of results and of faults.
pub fn each<T: Sync, R: Send>(
    items: &[T],
    job: impl Fn(&T) -> Result<R, Faults> + Sync + Send,
) -> Result<Vec<R>, Faults> {
    match items {
        // One problem is solved sooner than a thread pool starts.
        [only] => Ok(vec![job(only)?]),
        _ => Faults::collect(items.par_iter().map(job).collect::<Vec<_>>()),
    }
}
