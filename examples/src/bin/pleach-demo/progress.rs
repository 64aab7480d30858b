//! A count of finished files, on the last line of a terminal.

use std::io::{self, IsTerminal, Write};

/// Writes nothing unless standard error is a terminal.
pub struct Progress {
    done: usize,
    total: usize,
    is_shown: bool,
}

impl Progress {
    pub fn new(total: usize) -> Self {
        Self { done: 0, total, is_shown: total > 1 && io::stderr().is_terminal() }
    }

    /// Counts one file, with the line cleared while `print` writes about it.
    pub fn step<T>(&mut self, print: impl FnOnce() -> T) -> T {
        self.draw("");
        let result = print();
        self.done += 1;
        self.draw(&format!("{} of {} files", self.done, self.total));
        result
    }

    fn draw(&self, line: &str) {
        if self.is_shown {
            // Progress that cannot be shown is no reason to stop.
            let _ = io::stderr().write_all(format!("\r\x1b[K{line}").as_bytes());
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.draw("");
    }
}
