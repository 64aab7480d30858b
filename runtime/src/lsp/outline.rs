//! The symbols of a file, from what `#[outline]` has marked.

use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use pleach_description::OUTLINE_KINDS;
use serde_json::{Value, json};

use super::file::File;
use super::places::Places;

/// Clients limit how deeply JSON may nest, so deeper symbols are listed beside their parents.
const MAX_DEPTH: usize = 32;
const LONGEST_NAME: usize = 200;

struct Symbol {
    kind: usize,
    whole: Range<usize>,
    name: Option<Range<usize>>,
    parent: Option<usize>,
    depth: usize,
}

/// A tree of `DocumentSymbol`s, or a list of `SymbolInformation` for a client that takes no tree.
pub(super) fn symbols(file: &File, uri: &str, nests: bool) -> Value {
    let (symbols, root) = (marked(file), file.document.tree());
    let (text, mut top) = (root.text(), Vec::new());
    let places = Places::whole(text, file.columns);
    let mut children: Vec<Vec<Value>> = symbols.iter().map(|_| Vec::new()).collect();
    // Backwards, so that a symbol's children are done before it.
    for (index, Symbol { kind, whole, name, parent, .. }) in symbols.into_iter().enumerate().rev() {
        let first_word = || root.words_from(whole.start).next().map(|word| word.span().range());
        let name = name.or_else(first_word);
        let name = name.filter(|own| whole.start <= own.start && own.end <= whole.end);
        let name = name.unwrap_or(whole.clone());
        let mut symbol = json!({ "name": label(&text[name.clone()]), "kind": kind });
        if nests {
            symbol["range"] = places.range(whole);
            symbol["selectionRange"] = places.range(name);
            symbol["children"] = children[index].drain(..).rev().collect();
        } else {
            symbol["location"] = json!({ "uri": uri, "range": places.range(whole) });
        }
        parent.filter(|_| nests).map_or(&mut top, |parent| &mut children[parent]).push(symbol);
    }
    top.into_iter().rev().collect()
}

fn marked(file: &File) -> Vec<Symbol> {
    let (mut all, mut open) = (Vec::<Symbol>::new(), Vec::<usize>::new());
    for &(span, kind) in file.document.outline() {
        let range = span.range();
        while open.pop_if(|&mut own| all[own].whole.end < range.end).is_some() {}
        let around = open.last().copied();
        if let Some(index) = OUTLINE_KINDS.split(' ').position(|known| known == kind) {
            let parent = around.and_then(|own| match all[own].depth < MAX_DEPTH {
                true => Some(own),
                false => all[own].parent,
            });
            let depth = parent.map_or(0, |own| all[own].depth + 1);
            open.push(all.len());
            all.push(Symbol { kind: index + 1, whole: range, name: None, parent, depth });
        } else if let Some(own) = around {
            // A name that is a list, such as a dotted path, is marked part by part.
            all[own].name.get_or_insert(range.clone()).end = range.end;
        }
    }
    all
}

/// A name on one line. The protocol forbids one that is blank.
fn label(name: &str) -> String {
    let line = name.trim_start().chars().take_while(|c| !matches!(c, '\r' | '\n'));
    let line: String = line.take(LONGEST_NAME).collect();
    if line.is_empty() { "(blank)".into() } else { line.trim_end().into() }
}
