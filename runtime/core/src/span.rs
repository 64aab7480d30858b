//! Places in the text.

use core::fmt;
use core::ops::Range;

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

#[cfg(feature = "serde")]
impl serde::Serialize for Span {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.range().serialize(serializer)
    }
}

#[cfg(feature = "serde")]
impl<'de> serde::Deserialize<'de> for Span {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Range::<usize>::deserialize(deserializer).map(Span::from)
    }
}
