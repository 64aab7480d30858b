//! Where choices come from. Zero is always the simplest choice.

/// Some bytes, or else a seeded generator, which is the same on every platform.
pub(crate) enum Dice {
    Seeded(u64),
    /// After the last byte, every throw is zero.
    Given(alloc::vec::IntoIter<u8>),
}

impl Dice {
    /// A number below the bound, or zero if there is none.
    pub fn below(&mut self, bound: usize) -> usize {
        if bound <= 1 {
            return 0;
        }
        let throw = match self {
            Dice::Seeded(state) => {
                *state = state.wrapping_add(0x9E37_79B9_7F4A_7C15);
                scrambled(*state)
            }
            Dice::Given(bytes) => {
                let needed = (bound - 1).ilog2() as usize / 8 + 1;
                bytes.take(needed).fold(0, |sum, byte| sum << 8 | u64::from(byte))
            }
        };
        usize::try_from(throw % bound as u64).unwrap_or(0)
    }

    pub fn one_in(&mut self, odds: usize) -> bool {
        self.below(odds) + 1 == odds
    }

    /// Whether to go on. Given bytes more often do, so that most of them come to be read.
    pub fn goes_on(&mut self) -> bool {
        let odds = if matches!(self, Dice::Given(_)) { 5 } else { 2 };
        self.below(odds) > 0
    }

    pub fn pick<'a, T>(&mut self, all: &'a [T]) -> Option<&'a T> {
        all.get(self.below(all.len()))
    }
}

pub(super) fn hash(bytes: &[u8]) -> u64 {
    bytes.iter().fold(0, |sum, &byte| scrambled(sum ^ (u64::from(byte) + 1)))
}

/// The output function of `SplitMix64`.
fn scrambled(mut bits: u64) -> u64 {
    bits = (bits ^ (bits >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
    bits = (bits ^ (bits >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
    bits ^ (bits >> 31)
}
