//! The machine that reads a tape.

use alloc::boxed::Box;
use alloc::collections::{BTreeMap, BTreeSet};
use alloc::vec::Vec;
use core::any::Any;

use super::registers::Registers;
use crate::error::Problem;
use crate::span::Span;
use crate::tape::Node;

/// The nodes that have not been acted on yet.
pub type Nodes<'t> = core::slice::Iter<'t, Node>;

/// The stacks of one grammar's types.
pub trait Stacks<'a>: Default {
    /// Acts on a node of one of the grammar's own kinds. Apart from the node, a constant kind is
    /// seen by the inliner, which then copies only its own code.
    fn reduce(&mut self, builder: &mut Builder<'a>, kind: u32, node: Node);

    /// Builds a value of another grammar's type, which is this one's rule of that number.
    fn embed(&mut self, builder: &mut Builder<'a>, rule: usize, nodes: &mut Nodes);
}

/// A grammar with a mistake has no stacks. It never runs.
impl<'a> Stacks<'a> for () {
    fn reduce(&mut self, _: &mut Builder<'a>, _: u32, _: Node) {}

    fn embed(&mut self, _: &mut Builder<'a>, _: usize, _: &mut Nodes) {}
}

/// What all grammars need to read a tape.
pub struct Builder<'a> {
    text: &'a str,
    data: Vec<Node>,
    /// The trivia after which a span may be empty, in the order of the text.
    gaps: Vec<Span>,
    /// Where the first token is, after each stretch that leads up to a line.
    leads: BTreeMap<u32, u32>,
    registers: Registers,
    problems: Vec<Problem>,
    /// Where the values start that have been refused.
    failures: BTreeSet<u32>,
    /// What a caller wants generated code to fill in, beside the value.
    pub witness: Option<Box<dyn Any>>,
    /// What is added to each span, where the text is a part of a longer one.
    pub shift: u32,
}

impl<'a> Builder<'a> {
    pub fn new(text: &'a str) -> Self {
        Builder {
            text,
            data: Vec::new(),
            gaps: Vec::new(),
            leads: BTreeMap::new(),
            registers: Registers::default(),
            problems: Vec::new(),
            failures: BTreeSet::new(),
            witness: None,
            shift: 0,
        }
    }

    /// Acts on all nodes, or up to the end of those that are this grammar's.
    #[inline]
    pub fn run<S: Stacks<'a>>(&mut self, rest: &mut Nodes, stacks: &mut S) {
        while let Some(node) = self.reduce_all(rest, stacks) {
            match node.kind {
                Node::LEAVE => break,
                Node::ENTER => stacks.embed(self, node.count(), rest),
                _ => self.act(node, rest, stacks),
            }
        }
    }

    /// Acts on nodes of the common kinds, and gives the first that is not. All of a grammar's code
    /// for building is inlined here, so this frame must be gone before another grammar's begins.
    #[inline(never)]
    fn reduce_all<S: Stacks<'a>>(&mut self, rest: &mut Nodes, stacks: &mut S) -> Option<Node> {
        let mut nodes = rest.clone();
        let other = loop {
            match nodes.next().copied() {
                Some(node) if node.kind >= Node::FIRST_GENERATED => {
                    stacks.reduce(self, node.kind, node);
                }
                Some(node) if node.kind == Node::DATUM => self.data.push(self.anchored(node)),
                other => break other,
            }
        };
        *rest = nodes;
        other
    }

    /// Acts on a node that is on no tape. It must be a grammar's own, a datum or a gap.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn take(&mut self, kind: u32, start: usize, end: usize, stacks: &mut impl Stacks<'a>) {
        let node = Node::new(kind, start, end);
        match kind {
            Node::DATUM => self.data.push(self.anchored(node)),
            Node::GAP => self.add_gap(node),
            _ => stacks.reduce(self, kind, node),
        }
    }

    fn add_gap(&mut self, node: Node) {
        let start = self.gap_before(node.start).unwrap_or(node.start);
        // `@within` reads its text again.
        self.gaps.truncate(self.gaps.partition_point(|gap| gap.end < node.end));
        self.gaps.push(Span { start, end: node.end });
    }

    /// Acts on a node of one of the rarer kinds.
    #[inline(never)]
    fn act<S: Stacks<'a>>(&mut self, node: Node, rest: &mut Nodes, stacks: &mut S) {
        match node.kind {
            Node::LEAD => drop(self.leads.insert(node.start, node.end)),
            Node::ERROR => drop(self.failures.insert(node.start)),
            Node::SKIPPED | Node::SPARE => {}
            Node::GAP => self.add_gap(node),
            _ => {
                let filled = self.registers.act(node, rest);
                self.run(&mut filled.as_slice().iter(), stacks);
            }
        }
    }

    /// Notes that the value at `span` is refused.
    pub fn refuse(&mut self, span: Span, problem: Problem) {
        self.failures.insert(span.start);
        self.problems.push(problem);
    }

    /// Whether no part of a value has been left out for an error. If one has, any complaint about
    /// the whole is likely to follow from that.
    #[inline]
    pub fn is_whole(&self, node: Node) -> bool {
        self.failures.is_empty() || self.failures.range(node.start..node.end).next().is_none()
    }

    #[inline]
    pub fn has_refused_nothing(&self) -> bool {
        self.problems.is_empty()
    }

    /// Why each value was refused.
    #[inline]
    pub fn into_problems(self) -> Vec<Problem> {
        self.problems
    }

    #[inline]
    pub fn whole_text(&self) -> &'a str {
        self.text
    }

    /// A node with the span of the latest error, for a fallback that stands in for a refused value.
    #[cold]
    pub fn refused(&self) -> Node {
        let span = self.problems.last().map_or_else(Span::default, |problem| problem.span);
        Node { kind: Node::DATUM, start: span.start, end: span.end }
    }

    /// The latest span or count that no node has asked for yet.
    #[inline]
    pub fn datum(&mut self) -> Node {
        self.data.pop().unwrap_or(Node::new(Node::DATUM, 0, 0))
    }

    /// The span that a node carries.
    #[inline]
    pub fn span(&self, node: Node) -> Span {
        let Node { start, end, .. } = self.anchored(node);
        Span { start: start.wrapping_add(self.shift), end: end.wrapping_add(self.shift) }
    }

    /// The text of the span that a node carries.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn text(&self, node: Node) -> &'a str {
        let node = self.led(node);
        self.text.get(node.start as usize..node.end as usize).unwrap_or_default()
    }

    /// Moves an empty span from after trivia to the end of the token before it.
    #[inline]
    fn anchored(&self, node: Node) -> Node {
        let gap = if node.start == node.end { self.gap_before(node.end) } else { None };
        gap.map_or_else(|| self.led(node), |start| Node { start, end: start, ..node })
    }

    /// The start of the gap that ends at `pos`. What stands left of a seed is built after later gaps.
    fn gap_before(&self, pos: u32) -> Option<u32> {
        let index = self.gaps.binary_search_by_key(&pos, |gap| gap.end).ok()?;
        Some(self.gaps[index].start)
    }

    /// Moves the start of a span from before a line break to the token after it.
    #[inline]
    fn led(&self, node: Node) -> Node {
        if self.leads.is_empty() {
            return node;
        }
        let token = self.leads.get(&node.start).filter(|&&token| token < node.end);
        token.map_or(node, |&start| Node { start, ..node })
    }
}
