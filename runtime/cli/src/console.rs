//! Standard output and standard error.

use pleach::{Error, Source};
use std::io::{self, IsTerminal, Write};
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};

static IS_UNREAD: AtomicBool = AtomicBool::new(false);

pub fn print(line: &str) -> io::Result<()> {
    write(line).and_then(|()| write("\n"))
}

/// A reader such as `head` may leave early. That is no error, and the exit status still counts.
pub fn write(text: &str) -> io::Result<()> {
    let mut out = io::stdout().lock();
    match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => {
            IS_UNREAD.store(true, Ordering::Relaxed);
            Ok(())
        }
        result => result,
    }
}

/// Whether the reader of standard output is known to have left.
pub fn is_unread() -> bool {
    IS_UNREAD.load(Ordering::Relaxed)
}

pub fn complain(message: &str) {
    // With standard error gone there is nowhere left to report to.
    let _ = writeln!(io::stderr(), "{}", message.trim_end());
}

pub fn has_colour(stream: &impl IsTerminal) -> bool {
    stream.is_terminal() && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
}

/// Draws an error for standard error.
pub fn render(error: &Error, source: &Source) -> String {
    match has_colour(&io::stderr()) {
        true => error.render_coloured(source.name(), source.text()),
        false => error.render(source.name(), source.text()),
    }
}

/// A file's name may hold a line break or a terminal's control codes.
pub fn printable(path: &Path) -> String {
    on_one_line(&path.to_string_lossy())
}

pub fn on_one_line(text: &str) -> String {
    let mut line = String::with_capacity(text.len());
    for c in text.chars() {
        if is_control(c) { line.extend(c.escape_default()) } else { line.push(c) }
    }
    line
}

/// Includes the characters that reorder the text around them.
pub fn is_control(c: char) -> bool {
    c.is_control() || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}
