//! Old values that have left their places, and whose text a value elsewhere may take.

use alloc::vec::Vec;
use std::collections::{HashMap, HashSet};

use super::syntax::PieceId;
use super::values::Value;
use crate::linked::RuleId;

#[derive(Default)]
pub(super) struct Spares<'a> {
    pub known: HashMap<(RuleId, Value<'a>), Vec<Spare>>,
    /// The pieces that have been added, as a second pass adds them all again.
    pub added: HashSet<PieceId>,
    /// Whether a value has looked in vain for one that was added later.
    pub came_late: bool,
    pub missed: HashSet<(RuleId, Value<'a>)>,
    pub taken: Vec<((RuleId, Value<'a>), Spare)>,
}

#[derive(Clone, Copy)]
pub(super) struct Spare {
    /// That of a variant.
    pub piece: PieceId,
    /// If it was an element, the gaps that have its comments.
    pub comments: Option<(usize, usize)>,
}

impl Spares<'_> {
    /// Makes all of them free again, for another pass.
    pub fn rewind(&mut self) {
        for (key, spare) in self.taken.drain(..).rev() {
            self.known.entry(key).or_default().push(spare);
        }
    }
}
