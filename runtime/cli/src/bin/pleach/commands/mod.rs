//! The subcommands. A new one needs a module, a variant and an arm of `run`.

mod check;
mod editor;
mod find;
mod generate;
mod inspect;
mod parse;

use crate::batch::Inputs;
use crate::grammar::Grammar;
use crate::status::{Status, Stop};
use clap::Parser;

/// Checks a grammar, and parses or searches files with it
#[derive(Parser)]
#[command(name = "pleach", version)]
#[command(after_help = "Exit status: 0 when all is well, 1 for errors or no match, \
    2 for a wrong call, an unreadable file or an unusable grammar.")]
pub enum Command {
    /// Explain each mistake in a grammar
    Check(Grammar),
    /// Print each file's tree, or all of its errors
    Parse(parse::Parse),
    /// Print each match of a grammar in files and folders
    Find(find::Find),
    /// Print texts that a grammar accepts, each as a JSON string
    Generate(generate::Generate),
    /// Print the rules that are tried on each file, and those at its farthest failure
    Trace(inspect::Trace),
    /// Print each rule's calls, failures and rescanned bytes on each file
    Profile(Inputs),
    /// Print a grammar as EBNF
    Ebnf(Grammar),
    /// Print a grammar as an HTML page of railroad diagrams
    Diagram(Grammar),
    /// Serve a grammar to an editor, over standard input and output
    Lsp(editor::Lsp),
    /// Print a grammar's tokens as a TextMate grammar
    #[expect(clippy::doc_markdown, reason = "this is the command's help")]
    Textmate(editor::Language),
}

impl Command {
    pub fn run(&self) -> Result<Status, Stop> {
        match self {
            Command::Check(grammar) => check::run(grammar),
            Command::Parse(parse) => parse.run(),
            Command::Find(find) => find.run(),
            Command::Generate(generate) => generate.run(),
            Command::Trace(trace) => trace.run(),
            Command::Profile(inputs) => inspect::profile(inputs),
            Command::Lsp(lsp) => lsp.run(),
            Command::Textmate(language) => language.textmate(),
            Command::Ebnf(grammar) => inspect::describe(grammar, pleach::reflect::Grammar::ebnf),
            Command::Diagram(grammar) => {
                inspect::describe(grammar, pleach::reflect::Grammar::diagram)
            }
        }
    }
}
