//! Recursion that cannot overflow the stack.
//!
//! Trees may be far deeper than a thread's stack allows: a sum of 20,000 terms is 20,000 levels.
//! So every recursive pass wraps its cycle in [`deep`], which moves on to a fresh thread when the
//! stack runs low. That needs no `unsafe`, no C compiler and no guess at the size of a frame.

use std::cell::Cell;
use std::{hint, panic, thread};

/// How much of a caller's stack we use, since we cannot know its size.
const BORROWED: usize = 512 << 10;
/// The size of each stack that we make.
const SEGMENT: usize = 32 << 20;
/// Room for the frames between two calls of [`deep`].
const RED_ZONE: usize = 512 << 10;
/// What [`deep`] panics with if it gets no new stack.
pub const NO_STACK: &str = "the system has no memory left for a deeper stack";
const UNKNOWN: usize = usize::MAX;

thread_local! {
    /// The lowest address that this thread's stack may reach.
    static FLOOR: Cell<usize> = const { Cell::new(UNKNOWN) };
}

/// Runs one level of a recursion, on a new stack if this one is nearly full.
#[inline(always)]
pub fn deep<R: Send>(level: impl FnOnce() -> R + Send) -> R {
    if position() > FLOOR.get() { level() } else { make_room(level) }
}

/// Runs `work`, letting [`deep`] use `bytes` of this thread's stack, which the caller vouches for.
pub fn with_stack<R>(bytes: usize, work: impl FnOnce() -> R) -> R {
    struct Restore(usize);
    impl Drop for Restore {
        fn drop(&mut self) {
            FLOOR.set(self.0);
        }
    }
    let _restore = Restore(FLOOR.replace(position().saturating_sub(bytes)));
    work()
}

#[cold]
#[inline(never)]
fn make_room<R: Send>(level: impl FnOnce() -> R + Send) -> R {
    let (mut level, mut result) = (Some(level), None);
    run_with_room(&mut || {
        if let Some(level) = level.take() {
            result = Some(level());
        }
    });
    result.expect("the level has run")
}

/// Not generic: a copy of the code that starts a thread for each caller would slow the build.
fn run_with_room(level: &mut (dyn FnMut() + Send)) {
    if FLOOR.get() == UNKNOWN {
        return with_stack(BORROWED, level);
    }
    thread::scope(|scope| {
        thread::Builder::new()
            .stack_size(SEGMENT)
            .spawn_scoped(scope, || with_stack(SEGMENT - RED_ZONE, level))
            .unwrap_or_else(|_| panic::panic_any(NO_STACK))
            .join()
            .unwrap_or_else(|payload| panic::resume_unwind(payload))
    })
}

#[inline(always)]
fn position() -> usize {
    let marker = 0u8;
    hint::black_box(&raw const marker).addr()
}

#[cfg(test)]
mod tests {
    use super::deep;

    #[test]
    fn a_million_levels_fit() {
        fn depth(left: u32) -> u32 {
            if left == 0 { 0 } else { deep(|| depth(left - 1)) + 1 }
        }
        assert_eq!(depth(1_000_000), 1_000_000);
    }
}
