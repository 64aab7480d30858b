//! Where an element may be repaired, and how.

use alloc::vec::Vec;

/// What may be repaired in the element that is being matched. With no points, matching is strict.
#[derive(Default)]
pub(crate) struct Plan {
    pub(super) points: Vec<RepairPoint>,
    pub(super) level: RepairLevel,
    /// Where the element starts, unless it is the whole text.
    pub(super) element: Option<usize>,
}

/// A place where the text may be repaired.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct RepairPoint {
    pub pos: usize,
    /// Where a member of `@any_order` may be left out.
    pub waived: usize,
    /// The key of its error. Several points share one if they have one cause.
    pub error: usize,
    /// Whether a list has added it, perhaps in an alternative that has failed since.
    pub is_from_list: bool,
}

/// Each allows the repairs of those before it too.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum RepairLevel {
    #[default]
    Closers,
    Lists,
    Fallbacks,
    /// A list may skip a broken line before it, which belongs to no list.
    Headers,
}

impl Plan {
    pub(super) fn new(point: RepairPoint, level: RepairLevel, element: Option<usize>) -> Plan {
        Plan { points: Vec::from([point]), level, element }
    }

    #[inline]
    pub(crate) fn is_strict(&self) -> bool {
        self.points.is_empty()
    }

    /// Goes up a level, if there is one.
    pub(super) fn widen(&mut self) -> bool {
        self.level = match self.level {
            RepairLevel::Closers | RepairLevel::Lists => RepairLevel::Fallbacks,
            RepairLevel::Fallbacks if self.element.is_none() => RepairLevel::Headers,
            RepairLevel::Fallbacks | RepairLevel::Headers => return false,
        };
        true
    }

    /// The point at `pos`, if repairs of that level are allowed.
    #[inline]
    pub(super) fn at(&self, pos: usize, level: RepairLevel) -> Option<RepairPoint> {
        self.points.iter().find(|point| point.pos == pos && self.level >= level).copied()
    }

    #[inline]
    pub(super) fn first_after(&self, pos: usize) -> Option<RepairPoint> {
        self.points.iter().find(|point| point.pos > pos).copied()
    }

    /// The first place from `pos` on that may be repaired.
    #[cfg(feature = "document")]
    pub(crate) fn next_place(&self, pos: usize) -> Option<usize> {
        let places = self.points.iter().flat_map(|point| [point.pos, point.waived]);
        places.filter(|&place| place >= pos).min()
    }
}
