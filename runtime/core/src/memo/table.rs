//! A hash table for outcomes. `alloc` has none, and this one is only ever added to or emptied.

use alloc::vec::Vec;

/// All that an outcome depends on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Key {
    /// The address of something that only this part of the grammar has.
    pub(crate) site: usize,
    pub(crate) pos: usize,
    /// What the site was given, such as a level or an automaton's state.
    pub(crate) argument: u64,
    /// What the recogniser was in the middle of.
    pub(crate) context: u64,
    /// A hash of the indent, the changes to the state, and the generation.
    pub(crate) history: u64,
}

impl Key {
    fn bucket(&self, buckets: usize) -> usize {
        let hash = [self.site as u64, self.argument, self.context, self.history]
            .into_iter()
            .fold(0, Key::mix);
        // Neighbouring positions are looked up together, so they get neighbouring buckets.
        ((hash >> 32) as usize).wrapping_add(self.pos) & (buckets - 1)
    }

    /// Stirs one more word into a hash.
    pub fn mix(hash: u64, word: u64) -> u64 {
        let mixed = (hash ^ word).wrapping_add(1).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        mixed ^ (mixed >> 29)
    }
}

pub(super) struct Table<T> {
    /// The latest entry in each bucket.
    buckets: Vec<usize>,
    entries: Vec<Entry<T>>,
}

struct Entry<T> {
    key: Key,
    value: T,
    /// The entry before it in its bucket.
    earlier: usize,
}

const NO_ENTRY: usize = usize::MAX;

impl<T> Table<T> {
    pub(crate) const NEW: Self = Table { buckets: Vec::new(), entries: Vec::new() };

    pub(crate) fn get(&self, key: &Key) -> Option<&T> {
        if self.entries.is_empty() {
            return None;
        }
        let mut entry = self.entries.get(self.buckets[key.bucket(self.buckets.len())])?;
        while entry.key != *key {
            entry = self.entries.get(entry.earlier)?;
        }
        Some(&entry.value)
    }

    pub(crate) fn insert(&mut self, key: Key, value: T) {
        self.entries.push(Entry { key, value, earlier: NO_ENTRY });
        let mut unlinked = self.entries.len() - 1;
        if self.entries.len() > self.buckets.len() {
            self.buckets.clear();
            self.buckets.resize(self.entries.len().next_power_of_two() * 2, NO_ENTRY);
            unlinked = 0;
        }
        for (index, entry) in self.entries.iter_mut().enumerate().skip(unlinked) {
            let bucket = entry.key.bucket(self.buckets.len());
            entry.earlier = core::mem::replace(&mut self.buckets[bucket], index);
        }
    }

    pub(crate) fn clear(&mut self) {
        self.buckets.clear();
        self.entries.clear();
    }

    /// The most memory that it has held.
    #[cfg(feature = "counters")]
    pub(crate) fn bytes(&self) -> usize {
        self.buckets.capacity() * size_of::<usize>()
            + self.entries.capacity() * size_of::<Entry<T>>()
    }
}
