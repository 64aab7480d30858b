//! `pleach parse`.

use crate::batch::Inputs;
use crate::status::{Status, Stop};
use crate::{json, watch};
use clap::Args;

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
        self.inputs.show(|_, source, parsed| match parsed {
            _ if self.json => json::Report { file: source.name(), parsed }.to_string(),
            Ok(tree) => self.inputs.label(source, &tree.to_string()),
            Err(_) => String::new(),
        })
    }
}
