//! What an update knows of the old text.

use alloc::vec::Vec;
use core::ops::Range;
use std::collections::HashMap;

use super::facts::Facts;
use super::flatten::Witnesses;
use super::parsers::Parsers;
use super::slots::Slots;
use super::syntax::{PieceId, Syntax};
use super::values::{Value, tag};
use crate::error::Error;
use crate::linked::{Kind, SlotId, Wrapper};

pub(super) struct OldText<'t> {
    pub syntax: Syntax<'t>,
    pub value: Value<'t>,
    witnesses: Witnesses,
}

/// A piece of the old text, and its value if that is known.
#[derive(Clone, Copy)]
pub(super) struct Old<'a> {
    pub value: Option<Value<'a>>,
    pub piece: PieceId,
}

/// What an item matched in the old text.
#[derive(Clone, Copy)]
pub(super) enum Guide {
    None,
    Empty,
    Piece(PieceId),
}

impl<'t> OldText<'t> {
    pub fn read(
        text: &'t str,
        value: Value<'t>,
        facts: &Facts,
        parsers: &Parsers,
    ) -> Result<Self, Error> {
        let syntax = Syntax::read(text, facts, parsers)?;
        let hides = |own: &crate::linked::Slot| {
            own.wrappers.iter().any(|own| matches!(own, Wrapper::Key | Wrapper::Via))
        };
        let is_needed = facts.linked.variants.iter().any(|own| own.slots.iter().any(hides));
        let witnesses = if is_needed { (parsers.witnesses)(text) } else { Witnesses::default() };
        Ok(OldText { syntax, value, witnesses })
    }

    pub fn witness(
        &self,
        Slots { facts, variant }: Slots,
        slot: SlotId,
        is_key: bool,
        piece: PieceId,
    ) -> Option<Value<'_>> {
        let rule = facts.linked.variants[variant].rule;
        let local = rule - facts.linked.grammars[facts.linked.rules[rule].grammar].rules.start;
        let Range { start, end } = self.syntax.span(piece);
        let ending = self.witnesses.0.get(&((local, slot, is_key), u32::try_from(end).ok()?))?;
        ending.iter().min_by_key(|own| (own.0 as usize).abs_diff(start)).map(|own| Value(&own.1))
    }

    /// The pieces of the items that fill a slot, in a piece of the same variant.
    fn fills(&self, facts: &Facts, piece: PieceId, slot: SlotId, found: &mut Vec<PieceId>) {
        let Some(item) = self.syntax.item(piece) else { return };
        match facts.linked.kind(item) {
            Kind::Fill { slot: own, .. } if *own == slot => found.push(piece),
            Kind::Rule(_) => {}
            _ if facts.linked.held(item).is_some() || !facts.has_values(item) => {}
            _ => {
                self.syntax.children(piece).for_each(|child| self.fills(facts, child, slot, found));
            }
        }
    }

    /// Gives each piece of a slot its old value.
    pub fn align<'a>(
        &'a self,
        slots: Slots,
        slot: SlotId,
        scope: PieceId,
        values: &[(Value<'a>, Value<'a>)],
    ) -> Vec<Old<'a>> {
        let mut pieces = Vec::new();
        self.fills(slots.facts, scope, slot, &mut pieces);
        if values.first().is_some_and(|(_, holder)| holder.tag() == tag::SET) {
            let parts = slots.facts.linked.variants[slots.variant].slots[slot].children();
            let key_of =
                |own: Value<'a>| if parts.is_empty() { Some(own) } else { own.children().next() };
            let by_key: HashMap<_, _> = values.iter().map(|&(own, _)| (key_of(own), own)).collect();
            let value = |piece: PieceId| {
                let (key_slot, mut keys) = (parts.first().copied().unwrap_or(slot), Vec::new());
                self.fills(slots.facts, piece, key_slot, &mut keys);
                by_key.get(&Some(self.witness(slots, key_slot, true, *keys.first()?)?)).copied()
            };
            return pieces.iter().map(|&piece| Old { value: value(piece), piece }).collect();
        }
        let value = |index: usize| (values.len() == pieces.len()).then(|| values[index].0);
        pieces
            .iter()
            .enumerate()
            .map(|(index, &piece)| Old { value: value(index), piece })
            .collect()
    }
}

impl Old<'_> {
    pub fn is_like(self, value: Value) -> bool {
        self.value.is_some_and(|own| own.is_like(value))
    }
}

impl Guide {
    pub fn piece(self) -> Option<PieceId> {
        if let Guide::Piece(piece) = self { Some(piece) } else { None }
    }
}
