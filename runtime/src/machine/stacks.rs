//! From a tape to a tree, by the steps that the compiled builder takes.

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::cell::Cell;
use core::mem::take;

use pleach_core::build::{Builder, Nodes, Stack, Stacks};
use pleach_core::tape::Node;

use super::arena::lend;
use super::code::{Code, Filling, Reduction, Step};
use super::tree::{Entry, Part, Tree};

#[doc(hidden)]
#[derive(Default)]
pub struct TreeStacks<'a> {
    code: Option<Arc<Code>>,
    /// The stack that the root will be on.
    root: usize,
    text: &'a str,
    /// For each rule, the entries that have no parent yet.
    stacks: Vec<Stack<usize>>,
    entries: Vec<Entry>,
    parts: Vec<Part>,
}

impl TreeStacks<'_> {
    pub(super) fn new(code: &Arc<Code>, root: usize) -> Self {
        let stacks = (0..code.rule_count).map(|_| Stack::default()).collect();
        TreeStacks { code: Some(code.clone()), root, stacks, ..TreeStacks::default() }
    }

    pub(super) fn tree(&mut self) -> Option<Tree> {
        let root = self.stacks.get_mut(self.root)?.pop()?;
        let text = self.text.get(self.entries[root].span.range()).unwrap_or_default().into();
        Some(Tree { entries: take(&mut self.entries), parts: take(&mut self.parts), root, text })
    }

    fn steps(&mut self, steps: &[Step], builder: &mut Builder, node: Node) {
        for step in steps.iter().rev() {
            let mut datum = |is_own| if is_own { node } else { builder.datum() };
            match step {
                Step::Fill { field, span, inner, value } => {
                    let span = span.map(datum).map(|own| builder.span(own));
                    self.steps(inner, builder, node);
                    self.parts.extend(match *value {
                        Filling::Node(stack) => {
                            self.stacks[stack].pop().map(|own| Part::Node(field, own))
                        }
                        Filling::Text => span.map(|span| Part::Text(field, span)),
                        Filling::Parts => None,
                    });
                }
                Step::Branch { is_own, arms } => {
                    let arm = arms.get(datum(*is_own).count());
                    self.steps(arm.map_or(&[], Vec::as_slice), builder, node);
                }
                Step::Loop { is_own, item, separator } => {
                    let count = datum(*is_own).count();
                    let is_trailed = !separator.is_empty() && builder.datum().count() > 0;
                    for later in 0..count {
                        if later > 0 || is_trailed {
                            self.steps(separator, builder, node);
                        }
                        self.steps(item, builder, node);
                    }
                }
                Step::Drop(stack) => _ = self.stacks[*stack].pop(),
            }
        }
    }
}

impl<'a> Stacks<'a> for TreeStacks<'a> {
    fn reduce(&mut self, builder: &mut Builder<'a>, kind: u32, node: Node) {
        let Some(code) = self.code.as_ref().map(lend) else { return };
        match code.reductions[(kind - Node::FIRST_GENERATED) as usize] {
            Reduction::Hold(stack) => self.stacks[stack].hold(),
            Reduction::Release(stack) => self.stacks[stack].release(),
            Reduction::Node { stack, kind, rule, ref steps } => {
                let first = self.parts.len();
                self.steps(steps, builder, node);
                self.parts[first..].reverse();
                self.stacks[stack].push(Some(Cell::new(self.entries.len())));
                self.entries.push(Entry {
                    kind,
                    rule,
                    span: builder.span(node),
                    parts: first..self.parts.len(),
                });
                self.text = builder.whole_text();
            }
        }
    }

    fn embed(&mut self, builder: &mut Builder<'a>, _: usize, nodes: &mut Nodes) {
        builder.run(nodes, self);
    }
}
