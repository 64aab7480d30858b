//! `pleach lsp` and `pleach textmate`.

use crate::grammar::Grammar;
use crate::status::{Status, Stop};
use clap::Args;
use pleach::lsp::Server;
use pleach_cli::{console, input};
use std::process::ExitCode;

#[derive(Args)]
pub struct Language {
    #[command(flatten)]
    grammar: Grammar,
    /// What editors call the language, in place of the name of the grammar's file
    #[arg(long)]
    name: Option<String>,
}

#[derive(Args)]
pub struct Lsp {
    #[command(flatten)]
    language: Language,
    /// Some clients add this, and it changes nothing
    #[arg(long, hide = true)]
    stdio: bool,
}

impl Lsp {
    pub fn run(&self) -> Result<Status, Stop> {
        let grammar = &self.language.grammar;
        if input::is_standard(&grammar.path) {
            return Err(Stop::because("standard input is the editor's; name the grammar's file"));
        }
        let code = Server::for_machine(&grammar.machine()?).name(self.language.name()).serve();
        Ok(if code == ExitCode::SUCCESS { Status::Good } else { Status::Bad })
    }
}

impl Language {
    pub fn textmate(&self) -> Result<Status, Stop> {
        console::print(self.grammar.machine()?.grammar().textmate(&self.name()).trim_end())?;
        Ok(Status::Good)
    }

    fn name(&self) -> String {
        let stem =
            self.grammar.path.file_stem().filter(|_| !input::is_standard(&self.grammar.path));
        self.name
            .clone()
            .unwrap_or(stem.map_or("grammar".into(), |own| own.to_string_lossy().into()))
    }
}
