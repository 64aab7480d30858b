//! tree-sitter on the same cases, by the same measure.

use super::damage::Damage;
use super::survival::Node;
use super::syntax::Reading;
use super::{Outcome, Sample};
use std::hash::{DefaultHasher, Hash, Hasher};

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
        add(&mut reading, tree.root_node(), text, false);
        Some(reading)
    };
    let outcomes = cases.iter().map(|(sample, damage)| {
        Some(read(&sample.text)?.outcome(sample, damage, &read(&damage.text)?))
    });
    outcomes.collect::<Option<_>>().map(Some).ok_or_else(|| "tree-sitter gave no tree".to_owned())
}

/// Its errors are the outermost error nodes, and the missing tokens outside those.
fn add(reading: &mut Reading, node: tree_sitter::Node, text: &str, is_in_error: bool) -> Node {
    let is_error = node.is_error() || node.is_missing();
    reading.errors += usize::from(is_error && !is_in_error);
    let mut hasher = DefaultHasher::new();
    node.kind().hash(&mut hasher);
    if node.child_count() == 0 {
        text.as_bytes()[node.byte_range()].hash(&mut hasher);
    }
    for child in node.children(&mut node.walk()) {
        add(reading, child, text, is_in_error || is_error).hash(&mut hasher);
    }
    reading.add(node.byte_range(), hasher.finish())
}
