//! The limits that keep a parse, and the dropping of its tree, within the stack.

use alloc::format;

use super::observe::Observer;
use super::{Mode, Recognizer};
use crate::{Error, ErrorKind, Span};

const DEFAULT_DEPTH: usize = 1024;
const DEFAULT_CHAIN: usize = 6000;
/// Leaves a thread of 2 MiB room for its caller, and for the frames between two checks.
const DEFAULT_STACK: usize = 1536 * 1024;
/// Whoever raises the depth has a larger stack, and would not expect another limit to step in.
const STACK_PER_EXTRA_LEVEL: usize = 8 * 1024;

/// The limits of one parse.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Limits {
    pub(crate) depth: usize,
    pub(crate) chain: usize,
    pub(crate) stack: Option<usize>,
}

impl Limits {
    pub(crate) const DEFAULT: Limits =
        Limits { depth: DEFAULT_DEPTH, chain: DEFAULT_CHAIN, stack: None };

    /// Refuses a text whose offsets would not fit on the tape.
    pub(crate) fn admit(len: usize) -> Result<(), Error> {
        const LONGEST: usize = u32::MAX as usize - 16;
        if len <= LONGEST {
            return Ok(());
        }
        let error =
            Error::new(ErrorKind::Limit, Span::default(), "the text is over the limit of 4 GiB");
        Err(error.with_help("parse it in parts"))
    }

    fn stack(self) -> usize {
        let extra = self.depth.saturating_sub(DEFAULT_DEPTH).saturating_mul(STACK_PER_EXTRA_LEVEL);
        self.stack.unwrap_or(DEFAULT_STACK.saturating_add(extra))
    }
}

/// What is left of the limits.
pub(super) struct Budget {
    limits: Limits,
    pub(super) entries_left: usize,
    /// The lowest stack address allowed. Stacks grow downwards on every target of Rust's.
    stack_floor: usize,
}

impl Budget {
    #[inline]
    pub(super) fn renewed(&self) -> Self {
        Budget::new(self.limits)
    }

    #[inline]
    pub(super) fn new(limits: Limits) -> Self {
        // The outermost call is no re-entry.
        let entries_left = limits.depth.saturating_add(1);
        Budget { limits, entries_left, stack_floor: stack_address().saturating_sub(limits.stack()) }
    }
}

#[inline]
fn stack_address() -> usize {
    let local = core::mem::MaybeUninit::<u8>::uninit();
    local.as_ptr().addr()
}

impl<M: Mode> Recognizer<M> {
    /// Enters a recursive rule, unless that passes a limit. Every cycle of calls comes through here.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn descend(&mut self, pos: usize) -> bool {
        if self.budget.entries_left == 0 || stack_address() < self.budget.stack_floor {
            return self.too_deep::<()>(pos, self.budget.entries_left == 0).is_some();
        }
        self.budget.entries_left -= 1;
        if M::Observer::OWNS_TAPE {
            self.memo.headroom = self.memo.headroom.min(self.budget.entries_left);
        }
        true
    }

    #[inline]
    pub fn ascend(&mut self) {
        self.budget.entries_left += 1;
    }

    #[inline]
    pub(super) fn lengthen_chain(&mut self, steps: usize, pos: usize) -> Option<()> {
        self.height += steps;
        if self.height > self.budget.limits.chain { self.too_long(pos) } else { Some(()) }
    }

    #[cold]
    pub(super) fn too_deep<T>(&mut self, pos: usize, has_no_entries: bool) -> Option<T> {
        let limits = self.budget.limits;
        if has_no_entries {
            return self.exceed(pos, "the nesting is deeper", "max_depth", limits.depth);
        }
        let what = "the nesting, though within `max_depth`, needs more bytes of stack";
        self.exceed(pos, what, "max_stack", limits.stack())
    }

    #[cold]
    fn too_long(&mut self, pos: usize) -> Option<()> {
        self.exceed(pos, "the chain of operators is longer", "max_chain", self.budget.limits.chain)
    }

    fn exceed<T>(&mut self, pos: usize, what: &str, limit: &str, value: usize) -> Option<T> {
        // A zero budget also stops rules that match nothing from recursing after the halt.
        self.budget.stack_floor = usize::MAX;
        if self.halted.is_some() {
            return None;
        }
        let message = format!("{what} than the limit `{limit}` of {value}");
        let error = Error::new(ErrorKind::Limit, Span::from(pos..pos), message);
        self.halt(error.with_help(format!("raise it with `Parser::new().{limit}(n)`")))
    }
}
