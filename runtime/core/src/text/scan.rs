//! Loops that pass over many bytes at once. This is the only module with `unsafe` code.

/// How many bytes `first_stop` looks at.
pub const BLOCK: usize = 16;

/// The bytes that a scan passes, in a form that suits vector instructions.
#[derive(Debug)]
pub struct Lanes {
    /// Pairs of a first and a last byte.
    pub ranges: &'static [(u8, u8)],
    /// Whether the ranges hold the bytes that stop the scan, rather than those that it passes.
    pub stops: bool,
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub use sse2::{first_pair, first_stop};
#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
pub use words::{first_pair, first_stop};

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[allow(unsafe_code)]
mod sse2 {
    use core::arch::x86_64::{
        _mm_cmpeq_epi8, _mm_loadu_si128, _mm_min_epu8, _mm_movemask_epi8, _mm_or_si128,
        _mm_set1_epi8, _mm_setzero_si128, _mm_sub_epi8,
    };

    use super::{BLOCK, Lanes};

    /// The offset of the first byte that stops a scan.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn first_stop(block: &[u8; BLOCK], lanes: &Lanes) -> Option<usize> {
        let inside = in_ranges(block, lanes.ranges);
        let stops = if lanes.stops { inside } else { inside ^ 0xFFFF };
        (stops != 0).then(|| stops.trailing_zeros() as usize)
    }

    /// Finds where `first` stands, with `last` so many bytes after it. Failing that, it says how
    /// many bytes it has passed: whole blocks only, so the caller looks at the rest.
    #[inline]
    pub fn first_pair(bytes: &[u8], first: u8, last: u8, distance: usize) -> Result<usize, usize> {
        let (firsts, _) = bytes.as_chunks::<32>();
        let (lasts, _) = bytes.get(distance..).unwrap_or_default().as_chunks::<32>();
        let equal = |block: &[u8; 32], byte| {
            let (halves, _) = block.as_chunks();
            in_ranges(&halves[0], &[(byte, byte)]) | in_ranges(&halves[1], &[(byte, byte)]) << 16
        };
        for (index, (a, b)) in firsts.iter().zip(lasts).enumerate() {
            let stops = equal(a, first) & equal(b, last);
            if stops != 0 {
                return Ok(index * 32 + stops.trailing_zeros() as usize);
            }
        }
        Err(lasts.len() * 32)
    }

    /// A bit for each byte that lies in one of the ranges.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn in_ranges(block: &[u8; 16], ranges: &[(u8, u8)]) -> i32 {
        // SAFETY: this module is compiled only where SSE2 is enabled. The one access to memory
        // reads the 16 bytes of `block`, with a load that needs no alignment.
        unsafe {
            let bytes = _mm_loadu_si128(block.as_ptr().cast());
            let mut inside = _mm_setzero_si128();
            for &(first, last) in ranges {
                let low = _mm_set1_epi8(first.cast_signed());
                let hits = if first == last {
                    _mm_cmpeq_epi8(bytes, low)
                } else {
                    let offsets = _mm_sub_epi8(bytes, low);
                    let width = _mm_set1_epi8((last - first).cast_signed());
                    _mm_cmpeq_epi8(_mm_min_epu8(offsets, width), offsets)
                };
                inside = _mm_or_si128(inside, hits);
            }
            _mm_movemask_epi8(inside)
        }
    }
}

/// The portable twin, which takes eight bytes at a time in an ordinary integer.
#[cfg(any(test, not(all(target_arch = "x86_64", target_feature = "sse2"))))]
#[cfg_attr(test, allow(dead_code, reason = "only tests/scan.rs calls it"))]
pub(super) mod words {
    use super::{BLOCK, Lanes};

    const ONES: u64 = u64::MAX / 0xFF;
    const TOPS: u64 = ONES << 7;

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn first_stop(block: &[u8; BLOCK], lanes: &Lanes) -> Option<usize> {
        block.as_chunks().0.iter().enumerate().find_map(|(index, half)| {
            let word = u64::from_le_bytes(*half);
            let outside = lanes.ranges.iter().fold(TOPS, |outside, &(first, last)| {
                let (first, last) = (ONES * u64::from(first), ONES * u64::from(last));
                outside & (below(word, first) | below(last, word))
            });
            let stops = if lanes.stops { outside ^ TOPS } else { outside };
            (stops != 0).then(|| index * 8 + stops.trailing_zeros() as usize / 8)
        })
    }

    #[inline]
    pub fn first_pair(bytes: &[u8], first: u8, last: u8, distance: usize) -> Result<usize, usize> {
        let (firsts, _) = bytes.as_chunks::<8>();
        let (lasts, _) = bytes.get(distance..).unwrap_or_default().as_chunks::<8>();
        let differences =
            |block: &[u8; 8], byte| u64::from_le_bytes(*block) ^ (ONES * u64::from(byte));
        for (index, (a, b)) in firsts.iter().zip(lasts).enumerate() {
            let stops = below(differences(a, first) | differences(b, last), ONES);
            if stops != 0 {
                return Ok(index * 8 + stops.trailing_zeros() as usize / 8);
            }
        }
        Err(lasts.len() * 8)
    }

    /// The top bit of each byte of `a` that is less than the same byte of `b`.
    #[inline]
    fn below(a: u64, b: u64) -> u64 {
        // With the top bits set on one side only, no byte borrows from its neighbour.
        let low_bits_not_below = (a | TOPS) - (b & !TOPS);
        ((!a & b) | !((a ^ b) | low_bits_not_below)) & TOPS
    }
}
