//! Runs the example parsers. The first byte picks the language, and the rest is the text.

#![no_main]

use std::fmt::Debug;

use libfuzzer_sys::{Corpus, fuzz_target};
use pleach::document::SyntaxNode;
use pleach::{Document, Error, ErrorKind, Parse, Parser, Recovered, Span};
use pleach_cost::{Cost, cost};
use pleach_examples::{calc, ini, java, json, lua, python};

/// Far above what a linear parse takes, and far below a quadratic one on a few thousand bytes.
const MAX_STEPS_PER_BYTE: usize = 500;

/// A macro, since a function cannot be generic over a type that has yet to get its lifetime.
macro_rules! language {
    ($root:ty) => {
        |text| {
            let (parsed, recovered) = (<$root>::parse(text), <$root>::recover(text));
            check(text, &parsed, &cost(&Parser::new(), text));
            check_recovery(&parsed, &recovered);
            check_document::<$root>(text, &recovered.errors);
            let trace = Parser::new().trace::<$root>(text, ..64);
            assert!(trace.failure().is_none() || trace.to_string().contains("failure"));
        }
    };
}

const LANGUAGES: &[fn(&str)] = &[
    language!(json::Json),
    language!(calc::Program),
    language!(lua::Chunk),
    language!(java::CompilationUnit),
    language!(python::Module),
    language!(ini::Ini),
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

fn check_recovery<T: Debug + PartialEq>(parsed: &Result<T, Error>, recovered: &Recovered<T>) {
    let Recovered { value, errors } = recovered;
    match parsed {
        Ok(parsed) => assert_eq!((value.as_ref(), errors.len()), (Some(parsed), 0)),
        Err(error) if error.kind() == ErrorKind::Limit => assert!(!errors.is_empty()),
        Err(error) => assert!(errors.contains(error), "{errors:?} lack {error:?}"),
    }
}

/// The text's middle third is typed in last, so that the document has something to reuse.
fn check_document<T: Parse<'static>>(text: &str, errors: &[Error]) {
    let boundary = |near: usize| (0..=near).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0);
    let (start, end) = (boundary(text.len() / 3), boundary(text.len() * 2 / 3));
    let mut document = Document::<T>::new([&text[..start], &text[end..]].concat());
    let _ = document.errors();
    document.edit(start..start, &text[start..end]).expect("the edit is on a boundary");

    assert_eq!(document.errors(), errors);
    assert_eq!(document.tree(), Document::<T>::new(text).tree());
    assert_eq!(document.tree().leaves().map(SyntaxNode::text).collect::<String>(), text);
    let highlights = document.highlights(..).into_iter().map(|own| own.span);
    let is_in_text = |span: Span| text.get(span.range()).is_some();
    assert!(highlights.chain(document.folds()).all(is_in_text));
}
