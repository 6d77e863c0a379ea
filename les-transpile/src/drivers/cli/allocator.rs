//! The command's allocator, which asks Linux for huge pages behind its large blocks.
//!
//! A run touches most of its memory once, so with small pages the kernel's page faults take much
//! of its time. General-purpose allocators that use huge pages pay for them at each start as well.

#![allow(unsafe_code, reason = "an allocator cannot be written without it")]

use std::alloc::{GlobalAlloc, Layout, System};
use std::panic;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering};

use les_core::internal::NO_STACK;

use super::Status;
use crate::drivers::signals;

const HUGE_PAGE: usize = 2 << 20;
/// From this size on, clearing a huge page costs less than the faults that it saves.
const LARGE: usize = 256 << 10;

/// The system's allocator, with large blocks widened to whole huge pages.
#[derive(Debug)]
pub struct Allocator;

#[inline]
fn widened(layout: Layout) -> Layout {
    if layout.size() < LARGE {
        layout
    } else {
        layout.align_to(HUGE_PAGE).map_or(layout, |wide| wide.pad_to_align())
    }
}

// SAFETY: Each block comes from `System`, and goes back to it, with `widened` of the caller's
// layout, which is at least as large and as aligned.
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let layout = widened(layout);
        // SAFETY: The size is not zero, as the caller's is not.
        let block = unsafe { System.alloc(layout) };
        if block.is_null() {
            give_up();
        } else if layout.size() >= LARGE {
            // SAFETY: The range is our block, and this advice leaves its contents alone.
            unsafe { libc::madvise(block.cast(), layout.size(), libc::MADV_HUGEPAGE) };
        }
        block
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: `alloc` or `realloc` made the block with this layout.
        unsafe { System.dealloc(block, widened(layout)) }
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: The caller vouches for the block and for `size`. A small block's layout is not
        // widened, and a copy reads and writes no more than the smaller of the two blocks holds.
        unsafe {
            let wanted = Layout::from_size_align_unchecked(size, layout.align());
            if layout.size() < LARGE && size < LARGE {
                let moved = System.realloc(block, layout, size);
                if moved.is_null() {
                    give_up();
                }
                return moved;
            } else if widened(wanted) == widened(layout) {
                return block;
            }
            let moved = self.alloc(wanted);
            if !moved.is_null() {
                moved.copy_from_nonoverlapping(block, size.min(layout.size()));
                self.dealloc(block, layout);
            }
            moved
        }
    }
}

static LAST_WORDS: OnceLock<String> = OnceLock::new();

/// From now on, a lack of memory ends the process with `message`, and not with an abort.
pub(super) fn set_last_words(message: String) {
    LAST_WORDS.get_or_init(|| message);
    let usual = panic::take_hook();
    panic::set_hook(Box::new(move |panic| {
        if panic.payload().downcast_ref() == Some(&NO_STACK) {
            give_up();
        }
        usual(panic);
    }));
}

#[cold]
fn give_up() {
    static HAS_SPOKEN: AtomicBool = AtomicBool::new(false);
    let Some(message) = LAST_WORDS.get() else { return };
    while HAS_SPOKEN.swap(true, Ordering::Relaxed) {
        // Another thread is ending the process.
        std::thread::yield_now();
    }
    signals::await_holds();
    // SAFETY: The range is the string's. Unlike std's ways, these neither allocate nor lock.
    unsafe {
        libc::write(libc::STDERR_FILENO, message.as_ptr().cast(), message.len());
        libc::_exit(Status::Trouble as i32);
    }
}

/// Has glibc keep the memory that one file frees for the next. It would hand that back to the kernel
/// each time, and a folder of files would pay for fresh pages again and again.
#[cfg(target_env = "gnu")]
pub(super) fn keep_freed_memory() {
    const KEPT: i32 = 32 << 20;
    // SAFETY: These set two thresholds under the allocator's lock, and touch no memory of ours.
    unsafe {
        libc::mallopt(libc::M_MMAP_THRESHOLD, KEPT);
        libc::mallopt(libc::M_TRIM_THRESHOLD, KEPT);
    }
}
