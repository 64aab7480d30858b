//! Helpers shared by the behaviour tests, and the manual's examples as doctests.

use std::any::type_name;
use std::fmt::Debug;

use pleach::{Error, ErrorKind, Parse};

pub mod guest;

/// Asserts that each text parses to the tree with that `Debug` form.
///
/// # Panics
/// If a text is refused or gives another tree.
#[track_caller]
pub fn trees<'a, T: Parse<'a> + Debug>(cases: &[(&'a str, &str)]) {
    for &(text, tree) in cases {
        assert_eq!(format!("{:?}", value::<T>(text)), tree, "the tree of {text:?}");
    }
}

/// Asserts that the first texts parse, and that the second are syntax errors.
///
/// # Panics
/// If a text gets the other verdict.
#[track_caller]
pub fn verdicts<'a, T: Parse<'a>>(accepted: &[&'a str], refused: &[&'a str]) {
    for text in accepted {
        value::<T>(text);
    }
    refuses::<T>(refused);
}

/// Asserts that each text is a syntax error.
///
/// # Panics
/// If a text parses or fails for another reason.
#[track_caller]
pub fn refuses<'a, T: Parse<'a>>(texts: &[&'a str]) {
    for text in texts {
        let error = error::<T>(text);
        assert_eq!(error.kind(), ErrorKind::Syntax, "{text:?} gave {error}");
    }
}

/// The value of a text that must parse.
///
/// # Panics
/// If the text is refused.
#[track_caller]
#[expect(clippy::must_use_candidate, reason = "parsing is itself the assertion")]
pub fn value<'a, T: Parse<'a>>(text: &'a str) -> T {
    match T::parse(text) {
        Ok(value) => value,
        Err(error) => panic!("{} refused {text:.200}: {error}", type_name::<T>()),
    }
}

/// The error of a text that must not parse.
///
/// # Panics
/// If the text parses.
#[track_caller]
#[must_use]
pub fn error<'a, T: Parse<'a>>(text: &'a str) -> Error {
    match T::parse(text) {
        Ok(_) => panic!("{} accepted {text:.200}", type_name::<T>()),
        Err(error) => error,
    }
}

macro_rules! compile_examples {
    ($($module:ident: $page:literal,)*) => {
        $(
            #[cfg(doctest)]
            #[doc = include_str!($page)]
            mod $module {}
        )*
    };
}

compile_examples! {
    readme: "../../README.md",
    tutorial_struct: "../../docs/tutorial/1-struct.md",
    tutorial_choices: "../../docs/tutorial/2-choices.md",
    tutorial_lists: "../../docs/tutorial/3-lists.md",
    tutorial_words: "../../docs/tutorial/4-words.md",
    tutorial_operators: "../../docs/tutorial/5-operators.md",
    tutorial_errors: "../../docs/tutorial/6-errors.md",
    tutorial_recovery: "../../docs/tutorial/7-recovery.md",
    coming_from: "../../docs/coming-from.md",
    notation: "../../docs/notation.md",
    fields: "../../docs/fields.md",
    text: "../../docs/text.md",
    recursion: "../../docs/recursion.md",
    context: "../../docs/context.md",
    reuse: "../../docs/reuse.md",
    parsing: "../../docs/parsing.md",
    recovery: "../../docs/recovery.md",
    streams: "../../docs/streams.md",
    walking: "../../docs/walking.md",
    printing: "../../docs/printing.md",
    formatting: "../../docs/formatting.md",
    updating: "../../docs/updating.md",
    documents: "../../docs/documents.md",
    editor: "../../docs/editor.md",
    config: "../../docs/config.md",
    with_serde: "../../docs/serde.md",
    machine: "../../docs/machine.md",
    inspecting: "../../docs/inspecting.md",
    command: "../../docs/command.md",
    testing: "../../docs/testing.md",
    diagnostics: "../../docs/diagnostics.md",
    limits: "../../docs/limits.md",
}
