//! One value after another from a stream of any length: [`Records`] reads it, and a [`Feed`] is handed it.
//!
//! The text that has arrived is matched as far as no match looks at its end. The tapes of those
//! records are kept, and each is built when it is asked for.

mod backlog;
mod batch;
mod feed;
#[cfg(feature = "std")]
mod reader;
mod retries;
mod window;

pub use feed::Feed;
#[cfg(feature = "std")]
pub use reader::Records;
