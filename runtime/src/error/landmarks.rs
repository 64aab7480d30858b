//! Positions that are counted once for all the errors of a text, so that drawing each of them does
//! not count from its start again.

use alloc::vec::Vec;

use super::Error;
use super::position::{Position, clamp, visible_offset};

/// The positions of the places that an error marks, in a text of one length.
#[derive(Clone, Default, Eq)]
pub(super) struct Landmarks {
    text_len: usize,
    known: Vec<(usize, Position)>,
}

impl Landmarks {
    /// Gives each error its landmarks, in one pass over the text.
    pub fn survey(errors: &mut [Error], text: &str) {
        let mut places = Vec::new();
        for (index, Error(error)) in errors.iter_mut().enumerate() {
            error.landmarks = Landmarks { text_len: text.len(), known: Vec::new() };
            let spans = error.related.iter().map(|(span, _)| *span).chain([error.span]);
            places.extend(spans.map(|span| (visible_offset(clamp(span, text).start, text), index)));
        }
        places.sort_unstable();
        let (mut offset, mut position) = (visible_offset(0, text), Position::START);
        for (next, index) in places {
            (offset, position) = (next, position.at(offset..next, text));
            errors[index].0.landmarks.known.push((offset, position));
        }
    }

    /// Like [`Position::of`].
    pub fn position(&self, offset: usize, text: &str) -> Position {
        let offset = visible_offset(offset, text);
        let known = self.known.iter().find(|(at, _)| *at == offset && self.text_len == text.len());
        known.map_or_else(|| Position::of(offset, text), |&(_, position)| position)
    }
}

/// They only save work, so they make no difference between errors.
impl PartialEq for Landmarks {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_mark_is_known_and_drawn_as_if_counted() {
        let text = "\u{feff}(a\r\né [b\n\nc";
        let errors = (0..=text.len())
            .map(|at| Error::at((at..at).into(), "no").with_related((at / 2..at).into(), "since"));
        let mut together: Vec<_> = errors.clone().collect();
        Error::locate_all(&mut together, text);
        for (surveyed, alone) in together.iter().zip(errors.map(|error| error.locate(text))) {
            assert_eq!((surveyed, surveyed.0.landmarks.known.len()), (&alone, 2));
            for text in [text, "another\ntext"] {
                assert_eq!(surveyed.render("f", text), alone.render("f", text));
            }
        }
    }
}
