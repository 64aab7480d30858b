//! From texts to code, or to errors at their places.

use alloc::string::String;
use alloc::vec::Vec;
use std::path::Path;
use std::thread;

use pleach_core::error::{ErrorKind, Problem};
use pleach_reader::text::{self, Complaint, Files, STACK_BYTES, Severity};

use super::code::Code;
use super::compile::compile;
use crate::error::Error;
use crate::source::Source;

const PIECES: &str = include_str!("../pieces/grammar.rs");

/// Adds to the files those of the modules that it has to read.
pub(super) fn load(files: &mut Files) -> Result<Code, Vec<Error>> {
    let read = |path: &Path| Some(Source::read(path).ok()?.text().into());
    let code = on_large_stack(|_| text::load(files, read, PIECES).map(|units| compile(&units)));
    code.map_err(|all| errors(all, files))
}

pub(super) fn warnings(files: &Files) -> Vec<Error> {
    errors(on_large_stack(|_| text::warnings(files)), files)
}

/// The work is told how many bytes of stack it has, unless there are no threads and it runs in place.
pub(super) fn on_large_stack<T: Send>(mut work: impl FnMut(Option<usize>) -> T + Send) -> T {
    let outcome = thread::scope(|scope| {
        let builder = thread::Builder::new().stack_size(STACK_BYTES);
        let thread = builder.spawn_scoped(scope, || work(Some(STACK_BYTES))).ok()?;
        Some(thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
    });
    outcome.unwrap_or_else(|| work(None))
}

fn errors(complaints: Vec<Complaint>, files: &Files) -> Vec<Error> {
    let mut problems: Vec<Vec<Problem>> = files.all.iter().map(|_| Vec::new()).collect();
    for Complaint { severity, diagnostic } in complaints {
        let kind = match severity {
            Severity::Mistake => ErrorKind::Syntax,
            Severity::Unsupported => ErrorKind::Unsupported,
            Severity::TooLarge => ErrorKind::Limit,
        };
        // Later lines only draw a place, for want of a way to underline a part of a literal.
        let (file, range) = files.locate(diagnostic.place);
        let problem =
            Problem::new(kind, range.into(), diagnostic.message.lines().next().unwrap_or_default());
        let help: String = diagnostic.help.join("; ");
        problems[file].push(if help.is_empty() { problem } else { problem.with_help(help) });
    }
    let of_file = |(file, problems): (&text::File, _)| {
        let name = file.path.as_ref().map(|path| path.to_string_lossy().into_owned());
        let named =
            move |error: Error| if let Some(name) = &name { error.in_file(name) } else { error };
        Error::all_in(problems, &file.text).into_iter().map(named)
    };
    files.all.iter().zip(problems).flat_map(of_file).collect()
}
