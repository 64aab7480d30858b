//! CPU time, which other work on the machine disturbs less than it does the wall clock.

use std::hint::black_box;

/// Does some work, and gives the seconds that this thread spent on it.
pub fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let start = thread_seconds();
    let outcome = black_box(work());
    (outcome, thread_seconds() - start)
}

#[cfg(unix)]
fn thread_seconds() -> f64 {
    // SAFETY: a `timespec` is plain integers, and the call writes only to it.
    let mut time: libc::timespec = unsafe { std::mem::zeroed() };
    let status = unsafe { libc::clock_gettime(libc::CLOCK_THREAD_CPUTIME_ID, &mut time) };
    assert_eq!(status, 0, "this system has no clock for a thread's CPU time");
    time.tv_sec as f64 + time.tv_nsec as f64 / 1e9
}

/// The user and system time of all the child processes that have ended, and of theirs.
#[cfg(unix)]
pub fn children_seconds() -> f64 {
    used_seconds(libc::RUSAGE_CHILDREN)
}

/// The user and system time of all this process's threads.
#[cfg(unix)]
pub fn process_seconds() -> f64 {
    used_seconds(libc::RUSAGE_SELF)
}

#[cfg(unix)]
fn used_seconds(whose: libc::c_int) -> f64 {
    // SAFETY: an `rusage` is plain integers, and the call writes only to it.
    let mut usage: libc::rusage = unsafe { std::mem::zeroed() };
    let status = unsafe { libc::getrusage(whose, &mut usage) };
    assert_eq!(status, 0, "this system does not count the CPU time of processes");
    let seconds = |time: libc::timeval| time.tv_sec as f64 + time.tv_usec as f64 / 1e6;
    seconds(usage.ru_utime) + seconds(usage.ru_stime)
}

#[cfg(not(unix))]
use wall_seconds as thread_seconds;
#[cfg(not(unix))]
pub use {wall_seconds as children_seconds, wall_seconds as process_seconds};

/// Other systems make do with the wall clock.
#[cfg(not(unix))]
pub fn wall_seconds() -> f64 {
    use std::{sync::LazyLock, time::Instant};
    static START: LazyLock<Instant> = LazyLock::new(Instant::now);
    START.elapsed().as_secs_f64()
}
