//! What a parse needs. Use it through the `pleach` crate, which requires this very version.
//!
//! ```text
//! text -> recognizer -> tape -> build -> values
//!              |
//!              +-> failure -> error
//! ```
//!
//! Generated code calls a [`Recognizer`](recognizer::Recognizer), and `passes` puts the passes of a
//! parse in order. Anything more is a [`Mode`](recognizer::Mode), of which this crate knows only two.

#![no_std]
#![allow(missing_docs, clippy::missing_errors_doc, reason = "only `pleach` calls this crate")]
#![allow(clippy::must_use_candidate, clippy::return_self_not_must_use, reason = "likewise")]

extern crate alloc;

pub mod build;
pub mod context;
pub mod cursor;
pub mod error;
pub mod failure;
pub mod items;
pub mod limits;
pub mod memo;
pub mod passes;
pub mod recognizer;
pub mod span;
pub mod tape;
pub mod text;
pub mod watch;
