//! Draws rows of text with their marks, beside a gutter of line numbers.

use alloc::format;
use alloc::string::String;
use alloc::vec;
use core::fmt::{Display, Write};

use super::excerpt::{Mark, Row};

/// What a piece of the drawing is, which gives it its colour.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Style {
    Error,
    /// The gutter, and the places that are only related to the error.
    Context,
    Strong,
}

pub(super) struct Canvas {
    drawn: String,
    is_coloured: bool,
    /// The digits of the last line number.
    gutter: usize,
}

impl Canvas {
    pub fn new(is_coloured: bool, rows: &[Row]) -> Self {
        let gutter = rows.last().map_or(0, |row| row.line.ilog10() as usize + 1);
        Canvas { drawn: String::new(), is_coloured, gutter }
    }

    pub fn finish(self) -> String {
        self.drawn
    }

    pub fn title(&mut self, message: &str) {
        self.paint(Style::Error, "error");
        self.paint(Style::Strong, &format!(": {message}"));
    }

    pub fn place(&mut self, place: &str) {
        self.new_line(&"");
        self.drawn.extend(["--> ", place]);
    }

    pub fn row(&mut self, row: &Row) {
        self.bar(&"");
        self.bar(&row.line);
        if !row.shown.is_empty() {
            self.drawn.extend([" ", &row.shown]);
        }
        let hanging = self.underline(&row.marks);
        self.hang_labels(hanging);
    }

    pub fn help(&mut self, help: &str) {
        self.bar(&"");
        self.new_line(&"");
        self.paint(Style::Context, " = ");
        self.paint(Style::Strong, "help");
        self.drawn.extend([": ", help]);
    }

    /// Gives the marks whose labels are still to be drawn.
    fn underline<'m, 'a>(&mut self, marks: &'m [Mark<'a>]) -> &'m [Mark<'a>] {
        let width = marks.iter().map(|mark| mark.range.end).max().unwrap_or(0);
        let mut cells = vec![b' '; width];
        // The error's own place is drawn last, so that no other hides it.
        for (is_related, symbol) in [(true, b'-'), (false, b'^')] {
            for mark in marks.iter().filter(|mark| mark.label.is_some() == is_related) {
                cells[mark.range.clone()].fill(symbol);
            }
        }
        self.bar(&"");
        self.drawn.push(' ');
        for run in cells.chunk_by(u8::eq) {
            let text: String = run.iter().copied().map(char::from).collect();
            match run[0] {
                b'^' => self.paint(Style::Error, &text),
                b'-' => self.paint(Style::Context, &text),
                _ => self.drawn.push_str(&text),
            }
        }
        match marks {
            [rest @ .., Mark { range, label: Some(label) }] if range.end == width => {
                self.drawn.push(' ');
                self.paint(Style::Context, label);
                rest
            }
            _ => marks,
        }
    }

    /// Each label gets a line of its own, the rightmost first, so that none crosses a stem.
    fn hang_labels(&mut self, marks: &[Mark]) {
        if marks.iter().any(|mark| mark.label.is_some()) {
            self.stems(marks, usize::MAX);
        }
        for (index, mark) in marks.iter().enumerate().rev() {
            if let Some(label) = mark.label {
                let column = self.stems(&marks[..index], mark.range.start);
                self.pad(mark.range.start - column);
                self.paint(Style::Context, label);
            }
        }
    }

    /// Starts a line with a stem under each label left of `end`, and gives the column reached.
    fn stems(&mut self, marks: &[Mark], end: usize) -> usize {
        self.bar(&"");
        self.drawn.push(' ');
        let mut column = 0;
        for mark in marks {
            if mark.label.is_some() && (column..end).contains(&mark.range.start) {
                self.pad(mark.range.start - column);
                self.paint(Style::Context, "|");
                column = mark.range.start + 1;
            }
        }
        column
    }

    fn pad(&mut self, columns: usize) {
        self.drawn.push_str(&" ".repeat(columns));
    }

    fn bar(&mut self, number: &dyn Display) {
        self.new_line(number);
        self.paint(Style::Context, " |");
    }

    fn new_line(&mut self, number: &dyn Display) {
        self.drawn.push('\n');
        self.paint(Style::Context, &format!("{number:>0$}", self.gutter));
    }

    fn paint(&mut self, style: Style, text: &str) {
        if !self.is_coloured || text.trim().is_empty() {
            return self.drawn.push_str(text);
        }
        let colour = match style {
            Style::Error => "\x1b[91m",
            Style::Context => "\x1b[94m",
            Style::Strong => "",
        };
        // Writing to a string cannot fail.
        let _ = write!(self.drawn, "\x1b[1m{colour}{text}\x1b[0m");
    }
}
