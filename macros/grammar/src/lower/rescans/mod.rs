//! Finding the work that can be done again at one position. Only that may be memoised.
//!
//! An *attempt* is an operation that something else takes over from if it fails. It is in
//! *conflict* if it can fail after unbounded work, and what takes over can begin with the same text.
//! Without a conflict, the parse fails on at once. So all that is ever rescanned lies inside a
//! conflicting attempt, or a lookahead, or a function that those lead to.

mod summary;

use super::draft::Function as Draft;
use super::first::Firsts;
use crate::graph::{Graph, fixed_point};
use crate::program::{Action, Frame, Function, FunctionId, Op, Plan, Repeat, Test};
use summary::{Failure, Start, Summaries, Summary, Work};

pub struct Rescans<'a> {
    pub drafts: &'a [Draft],
    pub calls: &'a Graph,
    pub firsts: &'a Firsts,
}

impl Rescans<'_> {
    pub fn mark(&self, functions: &mut [Function]) {
        let mut rescanned = self.mark_conflicts(functions, Work::Reading);
        while let Some(id) = rescanned.pop() {
            if !std::mem::replace(&mut functions[id].is_rescanned, true) {
                rescanned.extend(&self.calls.0[id]);
            }
        }
        memoise(functions);
    }

    /// Whether no node is likely to be taken back on a text that matches.
    pub fn keeps_all_nodes(&self, functions: &[Function], distinctive: &[&str]) -> bool {
        let mut marked = functions.to_vec();
        self.mark_conflicts(&mut marked, Work::Appending { distinctive });
        !marked
            .iter()
            .any(|own| own.body.contains(&|op| matches!(op, Op::Extra(Plan::Rescanned(_)))))
    }

    /// Gives the functions that the marked operations call.
    fn mark_conflicts(&self, functions: &mut [Function], work: Work) -> Vec<FunctionId> {
        let blank = Summaries { firsts: self.firsts, functions: &[], work };
        let known = blank.of_functions(functions, self.calls);
        let summaries = Summaries { functions: &known, ..blank };
        let walk = |id: usize, function: &mut Function, follow| {
            let (climbs_once, calls) = (self.drafts[id].climbs_once, Vec::new());
            let mut walker =
                Walker { summaries, climbs_once, follow, calls, rescanned: Vec::new() };
            walker.walk(&mut function.body, Summary::nothing());
            walker
        };
        let mut callers = vec![Vec::new(); functions.len()];
        for (id, function) in functions.iter_mut().enumerate() {
            for (callee, after) in walk(id, function, None).calls {
                callers[callee].push((id, after));
            }
        }
        let follows = fixed_point(functions.len(), Start::default(), |id, follows| {
            let own = if functions[id].rule.is_none() { Start::ANY } else { Start::default() };
            callers[id]
                .iter()
                .fold(own, |all, &(caller, after)| all.or(after.before(follows[caller])))
        });
        let mut rescanned = Vec::new();
        for (id, function) in functions.iter_mut().enumerate() {
            rescanned.append(&mut walk(id, function, Some(follows[id])).rescanned);
        }
        rescanned
    }
}

/// Makes sites of enough functions that no work is doubled at each level of calls.
fn memoise(functions: &mut [Function]) {
    // An extension depends on its seed, so the loop that calls it stands in for it.
    let needs_loops = functions.iter().any(|own| own.counts_depth && own.takes_seed);
    let has_calls: Vec<bool> =
        functions.iter().map(|own| own.body.contains(&|op| matches!(op, Op::Call(_)))).collect();
    // Doubling ends at a function that calls no other.
    let goes_on = |op: &Op| matches!(op, Op::Call(call) if has_calls[call.function]);
    let doubles = |op: &Op| match op {
        Op::Extra(Plan::Rescanned(inner)) => inner.contains(&goes_on),
        _ => needs_loops && matches!(op, Op::Grow(_)),
    };
    let hooked = fixed_point(functions.len(), false, |id, known| {
        functions[id].body.has_hooks(&|callee| known[callee])
    });
    for (own, has_hooks) in functions.iter_mut().zip(hooked) {
        own.has_hooks = has_hooks;
        own.is_memoised = !own.takes_seed && (own.counts_depth || own.body.contains(&doubles));
    }
}

/// Goes through one function from its end to its start.
struct Walker<'a> {
    summaries: Summaries<'a>,
    climbs_once: bool,
    /// What can come after the function. Until that is known, nothing is marked.
    follow: Option<Start>,
    /// Each call, with the rest of the function after it.
    calls: Vec<(FunctionId, Summary)>,
    rescanned: Vec<FunctionId>,
}

impl Walker<'_> {
    fn walk(&mut self, op: &mut Op, after: Summary) {
        match op {
            Op::Sequence(ops) => self.sequence(ops, after),
            Op::Choice(ways) => self.choice(ways, after),
            Op::Repeat(repeat) => self.repeat(repeat, after),
            Op::Grow(growth) => {
                let own = self.summaries.of(&growth.step);
                self.walk(&mut growth.step, own.repeated(true).then(after));
                self.attempt(&mut growth.step, own, after);
            }
            Op::Call(call) => self.calls.push((call.function, after)),
            Op::Extra(Plan::Backtracker(_)) => self.mark(op),
            _ => {
                op.children_mut().into_iter().for_each(|inner| self.walk(inner, after));
                // These read text and then give all of it back, whatever comes of that.
                let gives_back = op.is_lookahead() || matches!(op, Op::Longest(_));
                let drops_nodes = !self.summaries.counts_reading()
                    && matches!(
                        op,
                        Op::Frame(Frame::Discard | Frame::Unwatched | Frame::Trivia, _)
                    );
                let is_costly = |op: &&Op| self.summaries.of(op).is_unbounded;
                if (gives_back || drops_nodes) && op.children().iter().any(is_costly) {
                    self.mark(op);
                }
            }
        }
    }

    fn sequence(&mut self, ops: &mut [Op], mut after: Summary) {
        let mut if_given_back = None;
        for op in ops.iter_mut().rev() {
            let own = self.summaries.of(op);
            self.walk(op, after);
            match op {
                // The operators that the last operand has tried are not tried again.
                Op::Do(Action::Applied { is_open: true, .. }) if self.climbs_once => {
                    after = Summary::nothing();
                }
                Op::Do(Action::GiveBack(..)) => if_given_back = Some(after),
                Op::Skip { .. } if own.is_unbounded => {
                    if let Some((next, follow)) = if_given_back.zip(self.follow)
                        && own.start.loses_trivia_to(next.before(follow))
                    {
                        self.mark(op);
                    }
                }
                _ => {}
            }
            after = own.then(after);
        }
    }

    fn choice(&mut self, ways: &mut [Op], after: Summary) {
        let is_operator = |way: &Op| way.contains(&|op| matches!(op, Op::Test(Test::Operator(_))));
        let are_exclusive = self.climbs_once && ways.iter().all(is_operator);
        let mut later: Option<Summary> = None;
        for way in ways.iter_mut().rev() {
            let own = self.summaries.of(way);
            self.walk(way, after);
            if let Some(later) = later.filter(|_| !are_exclusive) {
                self.attempt(way, own, later.then(after));
            }
            later = Some(later.map_or(own, |later| later.or(own)));
        }
    }

    fn repeat(&mut self, repeat: &mut Repeat, after: Summary) {
        let [separator, skip, item] =
            [&repeat.separator, &repeat.skip, &repeat.item].map(|op| self.summaries.of(op));
        let later = separator.then(skip).then(item);
        let after_item = later.repeated(true).then(after);
        let before_item = item.then(after_item);
        repeat.first.iter_mut().for_each(|first| self.walk(first, after_item));
        self.walk(&mut repeat.item, after_item);
        let after_separator = skip.then(before_item);
        let next = if repeat.trailing { after_separator.or(after) } else { after_separator };
        self.walk(&mut repeat.separator, next);

        let may_end_before_item = repeat.min == 0 || repeat.trailing;
        let retried = if repeat.trailing { skip.then(item) } else { item };
        if self.conflicts(later, after) || (may_end_before_item && self.conflicts(retried, after)) {
            for op in [&mut repeat.separator, &mut repeat.skip, &mut repeat.item] {
                self.mark(op);
            }
        }
    }

    fn attempt(&mut self, op: &mut Op, own: Summary, instead: Summary) {
        if self.conflicts(own, instead) {
            self.mark(op);
        }
    }

    fn conflicts(&self, attempt: Summary, instead: Summary) -> bool {
        let overlaps = |follow| attempt.start.overlaps(instead.before(follow));
        attempt.failure == Failure::Late
            && (attempt.appends_at_once || self.follow.is_some_and(overlaps))
    }

    fn mark(&mut self, op: &mut Op) {
        if self.follow.is_some() && !op.is_nothing() && !op.is_never() {
            self.rescanned.append(&mut op.callees());
            *op = Op::Extra(Plan::Rescanned(op.take().into()));
        }
    }
}
