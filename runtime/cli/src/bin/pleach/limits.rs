//! The options that move a parser's limits.

use clap::Args;
use pleach::{Error, ErrorKind, Machine};

#[derive(Args)]
pub struct Limits {
    /// The deepest nesting that a file may have
    #[arg(long, value_name = "N")]
    max_depth: Option<usize>,
    /// The longest chain of operators that a file may have
    #[arg(long, value_name = "N")]
    max_chain: Option<usize>,
}

impl Limits {
    pub fn apply(&self, machine: Machine) -> Machine {
        let machine = self.max_depth.into_iter().fold(machine, Machine::max_depth);
        self.max_chain.into_iter().fold(machine, Machine::max_chain)
    }
}

/// The library's help names a method, which is of no use in a shell.
pub fn name_option(error: Error) -> Error {
    let is_advised = |method: &&str| error.help().is_some_and(|help| help.contains(*method));
    match ["max_depth", "max_chain"].into_iter().find(is_advised) {
        Some(method) if error.kind() == ErrorKind::Limit => {
            error.with_help(format!("raise it with `--{} N`", method.replace('_', "-")))
        }
        _ => error,
    }
}
