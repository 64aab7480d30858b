//! `parse_prefix`, `FromStr`, `Parser` and `Source`.

use std::fs;
use std::path::Path;
use std::str::FromStr;

use pleach::{ErrorKind, Parse, Parser, Source, grammar};

#[grammar]
#[derive(Debug, PartialEq)]
#[rule(_:r"\w+" "=" _+ % ",")]
struct Setting<'a>(&'a str, Vec<u8>);

#[test]
fn parse_prefix_gives_the_rest_from_right_after_the_last_token() {
    for (text, rest) in [("a=1", ""), (" a = 1  b", "  b"), ("\u{feff}a=1 , x", " , x")] {
        assert_eq!(Setting::parse_prefix(text), Ok((Setting("a", vec![1]), rest)));
    }
}

#[test]
fn parse_prefix_reports_errors_as_parse_does() {
    for text in ["a =\n x", "a = 256"] {
        assert_eq!(Setting::parse_prefix(text).unwrap_err(), Setting::parse(text).unwrap_err());
    }
}

#[test]
fn a_parser_has_the_same_calls() {
    let parser = Parser::new();
    for text in ["a = 1", "a = 1;", "a"] {
        assert_eq!(parser.parse::<Setting>(text), Setting::parse(text));
        assert_eq!(parser.parse_prefix::<Setting>(text), Setting::parse_prefix(text));
    }
}

#[test]
fn a_type_with_no_lifetime_gets_from_str() {
    #[grammar]
    #[derive(Debug, PartialEq)]
    #[rule(_ 'x' _)]
    struct Size(u16, u16);

    assert_eq!("640x480".parse(), Ok(Size(640, 480)));
    assert_eq!("640x".parse::<Size>().unwrap_err(), Size::parse("640x").unwrap_err());
}

#[test]
fn no_from_str_leaves_room_for_ones_own() {
    #[grammar(no_from_str)]
    #[derive(Debug, PartialEq)]
    struct Port(u16);

    impl FromStr for Port {
        type Err = pleach::Error;

        fn from_str(text: &str) -> Result<Self, Self::Err> {
            Port::parse(text.trim_start_matches(':'))
        }
    }

    assert_eq!(":80".parse(), Ok(Port(80)));
}

#[test]
fn a_source_is_utf_8_or_by_its_mark_utf_16() {
    let marked = "\u{feff}𝒳é = 1\r\n";
    for bytes in [
        marked.bytes().skip(3).collect(),
        marked.bytes().collect(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
    ] {
        let source = Source::from_bytes("app.conf", bytes).unwrap();
        assert_eq!(source.text().trim_start_matches('\u{feff}'), "𝒳é = 1\r\n");
        assert_eq!(source.parse(), Ok(Setting("𝒳é", vec![1])));
    }
}

#[test]
fn bytes_that_are_not_text_are_an_error_with_a_place() {
    let error = Source::from_bytes("app.conf", b"a = 1\ncaf\xE9 = 2".to_vec()).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Encoding);
    assert!(error.to_string().starts_with("app.conf:2:4: "), "{error}");
}

#[test]
fn a_file_is_named_in_its_errors() {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("named-in-errors.conf");
    fs::write(&path, "a\n5").unwrap();
    let source = Source::read(&path).unwrap();
    assert_eq!((Path::new(source.name()), source.text()), (&*path, "a\n5"));
    assert_eq!(
        source.parse::<Setting>().unwrap_err().to_string(),
        format!("{}:2:1: expected `=`, found `5`", path.display())
    );
}

#[test]
fn a_missing_file_is_an_error_that_names_it() {
    let error = Source::read("no-such-folder/app.conf").unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Io);
    assert!(error.to_string().starts_with("no-such-folder/app.conf: "), "{error}");
}
