//! The command line.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Arg, Args, Parser, Subcommand};
use pleach_cli::part::Part;
use pleach_examples::languages::{LANGUAGES, Language};
use std::path::PathBuf;

/// How many errors of one file are shown without `--all-errors`.
pub const MAX_ERRORS: usize = 20;

/// Parses files with pleach's example grammars
#[derive(Parser)]
#[command(name = "pleach-demo", version)]
#[command(after_help = "Exit status: 0 when all is well, 1 for bad input, 2 for a wrong call.")]
pub enum Command {
    #[command(flatten)]
    Files(Task),
    /// Print a grammar as EBNF
    Ebnf(Grammar),
    /// Print a grammar as an HTML page of railroad diagrams
    Diagram(Grammar),
    /// Print a grammar's tokens as a TextMate grammar
    #[expect(clippy::doc_markdown, reason = "this is the command's help")]
    Textmate(Grammar),
    /// Serve a language to an editor, over standard input and output
    Lsp(Grammar),
}

/// What to do with each of some files.
#[derive(Subcommand)]
pub enum Task {
    /// Print `ok PATH` or `error PATH` for each file, and explain each error
    Check(Inputs),
    /// Print each file's typed tree
    Ast(Inputs),
    /// Print each config file's data as JSON
    #[command(mut_args = only_languages_with_data)]
    Value(Inputs),
    /// Print each file laid out anew, with all of its comments
    #[command(mut_args = only_languages_that_print)]
    Format {
        #[command(flatten)]
        inputs: Inputs,
        #[command(flatten)]
        how: Formatting,
    },
    /// Print each file in colour, even a broken one
    Highlight {
        #[command(flatten)]
        inputs: Inputs,
        /// Write HTML in place of a terminal's colours
        #[arg(long)]
        html: bool,
    },
    /// Print the rules that are tried on each file, and those at its farthest failure
    Trace {
        #[command(flatten)]
        inputs: Inputs,
        #[command(flatten)]
        part: Part,
    },
    /// Print each rule's calls, failures and rescanned bytes on each file
    Profile(Inputs),
}

#[derive(Args)]
pub struct Grammar {
    /// The grammar to show
    #[arg(value_parser = languages(|_| true))]
    pub language: &'static Language,
}

#[derive(Args)]
pub struct Inputs {
    /// The grammar to parse with
    #[arg(value_parser = languages(|_| true))]
    pub language: &'static Language,
    /// The files to parse, or folders to search for them; `-` is standard input
    #[arg(required = true, value_name = "FILE")]
    pub files: Vec<PathBuf>,
    #[arg(long, help = format!("Show every error of a file, not only the first {MAX_ERRORS}"))]
    pub all_errors: bool,
}

#[derive(Args)]
pub struct Formatting {
    /// The most columns that a line should have
    #[arg(long, default_value_t = 100, value_parser = clap::value_parser!(u16).range(1..))]
    pub width: u16,
    /// Change nothing, but name each file that would change, and fail if there is one
    #[arg(long, conflicts_with = "write")]
    pub check: bool,
    /// Replace each file, in its own encoding and with its own line ends
    #[arg(long)]
    pub write: bool,
}

impl Task {
    pub fn inputs(&self) -> &Inputs {
        match self {
            Task::Check(inputs)
            | Task::Ast(inputs)
            | Task::Value(inputs)
            | Task::Profile(inputs)
            | Task::Format { inputs, .. }
            | Task::Highlight { inputs, .. }
            | Task::Trace { inputs, .. } => inputs,
        }
    }
}

fn only_languages_with_data(arg: Arg) -> Arg {
    let with_data = languages(|language| language.value.is_some());
    if arg.get_id() == "language" { arg.value_parser(with_data) } else { arg }
}

fn only_languages_that_print(arg: Arg) -> Arg {
    let printing = languages(|language| language.format.is_some());
    if arg.get_id() == "language" { arg.value_parser(printing) } else { arg }
}

/// Reads the name of a language that `fits`.
fn languages(fits: fn(&&Language) -> bool) -> impl TypedValueParser<Value = &'static Language> {
    PossibleValuesParser::new(LANGUAGES.iter().filter(fits).map(|language| language.name))
        .try_map(|name| Language::named(&name).ok_or("there is no such language"))
}
