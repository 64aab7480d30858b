//! Finding the work that can be done again at one position. Only that may be memoised.
//!
//! An *attempt* is an operation that something else takes over from if it fails. It is in
//! *conflict* if it can fail after unbounded work, and what takes over can begin with the same text.
//! Without a conflict, the parse fails on at once. So all that is ever rescanned lies inside a
//! conflicting attempt, or a lookahead, or a function that those lead to.

mod outline;

use super::nesting::{calls, cycle_breakers};
use super::{Frame, Function, FunctionId, Op, Repeat, Test};
use crate::graph::fixed_point;
use outline::{Failure, Outline, Outlines, Start, is_probe};

pub fn mark(functions: &mut [Function]) {
    let calls = calls(functions);
    let outlines = Outlines::of(functions, &calls);
    let follows = follows(functions, &outlines);
    let mut rescanned = Vec::new();
    for (function, follow) in functions.iter_mut().zip(follows) {
        let mut walker = Walker::new(&outlines, function.climbs_once, Some(follow));
        walker.walk(&mut function.body, Outline::nothing());
        rescanned.extend(walker.rescanned);
    }
    while let Some(id) = rescanned.pop() {
        if !std::mem::replace(&mut functions[id].is_rescanned, true) {
            rescanned.extend(&calls.0[id]);
        }
    }
    memoise(functions);
}

/// What can come after each function.
fn follows(functions: &mut [Function], outlines: &Outlines) -> Vec<Start> {
    let mut callers: Vec<Vec<(FunctionId, Outline)>> = vec![Vec::new(); functions.len()];
    for (id, function) in functions.iter_mut().enumerate() {
        let mut walker = Walker::new(outlines, function.climbs_once, None);
        walker.walk(&mut function.body, Outline::nothing());
        walker.calls.into_iter().for_each(|(callee, after)| callers[callee].push((id, after)));
    }
    fixed_point(functions.len(), Start::default(), |id, follows| {
        let own = if functions[id].rule.is_none() { Start::ANY } else { Start::default() };
        callers[id]
            .iter()
            .map(|&(caller, after)| after.before(follows[caller]))
            .fold(own, Start::or)
    })
}

/// Makes sites of enough functions that no work is doubled at each level of calls.
fn memoise(functions: &mut [Function]) {
    let breakers = cycle_breakers(functions);
    // An extension depends on its seed, so the loop that calls it stands in for it.
    let needs_loops = functions.iter().zip(&breakers).any(|(f, &breaks)| breaks && f.takes_seed);
    let has_calls: Vec<bool> =
        functions.iter().map(|f| f.body.walk().any(|op| matches!(op, Op::Call(_)))).collect();
    // Doubling ends at a function that calls no other.
    let goes_on = |op: &Op| matches!(op, Op::Call(call) if has_calls[call.function]);
    let doubles = |op: &Op| match op {
        Op::Frame(Frame::Rescanned, inner) => inner.walk().any(goes_on),
        _ => needs_loops && matches!(op, Op::Grow { .. }),
    };
    let hooked = fixed_point(functions.len(), false, |id, known| {
        functions[id].body.has_hooks(|callee| known[callee])
    });
    for ((function, breaks), has_hooks) in functions.iter_mut().zip(breakers).zip(hooked) {
        function.has_hooks = has_hooks;
        if !function.takes_seed && (breaks || function.body.walk().any(doubles)) {
            function.body = function.body.take().framed(Frame::Memo);
        }
    }
}

/// Goes through one function from its end to its start.
struct Walker<'a> {
    outlines: &'a Outlines,
    climbs_once: bool,
    /// What can come after the function. Until that is known, nothing is marked.
    follow: Option<Start>,
    /// Each call, with the rest of the function after it.
    calls: Vec<(FunctionId, Outline)>,
    rescanned: Vec<FunctionId>,
}

impl<'a> Walker<'a> {
    fn new(outlines: &'a Outlines, climbs_once: bool, follow: Option<Start>) -> Self {
        Walker { outlines, climbs_once, follow, calls: Vec::new(), rescanned: Vec::new() }
    }

    fn walk(&mut self, op: &mut Op, after: Outline) {
        match op {
            Op::Sequence(ops) => self.sequence(ops, after),
            Op::Choice(ways) => self.choice(ways, after),
            Op::Repeat(repeat) => self.repeat(repeat, after),
            Op::Grow { step, .. } => {
                let own = self.outlines.outline(step);
                self.walk(step, own.repeated(true).then(after));
                self.attempt(step, own, after);
            }
            Op::Call(call) => self.calls.push((call.function, after)),
            Op::Machine(_) => self.mark(op),
            _ => {
                op.children_mut().into_iter().for_each(|inner| self.walk(inner, after));
                if op
                    .children()
                    .iter()
                    .any(|inner| is_probe(op) && self.outlines.outline(inner).is_unbounded)
                {
                    self.mark(op);
                }
            }
        }
    }

    fn sequence(&mut self, ops: &mut [Op], mut after: Outline) {
        let mut if_given_back = None;
        for op in ops.iter_mut().rev() {
            let own = self.outlines.outline(op);
            self.walk(op, after);
            match op {
                // The operators that the last operand has tried are not tried again.
                Op::Applied { is_open: true, .. } if self.climbs_once => after = Outline::nothing(),
                Op::GiveBack { .. } => if_given_back = Some(after),
                Op::Skip { .. } => {
                    let next =
                        if_given_back.zip(self.follow).map(|(next, follow)| next.before(follow));
                    if next.is_some_and(|next| own.start.loses_trivia_to(next)) {
                        self.mark(op);
                    }
                }
                _ => {}
            }
            after = own.then(after);
        }
    }

    fn choice(&mut self, ways: &mut [Op], after: Outline) {
        let is_operator = |way: &Op| way.walk().any(|op| matches!(op, Op::Test(Test::Operator(_))));
        let are_exclusive = self.climbs_once && ways.iter().all(is_operator);
        let mut later: Option<Outline> = None;
        for way in ways.iter_mut().rev() {
            let own = self.outlines.outline(way);
            self.walk(way, after);
            if let Some(later) = later.filter(|_| !are_exclusive) {
                self.attempt(way, own, later.then(after));
            }
            later = Some(later.map_or(own, |later| later.or(own)));
        }
    }

    fn repeat(&mut self, repeat: &mut Repeat, after: Outline) {
        let [separator, skip, item] =
            [&repeat.separator, &repeat.skip, &repeat.item].map(|op| self.outlines.outline(op));
        let later = separator.then(skip).then(item);
        let after_item = later.repeated(true).then(after);
        let before_item = item.then(after_item);
        repeat.first.iter_mut().for_each(|first| self.walk(first, after_item));
        self.walk(&mut repeat.item, after_item);
        let after_separator = skip.then(before_item);
        self.walk(
            &mut repeat.separator,
            if repeat.trailing { after_separator.or(after) } else { after_separator },
        );

        let may_end_before_item = repeat.min == 0 || repeat.trailing;
        let retried = skip.then(item);
        if self.conflicts(later, after)
            || (may_end_before_item
                && self.conflicts(if repeat.trailing { retried } else { item }, after))
        {
            for op in [&mut repeat.separator, &mut repeat.skip, &mut repeat.item] {
                self.mark(op);
            }
        }
    }

    fn attempt(&mut self, op: &mut Op, own: Outline, instead: Outline) {
        if self.conflicts(own, instead) {
            self.mark(op);
        }
    }

    fn conflicts(&self, attempt: Outline, instead: Outline) -> bool {
        let overlaps = |follow| attempt.start.overlaps(instead.before(follow));
        attempt.failure == Failure::Late && self.follow.is_some_and(overlaps)
    }

    fn mark(&mut self, op: &mut Op) {
        if self.follow.is_some() && !op.is_nothing() {
            self.rescanned.extend(op.walk().filter_map(Op::callee));
            *op = op.take().framed(Frame::Rescanned);
        }
    }
}
