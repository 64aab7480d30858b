//! Positions that are counted once for all the errors of a text, so that drawing each of them does
//! not count from its start again.

use alloc::vec::Vec;

use super::position::{Position, clamp, visible_offset};
use pleach_core::error::Problem;

/// The positions of the places that an error marks, in a text of one length.
#[derive(Clone, Default, Eq)]
pub(super) struct Landmarks {
    text_len: usize,
    known: Vec<(usize, Position)>,
}

impl Landmarks {
    /// Those of each problem, in one pass over the text. A lone problem has no use for any.
    pub fn of_each(problems: &[Problem], text: &str) -> Vec<Landmarks> {
        if problems.len() < 2 {
            return Vec::new();
        }
        let (mut all, mut places) = (Vec::new(), Vec::new());
        for (index, problem) in problems.iter().enumerate() {
            all.push(Landmarks { text_len: text.len(), known: Vec::new() });
            for span in problem.spans() {
                places.push((visible_offset(clamp(span, text).start, text), index));
            }
        }
        places.sort_unstable();
        let (mut offset, mut position) = (visible_offset(0, text), Position::START);
        for (next, index) in places {
            (offset, position) = (next, position.at(offset..next, text));
            all[index].known.push((offset, position));
        }
        all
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
    use crate::Error;

    #[test]
    fn every_mark_is_known_and_drawn_as_if_counted() {
        let text = "\u{feff}(a\r\né [b\n\nc";
        let errors = (0..=text.len())
            .map(|at| Error::at((at..at).into(), "no").with_related((at / 2..at).into(), "since"));
        let together = Error::all_in(errors.clone().map(|error| error.0.problem).collect(), text);
        for (surveyed, alone) in together.iter().zip(errors.map(|error| error.locate(text))) {
            assert_eq!((surveyed, surveyed.0.landmarks.known.len()), (&alone, 2));
            for text in [text, "another\ntext"] {
                assert_eq!(surveyed.render("f", text), alone.render("f", text));
            }
        }
    }
}
