//! All that generated code names. None of it is public API: the macro and the runtime are released
//! together, at one version.

pub use alloc::boxed::Box;
pub use alloc::rc::Rc;
#[cfg(target_has_atomic = "ptr")]
pub use alloc::sync::Arc;
pub use core::cell::Cell;
pub use core::convert::From;
pub use core::default::Default;
pub use core::marker::PhantomData;
pub use core::matches;
pub use core::option::Option::{self, None, Some};
pub use core::primitive::{bool, str, u8, u32, usize};
pub use core::result::Result;
pub use core::str::FromStr;

pub use pleach_core::build::{Builder, List, Moving, Nodes, Stack, Stacks};
pub use pleach_core::context::{Lexer, State};
pub use pleach_core::error::Expected;
pub use pleach_core::items::{Follow, Growth, Level, List as ListInfo, Repetition, Site};
pub use pleach_core::recognizer::{Consulted, Exit, Mode, Reach, Recognizer, Words, verdict};
pub use pleach_core::span::Span;
pub use pleach_core::tape::Node;
pub use pleach_core::text::{Automaton, Class, Lanes};

pub use crate::convert::{
    HasDefault, Namesake, Reason, boolean, check, convert, copied, integer, map, parse, set, via,
};
pub use crate::error::Error;
pub use crate::parse::{Parse, Starts, find_through, parse_through, recover_through};
#[cfg(feature = "logos")]
pub use crate::rule::lex;
pub use crate::rule::{
    Beginning, Guest, Lexicon, Origin, Recognize, Returns, Rule, Vocabulary, Whole, link, refusals,
};
pub use crate::span::Spanned;
