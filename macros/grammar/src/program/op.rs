//! The operations of a function. Each moves a position on, or fails.

use super::leaves::{Action, Call, Check, Expected, FunctionId, Terminal, Test, Var};
use crate::analysis::Follow;
use crate::model::HookId;
use crate::regex::{ByteSet, CharSet};

/// `X` is what only one form has: a program has a [`Plan`], and its draft has hints in place of that.
#[derive(Clone, PartialEq)]
pub enum Op<X = Plan> {
    Read(Terminal),
    Check(Check),
    Test(Test),
    Do(Action),
    Call(Call),
    /// Skips trivia, unless the position is still `since`. With `gap`, the tape is told.
    Skip {
        trivia: FunctionId,
        since: Option<Var>,
        gap: bool,
    },
    Sequence(Vec<Self>),
    Choice(Vec<Self>),
    Longest(Vec<Self>),
    Repeat(Box<Repeat<X>>),
    Grow(Box<Growth<X>>),
    Frame(Frame, Box<Self>),
    /// Runs an operation that consumes nothing at an earlier position.
    At(Var, Box<Self>),
    /// Goes to the next line's first token, at the block's column. With a block, it opens that instead.
    Line {
        skip: Box<Self>,
        block: Option<Box<Self>>,
    },
    Extra(X),
}

/// The operations that no rule spells: lowering chooses them as ways to run the others.
#[derive(Clone, PartialEq)]
pub enum Plan {
    Run {
        class: CharSet,
        may_be_empty: bool,
    },
    Switch(Box<Switch>),
    Backtracker(Box<Backtracker>),
    /// A unit of a token that a backtracker has written out. Its failures count even if it matches.
    TokenPart(Expected, Box<Op>),
    /// It fails, rather than end the parse.
    UnlessHalted(Box<Op>),
    /// What it reads can be given back, and read again.
    Rescanned(Box<Op>),
}

/// A special way to run an operation.
#[derive(Clone, PartialEq)]
pub enum Frame {
    Token(Expected),
    Expecting(String),
    Discard,
    /// It is trivia that a rule names, and leaves no nodes even for an observer.
    Unwatched,
    Ahead,
    Not,
    /// It must match exactly the text since the mark.
    Within(Var),
    Trivia,
    /// It is a seed with its growth.
    Chain,
    /// It follows an opener of this many bytes, and ends with this closer.
    Brackets(usize, String),
    /// The hook must agree with the text from the mark to its end.
    When(HookId, Var),
    /// It is a closer or a terminator, which recovery may supply.
    Supplied,
}

#[derive(Clone, PartialEq)]
pub struct Repeat<X = Plan> {
    /// Stands in for the first item.
    pub first: Option<Op<X>>,
    pub item: Op<X>,
    /// With the trivia before it.
    pub separator: Op<X>,
    /// The trivia before each item but the first.
    pub skip: Op<X>,
    pub min: u32,
    pub max: Option<u32>,
    pub trailing: bool,
    /// Where to put the number of items, and that of trailing separators.
    pub counts: Option<[Var; 2]>,
    pub list: Option<List>,
}

/// What a repetition needs in order to go on after an error.
#[derive(Clone, PartialEq)]
pub struct List {
    pub follow: Follow,
    /// What an element can begin with. Of the literals, only the words are kept.
    pub starts: Follow,
    pub has_lines: bool,
    /// The kind of the node that stands in for a broken element, and whether that needs a span too.
    pub fallback: Option<(u32, bool)>,
}

/// Repeats a step that extends the match so far.
#[derive(Clone, PartialEq)]
pub struct Growth<X = Plan> {
    pub step: Op<X>,
    /// What each step counts towards the limit on chains.
    pub weight: usize,
    /// Its steps are the same wherever the seed starts, if these flags are. Without such a
    /// list, they are never memoised.
    pub shared_by: Option<Vec<Var>>,
    /// The most bytes of a word that a step refuses.
    pub longest_exception: usize,
}

/// Picks the one arm that can match by a byte of the text.
#[derive(Clone, PartialEq)]
pub struct Switch {
    pub offset: usize,
    pub arms: Vec<(ByteSet, Op)>,
    /// What the arms would have reported, unless an outer switch does that.
    pub expected: Option<Vec<Expected>>,
}

/// A rule that gives text back, as states to be searched from the first.
#[derive(Clone, PartialEq)]
pub struct Backtracker {
    /// The same rule without backtracking, which begins in the same ways.
    pub plain: Op,
    pub states: Vec<State>,
    /// How many of the builder's registers it uses.
    pub registers: usize,
}

#[derive(Clone, PartialEq)]
pub struct State {
    pub op: Op,
    pub exit: Exit,
}

#[derive(Clone, PartialEq)]
pub enum Exit {
    Go(usize),
    /// To the first state, and to the second if that leads to no match.
    Fork(usize, usize),
    /// To a state from which the rest depends only on the position and these variables.
    Join(usize, Vec<Var>),
    Accept,
}
