//! The formatted expansions of a few small grammars, so that a review shows what a change does to
//! the generated code. `SNAPSHOTS=overwrite cargo test -p pleach-macros` accepts a change.

use std::{env, fs};

use proc_macro2::{Group, Literal, TokenStream, TokenTree};

use super::examples::{Example, grammars_under};
use crate::expand::expand;

#[test]
fn expansions_are_those_of_the_snapshots() {
    let examples = grammars_under("snapshots");
    assert!(!examples.is_empty());
    for Example { path, options, item } in examples {
        let (output, mistakes) = expand(options, item);
        assert!(mistakes.is_empty(), "{} has mistakes", path.display());
        let actual = prettyplease::unparse(&syn::parse2(without_tables(output)).unwrap());
        let path = path.with_extension("expanded");
        if env::var("SNAPSHOTS").is_ok_and(|value| value == "overwrite") {
            fs::write(&path, &actual).unwrap();
        }
        let expected = fs::read_to_string(&path).unwrap_or_default();
        assert!(
            actual.lines().eq(expected.lines()),
            "{} is out of date: run with SNAPSHOTS=overwrite, and review the diff",
            path.display()
        );
    }
}

/// Nobody reads a table of bytes, and one for a word changes with each version of Unicode.
fn without_tables(tokens: TokenStream) -> TokenStream {
    let is_table = |text: String| text.starts_with("b\"") && text.len() > 60;
    let shortened = |token| match token {
        TokenTree::Group(own) => Group::new(own.delimiter(), without_tables(own.stream())).into(),
        TokenTree::Literal(own) if is_table(own.to_string()) => Literal::byte_string(b"...").into(),
        other => other,
    };
    tokens.into_iter().map(shortened).collect()
}
