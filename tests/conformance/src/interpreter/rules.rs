//! Named types: their variants, left recursion and levels.

use super::items::{choice_order, leading_literal, longest};
use super::tree::Match;
use super::{Goal, Interpreter, Scope, Then};
use crate::sample::{Expr, Fixity, Operator, Variant};

/// A rule at a position.
#[derive(Clone, Copy)]
struct Call<'a> {
    rule: usize,
    pos: usize,
    /// The loosest infix or postfix operator that it may have.
    level: usize,
    /// The loosest prefix operator.
    prefix: usize,
    /// Whether it is only asked if it matches, so that its last operand takes no operators.
    wants_seed_only: bool,
    scope: Scope<'a>,
}

impl Interpreter<'_> {
    pub(super) fn call(&self, rule: usize, pos: usize, scope: Scope, then: Then) -> Option<Match> {
        let call = Call { rule, pos, level: 0, prefix: 0, wants_seed_only: false, scope };
        if scope.backtracks && !self.is_recursive[rule] && !self.grammar.rules[rule].is_longest {
            let mut order = self.order(rule).into_iter();
            return order.find_map(|number| self.variant(call, number, then));
        }
        then(self.unit(call)?)
    }

    pub(super) fn limited(
        &self,
        rule: usize,
        pos: usize,
        level: usize,
        scope: Scope,
    ) -> Option<Match> {
        self.unit(Call { rule, pos, level, prefix: level, wants_seed_only: false, scope })
    }

    /// The one match of a type: its seed, grown for as long as it can be.
    fn unit(&self, call: Call) -> Option<Match> {
        let Call { rule, pos, scope, .. } = call;
        match scope.goal {
            Goal::Seed(grown, seed) if grown == rule => return Some(seed.clone()),
            _ if scope.active.contains(&(rule, pos)) => return None,
            _ => {}
        }
        let active = &[scope.active, &[(rule, pos)]].concat();
        let call = Call { scope: Scope { active, backtracks: false, ..scope }, ..call };
        let seeds = self.order(rule).into_iter();
        let (mut seed, mut top) =
            self.choose(call, seeds, |number| self.variant(call, number, &Some))?;
        while !matches!(scope.goal, Goal::Nothing)
            && let Some(longer) = self.grow(call, &seed, top)
        {
            (seed, top) = longer;
        }
        Some(seed)
    }

    /// One growth step from a seed whose variant is `top`.
    fn grow(&self, call: Call, seed: &Match, top: usize) -> Option<(Match, usize)> {
        let call =
            Call { scope: Scope { goal: Goal::Seed(call.rule, seed), ..call.scope }, ..call };
        let variants = &self.grammar.rules[call.rule].variants;
        // The manual does not say what is tried where an empty seed stands, and so what fails there.
        if seed.is_empty() && self.is_recursive[call.rule] {
            self.object(self.text.len());
        }
        let steps = self.order(call.rule);
        let order = choice_order(steps.iter().map(|&number| spelling(&variants[number])).collect());
        let order: Vec<usize> = order.into_iter().map(|index| steps[index]).collect();
        self.choose(call, order.iter().copied(), |number| {
            if let Some(operator) = variants[number].operator {
                let is_allowed = operator.fixity != Fixity::Prefix && operator.level >= call.level;
                let mut earlier = order.iter().take_while(|&&other| other != number);
                if !is_allowed
                    || self.is_outspelt(call, number, seed)
                    || earlier.any(|&other| self.is_meant_instead(call, [other, number], seed))
                {
                    return None;
                }
            }
            // Another item may hold the seed, but a token or a search has only its first match.
            let longer = |found: Match| (found.end > seed.end).then_some(found);
            let found = match variants[number].is_token || variants[number].backtracks {
                true => self.variant(call, number, &Some).and_then(longer)?,
                false => self.variant(call, number, &longer)?,
            };
            if let (Some(first), Some(second)) = (variants[top].operator, variants[number].operator)
                && (second.fixity, second.level) == (Fixity::Nonassoc, first.level)
            {
                let place = self.after(seed, self.scope_of(call, number));
                self.fatal.set(self.fatal.get().or(Some(place)));
            }
            Some(found)
        })
    }

    /// Whether an operator of the same spelling matches, though it is too loose for this loop.
    fn is_meant_instead(&self, call: Call, [rival, own]: [usize; 2], seed: &Match) -> bool {
        let variants = &self.grammar.rules[call.rule].variants;
        let is_too_loose = |it: Operator| it.fixity != Fixity::Prefix && it.level < call.level;
        let call = Call { wants_seed_only: true, ..call };
        variants[rival].operator.is_some_and(is_too_loose)
            && spelling(&variants[rival]) == spelling(&variants[own])
            && !self.is_outspelt(call, rival, seed)
            && self
                .muted(|| self.variant(call, rival, &Some))
                .is_some_and(|found| found.end > seed.end)
    }

    /// Whether an operator with a longer run of leading literals stands after the seed.
    fn is_outspelt(&self, call: Call, number: usize, seed: &Match) -> bool {
        let variants = &self.grammar.rules[call.rule].variants;
        let reach = |number: usize| {
            let (literals, scope) = (literals(&variants[number]), self.scope_of(call, number));
            self.muted(|| self.rest(literals, seed, scope.free(), &Some)).map(|found| found.end)
        };
        let own = reach(number);
        // The manual does not say whether a run of literals goes on into an option, a choice or a type.
        let is_open = |variant: &Variant| {
            let next = variant.items.get(1 + literals(variant).len());
            let spells = |part: &Expr| match part {
                Expr::Call(rule) => *rule != call.rule,
                _ => part.literal().is_some(),
            };
            next.is_some_and(|item| item.parts().into_iter().any(spells))
        };
        let is_rival = |&other: &usize| other != number && reach(other) > Some(seed.end);
        let mut rivals = (0..variants.len()).filter(is_rival);
        if own.is_some()
            && rivals.any(|other| is_open(&variants[other]) || is_open(&variants[number]))
        {
            self.give_up();
        }
        own.is_some() && (0..variants.len()).any(|other| reach(other) > own)
    }

    fn choose(
        &self,
        call: Call,
        mut numbers: impl Iterator<Item = usize>,
        attempt: impl Fn(usize) -> Option<Match>,
    ) -> Option<(Match, usize)> {
        if self.grammar.rules[call.rule].is_longest && !matches!(call.scope.goal, Goal::Nothing) {
            // Such an enum has no levels, so nothing asks which variant it was.
            return longest(numbers.filter_map(attempt)).map(|found| (found, 0));
        }
        numbers.find_map(|number| Some((attempt(number)?, number)))
    }

    /// Prefix operators come first, and grouping brackets last.
    fn order(&self, rule: usize) -> Vec<usize> {
        let rule = &self.grammar.rules[rule];
        let mut numbers: Vec<usize> = (0..rule.variants.len()).collect();
        numbers.sort_by_key(|&number| fixity(&rule.variants[number]) != Some(Fixity::Prefix));
        let literal = |&number: &usize| {
            let variant = &rule.variants[number];
            leading_literal(
                variant.items.first().filter(|_| !variant.is_grouping && !rule.is_longest)?,
            )
        };
        let order = choice_order(numbers.iter().map(literal).collect());
        order.into_iter().map(|index| numbers[index]).collect()
    }

    fn scope_of<'a>(&'a self, call: Call<'a>, number: usize) -> Scope<'a> {
        let rule = &self.grammar.rules[call.rule];
        let variant = &rule.variants[number];
        Scope {
            trivia: rule.trivia.as_ref().filter(|_| !variant.is_token),
            has_word_boundaries: !variant.is_token,
            backtracks: call.scope.backtracks || variant.backtracks,
            ..call.scope
        }
    }

    fn variant(&self, call: Call, number: usize, then: Then) -> Option<Match> {
        let variant = &self.grammar.rules[call.rule].variants[number];
        if variant.operator.is_some_and(|it| it.fixity == Fixity::Prefix && it.level < call.prefix)
        {
            return None;
        }
        let scope = self.scope_of(call, number);
        let node = |found: Match| then(found.into_node(call.rule, number));
        let run = || match (right_level(variant), &variant.items[..]) {
            (Some(level), [head @ .., Expr::Field(field, _)]) => {
                self.sequence(head, call.pos, scope, &|head| {
                    let scope =
                        if matches!(scope.goal, Goal::Nothing) { scope } else { scope.free() };
                    let (pos, scope) = (self.after(&head, scope), scope.past(&head));
                    let level = if call.wants_seed_only { usize::MAX } else { level };
                    let right = Call { pos, level, scope, ..call };
                    node(head.followed_by(self.unit(right)?.into_field(*field, None)))
                })
            }
            (_, items) => self.sequence(items, call.pos, scope, &node),
        };
        match (variant.is_token, call.scope.backtracks) {
            (false, _) => return run(),
            (true, true) => return self.searched_token(&variant.items, run),
            (true, false) => {}
        }
        let found = self.as_whole(run)?;
        let is_refused = variant.except == Some(&self.text[call.pos..found.end]);
        if is_refused { self.fail(call.pos) } else { Some(found) }
    }
}

fn fixity(variant: &Variant) -> Option<Fixity> {
    variant.operator.map(|operator| operator.fixity)
}

/// The level at which an operator reads the operand at its right end.
fn right_level(variant: &Variant) -> Option<usize> {
    let Operator { fixity, level } = variant.operator?;
    match fixity {
        Fixity::Left | Fixity::Nonassoc => Some(level + 1),
        Fixity::Right | Fixity::Prefix => Some(level),
        Fixity::Postfix => None,
    }
}

/// The literals that follow the left operand of an infix or postfix operator.
fn literals(variant: &Variant) -> &[Expr] {
    if matches!(fixity(variant), None | Some(Fixity::Prefix)) {
        return &[];
    }
    let after = &variant.items[1..];
    &after[..after.iter().take_while(|item| item.literal().is_some()).count()]
}

fn spelling(variant: &Variant) -> Option<String> {
    literals(variant).iter().filter_map(Expr::literal).reduce(|all, next| all + &next)
}
