//! What a user of pleach can rely on, with a module per topic.

#![allow(dead_code, reason = "most trees are read only through `Debug`")]

mod advice;
mod backtracking;
mod calls;
mod choice;
mod config;
mod containers;
mod context;
mod conversions;
mod documents;
mod drawing;
mod errors;
mod fields;
mod guest;
mod left_recursion;
mod left_recursion_cases;
mod limits;
mod linear_time;
mod notation;
mod operators;
mod pieces;
mod precedence;
mod recovery;
mod reflection;
mod regexes;
mod reuse;
mod same_text;
mod shapes;
mod spans;
mod tracing;
mod trivia;
mod with_miette;
mod words;
