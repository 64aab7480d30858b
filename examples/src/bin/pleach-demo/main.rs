//! Runs the example grammars on files. Nothing here knows one language from another.

mod files;
mod layout;
mod paint;
mod parallel;
mod progress;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Arg, Args, Parser};
use files::Entry;
use paint::Medium;
use pleach::Source;
use pleach_examples::languages::{LANGUAGES, Language};
use progress::Progress;
use std::io::{self, IsTerminal, Read, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

/// How many errors of one file are shown without `--all-errors`.
const MAX_ERRORS: usize = 20;

/// Parses files with pleach's example grammars
#[derive(Parser)]
#[command(name = "pleach-demo", version)]
#[command(after_help = "Exit status: 0 when all is well, 1 for bad input, 2 for a wrong call.")]
enum Command {
    /// Print `ok PATH` or `error PATH` for each file, and explain each error
    Check(Inputs),
    /// Print each file's typed tree
    Ast(Inputs),
    /// Print each config file's data as JSON
    #[command(mut_args = only_languages_with_data)]
    Value(Inputs),
    /// Print each file in colour, even a broken one
    Highlight {
        #[command(flatten)]
        inputs: Inputs,
        /// Write HTML in place of a terminal's colours
        #[arg(long)]
        html: bool,
    },
}

#[derive(Args)]
struct Inputs {
    /// The grammar to parse with
    #[arg(value_parser = languages(|_| true))]
    language: &'static Language,
    /// The files to parse, or folders to search for them; `-` is standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    #[arg(long, help = format!("Show every error of a file, not only the first {MAX_ERRORS}"))]
    all_errors: bool,
}

fn only_languages_with_data(arg: Arg) -> Arg {
    let with_data = languages(|language| language.value.is_some());
    if arg.get_id() == "language" { arg.value_parser(with_data) } else { arg }
}

/// Reads the name of a language that `fits`.
fn languages(fits: fn(&&Language) -> bool) -> impl TypedValueParser<Value = &'static Language> {
    PossibleValuesParser::new(LANGUAGES.iter().filter(fits).map(|language| language.name))
        .try_map(|name| Language::named(&name).ok_or("there is no such language"))
}

/// What to print for a file, and why it is bad if it is.
struct Outcome {
    output: Option<String>,
    complaint: Option<String>,
}

fn main() -> ExitCode {
    match run(&Command::parse()) {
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
    let (Command::Check(inputs)
    | Command::Ast(inputs)
    | Command::Value(inputs)
    | Command::Highlight { inputs, .. }) = command;
    let entries = files::expand(&inputs.files, inputs.language.name);
    let mut progress = Progress::new(entries.len());
    let mut all_good = true;
    let work = |entry: &Entry| {
        process(command, inputs, entry)
            .unwrap_or_else(|complaint| Outcome { output: None, complaint: Some(complaint) })
    };
    parallel::in_order(&entries, work, |entry, outcome| {
        all_good &= outcome.complaint.is_none();
        progress.step(|| report(command, &entry.path, outcome))
    })?;
    Ok(all_good)
}

/// Fails with the reason if there is nothing to print for the file.
fn process(command: &Command, inputs: &Inputs, entry: &Entry) -> Result<Outcome, String> {
    let language = inputs.language;
    if let Some(fault) = &entry.fault {
        return Err(format!("error: {}: {fault}", printable(&entry.path)));
    }
    let source = read(&entry.path, language).map_err(|error| format!("error: {error}"))?;
    let tree = || (language.parse)(&source);
    let output = match (command, language.value) {
        (Command::Check(_), _) => tree().map(|_| format!("ok {}", printable(&entry.path))),
        (Command::Ast(_), _) => tree().map(|tree| layout::indent(&format!("{tree:?}"))),
        (Command::Value(_), Some(value)) => value(&source).map(|value| format!("{value:#}")),
        (Command::Value(_), None) => unreachable!("the command line refuses such a language"),
        (Command::Highlight { html, .. }, _) => {
            let medium = if *html { Medium::Html } else { Medium::Terminal };
            return Ok(highlight(&source, inputs, medium));
        }
    };
    let output = output.map_err(|errors| explain(&errors, &source, inputs.all_errors))?;
    Ok(Outcome { output: Some(output), complaint: None })
}

fn highlight(source: &Source, inputs: &Inputs, medium: Medium) -> Outcome {
    let document = (inputs.language.open)(source.text());
    let (highlights, errors) = (document.highlights(0..document.end()), document.errors());
    Outcome {
        output: Some(paint::paint(source.text(), &highlights, medium)),
        complaint: (!errors.is_empty()).then(|| explain(errors, source, inputs.all_errors)),
    }
}

fn explain(errors: &[pleach::Error], source: &Source, shows_all: bool) -> String {
    let shown = if shows_all { errors.len() } else { errors.len().min(MAX_ERRORS) };
    let mut parts: Vec<_> = errors[..shown].iter().map(|error| render(error, source)).collect();
    let name = printable(Path::new(source.name()));
    match errors.len() - shown {
        0 => {}
        1 => parts.push(format!("{name} has 1 more error; `--all-errors` shows it")),
        more => parts.push(format!("{name} has {more} more errors; `--all-errors` shows them")),
    }
    parts.join("\n\n")
}

fn render(error: &pleach::Error, source: &Source) -> String {
    let is_declined = std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
    match io::stderr().is_terminal() && !is_declined {
        true => error.render_coloured(source.name(), source.text()),
        false => error.render(source.name(), source.text()),
    }
}

fn report(command: &Command, path: &Path, outcome: Outcome) -> io::Result<()> {
    if let Some(complaint) = &outcome.complaint {
        complain(complaint);
    }
    match (outcome.output, command) {
        (Some(output), _) => print(&output),
        (None, Command::Check(_)) => print(&format!("error {}", printable(path))),
        (None, _) => Ok(()),
    }
}

fn read(path: &Path, language: &Language) -> Result<Source, Box<dyn std::error::Error>> {
    let (name, bytes) = if path == Path::new("-") {
        let mut bytes = Vec::new();
        io::stdin().read_to_end(&mut bytes).map_err(|error| format!("standard input: {error}"))?;
        ("<stdin>".to_owned(), bytes)
    } else if language.is_utf8_only {
        let name = printable(path);
        let bytes = std::fs::read(path).map_err(|error| format!("{name}: {error}"))?;
        (name, bytes)
    } else {
        return Ok(Source::read(path)?);
    };
    if language.is_utf8_only && matches!(bytes[..], [0xff, 0xfe, ..] | [0xfe, 0xff, ..]) {
        let cause = format!("this file is UTF-16, which {} does not allow", language.name);
        return Err(format!("{name}:1:1: {cause}; save it as UTF-8").into());
    }
    Ok(Source::from_bytes(name, bytes)?)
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
