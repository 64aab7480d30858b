//! Tests of the example grammars and of the demo binary.

mod calc;
mod corpora;
mod demo;
mod documents;
mod highlight;
mod ini;
mod java;
mod java_cost;
mod json;
mod json5;
mod language_server;
mod limits;
mod lua;
mod mistakes;
mod netstring;
mod operators;
mod python;
mod recovery;
mod rng;
mod saved_forms;
mod server;
mod sql;
mod template;
mod toml;
mod typedef;
mod xml;
