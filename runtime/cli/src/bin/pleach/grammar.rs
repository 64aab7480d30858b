//! The grammar that a command line names.

use crate::status::Stop;
use clap::Args;
use pleach::{Error, Machine, Source};
use pleach_cli::{console, input};
use std::path::PathBuf;

#[derive(Args)]
pub struct Grammar {
    /// A Rust file with a `#[grammar]`, or a PEG file; `-` is standard input
    #[arg(value_name = "GRAMMAR")]
    pub path: PathBuf,
    /// The rule to start from, in place of the first
    #[arg(long, value_name = "RULE")]
    start: Option<String>,
}

/// A grammar's first file, and what came of loading it.
pub struct Loaded {
    source: Source,
    pub machine: Result<Machine, Vec<Error>>,
}

impl Grammar {
    /// Any error in the grammar stops the command.
    pub fn machine(&self) -> Result<Machine, Stop> {
        let loaded = self.load()?;
        loaded.machine.clone().map_err(|errors| {
            Stop(errors.iter().map(|error| loaded.render(error)).collect::<Vec<_>>().join("\n\n"))
        })
    }

    /// The same, for a command that goes on to read `inputs`.
    pub fn machine_for(&self, inputs: &[PathBuf]) -> Result<Machine, Stop> {
        if inputs.iter().chain([&self.path]).filter(|path| input::is_standard(path)).count() > 1 {
            return Err(Stop::because("standard input can be read only once; name a file"));
        }
        self.machine()
    }

    pub fn load(&self) -> Result<Loaded, Stop> {
        let source = input::source(&self.path).map_err(Stop::because)?;
        // A pipe cannot be read again, and has no modules beside it.
        let mut machine = match !input::is_standard(&self.path) && self.path.is_file() {
            true => Machine::read(&self.path),
            false => Machine::load(source.text()),
        };
        if let (Ok(whole), Some(rule)) = (&mut machine, &self.start) {
            *whole = whole.start(rule).map_err(|error| {
                let help = error.help().map_or_else(
                    || format!("its rules are {}", whole.rules().join(", ")),
                    str::to_owned,
                );
                Stop::because(format!("{}: {}; {help}", source.name(), error.message()))
            })?;
        }
        Ok(Loaded { source, machine })
    }
}

impl Loaded {
    /// Draws an error in the file that it is in, which may be that of another module.
    pub fn render(&self, error: &Error) -> String {
        match error.file().filter(|file| *file != self.source.name()).map(Source::read) {
            None => console::render(error, &self.source),
            Some(Ok(module)) => console::render(error, &module),
            Some(Err(_)) => Stop::because(error.to_string()).0,
        }
    }
}
