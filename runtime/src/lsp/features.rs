//! From what a document gives to the protocol's JSON.

use alloc::collections::BTreeSet;
use alloc::format;
use alloc::vec::Vec;
use core::iter::successors;

use pleach_core::span::Span;
use serde_json::{Value, json};

use super::decoding::has_stand_in;
use super::file::{File, Severity};
use super::places::Places;
use super::rpc::{Answer, Code};
use crate::document::{Columns, Position, SyntaxNode};
use crate::error::Error;
use crate::rule::Format;

const INCREMENTAL_SYNC: u8 = 2;
const KEYWORD_ITEM: u8 = 14;
/// Each range holds the next, and clients limit how deeply JSON may nest.
const MAX_SELECTIONS: usize = 64;

/// The highlights that the protocol knows by the same names. An editor colours punctuation itself.
const TOKEN_TYPES: &str = "keyword string number comment property type function variable namespace \
    class enum interface struct typeParameter parameter enumMember event method macro modifier \
    regexp operator decorator";

pub(super) fn capabilities(columns: Columns, formats: bool) -> Value {
    let types: Vec<_> = TOKEN_TYPES.split(' ').collect();
    json!({
        "positionEncoding": if columns == Columns::Utf8 { "utf-8" } else { "utf-16" },
        "textDocumentSync": { "openClose": true, "change": INCREMENTAL_SYNC },
        "semanticTokensProvider": {
            "legend": { "tokenTypes": types, "tokenModifiers": [] },
            "full": true,
            "range": true,
        },
        "foldingRangeProvider": true,
        "completionProvider": {},
        "selectionRangeProvider": true,
        "documentSymbolProvider": true,
        "documentFormattingProvider": formats,
    })
}

pub(super) fn diagnostic(file: &File, uri: &str, severity: Severity, error: &Error) -> Value {
    let related = error.problem().related.iter().map(|(span, label)| {
        json!({ "location": { "uri": uri, "range": file.range(span.range()) }, "message": label })
    });
    let message: Vec<_> = [error.message()].into_iter().chain(error.help()).collect();
    json!({
        "range": file.range(error.span().range()),
        "severity": severity as u8,
        "message": message.join("\n"),
        "relatedInformation": related.collect::<Value>(),
    })
}

/// Each token is five numbers, and its place counts from the start of the one before.
pub(super) fn semantic_tokens(file: &File, range: &Value) -> Answer {
    let (highlights, text) = (file.document.highlights(file.bytes(range)?), file.document.text());
    let part = highlights.first().map_or(0, |first| first.span.range().start)
        ..highlights.last().map_or(0, |last| last.span.range().end);
    let places = Places::part(&text, part.clone(), file.position(part.start), file.columns);
    let types: Vec<_> = TOKEN_TYPES.split(' ').collect();
    let (mut data, mut last) = (Vec::new(), Position::default());
    for highlight in highlights {
        let Some(kind) = types.iter().position(|&name| name == highlight.name) else { continue };
        let mut at = highlight.span.range().start;
        // Not every editor takes a token of several lines.
        for line in text[highlight.span.range()].split(['\r', '\n']) {
            if !line.is_empty() {
                let (start, end) = (places.position(at), places.position(at + line.len()));
                let origin = if start.line == last.line { last.column } else { 0 };
                let length = end.column - start.column;
                data.extend([start.line - last.line, start.column - origin, length, kind, 0]);
                last = start;
            }
            at += line.len() + 1;
        }
    }
    Ok(json!({ "data": data }))
}

/// An editor hides a fold's last line, so one ends a line early where another opens.
pub(super) fn folds(file: &File) -> Value {
    let text = file.document.text();
    let places = Places::whole(&text, file.columns);
    let lines = |fold: Span| {
        let start = fold.range().start;
        let end = start + text[fold.range()].trim_end().len();
        (places.position(start).line, places.position(end).line)
    };
    let folds = file.document.folds().into_iter().map(lines);
    let folds: Vec<_> = folds.filter(|(start, end)| start < end).collect();
    let openers: BTreeSet<_> = folds.iter().map(|&(start, _)| start).collect();
    let shortened = |&(start, end)| (start, end - usize::from(openers.contains(&end)));
    let mut folds: Vec<_> =
        folds.iter().map(shortened).filter(|(start, end)| start < end).collect();
    folds.dedup();
    folds.iter().map(|(start, end)| json!({ "startLine": start, "endLine": end })).collect()
}

pub(super) fn completions(file: &File, position: &Value) -> Answer {
    let literals = file.document.completions(file.offset(position)?);
    let keywords = literals.into_iter().filter(|literal| literal.contains(char::is_alphabetic));
    Ok(keywords.map(|keyword| json!({ "label": keyword, "kind": KEYWORD_ITEM })).collect())
}

pub(super) fn selections(file: &File, positions: &Value) -> Answer {
    let positions = positions.as_array();
    let positions = positions.ok_or(Code::InvalidParams.because("expected a list of positions"))?;
    positions.iter().map(|position| Ok(selection(file, file.offset(position)?))).collect()
}

/// The nodes around an offset. Where a token ends and white space starts, the token is meant.
fn selection(file: &File, offset: usize) -> Value {
    let root = file.document.tree();
    let is_token = |&at: &usize| root.node_at(at).is_some_and(|leaf| leaf.kind() != "whitespace");
    let at = [offset, offset.saturating_sub(1)].into_iter().find(is_token).unwrap_or(offset);
    let holds =
        |node: &SyntaxNode| node.span().range().contains(&at) && node.kind() != "whitespace";
    let path = successors(Some(root), |node| node.children().find(holds));
    let mut spans: Vec<_> = path.map(SyntaxNode::span).collect();
    spans.dedup();
    spans.drain(1..=spans.len().saturating_sub(MAX_SELECTIONS));
    spans.iter().fold(Value::Null, |parent, span| {
        let mut own = json!({ "range": file.range(span.range()) });
        if !parent.is_null() {
            own["parent"] = parent;
        }
        own
    })
}

/// One edit, which spares the lines at both ends that stay as they are.
pub(super) fn formatting(file: &File, format: Format) -> Answer {
    let failed = |why: &str| Code::RequestFailed.because(format!("cannot format: {why}"));
    let old = file.document.text();
    let new = format(&old).map_err(|error| failed(&format!("{error}")))?;
    let start = shared(old.split_inclusive('\n'), new.split_inclusive('\n'));
    let [old, new] = [&old[start..], &new[start..]];
    let kept = shared(old.split_inclusive('\n').rev(), new.split_inclusive('\n').rev());
    let [old, new] = [old, new].map(|text| &text[..text.len() - kept]);
    if has_stand_in(new) {
        return Err(failed("U+FFFD or U+001A may stand for bytes that are not Unicode"));
    }
    let edit = || json!({ "range": file.range(start..start + old.len()), "newText": new });
    Ok((old != new).then(edit).into_iter().collect())
}

/// The bytes in the first lines that are equal.
fn shared<'t>(old: impl Iterator<Item = &'t str>, new: impl Iterator<Item = &'t str>) -> usize {
    old.zip(new).take_while(|(old, new)| old == new).map(|(line, _)| line.len()).sum()
}
