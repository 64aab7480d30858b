//! Between pleach's bytes and the editor's UTF-16 code units.

use pleach::Span;

/// The end of each character beyond ASCII, in both measures. Between those, both grow alike.
pub struct Offsets(Vec<Mark>);

#[derive(Clone, Copy, Default)]
struct Mark {
    bytes: usize,
    units: usize,
}

impl Offsets {
    pub fn of(text: &str) -> Offsets {
        let (mut marks, mut surplus) = (Vec::new(), 0);
        if !text.is_ascii() {
            for (at, c) in text.char_indices().filter(|(_, c)| !c.is_ascii()) {
                surplus += c.len_utf8() - c.len_utf16();
                let bytes = at + c.len_utf8();
                marks.push(Mark { bytes, units: bytes - surplus });
            }
        }
        Offsets(marks)
    }

    pub fn units(&self, span: Span) -> [usize; 2] {
        [span.range().start, span.range().end].map(|bytes| {
            let mark = self.last(|mark| mark.bytes <= bytes);
            mark.units + (bytes - mark.bytes)
        })
    }

    /// An offset inside a character goes back to its start, and one past the text to its end.
    pub fn bytes(&self, units: usize, text: &str) -> usize {
        let mark = self.last(|mark| mark.units <= units);
        let bytes = mark.bytes.saturating_add(units - mark.units).min(text.len());
        (0..=bytes).rfind(|&at| text.is_char_boundary(at)).unwrap_or_default()
    }

    fn last(&self, is_before: impl Fn(&Mark) -> bool) -> Mark {
        self.0[..self.0.partition_point(is_before)].last().copied().unwrap_or_default()
    }
}
