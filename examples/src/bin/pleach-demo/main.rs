//! Runs the example grammars on files. Nothing here knows one language from another.

mod command;
mod files;
mod format;
mod layout;
mod paint;

use clap::Parser;
use command::{Command, Inputs, MAX_ERRORS, Task};
use files::Entry;
use format::Encoding;
use paint::Medium;
use pleach::Source;
use pleach_cli::console::{complain, print, printable, render, write};
use pleach_cli::progress::Progress;
use pleach_cli::{input, parallel};
use pleach_examples::languages::Language;
use std::fmt::Display;
use std::io;
use std::path::Path;
use std::process::ExitCode;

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

/// Says whether all was well.
fn run(command: &Command) -> io::Result<bool> {
    let shown = match command {
        Command::Files(task) => return run_on_files(task),
        Command::Ebnf(grammar) => (grammar.language.grammar)().ebnf(),
        Command::Diagram(grammar) => (grammar.language.grammar)().diagram(),
        Command::Textmate(own) => (own.language.grammar)().textmate(own.language.name),
        Command::Lsp(grammar) => return Ok((grammar.language.serve)() == ExitCode::SUCCESS),
    };
    print(shown.trim_end()).map(|()| true)
}

fn run_on_files(task: &Task) -> io::Result<bool> {
    let inputs = task.inputs();
    let entries = files::expand(&inputs.files, inputs.language.extension);
    let mut all_good = true;
    let work = |entry: &Entry| {
        process(task, entry)
            .unwrap_or_else(|complaint| Outcome { output: None, complaint: Some(complaint) })
    };
    parallel::in_order(&entries, Progress::new(entries.len()), work, |entry, outcome| {
        all_good &= outcome.complaint.is_none();
        report(task, &entry.path, outcome)
    })?;
    Ok(all_good)
}

/// Fails with the reason if there is nothing to print for the file.
fn process(task: &Task, entry: &Entry) -> Result<Outcome, String> {
    let (inputs, language) = (task.inputs(), task.inputs().language);
    if let Some(fault) = &entry.fault {
        return Err(format!("error: {}: {fault}", printable(&entry.path)));
    }
    let (source, encoding) =
        read(&entry.path, language).map_err(|error| format!("error: {error}"))?;
    let (text, tree) = (source.text(), || (language.parse)(&source));
    let explained = |errors: Vec<pleach::Error>| explain(&errors, &source, inputs.all_errors);
    // How a parse went is worth seeing, whatever came of it.
    let watched = |shown: &dyn Display| Outcome {
        output: Some(shown.to_string().trim_end().to_owned()),
        complaint: tree().err().map(explained),
    };
    let output = match (task, language.value) {
        (Task::Check(_), _) => tree().map(|_| format!("ok {}", printable(&entry.path))),
        (Task::Ast(_), _) => tree().map(|tree| layout::indent(&format!("{tree:?}"))),
        (Task::Value(_), Some(value)) => value(&source),
        (Task::Value(_), None) => unreachable!("the command line refuses such a language"),
        (Task::Format { how, .. }, _) => {
            let format = language.format.expect("the command line refuses any other language");
            let text = format(text, how.width.into())
                .map_err(|error| explained(tree().err().unwrap_or(vec![error])))?;
            return format::deliver(how, &entry.path, (&source, encoding), text);
        }
        (Task::Highlight { html, .. }, _) => return Ok(highlight(&source, inputs, *html)),
        (Task::Trace { part, .. }, _) => {
            return Ok(watched(&(language.trace)(text, part.range(text))));
        }
        (Task::Profile(_), _) => return Ok(watched(&(language.profile)(text))),
    };
    Ok(Outcome { output: Some(output.map_err(explained)?), complaint: None })
}

fn highlight(source: &Source, inputs: &Inputs, is_html: bool) -> Outcome {
    let medium = if is_html { Medium::Html } else { Medium::Terminal };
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

fn report(task: &Task, path: &Path, outcome: Outcome) -> io::Result<()> {
    if let Some(complaint) = &outcome.complaint {
        complain(complaint);
    }
    match (outcome.output, task) {
        (Some(output), Task::Format { how, .. }) if !how.check && !how.write => write(&output),
        (Some(output), _) => print(&output),
        (None, Task::Check(_)) => print(&format!("error {}", printable(path))),
        (None, _) => Ok(()),
    }
}

fn read(
    path: &Path,
    language: &Language,
) -> Result<(Source, Encoding), Box<dyn std::error::Error>> {
    let (name, bytes) = (input::name(path), input::bytes(path)?);
    let encoding = Encoding::of(&bytes);
    if language.is_utf8_only && encoding != Encoding::Utf8 {
        let cause = format!("this file is UTF-16, which {} does not allow", language.name);
        return Err(
            format!("{}:1:1: {cause}; save it as UTF-8", printable(Path::new(&name))).into()
        );
    }
    Ok((Source::from_bytes(name, bytes)?, encoding))
}
