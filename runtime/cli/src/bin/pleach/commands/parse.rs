//! `pleach parse`.

use crate::batch::Inputs;
use crate::status::{Status, Stop};
use crate::{json, watch};
use clap::Args;
use pleach::Recovered;

#[derive(Args)]
pub struct Parse {
    #[command(flatten)]
    inputs: Inputs,
    /// Print a line of JSON for each file, with its errors or its tree
    #[arg(long)]
    json: bool,
    /// Parse again whenever the grammar or a file is saved
    #[arg(long)]
    watch: bool,
}

impl Parse {
    pub fn run(&self) -> Result<Status, Stop> {
        if self.watch { watch::repeat(&self.inputs, || self.once()) } else { self.once() }
    }

    fn once(&self) -> Result<Status, Stop> {
        self.inputs.show(|machine, source| {
            let Recovered { value, errors } = machine.recover(source.text());
            let tree = value.as_ref().filter(|_| errors.is_empty());
            let output = match tree {
                _ if self.json => {
                    json::Report { file: source.name(), tree, errors: &errors }.to_string()
                }
                Some(tree) => self.inputs.label(source, &tree.to_string()),
                None => String::new(),
            };
            (output, errors)
        })
    }
}
