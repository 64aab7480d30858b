//! Put a line of grammar on your enums and structs, and get a fast parser for exactly those types.
//!
//! ```
//! use pleach::Parse;
//!
//! #[pleach::grammar]
//! #[derive(Debug, PartialEq)]
//! #[grouping("(" _ ")")]
//! enum Expr {
//!     Num(u64),
//!     #[left(1)] #[rule(_ "+" _)]
//!     Add(Box<Expr>, Box<Expr>),
//! }
//!
//! assert_eq!(Expr::parse("(1) + 2")?, Expr::Add(Expr::Num(1).into(), Expr::Num(2).into()));
//! assert_eq!(Expr::parse("1 +").unwrap_err().column(), 4);
//! # Ok::<(), pleach::Error>(())
//! ```
//!
//! [`grammar`] describes the notation, [`Parse`] has the calls, and [`Error`] says what went wrong.

#![no_std]

extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

#[doc(hidden)]
mod convert;
#[cfg(feature = "serde")]
pub mod data;
#[cfg(feature = "document")]
pub mod document;
mod error;
mod inspect;
#[cfg(feature = "print")]
mod linked;
#[cfg(feature = "lsp")]
pub mod lsp;
#[cfg(feature = "machine")]
pub mod machine;
mod parse;
pub mod pieces;
#[cfg(feature = "print")]
#[doc(hidden)]
mod print;
#[doc(hidden)]
mod probe;
pub mod records;
mod recovery;
#[doc(hidden)]
mod rule;
mod search;
#[cfg(feature = "std")]
mod source;
mod span;
pub mod state;
pub mod walk;

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;

#[cfg(feature = "document")]
pub use document::Document;
pub use error::Error;
pub use inspect::{reflect, trace};
#[cfg(feature = "machine")]
pub use machine::{Machine, Tree};
pub use parse::{Parse, Parser};
#[doc(inline)]
pub use pleach_core::{
    context::State,
    cursor::Cursor,
    error::{ErrorKind, Expected},
    span::Span,
};
#[doc = include_str!("grammar.md")]
pub use pleach_macros::grammar;
#[cfg(feature = "print")]
#[doc(inline)]
pub use print::Print;
pub use recovery::Recovered;
pub use search::Matches;
#[cfg(feature = "std")]
pub use source::Source;
pub use span::Spanned;
pub use walk::Walk;
