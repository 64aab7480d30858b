//! Spreads work over every core, and keeps the results in order.

use crate::progress::Progress;
use std::collections::HashMap;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;
use std::{io, thread};

/// Parsing fits in 2 MiB, but a derived `Debug` recurses through thousands of chained operators.
const STACK_BYTES: usize = 64 << 20;
const TICK: Duration = Duration::from_millis(250);

/// Runs `work` on each item, and calls `deliver` on this thread, in the order of `items`.
pub fn in_order<T: Sync, R: Send>(
    items: &[T],
    mut progress: Progress,
    work: impl Fn(&T) -> R + Sync,
    mut deliver: impl FnMut(&T, R) -> io::Result<()>,
) -> io::Result<()> {
    let cores = thread::available_parallelism().map_or(1, usize::from);
    let taken = AtomicUsize::new(0);
    let take = || {
        let index = taken.fetch_add(1, Ordering::Relaxed);
        items.get(index).map(|item| (index, work(item)))
    };
    thread::scope(|scope| {
        let (sender, results) = mpsc::channel();
        for sender in std::iter::repeat_n(sender, cores.min(items.len())) {
            let worker = move || std::iter::from_fn(take).try_for_each(|done| sender.send(done));
            thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, worker)?;
        }
        let (mut waiting, mut next) = (HashMap::new(), 0);
        loop {
            match results.recv_timeout(TICK) {
                Ok((index, result)) => _ = waiting.insert(index, result),
                Err(RecvTimeoutError::Timeout) => progress.tick(),
                Err(RecvTimeoutError::Disconnected) => return Ok(()),
            }
            while let Some(result) = waiting.remove(&next) {
                progress.step(|| deliver(&items[next], result))?;
                next += 1;
            }
        }
    })
}
