//! Allowances for the work that a grammar's size does not bound. The macro sets none.
//!
//! A step is about a microsecond in a build with no optimisation. Steps are counted, never timed,
//! so a grammar has the same outcome everywhere.

use std::cell::Cell;

#[derive(Clone, Copy)]
pub enum Work {
    /// Proofs, examples and suggestions. A grammar runs as well without them.
    Advice,
    Regexes,
    LeftRecursion,
    /// Rust source is read again for each question and each guess.
    Reading,
}

thread_local! {
    static LEFT: [Cell<Option<usize>>; 4] = const { [const { Cell::new(None) }; 4] };
}

/// Does a job with this many steps for each kind of work.
pub fn allowing<T>(steps: usize, job: impl FnOnce() -> T) -> T {
    let set = |steps| LEFT.with(|all| all.iter().for_each(|left| left.set(steps)));
    set(Some(steps));
    let outcome = job();
    set(None);
    outcome
}

impl Work {
    /// Takes steps from its allowance, and gives whether any are left.
    pub fn affords(self, steps: usize) -> bool {
        LEFT.with(|all| {
            let left = all[self as usize].get().map(|left| left.saturating_sub(steps));
            all[self as usize].set(left);
            left != Some(0)
        })
    }

    pub fn is_spent(self) -> bool {
        !self.affords(0)
    }
}
