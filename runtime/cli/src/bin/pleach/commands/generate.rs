//! `pleach generate`.

use crate::grammar::Grammar;
use crate::json::Json;
use crate::status::{Status, Stop};
use clap::Args;
use pleach_cli::console;

#[derive(Args)]
pub struct Generate {
    #[command(flatten)]
    grammar: Grammar,
    /// How many texts to print
    #[arg(long, value_name = "N", default_value_t = 10)]
    count: usize,
    /// The same seed gives the same texts
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
}

impl Generate {
    /// A text may hold line breaks and a terminal's control codes, so each is a JSON string.
    pub fn run(&self) -> Result<Status, Stop> {
        let mut sentences = self.grammar.machine()?.sentences(self.seed);
        for _ in (0..self.count).take_while(|_| !console::is_unread()) {
            let Some(text) = sentences.next() else {
                console::complain("error: no text was found that the grammar accepts");
                return Ok(Status::Bad);
            };
            console::print(&Json(text.as_str()).to_string())?;
        }
        Ok(Status::Good)
    }
}
