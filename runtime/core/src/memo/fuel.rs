//! The balance of work and headway, which decides when the memo table is used.

/// What one step burns. A scan burns 1 for each byte.
const STEP: isize = 4;
/// A long stretch of easy text must not pay for a long stall.
const FULL_TANK: isize = 16 * 1024;

/// When the memo is used. It changes what a parse costs, and never what it gives.
#[derive(Clone, Copy)]
pub(crate) struct Policy {
    first_fuel: isize,
    earned_per_byte: isize,
    /// The least distance between two occasions on which all outcomes are dropped.
    min_window: usize,
    /// Work of fewer steps is done again rather than kept. Kept work then counts as one step.
    pub(crate) worth_keeping: usize,
    /// A scan is memoised where it enters each block of this many bytes, a power of two.
    pub(crate) scan_block: usize,
}

impl Policy {
    pub(crate) const THRIFTY: Policy = Policy {
        first_fuel: 256,
        earned_per_byte: 16,
        min_window: 4 * 1024,
        worth_keeping: 12,
        scan_block: 32,
    };

    /// Keeps everything and drops it soon, so that tests reach all of the memo with short texts.
    #[cfg(feature = "counters")]
    pub(crate) const EAGER: Policy = Policy {
        first_fuel: 0,
        earned_per_byte: 0,
        min_window: 2,
        worth_keeping: 0,
        scan_block: 2,
    };
}

pub(super) struct Fuel {
    pub(crate) policy: Policy,
    left: isize,
    /// The farthest position that has been paid for.
    front: usize,
    /// Where the front was when outcomes were last dropped.
    dropped_at: usize,
    /// Twice as far as the parse has ever gone back. Dropping outcomes no more often than this
    /// costs at most one more pass over the text, even if some of them are wanted again.
    window: usize,
}

impl Fuel {
    pub(crate) const fn new(policy: Policy) -> Fuel {
        Fuel { policy, left: policy.first_fuel, front: 0, dropped_at: 0, window: policy.min_window }
    }

    /// Pays for a step, if it can.
    #[inline]
    pub(crate) fn step(&mut self) -> bool {
        self.left -= STEP;
        self.left >= 0
    }

    /// Pays for bytes that have been scanned, and may run into debt.
    #[inline]
    pub(crate) fn scanned(&mut self, bytes: usize) {
        self.left -= bytes.cast_signed();
    }

    /// Takes back a step that could not be paid for, and earns what reaching `pos` is worth. Gives
    /// whether there is fuel again.
    pub(crate) fn refill(&mut self, pos: usize) -> bool {
        self.left += STEP;
        self.window = self.window.max(self.front.saturating_sub(pos).saturating_mul(2));
        self.reach(pos);
        self.left >= STEP
    }

    /// Whether a step at `pos` could not be paid for.
    #[inline]
    pub(crate) fn is_spent_at(&mut self, pos: usize) -> bool {
        self.left < STEP && {
            self.reach(pos);
            self.left < STEP
        }
    }

    pub(crate) fn reach(&mut self, pos: usize) {
        let earned = pos
            .saturating_sub(self.front)
            .cast_signed()
            .saturating_mul(self.policy.earned_per_byte);
        self.left = self.left.saturating_add(earned).min(FULL_TANK);
        self.front = self.front.max(pos);
    }

    /// Whether the parse has moved so far on that the outcomes kept so far should go.
    pub(crate) fn has_left_window(&mut self) -> bool {
        let has_left = self.front - self.dropped_at > self.window;
        if has_left {
            self.dropped_at = self.front;
        }
        has_left
    }
}
