//! The `server` format, read into its structs.

use pleach_examples::server::{Level, Location, Prefix, Server};
use std::net::IpAddr;
use std::time::Duration;

#[test]
fn the_sample_fills_every_field() {
    let plans = Location { root: Some("/srv/plans".into()), listing: true, allow: vec![] };
    let allow = vec![IpAddr::from([10, 0, 0, 7]), IpAddr::from([0, 0, 0, 0, 0, 0, 0, 1])];
    let private = Location { root: None, listing: false, allow };
    let expected = Server {
        name: "Lime walk".into(),
        address: [127, 0, 0, 1].into(),
        port: 8080,
        root: "/srv/garden".into(),
        timeout: Duration::from_secs(90),
        max_body: 65_536,
        log: Level::Warn,
        locations: [(Prefix("/plans".into()), plans), (Prefix("/private".into()), private)].into(),
    };
    assert_eq!(include_str!("../../samples/sample.server").parse(), Ok(expected));
}

#[test]
fn absent_settings_take_their_defaults() {
    let short: Server = r#"server { root "/"; name ""; }"#.parse().unwrap();
    let long = r#"server {
        name ""; root "/"; address 127.0.0.1; port 80; timeout 30s; max_body 1MiB; log info;
    }"#;
    assert_eq!(long.parse(), Ok(short));
}
