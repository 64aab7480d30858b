//! A count of finished files, on the last line of a terminal.

use std::io::{self, IsTerminal, Write};
use std::time::{Duration, Instant};

/// A run that is over sooner shows no clock.
const LONG: Duration = Duration::from_secs(1);

/// Writes nothing unless standard error is a terminal.
pub struct Progress {
    done: usize,
    total: usize,
    is_shown: bool,
    is_drawn: bool,
    /// With one, it waits until the run has proved long.
    start: Option<Instant>,
}

impl Progress {
    /// Counts from the first file on, if there are several.
    pub fn new(total: usize) -> Self {
        let is_shown = total > 1 && io::stderr().is_terminal();
        Self { done: 0, total, is_shown, is_drawn: false, start: None }
    }

    /// Counts files and seconds once the run is long, even within one file.
    pub fn when_long(total: usize) -> Self {
        let is_shown = io::stderr().is_terminal();
        Self { done: 0, total, is_shown, is_drawn: false, start: Some(Instant::now()) }
    }

    /// Counts one file, with the line cleared while `print` writes about it.
    pub fn step<T>(&mut self, print: impl FnOnce() -> T) -> T {
        self.draw("");
        let result = print();
        self.done += 1;
        self.show();
        result
    }

    /// Shows how many files there are so far.
    pub fn expect(&mut self, total: usize) {
        self.total = total;
        self.show();
    }

    /// Keeps the clock going while no file is finished.
    pub fn tick(&mut self) {
        if self.start.is_some() {
            self.show();
        }
    }

    fn show(&mut self) {
        let clock = match self.start.map(|start| start.elapsed()) {
            Some(time) if time < LONG => return,
            Some(time) => format!(", {} s", time.as_secs()),
            None => String::new(),
        };
        self.draw(&format!("{} of {} files{clock}", self.done, self.total));
    }

    fn draw(&mut self, line: &str) {
        if self.is_shown && (self.is_drawn || !line.is_empty()) {
            self.is_drawn = !line.is_empty();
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
