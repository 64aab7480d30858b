//! Runs the example grammars on files. Nothing here knows one language from another.

mod languages;
mod layout;

use clap::{Args, Parser};
use languages::Language;
use pleach::Source;
use std::fmt::Debug;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{panic, thread};

/// Parsing fits in 2 MiB, but a derived `Debug` recurses through thousands of chained operators.
const STACK_BYTES: usize = 64 << 20;

/// Parses files with pleach's example grammars
#[derive(Parser)]
#[command(name = "pleach-demo", version)]
#[command(after_help = "Exit status: 0 when all is well, 1 for bad input, 2 for a wrong call.")]
enum Command {
    /// Print `ok PATH` or `error PATH` for each file, and explain each error
    Check(Inputs),
    /// Print each file's typed tree
    Ast(Inputs),
}

#[derive(Args)]
struct Inputs {
    /// The grammar to parse with
    language: Language,
    /// The files to parse; `-` is standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
}

fn main() -> ExitCode {
    let command = Command::parse();
    let worker = thread::Builder::new().stack_size(STACK_BYTES).spawn(move || run(&command));
    match worker.and_then(|worker| worker.join().unwrap_or_else(|why| panic::resume_unwind(why))) {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::FAILURE,
        Err(error) => {
            complain(&format!("error: {error}"));
            ExitCode::FAILURE
        }
    }
}

/// Says whether every file was good.
fn run(command: &Command) -> io::Result<bool> {
    let (Command::Check(inputs) | Command::Ast(inputs)) = command;
    let mut all_good = true;
    for path in &inputs.files {
        all_good &= match command {
            Command::Check(_) => check(inputs.language, path)?,
            Command::Ast(_) => ast(inputs.language, path)?,
        };
    }
    Ok(all_good)
}

fn check(language: Language, path: &Path) -> io::Result<bool> {
    let good = with_tree(language, path, |_| ()).is_some();
    print(&format!("{} {}", if good { "ok" } else { "error" }, printable(path)))?;
    Ok(good)
}

fn ast(language: Language, path: &Path) -> io::Result<bool> {
    let tree = with_tree(language, path, |tree| layout::indent(&format!("{tree:?}")));
    tree.map_or(Ok(false), |tree| print(&tree).map(|()| true))
}

/// Hands the file's tree to `visit`, or explains on standard error why there is none.
fn with_tree<T>(language: Language, path: &Path, visit: impl Fn(&dyn Debug) -> T) -> Option<T> {
    let source = read(path).inspect_err(|error| complain(&format!("error: {error}"))).ok()?;
    let tree = (language.parse)(&source);
    let tree = tree.inspect_err(|error| complain(&error.render(source.name(), source.text())));
    tree.ok().map(|tree| visit(&tree))
}

fn read(path: &Path) -> Result<Source, Box<dyn std::error::Error>> {
    if path != Path::new("-") {
        return Ok(Source::read(path)?);
    }
    let mut bytes = Vec::new();
    io::stdin().read_to_end(&mut bytes).map_err(|error| format!("standard input: {error}"))?;
    Ok(Source::from_bytes("<stdin>", bytes)?)
}

/// A file's name may hold a line break or a terminal's control codes.
fn printable(path: &Path) -> String {
    let escape =
        |c: char| if c.is_control() { c.escape_default().collect() } else { c.to_string() };
    path.to_string_lossy().chars().map(escape).collect()
}

/// A reader such as `head` may leave early. That is no error, and the exit status still counts.
fn print(line: &str) -> io::Result<()> {
    match writeln!(io::stdout(), "{line}") {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        result => result,
    }
}

fn complain(message: &str) {
    // With standard error gone there is nowhere left to report to.
    let _ = writeln!(io::stderr(), "{}", message.trim_end());
}
