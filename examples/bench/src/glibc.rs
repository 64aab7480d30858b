//! Keeping the allocator from billing one contender for another.

use std::hint::black_box;

/// Stops glibc from returning freed memory to the kernel. Otherwise a sample's
/// page faults depend on which contender happened to run before it.
pub fn keep_heap_warm() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    {
        unsafe extern "C" {
            safe fn mallopt(parameter: i32, value: i32) -> i32;
        }
        const M_TRIM_THRESHOLD: i32 = -1;
        const M_MMAP_MAX: i32 = -4;
        mallopt(M_TRIM_THRESHOLD, i32::MAX);
        mallopt(M_MMAP_MAX, 0);
    }
}

/// glibc merges freed small blocks at the next large request. Make that request
/// here, so that a contender is not billed for dropping its predecessor's tree.
pub fn settle_heap() {
    drop(black_box(Vec::<u8>::with_capacity(100_000)));
}
