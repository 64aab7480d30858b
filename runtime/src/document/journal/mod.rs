//! What a document keeps from one parse to the next, so that it need not read all of its text.
//!
//! A *stretch* is some text that matched with no repair: a run of a loop's items, the match of a
//! rule, or trivia. It has no nodes: whoever wants some parses that part of the text again, and
//! passes over the rest. Recovery is always done anew, around the stretches.
//!
//! | That is | In |
//! | --- | --- |
//! | cutting a text into stretches | `lists`, `matches`, `opening` |
//! | keeping one, and passing over it | `reuse` |
//! | finding them, and moving them with an edit | `index`, `stretches` |
//! | what they depend on, beside the text | `history`, `tokens` |
//! | hearing from a pass | `steering`, `watcher`, `notes` |

mod history;
mod index;
mod lists;
mod matches;
mod notes;
mod opening;
mod reuse;
mod steering;
mod stretches;
mod tokens;
mod watcher;

pub(super) use index::StretchIndex;
pub(super) use notes::{Note, PASSED};
pub(super) use watcher::{Journal, Purpose};
