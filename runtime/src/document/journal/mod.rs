//! What a document keeps from one parse to the next, so that it need not read all of its text.
//!
//! A text is large only through its lists. So only stretches of whole elements are kept, and only
//! those that matched with no repair. A stretch has no nodes: whoever wants some parses that part
//! of the text again, and passes over the rest. Recovery is always done anew, around them.

mod index;
mod notes;
mod reuse;
mod stretches;
mod watcher;

pub(super) use index::StretchIndex;
pub(super) use notes::{Note, PASSED};
pub(super) use watcher::{Journal, Purpose};
