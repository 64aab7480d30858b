//! From a failure to the words for it.
//!
//! `findings` picks the error to make, and `wording` phrases it, with advice from `spelling`,
//! `lookalike` and `unclosed`.

mod findings;
mod lookalike;
mod printable;
mod problem;
mod spelling;
mod unclosed;
mod wording;

pub use findings::Opener;
pub(crate) use findings::{Causes, CutShort, Findings, Indents};
pub use printable::{is_hazardous, printable};
pub use problem::{ErrorKind, Expected, Problem};
pub use {spelling::nearest, wording::alternatives};
