//! What recovery needs to know, all of which comes from the grammar as it is written.

use std::collections::BTreeSet;

use super::bodies::{Lowerer, Spacing};
use super::items::{Use, Way};
use super::{Frame, Function, FunctionId, Lexeme, Op, Reduction, terminals};
use crate::analysis::{Follow, are_mirrored, brackets, called};
use crate::model::{Context, Core, Expr, Grammar, Kind, RuleId, Source, Variant};

const QUOTES: [char; 3] = ['"', '\'', '`'];
/// Angle brackets are left out, as they are often operators too.
const BRACKETS: [[&str; 2]; 3] = [["(", ")"], ["[", "]"], ["{", "}"]];
const STATEMENT_ENDS: [&str; 4] = [";", "\n", "\r", "\r\n"];

/// A list that can go on after an error.
#[derive(Clone, PartialEq)]
pub struct List {
    pub follow: Follow,
    /// What an element can begin with. Of the literals, only the words are kept.
    pub starts: Follow,
    pub has_lines: bool,
    /// The kind of the node that stands in for a broken element, and whether that needs a span too.
    pub fallback: Option<(u32, bool)>,
}

/// How broken text is cut into tokens, and which of those end something.
#[derive(Default)]
pub struct Lexicon {
    /// Matches a token that can hold any character, such as a string.
    pub opaque: FunctionId,
    /// Matches one piece of trivia, such as a comment.
    pub piece: FunctionId,
    pub quotes: BTreeSet<char>,
    pub brackets: Vec<[&'static str; 2]>,
    /// The brackets that end blocks: lists with no separator, whose elements may begin with a name.
    pub block_closers: BTreeSet<char>,
    pub terminators: BTreeSet<String>,
    pub closers: BTreeSet<String>,
}

impl Lexicon {
    /// One with only the brackets that a grammar's literals open. A lexer's tokens may be any.
    pub fn new(grammar: &Grammar) -> Lexicon {
        let is_used = |&[opener, _]: &[&str; 2]| {
            let opens =
                |expr: &Expr| matches!(&expr.kind, Kind::Literal(own) if own.text.contains(opener));
            grammar.lexer.is_some() || grammar.exprs().any(opens)
        };
        Lexicon { brackets: BRACKETS.into_iter().filter(is_used).collect(), ..Lexicon::default() }
    }
}

impl Lowerer<'_, '_> {
    /// `item` is the list's element, unless it has several kinds.
    pub fn list(&mut self, list: &Expr, item: Option<&Expr>, variant: &Variant) -> Option<List> {
        let follow = self.follows.after_list(list)?;

        let mut starts = self.follows.starts(list);
        // Only a list of trivia can begin with nothing at all.
        if !starts.is_vague && starts.literals.is_empty() {
            return None;
        }
        starts.literals.retain(|text| text.starts_with(char::is_alphabetic));
        let line = item.and_then(|item| match &item.kind {
            Kind::Context { context: Context::Aligned, item } => Some(&**item),
            _ => None,
        });
        let fill =
            line.or(item).and_then(Expr::as_fill).filter(|fill| fill.source == Source::Value);
        let fallback =
            fill.map(|fill| &variant.slots[fill.slot]).and_then(|slot| match slot.core {
                Core::Rule(rule) => Some((self.fallback_kind(rule)?, slot.is_spanned())),
                _ => None,
            });
        if let (Kind::Repeat(repeat), [closer]) = (&list.kind, &follow.literals[..])
            && repeat.separator.is_none()
            && starts.is_vague
            && BRACKETS.iter().any(|[_, own]| own == closer)
        {
            self.lexicon.block_closers.extend(closer.chars());
        }
        list.has_values().then_some(List { follow, starts, has_lines: line.is_some(), fallback })
    }

    pub fn fallback_kind(&mut self, rule: RuleId) -> Option<u32> {
        self.grammar.rules[rule].fallback.as_ref()?;
        Some(self.reductions.kind(Reduction::Fallback(rule)))
    }

    /// The items of a sequence that recovery may supply: its closers, its terminator if it is
    /// `whole`, as a variant's or an element's is, and any that ends a statement before the rest.
    pub fn suppliable(&mut self, items: &[Expr], is_whole: bool, owner: RuleId) -> Vec<usize> {
        let text =
            |index: usize| items[index].leading_literal().map(|literal| literal.text.as_str());
        let is_empty_pair = |&index: &usize| matches!((&items[index - 1].kind, &items[index].kind), (Kind::Literal(a), Kind::Literal(b)) if are_mirrored(&a.text, &b.text));
        let pairs = brackets(items);
        let mut found: Vec<usize> = pairs
            .iter()
            .map(|pair| pair.closer)
            .chain((1..items.len()).filter(is_empty_pair))
            .collect();
        let last = items.iter().rposition(|item| !matches!(item.kind, Kind::Look { .. }));
        if let Some(last) = last.filter(|last| {
            is_whole && !found.contains(last) && self.is_terminator(items, *last, owner)
        }) {
            let texts = self.follows.starts(&items[last]).literals;
            self.lexicon.terminators.extend(texts.into_iter().filter(|text| {
                !text.contains(char::is_alphanumeric) && !text.contains([')', ']', '}', '>'])
            }));
            found.push(last);
        }
        let ends_statement = |&index: &usize| {
            let texts = self.follows.starts(&items[index]).literals;
            texts.iter().all(|text| STATEMENT_ENDS.contains(&text.as_str()))
                && pairs.iter().all(|pair| !(pair.opener..pair.closer).contains(&index))
                && items[..index].iter().any(Expr::has_values)
                && self.is_terminator(items, index, owner)
        };
        found.extend((1..last.unwrap_or(0)).filter(ends_statement));
        let words = found
            .iter()
            .filter_map(|&index| text(index))
            .filter(|text| text.starts_with(char::is_alphabetic));
        self.lexicon.closers.extend(words.map(str::to_owned));
        found
    }

    fn is_terminator(&self, items: &[Expr], index: usize, owner: RuleId) -> bool {
        let (item, starts) = (&items[index], self.follows.starts(&items[index]));
        let is_seed = |item: &Expr| {
            called(item.unfilled()).is_some_and(|rule| self.analysis.leads_back(rule, owner))
        };
        let mut solid = items[..index].iter().filter(|item| !self.analysis.is_nullable(item));
        // Supplying all of a postfix operator would make one up.
        let has_begun = solid.next().is_some_and(|first| !is_seed(first) || solid.next().is_some());
        let is_word = starts.literals.iter().any(|text| text.contains(char::is_alphanumeric));
        let is_fixed =
            !starts.is_vague && !starts.is_last && item.walk().all(|part| part.as_fill().is_none());
        has_begun && is_fixed && !(is_word && matches!(items[index - 1].kind, Kind::Literal(_)))
    }

    /// Matches any token of the grammar's that can hold a bracket or a separator.
    pub fn opaque_function(&mut self) -> Function {
        let grammar = self.grammar;
        let mut ways = Vec::from_iter(grammar.lexer.is_some().then_some(Op::Lexeme(Lexeme::Any)));
        for (id, rule) in grammar.rules.iter().enumerate().filter(|_| grammar.lexer.is_none()) {
            for (index, variant) in rule.variants.iter().enumerate() {
                let is_tight = variant.is_token || variant.trivia.is_none();
                let keeps_text = variant.is_token
                    && variant.expr.walk().any(|part| matches!(part.kind, Kind::Same(_)));
                if (is_tight && self.opens_string(&variant.expr)) || keeps_text {
                    ways.push(match rule.variants.len() {
                        1 => Op::call(self.function(id, Spacing::Own), super::LevelArgument::ANY),
                        _ => Way::new(self, Spacing::Own).variant(id, index, Use::PLAIN),
                    });
                } else if !is_tight {
                    let patterns =
                        variant.expr.walk().filter(|part| matches!(part.kind, Kind::Regex { .. }));
                    ways.extend(
                        patterns
                            .filter(|part| self.opens_string(part))
                            .map(|part| terminals::lower(part, true)),
                    );
                }
            }
        }
        Function::new(None, Op::longest(ways), true)
    }

    /// Whether it begins with a quote, which is then noted.
    fn opens_string(&mut self, expr: &Expr) -> bool {
        let mut quotes = Vec::new();
        for part in self.analysis.left_edge(expr) {
            match &part.kind {
                Kind::Literal(literal) => {
                    quotes.extend(literal.text.matches(QUOTES).flat_map(str::chars));
                }
                Kind::Regex { regex, .. } => {
                    let first = regex.pattern.first();
                    quotes.extend(
                        QUOTES
                            .into_iter()
                            .filter(|&quote| first.contains(quote) && !first.contains('z')),
                    );
                }
                _ => {}
            }
        }
        self.lexicon.quotes.extend(&quotes);
        !quotes.is_empty()
    }

    /// The frame that lets an enum's fallback stand in for it, if it has one.
    pub fn fallback(&mut self, rule: RuleId, spacing: Spacing) -> Option<Frame> {
        let kind = self.fallback_kind(rule)?;
        let trivia =
            self.grammar.rules[rule].fallback.as_ref().and_then(|variant| spacing.of(variant));
        Some(Frame::Fallback {
            kind,
            follow: self.follows.after_rule(rule),
            trivia: trivia.map(|trivia| self.trivia(trivia)),
        })
    }
}
