//! Keeps the documentation of the macro in step with all that the macro reads.

use proc_macro2::{Delimiter, TokenStream, TokenTree};

use super::tokens::{comma_separated, delimited, flatten, is_punct};
use super::{attributes, options, resolve};

const PAGE: &str = include_str!("../../../runtime/src/grammar.md");

#[test]
fn every_option_attribute_and_item_has_an_example() {
    let examples = PAGE.split("```").skip(1).step_by(2);
    let shown: Vec<_> = examples.flat_map(|code| uses(code.parse().unwrap())).collect();

    let options = options::names().into_iter().map(|name| format!("#[grammar({name})]"));
    let attributes = attributes::all_names().into_iter().map(|name| format!("#[{name}]"));
    let items = resolve::ITEMS.iter().map(|(name, _)| format!("@{name}"));
    let all = options.chain(attributes).chain(items);
    let missing: Vec<_> = all.filter(|name| !shown.contains(name)).collect();
    assert!(missing.is_empty(), "runtime/src/grammar.md has no example of {missing:?}");
}

/// Goes by tokens, so that a name in a comment or a string does not count.
fn uses(code: TokenStream) -> Vec<String> {
    let tokens = flatten(code);
    let mut found = Vec::new();
    for (before, token) in tokens.iter().zip(tokens.iter().skip(1)) {
        if is_punct(before, '@') {
            found.push(format!("@{token}"));
        }
        if let Some(group) = delimited(token, Delimiter::Bracket).filter(|_| is_punct(before, '#'))
        {
            found.extend(attribute_uses(&flatten(group.stream())));
        }
        if let TokenTree::Group(group) = token {
            found.extend(uses(group.stream()));
        }
    }
    found
}

fn attribute_uses(attribute: &[TokenTree]) -> Vec<String> {
    match attribute {
        [.., TokenTree::Ident(name), TokenTree::Group(options)] if name == "grammar" => {
            let options = flatten(options.stream());
            comma_separated(&options).map(|option| format!("#[grammar({})]", option[0])).collect()
        }
        [name, ..] => vec![format!("#[{name}]")],
        [] => Vec::new(),
    }
}
