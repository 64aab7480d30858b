//! An allocator that counts bytes, but only on request, so that it slows no other benchmark.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

thread_local! {
    static GROWTH: Cell<Option<isize>> = const { Cell::new(None) };
}

/// Does some work, and gives how many more bytes are allocated after it than before.
pub fn growth<T>(work: impl FnOnce() -> T) -> (T, f64) {
    GROWTH.set(Some(0));
    let outcome = work();
    (outcome, GROWTH.take().unwrap_or(0) as f64)
}

struct Counting;

fn count(bytes: isize) {
    if let Some(so_far) = GROWTH.get() {
        GROWTH.set(Some(so_far + bytes));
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
