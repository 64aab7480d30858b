//! The spans and counts of rules that backtrack, which their nodes name by number.

use alloc::vec::Vec;
use core::slice::Iter;

use crate::tape::Node;

/// The registers of all such rules that are open. Those of the innermost are numbered from the end.
#[derive(Default)]
pub(super) struct Registers(Vec<u32>);

impl Registers {
    /// Acts on a node. One that fills in the next takes that, and gives it back filled.
    #[cold]
    pub(super) fn act(&mut self, node: Node, rest: &mut Iter<Node>) -> Option<Node> {
        match node.kind {
            Node::OPEN => self.0.resize(self.0.len() + node.count(), 0),
            Node::CLOSE => self.0.truncate(self.0.len() - node.count()),
            Node::MARK | Node::SET => *self.get(node.start)? = node.end,
            Node::BUMP => *self.get(node.start)? += node.end,
            _ => {
                let start = self.get(node.start).map_or(Node::COUNT, |start| *start);
                return Some(Node { kind: rest.next()?.kind, start, end: *self.get(node.end)? });
            }
        }
        None
    }

    fn get(&mut self, register: u32) -> Option<&mut u32> {
        self.0.iter_mut().nth_back(register as usize)
    }
}
