//! Turning ordered choice into switches on the next bytes.
//!
//! Ways that cannot start with the same byte go into different arms, where their order no longer
//! matters. Keywords are told apart by their later bytes. No way is ever written twice.

use super::first::{Firsts, expected, head, spelling};
use crate::program::{Action, Frame, Function, Op, Plan, Switch, Terminal, Var};
use crate::regex::ByteSet;

pub fn plan(functions: &mut [Function], firsts: &Firsts) {
    let unplanned = functions.to_vec();
    let planner = Planner { firsts, functions: &unplanned };
    for function in functions {
        if function.takes_seed {
            function.body = planner.skip_once(function.body.take());
        }
        planner.plan(&mut function.body, function.rule.is_none());
    }
}

struct Planner<'a> {
    firsts: &'a Firsts,
    functions: &'a [Function],
}

/// A way that must consume something.
struct Candidate {
    op: Op,
    /// The bytes that it needs at the first offsets. There is at least one set.
    needs: Vec<ByteSet>,
}

/// What the switches around some ways have established.
#[derive(Clone, Copy)]
struct Known {
    offset: usize,
    /// The bytes that can stand at the offset.
    bytes: ByteSet,
    /// Whether they report what the ways expect.
    is_reported: bool,
    /// Whether only the place of a failure matters.
    is_quiet: bool,
}

impl Planner<'_> {
    fn plan(&self, op: &mut Op, is_quiet: bool) {
        let known = Known { offset: 0, bytes: ByteSet::ALL, is_reported: false, is_quiet };
        match op {
            Op::Choice(ways) => *op = self.choice(std::mem::take(ways), known),
            Op::Frame(Frame::Token(_) | Frame::Not, op) | Op::Extra(Plan::TokenPart(_, op)) => {
                self.plan(op, true);
            }
            Op::Grow(growth) => {
                growth.step = self.skip_once(growth.step.take());
                self.plan(&mut growth.step, is_quiet);
            }
            // Such a loop ends by failing its item, which a switch can tell without a call.
            Op::Repeat(repeat) if repeat.separator.is_nothing() && repeat.first.is_none() => {
                repeat.item = self.choice(repeat.item.take().into_ways(), known);
            }
            _ => op.children_mut().into_iter().for_each(|inner| self.plan(inner, is_quiet)),
        }
    }

    /// After a seed, each way begins by skipping trivia. Doing that once lets a switch follow it.
    fn skip_once(&self, after_seed: Op) -> Op {
        let Op::Choice(ways) = after_seed else { return after_seed };
        let mut groups: Vec<(Op, Op)> = Vec::new();
        for way in ways {
            let (skip, rest) = self.without_skip(&way).unwrap_or((Op::NOTHING, way));
            match groups.last_mut() {
                Some((shared, ways)) if *shared == skip => *ways = ways.take().or(rest),
                _ => groups.push((skip, rest)),
            }
        }
        Op::choice(groups.into_iter().map(|(skip, ways)| skip.then(ways)).collect())
    }

    fn without_skip(&self, way: &Op) -> Option<(Op, Op)> {
        let parts = way.parts();
        let (before, rest) = parts.split_at(parts.iter().position(|op| !op.is_zero_width())?);
        let [skip @ Op::Skip { since: None, gap: false, .. }, rest @ ..] = rest else {
            return None;
        };
        let mut kept = rest.iter().take_while(|op| !matches!(op, Op::Do(Action::GiveBack(..))));
        kept.find(|op| !self.firsts.first(op).may_pass)?;
        let before = Op::sequence(before.to_vec()).at(Var::SEED);
        Some((skip.clone(), before.then(Op::sequence(rest.to_vec()))))
    }

    fn choice(&self, mut ways: Vec<Op>, known: Known) -> Op {
        let (mut planned, mut candidates) = (Op::NEVER, Vec::new());
        ways.truncate(ways.iter().position(Op::is_infallible).map_or(ways.len(), |last| last + 1));
        for mut op in ways {
            let first = self.firsts.first(&op);
            if first.may_pass {
                self.plan(&mut op, known.is_quiet);
                planned = planned.or(self.split(std::mem::take(&mut candidates), known)).or(op);
            } else {
                let needs = spelling(&op, self.functions, self.firsts).unwrap_or(vec![first.bytes]);
                candidates.push(Candidate { op, needs });
            }
        }
        planned.or(self.split(candidates, known))
    }

    fn split(&self, mut ways: Vec<Candidate>, known: Known) -> Op {
        let offset = known.offset;
        let Some(bytes) = ways.first().map(|way| way.needs[offset]) else { return Op::NEVER };
        if ways.len() == 1 {
            let is_cheap = match head(&ways[0].op, self.firsts) {
                Some(Op::Read(Terminal::Literal(_) | Terminal::Text(_) | Terminal::One(_))) => true,
                head => matches!(head, Some(Op::Extra(Plan::Run { .. }))),
            };
            if offset == 0 && !is_cheap && bytes != known.bytes {
                return self.switch(ways, &[bytes], known);
            }
            self.plan(&mut ways[0].op, known.is_quiet);
            return ways[0].op.take();
        }
        let groups = disjoint_unions(ways.iter().map(|way| way.needs[offset]));
        let are_alike = ways.iter().all(|way| way.needs[offset] == bytes);
        if groups.len() > 1 || (are_alike && offset == 0 && bytes != known.bytes) {
            return self.switch(ways, &groups, known);
        }
        if are_alike && ways.iter().all(|way| way.needs.len() > offset + 1) {
            return self.split(ways, Known { offset: offset + 1, bytes: ByteSet::ALL, ..known });
        }
        // One way, such as a name among keywords, ties the others together. Try it on its own.
        let width = |way: &Candidate| (way.needs[offset].len(), usize::MAX - way.needs.len());
        let widest = (0..ways.len()).max_by_key(|&index| width(&ways[index])).unwrap_or(0);
        let (after, alone) = (ways.split_off(widest + 1), ways.split_off(widest));
        self.split(ways, known).or(self.split(alone, known)).or(self.split(after, known))
    }

    fn switch(&self, mut ways: Vec<Candidate>, groups: &[ByteSet], known: Known) -> Op {
        let expected = (!known.is_reported).then(|| match known.is_quiet {
            true => Vec::new(),
            false => {
                expected(ways.iter().map(|way| &way.op).collect(), self.functions, self.firsts)
            }
        });
        let (offset, mut arms) = (known.offset, Vec::new());
        for &bytes in groups.iter().filter(|&&bytes| bytes != ByteSet::NONE) {
            let group = ways.extract_if(.., |way| way.needs[offset].overlaps(bytes)).collect();
            arms.push((bytes, self.split(group, Known { bytes, is_reported: true, ..known })));
        }
        if arms.is_empty() {
            return Op::NEVER;
        }
        Op::Extra(Plan::Switch(Box::new(Switch { offset, arms, expected })))
    }
}

/// Joins the sets that overlap, until none do.
fn disjoint_unions(sets: impl Iterator<Item = ByteSet>) -> Vec<ByteSet> {
    let mut unions: Vec<ByteSet> = Vec::new();
    for set in sets {
        let joined = unions.extract_if(.., |union| union.overlaps(set)).fold(set, |a, b| a | b);
        unions.push(joined);
    }
    unions
}
