//! An nginx-like file, parsed straight into the structs that an application would use.
//!
//! ```
//! use pleach_examples::server::{Level, Server};
//!
//! let server: Server = r#"server { root "/srv"; name "Lime walk"; timeout 2m; }"#.parse()?;
//! assert_eq!((server.port, server.log, server.timeout.as_secs()), (80, Level::Info, 120));
//! # Ok::<(), pleach::Error>(())
//! ```

#![expect(missing_docs, reason = "each field is the setting of that name")]

use std::{collections::BTreeMap, fmt, net::IpAddr, path::PathBuf, str::FromStr, time::Duration};

use crate::as_json::{ToJson, list, number, object, string, unplaced};
use pleach::data::{Kind, Value};

pub use grammar::*;

#[pleach::grammar(walk, print, skip(r"\s+" | r"#[^\r\n]*"))]
#[rustfmt::skip]
mod grammar {
    use super::{BTreeMap, Duration, IpAddr, PathBuf, Prefix};

    #[derive(Debug, PartialEq)]
    #[rule("server" "{" @settings(@key @value ";") % @line "}" @line)]
    pub struct Server {
        pub name: String,
        #[default([127, 0, 0, 1].into())] pub address: IpAddr,
        #[default(80)] pub port: u16,
        pub root: PathBuf,
        #[default(Duration::from_secs(30))] pub timeout: Duration,
        #[via(pleach::pieces::ByteSize)] #[default(1 << 20)] pub max_body: u64,
        #[default(Level::Info)] pub log: Level,
        #[setting("location" @value)] pub locations: BTreeMap<Prefix, Location>,
    }

    #[derive(Clone, Copy, Debug, PartialEq)]
    #[spelled("lowercase")]
    pub enum Level { Debug, Info, Warn, Error }

    #[derive(Debug, PartialEq)]
    #[rule("{" @settings(@key @value ";") % @line "}")]
    pub struct Location {
        pub root: Option<PathBuf>,
        #[setting(@key ";")] pub listing: bool,
        pub allow: Vec<IpAddr>,
    }
}

/// The start of the paths that a location is for.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Prefix(pub String);

impl FromStr for Prefix {
    type Err = String;

    fn from_str(path: &str) -> Result<Self, String> {
        match path.starts_with('/') {
            true => Ok(Prefix(path.into())),
            false => Err(format!("a location must start with `/`; write {:?}", format!("/{path}"))),
        }
    }
}

impl fmt::Display for Prefix {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.0)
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
