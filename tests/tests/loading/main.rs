//! The feature `serde`: what loads from `pleach::data`, and where its errors stand.

#![allow(dead_code, reason = "most values are read only through `Debug`")]

mod errors;
mod notes;
mod types;
