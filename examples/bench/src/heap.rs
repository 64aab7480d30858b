//! An allocator that counts bytes, but only on request, so that it slows no other benchmark.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

thread_local! {
    static USAGE: Cell<Option<Usage>> = const { Cell::new(None) };
}

/// Bytes, counted from the start of some work.
#[derive(Clone, Copy, Default)]
pub struct Usage {
    pub held: isize,
    pub peak: isize,
}

/// Does some work, and gives the bytes that it leaves allocated, and the most that it had at once.
pub fn usage<T>(work: impl FnOnce() -> T) -> (T, Usage) {
    USAGE.set(Some(Usage::default()));
    let outcome = work();
    (outcome, USAGE.take().unwrap_or_default())
}

/// Does some work, and gives how many more bytes are allocated after it than before.
pub fn growth<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let (outcome, usage) = usage(work);
    (outcome, usage.held as f64)
}

struct Counting;

fn count(bytes: isize) {
    if let Some(Usage { held, peak }) = USAGE.get() {
        USAGE.set(Some(Usage { held: held + bytes, peak: peak.max(held + bytes) }));
    }
}

// SAFETY: every call goes to the system allocator unchanged, and counting never allocates.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(layout.size() as isize);
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        count(-(layout.size() as isize));
        unsafe { System.dealloc(block, layout) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        count(size as isize - layout.size() as isize);
        unsafe { System.realloc(block, layout, size) }
    }
}
