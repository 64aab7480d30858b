//! The flat record of a parse, which the recogniser writes and the builder reads.
//!
//! Children stand before their parent, so giving text back is a truncation, and a left-recursive
//! step wraps what is already there by appending.

use alloc::vec::Vec;

/// One entry of the tape.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Node {
    /// One of the constants below, or a number from `FIRST_GENERATED` for a variant of the grammar.
    pub kind: u32,
    pub start: u32,
    pub end: u32,
}

impl Node {
    /// A span or a count that a later node will ask for.
    pub const DATUM: u32 = 0;
    /// Trivia that was skipped just before something that may have an empty span.
    pub(crate) const GAP: u32 = 1;
    /// Stands for a range of memoised nodes.
    pub(crate) const LINK: u32 = 2;
    /// Among the nodes of the link after it, the position `start` is to be read as `end`.
    pub(crate) const REBASE: u32 = 3;
    /// The nodes between this and `LEAVE` are another grammar's. It carries the number of a rule.
    pub(crate) const ENTER: u32 = 10;
    pub(crate) const LEAVE: u32 = 11;
    /// The line breaks and the indent before a line of a block, in which no span may start.
    pub const LEAD: u32 = 12;
    /// A mistake at `start` that a mode has gone on from. `end` is the mode's own.
    pub const ERROR: u32 = 13;
    /// Text that a mode has passed over.
    pub const SKIPPED: u32 = 14;
    /// A mode's own, which the builder ignores.
    pub const SPARE: u32 = 15;

    // A rule that backtracks keeps its spans and counts in registers of the builder's, so that no
    // node depends on what came before it, and the rest of a match can be shared.

    /// The registers of one such rule are between this and `CLOSE`. It carries their number.
    pub(crate) const OPEN: u32 = 4;
    pub(crate) const CLOSE: u32 = 5;
    /// Puts the position `end` in the register `start`.
    pub(crate) const MARK: u32 = 6;
    /// Puts the number `end` in the register `start`.
    pub(crate) const SET: u32 = 7;
    /// Adds the number `end` to the register `start`.
    pub(crate) const BUMP: u32 = 8;
    /// The node after it carries what is in the registers `start` and `end`.
    pub(crate) const INDIRECT: u32 = 9;

    /// The kinds below this one are the runtime's. The macro has the same figure.
    pub const FIRST_GENERATED: u32 = 16;

    /// The `start` of a node whose `end` is a count. No text is long enough to reach it.
    pub(crate) const COUNT: u32 = u32::MAX;

    #[inline]
    #[expect(clippy::cast_possible_truncation, reason = "longer texts are refused up front")]
    pub fn new(kind: u32, start: usize, end: usize) -> Node {
        Node { kind, start: start as u32, end: end as u32 }
    }

    /// The number that the node carries: how often a repetition ran, or which branch was taken.
    #[inline]
    pub fn count(self) -> usize {
        self.end as usize
    }
}

/// The nodes of a parse so far.
pub type Tape = Vec<Node>;

/// A state of a parse that it can return to.
#[derive(Clone, Copy, Default)]
pub struct Checkpoint {
    pub nodes: usize,
    pub changes: usize,
}

/// Makes room for as many nodes as the rest of a text is likely to need, going by those so far.
/// Doubling would copy the tape more often, and leave up to half of it unused.
#[cold]
pub(crate) fn grow(tape: &mut Tape, text_len: usize) {
    let has_span = |node: &&Node| node.kind >= Node::FIRST_GENERATED && node.start != Node::COUNT;
    let (len, read) = (tape.len(), tape.iter().rev().take(64).find(has_span).map(|node| node.end));
    let likely = read.map_or(len, |read| {
        let unread = text_len.saturating_sub(read as usize);
        len.saturating_mul(unread.saturating_mul(33) / (read as usize + 1)) / 32
    });
    tape.reserve_exact(likely.clamp(len / 8, len.saturating_mul(2)).max(32));
}

const _: () = assert!(size_of::<Node>() == 12);
