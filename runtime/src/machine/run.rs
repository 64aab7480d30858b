//! Running instructions, in any mode.

use alloc::vec;
use alloc::vec::Vec;
use core::cell::Cell;

use pleach_core::items::{self, Edge, Level};
use pleach_core::recognizer::{self, Consulted, Mode, Recognizer};
use pleach_core::tape::Checkpoint;
use pleach_core::text::Class;
use pleach_grammar::program::LevelArgument;

use super::code::{
    ACCEPT, Action, Address, Backtracker, Exit, Frame, Growth, Instruction, Listing, Loop,
    Observation, Operand, Rare, Register, Routine, RoutineId, SEED, START, Test,
};

/// Most routines need no more registers than these, which are then on the stack.
const FEW: usize = 16;
const MANY: usize = 48;

/// One call of a routine.
#[derive(Clone, Copy)]
struct Call<'c> {
    listing: &'c Listing,
    registers: &'c [Cell<usize>],
    level: Level,
    /// In a growth step, that of its seed.
    edge: Edge,
}

/// Matches a routine that takes no seed.
pub(super) fn enter<M: Mode>(
    listing: &Listing,
    id: RoutineId,
    p: &mut Recognizer<M>,
    pos: usize,
) -> Option<usize> {
    call(listing, &listing.routines[id as usize], p, (pos, pos), Level::ANY)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn call<M: Mode>(
    listing: &Listing,
    routine: &Routine,
    p: &mut Recognizer<M>,
    (start, pos): (usize, usize),
    level: Level,
) -> Option<usize> {
    if routine.registers > FEW {
        return call_with_many(listing, routine, p, (start, pos), level);
    }
    let registers = &[const { Cell::new(0) }; FEW];
    Call { listing, registers, level, edge: Edge::CLOSED }.routine(routine, p, start, pos)
}

#[inline(never)]
fn call_with_many<M: Mode>(
    listing: &Listing,
    routine: &Routine,
    p: &mut Recognizer<M>,
    (start, pos): (usize, usize),
    level: Level,
) -> Option<usize> {
    let registers: &[_] = match routine.registers {
        ..=MANY => &[const { Cell::new(0) }; MANY],
        count => &vec![Cell::new(0); count],
    };
    Call { listing, registers, level, edge: Edge::CLOSED }.routine(routine, p, start, pos)
}

#[inline]
fn ends_run(byte: u8, class: &Class) -> bool {
    byte.is_ascii() && class.bytes[usize::from(byte)] == 0
}

impl Call<'_> {
    #[inline]
    fn get(&self, register: Register) -> usize {
        self.registers[register as usize].get()
    }

    #[inline]
    fn set(&self, register: Register, value: usize) {
        self.registers[register as usize].set(value);
    }

    #[inline]
    fn value(&self, operand: Operand) -> usize {
        match operand {
            Operand::In(register) => self.get(register),
            Operand::Number(number) => number as usize,
        }
    }

    /// Tells of the call, counts its depth, sets up its fallback and consults the memo, in that order.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn routine<M: Mode>(
        &self,
        routine: &Routine,
        p: &mut Recognizer<M>,
        start: usize,
        pos: usize,
    ) -> Option<usize> {
        self.set(START, start);
        self.set(SEED, pos);
        let title = routine.title.filter(|_| M::WATCHES_CALLS);
        title.inspect(|title| p.enter(title, start, pos));
        let mut end = None;
        if !routine.counts_depth || p.descend(pos) {
            end = match routine.fallback.filter(|_| M::STEERS) {
                Some((kind, follow, skip)) => p.fallback(
                    pos,
                    kind,
                    follow,
                    |p, pos| self.run(skip, p, pos),
                    |p, pos| self.memoised(routine, p, pos),
                ),
                None => self.memoised(routine, p, pos),
            };
            if routine.counts_depth {
                p.ascend();
            }
        }
        title.inspect(|_| p.leave(end));
        end
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn memoised<M: Mode>(
        &self,
        routine: &Routine,
        p: &mut Recognizer<M>,
        pos: usize,
    ) -> Option<usize> {
        let Some(site) = routine.memo else { return self.run(routine.entry, p, pos) };
        match p.consult(pos, site, self.level) {
            Consulted::Known(end) => end,
            Consulted::Unknown { mark, is_rescanned } => {
                let end = self.run(routine.entry, p, pos);
                p.remember(mark, is_rescanned, end);
                end
            }
        }
    }

    fn run<M: Mode>(
        &self,
        mut at: Address,
        p: &mut Recognizer<M>,
        mut pos: usize,
    ) -> Option<usize> {
        // No compiler has checked that a chain of rules, or the nesting in one, fits on the stack.
        if !p.budget.has_stack() {
            p.too_deep(pos);
            return None;
        }
        let instructions = self.listing.instructions.as_slice();
        loop {
            let Instruction { mark, action, next, otherwise } = &instructions[at as usize];
            self.set(*mark, pos);
            let end = match *action {
                Action::Accept => return Some(pos),
                Action::Reject => return None,
                Action::Switch(offset, table) => {
                    at = table[usize::from(p.peek(pos + offset as usize))];
                    continue;
                }
                Action::Again(_) if M::RESCANS_ALL => return Some(pos),
                Action::Finish { .. } if M::RESCANS_ALL => return None,
                Action::Begin(own, saved) if !M::RESCANS_ALL => {
                    self.save(saved, p, pos);
                    self.set(saved + 2, 0);
                    at = own.item;
                    continue;
                }
                Action::Call(id, level) => self.call(id, level, p, pos),
                Action::Repeat(own) | Action::Begin(own, _) => self.repeat(own, p, pos),
                Action::Other(own) => self.rare(own, p, pos),
                _ => self.leaf(action, p, pos),
            };
            (at, pos) = match end {
                Some(end) => (*next, end),
                None => (*otherwise, pos),
            };
        }
    }

    /// Nesting does not go through this frame, which is large in a build with no optimisation.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn leaf<M: Mode>(&self, action: &Action, p: &mut Recognizer<M>, pos: usize) -> Option<usize> {
        match *action {
            Action::Byte(byte) => return (p.peek(pos) == byte).then_some(pos + 1),
            Action::Literal(text) => return p.literal(pos, text),
            Action::Word(text, word) => return p.word(pos, text, word),
            Action::Nocase(text, word) => return p.nocase(pos, text, word),
            Action::Text(text) => return p.text(pos, text),
            Action::One(class) => return p.one(pos, class),
            // Most runs of white space are empty, and a scan is slow to set up.
            Action::Run(class, _) if !M::DIAGNOSES && ends_run(p.peek(pos), class) => {}
            Action::Run(class, is_rescanned) => return Some(p.run(pos, class, is_rescanned)),
            Action::Run1(class, is_rescanned) => return p.run1(pos, class, is_rescanned),
            Action::Blank(class, is_rescanned) => return p.blank(pos, class, is_rescanned),
            Action::LoneSpace(starts) => return p.is_lone_space(pos, starts).then_some(pos + 1),
            Action::Seek(register) => return Some(self.get(register)),
            Action::Stayed(register, is_wanted) => {
                return ((self.get(register) == pos) == is_wanted).then_some(pos);
            }
            Action::Restore(saved) => {
                p.rewind(self.checkpoint(saved));
                return Some(self.get(saved));
            }
            Action::Again(saved) if self.get(saved) == pos => return None,
            Action::Again(saved) => {
                self.save(saved, p, pos);
                self.set(saved + 2, self.get(saved + 2) + 1);
            }
            Action::Finish { saved, min, counts: [items, trailing] } => {
                p.rewind(self.checkpoint(saved));
                self.set(items, self.get(saved + 2));
                self.set(trailing, 0);
                return (self.get(saved + 2) >= min as usize).then(|| self.get(saved));
            }
            Action::Save(saved) => self.save(saved, p, pos),
            Action::Set(register, value) => self.set(register, value),
            Action::Emit(kind, start, end) => p.emit(kind, self.value(start), self.value(end)),
            Action::EmitCount(kind, count) => p.emit_count(kind, self.value(count)),
            _ => {}
        }
        Some(pos)
    }

    #[inline]
    fn save<M: Mode>(&self, saved: Register, p: &Recognizer<M>, pos: usize) {
        self.set(saved, pos);
        self.set(saved + 1, p.checkpoint().nodes);
    }

    /// With no hooks, the state never changes.
    fn checkpoint(&self, saved: Register) -> Checkpoint {
        Checkpoint { nodes: self.get(saved + 1), changes: 0 }
    }

    #[inline(never)]
    fn call<M: Mode>(
        &self,
        id: RoutineId,
        argument: LevelArgument,
        p: &mut Recognizer<M>,
        pos: usize,
    ) -> Option<usize> {
        let (routine, mut level) = (&self.listing.routines[id as usize], Level::ANY);
        if routine.takes_level {
            let LevelArgument { min, prefix, follows_prefix } = argument;
            level.min = if follows_prefix { self.level.after_prefix(min) } else { min };
            level.prefix = prefix.unwrap_or(self.level.prefix);
        }
        let start = if routine.takes_seed { self.get(START) } else { pos };
        call(self.listing, routine, p, (start, pos), level)
    }

    #[inline(never)]
    fn repeat<M: Mode>(&self, own: &Loop, p: &mut Recognizer<M>, pos: usize) -> Option<usize> {
        let part = |at| {
            move |p: &mut Recognizer<M>, pos| {
                if at == ACCEPT { Some(pos) } else { self.run(at, p, pos) }
            }
        };
        let item = |p: &mut Recognizer<M>, pos, is_first| {
            self.run(own.first.filter(|_| is_first).unwrap_or(own.item), p, pos)
        };
        let done = p.repeat(pos, own.repetition, part(own.separator), part(own.skip), item)?;
        if let Some([items, trailing]) = own.counts {
            self.set(items, done.items);
            self.set(trailing, done.trailing);
        }
        Some(done.end)
    }

    #[inline(never)]
    fn rare<M: Mode>(&self, action: &Rare, p: &mut Recognizer<M>, pos: usize) -> Option<usize> {
        let item = |at| move |p: &mut Recognizer<M>, pos| self.run(at, p, pos);
        match *action {
            Rare::Frame(frame, inner) => self.frame(frame, item(inner), p, pos),
            Rare::Longest(ref ways) => {
                p.longest(pos, ways.len(), |p, pos, way| self.run(ways[way], p, pos))
            }
            Rare::Grow(ref growth) => self.grow(growth, p, pos),
            Rare::Line { skip, block: None } => p.aligned(pos, item(skip)),
            Rare::Line { skip, block: Some(block) } => p.indented(pos, item(skip), item(block)),
            Rare::Backtrack(ref own) => self.backtrack(own, p, pos),
            Rare::Embed { routine, beginning, site, rule } => {
                beginning.embed(p, pos, site, rule, |p, pos| enter(self.listing, routine, p, pos))
            }
            _ => self.rare_leaf(action, p, pos),
        }
    }

    fn rare_leaf<M: Mode>(
        &self,
        action: &Rare,
        p: &mut Recognizer<M>,
        pos: usize,
    ) -> Option<usize> {
        match *action {
            Rare::Automaton(own) => return p.automaton(pos, own),
            Rare::Same(start, end) => return p.same(pos, self.get(start), self.get(end)),
            Rare::Fail(message) => return p.fail(pos, message),
            Rare::Mismatch => return p.mismatch(pos),
            Rare::End => return p.end(pos),
            Rare::Except { start, ref filter, ref words } => {
                let is_reserved =
                    |word: &[u8]| words.binary_search_by(|own| own.as_bytes().cmp(word)).is_ok();
                return p.except(pos, self.get(start), filter, is_reserved);
            }
            Rare::Refuse(start) => return p.reserved(pos, self.get(start)),
            Rare::Missing(name, field) => return p.missing(pos, name, field),
            Rare::Repeated(name, first, again) => {
                return p.repeated(pos, name, self.get(first), self.get(again));
            }
            Rare::Unchained(level, start, end) if self.edge.top == level => {
                p.chained(self.get(start), self.get(end));
                return None;
            }
            Rare::Test(test) => return self.holds(test, pos).then_some(pos),
            Rare::GiveBack(before, after) if pos == self.get(after) => {
                return Some(self.get(before));
            }
            Rare::RestoreNotes(saved) => {
                p.rewind_notes(self.checkpoint(saved));
                return Some(self.get(saved));
            }
            Rare::Expect { shown, hidden } => {
                p.expect(pos, shown);
                if !hidden.is_empty() {
                    p.offer(pos, hidden);
                }
                return None;
            }
            Rare::Count(count, cap) if self.get(count) < cap => {
                self.set(count, self.get(count) + 1);
            }
            Rare::Gap(start) => p.emit_gap(self.get(start), pos),
            Rare::Applied { level, is_open: true } => p.applied_open(level),
            Rare::Applied { level, is_open: false } => p.applied_closed(level),
            Rare::Observe(ref own, start) => self.observe(own, self.get(start), p, pos),
            _ => {}
        }
        Some(pos)
    }

    fn holds(&self, test: Test, pos: usize) -> bool {
        match test {
            Test::Stayed(since, is_wanted) => (self.get(since) == pos) == is_wanted,
            Test::Below(count, bound, is_wanted) => (self.get(count) < bound) == is_wanted,
            Test::Operator(level) => self.edge.admits(level, self.level),
            Test::TooLoose(level) => self.level.min > level,
            Test::Prefix(level) => self.level.prefix <= level,
            Test::Seed(level) => self.edge.top >= level,
        }
    }

    fn observe<M: Mode>(&self, own: &Observation, start: usize, p: &mut Recognizer<M>, pos: usize) {
        match own {
            Observation::Node { path, is_token } => p.node(start, pos, path, *is_token),
            Observation::Highlight(name) => p.highlight(start, pos, name),
            Observation::Operator(spellings, tests) => {
                if !tests.iter().all(|&test| self.holds(test, pos)) {
                    p.ruled_out(pos, spellings);
                }
            }
        }
    }

    fn frame<M: Mode>(
        &self,
        frame: Frame,
        mut item: impl recognizer::Item<M>,
        p: &mut Recognizer<M>,
        pos: usize,
    ) -> Option<usize> {
        match frame {
            Frame::Token(name) => p.token(pos, name, item),
            Frame::TokenPart(name) => p.token_part(pos, name, item),
            Frame::Discard => p.discard(pos, item),
            Frame::Unwatched => p.unwatched(pos, item),
            Frame::Ahead => p.ahead(pos, item),
            Frame::Not => p.not(pos, item),
            Frame::Within(start) => p.within(pos, self.get(start), item),
            Frame::Trivia(identity) => p.trivia(pos, identity, item),
            Frame::UnlessHalted => p.unless_halted(pos, item),
            Frame::Supplied => {
                let end = item(p, pos);
                p.or_supplied(pos, end)
            }
            Frame::Brackets(opener, closer) => {
                p.open(pos, opener, closer);
                let end = item(p, pos);
                p.close(end)
            }
            Frame::Chain => {
                let (siblings, end) = (p.begin_chain(), item(p, pos));
                p.end_chain(siblings, end);
                end
            }
            Frame::Expecting(name) => {
                let (earlier, end) = (p.expected_at(pos), item(p, pos));
                p.rename(pos, earlier, name);
                end
            }
        }
    }

    fn grow<M: Mode>(&self, own: &Growth, p: &mut Recognizer<M>, pos: usize) -> Option<usize> {
        let &Growth { site, step, origin, seed, weight, longest_exception, .. } = own;
        let answers =
            own.flags.iter().enumerate().fold(0, |all, (bit, &flag)| all | self.get(flag) << bit);
        let growth = items::Growth {
            site,
            level: self.level,
            origin: self.get(origin),
            answers,
            weight,
            longest_exception,
        };
        p.grow(pos, growth, |p, pos, edge| {
            self.set(seed, pos);
            Call { edge, ..*self }.run(step, p, pos)
        })
    }

    fn backtrack<M: Mode>(
        &self,
        own: &Backtracker,
        p: &mut Recognizer<M>,
        pos: usize,
    ) -> Option<usize> {
        let read =
            |all: &[Register]| all.iter().map(|&register| self.get(register)).collect::<Vec<_>>();
        let write = |values: &[usize]| {
            own.own.iter().zip(values).for_each(|(&to, &value)| self.set(to, value));
        };
        let mut values = read(&own.own);
        let end =
            p.backtrack(pos, own.site, own.registers, &mut values, |p, pos, state, values| {
                let (at, exit) = own.states.get(state)?;
                write(values);
                let end = self.run(*at, p, pos)?;
                *values = read(&own.own);
                Some(match exit {
                    Exit::Plain(exit) => (end, *exit),
                    Exit::Join(next, live) => {
                        (end, recognizer::Exit::join(*next, self.level, &read(live)))
                    }
                })
            });
        write(&values);
        end
    }
}
