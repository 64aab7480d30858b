//! A reference for what grammars mean, and random samples on which to compare the macro with it.

pub mod interpreter;
pub mod regex;
pub mod sample;
