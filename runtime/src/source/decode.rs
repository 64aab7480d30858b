//! Bytes to text, or to an error that says what the bytes probably are.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use pleach_core::error::{ErrorKind, Problem};

use super::guess;
use crate::error::Error;

const RESAVE: &str = "save the file as UTF-8";

/// Decodes UTF-8, or UTF-16 by its BOM. The BOM is kept.
pub(super) fn decode(bytes: Vec<u8>) -> Result<String, Error> {
    match bytes.as_slice() {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => {
            Err(error_after("", "the file is UTF-32, which is not supported", RESAVE))
        }
        [0xFF, 0xFE, ..] => utf16(&bytes, u16::from_le_bytes),
        [0xFE, 0xFF, ..] => utf16(&bytes, u16::from_be_bytes),
        _ => match guess::wide_encoding(&bytes) {
            Some(encoding) => {
                let message = format!("the file looks like {encoding} without a byte order mark");
                Err(error_after("", &message, RESAVE))
            }
            None => String::from_utf8(bytes).map_err(|failure| {
                let cause = failure.utf8_error();
                not_utf8(failure.as_bytes(), cause.valid_up_to(), cause.error_len().is_none())
            }),
        },
    }
}

fn utf16(bytes: &[u8], read_unit: fn([u8; 2]) -> u16) -> Result<String, Error> {
    let (units, odd_byte) = bytes.as_chunks();
    let mut text = String::with_capacity(units.len());
    for decoded in char::decode_utf16(units.iter().copied().map(read_unit)) {
        text.push(decoded.map_err(|cause| {
            let unit = cause.unpaired_surrogate();
            let message = format!("lone surrogate 0x{unit:04X} is not valid UTF-16");
            error_after(&text, &message, "half of a character is missing: type it again")
        })?);
    }
    if !odd_byte.is_empty() {
        let message = "the file ends in the middle of a UTF-16 character";
        return Err(error_after(&text, message, "it may have been cut short"));
    }
    Ok(text)
}

/// Explains the bad byte at `offset`.
fn not_utf8(bytes: &[u8], offset: usize, is_truncated: bool) -> Error {
    let (good, bad) = bytes.split_at(offset);
    let cause = if matches!(bad, [0xED, 0xA0..=0xBF, 0x80..=0xBF, ..]) {
        "it starts a lone surrogate, as CESU-8 and Java's modified UTF-8 write them"
    } else if guess::is_binary(bytes) {
        "this looks like binary data; if it is text"
    } else if is_truncated {
        "the last character is cut short, or in a legacy code page"
    } else {
        "this looks like a legacy code page, such as Windows-1252 or Shift JIS"
    };
    let message = format!("byte 0x{:02X} is not valid UTF-8", bytes[offset]);
    error_after(&String::from_utf8_lossy(good), &message, &format!("{cause}: {RESAVE}"))
}

/// An error at the end of the text that could be decoded.
fn error_after(decoded: &str, message: &str, help: &str) -> Error {
    let end = decoded.len();
    Error::within(
        Problem::new(ErrorKind::Encoding, (end..end).into(), message).with_help(help),
        decoded,
    )
}

#[cfg(test)]
mod tests {
    use alloc::string::ToString;

    use super::*;

    fn both_utf16(text: &str) -> [Vec<u8>; 2] {
        [u16::to_le_bytes, u16::to_be_bytes].map(|f| text.encode_utf16().flat_map(f).collect())
    }

    fn both_utf32(text: &str) -> [Vec<u8>; 2] {
        [u32::to_le_bytes, u32::to_be_bytes]
            .map(|f| text.chars().map(u32::from).flat_map(f).collect())
    }

    #[track_caller]
    fn assert_refused(bytes: &[u8], place: &str, cause: &str) {
        let error = decode(bytes.to_vec()).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Encoding);
        let line = error.to_string();
        assert!(line.starts_with(place) && line.contains(cause), "{line}");
    }

    #[test]
    fn keeps_the_mark_in_every_encoding() {
        let text = "\u{feff}a = 'é日😀'\r\n";
        for bytes in both_utf16(text).into_iter().chain([text.into()]) {
            assert_eq!(decode(bytes).unwrap(), text);
        }
    }

    #[test]
    fn takes_stray_nuls_as_text() {
        for text in ["", "\0", "1\0", "123\0", "a\0\0\0", "one\0two\0six\0", "\0\0\0\0\0\0\0\0"] {
            assert_eq!(decode(text.into()).unwrap(), text);
        }
    }

    #[test]
    fn recognises_wide_encodings() {
        for text in ["[]", "a = 'é'\n", "имя=значение", "名前 = 設定項目の説明\n"]
        {
            for bytes in both_utf16(text) {
                assert_refused(&bytes, "1:1:", "UTF-16 without a byte order mark");
            }
            for bytes in [both_utf32(text), both_utf32(&format!("\u{feff}{text}"))].concat() {
                assert_refused(&bytes, "1:1:", "UTF-32");
            }
        }
    }

    #[test]
    fn names_the_place_and_cause_of_bad_bytes() {
        assert_refused(b"a\r\ncaf\xE9 = 1\0", "2:4: byte 0xE9", "looks like a legacy code page");
        assert_refused(b"\xEF\xBB\xBFa\xE6\x97", "1:2:", "cut short");
        assert_refused(b"a\xED\xA0\x80", "1:2:", "lone surrogate");
        assert_refused(b"\x89PNG\r\n\x1A\n\0\0\0\rIHDR", "1:1:", "binary data");
        assert_refused(b"\xFF\xFEa\0\n\0\x00\xD8b\0", "2:1:", "lone surrogate 0xD800");
        assert_refused(b"\xFE\xFF\0a\0", "1:2:", "middle of a UTF-16 character");
    }
}
