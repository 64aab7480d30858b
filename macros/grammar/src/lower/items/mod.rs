//! From one variant's expression to operations, and to the steps that build its value from them.
//!
//! `expr` is the one place in lowering that must know every item of the notation.

mod alternative;
mod expr;
mod fills;
mod repetition;
mod sequence;
mod variant;

pub use alternative::Alternative;
