//! The operations that have no others inside. A new one needs an arm here, and nowhere else.

use pleach_grammar::model;
use pleach_grammar::program::{Action, Check, Data, Observation, Op, Terminal, Test, Var};
use pleach_grammar::regex::CharSet;
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{ToTokens, quote};

use super::writer::{Code, Writer, attempt, var, vars};
use crate::generate::syntax::{conversion, embedded, inferred, optional};
use crate::generate::tables;

impl Writer<'_> {
    pub(super) fn terminal(&mut self, terminal: &Terminal, op: &Op) -> Code {
        match terminal {
            Terminal::Literal(literal) => self.literal(literal),
            Terminal::Text(text) => attempt("text", &[&text]),
            Terminal::One(class) => match class.only_member().map(String::from) {
                Some(text) => attempt("text", &[&text]),
                None => attempt("one", &[&self.tables.class(class)]),
            },
            Terminal::Automaton(own) => attempt("automaton", &[&self.tables.automaton(own)]),
            Terminal::Same(start, end) => attempt("same", &[&vars(&[*start, *end])]),
            Terminal::Scan(hook) => {
                let call = self.hook(*hook);
                attempt("scan", &[&quote!(|__read, __state| #call)])
            }
            Terminal::Embed(rule) => {
                let (own, site) = (&self.grammar.rules[*rule], self.site(true, op));
                let state = self.state.clone().unwrap_or(quote!(__M::State));
                let call = quote!(recognize::<__M>(__p, __pos, #site, #rule));
                Code::Attempt(embedded(self.grammar, own, &state, call))
            }
            Terminal::Lexeme(index) => {
                let (kind, name) = self.lexeme(*index);
                attempt("lexeme", &[&quote!(&__LEXER, #kind, #name)])
            }
            Terminal::AnyLexeme => attempt("any_lexeme", &[&quote!(&__LEXER)]),
            Terminal::BetweenLexemes => attempt("between_lexemes", &[&quote!(&__LEXER)]),
            Terminal::Fail(message) => attempt("fail", &[&message]),
        }
    }

    fn literal(&mut self, literal: &model::Literal) -> Code {
        let model::Literal { text, nocase, bounded, joiners, .. } = literal;
        if self.grammar.lexer.is_some() {
            return attempt("spelled", &[&quote!(&__LEXER, #text, #nocase)]);
        }
        let word = &self.grammar.word;
        let goes_on = joiners.as_ref().map_or_else(|| word.clone(), |own| own.union(word));
        match (nocase, bounded.then(|| self.tables.class(&goes_on))) {
            (false, None) => attempt("literal", &[&text]),
            (false, Some(word)) => attempt("word", &[&text, &word]),
            (true, word) => attempt("nocase", &[text, &optional(word)]),
        }
    }

    /// The arguments of a scan.
    pub(super) fn scanned(&mut self, class: &CharSet) -> TokenStream {
        let (class, is_rescanned) = (self.tables.class(class), self.is_rescanned);
        quote!(#class, #is_rescanned)
    }

    pub(super) fn check(&self, check: &Check, fail: &TokenStream) -> Code {
        match check {
            Check::End => attempt("end", &[]),
            Check::Except { start, words, nocase } => {
                let filter = tables::words(words, *nocase);
                let words = words.iter().map(|word| Literal::byte_string(word.as_bytes()));
                let is_word = quote!(|__word| __pleach::matches!(__word, #(#words)|*));
                attempt("except", &[&var(*start), &filter, &is_word])
            }
            Check::Refuse(start) => attempt("reserved", &[&var(*start)]),
            Check::WholeLexeme(start) => {
                attempt("whole_lexeme", &[&quote!(&__LEXER), &var(*start)])
            }
            Check::On(hook, start) => attempt("on", &[&var(*start), &self.hook_path(*hook)]),
            Check::Missing(name, field) => attempt("missing", &[name, field]),
            Check::Repeated { name, first, again } => {
                attempt("repeated", &[name, &var(*first), &var(*again)])
            }
            Check::Unchained(level, start, end) => {
                let marks = vars(&[*start, *end]);
                Code::Statements(quote!(if __edge.top == #level { __p.chained(#marks); #fail }))
            }
        }
    }

    pub(super) fn action(&self, action: &Action) -> TokenStream {
        match *action {
            Action::Mark(place) => after(place, &quote!(= __pos;)),
            Action::Set(place, value) => after(place, &quote!(= #value;)),
            Action::Count(count, cap) => {
                let (count, cap) = (var(count), Literal::u32_unsuffixed(cap));
                quote!(if #count < #cap { #count += 1; })
            }
            Action::GiveBack(before, after) => {
                let (before, after) = (var(before), var(after));
                quote!(let __pos = if __pos == #after { #before } else { __pos };)
            }
            Action::Observe(ref observation, start) => self.observe(observation, start),
            Action::Emit(kind, data) => emit(kind, data),
            Action::Applied { level, is_open: true } => quote!(__p.applied_open(#level);),
            Action::Applied { level, is_open: false } => quote!(__p.applied_closed(#level);),
        }
    }

    fn observe(&self, observation: &Observation, start: Var) -> TokenStream {
        let start = var(start);
        match observation {
            Observation::Node { path, is_token } => {
                quote!(__p.node(#start, __pos, #path, #is_token);)
            }
            Observation::Operator(spellings, tests) => {
                let refuted = tests.iter().copied().map(refutation);
                quote!(if __M::DIAGNOSES && (#(#refuted)||*) { __p.ruled_out(__pos, &[#(#spellings),*]); })
            }
            Observation::Highlight(name) => quote!(__p.highlight(#start, __pos, #name);),
            Observation::Item(index) => quote!(__p.item(#start, __pos, #index);),
            Observation::Conversion(variant, slot) => {
                let convert = conversion(*variant, *slot);
                quote!(__p.capture(#start, __pos, |__b, __span| { #convert(__b, __span); });)
            }
            Observation::Whole { rule, is_check } => {
                let ty = inferred(&self.grammar.syntax.tokens(self.grammar.rules[*rule].ty));
                quote!(__p.value(#start, __pos, #is_check, |__text| __pleach::refusals::<#ty>(__text));)
            }
        }
    }
}

fn emit(kind: u32, data: Data) -> TokenStream {
    let (method, data): (_, &[&dyn ToTokens]) = match data {
        Data::None => ("emit_count", &[&quote!(0)]),
        Data::Count(count) => ("emit_count", &[&var(count)]),
        Data::Number(number) => ("emit_count", &[&quote!(#number)]),
        Data::Span(start, end) => ("emit", &[&var(start), &var(end)]),
        Data::Numbers(first, second) => ("emit", &[&quote!(#first, #second)]),
        Data::Store(register, value) => ("emit", &[&quote!(#register), &var(value)]),
    };
    let method = Ident::new(method, Span::call_site());
    quote!(__p.#method(#kind, #(#data),*);)
}

/// The condition under which a test fails.
pub fn refutation(test: Test) -> TokenStream {
    match test {
        Test::Moved(since) => after(since, &quote!(== __pos)),
        Test::Stayed(since) => after(since, &quote!(!= __pos)),
        Test::Below(count, max) => after(count, &quote!(>= #max as __pleach::usize)),
        Test::AtLeast(count, min) => after(count, &quote!(< #min as __pleach::usize)),
        Test::Operator(level) => quote!(!__edge.admits(#level, __level)),
        Test::TooLoose(level) => quote!(__level.min <= #level),
        Test::Prefix(level) => quote!(__level.prefix > #level),
        Test::Seed(level) => quote!(__edge.top < #level),
    }
}

/// Some tokens after a variable.
fn after(place: Var, rest: &TokenStream) -> TokenStream {
    let place = var(place);
    quote!(#place #rest)
}
