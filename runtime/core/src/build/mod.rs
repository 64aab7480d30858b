//! Turning a finished tape into the user's values.
//!
//! The builder is a stack machine, so only a value of another grammar makes it recurse. Each type
//! has a stack of its values. A variant's node pops its fields from those, last field first, and
//! pushes the result. A value whose conversion has failed is pushed as `None`, which keeps the stacks
//! in step.

mod builder;
mod registers;
mod stack;

pub use builder::{Builder, Nodes, Stacks};
pub use stack::{List, Moving, Stack};
