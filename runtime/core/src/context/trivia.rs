//! The last stretch of trivia, which each item that may come next would otherwise skip anew.

#[derive(Clone, Copy, Default)]
pub struct LastTrivia {
    /// The address of something that only its kind has.
    kind: usize,
    from: usize,
    to: usize,
}

impl LastTrivia {
    /// Where this kind of trivia ends from `pos`, if that is known.
    #[inline]
    pub(crate) fn end(self, kind: usize, pos: usize) -> Option<usize> {
        (self.from == pos && self.kind == kind).then_some(self.to)
    }

    /// The end of the token before the one at `pos`, as far as is known.
    #[inline]
    pub fn start(self, pos: usize) -> usize {
        if self.to == pos { self.from } else { pos }
    }

    #[inline]
    pub(crate) fn set(&mut self, kind: usize, from: usize, to: usize) {
        *self = LastTrivia { kind, from, to };
    }

    /// Makes sure that any trivia from `pos` on is read again.
    #[inline]
    pub fn forget_from(&mut self, pos: usize) {
        if self.from >= pos {
            self.forget();
        }
    }

    /// What is skipped may have changed, with the state or with the end of the text.
    #[inline]
    pub fn forget(&mut self) {
        *self = LastTrivia::default();
    }
}
