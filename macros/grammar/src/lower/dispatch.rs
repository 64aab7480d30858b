//! Turning ordered choice into switches on the next bytes.
//!
//! Ways that cannot start with the same byte go into different arms, where their order no longer
//! matters. Keywords are told apart by their later bytes. No way is ever written twice.

use super::first::{Firsts, literal_bytes};
use super::{Frame, Function, Op, Switch, Var};
use crate::regex::ByteSet;

pub fn plan(functions: &mut [Function]) {
    let firsts = Firsts::of(functions);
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
    firsts: Firsts,
    functions: &'a [Function],
}

/// A way that must consume something.
struct Way {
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
            Op::Frame(Frame::Token(_) | Frame::TokenPart(_) | Frame::Not, inner) => {
                self.plan(inner, true);
            }
            Op::Grow { step, .. } => {
                **step = self.skip_once(step.take());
                self.plan(step, is_quiet);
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
        let ways: Vec<(Option<Op>, Op)> =
            ways.into_iter().map(|way| self.without_skip(way)).collect();
        Op::choice(ways.chunk_by(|a, b| a.0 == b.0).map(|group| {
            let ways = Op::choice(group.iter().map(|(_, way)| way.clone()));
            Op::sequence(group[0].0.clone().into_iter().chain([ways]))
        }))
    }

    fn without_skip(&self, way: Op) -> (Option<Op>, Op) {
        let parts = way.parts();
        let still = parts.iter().take_while(|op| op.is_still()).count();
        let Some((skip @ Op::Skip { since: None, gap: false, .. }, rest)) =
            parts[still..].split_first()
        else {
            return (None, way);
        };
        let mut certain = rest.iter().take_while(|op| !matches!(op, Op::GiveBack { .. }));
        if certain.all(|op| self.firsts.first(op).is_nullable) {
            return (None, way);
        }
        let before = Op::sequence(parts[..still].iter().cloned()).at(Var::SEED);
        (Some(skip.clone()), Op::sequence([before].into_iter().chain(rest.iter().cloned())))
    }

    fn choice(&self, ways: Vec<Op>, known: Known) -> Op {
        let (mut planned, mut solid) = (Vec::new(), Vec::new());
        let reachable = ways.iter().position(Op::is_certain).map_or(ways.len(), |last| last + 1);
        for mut op in ways.into_iter().take(reachable) {
            let first = self.firsts.first(&op);
            if !first.is_nullable {
                let spelled = self.head(&op).and_then(|head| self.spelling(head));
                solid.push(Way { needs: spelled.unwrap_or(vec![first.bytes]), op });
                continue;
            }
            self.plan(&mut op, known.is_quiet);
            planned.extend([self.split(std::mem::take(&mut solid), known), op]);
        }
        planned.push(self.split(solid, known));
        Op::choice(planned)
    }

    fn split(&self, mut ways: Vec<Way>, known: Known) -> Op {
        let offset = known.offset;
        let Some(bytes) = ways.first().map(|way| way.needs[offset]) else { return Op::NEVER };
        if ways.len() == 1 {
            let is_costly = !matches!(
                self.head(&ways[0].op),
                Some(Op::Literal(_) | Op::Text(_) | Op::One(_) | Op::Run { .. })
            );
            if offset == 0 && is_costly && bytes != known.bytes {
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
        let vagueness = |&index: &usize| {
            (ways[index].needs[offset].len(), usize::MAX - ways[index].needs.len())
        };
        let vaguest = (0..ways.len()).max_by_key(vagueness).unwrap_or(0);
        let (after, alone) = (ways.split_off(vaguest + 1), ways.split_off(vaguest));
        Op::choice([ways, alone, after].map(|ways| self.split(ways, known)))
    }

    fn switch(&self, mut ways: Vec<Way>, groups: &[ByteSet], known: Known) -> Op {
        let expected = (!known.is_reported).then(|| match known.is_quiet {
            true => Vec::new(),
            false => self.firsts.expected(ways.iter().map(|way| &way.op), self.functions),
        });
        let arms = groups.iter().filter(|&&bytes| bytes != ByteSet::NONE).map(|&bytes| {
            let group =
                ways.extract_if(.., |way| way.needs[known.offset].overlaps(bytes)).collect();
            (bytes, self.split(group, Known { bytes, is_reported: true, ..known }))
        });
        let arms: Vec<_> = arms.collect();
        if arms.is_empty() {
            Op::NEVER
        } else {
            Op::Switch(Box::new(Switch { offset: known.offset, arms, expected }))
        }
    }

    /// The operation that surely consumes the first byte, if none before it can fail beyond that.
    fn head<'o>(&self, op: &'o Op) -> Option<&'o Op> {
        let matters = |op: &&Op| !op.is_still() || self.firsts.first(op).bytes != ByteSet::NONE;
        match op {
            _ if op.is_still() => None,
            Op::Sequence(ops) => self.head(ops.iter().find(matters)?),
            Op::Frame(Frame::Supplied, _) => None,
            Op::Frame(_, inner) => self.head(inner),
            _ => (!self.firsts.first(op).is_nullable).then_some(op),
        }
    }

    /// The bytes of the literal that a head is, or that the function which it calls begins with.
    fn spelling(&self, head: &Op) -> Option<Vec<ByteSet>> {
        match head {
            Op::Literal(literal) => Some(literal_bytes(&literal.text, literal.nocase)),
            Op::Call(call) => self.spelling(self.head(&self.functions[call.function].body)?),
            _ => None,
        }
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
