//! An editable text that is parsed again in logarithmic time, for editors and language servers.
//!
//! [`Document`] has the text and its errors. From it come a lossless tree of [`SyntaxNode`]s,
//! [`Highlight`]s, folds and completions.

mod buffer;
mod comments;
mod editable;
mod input;
mod journal;
mod lines;
mod syntax;
mod tree;
mod tree_builder;

pub use buffer::{Columns, Position};
pub use editable::Document;
pub use syntax::Highlight;
pub use tree::SyntaxNode;
