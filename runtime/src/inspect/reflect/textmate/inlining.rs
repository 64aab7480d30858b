//! An item as one pattern, with the types that it names written out.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::super::{Expr, Grammar, Separator, Variant};
use super::class::Class;
use super::pattern::Pattern;
use super::regex;

/// Types may name each other so that writing them out is exponential. What is beyond never matches.
const MAX_ITEMS: usize = 4096;
const MAX_DEPTH: usize = 32;

/// `within` is the rule that has the item, if any does.
#[inline]
pub(super) fn pattern(grammar: &Grammar, expr: &Expr, within: Option<usize>) -> Pattern {
    let open = within.into_iter().collect();
    Inliner { grammar, open, whole: expr, items: 0 }.expr(expr)
}

struct Inliner<'g> {
    grammar: &'g Grammar,
    /// The rules that are being written out.
    open: Vec<usize>,
    /// The whole of the innermost variant.
    whole: &'g Expr,
    items: usize,
}

impl<'g> Inliner<'g> {
    #[inline]
    fn expr(&mut self, expr: &'g Expr) -> Pattern {
        self.items += 1;
        match expr {
            _ if self.items > MAX_ITEMS || self.open.len() > MAX_DEPTH => Pattern::NEVER,
            Expr::Literal { text, nocase } => {
                Pattern::sequence(text.chars().map(|c| Pattern::Char(c, *nocase)))
            }
            Expr::Regex(source) => regex::read(source),
            Expr::Rule(rule) => self.rule(*rule),
            Expr::Lexeme(_) => Pattern::NEVER,
            Expr::Sequence(items) => Pattern::sequence(self.all(items)),
            Expr::Choice(ways) => Pattern::choice(self.all(ways)),
            Expr::Repeat { item, min, max, separator } => {
                let item = self.expr(item);
                self.repeat(item, *min, *max, separator.as_ref())
            }
            Expr::AnyOrder { members, separator } => {
                let once =
                    |own: &'g Expr| if let Expr::Repeat { item, .. } = own { item } else { own };
                let item =
                    Pattern::choice(members.iter().map(|own| self.expr(once(own))).collect());
                self.repeat(item, 0, None, separator.as_ref())
            }
            Expr::Lookahead { is_positive, item } => {
                Pattern::Look(*is_positive, Box::new(self.expr(item)))
            }
            Expr::Field { name, item, .. } if self.is_named_again(name) => {
                Pattern::Keep(name, Box::new(self.expr(item)))
            }
            Expr::Field { item, .. } => self.expr(item),
            Expr::Special { name, argument, items } => self.special(name, *argument, items),
        }
    }

    #[inline]
    fn all(&mut self, all: &'g [Expr]) -> Vec<Pattern> {
        all.iter().map(|own| self.expr(own)).collect()
    }

    #[inline]
    fn is_named_again(&self, field: &str) -> bool {
        self.whole.walk().any(|own| {
            matches!(own, Expr::Special { name: "same", argument: Some(label), .. } if *label == field)
        })
    }

    #[inline]
    fn rule(&mut self, index: usize) -> Pattern {
        if self.open.contains(&index) {
            return Pattern::Again;
        }
        let (rule, outer) = (&self.grammar.rules[index], self.whole);
        self.open.push(index);
        let way = |Variant { expr, .. }: &'g Variant| {
            self.whole = expr;
            self.expr(expr)
        };
        let ways = rule.variants.iter().map(way).collect();
        self.open.pop();
        self.whole = outer;
        if rule.is_longest { Pattern::longest(ways) } else { Pattern::choice(ways) }
    }

    #[inline]
    fn repeat(
        &mut self,
        item: Pattern,
        min: u32,
        max: Option<u32>,
        separator: Option<&'g Separator>,
    ) -> Pattern {
        let Some(Separator { item: between, may_trail }) = separator else {
            return item.repeat(min, max);
        };
        // The item is written twice.
        self.items *= 2;
        let between = self.expr(between);
        let more = Pattern::sequence([between.clone(), item.clone()]);
        let more = more.repeat(min.saturating_sub(1), max.map(|max| max.saturating_sub(1)));
        let trail = may_trail.then(|| between.repeat(0, Some(1)));
        Pattern::sequence([item, more].into_iter().chain(trail)).repeat(min.min(1), Some(1))
    }

    #[inline]
    fn special(
        &mut self,
        name: &str,
        argument: Option<&'static str>,
        items: &'g [Expr],
    ) -> Pattern {
        let any = || Pattern::Class(Class::any(), false);
        match (name, argument, items) {
            ("any", ..) => any(),
            ("end", ..) => Pattern::Look(false, Box::new(any())),
            ("newline", ..) => regex::read(r"\r\n|\n|\r"),
            ("fail" | "scan", ..) | ("if", Some("false"), _) => Pattern::NEVER,
            ("longest", ..) => Pattern::longest(self.all(items)),
            ("same", Some(label), _) => Pattern::Same(label),
            ("keep", Some(label), _) => {
                Pattern::Keep(label, Box::new(Pattern::sequence(self.all(items))))
            }
            ("within", _, [item, ..]) | ("skipping", _, [.., item]) => self.expr(item),
            _ => Pattern::sequence(self.all(items)),
        }
    }
}
