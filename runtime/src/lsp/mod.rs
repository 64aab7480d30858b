//! A language server for any grammar, after version 3.17 of the Language Server Protocol.
//!
//! ```no_run
//! #[pleach::grammar]
//! #[rule("[" _* % "," "]")]
//! struct Ports(Vec<u16>);
//!
//! fn main() -> std::process::ExitCode {
//!     pleach::lsp::serve::<Ports>()
//! }
//! ```
//!
//! It gives diagnostics, semantic tokens, folds, completions and selection ranges. With the option
//! `outline` it gives an outline, and with `print` it formats. [`Server`] adds checks of your own.

mod decoding;
mod features;
mod file;
mod framing;
mod outline;
mod places;
mod rpc;
mod server;
mod session;

pub use server::{Server, serve};
