//! The operations that have others inside.

use alloc::vec::Vec;
use core::mem::replace;

use pleach_core::recognizer::Exit;
use pleach_grammar::program::{
    self, Backtracker, Call, Expected, Frame, FunctionId, Growth, Leftovers, LevelArgument, Op,
    Plan, Switch, Var,
};

use super::assembler::{Assembler, Ways, number};
use super::constants::expected;
use crate::machine::arena::name;
use crate::machine::code::{self, Action, Address, Detail, Instruction, Rare, SPARE};

/// The most operations of a function that is written out where it is called.
const MAX_INLINED: usize = 12;

impl Assembler<'_> {
    pub fn op(&mut self, op: &Op, ways: Ways) -> Address {
        match op {
            Op::Read(terminal) => self.terminal(terminal, ways),
            Op::Check(check) => self.check(check, ways),
            Op::Test(test) => self.test(*test, ways),
            Op::Do(action) => self.action(action, ways),
            Op::Call(call) => self.call(*call, ways),
            &Op::Skip { trivia, since, gap } => self.skip(trivia, since, gap, ways),
            Op::Sequence(ops) => {
                ops.iter().rfold(ways.next, |next, op| self.op(op, ways.before(next)))
            }
            Op::Choice(all) => self.choice(all, ways),
            Op::Longest(all) => {
                let all = all.iter().map(|way| self.apart(way)).collect();
                self.rare(Rare::Longest(all), ways)
            }
            Op::Repeat(repeat) => self.repeat(repeat, op, ways),
            Op::Grow(growth) => self.grow(growth, ways),
            Op::Frame(frame, inner) => self.frame(frame, inner, ways),
            Op::At(place, inner) => self.at(*place, inner, ways),
            Op::Line { skip, block } => {
                let (skip, block) = (self.apart(skip), block.as_ref().map(|own| self.apart(own)));
                self.rare(Rare::Line { skip, block }, ways)
            }
            Op::Extra(plan) => self.plan(plan, op, ways),
        }
    }

    fn plan(&mut self, plan: &Plan, whole: &Op, ways: Ways) -> Address {
        match plan {
            Plan::Run { class, may_be_empty } => {
                let run = if *may_be_empty { Action::Run } else { Action::Run1 };
                let class = self.constants.class(class);
                self.add(run(class, self.scope.is_rescanned), ways)
            }
            Plan::Switch(switch) => self.switch(switch, ways),
            Plan::Backtracker(own) => self.backtracker(own, whole, ways),
            Plan::TokenPart(name, inner) => {
                self.framed(code::Frame::TokenPart(expected(name)), inner, ways)
            }
            Plan::UnlessHalted(inner) => self.framed(code::Frame::UnlessHalted, inner, ways),
            Plan::Rescanned(inner) => self.rescanned(true, |own| own.op(inner, ways)),
        }
    }

    fn rescanned(&mut self, is_so: bool, write: impl FnOnce(&mut Self) -> Address) -> Address {
        let outer = replace(&mut self.scope.is_rescanned, is_so);
        let entry = write(self);
        self.scope.is_rescanned = outer;
        entry
    }

    fn call(&mut self, Call { function, level }: Call, ways: Ways) -> Address {
        if !self.is_inlined(function) {
            return self.add(Action::Call(self.routine_of(function), level), ways);
        }
        let (is_rescanned, body) =
            (self.unit.program.functions[function].is_rescanned, &self.bodies[function]);
        let needs_start = body.clone().names(Var::START);
        self.declaring(body.sets().into_iter().chain(needs_start.then_some(Var::START)), |own| {
            let entry = own.rescanned(is_rescanned, |own| own.body(function, ways));
            let entry = own.zeroed(body, entry);
            if needs_start { own.mark(own.register(Var::START), entry) } else { entry }
        })
    }

    /// Only a mode that diagnoses hears of calls.
    fn is_inlined(&self, id: FunctionId) -> bool {
        let (own, body) = (&self.unit.program.functions[id], &self.bodies[id]);
        let is_plain = !(own.counts_depth || own.is_memoised || own.takes_level || own.takes_seed);
        self.detail < Detail::All && is_plain && self.size(body, MAX_INLINED).is_some()
    }

    /// What is left of some room after an operation and the functions that it calls, if they fit.
    fn size(&self, op: &Op, room: usize) -> Option<usize> {
        let inner = op.callee().map_or_else(|| op.children(), |id| [&self.bodies[id]].into());
        let room = if op.is_nothing() { room } else { room.checked_sub(1)? };
        let is_loop = matches!(op, Op::Grow(_) | Op::Extra(Plan::Backtracker(_)));
        inner.into_iter().try_fold(room, |room, own| self.size(own, room)).filter(|_| !is_loop)
    }

    /// Trivia cannot fail.
    fn skip(&mut self, trivia: FunctionId, since: Option<Var>, gap: bool, ways: Ways) -> Address {
        let call = Call { function: trivia, level: LevelArgument::ANY };
        let entry = match gap {
            false => self.call(call, ways.or(ways.next)),
            true => self.borrowing(1, |own, start| {
                let noted = own.rare(Rare::Gap(start), ways);
                let entry = own.call(call, Ways { next: noted, otherwise: ways.next });
                own.mark(start, entry)
            }),
        };
        since.map_or(entry, |since| {
            self.add(Action::Stayed(self.register(since), true), ways.or(entry))
        })
    }

    fn choice(&mut self, all: &[Op], ways: Ways) -> Address {
        let Some((last, earlier)) = all.split_last() else { return ways.otherwise };
        if earlier.iter().all(fails_in_place) {
            return all.iter().rfold(ways.otherwise, |later, way| self.op(way, ways.or(later)));
        }
        self.borrowing(2, |own, saved| {
            let last = own.op(last, ways);
            let first = earlier.iter().rfold(last, |later, way| {
                let restored = own.restore(way, saved, ways.before(later));
                own.op(way, ways.or(restored))
            });
            if own.detail > Detail::Matches {
                own.add(Action::Save(saved), ways.before(first))
            } else {
                own.mark(saved, first)
            }
        })
    }

    /// Takes back what a way has left behind by failing.
    fn restore(&mut self, way: &Op, saved: code::Register, ways: Ways) -> Address {
        match way.leftovers() {
            _ if fails_in_place(way) => ways.next,
            Leftovers::Anything if self.detail > Detail::Matches => {
                self.add(Action::Restore(saved), ways)
            }
            Leftovers::Notes if self.detail == Detail::All => {
                self.rare(Rare::RestoreNotes(saved), ways)
            }
            _ => self.add(Action::Seek(saved), ways),
        }
    }

    fn switch(&mut self, switch: &Switch, ways: Ways) -> Address {
        let Some(items) = switch.expected.as_ref().filter(|_| self.detail == Detail::All) else {
            return self.dispatch(switch, ways);
        };
        let (shown, hidden) =
            items.split_at(items.partition_point(|own| !matches!(own, Expected::Hidden(_))));
        let [shown, hidden] = [shown, hidden].map(|own| self.constants.all_expected(own));
        self.borrowing(1, |own, start| {
            let missed = own.rare(Rare::Expect { shown, hidden }, ways);
            let missed = own.add(Action::Seek(start), ways.before(missed));
            let entry = own.dispatch(switch, ways.or(missed));
            own.mark(start, entry)
        })
    }

    fn dispatch(&mut self, switch: &Switch, ways: Ways) -> Address {
        let mut table = [ways.otherwise; 256];
        for (bytes, arm) in &switch.arms {
            let entry = self.op(arm, ways);
            for (first, last) in bytes.ranges() {
                table[first.into()..=last.into()].fill(entry);
            }
        }
        for (byte, entry) in table.iter_mut().enumerate() {
            if let Instruction { mark: SPARE, action: Action::Switch(offset, inner), .. } =
                self.listing.instructions[*entry as usize]
                && offset as usize == switch.offset
            {
                *entry = inner[byte];
            }
        }
        let table = self.constants.arena.keep(table);
        self.add(Action::Switch(number(switch.offset), table), ways)
    }

    fn at(&mut self, place: Var, inner: &Op, ways: Ways) -> Address {
        self.borrowing(1, |own, here| {
            let back = own.add(Action::Seek(here), ways);
            let entry = own.op(inner, ways.before(back));
            let entry = own.add(Action::Seek(own.register(place)), ways.before(entry));
            own.mark(here, entry)
        })
    }

    fn frame(&mut self, frame: &Frame, inner: &Op, ways: Ways) -> Address {
        use code::Frame as Out;
        let frame = match frame {
            Frame::Token(name) => Out::Token(expected(name)),
            Frame::Expecting(own) => Out::Expecting(name(own)),
            Frame::Discard => Out::Discard,
            Frame::Unwatched => Out::Unwatched,
            Frame::Ahead => Out::Ahead,
            Frame::Not => Out::Not,
            Frame::Within(start) => Out::Within(self.register(*start)),
            Frame::Chain => Out::Chain,
            Frame::Brackets(opener, closer) => Out::Brackets(*opener, name(closer)),
            Frame::Supplied => Out::Supplied,
            // No other hook gets past the reader.
            Frame::When(hook, _) => {
                return if self.has_grammar(&self.unit.grammar.hooks[*hook].name) {
                    self.op(inner, ways)
                } else {
                    ways.otherwise
                };
            }
            Frame::Trivia => match inner {
                Op::Extra(Plan::Run { class, .. }) => {
                    let class = self.constants.class(class);
                    return self.add(Action::Blank(class, self.scope.is_rescanned), ways);
                }
                _ => Out::Trivia(self.constants.identity()),
            },
        };
        self.framed(frame, inner, ways)
    }

    fn has_grammar(&self, ty: &str) -> bool {
        let mut rules = self.unit.grammar.rules.iter().zip(&self.unit.links);
        rules.any(|(own, link)| own.may_be_absent && own.name.text == ty && link.is_some())
    }

    fn framed(&mut self, frame: code::Frame, inner: &Op, ways: Ways) -> Address {
        let inner = self.apart(inner);
        self.rare(Rare::Frame(frame, inner), ways)
    }

    fn grow(&mut self, growth: &Growth, ways: Ways) -> Address {
        let &Growth { ref step, weight, ref shared_by, longest_exception } = growth;
        let flags = shared_by.iter().flatten().map(|&var| self.register(var)).collect();
        let (site, origin) = (self.site(shared_by.is_some()), self.register(Var::START));
        self.declaring(step.sets().into_iter().chain([Var::SEED]), |own| {
            let entry = own.apart(step);
            let (step, seed) = (own.zeroed(step, entry), own.register(Var::SEED));
            own.rare(
                Rare::Grow(code::Growth {
                    site,
                    step,
                    origin,
                    seed,
                    flags,
                    weight,
                    longest_exception,
                }),
                ways,
            )
        })
    }

    fn backtracker(&mut self, backtracker: &Backtracker, whole: &Op, ways: Ways) -> Address {
        let mut states = Vec::new();
        for state in &backtracker.states {
            let exit = match &state.exit {
                program::Exit::Go(next) => code::Exit::Plain(Exit::Go(*next)),
                program::Exit::Fork(first, second) => {
                    code::Exit::Plain(Exit::Fork(*first, *second))
                }
                program::Exit::Accept => code::Exit::Plain(Exit::Accept),
                program::Exit::Join(next, live) => {
                    code::Exit::Join(*next, live.iter().map(|&var| self.register(var)).collect())
                }
            };
            states.push((self.apart(&state.op), exit));
        }
        let own = whole.sets().into_iter().map(|var| self.register(var)).collect();
        let (site, registers) = (self.site(true), backtracker.registers);
        self.rare(Rare::Backtrack(code::Backtracker { site, states, own, registers }), ways)
    }
}

/// Whether it can fail only at its first instruction, which then leaves nothing behind.
fn fails_in_place(op: &Op) -> bool {
    match op {
        Op::Read(program::Terminal::Embed(_)) => false,
        Op::Read(_) | Op::Test(_) | Op::Extra(Plan::Run { .. }) => true,
        Op::Sequence(ops) => ops.split_first().is_none_or(|(first, rest)| {
            fails_in_place(first) && rest.iter().all(Op::is_infallible)
        }),
        Op::Choice(all) => all.iter().all(fails_in_place),
        Op::Extra(Plan::Switch(own)) => own.arms.iter().all(|(_, arm)| fails_in_place(arm)),
        _ => op.is_infallible(),
    }
}
