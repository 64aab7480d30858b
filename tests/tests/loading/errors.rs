//! The place, the path and the advice of each mistake.

use std::collections::BTreeMap;
use std::net::IpAddr;

use pleach::data::{Format, Kind, Value};
use pleach::{ErrorKind, Source, Span};
use serde::Deserialize;

use crate::notes::{Notes, gives};

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct Host {
    port: u8,
    address: Option<IpAddr>,
}

type Hosts = BTreeMap<String, Vec<Host>>;

#[test]
fn each_mistake_has_its_place_and_path() {
    gives::<Hosts>(&[
        (
            "{a = [{port = 1} {port = []}]}",
            "1:26: `a[1].port`: expected an integer from 0 to 255, found a list",
        ),
        ("{a = [{prot = 1}]}", "1:8: `a[0]`: unknown field `prot`; did you mean `port`?"),
        ("{a = [{zone = 1}]}", "1:8: `a[0]`: unknown field `zone`; expected `port` or `address`"),
        ("{'a.b' =\n[{}]}", "2:2: `\"a.b\"[0]`: missing field `port`"),
        ("{a = [{port = 1 port = 2}]}", "1:17: `a[0]`: `port` is repeated; remove one of them"),
        ("{a = [{address = x}]}", "1:18: `a[0].address`: invalid IP address syntax"),
        ("{a = [[1 null]]}", "1:7: `a[0]`: expected a map, found a list"),
        ("{a = {b = {}}}", "1:6: `a`: expected a list, found a map"),
        ("{'\x1b' = null}", r#"1:8: `"\u{1b}"`: expected a list, found null"#),
    ]);
    gives::<(u8, u8)>(&[
        ("[1]", "1:1: expected a tuple of size 2, found a list of 1"),
        ("[1 2 3]", "1:6: expected a list of 2, found a list of 3"),
    ]);
}

#[test]
fn a_refused_conversion_stands_at_its_value() {
    #[derive(Debug, Deserialize)]
    #[serde(try_from = "u8")]
    struct Even;
    impl TryFrom<u8> for Even {
        type Error = &'static str;

        fn try_from(number: u8) -> Result<Self, Self::Error> {
            if number % 2 == 1 { Err("it is odd") } else { Ok(Even) }
        }
    }
    gives::<Vec<Even>>(&[("[2 3]", "1:4: `[1]`: it is odd")]);
}

#[test]
fn a_missing_field_shows_the_ignored_key_that_is_nearly_it() {
    #[derive(Debug, Deserialize)]
    struct Lenient {
        port: u8,
        sort: Option<u8>,
    }
    let drawn = |text| Notes::load::<Lenient>(text).unwrap_err().render("a", text);
    assert!(drawn("{prot = 1}").contains("did you mean `port`?"));
    assert!(!drawn("{sort = 1}").contains("did you mean"));
}

#[test]
fn a_source_names_its_file_and_a_bare_deserializer_keeps_the_span() {
    let source = Source::from_bytes("a.notes", "\u{feff}{port = -1}".into()).unwrap();
    let error = Notes::load_source::<Host>(&source).unwrap_err();
    assert!(error.to_string().starts_with("a.notes:1:9: `port`: expected"), "{error}");

    let bare = Host::deserialize(&Notes::read(source.text()).unwrap()).unwrap_err();
    assert_eq!((bare.span(), bare.message()), (error.span(), error.message()));
    assert_eq!(bare.render("a.notes", source.text()), error.render("", source.text()));
}

#[test]
fn long_strings_and_keys_are_cut_short() {
    let long = "é".repeat(100_000);
    for text in [format!("{{'{long}' = '{long}'}}"), format!("{{a = [{{'{long}' = 1}}]}}")] {
        assert!(Notes::load::<Hosts>(&text).unwrap_err().to_string().len() < 300);
    }
}

#[test]
fn deep_data_is_an_error_unless_it_is_ignored() {
    let nested = |depth| {
        let list = |inner| Value::new(Kind::List(vec![inner]), Span::default());
        (0..depth).fold(Value::new(Kind::Null, Span::default()), |inner, _| list(inner))
    };
    assert!(nested(128).load::<serde_json::Value>("").is_ok());
    for depth in [129, 2000] {
        let error = nested(depth).load::<serde_json::Value>("").unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Limit);
        assert!(error.message().ends_with("limit of 128 levels") && error.message().len() < 120);
        assert!(nested(depth).load::<serde::de::IgnoredAny>("").is_ok());
    }
}

#[test]
fn a_type_that_is_only_itself_does_not_overflow() {
    #[derive(Debug, Deserialize)]
    struct Endless(Option<Box<Endless>>);
    gives::<Endless>(&[("1", "1:1: the type contains itself with no list or map in between")]);
}

#[test]
fn what_serde_cannot_copy_is_refused_by_name() {
    #[derive(Debug, Deserialize)]
    struct Flat<T> {
        #[serde(flatten)]
        inner: BTreeMap<String, T>,
    }
    let spanned = Notes::load::<Flat<pleach::Spanned<u8>>>("{a = 1}").unwrap_err();
    assert!(
        spanned.to_string().starts_with("1:6: `a`: expected a value with its span"),
        "{spanned}"
    );
    gives::<Flat<u128>>(&[("{a = 1}", "1:1: u128 is not supported")]);
}
