//! Where memoised nodes live, so that they survive when the tape is cut.

use alloc::vec::Vec;
use core::ops::Range;

use crate::tape::{Node, Tape};

/// The nodes that links stand for. They may hold links themselves.
pub(super) struct Arena {
    nodes: Vec<Node>,
    /// The nodes before this index hold no dead ones, and are as much a part of the parse as the tape.
    settled: usize,
    /// No link to an unsettled node stands on the tape before this index.
    first_link: usize,
}

impl Arena {
    pub(super) const NEW: Arena = Arena { nodes: Vec::new(), settled: 0, first_link: usize::MAX };

    /// Moves the end of the tape here, and leaves a link in its place. Gives where it went.
    pub(super) fn take(&mut self, tape: &mut Tape, from: usize) -> Range<usize> {
        let start = self.nodes.len();
        self.nodes.extend(tape.drain(from..));
        let moved = start..self.nodes.len();
        self.link(tape, moved.clone(), None);
        moved
    }

    /// Appends a link. With `origins`, spans that start at the first are to start at the second.
    pub(super) fn link(
        &mut self,
        tape: &mut Tape,
        nodes: Range<usize>,
        origins: Option<(usize, usize)>,
    ) {
        if !nodes.is_empty() {
            self.first_link = self.first_link.min(tape.len());
            tape.extend(origins.map(|(old, new)| Node::new(Node::REBASE, old, new)));
            tape.push(Node::new(Node::LINK, nodes.start, nodes.end));
        }
    }

    /// Drops the nodes that the tape does not lead to. Its length stays, and so checkpoints hold.
    pub(super) fn collect(&mut self, tape: &mut Tape) {
        let mut live = Vec::new();
        for node in tape.iter_mut().skip(self.first_link) {
            if node.kind == Node::LINK && node.end as usize > self.settled {
                let start = self.settled + live.len();
                self.expand(&[*node], self.settled, &mut live);
                *node = Node::new(Node::LINK, start, self.settled + live.len());
            }
        }
        self.nodes.truncate(self.settled);
        self.nodes.append(&mut live);
        (self.settled, self.first_link) = (self.nodes.len(), usize::MAX);
    }

    /// The tape with each link replaced by what it stands for.
    pub(super) fn flatten(&self, tape: Tape) -> Tape {
        if self.nodes.is_empty() {
            return tape;
        }
        let mut flat = Tape::with_capacity(tape.len());
        self.expand(&tape, 0, &mut flat);
        flat
    }

    /// The memory that it holds beside the parse's own nodes.
    #[cfg(feature = "counters")]
    pub(super) fn spare_bytes(&self) -> usize {
        (self.nodes.len() - self.settled) * size_of::<Node>()
    }

    /// Copies nodes, following all links but those to the first `kept` nodes.
    fn expand(&self, nodes: &[Node], kept: usize, out: &mut Tape) {
        let mut pending = Vec::from([(nodes.iter(), None)]);
        while let Some((nodes, rebase)) = pending.last_mut() {
            let Some(&node) = nodes.next() else {
                pending.pop();
                continue;
            };
            if node.kind != Node::LINK || node.end as usize <= kept {
                out.push(rebase.map_or(node, |rebase| rebased(node, rebase)));
                continue;
            }
            let rebase = out.pop_if(|last| last.kind == Node::REBASE);
            pending.push((self.nodes[node.start as usize..node.end as usize].iter(), rebase));
        }
    }
}

/// A node of a growth step, for a seed that starts elsewhere.
fn rebased(node: Node, rebase: Node) -> Node {
    let moved = |pos: u32| if pos == rebase.start { rebase.end } else { pos };
    match node.kind {
        _ if node.start == Node::COUNT => node,
        Node::LINK | Node::ERROR | Node::SET | Node::BUMP | Node::INDIRECT => node,
        Node::REBASE | Node::MARK => Node { end: moved(node.end), ..node },
        _ => Node { start: moved(node.start), end: moved(node.end), ..node },
    }
}
