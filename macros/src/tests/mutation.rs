//! The macro sees every half-typed state of a grammar, so no tokens may make it panic or hang.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::quote;

use super::examples::{Example, grammars_under};
use crate::expand::expand;

/// Only a hang takes this long over one mutant.
const PATIENCE: Duration = Duration::from_secs(120);
/// What rustc gives a macro.
const STACK_BYTES: usize = 8 << 20;

/// What is put in, besides the grammar's own tokens.
const SPARES: &str = r#"
    _ | ? * + % ! & @ : . , = < > # 'b 0 1 65536 99999999999999999999 1.5 "" "a" "é" 'é' b"a" "a"b
    r"" r"(" r"a*" r"^" r"[^\s\S]" r".*?a" r"a{1000}" () [] {} {0} {2,1} {1000000} {4294967295} (_ | _) (_?)
    any end newline token nocase soft longest any_order fail keep same keywords Self r#type
    rule skip left right nonassoc prec min_prec grouping except default convert via spelled plain
    Box Option Vec BTreeMap Spanned Span String bool char u8
"#;

#[test]
fn hundreds_of_mutants_neither_panic_nor_hang() {
    survives_mutants(150_000);
}

#[test]
#[ignore = "takes a minute"]
fn thousands_of_mutants_neither_panic_nor_hang() {
    survives_mutants(600_000);
}

/// The grammars share a budget of tokens to expand, so a large one has fewer mutants.
fn survives_mutants(budget: usize) {
    let (announce, announced) = mpsc::channel();
    let work = move || expand_mutants(budget, |mutant| announce.send(mutant).unwrap());
    let worker = thread::Builder::new().stack_size(STACK_BYTES).spawn(work).unwrap();
    let mut last = String::new();
    loop {
        match announced.recv_timeout(PATIENCE) {
            Ok(mutant) => last = mutant,
            Err(RecvTimeoutError::Timeout) => panic!("the macro hangs on {last}"),
            Err(RecvTimeoutError::Disconnected) => break,
        }
    }
    let Ok((accepted, refused)) = worker.join() else { panic!("the macro fails on {last}") };
    println!("{accepted} mutants accepted, {refused} refused");
    assert!(accepted > 0 && refused > 0, "the mutants reach both the parser and the stubs");
}

/// Gives how many mutants were accepted, and how many refused.
fn expand_mutants(budget: usize, announce: impl Fn(String)) -> (usize, usize) {
    let examples = grammars_under("../examples/src");
    let spares: Vec<TokenTree> = SPARES.parse::<TokenStream>().unwrap().into_iter().collect();
    let (mut accepted, mut refused) = (0, 0);
    for Example { path, options, item } in &examples {
        let item = without_noise(item.clone());
        let original = &quote!((#options) #item);
        let own = leaves(original.clone());
        let mut mutator = Mutator { state: 1, pools: [&own, &spares] };
        for _ in 0..(budget / examples.len()).div_ceil(own.len()) {
            let (options, item) = mutator.mutant(original);
            announce(format!("a mutant of {}: #[grammar({options})] {item}", path.display()));
            if is_accepted(options, item) {
                accepted += 1;
            } else {
                refused += 1;
            }
        }
    }
    (accepted, refused)
}

fn is_accepted(options: TokenStream, item: TokenStream) -> bool {
    let (output, mistakes) = expand(options, item.clone());
    if mistakes.is_empty()
        && defaults_are_rust(item.clone())
        && syn::parse2::<syn::Item>(item).is_ok()
    {
        syn::parse2::<syn::File>(output).expect("the output is Rust where the input is");
    }
    mistakes.is_empty()
}

/// The macro leaves the expression of a `#[default(...)]` for rustc to check.
fn defaults_are_rust(tokens: TokenStream) -> bool {
    let mut is_default = false;
    tokens.into_iter().all(|token| {
        let is_word = matches!(&token, TokenTree::Ident(word) if word == "default");
        match (std::mem::replace(&mut is_default, is_word), token) {
            (true, TokenTree::Group(group)) => syn::parse2::<syn::Expr>(group.stream()).is_ok(),
            (_, TokenTree::Group(group)) => defaults_are_rust(group.stream()),
            _ => true,
        }
    })
}

/// Drops the attributes on which a mutation would be wasted.
fn without_noise(tokens: TokenStream) -> TokenStream {
    let mut kept: Vec<TokenTree> = Vec::new();
    for token in tokens {
        let TokenTree::Group(group) = &token else {
            kept.push(token);
            continue;
        };
        let name = group.stream().into_iter().next().map(|first| first.to_string());
        let is_noise = matches!(name.as_deref(), Some("doc" | "derive" | "allow"));
        if !is_noise || kept.pop_if(|last| last.to_string() == "#").is_none() {
            kept.push(Group::new(group.delimiter(), without_noise(group.stream())).into());
        }
    }
    kept.into_iter().collect()
}

fn leaves(tokens: TokenStream) -> Vec<TokenTree> {
    let open = |token| match token {
        TokenTree::Group(group) => leaves(group.stream()),
        leaf => vec![leaf],
    };
    tokens.into_iter().flat_map(open).collect()
}

/// The path to each token. One within brackets, which is mostly a rule or a type, is there thrice.
fn sites(tokens: TokenStream, path: &[usize], weight: usize, found: &mut Vec<Vec<usize>>) {
    for (index, token) in tokens.into_iter().enumerate() {
        let path = [path, &[index]].concat();
        if let TokenTree::Group(group) = token {
            let weight = if group.delimiter() == Delimiter::Parenthesis { 3 } else { 1 };
            sites(group.stream(), &path, weight, found);
        }
        found.extend(std::iter::repeat_n(path, weight));
    }
}

struct Mutator<'a> {
    state: u64,
    pools: [&'a [TokenTree]; 2],
}

impl Mutator<'_> {
    fn below(&mut self, bound: usize) -> usize {
        self.state = self.state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        usize::try_from(self.state >> 33).unwrap() % bound
    }

    /// The options and the item, after a change or two.
    fn mutant(&mut self, original: &TokenStream) -> (TokenStream, TokenStream) {
        let mut tokens = original.clone();
        for _ in 0..=self.below(2) {
            let mut paths = Vec::new();
            sites(tokens.clone(), &[], 1, &mut paths);
            let Some(path) = paths.get(self.below(paths.len().max(1))) else { break };
            tokens = self.change_at(tokens, path);
        }
        let mut tokens = tokens.into_iter();
        match tokens.next() {
            Some(TokenTree::Group(options)) => (options.stream(), tokens.collect()),
            other => (other.into_iter().collect(), tokens.collect()),
        }
    }

    fn change_at(&mut self, tokens: TokenStream, path: &[usize]) -> TokenStream {
        let (mut tokens, at): (Vec<_>, _) = (tokens.into_iter().collect(), path[0]);
        match &mut tokens[at] {
            TokenTree::Group(group) if path.len() > 1 => {
                *group = Group::new(group.delimiter(), self.change_at(group.stream(), &path[1..]));
            }
            _ => self.change(&mut tokens, at),
        }
        tokens.into_iter().collect()
    }

    fn change(&mut self, tokens: &mut Vec<TokenTree>, at: usize) {
        let pool = self.pools[self.below(2)];
        let (new, other) = (pool[self.below(pool.len())].clone(), self.below(tokens.len()));
        match self.below(6) {
            0 => drop(tokens.remove(at)),
            1 => tokens.insert(at, tokens[at].clone()),
            2 => tokens.swap(at, other),
            3 => tokens.truncate(at),
            4 => tokens.insert(at + 1, new),
            _ => tokens[at] = new,
        }
    }
}
