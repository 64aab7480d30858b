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

pub use crate::__pleach_with_print as with_print;
pub use crate::convert::{
    HasDefault, Namesake, Reason, Unquoted, ViaReason, boolean, check, convert, copied, integer,
    map, parse, set, via,
};
pub use crate::error::Error;
pub use crate::parse::{Parse, Starts, find_through, parse_through, recover_through};
#[cfg(feature = "print")]
pub use crate::print::Print;
#[cfg(feature = "print")]
pub use crate::print::flatten::{
    Flatten, Flattener, IfComparable, IfNotComparable, Printable, Spelling, back, witness,
};
#[cfg(feature = "print")]
pub use crate::print::laws::printer_laws;
pub use crate::probe::{IfNoRule, Probe};
pub use crate::rule::Format;
#[cfg(feature = "logos")]
pub use crate::rule::lex;
pub use crate::rule::{
    Beginning, Guest, Laws, Lexicon, Origin, Recognize, Returns, Rule, Vocabulary, Whole, link,
    refusals,
};
pub use crate::span::Spanned;
pub use crate::walk::{
    Children, ChildrenMut, Family, IfNotWalkable, IfWalkable, Walk, Walkable, type_of,
};

/// Generated code cannot see which features this crate has.
#[cfg(feature = "print")]
#[doc(hidden)]
#[macro_export]
macro_rules! __pleach_with_print {
    (or $plain:expr, $printing:block) => { $printing };
    ($($items:tt)*) => { $($items)* };
}

#[cfg(not(feature = "print"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __pleach_with_print {
    (or $plain:expr, $printing:block) => {
        $plain
    };
    ($($items:tt)*) => {
        ::core::compile_error!(
            "the option `print` needs a feature: run `cargo add pleach --features print`"
        );
    };
}
