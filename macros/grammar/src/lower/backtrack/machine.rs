//! The states of a rule that backtracks. They are made from its end to its start.

use std::collections::BTreeSet;

use super::can_give_back;
use crate::lower::recipe::{BUMP, INDIRECT, MARK, NO_REGISTER, SET};
use crate::lower::{
    Data, Exit, Expected, Frame, Function, Machine, Op, Operand, Repeat, State, Test, Var,
};

pub fn of(plain: Op, functions: &[Function], next_var: &mut Var) -> Op {
    let emitted = plain.walk().flat_map(|op| match *op {
        Op::Emit { data: Some(Data::Span(start, end)), .. } => vec![start, end],
        Op::Emit { data: Some(Data::Count(count)), .. } => vec![count],
        _ => Vec::new(),
    });
    let emitted = emitted.collect::<BTreeSet<Var>>().into_iter().collect();
    let mut builder =
        Builder { functions, states: Vec::new(), live: Vec::new(), emitted, token: None, next_var };
    let (start, accept) = (builder.exit(Exit::Accept), builder.exit(Exit::Accept));
    builder.states[start].exit = Exit::Go(builder.then(&plain, accept));
    let (states, registers) = (builder.states, builder.emitted.len());
    Op::Machine(Box::new(Machine { plain, states, registers }))
}

struct Builder<'a> {
    functions: &'a [Function],
    states: Vec<State>,
    /// The variables that the search depends on, from each state on.
    live: Vec<BTreeSet<Var>>,
    /// The variables that reach the tape. Each has the builder's register of its index.
    emitted: Vec<Var>,
    /// The token that is being written out, whose name each unit must take for itself.
    token: Option<Expected>,
    next_var: &'a mut Var,
}

impl Builder<'_> {
    /// The state from which `op` is matched, and then all from `next` on.
    fn then(&mut self, op: &Op, next: usize) -> usize {
        match op {
            Op::Sequence(ops) => ops.iter().rev().fold(next, |next, op| self.then(op, next)),
            _ if !can_give_back(op) => self.unit(op, next),
            Op::Choice(ways) => {
                let ways = ways.iter().map(|way| self.then(way, next)).collect();
                self.fork(ways)
            }
            Op::Repeat(repeat) => self.repeat(repeat, next),
            Op::Frame(Frame::Token(name), inner) if self.token.is_none() => {
                self.token = Some(name.clone());
                let start = self.then(inner, next);
                self.token = None;
                start
            }
            _ => op.children().into_iter().fold(next, |next, inner| self.then(inner, next)),
        }
    }

    fn unit(&mut self, op: &Op, next: usize) -> usize {
        let mut unit = match (&self.token, op) {
            (Some(name), Op::Except { start, .. } | Op::Refuse(start)) => {
                let refusal = Op::Frame(Frame::Token(name.clone()), Box::new(Op::NEVER));
                Op::choice([op.clone(), refusal.at(*start)])
            }
            (Some(name), _) if !op.is_certain() => {
                op.clone().framed(Frame::TokenPart(name.clone()))
            }
            _ => op.clone(),
        };
        unit.rewrite(&mut |op| self.through_registers(op));
        // Once text is consumed, no mark is at the position, so the paths to here are all alike.
        let exit = if op.is_nullable(self.functions) { Exit::Go(next) } else { self.join(next) };
        self.add(unit, exit)
    }

    fn repeat(&mut self, repeat: &Repeat, next: usize) -> usize {
        let cap = repeat.max.unwrap_or(repeat.min);
        let count = (cap > 1 || repeat.max.is_some()).then(|| self.var());
        let test = |test: Option<Test>| test.map_or(Op::NOTHING, Op::Test);
        let enough = test(count.map(|count| Test::AtLeast(count, repeat.min)));
        let room = test(count.zip(repeat.max).map(|(count, max)| Test::Below(count, max)));

        // What follows an item is known only once the item has its states.
        let after_item = self.exit(Exit::Go(next));
        self.live[after_item]
            .extend(Op::from(repeat.clone()).depends_on().into_iter().chain(count));
        let bump = repeat.counts.map(|(items, _)| self.store(BUMP, items, Operand::Number(1)));
        let counted = count.map(|var| Op::Count { var, cap }).into_iter().chain(bump);
        let counted = self.add(Op::sequence(counted), self.join(after_item));
        let item = self.consuming(&repeat.item, counted);

        let another = Op::sequence([room, repeat.separator.clone(), repeat.skip.clone()]);
        let mut ways = vec![self.then(&another, item)];
        if repeat.trailing {
            let trailed = repeat.counts.map_or(Op::NOTHING, |(_, trailing)| Op::Set(trailing, 1));
            let trailed = self.then(&trailed, next);
            let separator = self.consuming(&repeat.separator, trailed);
            ways.push(self.then(&enough, separator));
        }
        ways.push(self.then(&enough, next));
        self.states[after_item].exit = Exit::Go(self.fork(ways));

        let first = repeat.first.as_ref().map_or(item, |first| self.then(first, counted));
        let start =
            self.fork([first].into_iter().chain((repeat.min == 0).then_some(next)).collect());
        let zeroed = repeat.counts.into_iter().flat_map(<[Var; 2]>::from).chain(count);
        self.then(&Op::sequence(zeroed.map(|var| Op::Set(var, 0))), start)
    }

    fn consuming(&mut self, op: &Op, next: usize) -> usize {
        let start = self.var();
        self.then(&Op::sequence([Op::Mark(start), op.clone(), Op::Test(Test::Moved(start))]), next)
    }

    /// Lets spans and counts reach their nodes through the builder's registers.
    fn through_registers(&self, op: Op) -> Op {
        let indirect = |first, second: Var, kind| {
            let data = Data::Register(first, Operand::Number(self.register(second)));
            Op::sequence([
                Op::Emit { kind: INDIRECT, data: Some(data) },
                Op::Emit { kind, data: None },
            ])
        };
        let stores = match &op {
            Op::Emit { kind, data: Some(Data::Span(start, end)) } => {
                return indirect(self.register(*start), *end, *kind);
            }
            Op::Emit { kind, data: Some(Data::Count(count)) } => {
                return indirect(NO_REGISTER, *count, *kind);
            }
            Op::Mark(var) => vec![self.store(MARK, *var, Operand::Var(*var))],
            Op::Set(var, _) => vec![self.store(SET, *var, Operand::Var(*var))],
            Op::Repeat(repeat) => {
                let counts = repeat.counts.into_iter().flat_map(<[Var; 2]>::from);
                counts.map(|var| self.store(SET, var, Operand::Var(var))).collect()
            }
            _ => return op,
        };
        Op::sequence([op].into_iter().chain(stores))
    }

    fn store(&self, kind: u32, var: Var, value: Operand) -> Op {
        match self.register(var) {
            NO_REGISTER => Op::NOTHING,
            register => Op::Emit { kind, data: Some(Data::Register(register, value)) },
        }
    }

    fn register(&self, var: Var) -> usize {
        self.emitted.binary_search(&var).unwrap_or(NO_REGISTER)
    }

    fn fork(&mut self, ways: Vec<usize>) -> usize {
        let forked =
            ways.into_iter().rev().reduce(|later, first| self.exit(Exit::Fork(first, later)));
        forked.unwrap_or_else(|| self.add(Op::NEVER, Exit::Accept))
    }

    fn join(&self, state: usize) -> Exit {
        Exit::Join(state, self.live[state].iter().copied().collect())
    }

    fn exit(&mut self, exit: Exit) -> usize {
        self.add(Op::NOTHING, exit)
    }

    fn add(&mut self, op: Op, exit: Exit) -> usize {
        let later = match exit {
            Exit::Go(next) | Exit::Join(next, _) => self.live[next].clone(),
            Exit::Fork(first, second) => &self.live[first] | &self.live[second],
            Exit::Accept => BTreeSet::new(),
        };
        self.live.push(&(&later - &op.sets()) | &op.depends_on());
        self.states.push(State { op, exit });
        self.states.len() - 1
    }

    fn var(&mut self) -> Var {
        self.next_var.0 += 1;
        Var(self.next_var.0 - 1)
    }
}
