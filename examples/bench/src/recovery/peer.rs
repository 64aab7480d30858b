//! tree-sitter on the same cases, by the same measure.

use super::damage::Damage;
use super::survival::{Leaf, Node, Tree, outcome};
use super::{Outcome, Sample};
use std::collections::HashMap;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::ops::Range;

/// A text as tree-sitter reads it. The nodes inside an error node count like any others.
#[derive(Default)]
struct Reading {
    tree: Tree,
    /// The innermost node at each range.
    nodes: HashMap<Range<usize>, Node>,
    /// The outermost error nodes, and the missing tokens outside those.
    errors: usize,
}

/// The outcome of each case, if tree-sitter is compared on this language.
pub fn outcomes(name: &str, cases: &[(&Sample, Damage)]) -> Result<Option<Vec<Outcome>>, String> {
    let grammar = match name {
        "java" => tree_sitter_java::LANGUAGE,
        "json" => tree_sitter_json::LANGUAGE,
        _ => return Ok(None),
    };
    let mut parser = tree_sitter::Parser::new();
    parser.set_language(&grammar.into()).map_err(|error| error.to_string())?;
    let mut read = |text: &str| {
        let (tree, mut reading) = (parser.parse(text, None)?, Reading::default());
        reading.add(tree.root_node(), text, false);
        Some(reading)
    };
    let outcomes = cases.iter().map(|(sample, damage)| {
        let (good, new) = (read(&sample.text)?, read(&damage.text)?);
        let leaves = sample.leaves.iter().filter_map(|Leaf { range, .. }| {
            Some(Leaf { range: range.clone(), node: *good.nodes.get(range)? })
        });
        Some(outcome(&good.tree, &leaves.collect::<Vec<_>>(), damage, &new.tree, new.errors))
    });
    outcomes.collect::<Option<_>>().map(Some).ok_or_else(|| "tree-sitter gave no tree".to_owned())
}

impl Reading {
    fn add(&mut self, node: tree_sitter::Node, text: &str, is_in_error: bool) -> Node {
        let is_error = node.is_error() || node.is_missing();
        self.errors += usize::from(is_error && !is_in_error);
        let mut hasher = DefaultHasher::new();
        node.kind().hash(&mut hasher);
        if node.child_count() == 0 {
            text.as_bytes()[node.byte_range()].hash(&mut hasher);
        }
        for child in node.children(&mut node.walk()) {
            self.add(child, text, is_in_error || is_error).hash(&mut hasher);
        }
        let hash = hasher.finish();
        self.tree.add(hash);
        self.nodes.entry(node.byte_range()).or_insert(hash);
        hash
    }
}
