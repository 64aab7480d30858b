//! The ready-made types of `pleach::pieces`.

use std::borrow::Cow;

use pleach::pieces::{ByteSize, Duration, Integer, Quoted};
use pleach_tests::{error, refuses, trees, value};

#[pleach::grammar]
mod rules {
    use pleach::pieces::{ByteSize, Duration, Integer, Quoted};

    #[derive(Debug)]
    pub enum Setting {
        #[rule("name" _ ";")]
        Name(#[via(Quoted<'_>)] String),
        #[rule("port" _)]
        Port(#[via(Integer)] u16),
        #[rule("limit" _ "both"?)]
        Limit(Limit),
    }

    #[derive(Debug)]
    pub enum Limit {
        Time(Duration),
        Size(#[via(ByteSize)] u64),
    }
}

use rules::Setting;

#[test]
fn pieces_are_fields_and_leave_other_ways_open() {
    trees::<Setting>(&[
        (r#"name "a b";"#, r#"Name("a b")"#),
        ("port 0x50", "Port(80)"),
        ("limit 2m", "Limit(Time(Duration(120s)))"),
        ("limit 2mb", "Limit(Size(2000000))"),
        ("limit 2 both", "Limit(Size(2))"),
    ]);
}

#[test]
fn a_string_is_copied_only_for_its_escapes() {
    assert!(matches!(value::<Quoted>(r#""été""#).0, Cow::Borrowed("été")));
    let escaped = value::<Quoted>(r#""a\"\\\n\x41\u00e9\u{1F600}\uD83D\uDE00z""#);
    assert_eq!(escaped.0, "a\"\\\nAé😀😀z");
}

#[test]
fn a_bad_escape_is_shown_where_it_is() {
    for escape in [r"\q", r"\é", r"\x80", r"\x+1", r"\u12", r"\u{}", r"\u{110000}", r"\uD83Dx"] {
        let error = error::<Setting>(&format!(r#"name "\t{escape}";"#));
        assert_eq!(error.column(), 9, "{escape}");
        assert!(error.to_string().contains(r"`\\` for a backslash"), "{error}");
    }
}

#[test]
fn integers_have_a_sign_a_radix_and_a_range() {
    for (text, number) in
        [("+1_000", 1000), ("-0xfF", -255), ("0o17", 15), ("0b1_0", 2), ("010", 10)]
    {
        assert_eq!(value::<Integer>(text).0, number);
    }
    assert_eq!(value::<Integer>(&i128::MIN.to_string()).0, i128::MIN);
    refuses::<Integer>(&["_1", "1_", "1__0", "0x"]);
    assert_eq!(error::<Integer>("-0b12").column(), 5);
    assert_eq!(error::<Integer>(&"9".repeat(40)).message(), "this number has too many digits");
    assert_eq!(
        error::<Setting>("port 70000").to_string(),
        "1:6: 70000 is out of range: it must be from 0 to 65535"
    );
}

#[test]
fn durations_add_up_their_parts() {
    assert_eq!(value::<Duration>("1d1h30m").0.as_secs(), 91_800);
    assert_eq!(value::<Duration>("1.5s2ms3µs4us5ns").0.as_nanos(), 1_502_007_005);
    refuses::<Duration>(&["30", "1h30", "5min", "-1s"]);
    assert!(error::<Duration>("999999999999999d").message().contains("too long"));
}

#[test]
fn sizes_are_decimal_or_binary() {
    for (text, bytes) in [("512", 512), ("1 B", 1), ("64 KiB", 65_536), ("1.1kib", 1126)] {
        assert_eq!(value::<ByteSize>(text).0, bytes);
    }
    assert_eq!(value::<ByteSize>("15.99999999999999999999999 EiB").0, u64::MAX);
    assert!(error::<ByteSize>("16 EiB").message().contains("too large"));
    assert!(error::<ByteSize>("1.5").message().contains("larger unit"));
    refuses::<ByteSize>(&["10M", "10 MBs"]);
}
