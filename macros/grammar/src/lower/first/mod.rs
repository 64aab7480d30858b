//! How an operation can begin. The passes ask here, and work out no first set of their own.
//!
//! `bytes` solves the equations, once for a program. The others follow its answers to the items
//! that errors name, and to any text that every match starts with.

mod bytes;
mod expected;
mod prefix;

pub use bytes::{First, Firsts};
pub use expected::expected;
pub use prefix::{beginnings, head, spelling};
