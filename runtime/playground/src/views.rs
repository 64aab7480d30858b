//! The replies. Each list has a cap, so that the page's work has a bound whatever the input.

use std::ops::Range;

use pleach::machine::Node;
use pleach::{Error, Machine, Span};
use serde_json::{Value, json};

use crate::offsets::Offsets;

const MAX_PROBLEMS: usize = 1000;
const MAX_ROWS: usize = 2000;
const MAX_HIGHLIGHTS: usize = 20_000;
/// In characters.
const MAX_EXCERPT: usize = 60;
/// The shortest sentences come first, and show little. The longest of this many is taken.
const SENTENCES: usize = 12;

pub fn check(loaded: &Result<Machine, Vec<Error>>, grammar: &str) -> Value {
    let (found, severity, rules) = match loaded {
        Ok(machine) => (&machine.warnings(), "warning", machine.rules()),
        Err(mistakes) => (mistakes, "error", Vec::new()),
    };
    json!({ "problems": problems(found, severity, &Offsets::of(grammar)), "rules": rules })
}

pub fn parse(machine: &Machine, input: &str) -> Value {
    let (recovered, offsets) = (machine.recover(input), Offsets::of(input));
    let mut rows = recovered.value.map(|tree| rows(tree.root(), &offsets)).unwrap_or_default();
    let is_cut = rows.len() > MAX_ROWS;
    rows.truncate(MAX_ROWS);
    let problems = problems(&recovered.errors, "error", &offsets);
    json!({ "problems": problems, "tree": { "rows": rows, "isCut": is_cut } })
}

pub fn highlights(all: &[pleach::document::Highlight], offsets: &Offsets) -> Value {
    let first = all.iter().take(MAX_HIGHLIGHTS);
    json!({ "tokens": first.map(|own| json!([offsets.units(own.span), own.name])).collect::<Value>() })
}

pub fn trace(machine: &Machine, input: &str, range: Range<usize>) -> Value {
    let trace = machine.trace(input, range).to_string();
    let mut lines = trace.lines();
    let first: Vec<_> = lines.by_ref().take(MAX_ROWS).collect();
    json!({ "lines": first, "isCut": lines.next().is_some() })
}

pub fn sentence(machine: &Machine, seed: u64) -> Value {
    json!({ "text": machine.sentences(seed).take(SENTENCES).max_by_key(String::len) })
}

fn problems(errors: &[Error], severity: &str, offsets: &Offsets) -> Value {
    let problem = |error: &Error| {
        json!({
            "span": offsets.units(error.span()),
            "severity": severity,
            "message": error.message(),
            "help": error.help(),
        })
    };
    let first: Value = errors.iter().take(MAX_PROBLEMS).map(problem).collect();
    json!({ "first": first, "count": errors.len() })
}

/// What a row of the tree shows.
enum Part<'t> {
    Node(Node<'t>),
    Capture(pleach::machine::Capture<'t>),
}

impl Part<'_> {
    fn span(&self) -> Span {
        match self {
            Part::Node(node) => node.span(),
            Part::Capture(capture) => capture.span,
        }
    }
}

/// Each row before those inside it, and one more than the cap if there are that many.
fn rows(root: Node, offsets: &Offsets) -> Vec<Value> {
    let (mut rows, mut pending) = (Vec::new(), vec![(Part::Node(root), 0)]);
    while rows.len() <= MAX_ROWS
        && let Some((part, depth)) = pending.pop()
    {
        let (field, kind, text, inner) = match part {
            Part::Node(node) => (node.field(), Some(node.kind()), node.text(), parts(node)),
            Part::Capture(capture) => (Some(capture.field), None, capture.text, Vec::new()),
        };
        rows.push(json!({
            "depth": depth,
            "span": offsets.units(part.span()),
            "field": field,
            "kind": kind,
            "text": inner.is_empty().then(|| excerpt(text)),
        }));
        pending.extend(inner.into_iter().rev().map(|part| (part, depth + 1)));
    }
    rows
}

/// In the order of the text. A lone capture of all the node's text would only repeat it.
fn parts(node: Node) -> Vec<Part> {
    let children = node.children().take(MAX_ROWS).map(Part::Node);
    let captures = node.captures().take(MAX_ROWS).map(Part::Capture);
    let mut parts: Vec<_> = children.chain(captures).collect();
    if matches!(parts[..], [Part::Capture(only)] if only.span == node.span()) {
        parts.clear();
    }
    parts.sort_by_key(|part| part.span().range().start);
    parts
}

fn excerpt(text: &str) -> String {
    match text.char_indices().nth(MAX_EXCERPT) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.into(),
    }
}
