//! `pleach trace`, `profile`, `ebnf` and `diagram`.

use crate::batch::Inputs;
use crate::grammar::Grammar;
use crate::status::{Status, Stop};
use clap::Args;
use pleach::{Machine, reflect};
use pleach_cli::console;
use pleach_cli::part::Part;

#[derive(Args)]
pub struct Trace {
    #[command(flatten)]
    inputs: Inputs,
    #[command(flatten)]
    part: Part,
}

impl Trace {
    pub fn run(&self) -> Result<Status, Stop> {
        observe(&self.inputs, |machine, text| {
            machine.trace(text, self.part.range(text)).to_string()
        })
    }
}

pub fn profile(inputs: &Inputs) -> Result<Status, Stop> {
    observe(inputs, |machine, text| machine.profile(text).to_string())
}

pub fn describe(grammar: &Grammar, show: fn(&reflect::Grammar) -> String) -> Result<Status, Stop> {
    console::print(show(&grammar.machine()?.grammar()).trim_end())?;
    Ok(Status::Good)
}

/// How a parse went is worth seeing, whatever came of it.
fn observe(
    inputs: &Inputs,
    show: impl Fn(&Machine, &str) -> String + Sync,
) -> Result<Status, Stop> {
    inputs.show(|machine, source, _| inputs.label(source, show(machine, source.text()).trim_end()))
}
