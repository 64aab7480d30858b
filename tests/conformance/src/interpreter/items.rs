//! The items of the notation.

use super::tree::Match;
use super::{Goal, Interpreter, Scope, Then};
use crate::regex::Regex;
use crate::sample::{Expr, Repeat};

impl Interpreter<'_> {
    /// Offers every match of an item, however its parts may choose among theirs.
    pub(super) fn matches(
        &self,
        expr: &Expr,
        pos: usize,
        scope: Scope,
        then: Then,
    ) -> Option<Match> {
        if !self.may_go_on() {
            return None;
        }
        match (expr, scope.goal) {
            (Expr::Call(rule), _) => self.call(*rule, pos, scope, then),
            (Expr::Field(field, item), _) => {
                let text = (!matches!(**item, Expr::Call(_))).then_some(&*self.text);
                self.each(item, pos, scope, &|found| then(found.into_field(*field, text)))
            }
            (Expr::Sequence(items), _) => self.sequence(items, pos, scope, then),
            (Expr::Token(items), _) => {
                let inner = Scope { trivia: None, has_word_boundaries: false, ..scope };
                let run = || self.sequence(items, pos, inner, then);
                let is_own_token = scope.has_word_boundaries && !scope.backtracks;
                if is_own_token { self.as_whole(run) } else { run() }
            }
            (Expr::Choice(ways), _) | (Expr::Longest(ways), Goal::Nothing) => {
                let order = choice_order(ways.iter().map(leading_literal).collect());
                order.into_iter().find_map(|way| self.each(&ways[way], pos, scope, then))
            }
            (Expr::Longest(ways), _) => {
                let scope = Scope { backtracks: false, ..scope };
                then(longest(ways.iter().filter_map(|way| self.first(way, pos, scope)))?)
            }
            (Expr::Optional(_), Goal::Nothing) => then(Match::empty(pos)),
            (Expr::Optional(item), Goal::Seed(..)) => self.each(item, pos, scope, then),
            (Expr::Optional(item), Goal::Any) => {
                let present = |found: Match| if found.is_empty() { None } else { then(found) };
                self.each(item, pos, scope, &present).or_else(|| then(Match::empty(pos)))
            }
            (Expr::Repeat(repeat), _) => self.repeat(repeat, pos, scope, then),
            (_, Goal::Seed(..)) => None,
            (Expr::Ahead(item), _) => {
                self.as_whole(|| {
                    self.first(item, pos, Scope { backtracks: false, ..scope.free() })
                })?;
                then(Match::empty(pos))
            }
            (Expr::Not(item), _) => {
                let scope = Scope { backtracks: false, ..scope.free() };
                match self.muted(|| self.first(item, pos, scope)) {
                    Some(_) => self.fail(pos),
                    None => then(Match::empty(pos)),
                }
            }
            (Expr::End, _) | (_, Goal::Any) => {
                match self.terminal(expr, &self.text[pos..], scope) {
                    Ok(length) => then(Match::token(pos, pos + length)),
                    Err(offset) => self.fail(pos + offset),
                }
            }
            (_, Goal::Nothing) => {
                self.terminal(expr, "", scope).ok().and_then(|_| then(Match::empty(pos)))
            }
        }
    }

    /// The length of the match at the start of `text`, or the offset of the failure.
    fn terminal(&self, expr: &Expr, text: &str, scope: Scope) -> Result<usize, usize> {
        let length = match expr {
            Expr::Regex(pattern, _) => {
                let mut regexes = self.regexes.borrow_mut();
                return regexes.entry(pattern).or_insert_with(|| Regex::new(pattern)).find(text);
            }
            Expr::Char(c) => text.starts_with(*c).then_some(c.len_utf8()),
            Expr::Str(literal) => text.strip_prefix(literal).and_then(|rest| {
                let is_word = |c: char| c.is_alphanumeric() || c == '_';
                let splits_word = literal.ends_with(is_word) && rest.starts_with(is_word);
                (!(scope.has_word_boundaries && splits_word)).then_some(literal.len())
            }),
            Expr::Any => text.chars().next().map(char::len_utf8),
            Expr::End => text.is_empty().then_some(0),
            _ => unreachable!("{expr} is no terminal"),
        };
        length.ok_or(0)
    }

    pub(super) fn sequence(
        &self,
        items: &[Expr],
        pos: usize,
        scope: Scope,
        then: Then,
    ) -> Option<Match> {
        if !matches!(scope.goal, Goal::Seed(..)) {
            return self.rest(items, &Match::empty(pos), scope, then);
        }
        // Any item may hold the seed, if those before it match nothing.
        (0..items.len()).find_map(|edge| {
            let nothing = Scope { goal: Goal::Nothing, active: &[], ..scope };
            let before = self.muted(|| self.sequence(&items[..edge], pos, nothing, &Some))?;
            self.each(&items[edge], pos, scope, &|found| {
                self.rest(&items[edge + 1..], &before.followed_by(found), scope.free(), then)
            })
        })
    }

    /// Matches the items that remain of a sequence.
    pub(super) fn rest(
        &self,
        items: &[Expr],
        done: &Match,
        scope: Scope,
        then: Then,
    ) -> Option<Match> {
        let [item, rest @ ..] = items else { return then(done.clone()) };
        self.each(item, self.after(done, scope), scope, &|found| {
            self.rest(rest, &done.followed_by(found), scope, then)
        })
    }

    /// Where the next item starts. There is no trivia before the first token.
    pub(super) fn after(&self, done: &Match, scope: Scope) -> usize {
        if done.is_empty() { done.end } else { self.skip(done.end, scope) }
    }

    fn repeat(&self, repeat: &Repeat, pos: usize, scope: Scope, then: Then) -> Option<Match> {
        let none = || if repeat.min == 0 { then(Match::empty(pos)) } else { None };
        match scope.goal {
            Goal::Any => self.iterate(repeat, 0, &Match::empty(pos), scope, then).or_else(none),
            Goal::Seed(..) => self.iterate(repeat, 0, &Match::empty(pos), scope, then),
            Goal::Nothing => none(),
        }
    }

    /// Matches one more item after `count` of them, and then as many as it can.
    fn iterate(
        &self,
        repeat: &Repeat,
        count: usize,
        done: &Match,
        scope: Scope,
        then: Then,
    ) -> Option<Match> {
        if Some(count) == repeat.max {
            return None;
        }
        self.each(&repeat.item, self.after(done, scope), scope, &|item| {
            if item.is_empty() && matches!(scope.goal, Goal::Any) {
                return if count < repeat.min { self.fail(item.start) } else { None };
            }
            let (count, done, scope) = (count + 1, done.followed_by(item), scope.free());
            let stop = |all| if count >= repeat.min { then(all) } else { None };
            if Some(count) == repeat.max && !repeat.allows_trailing {
                return stop(done);
            }
            let more = self.rest(repeat.separator.as_slice(), &done, scope, &|separated| {
                let may_trail = repeat.allows_trailing && separated.end > done.end;
                let more = self.iterate(repeat, count, &separated, scope, then);
                more.or_else(|| if may_trail { stop(separated) } else { None })
            });
            more.or_else(|| stop(done))
        })
    }
}

/// The first of the longest.
pub fn longest(matches: impl Iterator<Item = Match>) -> Option<Match> {
    matches.reduce(|best, next| if next.end > best.end { next } else { best })
}

pub fn leading_literal(expr: &Expr) -> Option<String> {
    match expr {
        Expr::Sequence(items) | Expr::Token(items) => leading_literal(items.first()?),
        Expr::Field(_, item) => leading_literal(item),
        _ => expr.literal(),
    }
}

/// Each alternative moves just ahead of the first whose literal is a proper prefix of its own.
pub fn choice_order(literals: Vec<Option<String>>) -> Vec<usize> {
    let mut order: Vec<(usize, Option<String>)> = Vec::new();
    for (way, own) in literals.into_iter().enumerate() {
        let hider = order.iter().position(|(_, other)| match (&own, other) {
            (Some(own), Some(other)) => own != other && own.starts_with(other),
            _ => false,
        });
        order.insert(hider.unwrap_or(order.len()), (way, own));
    }
    order.into_iter().map(|(way, _)| way).collect()
}
