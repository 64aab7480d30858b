//! Keeps the text of users from acting on a terminal.

use alloc::string::{String, ToString};
use core::fmt::Display;

/// The value as one line, with each hazardous character written as its Rust escape.
///
/// Backslashes are left alone, so Windows paths stay readable and a second pass changes nothing.
pub fn printable(value: &dyn Display) -> String {
    let mut line = String::new();
    for c in value.to_string().chars() {
        if is_hazardous(c) {
            line.extend(c.escape_default());
        } else {
            line.push(c);
        }
    }
    line
}

/// Whether printing the character could move the cursor, reorder the line or hide a fault.
pub fn is_hazardous(c: char) -> bool {
    let sets_direction = matches!(
        c,
        '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}'
    );
    let separates_lines = matches!(c, '\u{2028}' | '\u{2029}');
    c.is_control() || sets_direction || separates_lines || c == '\u{feff}'
}
