//! An nginx-like file, parsed straight into the structs that an application would use.
//!
//! ```
//! use pleach_examples::server::{Level, Server};
//!
//! let server: Server = r#"server { root "/srv"; name "Lime walk"; timeout 2m; }"#.parse()?;
//! assert_eq!((server.port, server.log, server.timeout.as_secs()), (80, Level::Info, 120));
//! # Ok::<(), pleach::Error>(())
//! ```

use crate::as_json::{ToJson, list, number, object, string, unplaced};
use pleach::data::{Kind, Value};

pub use grammar::*;

#[pleach::grammar(walk, print, skip(r"\s+" | r"#[^\r\n]*"))]
#[expect(missing_docs, reason = "each field is the setting of that name")]
mod grammar {
    use pleach::pieces;
    use std::{collections::BTreeMap, net::IpAddr, path::PathBuf, time::Duration};

    #[derive(Debug, PartialEq)]
    #[rule("server" "{" @any_order(
        "name" name ";",
        ("address" address:Address ";")?,
        ("port" port ";")?,
        "root" root ";",
        ("timeout" timeout ";")?,
        ("max_body" max_body ";")?,
        ("log" log ";")?,
        ("location" locations.0 locations.1)*
    ) % @line "}" @line)]
    pub struct Server {
        #[via(pieces::Quoted<'_>)]
        pub name: String,
        #[default(IpAddr::from([127, 0, 0, 1]))]
        #[convert(ip)]
        pub address: IpAddr,
        #[default(80)]
        pub port: u16,
        #[via(pieces::Quoted<'_>)]
        pub root: PathBuf,
        #[via(pieces::Duration)]
        #[default(Duration::from_secs(30))]
        pub timeout: Duration,
        #[via(pieces::ByteSize)]
        #[default(1 << 20)]
        pub max_body: u64,
        #[default(Level::Info)]
        pub log: Level,
        pub locations: BTreeMap<Prefix, Location>,
    }

    #[derive(Clone, Copy, Debug, PartialEq)]
    #[spelled("lowercase")]
    pub enum Level {
        Debug,
        Info,
        Warn,
        Error,
    }

    #[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
    #[check(starts_at_root)]
    pub struct Prefix(#[via(pieces::Quoted<'_>)] pub String);

    #[derive(Debug, PartialEq)]
    #[rule("{" @any_order(
        ("root" root ";")?, (listing:"listing" ";")?, ("allow" allow:Address ";")*
    ) % @line "}")]
    pub struct Location {
        #[via(pieces::Quoted<'_>)]
        pub root: Option<PathBuf>,
        pub listing: bool,
        #[convert(ip)]
        pub allow: Vec<IpAddr>,
    }

    #[expecting("an IP address")]
    #[token(r"[0-9a-fA-F]*[.:][0-9a-fA-F.:]*")]
    struct Address;

    fn ip(text: &str) -> Result<IpAddr, &'static str> {
        text.parse().or(Err("not an IP address; write four numbers up to 255, or IPv6 as in `::1`"))
    }

    fn starts_at_root(Prefix(path): &Prefix) -> Result<(), String> {
        match path.starts_with('/') {
            true => Ok(()),
            false => Err(format!("a location must start with `/`; write {:?}", format!("/{path}"))),
        }
    }
}

impl ToJson for Server {
    fn shown(&self) -> Value<'_> {
        let locations = self.locations.iter().map(|(prefix, place)| (&prefix.0, place.shown()));
        object([
            ("name", string(&self.name)),
            ("address", string(self.address)),
            ("port", number(self.port)),
            ("root", string(self.root.display())),
            ("timeout", number(self.timeout.as_secs_f64())),
            ("max_body", number(self.max_body)),
            ("log", string(format!("{:?}", self.log).to_lowercase())),
            ("locations", object(locations)),
        ])
    }
}

impl ToJson for Location {
    fn shown(&self) -> Value<'_> {
        object([
            (
                "root",
                self.root.as_ref().map_or(unplaced(Kind::Null), |root| string(root.display())),
            ),
            ("listing", unplaced(Kind::Bool(self.listing))),
            ("allow", list(self.allow.iter().map(string))),
        ])
    }
}
