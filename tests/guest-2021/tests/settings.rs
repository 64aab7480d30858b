//! The grammar and serde each keep their own attributes.

use pleach_guest_2021::settings::{Settings, Value};

#[test]
fn a_parsed_tree_goes_through_serde() {
    let settings: Settings = "depth = -(1 + 2); cache = off;".parse().unwrap();
    let json = r#"{"values":[["depth",{"neg":{"sum":[{"num":1},{"num":2}]}}],["cache","off"]]}"#;
    assert_eq!(serde_json::to_string(&settings).unwrap(), json);
    assert_eq!(serde_json::from_str::<Settings>(json).unwrap(), settings);
}

#[test]
fn a_default_variant_is_left_to_the_derive() {
    assert_eq!("off".parse::<Value>().unwrap(), Value::default());
    assert!("".parse::<Value>().is_err());
}
