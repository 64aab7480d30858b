//! The places where a text may be written in several ways, and the ways that repairs have chosen.

use alloc::vec::Vec;
use core::ops::Range;
use std::collections::HashMap;

use crate::linked::{ItemId, VariantId};

/// A repair that has been needed so often in like places is tried in all of them.
pub(super) const OFTEN: usize = 8;

/// A place in a grammar where a text may be written in several ways.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) enum Site {
    /// Between the tokens of two items.
    Gap(ItemId, ItemId),
    /// Around a variant, where it is the value of an item.
    Brackets(ItemId, VariantId),
    /// A choice, a repetition or a number.
    Way(ItemId),
    /// The end of a list whose separator may trail.
    Trailing(ItemId),
}

/// A site in one value.
#[derive(Clone)]
pub(super) struct Spot {
    pub site: Site,
    pub address: usize,
    pub ways: u8,
    pub tokens: Range<usize>,
}

#[derive(Clone, Default)]
pub(super) struct Repairs {
    /// With no address, it holds for every value.
    ways: HashMap<(Site, Option<usize>), u8>,
    /// The old gap from which on a formatter changes none.
    pub first_pinned: Option<usize>,
}

impl Repairs {
    pub fn is_empty(&self) -> bool {
        self.ways.is_empty()
    }

    /// Zero is the usual way.
    #[inline]
    pub fn way(&self, site: Site, address: usize) -> u8 {
        if self.is_empty() {
            return 0;
        }
        self.ways
            .get(&(site, Some(address)))
            .or_else(|| self.ways.get(&(site, None)))
            .copied()
            .unwrap_or(0)
    }

    pub fn pins(&self, old_gap: usize) -> bool {
        self.first_pinned.is_some_and(|first| first <= old_gap)
    }

    pub fn with(&self, site: Site, address: usize, way: u8) -> Repairs {
        let mut more = self.clone();
        more.ways.insert((site, Some(address)), way);
        more
    }

    pub fn with_all(&self, spots: &[Spot]) -> Repairs {
        let mut more = self.clone();
        more.ways.extend(spots.iter().map(|own| ((own.site, Some(own.address)), 1)));
        more
    }

    pub fn keys(&self) -> Vec<(Site, Option<usize>)> {
        let mut keys: Vec<_> = self.ways.keys().copied().collect();
        keys.sort_unstable();
        keys
    }

    pub fn without(&self, key: (Site, Option<usize>)) -> Repairs {
        let mut fewer = self.clone();
        fewer.ways.remove(&key);
        fewer
    }

    /// These with one way for all of a site, if that has often been needed there.
    pub fn generalised(&self, site: Site, way: u8) -> Option<Repairs> {
        let count = self.ways.iter().filter(|&(key, own)| key.0 == site && *own == way).count();
        (count >= OFTEN && !self.ways.contains_key(&(site, None))).then(|| {
            let mut general = self.clone();
            general.ways.insert((site, None), way);
            general
        })
    }
}
