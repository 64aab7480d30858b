//! Loading a struct from each config format, and where its mistakes are drawn.

use pleach::Spanned;
use pleach::data::Format;
use pleach_examples::{ini::Ini, json::Json, json5::Json5, toml::Toml};
use serde::Deserialize;
use std::collections::BTreeMap;

#[derive(Debug, Deserialize, PartialEq)]
#[serde(deny_unknown_fields)]
struct Config<'a> {
    name: &'a str,
    listen: Listen,
}

#[derive(Debug, Deserialize, PartialEq)]
#[serde(deny_unknown_fields)]
struct Listen {
    port: u16,
    secure: Option<bool>,
}

/// `text` has `SETTING` for the only setting of `listen`, and `map` is where that map is drawn.
#[track_caller]
fn assert_loads<F: Format>(text: &str, setting: &str, map: &str) {
    let with = |key: &str, value: &str| {
        text.replace("SETTING", &setting.replace("KEY", key).replace("VALUE", value))
    };
    let config = Config { name: "lime", listen: Listen { port: 80, secure: None } };
    assert_eq!(F::load(&with("port", "80")).as_ref(), Ok(&config));
    let key = setting.split([':', ' ']).next().unwrap().replace("KEY", "prot");
    for (text, message, place) in [
        (with("port", "true"), "`listen.port`: expected an integer from 0 to 65535", "true"),
        (with("prot", "80"), "`listen`: unknown field `prot`; did you mean `port`?", &key),
        (with("secure", "true"), "`listen`: missing field `port`", map),
    ] {
        for saved in [format!("\u{feff}{text}"), text.replace('\n', "\r\n"), text] {
            let error = F::load::<Config>(&saved).unwrap_err();
            assert!(error.to_string().contains(message), "{error}");
            let drawn = error.render("app", &saved);
            assert_eq!(underlined(&drawn), place, "{drawn}");
        }
    }
    let text = text.replace("lime", "x").replace("SETTING", "");
    assert_eq!(F::load::<Listen>(&text).unwrap_err().message(), "unknown field `name`");
}

/// The text above the carets.
fn underlined(drawn: &str) -> &str {
    let lines: Vec<_> = drawn.lines().collect();
    let pair = lines.windows(2).find(|pair| pair[1].contains('^')).unwrap();
    &pair[0][pair[1].find('^').unwrap()..=pair[1].rfind('^').unwrap()]
}

#[test]
fn json() {
    let text = "{\n\"name\": \"lime\",\n\"listen\": {SETTING}\n}";
    assert_loads::<Json>(text, "\"KEY\": VALUE", r#"{"secure": true}"#);
}

#[test]
fn json5() {
    assert_loads::<Json5>(
        "// a\n{name: 'lime',\nlisten: {SETTING},}",
        "KEY: VALUE",
        "{secure: true}",
    );
}

#[test]
fn toml() {
    assert_loads::<Toml>("name = 'lime'\n[listen]\nSETTING", "KEY = VALUE", "listen");
    assert_loads::<Toml>("name = 'lime'\nlisten = {SETTING}", "KEY = VALUE", "{secure = true}");
}

#[test]
fn ini() {
    assert_loads::<Ini>("name = lime\n[listen]\nSETTING", "KEY = VALUE", "listen");
}

#[test]
fn json_integers_are_exact() {
    let text = format!("[{}, {}, {}]", u64::MAX, u128::MAX, i128::MIN);
    assert_eq!(Json::load(&text), Ok((u64::MAX, u128::MAX, i128::MIN)));
    assert_eq!(Json5::load("/**/ [0xFFFFFFFFFFFFFFFF, -0x80, +1]"), Ok((u64::MAX, i8::MIN, 1_u8)));
    assert_eq!(Json::load("\u{feff} 7\n"), Ok(7_u8));
    assert!(Json::load::<f64>("-0").unwrap().is_sign_negative());
    assert!(Json::load::<u8>("1e0").is_err());
}

#[test]
fn toml_places_the_items_of_both_kinds_of_array() {
    type Lists<T> = BTreeMap<String, Vec<T>>;
    let error = Toml::load::<Lists<u8>>("a = [1,\n  2, 'x']").unwrap_err();
    assert!(error.to_string().starts_with("2:6: `a[2]`: expected"), "{error}");
    let error = Toml::load::<Lists<Listen>>("[[a]]\nport = 1\n[[a]]\n").unwrap_err();
    assert_eq!(error.to_string(), "3:3: `a[1]`: missing field `port`");
    let dates: Lists<String> = Toml::load("a = [2024-02-29 06:30:00z]").unwrap();
    assert_eq!(dates["a"], ["2024-02-29T06:30:00Z"]);
}

#[test]
fn ini_reports_in_the_order_of_the_file_and_places_empty_values() {
    let error = Ini::load::<BTreeMap<String, u8>>("z =\na = x").unwrap_err();
    assert!(error.to_string().starts_with("1:4: `z`: expected"), "{error}");
    let text = "a =\n  1\n  2\nb = \"3\"";
    let all: BTreeMap<String, Spanned<String>> = Ini::load(text).unwrap();
    assert_eq!([&*all["a"].value, &text[all["a"].span.range()]], ["1\n2", "1\n  2"]);
    assert_eq!(&text[all["b"].span.range()], "3");
}

#[test]
fn the_deepest_data_that_parses_is_an_error_to_load() {
    let lists = format!("{}{}", "[".repeat(500), "]".repeat(500));
    let key = format!("{} = 1", ["a"; 512].join("."));
    let outcomes: [Result<serde_json::Value, _>; 3] =
        [Json::load(&lists), Json5::load(&lists), Toml::load(&key)];
    for outcome in outcomes {
        assert!(outcome.unwrap_err().message().ends_with("limit of 128 levels"));
    }
}

#[test]
fn ini_feeds_flattened_numbers_and_strings_from_one_section() {
    #[derive(Debug, Deserialize)]
    struct Section {
        #[serde(flatten)]
        known: Known,
        #[serde(flatten)]
        rest: BTreeMap<String, String>,
    }
    #[derive(Debug, Deserialize)]
    struct Known {
        name: String,
        port: u16,
        address: Option<std::net::IpAddr>,
    }
    let text = "[a]\nname = 80\nport = 80\nother = 80\n";
    let all: BTreeMap<String, Section> = Ini::load(text).unwrap();
    let Section { known: Known { name, port, address }, rest } = &all["a"];
    assert_eq!((&**name, *port, *address, &*rest["other"]), ("80", 80, None, "80"));

    let error = Ini::load::<BTreeMap<String, Section>>(&format!("{text}address = x")).unwrap_err();
    assert_eq!(error.to_string(), "1:2: `a`: invalid IP address syntax");
}
