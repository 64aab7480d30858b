//! A set of characters, compiled for quick tests and scans.

use super::{Input, Lanes, scan, unpack};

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
    pub(crate) fn one(&self, input: &mut impl Input, pos: usize) -> Option<usize> {
        let byte = input.byte(pos);
        if byte.is_ascii() || self.wide.is_empty() {
            return self.passes(byte).then_some(pos + 1);
        }
        self.one_wide(input, pos)
    }

    /// The end of the run of members that starts at `pos`, which may be empty.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn run<I: Input>(&self, input: &mut I, mut pos: usize) -> usize {
        let mut byte = input.byte(pos);
        loop {
            if self.passes(byte) {
                pos += 1;
                pos += self.passed(input.chunk(pos));
                if I::CONTIGUOUS && !self.needs_decoding() {
                    return pos;
                }
                byte = input.byte(pos);
                if !I::CONTIGUOUS && self.passes(byte) {
                    continue;
                }
            }
            if byte.is_ascii() || !self.needs_decoding() {
                return pos;
            }
            let Some(next) = self.one_wide(input, pos) else { return pos };
            pos = next;
            byte = input.byte(pos);
        }
    }

    /// Whether a member can start with this byte.
    #[inline]
    pub(crate) fn may_start(&self, byte: u8) -> bool {
        self.passes(byte) || (!byte.is_ascii() && self.needs_decoding())
    }

    /// How many of the leading `bytes` a scan passes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn passed(&self, bytes: &[u8]) -> usize {
        let mut len = 0;
        if let Some(lanes) = &self.lanes {
            match scan::first_stop(bytes, lanes) {
                Ok(stop) => return stop,
                Err(scanned) => len = scanned,
            }
        }
        while len < bytes.len() && self.passes(bytes[len]) {
            len += 1;
        }
        len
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
