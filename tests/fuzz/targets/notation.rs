//! Runs the grammar compiler on a grammar of three enums, `A`, `B` and `C`.
//!
//! Each line of the input is a variant. Its first four bytes pick the enum, a modifier, the
//! attribute and the fields; the rest is the rule.

#![no_main]

#[path = "../../../macros/src/expand.rs"]
mod expand;
#[path = "../../../macros/src/generate/mod.rs"]
mod generate;

use libfuzzer_sys::{Corpus, fuzz_target};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

const ENUMS: &[&str] = &["A", "B", "C"];
const MODIFIERS: &[&str] = &[
    "",
    "#[backtrack]",
    "#[left(1)]",
    "#[right(2)]",
    "#[nonassoc(3)]",
    "#[prec(4)]",
    "#[backtrack] #[left(1)]",
    "#[skip()]",
    "#[skip(\" \" | C)]",
    "#[except(keywords)]",
];
const ATTRIBUTES: &[&str] = &["rule", "token"];
const FIELDS: &[&str] = &[
    "",
    "(String)",
    "(Box<A>)",
    "(Box<A>, Box<A>)",
    "(Box<A>, Box<B>, #[min_prec(2)] Box<A>)",
    "(Vec<B>)",
    "(Option<Box<C>>, Span)",
    "{ a: Vec<Spanned<A>>, b: Option<Box<B>> }",
    "{ a: BTreeMap<u8, C>, b: bool }",
];

fuzz_target!(|data: &[u8]| -> Corpus {
    let Some(grammar) = grammar(data) else { return Corpus::Reject };
    let (output, mistakes) = expand::expand(TokenStream::new(), grammar.clone());
    if mistakes.is_empty()
        && let Err(error) = syn::parse2::<syn::File>(output)
    {
        panic!("the parser of {grammar} is not Rust: {error}");
    }
    Corpus::Keep
});

/// Nothing, if rustc would refuse the input before it reached the macro.
fn grammar(data: &[u8]) -> Option<TokenStream> {
    let mut bodies = vec![TokenStream::new(); ENUMS.len()];
    for (index, line) in data.split(|&byte| byte == b'\n').enumerate() {
        if let Some((&owner, rest)) = line.split_first() {
            bodies[usize::from(owner) % ENUMS.len()].extend(variant(index, rest)?);
        }
    }
    // A last variant lets each enum finish, so that most grammars get past the checks.
    let enums = ENUMS.iter().zip(bodies).map(|(&spelling, body)| {
        let name = format_ident!("{spelling}");
        quote!(enum #name { #body #[rule(#spelling)] Last })
    });
    Some(quote!(mod fuzzed { #(#enums)* }))
}

fn variant(index: usize, line: &[u8]) -> Option<TokenStream> {
    let (&[modifier, attribute, fields], rule) = line.split_first_chunk()?;
    let rule: TokenStream = str::from_utf8(rule).ok()?.parse().ok()?;
    let (modifier, attribute) = (pick(MODIFIERS, modifier), pick(ATTRIBUTES, attribute));
    let (name, fields) = (format_ident!("V{index}"), pick(FIELDS, fields));
    Some(quote!(#modifier #[#attribute(#rule)] #name #fields,))
}

fn pick(choices: &[&str], byte: u8) -> TokenStream {
    choices[usize::from(byte) % choices.len()].parse().expect("each choice is Rust tokens")
}
