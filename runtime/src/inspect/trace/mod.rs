//! Watching a parse: a [`Trace`] of the rules that it tries, or a [`Profile`] of what they cost.
//!
//! Both come from a [`Parser`](crate::Parser), and display as text. A program that asks for neither
//! has none of their code.

mod profile;
mod records;
mod steps;
mod tracer;

pub use profile::Profile;
pub use records::{Failure, RuleProfile, Step, StepKind};
pub use steps::Trace;
