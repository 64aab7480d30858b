//! Repetitions, and the quicker forms that they can take where no errors are reported.

use pleach_core::items::{List, Repetition};
use pleach_core::tape::Node;
use pleach_grammar::program::{self, Data, Op, Plan, Repeat, Terminal};
use pleach_grammar::regex::{ByteSet, CharSet};

use super::assembler::{Assembler, Ways};
use crate::machine::code::{ACCEPT, Action, Address, Detail, Loop, Register, SPARE};

impl Assembler<'_> {
    pub fn repeat(&mut self, repeat: &Repeat, whole: &Op, ways: Ways) -> Address {
        let list = repeat.list.as_ref().filter(|_| self.detail == Detail::All);
        let is_shared = repeat.max.is_none() && whole.depends_on().is_empty();
        let repetition = Repetition {
            site: self.site(is_shared),
            min: repeat.min as usize,
            max: repeat.max.map_or(usize::MAX, |max| max as usize),
            trailing: repeat.trailing,
            is_seeded: repeat.first.is_some(),
            list: list.map(|list| self.list(list, !repeat.separator.is_nothing())),
        };
        let counts = repeat.counts.map(|counts| counts.map(|var| self.register(var)));
        let is_memoised = is_shared && self.scope.is_rescanned;
        if self.detail < Detail::All && is_bare(repeat) && !is_memoised {
            return self.jumps(repeat, repetition, counts, ways);
        }
        let [item, separator, skip] =
            [&repeat.item, &repeat.separator, &repeat.skip].map(|own| self.apart(own));
        let first = repeat.first.as_ref().map(|own| self.apart(own));
        let whole =
            self.constants.arena.keep(Loop { repetition, first, item, separator, skip, counts });
        self.add(Action::Repeat(whole), ways)
    }

    fn jumps(
        &mut self,
        repeat: &Repeat,
        repetition: Repetition,
        counts: Option<[Register; 2]>,
        ways: Ways,
    ) -> Address {
        self.borrowing(3, |own, saved| {
            let finish =
                Action::Finish { saved, min: repeat.min, counts: counts.unwrap_or([SPARE; 2]) };
            let finish = own.add(finish, ways);
            let again = own.add(Action::Again(saved), ways.or(finish));
            let item = own.op(&repeat.item, Ways { next: again, otherwise: finish });
            own.listing.instructions[again as usize].next = item;
            let whole =
                Loop { repetition, first: None, item, separator: ACCEPT, skip: ACCEPT, counts };
            let whole = own.constants.arena.keep(whole);
            own.add(Action::Begin(whole, saved), ways)
        })
    }

    fn list(&mut self, list: &program::List, has_separator: bool) -> &'static List {
        let [follow, starts] = [&list.follow, &list.starts].map(|own| self.constants.follow(own));
        let fallback =
            list.fallback.map(|(kind, has_span)| ((self.kind(kind), self.identity), has_span));
        self.constants.arena.keep(List {
            follow,
            starts,
            has_separator,
            has_lines: list.has_lines,
            fallback,
        })
    }
}

/// Whether it takes any number of items, with nothing between them.
fn is_bare(repeat: &Repeat) -> bool {
    let Repeat { first, separator, skip, max, .. } = repeat;
    first.is_none() && separator.is_nothing() && skip.is_nothing() && max.is_none()
}

/// Reads `(escape / plain)*` as `(escape / plain+)*`. That has fewer items, but those that it joins
/// add nothing to a tree.
pub fn join_items(repeat: &mut Repeat) {
    if is_bare(repeat) && repeat.min <= 1 {
        widen(&mut repeat.item, ByteSet::ALL);
    }
}

/// `bytes` are those with which an item comes this way.
fn widen(op: &mut Op, bytes: ByteSet) {
    use program::Action::{Emit, Set};
    let notes_the_way = |op: &Op| {
        matches!(op, Op::Do(Set(..) | Emit(Node::DATUM, Data::Count(_) | Data::Number(_))))
    };
    match op {
        Op::Read(Terminal::One(class)) => {
            let class = class.within(&CharSet::starting_with(bytes));
            // Beyond ASCII, some of its members may go another way.
            if !class.first_bytes().overlaps(!bytes) {
                *op = Op::Extra(Plan::Run { class, may_be_empty: false });
            }
        }
        Op::Sequence(ops) => {
            if let [first, rest @ ..] = ops.as_mut_slice()
                && rest.iter().all(notes_the_way)
            {
                widen(first, bytes);
            }
        }
        Op::Extra(Plan::Switch(switch)) if switch.offset == 0 => {
            switch.arms.iter_mut().for_each(|(own, arm)| widen(arm, *own & bytes));
        }
        _ => {}
    }
}
