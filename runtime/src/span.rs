//! Places in the text.

use core::fmt;
use core::ops::{Bound, Deref, DerefMut, Range, RangeBounds};

/// A range of bytes in the parsed text.
///
/// A field of this type is filled in with its node's place: from the first token to the last, or
/// empty at the end of the previous token.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    pub(crate) start: u32,
    pub(crate) end: u32,
}

impl Span {
    /// The byte offsets, ready to index the text with.
    #[must_use]
    #[inline]
    pub const fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// Offsets are capped at 4 GiB, which no parsed text reaches. A backward range becomes empty.
impl From<Range<usize>> for Span {
    fn from(range: Range<usize>) -> Self {
        let capped = |offset: usize| u32::try_from(offset).unwrap_or(u32::MAX);
        Span { start: capped(range.start), end: capped(range.end.max(range.start)) }
    }
}

impl fmt::Debug for Span {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.range().fmt(f)
    }
}

/// Any kind of range as a plain one. `len` stands for an open end.
pub(crate) fn bounds(range: &impl RangeBounds<usize>, len: usize) -> Range<usize> {
    let start = match range.start_bound() {
        Bound::Included(&start) => start,
        Bound::Excluded(&before) => before.saturating_add(1),
        Bound::Unbounded => 0,
    };
    let end = match range.end_bound() {
        Bound::Included(&last) => last.saturating_add(1),
        Bound::Excluded(&end) => end,
        Bound::Unbounded => len,
    };
    start..end
}

/// A value with the place of the text that it was parsed from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Spanned<T> {
    /// What was parsed.
    pub value: T,
    /// Where it stands.
    pub span: Span,
}

impl<T> Deref for Spanned<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.value
    }
}

impl<T> DerefMut for Spanned<T> {
    fn deref_mut(&mut self) -> &mut T {
        &mut self.value
    }
}
