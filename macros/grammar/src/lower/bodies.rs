//! A function for each rule and each kind of trivia, written out plainly.

use super::climb::Wanted;
use super::draft::{Function, Op, Repeat};
use super::items::Alternative;
use super::lowerer::{Lowerer, Request, Spacing};
use super::{precedence, recovery, terminals};
use crate::model::{Kind, RuleId, TriviaId};
use crate::program::{Frame, LevelArgument, Terminal};

pub fn lower(lowerer: &mut Lowerer) -> Vec<Function> {
    lowerer.lexicon.brackets = recovery::used_brackets(lowerer.grammar);
    lowerer.lexicon.elements = recovery::elements(lowerer.grammar);
    lowerer.lexicon.opaque = lowerer.request(Request::Opaque);
    lowerer.lexicon.piece = lowerer.request(Request::Piece);
    let (has_lexer, kinds) = (lowerer.grammar.lexer.is_some(), 0..lowerer.grammar.trivia.len());
    let mut functions = Vec::new();
    while let Some(&request) = lowerer.requests.get(functions.len()) {
        let body = match request {
            Request::Rule(id, spacing) => {
                functions.push(rule(lowerer, id, spacing));
                continue;
            }
            Request::Opaque if has_lexer => Op::Read(Terminal::AnyLexeme),
            Request::Opaque => opaque(lowerer),
            Request::Piece if has_lexer => Op::NEVER,
            Request::Piece => Op::choice(kinds.clone().map(|id| piece(lowerer, id)).collect()),
            Request::Trivia(_) if has_lexer => Op::Read(Terminal::BetweenLexemes),
            Request::Trivia(id) => {
                let pieces = Op::from(Repeat::plain(piece(lowerer, id), 1, None));
                pieces.framed(Frame::Trivia).or(Op::NOTHING)
            }
        };
        functions.push(Function { body, is_nullable: true, ..Function::default() });
    }
    functions
}

fn rule(lowerer: &mut Lowerer, id: RuleId, spacing: Spacing) -> Function {
    let (rule, table) = (&lowerer.grammar.rules[id], &lowerer.analysis.tables[id]);
    let base = Function { rule: Some(id), ..Function::default() };
    if rule.is_foreign {
        return Function { body: Op::Read(Terminal::Embed(id)), ..base };
    }
    let fallback = lowerer.fallback(id, spacing);
    let (ways, climbs_once) = precedence::ways(lowerer, id, spacing).unwrap_or_else(|| {
        let plain = |index| Alternative::new(lowerer, spacing).variant(id, index, Wanted::ANY);
        (table.operators.iter().map(|operator| operator.variant).map(plain).collect(), false)
    });
    let body = if rule.longest { Op::longest(ways) } else { Op::choice(ways) };
    let body = terminals::expecting(body, rule.expecting.as_ref());
    let (is_nullable, takes_level) = (lowerer.analysis.is_nullable_rule(id), table.has_levels);
    Function { body, is_nullable, takes_level, climbs_once, fallback, ..base }
}

fn piece(lowerer: &mut Lowerer, trivia: TriviaId) -> Op {
    Alternative::new(lowerer, Spacing::Forced(None)).trivia(trivia)
}

/// Matches any token of the grammar's that can hold a bracket or a separator.
fn opaque(lowerer: &mut Lowerer) -> Op {
    let mut ways = Vec::new();
    for (id, rule) in lowerer.grammar.rules.iter().enumerate() {
        for (index, variant) in rule.variants.iter().enumerate() {
            let is_tight = variant.is_token || variant.trivia.is_none();
            let keeps_text = variant.is_token
                && variant.expr.walk().any(|part| matches!(part.kind, Kind::Same(_)));
            if (is_tight && lowerer.opens_string(&variant.expr)) || keeps_text {
                ways.push(match rule.variants.len() {
                    1 => Op::call(id, LevelArgument::ANY),
                    _ => Alternative::new(lowerer, Spacing::Own).variant(id, index, Wanted::ANY),
                });
            } else if !is_tight {
                for part in variant.expr.walk() {
                    if matches!(part.kind, Kind::Regex { .. }) && lowerer.opens_string(part) {
                        ways.push(terminals::lower(part, true));
                    }
                }
            }
        }
    }
    Op::longest(ways)
}
