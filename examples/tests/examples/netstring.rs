//! Netstrings, whose lengths must be true.

use pleach::Parse;
use pleach_examples::netstring::{Netstring, Netstrings};

#[test]
fn a_field_may_hold_anything() {
    let fields = Netstrings::parse(include_str!("../../samples/sample.netstring")).unwrap();
    assert_eq!(fields.0, ["hello", "", "3:a,b, 1:c,"].map(Netstring));
    assert_eq!(Netstring::parse("4: é\n,"), Ok(Netstring(" é\n")));
}

#[test]
fn a_length_past_the_end_or_inside_a_character_is_refused() {
    for text in ["5:hi,", "1:é,", "99999999999999999999999:a,"] {
        let error = Netstring::parse(text).unwrap_err();
        assert!(error.message().contains("as many bytes as the length says"), "{error}");
        assert_eq!(error.span().range().start, text.find(':').unwrap() + 1);
    }
}

#[test]
fn the_frame_is_exact() {
    assert_eq!(Netstring::parse("2:hello,").unwrap_err().column(), 5);
    for text in ["02:hi,", "2 :hi,", "2:hi ,", "2:hi", "0:a,", ":,"] {
        assert!(Netstring::parse(text).is_err(), "{text}");
    }
}
