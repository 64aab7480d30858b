//! `pleach find`.

use crate::batch::{self, Outcome};
use crate::grammar::Grammar;
use crate::status::{Status, Stop};
use crate::walk;
use clap::Args;
use pleach::{Machine, Source};
use pleach_cli::{console, input};
use std::collections::HashSet;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

/// A file is binary if so many of its first bytes have a NUL among them.
const HEAD_BYTES: u16 = 8192;

#[derive(Args)]
pub struct Find {
    #[command(flatten)]
    grammar: Grammar,
    /// The files and folders to search; `-` is standard input
    #[arg(value_name = "PATH", default_value = "-")]
    paths: Vec<PathBuf>,
}

impl Find {
    pub fn run(&self) -> Result<Status, Stop> {
        let machine = self.grammar.machine_for(&self.paths)?;
        let (mut files, mut faults) = (Vec::new(), Vec::new());
        for path in &self.paths {
            match !input::is_standard(path) && path.is_dir() {
                true => files.extend(walk::files(path, &mut faults)),
                false => files.push(path.clone()),
            }
        }
        let mut statuses: Vec<_> = faults.into_iter().map(Stop::report).collect();
        let named: HashSet<_> = self.paths.iter().map(PathBuf::as_path).collect();
        statuses.extend(batch::run(&files, |path| search(&machine, path, named.contains(path)))?);
        Ok(match statuses.contains(&Status::Trouble) {
            true => Status::Trouble,
            false => statuses.into_iter().min().unwrap_or(Status::Bad),
        })
    }
}

fn search(machine: &Machine, path: &Path, is_named: bool) -> Result<Outcome, Stop> {
    let mut outcome =
        Outcome { output: String::new(), complaint: String::new(), status: Status::Bad };
    // A match was printed, so the rest can change nothing.
    if console::is_unread() {
        return Ok(outcome);
    }
    match read_text(path).map_err(Stop::because)? {
        Some(source) => outcome.output = matches(machine, &source),
        None if is_named => {
            let name = console::on_one_line(&input::name(path));
            outcome.complaint = format!(
                "warning: {name} is passed over: it is binary, or UTF-16 without a byte order mark"
            );
        }
        None => {}
    }
    if !outcome.output.is_empty() {
        outcome.status = Status::Good;
    }
    Ok(outcome)
}

/// Gives nothing for a binary file, of which it reads only the head.
fn read_text(path: &Path) -> Result<Option<Source>, String> {
    let name = input::name(path);
    let unreadable = |error: io::Error| format!("{name}: cannot read the file: {error}");
    let mut stream: Box<dyn Read> = match input::is_standard(path) {
        true => Box::new(io::stdin()),
        false => Box::new(File::open(path).map_err(unreadable)?),
    };
    let mut bytes = Vec::new();
    stream.by_ref().take(HEAD_BYTES.into()).read_to_end(&mut bytes).map_err(unreadable)?;
    let is_utf16 = matches!(bytes[..], [0xff, 0xfe, ..] | [0xfe, 0xff, ..]);
    if !is_utf16 && bytes.contains(&0) {
        return Ok(None);
    }
    // At a terminal, a second read would wait for a second end of input.
    if bytes.len() == usize::from(HEAD_BYTES) {
        stream.read_to_end(&mut bytes).map_err(unreadable)?;
    }
    Source::from_bytes(name, bytes).map(Some).map_err(|error| error.to_string())
}

/// A line for each match.
fn matches(machine: &Machine, source: &Source) -> String {
    let text = source.text().strip_prefix('\u{feff}').unwrap_or(source.text());
    let has_colour = console::has_colour(&io::stdout());
    let paint = |code: u8, text: &str| match has_colour {
        true => format!("\x1b[{code}m{text}\x1b[0m"),
        false => text.to_owned(),
    };
    let name = paint(35, &console::on_one_line(source.name()));
    let mut place = Place { offset: 0, line: 1, column: 1 };
    let line = |found: pleach::Spanned<_>| {
        let range = found.span.range();
        place.advance(text, range.start);
        let at = paint(32, &format!("{}:{}", place.line, place.column));
        format!("{name}:{at}: {}\n", console::on_one_line(&text[range]))
    };
    machine.find_iter(text).map(line).collect()
}

/// Counted as for an error. It only moves forward, so that all the matches take one pass.
struct Place {
    offset: usize,
    line: usize,
    column: usize,
}

impl Place {
    fn advance(&mut self, text: &str, offset: usize) {
        for (index, c) in text[self.offset..offset].char_indices() {
            if matches!(c, '\n' | '\r') && !text[self.offset + index..].starts_with("\r\n") {
                (self.line, self.column) = (self.line + 1, 1);
            } else {
                self.column += 1;
            }
        }
        self.offset = offset;
    }
}
