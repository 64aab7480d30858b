//! What a document's passes put on the tape.

use alloc::boxed::Box;
use core::ops::Range;

use pleach_core::error::{Expected, Problem};
use pleach_core::tape::Node;

/// The kind of a node that stands for stretches that were not read again.
pub(crate) const PASSED: u32 = Node::SPARE;

/// What the text of a node is.
#[derive(Clone)]
pub(crate) enum Note {
    /// A variant or a struct, by its path.
    Node {
        path: &'static str,
        is_token: bool,
    },
    Token(Expected),
    Highlight(&'static str),
    /// Brackets with what is between them, or an indented block.
    Group,
    /// A value that its conversions or checks would refuse.
    Refused(Box<[Problem]>),
    /// One of which that cannot be told without building all the values.
    Undecided,
    /// A change to the state, by the number of its hook. It is kept, but is never on the tape.
    Change(usize, Range<i64>),
}

impl Note {
    pub fn of(node: Node, notes: &[Note]) -> &Note {
        &notes[(node.kind - Node::FIRST_GENERATED) as usize]
    }

    /// Those that a tape names.
    pub fn all<'n>(tape: &'n [Node], notes: &'n [Note]) -> impl Iterator<Item = &'n Note> {
        let named = tape.iter().filter(|node| node.kind >= Node::FIRST_GENERATED);
        named.map(|&node| Note::of(node, notes))
    }

    pub(super) fn moved(&self, by: i64) -> Note {
        match self {
            Note::Refused(all) => {
                Note::Refused(all.iter().map(|own| own.clone().shifted(by)).collect())
            }
            Note::Change(hook, text) => Note::Change(*hook, text.start + by..text.end + by),
            other => other.clone(),
        }
    }
}
