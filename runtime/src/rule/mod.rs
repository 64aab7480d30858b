//! How generated code and the tools reach a grammar's types. None of it is public API.

mod beginning;
mod entry;
mod guest;
mod lexicon;
mod link;
mod tapeless;
mod traits;

pub use beginning::Beginning;
pub use entry::refusals;
pub(crate) use entry::{entry, lexicon, pop};
pub use guest::Guest;
pub(crate) use lexicon::Token;
#[cfg(feature = "logos")]
pub use lexicon::lex;
pub use lexicon::{Lexicon, Vocabulary};
pub use link::{Link, link};
pub(crate) use tapeless::{parse_directly, verdict};
#[cfg(any(feature = "generate", feature = "print"))]
pub(crate) use traits::Breach;
#[cfg(feature = "machine")]
pub(crate) use traits::Described;
pub use traits::{Format, Laws, Origin, Recognize, Returns, Rule, Whole};
