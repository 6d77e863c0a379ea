//! Work on a file's top-level items, on every core.
//!
//! How the work is cut never depends on the number of threads, so neither does the output.

use std::num::NonZero;
use std::ops::Range;
use std::sync::LazyLock;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::{panic, thread};

use les_core::Arena;

/// Few enough that a chunk's trees stay in the cache.
const CHUNK: usize = 32;
/// With fewer items than this, starting a thread costs more than it saves.
const WORTH_A_THREAD: usize = 4 * CHUNK;
/// Enough to keep the cores busy, and few enough that each can have a costly start.
const MOST_SHARES: usize = 16;

static CORES: LazyLock<usize> =
    LazyLock::new(|| thread::available_parallelism().map_or(1, NonZero::get));

/// How many threads a large input may use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Threads {
    #[cfg_attr(not(feature = "tokens"), allow(dead_code))]
    One,
    AllCores,
}

/// `items` as a few consecutive shares, or as one if they are few.
pub(crate) fn shares<T>(items: &[T]) -> Vec<&[T]> {
    let count = (items.len() / WORTH_A_THREAD).clamp(1, MOST_SHARES);
    items.chunks(items.len().div_ceil(count).max(1)).collect()
}

/// `items` as many short chunks, or as one if they are few.
#[cfg(feature = "portable")]
pub(crate) fn chunks<T>(items: &[T]) -> Vec<&[T]> {
    items.chunks(if items.len() < WORTH_A_THREAD { WORTH_A_THREAD } else { CHUNK }).collect()
}

/// [`map`] on every core, with an empty scratch arena for each job.
#[cfg(feature = "portable")]
pub(crate) fn map_with_scratch<J: Sync, R: Send>(
    jobs: &[J],
    work: impl Fn(&J, &Arena) -> R + Sync,
) -> Vec<R> {
    run(jobs.len(), Threads::AllCores, |index, scratch| work(&jobs[index], scratch))
}

/// What `work` makes of each job, in order.
pub(crate) fn map<J: Sync, R: Send>(
    jobs: &[J],
    threads: Threads,
    work: impl Fn(&J) -> R + Sync,
) -> Vec<R> {
    run(jobs.len(), threads, |index, _| work(&jobs[index]))
}

/// Calls `work` on short consecutive ranges of `0..count`, each with an empty scratch arena, and
/// gives the results in order.
pub(crate) fn in_chunks<R: Send>(
    count: usize,
    threads: Threads,
    work: impl Fn(Range<usize>, &Arena) -> R + Sync,
) -> Vec<R> {
    let threads = if count < WORTH_A_THREAD { Threads::One } else { threads };
    run(count.div_ceil(CHUNK), threads, |chunk, scratch| {
        work(chunk * CHUNK..count.min((chunk + 1) * CHUNK), scratch)
    })
}

fn run<R: Send>(
    count: usize,
    threads: Threads,
    work: impl Fn(usize, &Arena) -> R + Sync,
) -> Vec<R> {
    let (next, mut results) = (AtomicUsize::new(0), Vec::new());
    let worker = || {
        let (mut scratch, mut done) = (Arena::new(), Vec::new());
        while let Some(index) =
            Some(next.fetch_add(1, Ordering::Relaxed)).filter(|&index| index < count)
        {
            done.push((index, work(index, &scratch)));
            scratch.reset();
        }
        done
    };
    let cores = if threads == Threads::AllCores && count > 1 { CORES.min(count) } else { 1 };
    thread::scope(|scope| {
        // If the system has no thread to spare, the others do its share.
        let helpers: Vec<_> = (1..cores)
            .filter_map(|_| thread::Builder::new().spawn_scoped(scope, worker).ok())
            .collect();
        results = worker();
        for helper in helpers {
            results.extend(helper.join().unwrap_or_else(|payload| panic::resume_unwind(payload)));
        }
    });
    results.sort_unstable_by_key(|&(index, _)| index);
    results.into_iter().map(|(_, result)| result).collect()
}
