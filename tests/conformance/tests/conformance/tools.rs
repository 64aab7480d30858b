//! `recover`, documents and traces end on any text, and agree with `parse` and with each other.

use std::fmt::Debug;

use pleach::{Document, Error, ErrorKind, Parse, Parser, Span};
use pleach_conformance::sample::{Grammar, Rng, mutate};

use crate::grammars::CASES;
use crate::{Case, Checked, assert_none};

const TEXTS: usize = 6;
const LONG_TEXTS: usize = 1;
const EDITS: usize = 5;

/// A text, and the texts that it is edited into, one after another.
pub type Session<'t> = &'t [String];

#[test]
fn the_tools_agree_with_parse() {
    assert_none(CASES.iter().filter_map(fault));
}

fn fault(case: &Case) -> Option<String> {
    let (grammar, mut rng) = (Grammar::random(case.seed), Rng::new(3));
    let mut alphabet = grammar.alphabet();
    alphabet.extend(['\n', '樹']);
    let fault = (0..TEXTS).find_map(|number| {
        let sentence = (0..50).find_map(|_| grammar.sentence(&mut rng))?;
        let mut texts =
            vec![if number < LONG_TEXTS { lengthened(case, sentence) } else { sentence }];
        for _ in 0..EDITS {
            texts.push(mutate(&texts[texts.len() - 1], &alphabet, &mut rng));
        }
        (case.tools)(&texts).err()
    })?;
    Some(case.report(&fault))
}

/// Copies of a sentence, since a document keeps nothing of a short text. Some grammars take
/// hundreds of steps for a byte, and get fewer.
fn lengthened(case: &Case, mut text: String) -> String {
    while (1..300).contains(&text.len()) && (case.chunked)(&Parser::new(), &text).1.steps < 3000 {
        text = text.repeat(2);
    }
    text
}

pub fn check<T: for<'a> Parse<'a> + Debug>(texts: Session) -> Checked {
    let mut document = Document::<T>::new(&texts[0]);
    for text in texts {
        let (range, new) = difference(&document.text(), text);
        document.edit(range, new).map_err(|error| error.to_string())?;
        let checked = recovery::<T>(text).and_then(|errors| {
            // Where the stack runs out depends on the size of each pass's frames.
            if errors.iter().any(|error| error.message().contains("max_stack")) {
                return Ok(());
            }
            ensure!(document.errors() == errors, "{:?}, not {errors:?}", document.errors());
            editing(&document, text)
        });
        checked
            .and_then(|()| tracing::<T>(text))
            .map_err(|fault| format!("on {text:?}\n{fault}"))?;
    }
    Ok(())
}

fn recovery<T: for<'a> Parse<'a> + Debug>(text: &str) -> Result<Vec<Error>, String> {
    let pleach::Recovered { value, errors } = T::recover(text);
    match T::parse(text) {
        Ok(parsed) => {
            let (own, wanted) = (format!("{value:?}"), format!("{:?}", Some(parsed)));
            ensure!(errors.is_empty() && own == wanted, "recovered {own} {errors:?}, not {wanted}");
        }
        Err(error) if error.kind() == ErrorKind::Limit => ensure!(!errors.is_empty(), "no errors"),
        Err(error) => ensure!(errors.contains(&error), "{errors:?} lack {error:?}"),
    }
    for error in &errors {
        ensure!(error.render("f", text).contains('^'), "{error:?} is not drawn");
    }
    Ok(errors)
}

fn editing<T: Parse<'static>>(document: &Document<T>, text: &str) -> Checked {
    let new = Document::<T>::new(text);
    ensure!(document.tree() == new.tree(), "edited:\n{:?}new:\n{:?}", document.tree(), new.tree());
    ensure!(document.folds() == new.folds(), "the folds differ");
    let middle = (0..=text.len() / 2).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0);
    // Those of the whole text pass over nothing.
    let mut later = new.highlights(..);
    later.retain(|own| own.span.range().end > middle);
    ensure!(document.highlights(middle..) == later, "the highlights differ");
    ensure!(document.completions(middle) == new.completions(middle), "the completions differ");

    let nodes = document.tree().descendants().map(pleach::document::SyntaxNode::span);
    let highlights = document.highlights(..).into_iter().map(|own| own.span);
    let errors = document.errors().iter().map(Error::span);
    are_in(text, nodes.chain(highlights).chain(errors).chain(document.folds()))?;
    let leaves: String = document.tree().leaves().map(pleach::document::SyntaxNode::text).collect();
    ensure!(leaves == text, "the leaves are {leaves:?}");
    Ok(())
}

fn tracing<T: for<'a> Parse<'a>>(text: &str) -> Checked {
    let trace = Parser::new().trace::<T>(text, ..40);
    let failure = trace.failure().map(|failure| Span::from(failure.offset..failure.offset));
    are_in(text, trace.steps().iter().map(|step| step.span).chain(failure))?;
    ensure!(failure.is_none() == T::parse(text).is_ok(), "the trace has another verdict");
    ensure!(failure.is_none() || trace.to_string().contains("failure"), "no failure is shown");
    Ok(())
}

fn are_in(text: &str, mut spans: impl Iterator<Item = Span>) -> Checked {
    let bad = spans.find(|span| text.get(span.range()).is_none());
    bad.map_or(Ok(()), |span| Err(format!("{span:?} is no part of the text")))
}

/// The least edit that makes one text into another.
fn difference<'n>(old: &str, new: &'n str) -> (std::ops::Range<usize>, &'n str) {
    let same = |(a, b): (char, char)| (a == b).then(|| a.len_utf8());
    let start: usize = old.chars().zip(new.chars()).map_while(same).sum();
    let ends = old[start..].chars().rev().zip(new[start..].chars().rev());
    let kept: usize = ends.map_while(same).sum();
    (start..old.len() - kept, &new[start..new.len() - kept])
}
