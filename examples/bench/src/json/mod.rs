//! Strict JSON to a borrowed tree.

mod ast;
pub mod inputs;
#[cfg(feature = "all-peers")]
mod token;
#[cfg(feature = "all-peers")]
pub mod with_chumsky;
pub mod with_hand;
#[cfg(feature = "all-peers")]
pub mod with_lalrpop;
#[cfg(feature = "all-peers")]
pub mod with_logos;
pub mod with_nom;
pub mod with_peg;
#[cfg(feature = "all-peers")]
pub mod with_pest;
pub mod with_pleach;
pub mod with_winnow;

use crate::contender;
use crate::harness::{Contender, Tree, hash_of};
pub use ast::Json;

/// The hand-written baseline comes first.
pub fn contenders() -> Vec<Contender> {
    vec![
        contender!("hand", with_hand::parse::<false>),
        contender!("hand (8-byte scan)", with_hand::parse::<true>),
        contender!("pleach", with_pleach::parse),
        contender!("pleach (matches)", with_pleach::matches),
        #[cfg(feature = "all-peers")]
        contender!("logos + descent", with_logos::parse),
        contender!("winnow", with_winnow::parse),
        contender!("nom", with_nom::parse),
        #[cfg(feature = "all-peers")]
        contender!("chumsky", with_chumsky::parse),
        #[cfg(feature = "all-peers")]
        contender!("chumsky (Rich errors)", with_chumsky::parse_rich),
        contender!("peg", with_peg::parse),
        #[cfg(feature = "all-peers")]
        contender!("pest", with_pest::parse),
        #[cfg(feature = "all-peers")]
        contender!("lalrpop + logos", with_lalrpop::parse),
        #[cfg(feature = "all-peers")]
        contender!("serde_json::Value", |src| serde_json::from_str::<serde_json::Value>(src).ok()),
    ]
}

/// A file's path and text, if that is JSON.
pub fn read(path: String) -> Result<(String, String), String> {
    let src = std::fs::read_to_string(&path).map_err(|error| format!("{path}: {error}"))?;
    match with_hand::parse::<false>(&src) {
        Some(_) => Ok((path, src)),
        None => Err(format!("{path}: the hand-written parser does not accept this as JSON")),
    }
}

impl Tree for Json<'_> {
    fn checksum(&self) -> Option<u64> {
        Some(hash_of(self))
    }
}

#[cfg(feature = "all-peers")]
impl Tree for serde_json::Value {
    fn checksum(&self) -> Option<u64> {
        None
    }
}
