//! A set of characters, compiled for quick tests and scans.

use super::input::Input;
use super::scan::{self, Lanes};

/// A set of characters.
#[derive(Debug)]
pub struct Class {
    /// Not zero for each byte that a scan may pass without decoding: the ASCII members, and all
    /// other bytes of UTF-8 if every character beyond ASCII is a member.
    pub bytes: &'static [u8; 256],
    /// The same bytes as a few ranges, where a few are enough.
    pub lanes: Option<Lanes>,
    /// The members beyond ASCII, as sorted pairs of packed first and last code points.
    pub wide: &'static [u8],
}

impl Class {
    /// The end of the member that stands at `pos`.
    #[inline]
    pub fn one(&self, input: &mut impl Input, pos: usize) -> Option<usize> {
        let byte = input.byte(pos);
        if byte.is_ascii() || self.wide.is_empty() {
            return self.passes(byte).then_some(pos + 1);
        }
        self.one_wide(input, pos)
    }

    /// The end of the run of members that starts at `pos`, which may be empty.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run<I: Input>(&self, input: &mut I, mut pos: usize) -> usize {
        let Some(lanes) = &self.lanes else { return self.run_singly(input, pos) };
        while let Some(block) = input.block(pos) {
            let Some(stop) = scan::first_stop(block, lanes) else {
                pos += scan::BLOCK;
                continue;
            };
            pos += stop;
            // An input in chunks notes how far it has been read only when asked for a byte.
            if (I::CONTIGUOUS && !self.needs_decoding()) || input.byte(pos).is_ascii() {
                return pos;
            }
            break;
        }
        self.run_apart(input, pos)
    }

    #[inline(never)]
    fn run_apart(&self, input: &mut impl Input, pos: usize) -> usize {
        self.run_singly(input, pos)
    }

    #[inline]
    fn run_singly(&self, input: &mut impl Input, mut pos: usize) -> usize {
        loop {
            let chunk = input.chunk(pos);
            pos += chunk.iter().position(|&byte| !self.passes(byte)).unwrap_or(chunk.len());
            let byte = input.byte(pos);
            if self.passes(byte) {
                continue;
            }
            let is_wide = !byte.is_ascii() && self.needs_decoding();
            match is_wide.then(|| self.one_wide(input, pos)).flatten() {
                Some(next) => pos = next,
                None => return pos,
            }
        }
    }

    /// Whether a member can start with this byte.
    #[inline]
    pub(crate) fn may_start(&self, byte: u8) -> bool {
        self.passes(byte) || (!byte.is_ascii() && self.needs_decoding())
    }

    #[inline]
    fn passes(&self, byte: u8) -> bool {
        self.bytes[byte as usize] != 0
    }

    #[inline]
    fn needs_decoding(&self) -> bool {
        !self.wide.is_empty() && !self.passes(0x80)
    }

    #[inline(never)]
    fn one_wide(&self, input: &mut impl Input, pos: usize) -> Option<usize> {
        let c = input.char_at(pos)?;
        let (ranges, _) = self.wide.as_chunks::<6>();
        let index = ranges.partition_point(|range| unpack(&range[3..]) < u32::from(c));
        (unpack(ranges.get(index)?) <= u32::from(c)).then(|| pos + c.len_utf8())
    }
}

/// A code point as the macro packs it into a byte string, which compiles far quicker than an array.
#[inline]
pub(super) fn unpack(bytes: &[u8]) -> u32 {
    u32::from_le_bytes([bytes[0], bytes[1], bytes[2], 0])
}
