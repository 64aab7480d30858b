//! Tests for a grammar, each in one line: [`check`] needs no inputs, and [`snapshots`] takes a folder.
//!
//! ```
//! #[pleach::grammar]
//! enum Command<'a> {
//!     #[rule("stop")]
//!     Stop,
//!     #[rule("say" _:r"\w+")]
//!     Say(&'a str),
//! }
//!
//! pleach::testing::check::<Command<'static>>();
//! ```

mod checking;
mod laws;
mod shrink;
mod snapshot;

pub use checking::{Check, check};
pub use snapshot::{snapshots, snapshots_with};
