//! Breaks a value's one-line `Debug` text into indented lines, in linear time.
//!
//! `{:#?}` passes each byte through one adapter per level, which takes cubic time on a long chain of
//! operators. It also spends a line on every leaf.

/// A bracketed group stays on one line if it ends within this many bytes of the line's start.
const WIDTH: usize = 100;
/// Deeper levels are indented no further, which keeps the output linear in the size of the tree.
const MAX_INDENT: usize = 30;

/// Lays out `flat`, the output of a derived `Debug`.
pub fn indent(flat: &str) -> String {
    let flat = shorten_spanned(flat);
    let mut out = String::with_capacity(2 * flat.len());
    let (mut rest, mut depth, mut line_start) = (flat.as_str(), 0_usize, 0);
    while !rest.is_empty() {
        let room = WIDTH.saturating_sub(out.len() - line_start);
        let (piece, after) = rest.split_at(group_length(rest, room).unwrap_or(token_length(rest)));
        rest = after;
        if is_closer(piece) {
            depth = depth.saturating_sub(1);
            line_start = break_line(&mut out, depth);
        }
        out.push_str(piece);
        if is_opener(piece) || piece == "," {
            depth += usize::from(piece != ",");
            line_start = break_line(&mut out, depth);
            rest = rest.trim_start();
        }
    }
    out
}

/// Writes `Spanned { value: x, span: 1..2 }` as `x @1..2`, since a tree may have one at every node.
fn shorten_spanned(flat: &str) -> String {
    // For each open bracket, whether it is that of a `Spanned`.
    let (mut out, mut rest, mut open) = (String::with_capacity(flat.len()), flat, Vec::new());
    while !rest.is_empty() {
        let starts_word = !out.ends_with(char::is_alphanumeric);
        let span = rest.strip_prefix(", span: ").filter(|_| open.last() == Some(&true));
        if let Some(value) = rest.strip_prefix("Spanned { value: ").filter(|_| starts_word) {
            open.push(true);
            rest = value;
        } else if let Some((span, after)) = span.and_then(|span| span.split_once(" }")) {
            open.pop();
            out.extend([" @", span]);
            rest = after;
        } else {
            let (token, after) = rest.split_at(token_length(rest));
            open.extend(is_opener(token).then_some(false));
            open.pop_if(|_| is_closer(token));
            out.push_str(token);
            rest = after;
        }
    }
    out
}

/// Starts an indented line, and returns its offset.
fn break_line(out: &mut String, depth: usize) -> usize {
    out.truncate(out.trim_end().len());
    out.push('\n');
    let start = out.len();
    out.extend(std::iter::repeat_n("  ", depth.min(MAX_INDENT)));
    start
}

/// The length of the bracketed group that starts `text`, if there is one and it is empty or fits.
fn group_length(text: &str, room: usize) -> Option<usize> {
    let (mut length, mut depth) = (1, 1);
    if !is_opener(text.get(..1)?) {
        return None;
    }
    while depth > 0 && length < text.len().min(room.max(2)) {
        let token = &text[length..][..token_length(&text[length..])];
        depth += i32::from(is_opener(token)) - i32::from(is_closer(token));
        length += token.len();
    }
    (depth == 0).then_some(length)
}

/// The length of the quoted literal that starts `text`, or else of its first character.
fn token_length(text: &str) -> usize {
    let mut chars = text.chars();
    if let Some(quote @ ('"' | '\'')) = chars.next() {
        while let Some(c) = chars.next().filter(|&c| c != quote) {
            if c == '\\' {
                chars.next();
            }
        }
    }
    text.len() - chars.as_str().len()
}

fn is_opener(token: &str) -> bool {
    matches!(token, "(" | "[" | "{")
}

fn is_closer(token: &str) -> bool {
    matches!(token, ")" | "]" | "}")
}
