//! A grammar in a crate unlike the others: edition 2021, no `std`, pleach under another name, and
//! serde's derives beside ours.

#![no_std]
#![forbid(unsafe_code, missing_docs)]

extern crate alloc;

/// Settings such as `depth = -(1 + 2); cache = off;`.
#[renamed::grammar(crate = renamed)]
pub mod settings {
    use alloc::{boxed::Box, string::String, vec::Vec};

    use serde::{Deserialize, Serialize};

    /// Names and their values.
    #[derive(Debug, Default, PartialEq, Serialize, Deserialize)]
    #[serde(deny_unknown_fields)]
    #[rule((gen.0:r"[a-z]+" "=" gen.1 ";")*)]
    pub struct Settings {
        /// Its name is a keyword from edition 2024 on.
        #[serde(default, rename = "values")]
        pub gen: Vec<(String, Value)>,
    }

    /// What a name is set to.
    #[derive(Debug, Default, PartialEq, Serialize, Deserialize)]
    #[serde(rename_all = "lowercase")]
    #[grouping("(" _ ")")]
    pub enum Value {
        /// Nothing.
        #[default]
        #[rule("off")]
        Off,
        /// A number.
        Num(u8),
        /// A sum.
        #[left(1)]
        #[serde(rename = "sum")]
        #[rule(_ "+" _)]
        Add(Box<Value>, Box<Value>),
        /// A negation.
        #[prec(2)]
        #[rule("-" _)]
        Neg(Box<Value>),
    }
}
