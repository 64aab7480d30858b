//! Turning left recursion into loops.
//!
//! While a function is being matched at some position, it is *blocked* there. Which functions are
//! blocked is known at compile time, so each is specialised for the sets that it can meet, and
//! nothing is tracked at run time. A body has three readings:
//!
//! - its *seed*, in which a blocked call at the left edge fails;
//! - its *extension* of some function's match that has just ended, which is its left edge;
//! - its *empty* match, for what stands left of that.
//!
//! A left-recursive function is its seed, and then a loop of its extension of itself.

use std::collections::HashMap;

use super::recipe::Reductions;
use super::{Call, Frame, Function, FunctionId, Op, Program, Reduction, Repeat, Test, Var};
use crate::diagnostic::Result;
use crate::graph::Graph;
use crate::model::Grammar;

/// Bounds the specialised functions, whose number can be exponential in a dense knot of cycles.
const MAX_SPECIALISED: usize = 2000;
/// A step through more types than this counts more than once, since its nodes take longer to drop.
const TYPES_PER_STEP: usize = 3;

pub fn remove(program: &mut Program, grammar: &Grammar) -> Result<()> {
    let plain = program.functions.clone();
    let left_calls =
        Graph(plain.iter().map(|function| left_calls(&function.body, &plain)).collect());
    let (functions, reductions) = (&mut program.functions, &mut program.reductions);
    let mut unroller =
        Unroller { plain: &plain, left_calls, functions, reductions, known: HashMap::new() };
    for (id, function) in plain.iter().enumerate() {
        if unroller.left_calls.path(id, id).is_some() {
            unroller.functions[id].body = unroller.body(id, Reading::Seed, &[]);
        }
        if let Some(rule) = function.rule.filter(|_| unroller.known.len() > MAX_SPECIALISED) {
            let place = grammar.rules[rule].name.place;
            let error =
                place.error("the left recursion through this type is too tangled to compile");
            return Err(error.help("let fewer of these types begin with one another"));
        }
    }
    for function in unroller.functions {
        function.body.rewrite(&mut |op| match op {
            Op::Frame(Frame::Inlined(_), inner) => *inner,
            Op::Sequence(ops) => Op::sequence(ops),
            op => op,
        });
    }
    Ok(())
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Reading {
    Seed,
    Extension(FunctionId),
    Empty,
}

struct Unroller<'a> {
    /// The functions as they were written out.
    plain: &'a [Function],
    left_calls: Graph,
    functions: &'a mut Vec<Function>,
    reductions: &'a mut Reductions,
    known: HashMap<(FunctionId, Reading, Vec<FunctionId>), Option<FunctionId>>,
}

impl Unroller<'_> {
    fn body(&mut self, id: FunctionId, reading: Reading, blocked: &[FunctionId]) -> Op {
        let (plain, blocked) = (&self.plain[id].body, [blocked, &[id]].concat());
        let mut first = match reading {
            Reading::Seed => self.seed(plain, &blocked, true),
            Reading::Extension(target) => self.extension(plain, target, &blocked),
            Reading::Empty => return self.empty(plain, &blocked),
        };
        // An operator that is not a step has none before it to be chained with.
        first.rewrite(&mut |op| if matches!(op, Op::Unchained { .. }) { Op::NOTHING } else { op });
        let step = self.extension(plain, id, &blocked);
        let step = self.longer(step);
        if step.is_never() {
            return first;
        }
        let weight = self.types_passed(&step).div_ceil(TYPES_PER_STEP);
        let growth =
            Op::Grow { step: Box::new(step), weight, shared_by: None, longest_exception: 0 };
        let grown = Op::sequence([first, growth]);
        // An extension goes on with the chain that its seed is part of.
        if reading == Reading::Seed { grown.framed(Frame::Chain) } else { grown }
    }

    /// A call of one reading of a function.
    fn call(&mut self, call: Call, reading: Reading, blocked: &[FunctionId]) -> Op {
        let id = call.function;
        if blocked.contains(&id) {
            return Op::NEVER;
        }
        let reached = self.left_calls.reach(id, |other| blocked.contains(&other));
        let mut relevant: Vec<FunctionId> =
            blocked.iter().copied().filter(|&other| reached[other]).collect();
        relevant.sort_unstable();
        let function = match reading {
            Reading::Seed if relevant.is_empty() => Some(id),
            Reading::Extension(target) if !reached[target] => None,
            Reading::Empty if !self.plain[id].is_nullable => None,
            _ => self.specialise(id, reading, relevant),
        };
        function.map_or(Op::NEVER, |function| Op::Call(Call { function, ..call }))
    }

    fn specialise(
        &mut self,
        id: FunctionId,
        reading: Reading,
        blocked: Vec<FunctionId>,
    ) -> Option<FunctionId> {
        let key = (id, reading, blocked);
        if let Some(&known) = self.known.get(&key) {
            return known;
        }
        if self.known.len() > MAX_SPECIALISED {
            return None;
        }
        let body = self.body(id, reading, &key.2);
        let function = (!body.is_never()).then(|| {
            let (is_nullable, takes_seed) =
                (body.is_nullable(self.functions), matches!(reading, Reading::Extension(_)));
            self.functions.push(Function {
                body,
                is_nullable,
                takes_seed,
                lone_space: None,
                ..self.plain[id]
            });
            self.functions.len() - 1
        });
        self.known.insert(key, function);
        function
    }

    /// `op` with the blocked functions failing at the start. `at_start` says that it surely is there.
    fn seed(&mut self, op: &Op, blocked: &[FunctionId], at_start: bool) -> Op {
        let there = match op {
            Op::Call(call) => self.call(*call, Reading::Seed, blocked),
            Op::Frame(Frame::Inlined(id), _) if blocked.contains(id) => Op::NEVER,
            Op::Sequence(ops) => return self.seed_sequence(ops, blocked, at_start),
            Op::Choice(ways) => {
                return Op::choice(ways.iter().map(|way| self.seed(way, blocked, at_start)));
            }
            Op::Longest(ways) => {
                return Op::longest(ways.iter().map(|way| self.seed(way, blocked, at_start)));
            }
            Op::Frame(frame, inner) => {
                return self.seed(inner, blocked, at_start).framed(frame.clone());
            }
            Op::Repeat(repeat) => {
                return Repeat {
                    item: self.seed(&repeat.item, blocked, false),
                    ..(**repeat).clone()
                }
                .into();
            }
            _ => return op.clone(),
        };
        if at_start || there == *op {
            return there;
        }
        let only = |test: fn(Var) -> Test, op| Op::sequence([Op::Test(test(Var::START)), op]);
        Op::choice([only(Test::Moved, op.clone()), only(Test::Stayed, there)])
    }

    fn seed_sequence(&mut self, ops: &[Op], blocked: &[FunctionId], mut at_start: bool) -> Op {
        let mut at_edge = true;
        Op::sequence(ops.iter().map(|op| {
            let seed = if at_edge { self.seed(op, blocked, at_start) } else { op.clone() };
            at_start &= op.is_still();
            at_edge &= op.is_nullable(self.plain);
            seed
        }))
    }

    /// The rest of `op`, from the end of a match of `target` that is its left edge.
    fn extension(&mut self, op: &Op, target: FunctionId, blocked: &[FunctionId]) -> Op {
        match op {
            Op::Call(Call { function: id, .. }) | Op::Frame(Frame::Inlined(id), _)
                if *id == target =>
            {
                Op::NOTHING
            }
            Op::Call(call) => self.call(*call, Reading::Extension(target), blocked),
            Op::Sequence(ops) => self.extension_sequence(ops, target, blocked),
            Op::Choice(ways) => {
                Op::choice(ways.iter().map(|way| self.extension(way, target, blocked)))
            }
            Op::Longest(ways) => {
                Op::longest(ways.iter().map(|way| self.extension(way, target, blocked)))
            }
            Op::Frame(Frame::Inlined(id), _) if blocked.contains(id) => Op::NEVER,
            // The name is for what is expected at the start, which lies behind.
            Op::Frame(Frame::Inlined(_) | Frame::Expecting(_), inner) => {
                self.extension(inner, target, blocked)
            }
            Op::Frame(frame @ (Frame::Token(_) | Frame::Backtrack | Frame::When(..)), inner) => {
                self.extension(inner, target, blocked).framed(frame.clone())
            }
            Op::Repeat(repeat) => match self.extension(&repeat.item, target, blocked) {
                first if first.is_never() => Op::NEVER,
                first => {
                    let first = Op::sequence([first, Op::Test(Test::Moved(Var::START))]);
                    Repeat { first: Some(first), min: repeat.min.max(1), ..(**repeat).clone() }
                        .into()
                }
            },
            _ => Op::NEVER,
        }
    }

    /// Any item can hold the seed, if those before it match nothing.
    fn extension_sequence(&mut self, ops: &[Op], target: FunctionId, blocked: &[FunctionId]) -> Op {
        let mut ways = Vec::new();
        for (index, op) in ops.iter().enumerate() {
            let middle = self.extension(op, target, blocked);
            if !middle.is_never() {
                let before = self.left_of_seed(&ops[..index], target);
                let after =
                    self.right_of_seed(&ops[index + 1..], op.is_nullable(self.plain), blocked);
                ways.push(Op::sequence([before, middle, after]));
            }
            if !op.is_nullable(self.plain) {
                break;
            }
        }
        Op::choice(ways)
    }

    fn left_of_seed(&mut self, ops: &[Op], target: FunctionId) -> Op {
        let empty = Op::sequence(ops.iter().map(|op| self.empty(op, &[])));
        let may_bury_seed =
            self.plain[target].is_nullable && empty.walk().any(|op| op.callee().is_some());
        let Some(rule) = self.plain[target].rule.filter(|_| may_bury_seed) else {
            return empty.at(Var::START);
        };
        let mut emit = |reduction| Op::Emit { kind: self.reductions.kind(reduction), data: None };
        Op::sequence([emit(Reduction::Hold(rule)), empty, emit(Reduction::Release(rule))])
            .at(Var::START)
    }

    fn right_of_seed(&mut self, ops: &[Op], may_be_at_start: bool, blocked: &[FunctionId]) -> Op {
        if !may_be_at_start {
            return Op::sequence(ops.iter().cloned());
        }
        let mut rest = self.seed_sequence(ops, blocked, false);
        rest.rewrite(&mut |op| match op.tested_skip() {
            Some(skip) => skip.framed(Frame::Unit),
            None => op,
        });
        rest
    }

    /// The first way in which `op` matches nothing.
    fn empty(&mut self, op: &Op, blocked: &[FunctionId]) -> Op {
        match op {
            Op::Test(Test::Moved(_) | Test::Operator(_)) | Op::Same(..) => Op::NEVER,
            _ if op.is_still() => op.clone(),
            _ if !op.is_nullable(self.plain) => Op::NEVER,
            Op::Call(call) => self.call(*call, Reading::Empty, blocked),
            Op::Sequence(ops) => Op::sequence(ops.iter().map(|op| self.empty(op, blocked))),
            Op::Choice(ways) | Op::Longest(ways) => {
                Op::choice(ways.iter().map(|way| self.empty(way, blocked)))
            }
            Op::Frame(frame, inner) => self.empty(inner, blocked).framed(frame.clone()),
            Op::Repeat(repeat) => Op::sequence(
                repeat.counts.into_iter().flat_map(|(a, b)| [Op::Set(a, 0), Op::Set(b, 0)]),
            ),
            _ => Op::NOTHING,
        }
    }

    /// Lets each way of a step count only if it consumes something.
    fn longer(&self, step: Op) -> Op {
        match step {
            Op::Choice(ways) => Op::choice(ways.into_iter().map(|way| self.longer(way))),
            mut way if way.is_nullable(self.functions) => {
                let moved = || Op::Test(Test::Moved(Var::SEED));
                // A step that does not count cannot be chained with the one before it.
                way.rewrite(&mut |op| match op {
                    Op::Unchained { .. } => Op::sequence([moved(), op]),
                    op => op,
                });
                Op::sequence([way, moved()])
            }
            way => way,
        }
    }

    /// The most types that one step builds around its seed.
    fn types_passed(&self, step: &Op) -> usize {
        let extensions = step
            .walk()
            .filter_map(Op::callee)
            .map(|id| &self.functions[id])
            .filter(|f| f.takes_seed);
        1 + extensions.map(|function| self.types_passed(&function.body)).max().unwrap_or(0)
    }
}

/// The functions that `op` can enter before it has consumed anything.
fn left_calls(op: &Op, functions: &[Function]) -> Vec<FunctionId> {
    let inner = match op {
        Op::Call(call) => return vec![call.function],
        Op::Sequence(ops) => {
            let solid = ops.iter().position(|op| !op.is_nullable(functions));
            ops[..solid.map_or(ops.len(), |index| index + 1)].iter().collect()
        }
        Op::Repeat(repeat) => vec![&repeat.item],
        _ => op.children(),
    };
    let inlined = if let Op::Frame(Frame::Inlined(id), _) = op { Some(*id) } else { None };
    inlined.into_iter().chain(inner.into_iter().flat_map(|op| left_calls(op, functions))).collect()
}
