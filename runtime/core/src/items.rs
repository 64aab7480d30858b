//! What generated code says about the items that it runs, and what comes of them.

use crate::error::Expected;

/// A rule or a loop whose work is not bounded by the grammar.
#[derive(Clone, Copy)]
pub struct Site {
    /// A static that only this site uses. One with none is never memoised.
    pub(crate) identity: Option<&'static u8>,
    /// Whether the grammar can give back text that the site has read, and then read that again.
    pub(crate) is_rescanned: bool,
    /// Whether it can reach a hook, and so depends on the state.
    pub has_hooks: bool,
    pub is_bounded: bool,
}

impl Site {
    pub const NONE: Site =
        Site { identity: None, is_rescanned: false, has_hooks: false, is_bounded: true };

    #[inline]
    pub const fn new(identity: &'static u8, is_rescanned: bool, has_hooks: bool) -> Site {
        Site { identity: Some(identity), is_rescanned, has_hooks, is_bounded: false }
    }

    /// The same loop when it may stop early, so that what is known of its rest is of no use.
    #[inline]
    pub fn bounded(self) -> Site {
        Site { is_bounded: true, is_rescanned: false, ..self }
    }

    /// A number that no other site has, or 0.
    #[inline]
    pub fn address(self) -> usize {
        self.identity.map_or(0, |identity| core::ptr::from_ref(identity).addr())
    }
}

/// A loop, apart from what it runs.
#[derive(Clone, Copy)]
pub struct Repetition {
    pub site: Site,
    pub min: usize,
    pub max: usize,
    /// Whether a separator may follow the last item.
    pub trailing: bool,
    /// Whether the first item began earlier, with a seed, and so need not consume any more.
    pub is_seeded: bool,
    pub list: Option<&'static List>,
}

/// The outcome of a loop.
#[derive(Clone, Copy)]
pub struct Repeated {
    pub end: usize,
    pub items: usize,
    /// 1 if a separator followed the last item.
    pub trailing: usize,
}

impl Repeated {
    #[inline]
    pub fn none_at(end: usize) -> Repeated {
        Repeated { end, items: 0, trailing: 0 }
    }
}

/// A loop whose items are values, any of which could be left out.
pub struct List {
    pub follow: &'static Follow,
    /// What an element can begin with.
    pub starts: &'static Follow,
    pub has_separator: bool,
    /// Whether its elements are the lines of a block.
    pub has_lines: bool,
    /// The kind of the node that stands in for a broken element, and whether that needs a span too.
    pub fallback: Option<(u32, bool)>,
}

/// The follow set of a list or a type.
pub struct Follow {
    pub literals: &'static [Expected],
    /// Whether anything else can follow.
    pub is_vague: bool,
    /// Whether it can be the end of its type, after which another grammar may go on in any way.
    pub is_last: bool,
}

/// Which operators an operand may contain.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Level {
    /// The loosest infix or postfix operator.
    pub min: u16,
    /// The loosest prefix operator.
    pub prefix: u16,
}

impl Level {
    pub const ANY: Level = Level { min: 0, prefix: 0 };

    /// The `min` of an operand that is only asked whether it matches, and so need not grow.
    pub const SEED_ONLY: u16 = u16::MAX;

    /// The `min` for the operand of a prefix operator. If only a seed is wanted, so it is there.
    #[inline]
    pub fn after_prefix(self, min: u16) -> u16 {
        if self.min == Level::SEED_ONLY { self.min } else { min }
    }

    #[inline]
    pub fn bits(self) -> u64 {
        u64::from(self.min) << 16 | u64::from(self.prefix)
    }
}

/// A growth loop, apart from its step.
#[derive(Clone, Copy)]
pub struct Growth {
    pub site: Site,
    pub level: Level,
    /// Where the seed starts.
    pub origin: usize,
    /// A bit for each lookahead that a step runs there, of which there are at most 30.
    pub answers: usize,
    /// The length of the longest word that a step refuses. Only beyond that is the origin no matter.
    pub longest_exception: usize,
    /// What each step counts towards the limit on chains.
    pub weight: usize,
}

/// What is known about the operand that has just ended.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Edge {
    /// The level of its outermost operator.
    pub top: u16,
    /// Operators of this level and tighter have been tried here by an inner loop, and have failed.
    /// Trying them again in each outer loop would take exponential time.
    pub(crate) ceiling: u16,
}

impl Edge {
    pub const CLOSED: Edge = Edge { top: u16::MAX, ceiling: u16::MAX };

    /// Whether an operator is worth trying here, in an operand of that level.
    #[inline]
    pub fn admits(self, operator: u16, level: Level) -> bool {
        level.min <= operator && operator < self.ceiling
    }
}
