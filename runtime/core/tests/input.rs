//! Reading characters from an input.

use pleach_core::text::{Input, Text};

#[test]
fn every_character_decodes() {
    for c in '\0'..=char::MAX {
        assert_eq!(Text::new(c.encode_utf8(&mut [0; 4])).char_at(0), Some(c));
    }
    assert_eq!(Text::new("").char_at(0), None);
}
