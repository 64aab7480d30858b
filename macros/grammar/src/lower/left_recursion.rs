//! Turning left recursion into loops.
//!
//! While a function is being matched at some position, it is *blocked* there. Which functions are
//! blocked is known at compile time, so each is specialised for the sets that it can meet, and
//! nothing is tracked at run time. A body has three projections:
//!
//! - its *seed*, in which a blocked call at the left edge fails;
//! - its *extension* of some function's match that has just ended, which is its left edge;
//! - its *empty* match, for what stands left of that.
//!
//! A left-recursive function is its seed, and then a loop of its extension of itself.

use std::collections::HashMap;

use super::draft::{Function, Hint, Hinted, Op, Repeat};
use super::lowerer::Lowerer;
use crate::diagnostic::Result;
use crate::effort::Work;
use crate::graph::Graph;
use crate::program::{
    Call, Check, Data, Frame, FunctionId, Reduction, Reductions, Terminal, Test, Var,
};

/// Bounds the specialised functions, whose number can be exponential in a dense knot of cycles.
const MAX_SPECIALISED: usize = 2000;
/// A step through more types than this counts more than once, since its nodes take longer to drop.
const TYPES_PER_STEP: usize = 3;
/// What the later passes spend on each operation of a specialised function.
const STEPS_PER_OP: usize = 40;

pub fn remove(plain: &[Function], lowerer: &mut Lowerer) -> Result<Vec<Function>> {
    let (grammar, kinds) = (lowerer.grammar, &mut lowerer.reductions);
    let left_calls = Graph(plain.iter().map(|own| left_calls(&own.body, plain)).collect());
    let (functions, known) = (plain.to_vec(), HashMap::new());
    let passed = HashMap::new();
    let mut unroller = Unroller { plain, left_calls, functions, kinds, known, passed };
    for (id, function) in plain.iter().enumerate() {
        if unroller.left_calls.path(id, id).is_some() {
            unroller.functions[id].body = unroller.body(id, Projection::Seed, &[]);
        }
        if let Some(rule) = function.rule.filter(|_| unroller.is_too_tangled()) {
            let message = "the left recursion through this type is too tangled to compile";
            let error = grammar.rules[rule].name.place.error(message);
            return Err(error.help("let fewer of these types begin with one another"));
        }
    }
    Ok(unroller.functions)
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Projection {
    Seed,
    Extension(FunctionId),
    Empty,
}

struct Unroller<'a> {
    /// The functions as they were written out.
    plain: &'a [Function],
    left_calls: Graph,
    functions: Vec<Function>,
    kinds: &'a mut Reductions,
    known: HashMap<Key, Option<FunctionId>>,
    /// What [`Unroller::types_passed`] has given for each function's body.
    passed: HashMap<FunctionId, usize>,
}

/// A function, its projection, and the blocked functions that matter to that.
type Key = (FunctionId, Projection, Vec<FunctionId>);

impl Unroller<'_> {
    fn is_too_tangled(&self) -> bool {
        self.known.len() > MAX_SPECIALISED || Work::LeftRecursion.is_spent()
    }

    fn body(&mut self, id: FunctionId, part: Projection, blocked: &[FunctionId]) -> Op {
        let (plain, blocked) = (&self.plain[id].body, [blocked, &[id]].concat());
        let mut first = match part {
            Projection::Seed => self.seed(plain, &blocked, true),
            Projection::Extension(target) => self.extension(plain, target, &blocked),
            Projection::Empty => return self.empty(plain, &blocked),
        };
        // An operator that is not a step has none before it to be chained with.
        first.rewrite(&mut |op| if is_chain_check(&op) { Op::NOTHING } else { op });
        let step = self.extension(plain, id, &blocked);
        let step = self.longer(&step);
        if step.is_never() {
            return first;
        }
        let weight = self.types_passed(&step).div_ceil(TYPES_PER_STEP);
        let grown = first.then(step.grown(weight));
        // An extension goes on with the chain that its seed is part of.
        if part == Projection::Seed { grown.framed(Frame::Chain) } else { grown }
    }

    /// A call of one projection of a function.
    fn call(&mut self, call: Call, part: Projection, blocked: &[FunctionId]) -> Op {
        let id = call.function;
        if blocked.contains(&id) || Work::LeftRecursion.is_spent() {
            return Op::NEVER;
        }
        let reached = self.left_calls.reach(id, |other| blocked.contains(&other));
        let edges = self.left_calls.0.iter().zip(&reached).filter(|own| *own.1);
        let edges: usize = edges.map(|(callees, _)| callees.len() + blocked.len() / 8).sum();
        Work::LeftRecursion.affords((edges + reached.len()) / 16);
        let mut relevant = blocked.to_vec();
        relevant.retain(|&other| reached[other]);
        relevant.sort_unstable();
        let function = match part {
            Projection::Seed if relevant.is_empty() => Some(id),
            Projection::Extension(target) if !reached[target] => None,
            Projection::Empty if !self.plain[id].is_nullable => None,
            _ => self.specialise((id, part, relevant)),
        };
        function.map_or(Op::NEVER, |function| Op::Call(Call { function, ..call }))
    }

    fn specialise(&mut self, key @ (id, part, _): Key) -> Option<FunctionId> {
        if let Some(&known) = self.known.get(&key) {
            return known;
        }
        if self.is_too_tangled() {
            return None;
        }
        let body = self.body(id, part, &key.2);
        Work::LeftRecursion.affords(body.walk().len() * STEPS_PER_OP);
        let function = (!body.is_never()).then(|| {
            let is_nullable = body.is_nullable(&self.functions);
            let takes_seed = matches!(part, Projection::Extension(_));
            let own = Function { body, is_nullable, takes_seed, fallback: None, ..self.plain[id] };
            self.functions.push(own);
            self.functions.len() - 1
        });
        self.known.insert(key, function);
        function
    }

    /// `op` with the blocked functions failing at the start. `at_start` says that it surely is there.
    fn seed(&mut self, op: &Op, blocked: &[FunctionId], at_start: bool) -> Op {
        let there = match op {
            Op::Call(call) => self.call(*call, Projection::Seed, blocked),
            Op::Extra(Hinted(Hint::Inlined(id), _)) if blocked.contains(id) => Op::NEVER,
            Op::Sequence(ops) => return self.seed_sequence(ops, blocked, at_start),
            Op::Repeat(repeat) => {
                let item = self.seed(&repeat.item, blocked, false);
                return Repeat { item, ..(**repeat).clone() }.into();
            }
            _ => return op.map(&mut |inner| self.seed(inner, blocked, at_start)),
        };
        if at_start || there == *op {
            return there;
        }
        let elsewhere = Op::Test(Test::Moved(Var::START)).then(op.clone());
        elsewhere.or(Op::Test(Test::Stayed(Var::START)).then(there))
    }

    fn seed_sequence(&mut self, ops: &[Op], blocked: &[FunctionId], mut at_start: bool) -> Op {
        let mut at_edge = true;
        each(ops, &mut |op| {
            let seed = if at_edge { self.seed(op, blocked, at_start) } else { op.clone() };
            at_start &= op.is_zero_width();
            at_edge &= op.is_nullable(self.plain);
            seed
        })
    }

    /// The rest of `op`, from the end of a match of `target` that is its left edge.
    fn extension(&mut self, op: &Op, target: FunctionId, blocked: &[FunctionId]) -> Op {
        match op {
            Op::Call(call) if call.function == target => Op::NOTHING,
            Op::Call(call) => self.call(*call, Projection::Extension(target), blocked),
            Op::Extra(Hinted(Hint::Inlined(id), _)) if *id == target => Op::NOTHING,
            Op::Extra(Hinted(Hint::Inlined(id), _)) if blocked.contains(id) => Op::NEVER,
            Op::Sequence(ops) => self.extension_sequence(ops, target, blocked),
            // The name is for what is expected at the start, which lies behind.
            Op::Extra(Hinted(Hint::Inlined(_), inner)) | Op::Frame(Frame::Expecting(_), inner) => {
                self.extension(inner, target, blocked)
            }
            Op::Choice(_)
            | Op::Longest(_)
            | Op::Frame(Frame::Token(_) | Frame::When(..), _)
            | Op::Extra(Hinted(Hint::Backtrack, _)) => {
                op.map(&mut |inner| self.extension(inner, target, blocked))
            }
            Op::Repeat(repeat) => match self.extension(&repeat.item, target, blocked) {
                first if first.is_never() => Op::NEVER,
                first => {
                    let first = Some(first.then(Op::Test(Test::Moved(Var::START))));
                    Repeat { first, min: repeat.min.max(1), list: None, ..(**repeat).clone() }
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
            let (middle, is_nullable) =
                (self.extension(op, target, blocked), op.is_nullable(self.plain));
            if !middle.is_never() {
                let before = self.left_of_seed(&ops[..index], target).then(middle);
                ways.push(before.then(self.right_of_seed(&ops[index + 1..], is_nullable, blocked)));
            }
            if !is_nullable {
                break;
            }
        }
        Op::choice(ways)
    }

    fn left_of_seed(&mut self, ops: &[Op], target: FunctionId) -> Op {
        let mut empty = each(ops, &mut |op| self.empty(op, &[]));
        let may_bury_seed = self.plain[target].is_nullable && !empty.callees().is_empty();
        if let Some(rule) = self.plain[target].rule.filter(|_| may_bury_seed) {
            let mut emit = |reduction| Op::emit(self.kinds.kind(rule, reduction), Data::None);
            empty = emit(Reduction::Hold).then(empty).then(emit(Reduction::Release));
        }
        empty.at(Var::START)
    }

    fn right_of_seed(&mut self, ops: &[Op], may_be_at_start: bool, blocked: &[FunctionId]) -> Op {
        if !may_be_at_start {
            return Op::sequence(ops.to_vec());
        }
        let mut rest = self.seed_sequence(ops, blocked, false);
        rest.rewrite(&mut |op| op.tested_skip().map_or(op, |skip| skip.hinted(Hint::Unit)));
        rest
    }

    /// The first way in which `op` matches nothing.
    fn empty(&mut self, op: &Op, blocked: &[FunctionId]) -> Op {
        match op {
            Op::Test(Test::Moved(_) | Test::Operator(_))
            | Op::Read(Terminal::Same(..))
            | Op::Check(Check::Refuse(_)) => Op::NEVER,
            _ if op.is_zero_width() => op.clone(),
            _ if !op.is_nullable(self.plain) => Op::NEVER,
            Op::Call(call) => self.call(*call, Projection::Empty, blocked),
            Op::Sequence(ops) => each(ops, &mut |op| self.empty(op, blocked)),
            Op::Longest(ways) => self.empty(&Op::Choice(ways.clone()), blocked),
            Op::Choice(_) | Op::Frame(..) | Op::Extra(_) => {
                op.map(&mut |op| self.empty(op, blocked))
            }
            Op::Repeat(repeat) => {
                repeat.counts.map_or(Op::NOTHING, |[a, b]| Op::set(a, 0).then(Op::set(b, 0)))
            }
            _ => Op::NOTHING,
        }
    }

    /// Lets each way of a step count only if it consumes something.
    fn longer(&self, step: &Op) -> Op {
        if let Op::Choice(_) | Op::Longest(_) = step {
            return step.map(&mut |way| self.longer(way));
        }
        let (mut way, moved) = (step.clone(), || Op::Test(Test::Moved(Var::SEED)));
        if !way.is_nullable(&self.functions) {
            return way;
        }
        // A step that does not count cannot be chained with the one before it.
        way.rewrite(&mut |op| if is_chain_check(&op) { moved().then(op) } else { op });
        way.then(moved())
    }

    /// The most types that one step builds around its seed.
    fn types_passed(&mut self, step: &Op) -> usize {
        let mut most = 0;
        for id in step.callees() {
            if self.functions[id].takes_seed && !self.passed.contains_key(&id) {
                let passed = self.types_passed(&self.functions[id].body.clone());
                self.passed.insert(id, passed);
            }
            most = most.max(self.passed.get(&id).copied().unwrap_or(0));
        }
        1 + most
    }
}

fn is_chain_check(op: &Op) -> bool {
    matches!(op, Op::Check(Check::Unchained(..)))
}

/// A projection of a sequence. It stops at a part that never matches, as no later one is to ask for
/// a function.
fn each(ops: &[Op], project: &mut dyn FnMut(&Op) -> Op) -> Op {
    ops.iter().fold(Op::NOTHING, |all, op| if all.is_never() { all } else { all.then(project(op)) })
}

/// The functions that `op` can enter before it has consumed anything.
fn left_calls(op: &Op, functions: &[Function]) -> Vec<FunctionId> {
    let mut calls = match op {
        Op::Repeat(repeat) => return left_calls(&repeat.item, functions),
        Op::Call(Call { function: id, .. }) | Op::Extra(Hinted(Hint::Inlined(id), _)) => vec![*id],
        _ => Vec::new(),
    };
    for inner in op.children() {
        calls.append(&mut left_calls(inner, functions));
        if matches!(op, Op::Sequence(_)) && !inner.is_nullable(functions) {
            break;
        }
    }
    calls
}
