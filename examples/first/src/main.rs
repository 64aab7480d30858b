//! Prints the typed tree of a JSON file, and then the error that a damaged copy of it gives.
//!
//! It is a package of its own so that it builds quickly: `pleach-demo` compiles every grammar.

#[path = "../../src/escaping.rs"]
mod escaping;
#[path = "../../src/json.rs"]
mod json;
#[path = "../../src/bin/pleach-demo/layout.rs"]
mod layout;

use json::Json;
use pleach::{Parse, Source};
use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let [path] = &arguments[..] else {
        eprintln!("usage: pleach-first FILE.json");
        return ExitCode::from(2);
    };
    match tour(Path::new(path)).and_then(|shown| print(&shown)) {
        Ok(()) => ExitCode::SUCCESS,
        Err(complaint) => {
            eprintln!("{complaint}");
            ExitCode::FAILURE
        }
    }
}

/// What to print for a good file, or else its errors.
fn tour(path: &Path) -> Result<String, String> {
    let source = Source::read(path).map_err(|error| format!("error: {error}"))?;
    let (name, text) = (source.name(), source.text());
    let tree = Json::parse(text).map_err(|_| draw_errors(name, text))?;
    Ok(format!(
        "{}\n\nThe file is valid. To show an error, here is a copy of it, damaged on purpose:\n\n{}",
        layout::indent(&format!("{tree:?}")),
        draw_errors("damaged copy", &damage(text)),
    ))
}

fn draw_errors(name: &str, text: &str) -> String {
    let errors = Json::recover(text).errors;
    errors.iter().map(|error| error.render(name, text)).collect::<Vec<_>>().join("\n\n")
}

/// Drops a comma that ends a line, and so is in no string. With none, it adds a stray bracket.
fn damage(text: &str) -> String {
    match text.find(",\n").or_else(|| text.find(",\r")) {
        Some(comma) => [&text[..comma], &text[comma + 1..]].concat(),
        None => format!("{}]", text.trim_end()),
    }
}

/// A reader such as `head` may leave early, which is no error.
fn print(shown: &str) -> Result<(), String> {
    match writeln!(io::stdout(), "{shown}") {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(format!("error: {error}")),
        _ => Ok(()),
    }
}
