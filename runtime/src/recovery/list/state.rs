//! What one run of a list knows.

use alloc::vec::Vec;

use pleach_core::items::{List, Repeated, Repetition};
use pleach_core::tape::Checkpoint;

use crate::recovery::attempt::{Attempt, Scanner};
use crate::recovery::pass::Host;
use crate::recovery::plan::RepairPoint;

/// One run of a list under a plan.
pub(super) struct ListRun<'p, H: Host> {
    pub text: Scanner<'p, H>,
    pub repetition: Repetition,
    pub list: &'static List,
    pub place: Place,
    pub boundary: Boundary,
    pub history: History,
}

/// How far a list has got.
#[derive(Clone, Copy)]
pub(super) struct Place {
    pub done: Repeated,
    /// Whether an element comes next, with no separator before it.
    pub wants_item: bool,
}

/// What has been learnt about where a list ends.
#[derive(Default)]
pub(super) struct Boundary {
    /// The indent of the first element, if that starts a line.
    pub indent: Option<usize>,
    /// Whether the list cannot tell its own end from a mistake.
    pub is_vague: bool,
    /// What its indentation says, once that has been asked.
    pub last_line: Option<LastLine>,
    /// The literals that can follow such a list, but have proved not to follow this one.
    pub strays: Vec<&'static str>,
    /// No error before this position needs to look ahead for the closer, or for a body, again.
    pub closed_until: usize,
    pub searched_until: usize,
}

/// Where the lines of a list end.
#[derive(Clone, Copy)]
pub(super) enum LastLine {
    /// Its closer is here, under its opener's line. Any closer before that is a stray.
    At(usize),
    /// The lines up to here are all inside it, and no more have been looked at.
    Beyond(usize),
    Unknown,
}

/// The repairs that a list has made.
#[derive(Default)]
pub(super) struct History {
    /// After one, the list is surely part of the parse.
    pub count: usize,
    pub latest: Option<RepairPoint>,
    /// How many elements it had after the latest.
    pub items: usize,
    /// Where its closer must be missing, as part of the latest mistake.
    pub ends_at: Option<usize>,
}

/// Why the strict matching of a list has stopped.
pub(super) struct Stop {
    /// The first token after the last element.
    pub token: usize,
    /// Where the element starts that failed, unless the separator did.
    pub item: Option<usize>,
    pub attempt: Attempt,
    /// Where strict matching began, if the last element may have come to the farthest failure too.
    pub last: Option<(Place, Checkpoint)>,
    /// Whether only that one did.
    pub is_overshot: bool,
}

impl Stop {
    /// Where the text starts that did not match.
    pub fn start(&self) -> usize {
        self.item.unwrap_or(self.token)
    }
}
