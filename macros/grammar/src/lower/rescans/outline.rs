//! What an operation can read first, and how much it can read before it fails.

use crate::graph::{Graph, fixed_point};
use crate::lower::first::Firsts;
use crate::lower::{Frame, Function, FunctionId, Op, Repeat};
use crate::regex::ByteSet;

#[derive(Clone, Copy, Default, PartialEq)]
pub struct Outline {
    pub start: Start,
    empty: Empty,
    /// Whether the grammar sets no bound on its work.
    pub is_unbounded: bool,
    pub failure: Failure,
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

impl Outline {
    pub fn nothing() -> Outline {
        Outline { empty: Empty { direct: true, spaced: false }, ..Outline::default() }
    }

    /// How the text can begin, when `next` can come after this.
    pub fn before(self, next: Start) -> Start {
        let spaced = Start { direct: ByteSet::NONE, spaced: next.direct | next.spaced, ..next };
        let passed = [(self.empty.direct, next), (self.empty.spaced, spaced)];
        passed.into_iter().filter(|(passes, _)| *passes).fold(self.start, |a, (_, b)| a.or(b))
    }

    pub fn then(self, next: Outline) -> Outline {
        let (a, b) = (self.empty, next.empty);
        let is_late = self.is_unbounded && next.failure != Failure::Never;
        Outline {
            start: self.before(next.start),
            empty: Empty {
                direct: a.direct && b.direct,
                spaced: (a.spaced && (b.direct || b.spaced)) || (a.direct && b.spaced),
            },
            is_unbounded: self.is_unbounded || next.is_unbounded,
            failure: if is_late { Failure::Late } else { self.failure.max(next.failure) },
        }
    }

    pub fn or(self, other: Outline) -> Outline {
        let (a, b) = (self.empty, other.empty);
        Outline {
            start: self.start.or(other.start),
            empty: Empty { direct: a.direct || b.direct, spaced: a.spaced || b.spaced },
            is_unbounded: self.is_unbounded || other.is_unbounded,
            failure: self.failure.max(other.failure),
        }
    }

    /// Any number of this.
    pub fn repeated(self, is_unbounded: bool) -> Outline {
        let is_unbounded = is_unbounded || self.is_unbounded;
        Outline { is_unbounded, failure: Failure::Never, empty: Outline::nothing().empty, ..self }
    }
}

/// The outline of each function.
pub struct Outlines {
    firsts: Firsts,
    functions: Vec<Outline>,
}

impl Outlines {
    pub fn of(functions: &[Function], calls: &Graph) -> Outlines {
        let (firsts, recursive) = (Firsts::of(functions), calls.cycle_breakers());
        let functions = fixed_point(functions.len(), Outline::default(), |id, known| {
            let own = Reader { firsts: &firsts, functions: known }.outline(&functions[id].body);
            Outline { is_unbounded: own.is_unbounded || recursive[id], ..own }.or(known[id])
        });
        Outlines { firsts, functions }
    }

    pub fn outline(&self, op: &Op) -> Outline {
        Reader { firsts: &self.firsts, functions: &self.functions }.outline(op)
    }
}

struct Reader<'a> {
    firsts: &'a Firsts,
    functions: &'a [Outline],
}

impl Reader<'_> {
    fn outline(&self, op: &Op) -> Outline {
        let fallible = Outline { failure: Failure::Early, ..Outline::nothing() };
        match op {
            Op::Sequence(ops) => {
                ops.iter().fold(Outline::nothing(), |a, op| a.then(self.outline(op)))
            }
            Op::Choice(_) | Op::Longest(_) | Op::Switch(_) => {
                let ways = op.children().into_iter().map(|way| self.outline(way));
                let any = ways
                    .fold(Outline { failure: Failure::Early, ..Outline::default() }, Outline::or);
                if op.is_certain() { Outline { failure: Failure::Never, ..any } } else { any }
            }
            Op::Repeat(repeat) => self.repeat(repeat),
            Op::Grow { step, .. } => self.outline(step).repeated(true),
            Op::Call(call) => self.functions[call.function],
            Op::Skip { trivia, since, .. } => {
                let skipped =
                    self.firsts.first(&Op::Skip { trivia: *trivia, since: None, gap: false }).bytes;
                Outline {
                    start: Start { skipped, trivia: Some((*trivia, *trivia)), ..Start::default() },
                    empty: Empty { direct: since.is_some(), spaced: true },
                    is_unbounded: true,
                    failure: Failure::Never,
                }
            }
            _ if op.is_still() => {
                if op.is_certain() {
                    Outline::nothing()
                } else {
                    fallible
                }
            }
            Op::Frame(_, inner) => self.outline(inner),
            _ => self.terminal(op),
        }
    }

    fn repeat(&self, repeat: &Repeat) -> Outline {
        let first = self.outline(repeat.first.as_ref().unwrap_or(&repeat.item));
        let [separator, skip, item] =
            [&repeat.separator, &repeat.skip, &repeat.item].map(|op| self.outline(op));
        let later = separator.then(skip).then(item);
        let rest = later.repeated(repeat.max.is_none());
        match repeat.min {
            0 => first.then(rest).repeated(false),
            1 => first.then(rest),
            _ => first.then(later).then(rest),
        }
    }

    fn terminal(&self, op: &Op) -> Outline {
        let first = self.firsts.first(op);
        let (is_unbounded, failure) = match op {
            Op::Run { may_be_empty: true, .. } => (true, Failure::Never),
            Op::Run { .. } => (true, Failure::Early),
            Op::Automaton(_)
            | Op::Machine(_)
            | Op::Embed(_)
            | Op::Line { .. }
            | Op::Scan(_)
            | Op::Same(..) => (true, Failure::Late),
            // It ends the parse, so nothing is read again.
            Op::Fail(_) => return Outline::default(),
            _ => (false, Failure::Early),
        };
        let start = Start { direct: first.bytes, ..Start::default() };
        Outline {
            start,
            empty: Empty { direct: first.is_nullable, spaced: false },
            is_unbounded,
            failure,
        }
    }
}

/// Whether it reads text and then gives all of it back, whatever comes of that.
pub fn is_probe(op: &Op) -> bool {
    matches!(op, Op::Frame(Frame::Ahead | Frame::Not | Frame::Within(_), _) | Op::Longest(_))
}
