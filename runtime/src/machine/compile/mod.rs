//! From the programs of a text's grammars to their code.

mod assembler;
mod constants;
mod controls;
mod leaves;
mod loops;
mod reductions;
mod thinning;
mod units;

pub(super) use units::compile;
