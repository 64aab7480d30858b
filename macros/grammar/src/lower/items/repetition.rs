//! Options, lists and `@any_order`.

use super::{Scope, Way};
use crate::analysis::choice_order;
use crate::lower::recipe::DATUM;
use crate::lower::{Data, Frame, Op, Repeat, Step, Test, Var};
use crate::model::{self, AnyOrder, Expr, Kind, Member, Separator};

/// What is known about one member of `@any_order` while its loop runs.
struct Tally<'g> {
    member: &'g Member,
    count: Var,
    /// Where it last began.
    start: Var,
}

impl<'g> Way<'_, '_, 'g> {
    pub(super) fn repeat(
        &mut self,
        expr: &Expr,
        repeat: &'g model::Repeat,
        scope: &mut Scope<'g>,
    ) -> Op {
        scope
            .elements
            .extend(Some(&repeat.item).filter(|item| repeat.max.is_none() || item.has_values()));
        let (item, steps) = self.apart(&repeat.item, scope);
        if (repeat.min, repeat.max) == (0, Some(1)) && repeat.separator.is_none() {
            let ways = vec![self.consuming(&repeat.item, item), Op::NOTHING];
            return self.numbered(expr, ways, vec![steps, Vec::new()], scope, Op::choice);
        }
        let skip = self.skip(None, std::slice::from_ref(&repeat.item), scope);
        let list = Repeat { skip, ..Repeat::plain(item, repeat.min, repeat.max) };
        self.list(expr, list, steps, repeat.separator.as_ref(), scope)
    }

    /// A list of any of the members, which are counted as they come.
    pub(super) fn any_order(
        &mut self,
        expr: &Expr,
        any: &'g AnyOrder,
        scope: &mut Scope<'g>,
    ) -> Op {
        scope.elements.extend(any.members.iter().map(|member| &member.item));
        let members = choice_order(&any.members, |member| &member.item);
        let tallies: Vec<Tally> = members
            .into_iter()
            .map(|member| Tally { member, count: self.var(), start: self.var() })
            .collect();
        let (start, taken) = (self.var(), self.var());
        let (mut ways, mut arms, mut counted) = (Vec::new(), Vec::new(), Vec::new());
        let mut last_resorts = Vec::new();
        for (number, tally) in (0..).zip(&tallies) {
            let (way, steps) = self.apart(&tally.member.item, scope);
            let way = self.consuming(&tally.member.item, way);
            let way = Op::sequence([way, Op::Set(taken, number as usize)]);
            // A member that is full leaves its text to a later one like it, and else is repeated.
            let room = self.room(tally, &tallies[number as usize + 1..]);
            last_resorts.extend(room.is_some().then(|| way.clone()));
            ways.push(Op::sequence(room.into_iter().chain([way])));
            arms.push(steps);
            let is_taken =
                [Test::AtLeast(taken, number), Test::Below(taken, number + 1)].map(Op::Test);
            counted
                .push(Op::sequence(is_taken.into_iter().chain([self.count(tally, start, scope)])));
        }
        let is_built = !arms.iter().all(Vec::is_empty);
        let emit = is_built.then_some(Op::Emit { kind: DATUM, data: Some(Data::Count(taken)) });
        let item = Op::sequence(
            [Op::Mark(start), Op::choice([ways, last_resorts].concat()), Op::choice(counted)]
                .into_iter()
                .chain(emit),
        );
        let steps = Vec::from_iter(
            is_built.then_some(Step::Branch { datum: crate::lower::Datum::Stack, arms }),
        );

        let skip = self.skip(None, std::slice::from_ref(expr), scope);
        let list = self.list(
            expr,
            Repeat { skip, ..Repeat::plain(item, 0, None) },
            steps,
            any.separator.as_ref(),
            scope,
        );
        let zeroed = tallies.iter().map(|tally| Op::Set(tally.count, 0));
        let required: Vec<Op> = tallies.iter().map(|tally| self.require(tally, scope)).collect();
        Op::sequence(zeroed.chain([list]).chain(required))
    }

    /// Fails if a member is full. There is no such test if a literal tells it from the later ones.
    fn room(&self, tally: &Tally, later: &[Tally]) -> Option<Op> {
        let starts = |tally: &Tally| self.lowerer.follows.starts(&tally.member.item);
        let own = starts(tally);
        let is_alike = |other| {
            own.is_vague || starts(other).literals.iter().any(|text| own.literals.contains(text))
        };
        let max = tally.member.max.filter(|_| later.iter().any(is_alike))?;
        let tests = [Test::Below(tally.count, max), Test::Stayed(tally.start)].map(Op::Test);
        Some(Op::choice(tests).framed(Frame::Unit))
    }

    /// Counts a member that has just matched, or fails if it is one too many.
    fn count(&self, tally: &Tally, again: Var, scope: &Scope) -> Op {
        let Member { min, max, .. } = *tally.member;
        let Some(max) = max else {
            return if min == 0 { Op::NOTHING } else { Op::Count { var: tally.count, cap: min } };
        };
        let noted = [Op::Mark(tally.start).at(again), Op::Count { var: tally.count, cap: max }];
        let repeated =
            Op::Repeated { name: self.names(tally.member, scope).0, first: tally.start, again };
        let first =
            Op::sequence([Op::Test(Test::Below(tally.count, max))].into_iter().chain(noted));
        // Recovery may match one member more than once.
        let same = [
            Op::Test(Test::AtLeast(tally.count, 1)),
            Op::Test(Test::Stayed(tally.start)).at(again),
        ];
        Op::choice([Op::sequence(same), first, repeated])
    }

    fn require(&mut self, tally: &Tally, scope: &Scope<'g>) -> Op {
        let member = tally.member;
        if member.min == 0 || self.lowerer.analysis.is_nullable(&member.item) {
            return Op::NOTHING;
        }
        let (name, field) = self.names(member, scope);
        let missing = self.tentatively_spaced(None, &member.item, Op::Missing(name, field), scope);
        Op::choice([Op::Test(Test::AtLeast(tally.count, member.min)), missing])
    }

    /// What errors call a member, which is its first word if it has one, and the field that it fills.
    fn names(&self, member: &Member, scope: &Scope) -> (String, String) {
        let rules = &self.lowerer.grammar.rules;
        let fill =
            member.item.walk().find_map(Expr::as_fill).and_then(|fill| fill.mention.as_ref());
        let callee = member.item.walk().find_map(crate::analysis::called).map(|rule| &rules[rule]);
        let first = member.item.items().first().map(Expr::unfilled);
        let held = callee.filter(|_| matches!(first, Some(Expr { kind: Kind::Rule { .. }, .. })));
        let spelling = held.and_then(model::Rule::sequence).map_or(&member.item, |held| &held.expr);
        let literal = spelling.leading_literal().map(|literal| literal.text.clone());
        let field = fill.map(ToString::to_string);
        let word = literal.clone().filter(|text| text.contains(char::is_alphanumeric));
        let name = word.or(field.clone()).or(literal).or(callee.map(|rule| rule.name.to_string()));
        let name =
            name.or(scope.owner.map(|(_, variant)| variant.name.to_string())).unwrap_or_default();
        (name, field.unwrap_or_default())
    }

    /// Completes a loop with its separator, and tells the builder how often it ran.
    fn list(
        &mut self,
        expr: &Expr,
        mut list: Repeat,
        item: Vec<Step>,
        separator: Option<&'g Separator>,
        scope: &mut Scope<'g>,
    ) -> Op {
        let mut between = Vec::new();
        if let Some(Separator { expr, trailing }) = separator {
            let op;
            (op, between) = self.apart(expr, scope);
            list.trailing = *trailing;
            list.separator = match scope.trivia {
                Some(_) if self.lowerer.analysis.is_nullable(expr) => {
                    self.tentatively_spaced(None, expr, op, scope)
                }
                _ => Op::sequence([self.skip(None, std::slice::from_ref(expr), scope), op]),
            };
        }
        // A separator that is supplied has no value.
        if let Some((_, variant)) =
            scope.repairable().filter(|_| list.max.is_none() && between.is_empty())
        {
            let element =
                if let Kind::Repeat(repeat) = &expr.kind { Some(&repeat.item) } else { None };
            list.list = self.lowerer.list(expr, element, variant);
        }
        if item.is_empty() && between.is_empty() {
            return list.into();
        }
        let (items, trailing) = (self.var(), self.var());
        list.counts = Some((items, trailing));
        let emit_trailing = (!between.is_empty())
            .then_some(Op::Emit { kind: DATUM, data: Some(Data::Count(trailing)) });
        let (datum, emit) = scope.carry(expr, Data::Count(items));
        scope.steps.push(Step::Loop { datum, item, separator: between });
        Op::sequence([list.into()].into_iter().chain(emit_trailing).chain([emit]))
    }

    /// Makes an item fail where it would match nothing.
    fn consuming(&mut self, item: &Expr, op: Op) -> Op {
        if !self.lowerer.analysis.is_nullable(item) {
            return op;
        }
        let start = self.var();
        Op::sequence([Op::Mark(start), op, Op::Test(Test::Moved(start))])
    }
}
