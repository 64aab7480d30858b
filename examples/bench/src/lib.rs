//! pleach and its peers on shared workloads.
//!
//! To add a row, write `fn(&str) -> Option<T>` with `T: Tree`, and add `contender!("name", that_fn)`
//! to `json::contenders()` or `expr::contenders()`.

pub mod clock;
#[cfg(feature = "tree-sitter")]
pub mod document;
// The TOML example, which is included by its path, needs it.
#[path = "../../src/escaping.rs"]
mod escaping;
pub mod expr;
mod glibc;
pub mod harness;
#[cfg(feature = "tree-sitter")]
pub mod heap;
#[cfg(feature = "tree-sitter")]
pub mod java;
pub mod json;
#[cfg(feature = "report")]
mod lua;
#[cfg(feature = "tree-sitter")]
pub mod printing;
#[cfg(feature = "recovery")]
pub mod recovery;
#[cfg(feature = "report")]
pub mod report;
mod rng;
pub mod search;
#[cfg(feature = "tree-sitter")]
mod sources;
pub mod stream;
pub mod toml;
