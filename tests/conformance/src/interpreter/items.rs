//! The items of the notation.

use super::tree::{Match, Value};
use super::{Goal, Interpreter, Scope, Then};
use crate::regex::Regex;
use crate::sample::{Expr, Repeat};

const NUMBER: Expr = Expr::Regex(r"-?[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?", &[]);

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
            (&Expr::Limited { field, rule, level }, _) => {
                then(self.limited(rule, pos, level, scope)?.into_field(field, None))
            }
            (Expr::Number, _) => self.number(pos, scope, then),
            (Expr::Field(field, item), _) => self.each(item, pos, scope, &|found| {
                let captured = captured(item, &self.text[found.start..found.end]);
                then(found.into_field(*field, captured))
            }),
            (Expr::Sequence(items), _) => self.sequence(items, pos, scope, then),
            (Expr::Token(items), _) => {
                let inner = Scope { trivia: None, has_word_boundaries: false, ..scope };
                let run = || self.sequence(items, pos, inner, then);
                match (scope.has_word_boundaries, scope.backtracks) {
                    (true, false) => self.as_whole(run),
                    (true, true) => self.searched_token(items, run),
                    (false, _) => run(),
                }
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
            (Expr::Optional(item), goal) => {
                let present = |found: Match| if found.is_empty() { None } else { then(found) };
                let absent = || matches!(goal, Goal::Any).then(|| then(Match::empty(pos)))?;
                self.each(item, pos, scope, &present).or_else(absent)
            }
            (Expr::Repeat(repeat), _) => self.repeat(repeat, pos, scope, then),
            (Expr::On(item), _) => self.on(item, pos, scope, then),
            (Expr::When(item), _) => self.when(item, pos, scope, then),
            (_, Goal::Seed(..))
            | (Expr::Aligned(_) | Expr::Indented(_) | Expr::Fail, Goal::Nothing) => None,
            (Expr::Fail, _) => {
                self.fatal.set(Some(pos));
                None
            }
            (Expr::Aligned(item), _) => self.aligned(item, pos, scope, then),
            (Expr::Indented(item), _) => self.indented(item, pos, scope, then),
            (Expr::Ahead(item), _) => then(self.lookahead(item, true, pos, scope)?),
            (Expr::Not(item), _) => then(self.lookahead(item, false, pos, scope)?),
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

    fn lookahead(&self, item: &Expr, wanted: bool, pos: usize, scope: Scope) -> Option<Match> {
        let inner = Scope { backtracks: false, may_be_blocked: false, ..scope.free() };
        let run = || self.first(item, pos, inner);
        let holds = match wanted {
            true => self.as_whole(run).is_some(),
            false => self.muted(run).inspect(|_| _ = self.fail::<()>(pos)).is_none(),
        };
        // The manual does not say whether it is run before a left-recursive call that must fail.
        if scope.may_be_blocked && self.fatal.get().is_some() {
            self.give_up();
        } else if scope.may_be_blocked && !holds {
            self.object(self.farthest_failure.get());
        }
        holds.then(|| Match::empty(pos))
    }

    /// The manual does not say which failures in a token count in a search, if they are those of a
    /// part that gives nothing back.
    pub(super) fn searched_token<T>(&self, items: &[Expr], run: impl FnOnce() -> T) -> T {
        let is_unit = |part: &Expr| {
            matches!(part, Expr::Indented(_) | Expr::Longest(_) | Expr::When(_) | Expr::Call(_))
        };
        let outcome = run();
        if items.iter().flat_map(Expr::parts).any(is_unit) {
            self.object(self.farthest_failure.get());
        }
        outcome
    }

    /// The manual does not say whether a token around `1.` stops at the point or after it.
    fn number(&self, pos: usize, scope: Scope, then: Then) -> Option<Match> {
        self.matches(&NUMBER, pos, scope, &|found| {
            if !scope.has_word_boundaries && self.text[found.end..].starts_with(['.', 'e']) {
                self.object(found.end + "e+".len());
            }
            then(found)
        })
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
        let Goal::Seed(_, seed) = scope.goal else {
            return self.rest(items, &Match::empty(pos), scope, then);
        };
        // Any item may hold the seed, if those before it match nothing.
        let names_type =
            |&edge: &usize| items[edge].parts().iter().any(|part| matches!(part, Expr::Call(_)));
        (0..items.len()).filter(names_type).find_map(|edge| {
            let nothing = Scope { goal: Goal::Nothing, active: &[], ..scope.past(seed) };
            let before =
                self.unless_fatal(|| self.sequence(&items[..edge], pos, nothing, &Some))?;
            self.each(&items[edge], pos, scope, &|found| {
                self.rest(&items[edge + 1..], &before.followed_by(found), scope.free(), then)
            })
        })
    }

    /// Whether the first item that is no lookahead can fail as a blocked call at `pos`.
    fn may_be_blocked(&self, items: &[Expr], pos: usize, scope: Scope) -> bool {
        let first = items.iter().find(|item| !matches!(item, Expr::Ahead(_) | Expr::Not(_)));
        let leads_back = |part: &Expr| {
            let Expr::Call(called) = *part else { return false };
            let mut active = scope.active.iter().filter(|&&(_, start)| start == pos);
            active.any(|&(rule, _)| rule == called || self.grammar.named_by(called)[rule])
        };
        first.is_some_and(|item| item.parts().into_iter().any(leads_back))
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
        let (pos, is_look) =
            (self.after(done, scope), matches!(item, Expr::Ahead(_) | Expr::Not(_)));
        let may_be_blocked = is_look && self.may_be_blocked(rest, pos, scope);
        self.each(item, pos, Scope { may_be_blocked, ..scope.past(done) }, &|found| {
            self.rest(rest, &done.followed_by(found), scope, then)
        })
    }

    /// Where the next item starts. There is no trivia before the first token.
    pub(super) fn after(&self, done: &Match, scope: Scope) -> usize {
        if done.is_empty() { done.end } else { self.skip(done.end, scope) }
    }

    pub(super) fn repeat(
        &self,
        repeat: &Repeat,
        pos: usize,
        scope: Scope,
        then: Then,
    ) -> Option<Match> {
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
        self.each(&repeat.item, self.after(done, scope), scope.past(done), &|item| {
            if item.is_empty() {
                return match count < repeat.min && matches!(scope.goal, Goal::Any) {
                    // The manual does not say whether a search counts this as a failure.
                    true if scope.backtracks => self.object(item.start),
                    true => self.fail(item.start),
                    false => None,
                };
            }
            let (count, done, scope) = (count + 1, done.followed_by(item), scope.free());
            let stop = |all| if count >= repeat.min { then(all) } else { None };
            if Some(count) == repeat.max && !repeat.allows_trailing {
                return stop(done);
            }
            // As in `a (s a)* s?`, a separator trails only once no item can follow any match of it.
            let separated = |then: Then| self.rest(repeat.separator.as_slice(), &done, scope, then);
            let trailed = |all: Match| if all.end > done.end { stop(all) } else { None };
            separated(&|all| self.iterate(repeat, count, &all, scope, then))
                .or_else(|| repeat.allows_trailing.then(|| separated(&trailed))?)
                .or_else(|| stop(done.clone()))
        })
    }
}

fn captured(item: &Expr, text: &str) -> Option<Value> {
    match item {
        Expr::Call(_) => None,
        Expr::Number => Some(Value::Number(text.parse().expect("the pattern is of numbers"))),
        _ => Some(Value::Text(text.to_owned())),
    }
}

/// The first of the longest.
pub fn longest(matches: impl Iterator<Item = Match>) -> Option<Match> {
    matches.reduce(|best, next| if next.end > best.end { next } else { best })
}

pub fn leading_literal(expr: &Expr) -> Option<String> {
    match expr {
        Expr::Sequence(items) | Expr::Token(items) => leading_literal(items.first()?),
        Expr::Field(_, item) | Expr::On(item) | Expr::When(item) => leading_literal(item),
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
