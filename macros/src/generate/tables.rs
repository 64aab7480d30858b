//! The constant data of a recogniser, each piece written once however often it is used.
//!
//! Tables are byte strings, which cost the compiler one token each.

use std::rc::Rc;

use pleach_grammar::analysis::Follow;
use pleach_grammar::collect::{Collect, PushAll};
use pleach_grammar::program::Expected;
use pleach_grammar::program::tables::{AutomatonTable, ClassTable, WordsTable};
use pleach_grammar::regex::{Automaton, ByteSet, CharSet};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{ToTokens, quote};

use super::syntax::{numbered, optional};

#[derive(Default)]
pub struct Tables {
    classes: Vec<CharSet>,
    automata: Vec<Rc<Automaton>>,
    expected: Vec<Vec<Expected>>,
    identities: usize,
    items: TokenStream,
}

impl Tables {
    pub fn into_items(self) -> TokenStream {
        let (items, identities) = (self.items, self.identities);
        quote! {
            #items
            static __IDENTITIES: [__pleach::u8; #identities] = [0; #identities];
            static __GRAMMAR: __pleach::u8 = 0;
        }
    }

    pub fn class(&mut self, class: &CharSet) -> TokenStream {
        let (name, is_new) = intern("CLASS", &mut self.classes, class);
        if is_new {
            let value = class_value(class);
            self.items.extend(quote!(const #name: &__pleach::Class = &#value;));
        }
        name.into_token_stream()
    }

    pub fn automaton(&mut self, automaton: &Rc<Automaton>) -> TokenStream {
        let (name, is_new) = intern("AUTOMATON", &mut self.automata, automaton);
        if is_new {
            let value = self.automaton_value(automaton);
            self.items.extend(quote!(static #name: __pleach::Automaton = #value;));
        }
        quote!(&#name)
    }

    pub fn expected(&mut self, items: &[Expected]) -> TokenStream {
        let (name, is_new) = intern("EXPECTED", &mut self.expected, &items.to_vec());
        if is_new {
            let items = items.iter().map(expected);
            self.items.extend(quote!(const #name: &[__pleach::Expected] = &[#(#items),*];));
        }
        name.into_token_stream()
    }

    pub fn follow(&mut self, Follow { literals, is_vague, is_last }: &Follow) -> TokenStream {
        let literals: Vec<_> = literals.iter().cloned().map(Expected::Literal).collect();
        let literals = self.expected(&literals);
        quote!(&__pleach::Follow { literals: #literals, is_vague: #is_vague, is_last: #is_last })
    }

    /// An address that nothing else in the user's program has.
    pub fn identity(&mut self) -> TokenStream {
        let index = Literal::usize_unsuffixed(self.identities);
        self.identities += 1;
        quote!(&__IDENTITIES[#index])
    }

    fn automaton_value(&mut self, automaton: &Automaton) -> TokenStream {
        let AutomatonTable { ascii, wide, next, states, loops } = AutomatonTable::of(automaton);
        let loops = loops.iter().map(|class| self.class(class)).collect_vec();
        let [ascii, wide, next, states] =
            [&ascii[..], &wide, &next, &states].map(Literal::byte_string);
        let symbols = automaton.symbols.len();
        quote! {
            __pleach::Automaton {
                ascii: #ascii, wide: #wide, symbols: #symbols, next: #next, states: #states, loops: &[#(#loops),*],
            }
        }
    }
}

pub fn expected(item: &Expected) -> TokenStream {
    match item {
        Expected::Literal(text) | Expected::Hidden(text) => {
            quote!(__pleach::Expected::Literal(#text))
        }
        Expected::Name(name) => quote!(__pleach::Expected::Name(#name)),
        Expected::End => quote!(__pleach::Expected::End),
    }
}

/// A quick filter for some words. With `nocase`, they are in lower case.
pub fn words(words: &[String], nocase: bool) -> TokenStream {
    let WordsTable { longest, lengths } = WordsTable::of(words, nocase);
    let lengths = Literal::byte_string(&lengths);
    quote!(&__pleach::Words { longest: #longest, nocase: #nocase, lengths: #lengths })
}

/// What to match on to tell which of some sets holds a byte, and a pattern for each set.
pub fn dispatch(byte: &TokenStream, sets: &[ByteSet]) -> (TokenStream, Vec<TokenStream>) {
    // The compiler tests ranges one after another, and each test may be mispredicted.
    let ranges = sets.iter().flat_map(|set| set.ranges()).filter(|(first, last)| first != last);
    if ranges.count() < 2 {
        return (byte.clone(), sets.iter().copied().map(pattern).collect());
    }
    let numbered = || (0..u8::MAX).zip(sets);
    let arm = |byte| numbered().find(|(_, set)| set.contains(byte)).map_or(u8::MAX, |(arm, _)| arm);
    let table = Literal::byte_string(&(0..=u8::MAX).map(arm).collect::<Vec<_>>());
    (quote!(#table[#byte as __pleach::usize]), numbered().map(|(arm, _)| quote!(#arm)).collect())
}

/// A pattern that matches the bytes of a set that is not empty.
fn pattern(bytes: ByteSet) -> TokenStream {
    let ranges = bytes.ranges().into_iter().map(|(first, last)| {
        let last = (last != first).then(|| Literal::byte_character(last)).into_iter();
        let first = Literal::byte_character(first);
        quote!(#first #(..= #last)*)
    });
    quote!(#(#ranges)|*)
}

fn intern<T: Clone + PartialEq>(stem: &str, known: &mut Vec<T>, value: &T) -> (Ident, bool) {
    let found = known.iter().position(|known| known == value);
    known.push_all(found.is_none().then(|| value.clone()));
    (numbered(stem, found.unwrap_or(known.len() - 1)), found.is_none())
}

fn class_value(class: &CharSet) -> TokenStream {
    let ClassTable { bytes, lanes, wide } = ClassTable::of(class);
    let [bytes, wide] = [&bytes[..], &wide].map(Literal::byte_string);
    let lanes = optional(lanes.map(|(ranges, stops)| {
        let pairs = ranges.iter().map(|(first, last)| quote!((#first, #last)));
        quote!(__pleach::Lanes { ranges: &[#(#pairs),*], stops: #stops })
    }));
    quote!(__pleach::Class { bytes: #bytes, lanes: #lanes, wide: #wide })
}
