//! Any value as bytes, so that the printer is compiled once and equality is a comparison.
//!
//! A value is a tag, the length of its content, and that content. A node's is the index of its
//! variant and then its fields. Spans and pointers leave no trace.

use alloc::vec::Vec;

use crate::error::Error;

pub(super) const HEADER: usize = 5;
const INDEX: usize = 4;

/// The tags.
pub(super) mod tag {
    pub const NODE: u8 = 0;
    pub const TEXT: u8 = 1;
    /// An option, a tuple, or a collection in the order that its user gave it.
    pub const LIST: u8 = 2;
    /// A collection that decides its own order.
    pub const SET: u8 = 3;
    /// It only says that it is there.
    pub const UNIT: u8 = 4;
    /// It has no text. Its content says why.
    pub const REFUSED: u8 = 5;
    /// Added to that of a field whose value is its default.
    pub const DEFAULT: u8 = 0x80;
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Value<'v>(pub &'v [u8]);

impl<'v> Value<'v> {
    pub const UNIT: Value<'static> = Value(&[tag::UNIT, 0, 0, 0, 0]);

    /// The value that some bytes begin with.
    pub fn first(bytes: &'v [u8]) -> Option<Value<'v>> {
        bytes.get(..HEADER + number(bytes.get(1..)?)?).map(Value)
    }

    /// The value that has all of some bytes, unless it is too long to know its length.
    pub fn whole(bytes: &'v [u8]) -> Result<Value<'v>, Error> {
        let value = Value::first(bytes).filter(|own| own.0.len() == bytes.len());
        value.ok_or_else(|| Error::unprintable("cannot print a value of more than 4 GiB"))
    }

    pub fn tag(self) -> u8 {
        self.0[0] & !tag::DEFAULT
    }

    pub fn is_default(self) -> bool {
        self.0[0] & tag::DEFAULT != 0
    }

    /// Whether they are equal, whichever is a default.
    pub fn is_like(self, other: Value) -> bool {
        self.tag() == other.tag() && self.0[1..] == other.0[1..]
    }

    /// Tells it from equal values, and grows through a tree.
    pub fn address(self) -> usize {
        self.0.as_ptr().addr()
    }

    pub fn text(self) -> &'v str {
        core::str::from_utf8(&self.0[HEADER..]).unwrap_or_default()
    }

    /// A node's index among the variants of its rule.
    pub fn variant(self) -> Option<usize> {
        number(&self.0[HEADER..]).filter(|_| self.tag() == tag::NODE)
    }

    pub fn children(self) -> impl Iterator<Item = Value<'v>> + Clone {
        let mut rest = match self.tag() {
            tag::NODE => &self.0[HEADER + INDEX..],
            tag::LIST | tag::SET => &self.0[HEADER..],
            _ => &[],
        };
        core::iter::from_fn(move || Value::first(rest).inspect(|own| rest = &rest[own.0.len()..]))
    }

    /// Itself and all that is in it, parents first.
    pub fn descendants(self) -> impl Iterator<Item = Value<'v>> {
        let mut rest = self.0;
        core::iter::from_fn(move || {
            let own = Value::first(rest)?;
            rest = &rest[own
                .children()
                .next()
                .map_or(own.0.len(), |child| child.address() - own.address())..];
            Some(own)
        })
    }

    /// The first text in it, which is what a person would sort it by.
    pub fn first_text(self) -> &'v [u8] {
        let leaf = core::iter::successors(Some(self), |own| own.children().next()).last();
        leaf.map_or(&[], |leaf| &leaf.0[HEADER..])
    }

    /// The values from this one down to the innermost that holds all that differs first.
    pub fn path_to_difference(self, mut other: Value) -> Vec<Value<'v>> {
        let mut path = Vec::from([self]);
        while let Some(&own) = path.last()
            && (own.tag(), own.variant()) == (other.tag(), other.variant())
        {
            let mut others = other.children();
            let mut pairs = own.children().map(|child| (child, others.next()));
            match pairs.find(|(child, other)| Some(*child) != *other) {
                Some((child, Some(counterpart))) => ((), other) = (path.push(child), counterpart),
                Some((child, None)) => return [path, [child].into()].concat(),
                None => break,
            }
        }
        path
    }

    /// The values from this one down to the one at an address.
    pub fn path_to(self, address: usize) -> Vec<Value<'v>> {
        let holds = |own: &Value| (own.address()..own.address() + own.0.len()).contains(&address);
        core::iter::successors(Some(self), |own| own.children().find(holds)).collect()
    }
}

fn number(bytes: &[u8]) -> Option<usize> {
    Some(u32::from_le_bytes(*bytes.first_chunk()?) as usize)
}
