//! Which of a good text's statements or members are in a recovered tree.

use super::damage::{Damage, closed_length, is_word};
use super::{Language, Outcome};
use std::collections::HashMap;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::ops::Range;

/// A hash of a node with all that is in it, less spans.
pub type Node = u64;

/// The nodes of a tree, as a multiset.
#[derive(Default)]
pub struct Tree {
    counts: HashMap<Node, usize>,
    /// The node that was added last.
    root: Node,
}

impl Tree {
    /// Reads `Debug` text, in which each pair of brackets is a node, named by the word before it.
    pub fn new(text: &str) -> Self {
        let (mut tree, mut open, mut node) = (Tree::default(), Vec::new(), DefaultHasher::new());
        let (mut rest, mut name) = (text, "");
        while let Some(first) = rest.chars().next() {
            let piece;
            (piece, rest) = rest.split_at(piece_length(rest, first));
            match first {
                '(' | '[' | '{' => {
                    open.push(std::mem::take(&mut node));
                    name.hash(&mut node);
                }
                ')' | ']' | '}' => {
                    tree.add(node.finish());
                    node = open.pop().unwrap_or_default();
                    tree.root.hash(&mut node);
                }
                '0'..='9' if piece.contains("..") => {}
                ' ' => continue,
                _ => piece.hash(&mut node),
            }
            name = if is_word(first) { piece } else { "" };
        }
        tree
    }

    pub fn add(&mut self, node: Node) {
        *self.counts.entry(node).or_default() += 1;
        self.root = node;
    }

    fn count(&self, node: Node) -> usize {
        self.counts.get(&node).copied().unwrap_or(0)
    }
}

/// The length of a string, a word, a number, a span or one character.
fn piece_length(text: &str, first: char) -> usize {
    if first == '"' {
        return closed_length(text, "\"", "\"", true);
    }
    text.find(|c| !is_word(c) && c != '.').unwrap_or(text.len()).max(first.len_utf8())
}

/// A statement or member that starts a line, and holds no other that does.
pub struct Leaf {
    pub range: Range<usize>,
    pub node: Node,
}

pub fn leaves(language: &Language, text: &str, tokens: &[Range<usize>], tree: &Tree) -> Vec<Leaf> {
    let mut leaves: Vec<Leaf> = Vec::new();
    for start in tokens.iter().map(|token| token.start) {
        if !text[..start].trim_end_matches([' ', '\t']).ends_with('\n') {
            continue;
        }
        let readings = (language.readings)(&text[start..]).into_iter();
        let mut nodes = readings.map(|(shown, length)| (Tree::new(&shown).root, length));
        if let Some((node, length)) = nodes.find(|&(node, _)| tree.count(node) > 0) {
            let last = tokens.partition_point(|token| token.start < start + length) - 1;
            leaves.pop_if(|outer| outer.range.end > start);
            leaves.push(Leaf { range: start..tokens[last].end, node });
        }
    }
    leaves
}

/// A leaf is lost for each copy that the recovered tree lacks, beyond the one that was damaged.
pub fn outcome(
    good: &Tree,
    leaves: &[Leaf],
    damage: &Damage,
    new: &Tree,
    errors: usize,
) -> Outcome {
    let (mut touched, mut untouched) = (Tree::default(), Tree::default());
    for leaf in leaves {
        if damage.touches(&leaf.range) { &mut touched } else { &mut untouched }.add(leaf.node);
    }
    let lost = untouched.counts.iter().map(|(&node, &copies)| {
        good.count(node).saturating_sub(new.count(node) + touched.count(node)).min(copies)
    });
    let (lost, untouched) = (lost.sum(), untouched.counts.values().sum());
    Outcome { is_bracket: damage.is_bracket, errors, untouched, lost }
}
