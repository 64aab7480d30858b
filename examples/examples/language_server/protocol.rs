//! Between what a document gives and the JSON of the Language Server Protocol.

use pleach::document::Position;
use pleach::{Error, Span};
use pleach_examples::languages::AnyDocument;
use serde_json::{Value, json};
use std::ops::Range;

/// The severity of a diagnostic, and the type of a message.
pub const ERROR: u8 = 1;
const INCREMENTAL_SYNC: u8 = 2;
const KEYWORD_ITEM: u8 = 14;

/// The highlights that the protocol knows by the same names. An editor colours punctuation itself.
const TOKEN_TYPES: [&str; 8] =
    ["keyword", "string", "number", "comment", "property", "type", "function", "variable"];

/// A result, or what is wrong with the request.
pub type Answer = Result<Value, String>;

pub fn capabilities() -> Value {
    json!({
        "positionEncoding": "utf-16",
        "textDocumentSync": { "openClose": true, "change": INCREMENTAL_SYNC },
        "semanticTokensProvider": {
            "legend": { "tokenTypes": TOKEN_TYPES, "tokenModifiers": [] },
            "full": true,
            "range": true,
        },
        "foldingRangeProvider": true,
        "completionProvider": {},
    })
}

pub fn diagnostics(document: &dyn AnyDocument) -> Vec<Value> {
    let place = |offset| {
        let Position { line, column } = position(document, offset);
        json!({ "line": line, "character": column })
    };
    let diagnostic = |error: &Error| {
        let Range { start, end } = error.span().range();
        let message: Vec<_> = [error.message()].into_iter().chain(error.help()).collect();
        json!({
            "range": { "start": place(start), "end": place(end) },
            "severity": ERROR,
            "message": message.join("\n"),
        })
    };
    document.errors().iter().map(diagnostic).collect()
}

/// Each token is five numbers, and its place counts from the start of the one before.
pub fn semantic_tokens(document: &dyn AnyDocument, params: &Value) -> Answer {
    let (mut data, mut last) = (Vec::new(), Position::default());
    for highlight in document.highlights(bytes(document, &params["range"])?) {
        let Some(kind) = TOKEN_TYPES.iter().position(|&name| name == highlight.name) else {
            continue;
        };
        for (start, length) in lines(document, highlight.span.range()) {
            let origin = if start.line == last.line { last.column } else { 0 };
            data.extend([start.line - last.line, start.column - origin, length, kind, 0]);
            last = start;
        }
    }
    Ok(json!({ "data": data }))
}

pub fn folds(document: &dyn AnyDocument) -> Value {
    let line = |offset| position(document, offset).line;
    let folds = document.folds().into_iter().map(Span::range);
    folds.map(|fold| json!({ "startLine": line(fold.start), "endLine": line(fold.end) })).collect()
}

pub fn completions(document: &dyn AnyDocument, params: &Value) -> Answer {
    let literals = document.completions(offset(document, &params["position"])?);
    let keywords = literals.into_iter().filter(|literal| literal.contains(char::is_alphabetic));
    Ok(keywords.map(|keyword| json!({ "label": keyword, "kind": KEYWORD_ITEM })).collect())
}

/// No range means the whole text.
pub fn bytes(document: &dyn AnyDocument, range: &Value) -> Result<Range<usize>, String> {
    if range.is_null() {
        return Ok(0..document.end());
    }
    Ok(offset(document, &range["start"])?..offset(document, &range["end"])?)
}

/// A line past the last means the end of the text.
fn offset(document: &dyn AnyDocument, position: &Value) -> Result<usize, String> {
    let number = |key| usize::try_from(position.get(key)?.as_u64()?).ok();
    let (Some(line), Some(column)) = (number("line"), number("character")) else {
        return Err(format!("expected a line and a character, found {position}"));
    };
    Ok(document.offset(Position { line, column }).unwrap_or(document.end()))
}

fn position(document: &dyn AnyDocument, offset: usize) -> Position {
    document.position(offset).expect("a document's spans lie between its characters")
}

/// The start and length of a token's part on each line, as not every editor takes more at once.
fn lines(
    document: &dyn AnyDocument,
    token: Range<usize>,
) -> impl Iterator<Item = (Position, usize)> {
    let [start, end] = [token.start, token.end].map(|offset| position(document, offset));
    (start.line..=end.line).filter_map(move |line| {
        let line_end = position(document, document.offset(Position { line, column: usize::MAX })?);
        let (from, to) = (start.max(Position { line, column: 0 }), end.min(line_end));
        (from < to).then(|| (from, to.column - from.column))
    })
}
