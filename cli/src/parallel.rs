//! Independent jobs on all cores, with results in order.

use history_trees_core::Error;
use std::collections::BTreeMap;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;
use std::thread;

/// Hands each job's result to `take` as soon as it and all before it are known, until `take` has had enough.
pub fn in_order<T: Send>(
    jobs: usize,
    run: impl Fn(usize) -> T + Sync,
    mut take: impl FnMut(T) -> Result<ControlFlow<()>, Error>,
) -> Result<(), Error> {
    let (next, run, (sender, finished)) = (&AtomicUsize::new(0), &run, mpsc::channel());
    thread::scope(|scope| {
        for sender in std::iter::repeat_n(sender, thread::available_parallelism().map_or(1, usize::from)) {
            let claimed = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
            scope.spawn(move || {
                claimed.take_while(|&job| job < jobs).try_for_each(|job| sender.send((job, run(job))).ok())
            });
        }
        let (mut waiting, mut taken) = (BTreeMap::new(), 0);
        for (job, result) in finished {
            waiting.insert(job, result);
            while let Some(result) = waiting.remove(&taken) {
                if take(result)?.is_break() {
                    return Ok(());
                }
                taken += 1;
            }
        }
        Ok(())
    })
}
