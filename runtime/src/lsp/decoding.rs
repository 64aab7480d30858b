//! Reading a body whose text is not all Unicode, as an editor's buffer need not be.

use alloc::string::String;

/// What stands for a stray byte. Like that, it takes one column in any encoding.
const SUBSTITUTE: char = '\u{1A}';

/// Whether a text may differ from the editor's, so that it must not be written back.
pub(super) fn has_stand_in(text: &str) -> bool {
    text.contains([SUBSTITUTE, char::REPLACEMENT_CHARACTER])
}

/// The same JSON, with a character of the same width for each lone surrogate and stray byte.
pub(super) fn well_formed(body: &[u8]) -> String {
    let text = as_utf8(body);
    let (mut out, mut rest) = (String::with_capacity(text.len()), text.as_str());
    while let Some(at) = rest.find('\\') {
        out.push_str(&rest[..at]);
        rest = &rest[at..];
        let (len, is_lone) = match (unit(rest), rest.get(6..).and_then(unit)) {
            (Some(0xD800..0xDC00), Some(0xDC00..0xE000)) => (12, false),
            (Some(0xD800..0xE000), _) => (6, true),
            _ => (if rest.starts_with(r"\\") { 2 } else { 1 }, false),
        };
        out.push_str(if is_lone { r"\uFFFD" } else { &rest[..len] });
        rest = &rest[len..];
    }
    out + rest
}

/// The unit of UTF-16 whose escape starts a text.
fn unit(text: &str) -> Option<u16> {
    u16::from_str_radix(text.strip_prefix(r"\u")?.get(..4)?, 16).ok()
}

fn as_utf8(mut bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    while let Some(chunk) = bytes.utf8_chunks().next() {
        text.push_str(chunk.valid());
        let (stand_in, rest) = match &bytes[chunk.valid().len()..] {
            [] => break,
            [0xED, 0xA0..0xC0, 0x80..0xC0, rest @ ..] => ("\u{FFFD}", rest),
            [_, rest @ ..] => (r"\u001A", rest),
        };
        text.push_str(stand_in);
        bytes = rest;
    }
    text
}
