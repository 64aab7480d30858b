//! What a grammar is and means. This crate is internal to `pleach`, and any version may change it.
//!
//! ```text
//! model -> analysis -> check -> lower -> program
//! ```
//!
//! Each stage knows only the stages before it, and none knows the notation that the grammar was
//! written in. A front end builds the model, and calls [`compile`].

#![allow(
    missing_docs,
    clippy::len_without_is_empty,
    clippy::missing_errors_doc,
    clippy::must_use_candidate,
    clippy::return_self_not_must_use,
    reason = "only pleach's own crates call it, and they pin its version"
)]

pub mod analysis;
pub mod check;
pub mod collect;
pub mod diagnostic;
pub mod effort;
mod graph;
pub mod lower;
pub mod model;
pub mod program;
pub mod quotable;
pub mod regex;

use analysis::Analysis;
use diagnostic::{Diagnostic, Diagnostics};
use model::Grammar;
use program::Program;

/// The grammar's program, or else its mistakes, after those that were found while reading it.
pub fn compile(
    grammar: &Grammar,
    mut diagnostics: Diagnostics,
) -> Result<Program, Vec<Diagnostic>> {
    let analysis = Analysis::of(grammar);
    check::check(grammar, &analysis, &mut diagnostics);
    if !diagnostics.is_empty() {
        return Err(diagnostics.into_vec());
    }
    lower::lower(grammar, &analysis).map_err(|mistake| vec![mistake])
}
