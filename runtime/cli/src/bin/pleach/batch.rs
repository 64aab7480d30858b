//! Works on many files at once, and reports on each in its turn.

use crate::grammar::Grammar;
use crate::limits::{self, Limits};
use crate::status::{Status, Stop};
use clap::Args;
use pleach::{Error, Machine, Recovered, Source, Tree};
use pleach_cli::progress::Progress;
use pleach_cli::{console, input, parallel};
use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

/// A grammar, and the files to parse with it.
#[derive(Args)]
pub struct Inputs {
    #[command(flatten)]
    pub grammar: Grammar,
    /// The files to parse; `-` is standard input
    #[arg(value_name = "FILE", default_value = "-")]
    pub files: Vec<PathBuf>,
    #[command(flatten)]
    limits: Limits,
}

/// What came of one file. Either text may be empty.
pub struct Outcome {
    pub output: String,
    pub complaint: String,
    pub status: Status,
}

impl Inputs {
    /// Parses each file, and prints what `show` makes of that, and the errors.
    pub fn show(
        &self,
        show: impl Fn(&Machine, &Source, Result<&Tree, &[Error]>) -> String + Sync,
    ) -> Result<Status, Stop> {
        let machine = self.limits.apply(self.grammar.machine_for(&self.files)?);
        let statuses = run(&self.files, |path| {
            let source = input::source(path).map_err(Stop::because)?;
            let Recovered { value, errors } = machine.recover(source.text());
            let errors: Vec<_> = errors.into_iter().map(limits::name_option).collect();
            let tree = value.as_ref().filter(|_| errors.is_empty());
            let output = show(&machine, &source, tree.ok_or(&errors));
            let drawn: Vec<_> = errors.iter().map(|own| console::render(own, &source)).collect();
            let status = if errors.is_empty() { Status::Good } else { Status::Bad };
            Ok(Outcome { output, complaint: drawn.join("\n\n"), status })
        })?;
        Ok(statuses.into_iter().max().unwrap_or(Status::Good))
    }

    /// Puts the file's name before its output, if there are others to tell it from.
    pub fn label(&self, source: &Source, output: &str) -> String {
        let name = console::on_one_line(source.name());
        match self.files.len() {
            1 => output.to_owned(),
            _ if output.contains('\n') => format!("{name}:\n{output}"),
            _ => format!("{name}: {output}"),
        }
    }
}

/// Gives the status of each file. One that stops does not stop the others.
pub fn run(
    files: &[PathBuf],
    work: impl Fn(&Path) -> Result<Outcome, Stop> + Sync,
) -> Result<Vec<Status>, Stop> {
    // A clock would overwrite what is being typed.
    let is_typed = io::stdin().is_terminal() && files.iter().any(|path| input::is_standard(path));
    let progress = if is_typed { Progress::new(0) } else { Progress::when_long(files.len()) };
    let mut statuses = Vec::new();
    let attempt = |path: &PathBuf| work(path);
    parallel::in_order(files, progress, attempt, |_, outcome| {
        statuses.push(match outcome {
            Ok(outcome) => report(&outcome)?,
            Err(stop) => stop.report(),
        });
        Ok(())
    })?;
    Ok(statuses)
}

fn report(outcome: &Outcome) -> io::Result<Status> {
    if !outcome.output.is_empty() {
        console::print(outcome.output.trim_end_matches('\n'))?;
    }
    if !outcome.complaint.is_empty() {
        console::complain(&outcome.complaint);
    }
    Ok(outcome.status)
}
