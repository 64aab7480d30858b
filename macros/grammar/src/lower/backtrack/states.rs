//! The states of a rule that backtracks. They are made from its end to its start.

use std::collections::BTreeSet;

use crate::lower::draft::{self, Function, Hint, Hinted, Repeat};
use crate::program::kind::{BUMP, INDIRECT, MARK, NO_REGISTER, SET};
use crate::program::{Action, Backtracker, Check, Data, Exit, Expected, Frame, State};
use crate::program::{Op, Plan, Test, Var};

pub fn of(whole: &draft::Op, functions: &[Function], vars: &mut Var) -> Op {
    let (plain, mut emitted) = (whole.without_hints(), BTreeSet::new());
    if !can_give_back(whole) {
        return plain;
    }
    for op in plain.walk() {
        match *op {
            Op::Do(Action::Emit(_, Data::Span(start, end))) => emitted.extend([start, end]),
            Op::Do(Action::Emit(_, Data::Count(count))) => _ = emitted.insert(count),
            _ => {}
        }
    }
    let (states, live, registers) = (Vec::new(), Vec::new(), emitted.len());
    let mut builder = Builder { functions, states, live, emitted, token: None, vars };
    let (start, accept) = (builder.exit(Exit::Accept), builder.exit(Exit::Accept));
    builder.states[start].exit = Exit::Go(builder.then(whole, accept));
    Op::Extra(Plan::Backtracker(Box::new(Backtracker { plain, states: builder.states, registers })))
}

/// Whether the search goes into this operation, rather than take it as a unit.
pub fn is_open(op: &draft::Op) -> bool {
    use Frame::{Brackets, Discard, Expecting, Supplied, Token};
    match op {
        Op::Extra(Hinted(hint, _)) => *hint != Hint::Unit,
        Op::Frame(Token(_) | Expecting(_) | Discard | Brackets(..) | Supplied, _) => true,
        _ => matches!(op, Op::Sequence(_) | Op::Choice(_) | Op::Repeat(_)),
    }
}

pub fn can_give_back(op: &draft::Op) -> bool {
    matches!(op, Op::Repeat(_))
        || matches!(op, Op::Choice(ways) if ways.len() > 1)
        || (is_open(op) && op.children().into_iter().any(can_give_back))
}

struct Builder<'a> {
    functions: &'a [Function],
    states: Vec<State>,
    /// The variables that the search depends on, from each state on.
    live: Vec<BTreeSet<Var>>,
    /// The variables that reach the tape. Each has the builder's register of its index.
    emitted: BTreeSet<Var>,
    /// The token that is being written out, whose name each unit must take for itself.
    token: Option<Expected>,
    vars: &'a mut Var,
}

impl Builder<'_> {
    /// The state from which `op` is matched, and then all from `next` on.
    fn then(&mut self, op: &draft::Op, next: usize) -> usize {
        match op {
            _ if !matches!(op, Op::Sequence(_)) && !can_give_back(op) => self.unit(op, next),
            Op::Choice(ways) => {
                let ways = ways.iter().map(|way| self.then(way, next)).collect();
                self.fork(ways)
            }
            Op::Repeat(repeat) => self.repeat(repeat, op, next),
            Op::Frame(Frame::Token(name), inner) if self.token.is_none() => {
                self.token = Some(name.clone());
                let start = self.then(inner, next);
                self.token = None;
                start
            }
            _ => op.children().into_iter().rfold(next, |next, inner| self.then(inner, next)),
        }
    }

    fn unit(&mut self, op: &draft::Op, next: usize) -> usize {
        let mut unit = match (self.token.clone(), op.without_hints()) {
            (
                Some(name),
                ref unit @ Op::Check(Check::Except { start, .. } | Check::Refuse(start)),
            ) => unit.clone().or(Op::Frame(Frame::Token(name), Box::new(Op::NEVER)).at(start)),
            (Some(name), unit) if matches!(op, Op::Extra(_)) || !unit.is_infallible() => {
                Op::Extra(Plan::TokenPart(name, unit.into()))
            }
            (_, unit) => unit,
        };
        unit.rewrite(&mut |op| self.through_registers(op));
        // Once text is consumed, no mark is at the position, so the paths to here are all alike.
        let exit = if op.is_nullable(self.functions) { Exit::Go(next) } else { self.join(next) };
        self.add(unit, exit)
    }

    fn repeat(&mut self, repeat: &Repeat, whole: &draft::Op, next: usize) -> usize {
        let cap = repeat.max.unwrap_or(repeat.min);
        let count = (cap > 1 || repeat.max.is_some()).then(|| self.vars.fresh());
        let test = |test: Option<Test>| test.map_or(Op::NOTHING, Op::Test);
        let enough = test(count.map(|count| Test::AtLeast(count, repeat.min)));
        let room = test(count.zip(repeat.max).map(|(count, max)| Test::Below(count, max)));

        // What follows an item is known only once the item has its states.
        let after_item = self.exit(Exit::Go(next));
        self.live[after_item].append(&mut whole.without_hints().depends_on());
        self.live[after_item].extend(count);
        let bump = repeat.counts.map(|[items, _]| self.store(BUMP, items)).unwrap_or_default();
        let counted = count.map_or(Op::NOTHING, |var| Op::Do(Action::Count(var, cap)));
        let counted = self.add(counted.then(bump), self.join(after_item));
        let item = self.consuming(&repeat.item, counted);

        let another = room.then(repeat.separator.clone()).then(repeat.skip.clone());
        let mut ways = vec![self.then(&another, item)];
        if repeat.trailing {
            let trailed = repeat.counts.map_or(Op::NOTHING, |[_, trailing]| Op::set(trailing, 1));
            let trailed = self.then(&trailed, next);
            let separator = self.consuming(&repeat.separator, trailed);
            ways.push(self.then(&enough, separator));
        }
        ways.push(self.then(&enough, next));
        self.states[after_item].exit = Exit::Go(self.fork(ways));

        let first = repeat.first.as_ref().map_or(item, |first| self.then(first, counted));
        let start = if repeat.min == 0 { self.exit(Exit::Fork(first, next)) } else { first };
        let zeroed = repeat.counts.iter().flatten().chain(&count).map(|&var| Op::set(var, 0));
        self.then(&Op::Sequence(zeroed.collect()), start)
    }

    fn consuming(&mut self, op: &draft::Op, next: usize) -> usize {
        let op = op.clone().consuming(self.vars.fresh());
        self.then(&op, next)
    }

    /// Lets spans and counts reach their nodes through the builder's registers.
    fn through_registers(&self, op: Op) -> Op {
        let indirect = |kind, first, second| {
            let registers = Data::Numbers(first, self.register(second));
            Op::emit(INDIRECT, registers).then(Op::emit(kind, Data::None))
        };
        match op {
            Op::Do(Action::Emit(kind, Data::Span(a, b))) => indirect(kind, self.register(a), b),
            Op::Do(Action::Emit(kind, Data::Count(count))) => indirect(kind, NO_REGISTER, count),
            Op::Do(Action::Mark(var)) => op.then(self.store(MARK, var)),
            Op::Do(Action::Set(var, _)) => op.then(self.store(SET, var)),
            Op::Repeat(ref repeat) => match repeat.counts {
                Some([a, b]) => op.then(self.store(SET, a)).then(self.store(SET, b)),
                None => op,
            },
            _ => op,
        }
    }

    fn store(&self, kind: u32, var: Var) -> Op {
        match self.register(var) {
            NO_REGISTER => Op::NOTHING,
            register if kind == BUMP => Op::emit(kind, Data::Numbers(register, 1)),
            register => Op::emit(kind, Data::Store(register, var)),
        }
    }

    fn register(&self, var: Var) -> usize {
        self.emitted.iter().position(|&own| own == var).unwrap_or(NO_REGISTER)
    }

    /// There is at least one way.
    fn fork(&mut self, mut ways: Vec<usize>) -> usize {
        let last = ways.pop().unwrap_or_default();
        ways.into_iter().rfold(last, |later, first| self.exit(Exit::Fork(first, later)))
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
}
