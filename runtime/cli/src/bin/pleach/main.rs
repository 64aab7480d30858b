//! The `pleach` command.
//!
//! Each subcommand is a module of `commands`. `grammar` loads what they all start from, and `batch`
//! runs one of them on many files.

mod batch;
mod commands;
mod grammar;
mod json;
mod limits;
mod status;
mod walk;
mod watch;

use clap::Parser;
use commands::Command;
use std::process::ExitCode;

fn main() -> ExitCode {
    ExitCode::from(Command::parse().run().unwrap_or_else(status::Stop::report) as u8)
}
