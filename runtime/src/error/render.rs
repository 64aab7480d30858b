//! Draws an error under the line of text that it is about.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use pleach_core::error::{ErrorKind, printable};

use super::canvas::Canvas;
use super::excerpt::{self, Mark};
use super::located::Error;
use super::position::{Position, clamp};

impl Error {
    /// Draws the error as plain text, with carets under its place in `text`, the contents of the
    /// file `name`. There is no line break at the end.
    ///
    /// Long lines are cut around the place, and control characters are replaced. Only the message
    /// and the place are given for an error of reading or decoding, or when `text` is evidently
    /// not what was parsed.
    ///
    /// ```
    /// use pleach::{Error, Span};
    ///
    /// let error = Error::at(Span::from(7..12), "no such port");
    /// assert_eq!(
    ///     error.render("app.conf", "port = 70000\n"),
    ///     "\
    /// error: no such port
    ///  --> app.conf:1:8
    ///   |
    /// 1 | port = 70000
    ///   |        ^^^^^"
    /// );
    /// ```
    #[must_use]
    pub fn render(&self, name: &str, text: &str) -> String {
        self.draw(name, text, false)
    }

    /// Draws the same as [`render`](Error::render), with ANSI colours for a terminal.
    #[must_use]
    pub fn render_coloured(&self, name: &str, text: &str) -> String {
        self.draw(name, text, true)
    }

    fn draw(&self, name: &str, text: &str, is_coloured: bool) -> String {
        let in_text = self.position_in(text);
        let rows = in_text
            .map_or_else(Vec::new, |_| excerpt::rows(self.marks(text), text, &self.0.landmarks));
        let mut canvas = Canvas::new(is_coloured, &rows);
        canvas.title(self.message());
        if let Some(place) = self.place(name, in_text.or(self.0.position)) {
            canvas.place(&place);
        }
        for row in &rows {
            canvas.row(row);
        }
        if let Some(help) = self.help() {
            canvas.help(help);
        }
        canvas.finish()
    }

    /// Where the error stands in `text`, unless it cannot be about that text.
    fn position_in(&self, text: &str) -> Option<Position> {
        if matches!(self.kind(), ErrorKind::Encoding | ErrorKind::Io) {
            return None;
        }
        let position = self.0.landmarks.position(clamp(self.span(), text).start, text);
        self.0.position.is_none_or(|known| known == position).then_some(position)
    }

    fn marks(&self, text: &str) -> Vec<Mark<'_>> {
        let related =
            self.problem().related.iter().map(|(span, label)| (*span, Some(label.as_str())));
        let places = [(self.span(), None)].into_iter().chain(related);
        places.map(|(span, label)| Mark { range: clamp(span, text), label }).collect()
    }

    /// As much of `name:line:column` as is known.
    fn place(&self, name: &str, position: Option<Position>) -> Option<String> {
        let name = if name.is_empty() { self.0.file.clone() } else { Some(printable(&name)) };
        match (name, position) {
            (Some(name), Some(position)) => Some(format!("{name}:{position}")),
            (None, Some(position)) => Some(format!("{position}")),
            (name, None) => name,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Span;
    use pleach_core::error::{Problem, is_hazardous};

    /// The text less its colour codes, each of which runs from an escape to an `m`.
    fn uncoloured(text: &str) -> String {
        let mut parts = text.split('\x1b');
        let first = parts.next();
        first.into_iter().chain(parts.filter_map(|part| Some(part.split_once('m')?.1))).collect()
    }

    fn span_of(needle: &str, text: &str) -> Span {
        let start = text.find(needle).unwrap();
        (start..start + needle.len()).into()
    }

    fn error_at(needle: &str, text: &str) -> Error {
        Error::at(span_of(needle, text), "no").locate(text)
    }

    #[track_caller]
    fn assert_drawn(error: &Error, text: &str, lines: &[&str]) {
        assert_eq!(error.render("f", text), format!("error: no\n{}", lines.join("\n")));
    }

    #[test]
    fn places_carets_by_display_width() {
        let text = "\u{feff}\t日本 = 語x";
        let lines = [" --> f:1:7", "  |", "1 |     日本 = 語x", "  |            ^^"];
        assert_drawn(&error_at("語", text), text, &lines);
    }

    #[test]
    fn draws_the_same_for_every_line_end() {
        for line_end in ["\n", "\r\n", "\r"] {
            let text = ["a", "b bad", "c"].join(line_end);
            let lines = [" --> f:2:3", "  |", "2 | b bad", "  |   ^^^"];
            assert_drawn(&error_at(&format!("bad{line_end}c"), &text), &text, &lines);
        }
    }

    #[test]
    fn draws_a_related_place_and_help() {
        let text = format!("f(a{}b;", "\n".repeat(11));
        let error = error_at(";", &text).with_related(span_of("(", &text), "opened here");
        let lines = [
            "  --> f:12:2",
            "   |",
            " 1 | f(a",
            "   |  - opened here",
            "   |",
            "12 | b;",
            "   |  ^",
            "   |",
            "   = help: add `)`",
        ];
        assert_drawn(&error.with_help("add `)`"), &text, &lines);
    }

    #[test]
    fn colour_changes_nothing_else() {
        let text = "(\x1b[2J\n\n\n\t日;";
        let error = error_at(";", text).with_related(span_of("(", text), "open").with_help("close");
        let coloured = error.render_coloured("f", text);
        assert!(coloured.contains('\x1b') && !coloured.contains("\x1b[2J"), "{coloured:?}");
        assert_eq!(uncoloured(&coloured), error.render("f", text));
    }

    #[test]
    fn draws_two_places_of_a_line_on_one_row() {
        let error = Error::at((3..3).into(), "no").with_related((0..1).into(), "opened");
        let lines = [" --> f:1:4", "  |", "1 | [ab", "  | -  ^", "  | |", "  | opened"];
        assert_drawn(&error, "[ab", &lines);
    }

    #[test]
    fn hangs_the_labels_that_have_no_room_beside_their_marks() {
        let error = Error::at((4..5).into(), "no").with_related((0..1).into(), "first");
        let error = error.with_related((2..3).into(), "second").with_related((6..7).into(), "last");
        let marks = ["  | - - ^ - last", "  | | |", "  | | second", "  | first"];
        let lines = [[" --> f:1:5", "  |", "1 | a b c d"].as_slice(), &marks].concat();
        assert_drawn(&error, "a b c d", &lines);
    }

    #[test]
    fn shows_a_window_on_a_huge_line() {
        let text = format!("{0}bad{0}", "é".repeat(500_000));
        let row = format!("1 | ...{}bad{}...", "é".repeat(50), "é".repeat(67));
        let carets = format!("  | {}^^^", " ".repeat(53));
        assert_drawn(&error_at("bad", &text), &text, &[" --> f:1:500001", "  |", &row, &carets]);
    }

    #[test]
    fn draws_no_excerpt_of_another_text() {
        assert_drawn(&error_at("b", "a\nb"), "other", &["--> f:2:1"]);
        let unread = Error::of(Problem::new(ErrorKind::Io, Span::default(), "no"));
        assert_drawn(&unread, "other", &["--> f"]);
    }

    #[test]
    fn draws_any_spans_without_hazards() {
        let text = "\u{feff}\x1b\u{9b}\r\n\t日\u{202e}\u{200d}\r\u{2028}\x7fe\u{301}\n";
        for start in 0..text.len() + 2 {
            for end in start..text.len() + 2 {
                let error = Error::at((start..end).into(), text).with_help(text);
                let drawn = error.with_related((end / 2..end).into(), text).render(text, text);
                assert!(drawn.contains('^'), "{drawn}");
                assert!(!drawn.contains(|c| c != '\n' && is_hazardous(c)), "{drawn:?}");
            }
        }
    }
}
