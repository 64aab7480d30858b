//! The operations that read no text themselves, and the variables that they use.

use pleach_grammar::lower::{Data, Op, Operand, Test, Var};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

use crate::generate::numbered;

pub fn skip(trivia: &Ident, since: Option<Var>, gap: bool) -> TokenStream {
    let mut end = quote!(#trivia(__p, __pos).unwrap_or(__pos));
    if let Some(since) = since.map(var) {
        end = quote!(if __pos == #since { __pos } else { #end });
    }
    if gap {
        end = quote!({ let __end = #end; __p.emit_gap(__pos, __end); __end });
    }
    quote!(let __pos = #end;)
}

/// The operations that read no text.
pub fn bookkeeping(op: &Op, fail: &TokenStream) -> TokenStream {
    match *op {
        Op::Mark(place) => assign(place, &quote!(__pos)),
        Op::Set(place, value) => assign(place, &quote!(#value)),
        Op::Count { var: count, cap } => {
            let (count, cap) = (var(count), Literal::u32_unsuffixed(cap));
            quote!(if #count < #cap { #count += 1; })
        }
        Op::GiveBack { before, after } => {
            let (before, after) = (var(before), var(after));
            quote!(let __pos = if __pos == #after { #before } else { __pos };)
        }
        Op::Emit { kind, data: Some(Data::Span(start, end)) } => {
            let span = vars([start, end]);
            quote!(__p.emit(#kind, #span);)
        }
        Op::Emit { kind, data: Some(Data::Count(count)) } => {
            let count = var(count);
            quote!(__p.emit_count(#kind, #count);)
        }
        Op::Emit { kind, data: Some(Data::Register(register, operand)) } => {
            let operand = match operand {
                Operand::Var(source) => vars([source]),
                Operand::Number(number) => quote!(#number),
            };
            quote!(__p.emit(#kind, #register, #operand);)
        }
        Op::Emit { kind, data: Some(Data::Number(number)) } => {
            quote!(__p.emit_count(#kind, #number);)
        }
        Op::Emit { kind, data: None } => quote!(__p.emit_count(#kind, 0);),
        Op::Applied { level, is_open: true } => quote!(__p.applied_open(#level);),
        Op::Applied { level, is_open: false } => quote!(__p.applied_closed(#level);),
        Op::Unchained { level, operator } => {
            let operator = vars([operator.0, operator.1]);
            quote!(if __edge.top == #level { __p.chained(#operator); #fail })
        }
        _ => unreachable!("the other operations read text"),
    }
}

/// The condition under which a test fails.
pub fn refutation(test: Test) -> TokenStream {
    let compare = |left, comparison: &TokenStream| {
        let left = var(left);
        quote!(#left #comparison)
    };
    match test {
        Test::Moved(since) => compare(since, &quote!(== __pos)),
        Test::Stayed(since) => compare(since, &quote!(!= __pos)),
        Test::Below(count, max) => compare(count, &quote!(>= #max as __pleach::usize)),
        Test::AtLeast(count, min) => compare(count, &quote!(< #min as __pleach::usize)),
        Test::Operator(level) => quote!(!__edge.admits(#level, __level)),
        Test::TooLoose(level) => quote!(__level.min <= #level),
        Test::Prefix(level) => quote!(__level.prefix > #level),
        Test::Seed(level) => quote!(__edge.top < #level),
    }
}

/// Declares the variables that an operation sets. A growth step declares its own.
pub fn variables(op: &Op) -> TokenStream {
    let names = op.sets().into_iter().map(var);
    quote!(#(let mut #names = 0usize;)*)
}

fn assign(place: Var, value: &TokenStream) -> TokenStream {
    let place = var(place);
    quote!(#place = #value;)
}

pub fn var(var: Var) -> Ident {
    numbered("at", var.0)
}

pub fn vars<const N: usize>(all: [Var; N]) -> TokenStream {
    let names = all.map(var);
    quote!(#(#names),*)
}
