//! Work on a file's top-level items, a few at a time and on every core.

use std::num::NonZero;
use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::{panic, thread};

use les_core::Arena;

use super::Threads;

/// Few enough that a chunk's trees stay in the cache.
const CHUNK: usize = 32;
/// With fewer chunks than this, starting a thread costs more than it saves.
const WORTH_A_THREAD: usize = 4;

/// Calls `work` on consecutive ranges of `0..count`, each with an empty scratch arena, and gives the
/// results in order. The ranges do not depend on the number of threads, so neither does the output.
pub(crate) fn in_chunks<R: Send>(
    count: usize,
    threads: Threads,
    work: impl Fn(Range<usize>, &Arena) -> R + Sync,
) -> Vec<R> {
    let chunks = count.div_ceil(CHUNK);
    let next = AtomicUsize::new(0);
    let worker = || {
        let mut scratch = Arena::new();
        let mut done = Vec::new();
        loop {
            let chunk = next.fetch_add(1, Ordering::Relaxed);
            if chunk >= chunks {
                return done;
            }
            done.push((chunk, work(chunk * CHUNK..count.min((chunk + 1) * CHUNK), &scratch)));
            scratch.reset();
        }
    };
    let helpers = match threads {
        Threads::AllCores if chunks >= WORTH_A_THREAD => {
            thread::available_parallelism().map_or(1, NonZero::get).min(chunks / 2) - 1
        }
        _ => 0,
    };
    let mut done = thread::scope(|scope| {
        let spawn = |_| thread::Builder::new().spawn_scoped(scope, worker).ok();
        let handles: Vec<_> = (0..helpers).filter_map(spawn).collect();
        let mut done = worker();
        for handle in handles {
            done.extend(handle.join().unwrap_or_else(|payload| panic::resume_unwind(payload)));
        }
        done
    });
    done.sort_unstable_by_key(|&(chunk, _)| chunk);
    done.into_iter().map(|(_, result)| result).collect()
}
