//! From an operation to Rust, and the operations that only steer others.

use pleach_grammar::program::{Call, Expected, Leftovers, Op, Plan, Switch, Var};
use proc_macro2::TokenStream;
use quote::quote;

use super::leaves::refutation;
use super::writer::Code::{self, Attempt, Statements};
use super::writer::{Writer, attempt, var};
use crate::generate::syntax::numbered;
use crate::generate::tables;

impl Writer<'_> {
    /// The body of a function or closure that gives the end of the match.
    pub(super) fn result(&mut self, op: &Op) -> TokenStream {
        let (last, earlier) = op.parts().split_last().unwrap_or((op, &[]));
        let failed = self.label();
        let fail = quote!(break #failed __pleach::None);
        let before = self.sequence(earlier, &fail);
        match self.code(last, &fail) {
            Attempt(last) if earlier.is_empty() => last,
            Attempt(last) => quote!(#failed: { #before #last }),
            Statements(last) => quote!(#failed: { #before #last __pleach::Some(__pos) }),
        }
    }

    pub(super) fn closure(&mut self, op: &Op) -> TokenStream {
        let body = self.result(op);
        quote!(|__p, __pos| { #body })
    }

    pub(super) fn statements(&mut self, op: &Op, fail: &TokenStream) -> TokenStream {
        match self.code(op, fail) {
            Attempt(attempt) => quote!(let __pleach::Some(__pos) = #attempt else { #fail };),
            Statements(statements) => statements,
        }
    }

    fn code(&mut self, op: &Op, fail: &TokenStream) -> Code {
        match op {
            Op::Read(terminal) => self.terminal(terminal, op),
            Op::Check(check) => self.check(check, fail),
            Op::Test(test) => {
                let refuted = refutation(*test);
                Statements(quote!(if #refuted { #fail }))
            }
            Op::Do(action) => Statements(self.action(action)),
            Op::Call(call) => Attempt(self.call(*call)),
            Op::Skip { trivia, since, gap } => Statements(skip(*trivia, *since, *gap)),
            Op::Sequence(ops) => Statements(self.sequence(ops, fail)),
            Op::Choice(ways) => self.choice(ways, fail),
            Op::Longest(ways) => self.longest(ways),
            Op::Repeat(repeat) => Statements(self.repeat(repeat, op, fail)),
            Op::Grow(growth) => attempt("grow", &[&self.grow(growth)]),
            Op::Frame(frame, inner) => self.frame(frame, inner),
            Op::At(place, inner) => {
                let (place, inner) = (var(*place), self.statements(inner, fail));
                Statements(quote!({ let __pos = #place; #inner }))
            }
            Op::Line { skip, block: None } => attempt("aligned", &[&self.closure(skip)]),
            Op::Line { skip, block: Some(block) } => {
                attempt("indented", &[&self.closure(skip), &self.closure(block)])
            }
            Op::Extra(Plan::Run { class, may_be_empty }) => match self.scanned(class) {
                class if *may_be_empty => Statements(quote!(let __pos = __p.run(__pos, #class);)),
                class => attempt("run1", &[&class]),
            },
            Op::Extra(Plan::Switch(switch)) => Statements(self.switch(switch, fail)),
            Op::Extra(Plan::Backtracker(backtracker)) => Attempt(self.backtracker(backtracker, op)),
            Op::Extra(Plan::TokenPart(name, inner)) => {
                attempt("token_part", &[&tables::expected(name), &self.closure(inner)])
            }
            Op::Extra(Plan::UnlessHalted(inner)) => {
                attempt("unless_halted", &[&self.closure(inner)])
            }
            Op::Extra(Plan::Rescanned(inner)) => {
                let outer = std::mem::replace(&mut self.is_rescanned, true);
                let inner = self.statements(inner, fail);
                self.is_rescanned = outer;
                Statements(inner)
            }
        }
    }

    fn sequence(&mut self, ops: &[Op], fail: &TokenStream) -> TokenStream {
        ops.iter().map(|op| self.statements(op, fail)).collect()
    }

    fn call(&self, Call { function, level }: Call) -> TokenStream {
        let (callee, min) = (&self.program.functions[function], level.min);
        let after_prefix = level.follows_prefix.then(|| quote!(__level.after_prefix(#min)));
        let min = after_prefix.unwrap_or(quote!(#min));
        let prefix = level.prefix.map_or(quote!(__level.prefix), |prefix| quote!(#prefix));
        let level =
            callee.takes_level.then_some(quote!(__pleach::Level { min: #min, prefix: #prefix },));
        let (name, start) = (numbered("rule", function), var(Var::START));
        let start = callee.takes_seed.then_some(start);
        quote!(#name(__p, __pos, #level #start))
    }

    fn longest(&mut self, ways: &[Op]) -> Code {
        let (count, mut arms) = (ways.len(), TokenStream::new());
        for (index, way) in ways.iter().enumerate() {
            let pattern = if index + 1 < count { quote!(#index) } else { quote!(_) };
            let way = self.result(way);
            arms.extend(quote!(#pattern => { #way }));
        }
        attempt("longest", &[&quote!(#count, |__p, __pos, __way| match __way { #arms })])
    }

    fn choice(&mut self, ways: &[Op], fail: &TokenStream) -> Code {
        let Some((last, earlier)) = ways.split_last() else {
            return Attempt(quote!(__pleach::None::<__pleach::usize>));
        };
        let (done, mut tries, mut rewinds) = (self.label(), TokenStream::new(), false);
        for way in earlier {
            let rewind = match way.leftovers() {
                Leftovers::Nothing => None,
                Leftovers::Notes => Some(quote!(__p.rewind_notes(__checkpoint);)),
                Leftovers::Anything => Some(quote!(__p.rewind(__checkpoint);)),
            };
            let next = self.label();
            let way = self.statements(way, &quote!(break #next));
            tries.extend(quote!(#next: { #way break #done __pos; } #rewind));
            rewinds |= rewind.is_some();
        }
        let checkpoint = rewinds.then(|| quote!(let __checkpoint = __p.checkpoint();));
        let last = self.statements(last, fail);
        Statements(quote!(let __pos = #done: { #checkpoint #tries #last __pos };))
    }

    fn switch(&mut self, switch: &Switch, fail: &TokenStream) -> TokenStream {
        let (done, missed, mut arms) = (self.label(), self.label(), TokenStream::new());
        let sets: Vec<_> = switch.arms.iter().map(|&(bytes, _)| bytes).collect();
        let offset = (switch.offset > 0).then_some(switch.offset).into_iter();
        let (key, patterns) = tables::dispatch(&quote!(__p.peek(__pos #(+ #offset)*)), &sets);
        for (pattern, (_, arm)) in patterns.iter().zip(&switch.arms) {
            let arm = self.statements(arm, &quote!(break #missed));
            arms.extend(quote!(#pattern => { #arm break #done __pos; }));
        }
        let expected = switch.expected.as_ref().map(|items| {
            let is_shown = |item: &Expected| !matches!(item, Expected::Hidden(_));
            let (shown, hidden) = items.split_at(items.partition_point(is_shown));
            let hidden = (!hidden.is_empty()).then(|| self.tables.expected(hidden)).into_iter();
            let shown = self.tables.expected(shown);
            quote!(__p.expect(__pos, #shown); #(__p.offer(__pos, #hidden);)*)
        });
        quote!(let __pos = #done: { #missed: { match #key { #arms _ => {} } } #expected #fail };)
    }
}

fn skip(trivia: usize, since: Option<Var>, gap: bool) -> TokenStream {
    let trivia = numbered("rule", trivia);
    let mut end = quote!(#trivia(__p, __pos).unwrap_or(__pos));
    if let Some(since) = since.map(var) {
        end = quote!(if __pos == #since { __pos } else { #end });
    }
    if gap {
        end = quote!({ let __end = #end; __p.emit_gap(__pos, __end); __end });
    }
    quote!(let __pos = #end;)
}
