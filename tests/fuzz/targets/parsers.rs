//! Runs the example parsers. The first byte picks the language, and the rest is the text.

#![no_main]

use std::fmt::Debug;

use libfuzzer_sys::{Corpus, fuzz_target};
use pleach::__private::{Cost, cost};
use pleach::{Error, Parse, Parser};
use pleach_examples::{calc, java, json, lua};

/// Far above what a linear parse takes, and far below a quadratic one on a few thousand bytes.
const MAX_STEPS_PER_BYTE: usize = 500;

/// A macro, since a function cannot be generic over a type that has yet to get its lifetime.
macro_rules! language {
    ($root:ty) => {
        |text| check(text, &<$root>::parse(text), &cost(&Parser::new(), text))
    };
}

const LANGUAGES: &[fn(&str)] = &[
    language!(json::Json),
    language!(calc::Program),
    language!(lua::Chunk),
    language!(java::CompilationUnit),
];

fuzz_target!(|data: &[u8]| -> Corpus {
    let Some((&choice, text)) = data.split_first() else { return Corpus::Reject };
    let Ok(text) = str::from_utf8(text) else { return Corpus::Reject };
    LANGUAGES[usize::from(choice) % LANGUAGES.len()](text);
    Corpus::Keep
});

fn check<T: Debug + PartialEq>(
    text: &str,
    parsed: &Result<T, Error>,
    (counted, cost): &(Result<T, Error>, Cost),
) {
    let allowed = MAX_STEPS_PER_BYTE * (text.len() + 1);
    assert!(cost.steps <= allowed, "{} steps for {} bytes", cost.steps, text.len());
    if let Err(error) = parsed {
        assert!(text.get(error.span().range()).is_some(), "{error:?} is at no place in the text");
        assert!(!error.to_string().is_empty() && !error.render("input", text).is_empty());
    }
    assert_eq!(parsed, counted, "reading the text in chunks changes the outcome");
}
