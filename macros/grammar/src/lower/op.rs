//! The lowered grammar. An operation moves a position on, or fails.

use std::rc::Rc;

use super::List;
use crate::analysis::Follow;
use crate::model::{HookId, Literal, RuleId, SlotId};
use crate::regex::{Automaton, ByteSet, CharSet};

/// An index into a program's functions.
pub type FunctionId = usize;

#[derive(Clone)]
#[expect(clippy::struct_excessive_bools, reason = "each is a fact that one pass finds for another")]
pub struct Function {
    /// The rule that it matches, in whole or in part. Trivia has none.
    pub rule: Option<RuleId>,
    pub body: Op,
    pub is_nullable: bool,
    pub takes_level: bool,
    /// Whether it goes on from the end of a seed, and is told where that started.
    pub takes_seed: bool,
    /// Whether all its growth is by operators, of which no two can match at one position.
    pub climbs_once: bool,
    /// Whether it can be called on text that is then given back, and read again.
    pub is_rescanned: bool,
    /// Whether it can reach a hook, of this grammar or another.
    pub has_hooks: bool,
    /// For trivia that takes a space by itself, the characters with which more of it could follow.
    pub lone_space: Option<CharSet>,
}

impl Function {
    pub fn new(rule: Option<RuleId>, body: Op, is_nullable: bool) -> Function {
        Function {
            rule,
            body,
            is_nullable,
            takes_level: false,
            takes_seed: false,
            climbs_once: false,
            is_rescanned: false,
            has_hooks: false,
            lone_space: None,
        }
    }
}

/// A position or a count that a function remembers.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Var(pub usize);

impl Var {
    /// Where the function's match starts.
    pub const START: Var = Var(0);
    /// Where the seed of the current growth step ends.
    pub const SEED: Var = Var(1);
    pub const FIRST_FREE: Var = Var(2);
}

#[derive(Clone, PartialEq)]
pub enum Op {
    Sequence(Vec<Op>),
    Choice(Vec<Op>),
    Longest(Vec<Op>),
    Switch(Box<Switch>),
    Repeat(Box<Repeat>),
    Frame(Frame, Box<Op>),
    /// Repeats a step that extends the match so far. Each counts `weight` towards the limit on chains.
    Grow {
        step: Box<Op>,
        weight: usize,
        /// Its steps are the same wherever the seed starts, if these flags are. Without such a
        /// list, they are never memoised.
        shared_by: Option<Vec<Var>>,
        /// The most bytes of a word that a step refuses.
        longest_exception: usize,
    },
    Machine(Box<Machine>),
    /// Runs an operation that consumes nothing at an earlier position.
    At(Var, Box<Op>),
    Call(Call),
    /// Matches a type of another grammar.
    Embed(RuleId),
    /// Goes to the next line's first token, at the block's column. With a block, it opens that instead.
    Line {
        skip: Box<Op>,
        block: Option<Box<Op>>,
    },
    Scan(HookId),
    /// Lets the text since the mark change the state.
    On(HookId, Var),
    Lexeme(Lexeme),
    /// Skips trivia, unless the position is still `since`. With `gap`, the tape is told.
    Skip {
        trivia: FunctionId,
        since: Option<Var>,
        gap: bool,
    },

    Literal(Literal),
    /// Text in a regular expression.
    Text(String),
    One(CharSet),
    Run {
        class: CharSet,
        may_be_empty: bool,
    },
    Automaton(Rc<Automaton>),
    End,
    Same(Var, Var),
    /// Refuses the token that began at `start` if it is one of the words.
    Except {
        start: Var,
        words: Vec<String>,
        nocase: bool,
    },
    /// Refuses the token that began there.
    Refuse(Var),
    Fail(String),
    /// Fails, since a member of `@any_order` is missing. The second text is the field that it gives.
    Missing(String, String),
    /// Fails, since the member that began at `again` had begun at `first` too.
    Repeated {
        name: String,
        first: Var,
        again: Var,
    },

    Mark(Var),
    Set(Var, usize),
    /// Adds one, up to the cap.
    Count {
        var: Var,
        cap: u32,
    },
    /// Gives back the trivia between two marks if nothing was consumed after it.
    GiveBack {
        before: Var,
        after: Var,
    },
    Test(Test),
    /// Tells an observer, if the pass has one, about the text since the mark.
    Observe(Observation, Var),
    Emit {
        kind: u32,
        data: Option<Data>,
    },
    /// Notes the level of what has matched, and whether that ends in an operand.
    Applied {
        level: u16,
        is_open: bool,
    },
    /// Ends the parse if the seed's operator had this level too. The marks are around the second.
    Unchained {
        level: u16,
        operator: (Var, Var),
    },
}

#[derive(Clone, PartialEq)]
pub enum Observation {
    Node {
        path: String,
        is_token: bool,
    },
    Highlight(String),
    /// An operator with these spellings, which is ruled out if one of the tests fails.
    Operator(Vec<String>, Vec<Test>),
    /// It is converted for this slot of this variant of a rule.
    Conversion(RuleId, usize, SlotId),
    /// Its value can be refused as a whole, and perhaps only by a check.
    Whole {
        rule: RuleId,
        is_check: bool,
    },
}

/// What reads a lexer's tokens, other than a literal.
#[derive(Clone, Copy, PartialEq)]
pub enum Lexeme {
    /// Passes over what lies between them.
    Gap,
    Any,
    Variant(usize),
    /// The text since the mark must be one of them.
    Since(Var),
}

/// Picks the one arm that can match by a byte of the text.
#[derive(Clone, PartialEq)]
pub struct Switch {
    pub offset: usize,
    pub arms: Vec<(ByteSet, Op)>,
    /// What the arms would have reported, unless an outer switch does that.
    pub expected: Option<Vec<Expected>>,
}

#[derive(Clone, PartialEq)]
pub struct Repeat {
    /// Stands in for the first item.
    pub first: Option<Op>,
    pub item: Op,
    /// With the trivia before it.
    pub separator: Op,
    /// The trivia before each item but the first.
    pub skip: Op,
    pub min: u32,
    pub max: Option<u32>,
    pub trailing: bool,
    /// Where to put the number of items, and that of trailing separators.
    pub counts: Option<(Var, Var)>,
    /// Present if it can go on after an error.
    pub list: Option<List>,
}

/// A rule that gives text back, as states to be searched from the first.
#[derive(Clone, PartialEq)]
pub struct Machine {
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

/// A special way to run an operation.
#[derive(Clone, PartialEq)]
pub enum Frame {
    Token(Expected),
    /// A unit of a token that a search has written out. Its failures count even if it matches.
    TokenPart(Expected),
    Expecting(String),
    Discard,
    /// It is trivia that a rule names, and leaves no nodes even for an observer.
    Unwatched,
    /// It fails, rather than end the parse.
    UnlessHalted,
    Ahead,
    Not,
    /// It must match exactly the text since the mark.
    Within(Var),
    Trivia,
    /// It counts towards the limit on depth.
    Nest,
    /// It is a seed with its growth.
    Chain,
    /// It follows an opener of this many bytes, and ends with this closer.
    Brackets(usize, String),
    /// The hook must agree with the text from the mark to its end.
    When(HookId, Var),
    /// It is a closer or a terminator, which recovery may supply.
    Supplied,
    /// If it fails, recovery may skip to what follows, and append a node of this kind.
    Fallback {
        kind: u32,
        follow: Follow,
        trivia: Option<FunctionId>,
    },
    /// Its choices and repetitions give text back. It becomes a machine.
    Backtrack,
    /// It gives nothing back, even inside a rule that does.
    Unit,
    /// What it reads can be given back, and read again.
    Rescanned,
    /// It is a function's body, whose outcome may be kept.
    Memo,
    /// It is the body of that function, written out in place. Left recursion must see it as a call.
    Inlined(FunctionId),
}

#[derive(Clone, Copy, PartialEq)]
pub struct Call {
    pub function: FunctionId,
    /// For a function that takes a level.
    pub level: LevelArgument,
}

#[derive(Clone, Copy, PartialEq)]
pub struct LevelArgument {
    pub min: u16,
    /// The loosest prefix operator, if it is not the same as the caller's.
    pub prefix: Option<u16>,
    /// Whether it is a prefix operator's operand, of which only the seed is wanted if the caller's is.
    pub follows_prefix: bool,
}

impl LevelArgument {
    pub const ANY: LevelArgument = LevelArgument::limited(0);

    pub const fn limited(level: u16) -> LevelArgument {
        LevelArgument { min: level, prefix: Some(level), follows_prefix: false }
    }

    /// The `min` that admits no infix or postfix operator. The runtime has the same figure.
    pub const SEED_ONLY: u16 = u16::MAX;
}

#[derive(Clone, Copy, PartialEq)]
pub enum Test {
    Moved(Var),
    Stayed(Var),
    Below(Var, u32),
    AtLeast(Var, u32),
    /// An infix or postfix operator of this level may be applied.
    Operator(u16),
    /// One of this level is too loose to be applied.
    TooLoose(u16),
    /// A prefix operator of this level may be applied.
    Prefix(u16),
    /// The seed's own operator has at least this level.
    Seed(u16),
}

/// What a tape node carries.
#[derive(Clone, Copy, PartialEq)]
pub enum Data {
    Span(Var, Var),
    Count(Var),
    Number(usize),
    /// One of the builder's registers, and what to do with it.
    Register(usize, Operand),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Operand {
    Var(Var),
    Number(usize),
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Expected {
    Literal(String),
    Name(String),
    End,
    /// A literal that errors call by another name.
    Hidden(String),
}

impl Repeat {
    /// A repetition with nothing between its items, and no values.
    pub fn plain(item: Op, min: u32, max: Option<u32>) -> Repeat {
        let (separator, skip) = (Op::NOTHING, Op::NOTHING);
        Repeat {
            first: None,
            item,
            separator,
            skip,
            min,
            max,
            trailing: false,
            counts: None,
            list: None,
        }
    }
}

impl From<Repeat> for Op {
    fn from(repeat: Repeat) -> Op {
        Op::Repeat(Box::new(repeat))
    }
}
