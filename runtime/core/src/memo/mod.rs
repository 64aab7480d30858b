//! What keeps a parse linear: the outcomes of costly work, for when it is asked for again.
//!
//! Nearly all texts are parsed in linear time without any of this, so it is not used until a parse
//! stops making headway. Each new byte that is reached earns fuel, and each step burns some. Only
//! while the fuel is spent are outcomes looked up and kept.

mod arena;
mod fuel;
mod outcomes;
mod table;

pub(crate) use fuel::Policy;
pub use outcomes::{Effects, Memo, Watermarks};
pub(crate) use outcomes::{Outcome, Point};
pub use table::Key;
