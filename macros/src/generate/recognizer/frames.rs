//! The operations that run another in a special way.

use pleach_grammar::lower::{Frame, Op};
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

use super::bookkeeping::vars;
use super::{Writer, inline_always};
use crate::generate::tables;

impl Writer<'_> {
    /// The framed operation as an expression that gives an `Option`, if it is one.
    pub(super) fn frame(&mut self, frame: &Frame, inner: &Op) -> Option<TokenStream> {
        if let (Frame::Trivia, Op::Run { class, .. }) = (frame, inner) {
            let class = self.scanned(class);
            return Some(quote!(__p.blank(__pos, #class)));
        }
        self.in_place(frame, inner).or_else(|| self.around_closure(frame, inner))
    }

    /// The frames that nesting goes through. A closure for each would cost a debug build its stack.
    fn in_place(&mut self, frame: &Frame, inner: &Op) -> Option<TokenStream> {
        let mut between = |before: TokenStream, after: TokenStream| {
            let inner = self.fallible(inner).unwrap_or_else(|| self.result(inner));
            quote!(({ #before let __end = #inner; #after }))
        };
        Some(match frame {
            Frame::Supplied => between(quote!(), quote!(__p.or_supplied(__pos, __end))),
            Frame::Brackets(opener, closer) => {
                between(quote!(__p.open(__pos, #opener, #closer);), quote!(__p.close(__end)))
            }
            Frame::Chain => between(
                quote!(let __siblings = __p.begin_chain();),
                quote!(__p.end_chain(__siblings, __end); __end),
            ),
            Frame::Expecting(name) => between(
                quote!(let __earlier = __p.expected_at(__pos);),
                quote!(__p.rename(__pos, __earlier, #name); __end),
            ),
            Frame::Nest => {
                let nested = between(quote!(), quote!(__p.ascend(); __end));
                quote!((if __p.descend(__pos) { #nested } else { __pleach::None }))
            }
            Frame::Memo => {
                let run = between(quote!(), quote!(__p.remember(__mark, __again, __end); __end));
                let (site, level) = (self.site(true, inner), self.level());
                quote!((match __p.consult(__pos, #site, #level) {
                    __pleach::Consulted::Known(__end) => __end,
                    __pleach::Consulted::Unknown { mark: __mark, is_rescanned: __again } => #run,
                }))
            }
            _ => return None,
        })
    }

    fn around_closure(&mut self, frame: &Frame, inner: &Op) -> Option<TokenStream> {
        let (method, argument) = match frame {
            Frame::Fallback { kind, follow, trivia } => {
                let skip = |trivia| Op::Skip { trivia, since: None, gap: false };
                let skip = self.closure(&trivia.map_or(Op::NOTHING, skip));
                let follow = self.tables.follow(follow);
                ("fallback", Some(quote!(#kind, #follow, #skip)))
            }
            Frame::Token(name) => ("token", Some(tables::expected(name))),
            Frame::TokenPart(name) => ("token_part", Some(tables::expected(name))),
            Frame::Discard => ("discard", None),
            Frame::Unwatched => ("unwatched", None),
            Frame::UnlessHalted => ("unless_halted", None),
            Frame::Ahead => ("ahead", None),
            Frame::Not => ("not", None),
            Frame::Within(start) => ("within", Some(vars([*start]))),
            Frame::Trivia => ("trivia", Some(self.tables.identity())),
            Frame::Inlined(_) | Frame::Backtrack | Frame::Unit => {
                unreachable!("lowering dissolves these")
            }
            _ => return None,
        };
        let inline = matches!(frame, Frame::Token(_)).then(inline_always);
        let (method, argument) = (Ident::new(method, Span::call_site()), argument.into_iter());
        let closure = self.closure(inner);
        Some(quote!(__p.#method(__pos, #(#argument,)* #inline #closure)))
    }
}
