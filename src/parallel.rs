//! Work on several cores, with results in a fixed order.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use rayon::prelude::*;

use crate::fault::{Fault, Faults};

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

/// As [`each`], but fails with `too_much` as soon as the results together weigh more than `limit`.
pub fn each_within<T: Sync, R: Send>(
    items: &[T],
    job: impl Fn(&T) -> Result<R, Faults> + Sync + Send,
    (weigh, limit): (fn(&R) -> usize, usize),
    too_much: impl FnOnce() -> Fault,
) -> Result<Vec<R>, Faults> {
    // Other limits bound a single item.
    if items.len() == 1 {
        return each(items, job);
    }
    let total = AtomicUsize::new(0);
    let is_over = || total.load(Relaxed) > limit;
    let results = each(items, |item| match is_over() {
        true => Ok(None),
        false => job(item).inspect(|own| _ = total.fetch_add(weigh(own), Relaxed)).map(Some),
    });
    if is_over() { Err(too_much().into()) } else { Ok(results?.into_iter().flatten().collect()) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn work_stops_once_the_results_weigh_too_much() {
        let done = AtomicUsize::new(0);
        let run = |count: usize| {
            let job = |&weight: &usize| Ok(weight).inspect(|_| _ = done.fetch_add(1, Relaxed));
            each_within(&vec![10; count], job, (|&own| own, 100), || Fault::new("too much"))
        };
        assert_eq!(run(10).unwrap(), [10; 10]);
        assert!(run(11).is_err() && run(100_000).is_err() && done.load(Relaxed) < 10_000);
    }
}
