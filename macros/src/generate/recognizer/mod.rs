//! The functions of the recogniser.
//!
//! An operation becomes statements that bind `__pos` anew, or leave by the `fail` that they were
//! given: a `break` to the next alternative, or out of the whole body.

mod bookkeeping;
mod context;
mod frames;
mod loops;
mod recovery;
mod whole;

use pleach_grammar::lower::{Call, Expected, Frame, Function, Op, Program, Switch, Var};
use pleach_grammar::model::{self};
use pleach_grammar::regex::CharSet;
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::quote;

use super::tables::{self, Tables};
use super::{inline_always, numbered};
use crate::read::RustGrammar;
use bookkeeping::{bookkeeping, refutation, skip, var, variables, vars};

/// The recogniser, and each rule's `Beginning`.
pub fn functions(grammar: &RustGrammar, program: &Program) -> (TokenStream, Vec<TokenStream>) {
    let mut writer = Writer {
        grammar,
        program,
        state: super::state_of(grammar),
        tables: Tables::default(),
        labels: 0,
        has_level: false,
        is_rescanned: false,
    };
    let functions: TokenStream =
        program.functions.iter().enumerate().map(|(id, f)| writer.function(id, f)).collect();
    let beginnings =
        program.beginnings.iter().map(|beginning| writer.beginning(beginning)).collect();
    let whole = writer.whole();
    let tables = writer.tables.into_items();
    let lexer = grammar.lexer.as_ref().map(|lexer| context::lexer(lexer, &grammar.syntax));
    (quote!(#tables #lexer #whole #functions), beginnings)
}

/// All of a function's signature after its name. With no `state`, it suits a parse with any.
pub fn signature(state: Option<&TokenStream>, more_parameters: &TokenStream) -> TokenStream {
    let state = state.into_iter();
    quote! {
        <__M: __pleach::Mode #(<State = #state>)*>(__p: &mut __pleach::Recognizer<__M>, __pos: __pleach::usize, #more_parameters)
        -> __pleach::Option<__pleach::usize>
    }
}

struct Writer<'a> {
    grammar: &'a RustGrammar,
    program: &'a Program,
    state: Option<TokenStream>,
    tables: Tables,
    labels: usize,
    /// Whether the current function has a `__level`.
    has_level: bool,
    /// Whether what is being written can be run on text that is then read again.
    is_rescanned: bool,
}

impl Writer<'_> {
    fn function(&mut self, id: usize, function: &Function) -> TokenStream {
        (self.labels, self.has_level, self.is_rescanned) =
            (0, function.takes_level, function.is_rescanned);
        let (start, seed) = (var(Var::START), var(Var::SEED));
        let level = function.takes_level.then(|| quote!(__level: __pleach::Level,));
        let (seeded, here) = match function.takes_seed {
            true => (Some(quote!(#start: __pleach::usize,)), seed),
            false => (None, start),
        };
        let (name, signature) =
            (numbered("rule", id), signature(self.state.as_ref(), &quote!(#level #seeded)));
        let (variables, body) = (variables(&function.body), self.result(&function.body));
        let body = self.traced(function, body);
        let definition = quote!(#signature { let #here = __pos; #variables #body });
        let inline = inline_always();
        let lone_space = function.lone_space.as_ref().map(|starts| {
            let starts = self.tables.class(starts);
            quote!(if __p.is_lone_space(__pos, #starts) { return __pleach::Some(__pos + 1); })
        });
        match function.rule {
            // With `#[inline]`, each codegen unit that reaches a rule would compile its own copy.
            Some(_) => quote!(fn #name #definition),
            // Trivia is skipped between any two items, and only the fast mode needs a copy at each.
            None => quote! {
                #inline fn #name #signature {
                    #inline fn __here #definition
                    #lone_space
                    if __M::DIAGNOSES { __p.apart(__pos, __here) } else { __here(__p, __pos) }
                }
            },
        }
    }

    /// A type of another grammar is traced by that.
    fn traced(&self, function: &Function, body: TokenStream) -> TokenStream {
        let rule = function.rule.map(|rule| &self.grammar.rules[rule]);
        let Some(rule) = rule.filter(|rule| !rule.is_foreign) else { return body };
        let (title, start) = (&rule.title, var(Var::START));
        quote! {
            if __M::WATCHES_CALLS { __p.enter(#title, #start, __pos); }
            let __end = #body;
            if __M::WATCHES_CALLS { __p.leave(__end); }
            __end
        }
    }

    /// The body of a function or closure that gives the end of the match.
    fn result(&mut self, op: &Op) -> TokenStream {
        let (last, earlier) = op.parts().split_last().unwrap_or((op, &[]));
        let failed = self.label();
        let fail = quote!(break #failed __pleach::None);
        let earlier: TokenStream = earlier.iter().map(|op| self.statements(op, &fail)).collect();
        let last = self.fallible(last).unwrap_or_else(|| {
            let last = self.statements(last, &fail);
            quote!(#last __pleach::Some(__pos))
        });
        quote!(#failed: { #earlier #last })
    }

    fn closure(&mut self, op: &Op) -> TokenStream {
        let body = self.result(op);
        quote!(|__p, __pos| { #body })
    }

    fn statements(&mut self, op: &Op, fail: &TokenStream) -> TokenStream {
        if let Some(attempt) = self.fallible(op) {
            return quote!(let __pleach::Some(__pos) = #attempt else { #fail };);
        }
        match op {
            Op::Sequence(ops) => ops.iter().map(|op| self.statements(op, fail)).collect(),
            Op::Choice(ways) => self.choice(ways, fail),
            Op::Switch(switch) => self.switch(switch, fail),
            Op::Repeat(repeat) => self.repeat(repeat, op, fail),
            Op::Frame(Frame::Rescanned, inner) => {
                let outer = std::mem::replace(&mut self.is_rescanned, true);
                let inner = self.statements(inner, fail);
                self.is_rescanned = outer;
                inner
            }
            Op::At(place, inner) => {
                let (place, inner) = (var(*place), self.statements(inner, fail));
                quote!({ let __pos = #place; #inner })
            }
            Op::Skip { trivia, since, gap } => skip(&numbered("rule", trivia), *since, *gap),
            Op::Run { class, .. } => {
                let class = self.scanned(class);
                quote!(let __pos = __p.run(__pos, #class);)
            }
            Op::Test(test) => {
                let refuted = refutation(*test);
                quote!(if #refuted { #fail })
            }
            Op::Observe(observation, start) => self.observe(observation, *start),
            _ => bookkeeping(op, fail),
        }
    }

    /// The operation as one call that gives an `Option`, if it is one.
    fn fallible(&mut self, op: &Op) -> Option<TokenStream> {
        let (method, arguments) = match op {
            _ if op.is_never() => return Some(quote!(__pleach::None::<__pleach::usize>)),
            Op::Call(call) => return Some(self.call(*call)),
            Op::Text(text) => ("text", quote!(#text)),
            Op::One(class) => match class.only_member() {
                Some(c) => return self.fallible(&Op::Text(c.to_string())),
                None => ("one", self.tables.class(class)),
            },
            Op::Run { class, may_be_empty: false } => ("run1", self.scanned(class)),
            Op::Automaton(automaton) => ("automaton", self.tables.automaton(automaton)),
            Op::Machine(machine) => return Some(self.machine(machine, op)),
            Op::End => ("end", quote!()),
            Op::Same(start, end) => ("same", vars([*start, *end])),
            Op::Except { start, words, nocase } => ("except", except(*start, words, *nocase)),
            Op::Refuse(start) => ("reserved", vars([*start])),
            Op::Fail(message) => ("fail", quote!(#message)),
            Op::Missing(name, field) => ("missing", quote!(#name, #field)),
            Op::Repeated { name, first, again } => {
                let starts = vars([*first, *again]);
                ("repeated", quote!(#name, #starts))
            }
            Op::Embed(rule) => return Some(self.embed(*rule)),
            Op::Line { .. }
            | Op::Scan(_)
            | Op::On(..)
            | Op::Lexeme(_)
            | Op::Frame(Frame::When(..), _) => self.contextual(op)?,
            Op::Literal(model::Literal { text, nocase, .. }) if self.grammar.lexer.is_some() => {
                ("spelled", quote!(&__LEXER, #text, #nocase))
            }
            Op::Literal(literal) => self.literal(literal),
            Op::Frame(frame, inner) => return self.frame(frame, inner),
            Op::Longest(ways) => ("longest", self.longest(ways)),
            Op::Grow { step, weight, shared_by, longest_exception } => {
                ("grow", self.grow(step, [*weight, *longest_exception], shared_by.as_deref()))
            }
            _ => return None,
        };
        let method = Ident::new(method, Span::call_site());
        Some(quote!(__p.#method(__pos, #arguments)))
    }

    fn call(&self, call: Call) -> TokenStream {
        let callee = &self.program.functions[call.function];
        let min = call.level.min;
        let min = if call.level.follows_prefix {
            quote!(__level.after_prefix(#min))
        } else {
            quote!(#min)
        };
        let prefix = call.level.prefix.map_or(quote!(__level.prefix), |prefix| quote!(#prefix));
        let level =
            callee.takes_level.then(|| quote!(__pleach::Level { min: #min, prefix: #prefix },));
        let (name, start) =
            (numbered("rule", call.function), callee.takes_seed.then(|| var(Var::START)));
        quote!(#name(__p, __pos, #level #start))
    }

    fn literal(&mut self, literal: &model::Literal) -> (&'static str, TokenStream) {
        let (text, word) =
            (&literal.text, literal.bounded.then(|| self.tables.class(&self.grammar.word)));
        match (literal.nocase, word) {
            (false, None) => ("literal", quote!(#text)),
            (false, Some(word)) => ("word", quote!(#text, #word)),
            (true, None) => ("nocase", quote!(#text, __pleach::None)),
            (true, Some(word)) => ("nocase", quote!(#text, __pleach::Some(#word))),
        }
    }

    /// The arguments of a scan.
    fn scanned(&mut self, class: &CharSet) -> TokenStream {
        let (class, is_rescanned) = (self.tables.class(class), self.is_rescanned);
        quote!(#class, #is_rescanned)
    }

    fn longest(&mut self, ways: &[Op]) -> TokenStream {
        let count = ways.len();
        let arms = ways.iter().enumerate().map(|(index, way)| {
            let (pattern, way) =
                (if index + 1 < count { quote!(#index) } else { quote!(_) }, self.result(way));
            quote!(#pattern => { #way })
        });
        quote!(#count, |__p, __pos, __way| match __way { #(#arms)* })
    }

    fn choice(&mut self, ways: &[Op], fail: &TokenStream) -> TokenStream {
        let Some((last, earlier)) = ways.split_last() else { return TokenStream::new() };
        let done = self.label();
        let checkpoint = earlier
            .iter()
            .any(|way| rewind(way).is_some())
            .then(|| quote!(let __checkpoint = __p.checkpoint();));
        let earlier = earlier.iter().map(|way| {
            let next = self.label();
            let rewind = rewind(way);
            let way = self.statements(way, &quote!(break #next));
            quote!(#next: { #way break #done __pos; } #rewind)
        });
        let (earlier, last) = (earlier.collect::<TokenStream>(), self.statements(last, fail));
        quote!(let __pos = #done: { #checkpoint #earlier #last __pos };)
    }

    fn switch(&mut self, switch: &Switch, fail: &TokenStream) -> TokenStream {
        let (done, missed) = (self.label(), self.label());
        let sets: Vec<_> = switch.arms.iter().map(|&(bytes, _)| bytes).collect();
        let offset = (switch.offset > 0).then_some(switch.offset).into_iter();
        let (key, patterns) = tables::dispatch(&quote!(__p.peek(__pos #(+ #offset)*)), &sets);
        let arms = patterns.iter().zip(&switch.arms).map(|(pattern, (_, arm))| {
            let arm = self.statements(arm, &quote!(break #missed));
            quote!(#pattern => { #arm break #done __pos; })
        });
        let arms: TokenStream = arms.collect();
        let expected = switch.expected.as_ref().map(|items| {
            let (shown, hidden) =
                items.split_at(items.partition_point(|item| !matches!(item, Expected::Hidden(_))));
            let hidden = (!hidden.is_empty()).then(|| self.tables.expected(hidden)).into_iter();
            let shown = self.tables.expected(shown);
            quote!(__p.expect(__pos, #shown); #(__p.offer(__pos, #hidden);)*)
        });
        quote! {
            let __pos = #done: {
                #missed: { match #key { #arms _ => {} } }
                #expected
                #fail
            };
        }
    }

    fn label(&mut self) -> syn::Lifetime {
        self.labels += 1;
        syn::Lifetime::new(&format!("'__{}", self.labels), Span::call_site())
    }
}

fn except(start: Var, words: &[String], nocase: bool) -> TokenStream {
    let (start, filter) = (var(start), tables::words(words, nocase));
    let words = words.iter().map(|word| Literal::byte_string(word.as_bytes()));
    quote!(#start, #filter, |__word| __pleach::matches!(__word, #(#words)|*))
}

/// What takes back a way that has failed, if that can leave anything.
fn rewind(way: &Op) -> Option<TokenStream> {
    let is_seen = |op: &Op| {
        matches!(
            op,
            Op::Literal(_) | Op::Lexeme(_) | Op::Observe(..) | Op::Frame(Frame::Token(_), _)
        )
    };
    if leaves_traces(way) {
        return Some(quote!(__p.rewind(__checkpoint);));
    }
    (!is_seen(way) && way.walk().any(is_seen)).then(|| quote!(__p.rewind_notes(__checkpoint);))
}

/// Whether a failure of the operation can leave something to rewind.
fn leaves_traces(op: &Op) -> bool {
    op.walk().any(|op| {
        matches!(
            op,
            Op::Emit { .. }
                | Op::Machine(_)
                | Op::Embed(_)
                | Op::On(..)
                | Op::Line { .. }
                | Op::Missing(..)
                | Op::Frame(Frame::Supplied, _)
                | Op::Call(_)
                | Op::Skip { gap: true, .. }
        )
    })
}
