//! The constants of a loaded grammar, which the core takes as it does those of a compiled one.

use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::any::Any;
use core::panic::RefUnwindSafe;
use std::collections::BTreeSet;
use std::sync::{Mutex, PoisonError};

/// Owns values that are lent for `'static`.
///
/// That is a promise which this module must keep: such a reference may be held only by the arena's
/// own values, or by a pass that has a share of the arena. None may reach a user, as names do.
#[derive(Default)]
pub(super) struct Arena(Vec<Arc<dyn Any + Send + Sync + RefUnwindSafe>>);

impl Arena {
    pub fn keep<T: Any + Send + Sync + RefUnwindSafe>(&mut self, value: T) -> &'static T {
        let shared = Arc::new(value);
        let lent = lend(&shared);
        self.0.push(shared);
        lent
    }

    pub fn slice<T: Any + Send + Sync + RefUnwindSafe>(&mut self, values: Vec<T>) -> &'static [T] {
        self.keep(values)
    }
}

/// The caller keeps the promise of [`Arena`], with a clone of this as its share.
#[expect(unsafe_code, reason = "the only other way is to leak each grammar that is loaded")]
pub(super) fn lend<T>(shared: &Arc<T>) -> &'static T {
    // SAFETY: the value neither moves nor changes, and is not read after its last `Arc` is dropped.
    unsafe { &*Arc::as_ptr(shared) }
}

/// Errors and traces hold literals and names for `'static`, so each distinct one is kept for good.
pub(super) fn name(text: &str) -> &'static str {
    static NAMES: Mutex<BTreeSet<&'static str>> = Mutex::new(BTreeSet::new());
    let mut names = NAMES.lock().unwrap_or_else(PoisonError::into_inner);
    names.get(text).copied().unwrap_or_else(|| {
        let kept = &*String::from(text).leak();
        names.insert(kept);
        kept
    })
}
