//! Work on many files at once, with the messages in the order of the files.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;
use std::thread;
use std::time::Instant;

use les_core::internal::with_stack;

use super::console::Console;
use super::report::Report;

const WORKER_STACK: usize = 16 << 20;

/// Runs `work` for each index below `count`, on all cores. Gives each one's dependencies.
pub(super) fn run(
    count: usize,
    console: &mut Console,
    work: impl Fn(usize) -> Report + Sync,
) -> Vec<Vec<PathBuf>> {
    let (started, next) = (Instant::now(), AtomicUsize::new(0));
    let claim = || Some(next.fetch_add(1, Ordering::Relaxed)).filter(|&index| index < count);
    let cores = if count > 1 { thread::available_parallelism().map_or(1, usize::from) } else { 1 };
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    if count > 1 {
        super::allocator::keep_freed_memory();
    }
    let mut delivered = Vec::with_capacity(count);
    thread::scope(|scope| {
        let (sender, finished) = mpsc::channel();
        for _ in 1..cores.min(count) {
            let (sender, claim, work) = (sender.clone(), &claim, &work);
            let worker = move || {
                let mut indices = std::iter::from_fn(claim);
                with_stack(WORKER_STACK / 2, || {
                    indices.all(|at| sender.send((at, work(at))).is_ok())
                })
            };
            // If the system has no thread to spare, the others do this one's share.
            drop(thread::Builder::new().stack_size(WORKER_STACK).spawn_scoped(scope, worker));
        }
        drop(sender);
        // This thread works too, and delivers what is ready between its own files.
        let mut waiting = BTreeMap::new();
        while let Some(done) = claim().map(|at| (at, work(at))).or_else(|| finished.recv().ok()) {
            waiting.extend(finished.try_iter().chain([done]));
            while let Some(report) = waiting.remove(&delivered.len()) {
                console.deliver(&report);
                delivered.push(report.dependencies);
            }
            if count > 1 {
                console.progress(delivered.len() + waiting.len(), count, started.elapsed());
            }
        }
    });
    console.end_progress();
    delivered
}
