//! What a user of pleach can rely on, with a module per topic.

#![allow(dead_code, reason = "most trees are read only through `Debug`")]

mod advice;
mod backtracking;
mod blocks;
mod calls;
mod causes;
mod choice;
mod config;
mod containers;
mod context;
mod conversions;
mod cutting;
mod documents;
mod drawing;
mod errors;
mod fields;
mod formatting;
mod guest;
mod halting;
mod left_recursion;
mod left_recursion_cases;
mod limits;
mod linear_time;
mod notation;
mod operators;
mod ordinary_rust;
mod parts;
mod pieces;
mod precedence;
mod printing;
mod recovery;
mod reflection;
mod regexes;
mod reuse;
mod same_text;
mod shapes;
mod spans;
mod spellings;
mod tapeless;
mod tracing;
mod trivia;
mod updating;
mod walking;
mod with_miette;
mod words;
