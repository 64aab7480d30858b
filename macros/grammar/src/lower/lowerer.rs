//! What the lowering of all rules shares, and the list of the functions that they have asked for.

use crate::analysis::{Analysis, Follows, called};
use crate::graph::fixed_point;
use crate::model::{Core, Expr, Grammar, Literal, RuleId, Slot, TriviaId, Variant};
use crate::program::{FunctionId, Lexicon, Reductions};

/// What a rule skips between its items.
#[derive(Clone, Copy, PartialEq)]
pub enum Spacing {
    /// What its author said.
    Own,
    /// This, and so do the rules that it names.
    Forced(Option<TriviaId>),
}

impl Spacing {
    pub fn of(self, variant: &Variant) -> Option<TriviaId> {
        match self {
            _ if variant.is_token => None,
            Spacing::Own => variant.trivia,
            Spacing::Forced(trivia) => trivia,
        }
    }
}

/// What a function is made from.
#[derive(Clone, Copy, PartialEq)]
pub enum Request {
    Rule(RuleId, Spacing),
    Trivia(TriviaId),
    Opaque,
    /// One piece of any kind of trivia.
    Piece,
}

pub struct Lowerer<'a, 'g> {
    pub grammar: &'g Grammar,
    pub analysis: &'a Analysis<'g>,
    pub reductions: Reductions,
    pub follows: Follows<'g>,
    pub lexicon: Lexicon,
    /// The words that `#[except(keywords)]` refuses.
    pub keywords: Vec<&'g Literal>,
    pub requests: Vec<Request>,
    /// Whether each rule can have an empty span before its first token.
    gaps: Vec<bool>,
}

impl<'a, 'g> Lowerer<'a, 'g> {
    pub fn new(grammar: &'g Grammar, analysis: &'a Analysis<'g>) -> Self {
        let gaps = fixed_point(grammar.rules.len(), false, |rule, known| {
            grammar.rules[rule].variants.iter().any(|variant| {
                (variant.has_span() && analysis.is_nullable(&variant.expr))
                    || needs_gap(analysis, known, variant, &variant.expr)
            })
        });
        let requests = (0..gaps.len()).map(|rule| Request::Rule(rule, Spacing::Own)).collect();
        let (follows, keywords) = (Follows::of(grammar, analysis), grammar.keywords().collect());
        let (reductions, lexicon) = Default::default();
        Lowerer { grammar, analysis, reductions, follows, lexicon, keywords, requests, gaps }
    }

    pub fn function(&mut self, rule: RuleId, spacing: Spacing) -> FunctionId {
        let is_foreign = self.grammar.rules[rule].is_foreign;
        self.request(Request::Rule(rule, if is_foreign { Spacing::Own } else { spacing }))
    }

    pub fn trivia(&mut self, trivia: TriviaId) -> FunctionId {
        self.request(Request::Trivia(trivia))
    }

    /// Whether the trivia before this item must be on the tape, to place an empty span before it.
    pub fn needs_gap(&self, variant: &Variant, item: &Expr) -> bool {
        needs_gap(self.analysis, &self.gaps, variant, item)
    }

    pub fn request(&mut self, request: Request) -> FunctionId {
        self.requests.iter().position(|&known| known == request).unwrap_or_else(|| {
            self.requests.push(request);
            self.requests.len() - 1
        })
    }
}

fn needs_gap(analysis: &Analysis, rules: &[bool], variant: &Variant, expr: &Expr) -> bool {
    let has_span = |slot: &Slot| slot.is_spanned() || slot.core == Core::Span;
    analysis.left_edge(expr).into_iter().any(|expr| match expr.as_fill() {
        Some(fill) => has_span(&variant.slots[fill.slot]) && analysis.is_nullable(expr),
        None => called(expr).is_some_and(|rule| rules[rule]),
    })
}
