//! What is noted where a stretch begins.

use pleach_core::items::{Level, Site};
use pleach_core::memo::Watermarks;
use pleach_core::tape::Checkpoint;

/// What is matched, and from where.
#[derive(Clone, Copy)]
pub(super) struct Origin {
    pub site: Site,
    pub level: Level,
    pub pos: usize,
}

/// A stretch that is being matched.
pub(super) struct Opening {
    pub origin: Origin,
    pub checkpoint: Checkpoint,
    /// The watermarks from before it, which must be given back.
    pub outer: Watermarks,
}
