//! Tests of the example grammars and of the demo binary.

mod calc;
mod corpora;
mod demo;
mod java;
mod java_cost;
mod json;
mod limits;
mod lua;
