//! Where a text comes from.

use alloc::borrow::Cow;
use alloc::string::String;
use core::ops::Range;

use super::scan;

/// What [`Input::byte`] gives at the end of the text. UTF-8 never contains it.
pub const END: u8 = 0xFF;

/// UTF-8 text in one or more chunks, none of which splits a character.
pub trait Input {
    /// Whether one chunk holds everything.
    const CONTIGUOUS: bool;

    /// The byte at `pos`, or `END`.
    fn byte(&mut self, pos: usize) -> u8;

    /// The bytes from `pos` to the end of their chunk. Only the end of the text gives none.
    fn chunk(&mut self, pos: usize) -> &[u8];

    /// The bytes from `pos` that a scan looks at in one go, unless their chunk has fewer.
    #[inline]
    fn block(&mut self, pos: usize) -> Option<&[u8; scan::BLOCK]> {
        self.chunk(pos).first_chunk()
    }

    /// A piece of the text that has been read already.
    fn slice(&self, range: Range<usize>) -> Cow<'_, str>;

    /// Where the text ends, less any that is hidden.
    fn end(&self) -> usize;

    /// Hides all text from `end` on, and shows all before it.
    fn end_at(&mut self, end: usize);

    /// Whether no text is hidden, in an input whose outcomes outlast the pass.
    #[inline]
    fn is_whole(&self) -> bool {
        false
    }

    /// The end of what has been read, in an input that keeps track of that.
    #[inline]
    fn examined(&mut self) -> Option<&mut usize> {
        None
    }

    /// Whether all work is to be memoised from the start, which short texts never need.
    #[cfg(feature = "counters")]
    fn forces_memo(&self) -> bool {
        false
    }

    /// Hears how much memory the memo of a pass has held.
    #[cfg(feature = "counters")]
    fn count_memo(&self, _bytes: usize) {}

    /// The character that starts at `pos`.
    #[inline]
    fn char_at(&mut self, pos: usize) -> Option<char> {
        decode(self.chunk(pos))
    }

    /// The start of the character before `pos`, or of the text.
    fn before(&mut self, pos: usize) -> usize {
        (0..pos).rfind(|&at| !(0x80..0xC0).contains(&self.byte(at))).unwrap_or(0)
    }

    /// The characters that start within `len` bytes from `pos`.
    fn excerpt(&mut self, pos: usize, len: usize) -> String {
        let mut excerpt = String::new();
        while excerpt.len() < len
            && let Some(c) = self.char_at(pos + excerpt.len())
        {
            excerpt.push(c);
        }
        excerpt
    }

    /// Whether `text` stands at `pos`.
    #[inline]
    fn has(&mut self, pos: usize, text: &[u8]) -> bool {
        if Self::CONTIGUOUS {
            return self.chunk(pos).starts_with(text);
        }
        (pos..).zip(text).all(|(at, &byte)| self.byte(at) == byte)
    }
}

/// A text that is all in one `&str`.
#[derive(Clone)]
pub struct Text<'a> {
    whole: &'a str,
    visible: &'a [u8],
}

impl<'a> Text<'a> {
    #[inline]
    pub fn new(whole: &'a str) -> Self {
        Text { whole, visible: whole.as_bytes() }
    }
}

impl Input for Text<'_> {
    const CONTIGUOUS: bool = true;

    #[inline]
    fn byte(&mut self, pos: usize) -> u8 {
        if pos < self.visible.len() { self.visible[pos] } else { END }
    }

    #[inline]
    fn chunk(&mut self, pos: usize) -> &[u8] {
        self.visible.get(pos..).unwrap_or_default()
    }

    #[inline]
    fn block(&mut self, pos: usize) -> Option<&[u8; scan::BLOCK]> {
        self.visible.get(pos..pos.wrapping_add(scan::BLOCK))?.first_chunk()
    }

    #[inline]
    fn slice(&self, range: Range<usize>) -> Cow<'_, str> {
        Cow::Borrowed(self.whole.get(range).unwrap_or_default())
    }

    #[inline]
    fn end(&self) -> usize {
        self.visible.len()
    }

    fn end_at(&mut self, end: usize) {
        self.visible = &self.whole.as_bytes()[..end.min(self.whole.len())];
    }
}

/// The first character of some valid UTF-8.
#[inline]
fn decode(bytes: &[u8]) -> Option<char> {
    let (&lead, rest) = bytes.split_first()?;
    if lead.is_ascii() {
        return Some(char::from(lead));
    }
    let width = lead.leading_ones();
    let tail = rest.get(..width as usize - 1)?;
    let high_bits = u32::from(lead) & (0x7F >> width);
    char::from_u32(tail.iter().fold(high_bits, |code, &byte| code << 6 | u32::from(byte & 0x3F)))
}
