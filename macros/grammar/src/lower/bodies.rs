//! A function for each rule and each kind of trivia, written out plainly.

use super::items::{Use, Way};
use super::recipe::Reductions;
use super::recovery::Lexicon;
use super::{Frame, Function, FunctionId, Lexeme, Op, Program, Repeat, precedence, terminals};
use crate::analysis::{Analysis, Follows, called};
use crate::graph::fixed_point;
use crate::model::{Core, Expr, Grammar, Literal, RuleId, TriviaId, Variant};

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
enum Origin {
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
    origins: Vec<Origin>,
    /// Whether each rule can have an empty span before its first token.
    opens_with_empty_span: Vec<bool>,
}

pub fn lower<'g>(grammar: &'g Grammar, analysis: &Analysis<'g>) -> Program {
    let mut lowerer = Lowerer::new(grammar, analysis);
    let entry_trivia =
        grammar.rules.iter().map(|rule| Some(lowerer.trivia(rule.trivia?))).collect();
    lowerer.lexicon.opaque = lowerer.request(Origin::Opaque);
    lowerer.lexicon.piece = lowerer.request(Origin::Piece);
    let (mut functions, mut fallbacks) = (Vec::new(), Vec::new());
    while let Some(&origin) = lowerer.origins.get(functions.len()) {
        functions.push(match origin {
            Origin::Rule(rule, spacing) => {
                fallbacks
                    .extend(lowerer.fallback(rule, spacing).map(|frame| (functions.len(), frame)));
                lowerer.rule_function(rule, spacing)
            }
            Origin::Opaque => lowerer.opaque_function(),
            Origin::Piece => lowerer.piece_function(),
            Origin::Trivia(trivia) => lowerer.trivia_function(trivia),
        });
    }
    Program {
        functions,
        entry_trivia,
        reductions: lowerer.reductions,
        lexicon: lowerer.lexicon,
        fallbacks,
        beginnings: Vec::new(),
        description: super::description::of(grammar, analysis),
    }
}

impl<'a, 'g> Lowerer<'a, 'g> {
    fn new(grammar: &'g Grammar, analysis: &'a Analysis<'g>) -> Self {
        let opens_with_empty_span = fixed_point(grammar.rules.len(), false, |rule, known| {
            grammar.rules[rule].variants.iter().any(|variant| {
                (variant.has_span() && analysis.is_nullable(&variant.expr))
                    || opens_with_empty_span(analysis, known, variant, &variant.expr)
            })
        });
        Lowerer {
            grammar,
            analysis,
            reductions: Reductions::default(),
            follows: Follows::of(grammar, analysis),
            lexicon: Lexicon::new(grammar),
            keywords: grammar.keywords().collect(),
            origins: (0..grammar.rules.len())
                .map(|rule| Origin::Rule(rule, Spacing::Own))
                .collect(),
            opens_with_empty_span,
        }
    }

    pub fn function(&mut self, rule: RuleId, spacing: Spacing) -> FunctionId {
        self.request(Origin::Rule(
            rule,
            if self.grammar.rules[rule].is_foreign { Spacing::Own } else { spacing },
        ))
    }

    pub fn trivia(&mut self, trivia: TriviaId) -> FunctionId {
        self.request(Origin::Trivia(trivia))
    }

    /// Whether the trivia before this item must be on the tape, to place an empty span before it.
    pub fn needs_gap(&self, variant: &Variant, item: &Expr) -> bool {
        opens_with_empty_span(self.analysis, &self.opens_with_empty_span, variant, item)
    }

    fn request(&mut self, origin: Origin) -> FunctionId {
        self.origins.iter().position(|&known| known == origin).unwrap_or_else(|| {
            self.origins.push(origin);
            self.origins.len() - 1
        })
    }

    fn rule_function(&mut self, id: RuleId, spacing: Spacing) -> Function {
        let (rule, table) = (&self.grammar.rules[id], &self.analysis.tables[id]);
        if rule.is_foreign {
            return Function::new(Some(id), Op::Embed(id), false);
        }
        let climbing = precedence::ways(self, id, spacing);
        let climbs_once = climbing.as_ref().is_some_and(|(_, climbs_once)| *climbs_once);
        let ways = match climbing {
            Some((ways, _)) => ways,
            None => {
                let plain = |variant| Way::new(self, spacing).variant(id, variant, Use::PLAIN);
                table.operators.iter().map(|operator| operator.variant).map(plain).collect()
            }
        };
        let body = if rule.longest { Op::longest(ways) } else { Op::choice(ways) };
        let body = terminals::expecting(body, rule.expecting.as_ref());
        let is_nullable = self.analysis.is_nullable_rule(id);
        Function {
            takes_level: table.has_levels,
            climbs_once,
            ..Function::new(Some(id), body, is_nullable)
        }
    }

    fn piece_function(&mut self) -> Function {
        let kinds = if self.grammar.lexer.is_some() { 0..0 } else { 0..self.grammar.trivia.len() };
        Function::new(
            None,
            Op::choice(kinds.map(|trivia| Way::new(self, Spacing::Forced(None)).trivia(trivia))),
            true,
        )
    }

    fn trivia_function(&mut self, trivia: TriviaId) -> Function {
        if self.grammar.lexer.is_some() {
            return Function::new(None, Op::Lexeme(Lexeme::Gap), true);
        }
        let piece = Way::new(self, Spacing::Forced(None)).trivia(trivia);
        let pieces = Op::from(Repeat::plain(piece, 1, None)).framed(Frame::Trivia);
        let body = Op::choice([pieces, Op::NOTHING]);
        Function::new(None, body, true)
    }
}

fn opens_with_empty_span(
    analysis: &Analysis,
    rules: &[bool],
    variant: &Variant,
    expr: &Expr,
) -> bool {
    analysis.left_edge(expr).into_iter().any(|expr| {
        let has_span = |slot: usize| {
            variant.slots[slot].is_spanned() || variant.slots[slot].core == Core::Span
        };
        called(expr).is_some_and(|rule| rules[rule])
            || expr.as_fill().is_some_and(|fill| has_span(fill.slot) && analysis.is_nullable(expr))
    })
}
