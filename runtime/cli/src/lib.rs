//! What the commands `pleach` and `pleach-demo` share. It may change with any version.

#![doc(hidden)]
#![allow(clippy::missing_errors_doc, clippy::must_use_candidate)]

pub mod console;
pub mod input;
pub mod parallel;
pub mod part;
pub mod progress;
