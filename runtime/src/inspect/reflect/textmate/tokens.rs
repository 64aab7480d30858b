//! Finding a grammar's tokens and comments, each with the name that a document would give it.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;

use super::super::{Expr, Grammar};
use super::class::Class;
use super::inlining;
use super::pattern::Pattern;

type Text = &'static str;

/// So many marks of punctuation in one class show that it is all characters but a few.
const MOST_PUNCTUATION: u32 = 16;

#[derive(Clone, PartialEq)]
pub(super) struct Token {
    pub pattern: Pattern,
    pub name: Option<Text>,
    pub rank: Rank,
    /// The literals of which one must stand before it, and after it. With none, anything may.
    pub before: Vec<Text>,
    pub after: Vec<Text>,
}

/// The order in which tokens are tried.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Rank {
    Comment,
    /// Such as a string, whose prefix may look like a word.
    Delimited,
    Keyword,
    Number,
    Word,
    Punctuation,
    /// Almost any text, such as an unquoted value.
    Broad,
}

impl Token {
    #[inline]
    pub fn has_context(&self) -> bool {
        !self.before.is_empty() || !self.after.is_empty()
    }
}

#[inline]
pub(super) fn of(grammar: &Grammar) -> Vec<Token> {
    let (seen, trivia, tokens) = Default::default();
    let pending = grammar.rules.first().map(|_| (0, Use::default())).into_iter().collect();
    let mut finder = Finder { grammar, pending, seen, trivia, tokens };
    grammar.trivia.iter().for_each(|own| finder.trivia(own));
    while let Some((rule, own)) = finder.pending.pop() {
        finder.rule(rule, &own);
    }
    settled(&finder.tokens)
}

/// A token keeps its neighbours only where it needs them to be told from another.
#[inline]
fn settled(all: &[Token]) -> Vec<Token> {
    let mut settled = Vec::new();
    for token in all {
        let uses = || all.iter().filter(|other| other.pattern == token.pattern);
        let key = |own: &&Token| (!own.after.is_empty(), own.name.is_none());
        let usual = uses().min_by_key(key).and_then(|own| own.name);
        let mut own = token.clone();
        match token.rank {
            // With no name it would only hide other tokens.
            Rank::Broad if token.name.is_none() => continue,
            Rank::Word if token.name.is_none() && starts_as_punctuation(token, all) => continue,
            Rank::Broad if !own.after.is_empty() => own.before.clear(),
            Rank::Broad => {}
            _ if token.name == usual => (own.before, own.after) = Default::default(),
            _ if own.after.is_empty() || own.name.is_none() => continue,
            _ => own.before.clear(),
        }
        if !settled.contains(&own) {
            settled.push(own);
        }
    }
    settled
}

#[inline]
fn starts_as_punctuation(token: &Token, all: &[Token]) -> bool {
    let first = token.pattern.first();
    let mut marks = all.iter().filter(|own| own.rank == Rank::Punctuation);
    !first.has_words() && marks.any(|own| own.pattern.first().0 & first.0 != 0)
}

/// Where an item stands.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Use {
    name: Option<Text>,
    before: Vec<Text>,
    after: Vec<Text>,
}

impl Use {
    #[inline]
    fn named(&self, name: Option<Text>) -> Use {
        Use { name: name.or(self.name), ..self.clone() }
    }
}

struct Finder<'g> {
    grammar: &'g Grammar,
    pending: Vec<(usize, Use)>,
    seen: BTreeSet<(usize, Use)>,
    /// The rules that are skipped, which are no tokens even where a rule names them.
    trivia: BTreeSet<usize>,
    tokens: Vec<Token>,
}

impl Finder<'_> {
    #[inline]
    fn rule(&mut self, index: usize, outer: &Use) {
        for variant in &self.grammar.rules[index].variants {
            let own = outer.named(variant.highlight);
            let inner = variant.expr.walk().find_map(|own| match own {
                Expr::Field { highlight, .. } => *highlight,
                _ => None,
            });
            match variant.is_token {
                true => self.token(&variant.expr, Some(index), &own.named(inner)),
                false => self.expr(&variant.expr, &own),
            }
        }
    }

    #[inline]
    fn expr(&mut self, expr: &Expr, own: &Use) {
        match expr {
            Expr::Literal { .. } | Expr::Regex(_) | Expr::Special { name: "token", .. } => {
                self.token(expr, None, own);
            }
            Expr::Rule(rule) => {
                // Only a token's own neighbours matter, and all of a large rule's would be many.
                let variants = &self.grammar.rules[*rule].variants;
                let is_named = own.name.is_some() || variants.iter().all(|own| own.is_token);
                let is_named = is_named || variants.iter().all(|own| own.highlight.is_some());
                let own = (*rule, if is_named { own.clone() } else { Use::default() });
                if !self.trivia.contains(rule) && self.seen.insert(own.clone()) {
                    self.pending.push(own);
                }
            }
            Expr::Sequence(items) => {
                for (at, item) in items.iter().enumerate() {
                    let before = neighbours(items[..at].iter().rev(), &own.before);
                    let after = neighbours(items[at + 1..].iter(), &own.after);
                    self.expr(item, &Use { name: own.name, before, after });
                }
            }
            Expr::Field { highlight, item, .. } => self.expr(item, &own.named(*highlight)),
            Expr::Special { name: "skipping", items, .. } if items.len() == 2 => {
                self.trivia(&items[0]);
                self.expr(&items[1], own);
            }
            Expr::Lookahead { .. } | Expr::Lexeme(_) => {}
            _ => {
                let repeats = matches!(expr, Expr::AnyOrder { .. })
                    || matches!(expr, Expr::Repeat { max, .. } if *max != Some(1));
                let own = if repeats { Use::default().named(own.name) } else { own.clone() };
                let (items, separator) = expr.parts();
                for item in items.iter().chain(separator.map(|own| &*own.item)) {
                    self.expr(item, &own);
                }
            }
        }
    }

    #[inline]
    fn token(&mut self, expr: &Expr, within: Option<usize>, own: &Use) {
        // Only a literal is a keyword, which must end where a word does.
        let has_regex = expr.walk().any(|own| matches!(own, Expr::Regex(_)));
        let mut ways = Vec::new();
        inlining::pattern(self.grammar, expr, within).split(&mut ways);
        for pattern in ways.into_iter().filter(|way| !is_blank(way)).map(solid) {
            let rank = match rank(&pattern) {
                Rank::Keyword if has_regex => Rank::Word,
                rank => rank,
            };
            let name = own.name.or(match rank {
                Rank::Keyword => Some("keyword"),
                Rank::Number => Some("number"),
                Rank::Punctuation => Some("punctuation"),
                _ => None,
            });
            self.add(pattern, rank, &own.named(name));
        }
    }

    /// Of trivia, only what can hold words is a comment.
    #[inline]
    fn trivia(&mut self, expr: &Expr) {
        let rules =
            expr.walk().filter_map(|own| if let Expr::Rule(at) = own { Some(at) } else { None });
        self.trivia.extend(rules);
        let mut pending = Vec::from([inlining::pattern(self.grammar, expr, None)]);
        while let Some(pattern) = pending.pop() {
            let blanks = pattern.items().iter().take_while(|own| is_space(own)).count();
            let (lead, rest) = pattern.items().split_at(blanks);
            let starts_line = lead.iter().any(|own| own.shortest() > 0 && !own.first().has(' '));
            match rest {
                [Pattern::Repeat { item, .. }] => pending.push((**item).clone()),
                [Pattern::Choice(ways)] => pending.extend(ways.iter().rev().cloned()),
                _ => {
                    let (start, mut ways) = (starts_line.then_some(Pattern::LineStart), Vec::new());
                    Pattern::sequence(start.into_iter().chain(rest.to_vec())).split(&mut ways);
                    for way in ways.into_iter().filter(Pattern::holds_words) {
                        self.add(way, Rank::Comment, &Use::default().named(Some("comment")));
                    }
                }
            }
        }
    }

    #[inline]
    fn add(&mut self, pattern: Pattern, rank: Rank, Use { name, before, after }: &Use) {
        let mut token = Token { pattern, name: *name, rank, before: Vec::new(), after: Vec::new() };
        if name.is_some() && !matches!(*name, Some("keyword" | "punctuation" | "number")) {
            (token.before, token.after) = (before.clone(), after.clone());
        }
        if !self.tokens.contains(&token) {
            self.tokens.push(token);
        }
    }
}

/// The literals of the nearest item that must be there, or else those `beyond` the last.
#[inline]
fn neighbours<'e>(mut items: impl Iterator<Item = &'e Expr>, beyond: &[Text]) -> Vec<Text> {
    let is_optional = |own: &&Expr| match own.bare() {
        Expr::Repeat { min: 0, .. } | Expr::Lookahead { .. } => true,
        Expr::Sequence(items) => items.is_empty(),
        _ => false,
    };
    let literal = |own: &Expr| match own.bare() {
        Expr::Literal { text, .. } if !text.trim().is_empty() => Some(*text),
        _ => None,
    };
    match items.find(|own| !is_optional(own)).map(Expr::bare) {
        None => beyond.into(),
        Some(Expr::Choice(ways)) => ways.iter().filter_map(literal).collect(),
        Some(item) => literal(item).into_iter().collect(),
    }
}

#[inline]
fn rank(pattern: &Pattern) -> Rank {
    let taking = pattern.items().iter().filter(|own| !matches!(own, Pattern::Look(..)));
    let (first, items) = (pattern.first(), taking.cloned().collect::<Vec<_>>());
    let is_char = |own: &Pattern| matches!(own, Pattern::Char(..));
    let is_letter = |own: &Pattern| matches!(own, Pattern::Char(c, _) if c.is_alphabetic());
    let is_mark = |own: &Pattern| matches!(own, Pattern::Char(c, _) if !c.is_alphanumeric());
    let starts_as_number =
        |own: &Pattern| own.first().count(|c| c.is_ascii_digit()) > 0 && !own.first().has_words();
    let mut unsigned =
        items.iter().skip_while(|own| matches!(own, Pattern::Char('+' | '-' | '.', _)));
    if starts_as_number(pattern) || unsigned.next().is_some_and(starts_as_number) {
        Rank::Number
    } else if items.iter().all(is_char) {
        if items.iter().any(is_letter) { Rank::Keyword } else { Rank::Punctuation }
    } else if first.has_words() && first.count(|c| c.is_ascii_punctuation()) > MOST_PUNCTUATION {
        Rank::Broad
    } else if pattern.region().is_some() || items.last().is_some_and(is_mark) {
        Rank::Delimited
    } else {
        Rank::Word
    }
}

/// An engine gives up on a line where a rule matches no text.
#[inline]
fn solid(pattern: Pattern) -> Pattern {
    if pattern.shortest() > 0 {
        return pattern;
    }
    let first = pattern.first();
    let starts = ('!'..='~').filter(|&c| first.has(c)).map(|c| Class::range(c, c));
    let class = starts.reduce(|all, own| all.or(&own)).map(|own| Pattern::Class(own, false));
    Pattern::sequence([Pattern::Look(true, class.unwrap_or(Pattern::NEVER).into()), pattern])
}

/// Whether it can take nothing that shows.
#[inline]
fn is_blank(pattern: &Pattern) -> bool {
    !pattern.has(&|own| match own {
        Pattern::Char(c, _) => !c.is_whitespace(),
        Pattern::Class(class, _) => class.ascii.0 == 0 || class.ascii.count(|c| c > ' ') > 0,
        _ => false,
    })
}

#[inline]
fn is_space(pattern: &Pattern) -> bool {
    !matches!(pattern, Pattern::Look(..)) && is_blank(pattern)
}
