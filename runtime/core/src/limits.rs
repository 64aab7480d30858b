//! The limits that keep a parse, and the dropping of its tree, within the stack.

use alloc::boxed::Box;
use alloc::format;

use crate::error::{ErrorKind, Problem};
use crate::span::Span;

const DEFAULT_DEPTH: usize = 1024;
const DEFAULT_CHAIN: usize = 6000;
/// Leaves a thread of 2 MiB room for its caller, and for the frames between two checks.
const DEFAULT_STACK: usize = 1536 * 1024;
/// Whoever raises the depth has a larger stack, and would not expect another limit to step in.
const STACK_PER_EXTRA_LEVEL: usize = 8 * 1024;

/// The limits of one parse.
#[derive(Clone, Copy, Debug)]
pub struct Limits {
    pub depth: usize,
    pub chain: usize,
    pub stack: Option<usize>,
}

impl Limits {
    pub const DEFAULT: Limits = Limits { depth: DEFAULT_DEPTH, chain: DEFAULT_CHAIN, stack: None };

    /// Refuses a text whose offsets would not fit on the tape.
    pub fn admit(len: usize) -> Result<(), Box<Problem>> {
        const LONGEST: usize = u32::MAX as usize - 16;
        if len <= LONGEST {
            return Ok(());
        }
        let message = "the text is over the limit of 4 GiB";
        let problem = Problem::new(ErrorKind::Limit, Span::default(), message);
        Err(problem.with_help("parse it in parts").into())
    }

    #[inline]
    fn stack(self) -> usize {
        let extra = self.depth.saturating_sub(DEFAULT_DEPTH).saturating_mul(STACK_PER_EXTRA_LEVEL);
        self.stack.unwrap_or(DEFAULT_STACK.saturating_add(extra))
    }
}

/// One of the limits.
#[derive(Clone, Copy)]
pub(crate) enum Limit {
    Depth,
    Stack,
    Chain,
}

/// How far into its limits a pass is.
#[derive(Clone)]
pub struct Budget {
    limits: Limits,
    /// How many more recursive rules may be entered.
    room: usize,
    /// The least that the latest work has had of that.
    least_room: usize,
    /// The lowest stack address allowed. Stacks grow downwards on every target of Rust's.
    stack_floor: usize,
    /// The most left-recursive steps on any path through the nodes of the current chain.
    height: usize,
}

impl Budget {
    #[inline]
    pub(crate) fn new(limits: Limits) -> Self {
        // The outermost call is no re-entry.
        let room = limits.depth.saturating_add(1);
        let stack_floor = stack_address().saturating_sub(limits.stack());
        Budget { limits, room, least_room: usize::MAX, stack_floor, height: 0 }
    }

    #[inline]
    pub(crate) fn renew(&mut self) {
        *self = Budget::new(self.limits);
    }

    /// Enters a recursive rule, unless that passes the limit on depth or on the stack.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn enter(&mut self) -> bool {
        let is_allowed = self.room > 0 && self.has_stack();
        if is_allowed {
            self.room -= 1;
        }
        is_allowed
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn has_stack(&self) -> bool {
        stack_address() >= self.stack_floor
    }

    #[inline]
    pub(crate) fn leave(&mut self) {
        self.room += 1;
    }

    #[inline]
    pub fn room(&self) -> usize {
        self.room
    }

    #[inline]
    pub(crate) fn least_room(&self) -> usize {
        self.least_room
    }

    #[inline]
    pub(crate) fn replace_least_room(&mut self, room: usize) -> usize {
        core::mem::replace(&mut self.least_room, room)
    }

    #[inline]
    pub fn height(&self) -> usize {
        self.height
    }

    #[inline]
    pub fn replace_height(&mut self, height: usize) -> usize {
        core::mem::replace(&mut self.height, height)
    }

    /// Adds steps to the current chain, and gives whether that is within its limit.
    #[inline]
    pub(crate) fn lengthen(&mut self, steps: usize) -> bool {
        self.height += steps;
        self.height <= self.limits.chain
    }

    /// Lets no more rules be entered, since even those that match nothing could recurse.
    pub(crate) fn exhaust(&mut self) {
        self.stack_floor = usize::MAX;
    }

    pub(crate) fn problem(&self, limit: Limit, pos: usize) -> Problem {
        let (what, name, value) = match limit {
            Limit::Depth => ("the nesting is deeper", "max_depth", self.limits.depth),
            Limit::Chain => ("the chain of operators is longer", "max_chain", self.limits.chain),
            Limit::Stack => (
                "the nesting, though within `max_depth`, needs more bytes of stack",
                "max_stack",
                self.limits.stack(),
            ),
        };
        let message = format!("{what} than the limit `{name}` of {value}");
        Problem::new(ErrorKind::Limit, Span::from(pos..pos), message)
            .with_help(format!("raise it with `Parser::new().{name}(n)`"))
    }
}

#[inline]
fn stack_address() -> usize {
    let local = core::mem::MaybeUninit::<u8>::uninit();
    local.as_ptr().addr()
}
