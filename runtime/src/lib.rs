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
//! The same types give each of these tools, and none costs anything until it is asked for.
//!
//! | To | See | With the cargo feature |
//! | --- | --- | --- |
//! | read a file, or a stream of records | `Source`, [`records`] | `std`, which is on by default |
//! | find or change the values in a tree | [`Walk`] | |
//! | print a value, format a text, or save with comments kept | `Print` | `print` |
//! | load any `Deserialize` type from a format | `data` | `serde` |
//! | parse again after each edit | `Document` | `document` |
//! | serve an editor | `lsp` | `lsp` |
//! | load a grammar at run time | `Machine` | `machine` |
//! | make up texts, and test a grammar | `Sentences`, `testing` | `generate` |
//! | see a grammar as data, or watch a parse | [`reflect`], [`trace`] | `diagram`, for pictures |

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
#[cfg(feature = "generate")]
mod generate;
mod inspect;
#[cfg(any(feature = "generate", feature = "print"))]
#[cfg_attr(
    not(feature = "print"),
    allow(dead_code, unused_imports, reason = "much is the printer's")
)]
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
#[cfg(feature = "generate")]
pub mod testing;
pub mod walk;

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;

#[cfg(feature = "document")]
pub use document::Document;
pub use error::Error;
#[cfg(feature = "generate")]
pub use generate::Sentences;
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
