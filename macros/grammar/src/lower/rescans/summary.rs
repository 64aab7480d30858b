//! What an operation can read first, and how much it can read before it fails.

use crate::graph::{Graph, fixed_point};
use crate::lower::first::Firsts;
use crate::program::Terminal::{Automaton, Embed, Fail, Literal, Same, Scan};
use crate::program::{Action, Function, FunctionId, Op, Plan, Repeat};
use crate::regex::ByteSet;

#[derive(Clone, Copy, Default, PartialEq)]
pub struct Summary {
    pub start: Start,
    empty: Empty,
    /// Whether the grammar sets no bound on its work.
    pub is_unbounded: bool,
    pub failure: Failure,
    /// Whether it can append a node before it has read anything, if that is what counts as work.
    pub appends_at_once: bool,
}

/// What is lost when an attempt fails.
#[derive(Clone, Copy)]
pub enum Work<'a> {
    /// Any amount of text has been read.
    Reading,
    /// A node has been appended. Nothing else is taken to begin with one of these literals.
    Appending { distinctive: &'a [&'a str] },
}

/// How the text can begin.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Start {
    direct: ByteSet,
    /// The bytes that it takes after skipping trivia.
    spaced: ByteSet,
    /// The first bytes of that trivia.
    skipped: ByteSet,
    /// The lowest and the highest of its functions.
    trivia: Option<(FunctionId, FunctionId)>,
}

/// The ways in which it can consume no token.
#[derive(Clone, Copy, Default, PartialEq)]
struct Empty {
    direct: bool,
    spaced: bool,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Failure {
    #[default]
    Never,
    Early,
    /// After work that has no bound.
    Late,
}

impl Start {
    pub const ANY: Start =
        Start { direct: ByteSet::ALL, spaced: ByteSet::NONE, skipped: ByteSet::NONE, trivia: None };

    pub fn or(self, other: Start) -> Start {
        let trivia = self.trivia.into_iter().chain(other.trivia);
        Start {
            direct: self.direct | other.direct,
            spaced: self.spaced | other.spaced,
            skipped: self.skipped | other.skipped,
            trivia: trivia.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))),
        }
    }

    /// Whether both can take the same text, other than by skipping the same trivia.
    pub fn overlaps(self, other: Start) -> bool {
        (self.direct | self.spaced).overlaps(other.direct | other.spaced)
            || self.loses_trivia_to(other)
            || other.loses_trivia_to(self)
    }

    /// Whether the other can take apart the trivia that this one skips.
    pub fn loses_trivia_to(self, other: Start) -> bool {
        let is_mixed = self.or(other).trivia.is_some_and(|(lowest, highest)| lowest != highest);
        self.skipped.overlaps(if is_mixed { other.direct | other.skipped } else { other.direct })
    }
}

impl Summary {
    pub fn nothing() -> Summary {
        Summary { empty: Empty { direct: true, spaced: false }, ..Summary::default() }
    }

    fn failing(self, failure: Failure) -> Summary {
        Summary { failure, ..self }
    }

    /// How the text can begin, when `next` can come after this.
    pub fn before(self, next: Start) -> Start {
        let spaced = Start { direct: ByteSet::NONE, spaced: next.direct | next.spaced, ..next };
        let start = if self.empty.direct { self.start.or(next) } else { self.start };
        if self.empty.spaced { start.or(spaced) } else { start }
    }

    pub fn then(self, next: Summary) -> Summary {
        let (a, b) = (self.empty, next.empty);
        let spaced = (a.spaced && (b.direct || b.spaced)) || (a.direct && b.spaced);
        let is_late = self.is_unbounded && next.failure != Failure::Never;
        Summary {
            appends_at_once: self.appends_at_once
                || ((a.direct || a.spaced) && next.appends_at_once),
            start: self.before(next.start),
            empty: Empty { direct: a.direct && b.direct, spaced },
            is_unbounded: self.is_unbounded || next.is_unbounded,
            failure: if is_late { Failure::Late } else { self.failure.max(next.failure) },
        }
    }

    pub fn or(self, other: Summary) -> Summary {
        let (a, b) = (self.empty, other.empty);
        Summary {
            start: self.start.or(other.start),
            empty: Empty { direct: a.direct || b.direct, spaced: a.spaced || b.spaced },
            is_unbounded: self.is_unbounded || other.is_unbounded,
            failure: self.failure.max(other.failure),
            appends_at_once: self.appends_at_once || other.appends_at_once,
        }
    }

    /// Any number of this.
    pub fn repeated(self, is_unbounded: bool) -> Summary {
        let is_unbounded = is_unbounded || self.is_unbounded;
        Summary { is_unbounded, failure: Failure::Never, empty: Summary::nothing().empty, ..self }
    }
}

#[derive(Clone, Copy)]
pub struct Summaries<'a> {
    pub firsts: &'a Firsts,
    /// The summary of each function.
    pub functions: &'a [Summary],
    pub work: Work<'a>,
}

impl Summaries<'_> {
    pub fn counts_reading(self) -> bool {
        matches!(self.work, Work::Reading)
    }

    fn is_distinctive(self, text: &str) -> bool {
        matches!(self.work, Work::Appending { distinctive } if distinctive.contains(&text))
    }
    pub fn of_functions(self, functions: &[Function], calls: &Graph) -> Vec<Summary> {
        let endless = endless(functions, calls);
        fixed_point(functions.len(), Summary::default(), |id, known| {
            let own = Summaries { functions: known, ..self }.of(&functions[id].body);
            let is_unbounded = own.is_unbounded || (endless[id] && self.counts_reading());
            Summary { is_unbounded, ..own }.or(known[id])
        })
    }

    pub fn of(self, op: &Op) -> Summary {
        let any = || op.children().iter().fold(Summary::default(), |a, op| a.or(self.of(op)));
        let failure = || if op.is_infallible() { Failure::Never } else { Failure::Early };
        match op {
            Op::Do(Action::Emit(..)) if !self.counts_reading() => {
                Summary { is_unbounded: true, appends_at_once: true, ..Summary::nothing() }
            }
            Op::Read(Literal(literal)) if self.is_distinctive(&literal.text) => {
                Summary::default().failing(Failure::Early)
            }
            Op::At(_, inner) if !self.counts_reading() => self.of(inner),
            _ if op.is_zero_width() => Summary::nothing().failing(failure()),
            Op::Sequence(ops) => ops.iter().fold(Summary::nothing(), |a, op| a.then(self.of(op))),
            Op::Choice(_) if op.is_infallible() => any().failing(Failure::Never),
            Op::Choice(_) | Op::Longest(_) | Op::Extra(Plan::Switch(_)) => {
                any().or(Summary::default().failing(Failure::Early))
            }
            Op::Repeat(repeat) => self.repeat(repeat),
            Op::Grow(growth) => self.of(&growth.step).repeated(self.counts_reading()),
            Op::Call(call) => self.functions[call.function],
            &Op::Skip { trivia, since, gap } => {
                let skipped = self.firsts.first(&Op::skip(trivia)).bytes;
                let start = Start { skipped, trivia: Some((trivia, trivia)), ..Start::default() };
                let empty = Empty { direct: since.is_some(), spaced: true };
                let (is_unbounded, appends_at_once) =
                    (gap || self.counts_reading(), gap && !self.counts_reading());
                Summary { start, empty, is_unbounded, failure: Failure::Never, appends_at_once }
            }
            // It ends the parse, so nothing is read again.
            Op::Read(Fail(_)) => Summary::default(),
            Op::Extra(Plan::Run { .. }) => self.leaf(op, true, failure()),
            Op::Read(Automaton(_) | Embed(_) | Scan(_) | Same(..))
            | Op::Extra(Plan::Backtracker(_))
            | Op::Line { .. } => self.leaf(op, true, Failure::Late),
            Op::Read(_) => self.leaf(op, false, Failure::Early),
            _ => any(),
        }
    }

    fn repeat(self, repeat: &Repeat) -> Summary {
        let item = self.of(&repeat.item);
        let first = repeat.first.as_ref().map_or(item, |first| self.of(first));
        let later = self.of(&repeat.separator).then(self.of(&repeat.skip)).then(item);
        let rest = later.repeated(repeat.max.is_none() && self.counts_reading());
        match repeat.min {
            0 => first.then(rest).repeated(false),
            1 => first.then(rest),
            _ => first.then(later).then(rest),
        }
    }

    fn leaf(self, op: &Op, is_unbounded: bool, failure: Failure) -> Summary {
        let first = self.firsts.first(op);
        let start = Start { direct: first.bytes, ..Start::default() };
        let empty = Empty { direct: first.may_pass, spaced: false };
        let is_unbounded = is_unbounded && self.counts_reading();
        let failure = if is_unbounded { failure } else { failure.min(Failure::Early) };
        Summary { start, empty, is_unbounded, failure, appends_at_once: false }
    }
}

/// Enough functions to break each cycle, and those that can make too many calls without one.
/// Choices that each try the next rule twice have a bound, but it doubles with each rule.
fn endless(functions: &[Function], calls: &Graph) -> Vec<bool> {
    const MANY_CALLS: usize = 4096;
    let recursive = calls.cycle_breakers();
    let callee = |op: &Op| if let Op::Call(call) = op { Some(call.function) } else { None };
    let callees: Vec<Vec<_>> = functions
        .iter()
        .map(|own| own.body.walk().into_iter().filter_map(callee).collect())
        .collect();
    let counts = fixed_point(functions.len(), 0, |id, known: &[usize]| {
        let inner = callees[id].iter().filter(|&&own| !recursive[own]).map(|&own| 1 + known[own]);
        inner.sum::<usize>().min(MANY_CALLS)
    });
    recursive
        .iter()
        .zip(counts)
        .map(|(&is_recursive, count)| is_recursive || count == MANY_CALLS)
        .collect()
}
