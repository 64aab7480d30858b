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
pub use core::primitive::{bool, str, u8, usize};
pub use core::result::Result;
pub use core::str::FromStr;

pub use crate::build::{Builder, HasDefault, List, Moving, Namesake, Nodes, Reason, Stack, Stacks};
pub use crate::cost::{Cost, cost, eager_cost, recovery_cost, search_cost};
pub use crate::passes::refusals;
#[cfg(feature = "logos")]
pub use crate::recognize::lex;
pub use crate::recognize::{
    Bounds, Consulted, Exit, Follow, Growth, Level, Lexer, Lexicon, List as ListInfo, Mode, Reach,
    Recognizer, Site, Words, verdict,
};
pub use crate::rule::{Guest, Origin, Recognize, Returns, Rule, Whole, link};
pub use crate::tape::Node;
pub use crate::text::{Automaton, Beginning, Class, Lanes};
pub use crate::{Error, Expected, Parse, Span, Spanned, State};
