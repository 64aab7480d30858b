//! Options, lists and `@any_order`.

use std::slice::from_ref;

use super::alternative::Alternative;
use crate::analysis::{called, choice_order};
use crate::lower::draft::{Hint, Op, Repeat};
use crate::lower::recovery::Extent;
use crate::model::{self, AnyOrder, Expr, Kind, Member, Separator};
use crate::program::{Action, Check, Data, Datum, Step, Test, Var, kind};

/// What is known about one member of `@any_order` while its loop runs.
struct Counter<'g> {
    member: &'g Member,
    count: Var,
    /// Where it last began.
    start: Var,
}

impl<'g> Alternative<'_, '_, 'g> {
    pub(super) fn repeat(&mut self, expr: &'g Expr, repeat: &'g model::Repeat) -> Op {
        if repeat.max.is_none() {
            self.scope.elements.push((&repeat.item, Extent::Whole));
        } else if repeat.item.has_values() {
            self.scope.elements.push((&repeat.item, Extent::Part));
        }
        let (item, steps) = self.apart(&repeat.item);
        if (repeat.min, repeat.max) == (0, Some(1)) && repeat.separator.is_none() {
            let ways = vec![(self.consuming(&repeat.item, item), steps), Default::default()];
            return self.numbered(expr, ways, Op::choice);
        }
        let skip = self.skip(None, from_ref(&repeat.item));
        let list = Repeat { skip, ..Repeat::plain(item, repeat.min, repeat.max) };
        self.list(expr, list, steps)
    }

    /// A list of any of the members, which are counted as they come.
    pub(super) fn any_order(&mut self, expr: &'g Expr, any: &'g AnyOrder) -> Op {
        let (mut counters, mut zeroed) = (Vec::new(), Op::NOTHING);
        for member in choice_order(&any.members, |member| &member.item) {
            self.scope.elements.push((&member.item, Extent::Whole));
            let (count, start) = (self.var(), self.var());
            counters.push(Counter { member, count, start });
            zeroed = zeroed.then(Op::set(count, 0));
        }
        let (item, steps) = self.any_member(&counters);
        let list = Repeat { skip: self.skip(None, from_ref(expr)), ..Repeat::plain(item, 0, None) };
        let list = self.list(expr, list, steps);
        counters.iter().fold(zeroed.then(list), |op, counter| op.then(self.require(counter)))
    }

    fn any_member(&mut self, counters: &[Counter<'g>]) -> (Op, Vec<Step>) {
        let (start, taken, mut arms) = (self.var(), self.var(), Vec::new());
        let [mut ways, mut last_resorts, mut counted] = [Op::NEVER; 3];
        for (number, counter) in (0..).zip(counters) {
            let (way, steps) = self.apart(&counter.member.item);
            let way = self.consuming(&counter.member.item, way).then(Op::set(taken, arms.len()));
            arms.push(steps);
            // A member that is full leaves its text to a later one like it, and else is repeated.
            let room = self.room(counter, &counters[arms.len()..]);
            if room.is_some() {
                last_resorts = last_resorts.or(way.clone());
            }
            ways = ways.or(room.unwrap_or_default().then(way));
            let (least, most) = (Test::AtLeast(taken, number), Test::Below(taken, number + 1));
            counted =
                counted.or(Op::Test(least).then(Op::Test(most)).then(self.count(counter, start)));
        }
        let item = Op::mark(start).then(ways.or(last_resorts)).then(counted);
        if arms.iter().all(Vec::is_empty) {
            return (item, Vec::new());
        }
        let emit = Op::emit(kind::DATUM, Data::Count(taken));
        (item.then(emit), vec![Step::Branch { datum: Datum::Stack, arms }])
    }

    /// Fails if a member is full. There is no such test if a literal tells it from the later ones.
    fn room(&self, counter: &Counter, later: &[Counter]) -> Option<Op> {
        let starts = |counter: &Counter| self.lowerer.follows.starts(&counter.member.item);
        let own = starts(counter);
        let is_alike = |other| {
            own.is_vague || starts(other).literals.iter().any(|text| own.literals.contains(text))
        };
        let max = counter.member.max.filter(|_| later.iter().any(is_alike))?;
        let has_room = Op::Test(Test::Below(counter.count, max));
        Some(has_room.or(Op::Test(Test::Stayed(counter.start))).hinted(Hint::Unit))
    }

    /// Counts a member that has just matched, or fails if it is one too many.
    fn count(&self, &Counter { member, count, start }: &Counter, again: Var) -> Op {
        let counted = Op::Do(Action::Count(count, member.max.unwrap_or(member.min)));
        let Some(max) = member.max else { return counted.only_if(member.min > 0) };
        // Recovery may match one member more than once.
        let same = Op::Test(Test::AtLeast(count, 1)).then(Op::Test(Test::Stayed(start)).at(again));
        let new = Op::Test(Test::Below(count, max)).then(Op::mark(start).at(again)).then(counted);
        let name = self.names(member).0;
        same.or(new).or(Op::Check(Check::Repeated { name, first: start, again }))
    }

    fn require(&mut self, &Counter { member, count, .. }: &Counter) -> Op {
        if member.min == 0 || self.lowerer.analysis.is_nullable(&member.item) {
            return Op::NOTHING;
        }
        let (name, field) = self.names(member);
        let missing = Op::Check(Check::Missing(name, field));
        let missing = self.tentatively_spaced(None, &member.item, missing);
        Op::Test(Test::AtLeast(count, member.min)).or(missing)
    }

    /// What errors call a member, which is its first word if it has one, and the field that it fills.
    fn names(&self, Member { item, .. }: &Member) -> (String, String) {
        let fill = item.walk().find_map(Expr::as_fill).and_then(|fill| fill.mention.as_ref());
        let callee = item.walk().find_map(called).map(|rule| &self.lowerer.grammar.rules[rule]);
        let first = item.items().first().map(Expr::unfilled);
        let held = callee.filter(|_| matches!(first, Some(Expr { kind: Kind::Rule { .. }, .. })));
        let spelling = held.and_then(model::Rule::sequence).map_or(item, |held| &held.expr);
        let literal = first_way(spelling).leading_literal().map(|literal| &literal.text);
        let field = fill.map(|name| &name.text);
        let word = literal.filter(|text| text.contains(char::is_alphanumeric));
        let ty = callee.map(|rule| &rule.name.text).or(self.scope.owner.map(|own| &own.name.text));
        let name = word.or(field).or(literal).or(ty);
        (name.cloned().unwrap_or_default(), field.cloned().unwrap_or_default())
    }

    /// Completes a loop with its separator, and tells the builder how often it ran.
    fn list(&mut self, expr: &'g Expr, mut list: Repeat, item: Vec<Step>) -> Op {
        let mut between = Vec::new();
        if let Some(Separator { expr, trailing }) = expr.separator() {
            let (op, steps) = self.apart(expr);
            (between, list.trailing) = (steps, *trailing);
            list.separator =
                match self.scope.trivia.is_some() && self.lowerer.analysis.is_nullable(expr) {
                    true => self.tentatively_spaced(None, expr, op),
                    false => self.skip(None, from_ref(expr)).then(op),
                };
        }
        // A separator that is supplied has no value.
        let variant = self.scope.repairable().filter(|_| list.max.is_none() && between.is_empty());
        list.list = variant.and_then(|variant| self.lowerer.list(expr, variant));
        if item.is_empty() && between.is_empty() {
            return list.into();
        }
        let (items, trailing) = (self.var(), self.var());
        list.counts = Some([items, trailing]);
        let trailed = Op::emit(kind::DATUM, Data::Count(trailing)).only_if(!between.is_empty());
        let (datum, emit) = self.scope.carry(expr, Data::Count(items));
        self.scope.steps.push(Step::Loop { datum, item, separator: between });
        Op::from(list).then(trailed).then(emit)
    }

    /// Makes an item fail where it would match nothing.
    fn consuming(&mut self, item: &Expr, op: Op) -> Op {
        if self.lowerer.analysis.is_nullable(item) { op.consuming(self.var()) } else { op }
    }
}

/// The first of the spellings that a member begins with, if it has several.
fn first_way(member: &Expr) -> &Expr {
    match member.items().first().map(|first| &first.unfilled().kind) {
        Some(Kind::Choice(ways)) if member.items().len() > 1 => &ways[0],
        _ => member,
    }
}
