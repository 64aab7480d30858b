//! Scoring a syntax tree, which is done alike for pleach's and for tree-sitter's.

use super::damage::Damage;
use super::survival::{Leaf, Node, Tree, outcome};
use super::{Outcome, Sample};
use pleach::document::SyntaxNode;
use pleach::{Document, Parse};
use std::collections::HashMap;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::ops::Range;

/// The syntax tree of a text. The nodes inside an error node count like any others.
#[derive(Default)]
pub struct Reading {
    tree: Tree,
    /// The innermost node at each range.
    nodes: HashMap<Range<usize>, Node>,
    pub errors: usize,
}

impl Reading {
    pub fn of<T: Parse<'static>>(text: &str) -> Reading {
        let document = Document::<T>::new(text);
        let mut reading = Reading { errors: document.errors().len(), ..Reading::default() };
        reading.add_all(document.tree());
        reading
    }

    /// Children must be added before their parent.
    pub fn add(&mut self, range: Range<usize>, node: Node) -> Node {
        self.tree.add(node);
        self.nodes.entry(range).or_insert(node);
        node
    }

    /// What is left in `new` of this reading of the sample, among the leaves that are nodes of it.
    pub fn outcome(&self, sample: &Sample, damage: &Damage, new: &Reading) -> Outcome {
        let leaves = sample.leaves.iter().filter_map(|Leaf { range, .. }| {
            Some(Leaf { range: range.clone(), node: *self.nodes.get(range)? })
        });
        outcome(&self.tree, &leaves.collect::<Vec<_>>(), damage, &new.tree, new.errors)
    }

    fn add_all(&mut self, node: SyntaxNode) -> Node {
        let mut hasher = DefaultHasher::new();
        (node.type_name(), node.kind()).hash(&mut hasher);
        if node.children().next().is_none() {
            node.text().hash(&mut hasher);
        }
        for child in node.children().filter(|child| child.kind() != "whitespace") {
            self.add_all(child).hash(&mut hasher);
        }
        self.add(node.span().range(), hasher.finish())
    }
}
