//! Random numbers that are the same on every machine.

/// A linear congruential generator, of which only the high bits are used.
pub struct Rng(u64);

impl Rng {
    /// Neighbouring seeds give unrelated numbers.
    #[must_use]
    pub fn new(seed: u64) -> Rng {
        let spread = (seed ^ seed >> 32).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        Rng(spread ^ spread >> 29)
    }

    /// A number from 0 to `bound - 1`.
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (self.0 >> 33) as usize % bound
    }

    /// True once in so many times.
    pub fn one_in(&mut self, times: usize) -> bool {
        self.below(times) == 0
    }

    /// One of the items.
    pub fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())].clone()
    }
}
