//! The operations that have no others inside, by whether they can consume text and whether they can fail.

use std::rc::Rc;

use crate::model::{HookId, Literal, RuleId, SlotId, VariantId};
use crate::regex::{Automaton, CharSet};

/// An index into a program's functions.
pub type FunctionId = usize;

/// A position or a count that a function remembers.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Var(pub usize);

impl Var {
    /// Where the function's match starts.
    pub const START: Var = Var(0);
    /// Where the seed of the current growth step ends.
    pub const SEED: Var = Var(1);

    /// Moves on from the last variable in use to a new one.
    pub fn fresh(&mut self) -> Var {
        self.0 += 1;
        *self
    }
}

/// Consumes text, or fails.
#[derive(Clone, PartialEq)]
pub enum Terminal {
    Literal(Literal),
    /// Text in a regular expression.
    Text(String),
    One(CharSet),
    Automaton(Rc<Automaton>),
    /// The text between two marks, again.
    Same(Var, Var),
    Scan(HookId),
    /// A type of another grammar.
    Embed(RuleId),
    /// A token of the lexer's, by its index among those that rules name.
    Lexeme(usize),
    AnyLexeme,
    BetweenLexemes,
    /// Ends the parse with this message.
    Fail(String),
}

/// Consumes nothing, and reports why if it fails.
#[derive(Clone, PartialEq)]
pub enum Check {
    End,
    /// Refuses the token that began at `start` if it is one of the words.
    Except {
        start: Var,
        words: Vec<String>,
        nocase: bool,
    },
    /// Refuses the token that began there.
    Refuse(Var),
    /// The text since the mark must be one of the lexer's tokens.
    WholeLexeme(Var),
    /// Lets the text since the mark change the state.
    On(HookId, Var),
    /// Fails, since a member of `@any_order` is missing. The second text is the field that it gives.
    Missing(String, String),
    /// Fails, since the member that began at `again` had begun at `first` too.
    Repeated {
        name: String,
        first: Var,
        again: Var,
    },
    /// Ends the parse if the seed's operator had this level too. The marks are around the second.
    Unchained(u16, Var, Var),
}

/// Consumes nothing, and fails in silence.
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

/// Consumes nothing, and cannot fail.
#[derive(Clone, PartialEq)]
pub enum Action {
    Mark(Var),
    Set(Var, usize),
    /// Adds one, up to the cap.
    Count(Var, u32),
    /// Gives back the trivia between two marks if nothing was consumed after it.
    GiveBack(Var, Var),
    /// Tells an observer, if the pass has one, about the text since the mark.
    Observe(Observation, Var),
    /// Appends a node of this kind to the tape.
    Emit(u32, Data),
    /// Notes the level of what has matched, and whether that ends in an operand.
    Applied {
        level: u16,
        is_open: bool,
    },
}

/// What a tape node carries.
#[derive(Clone, Copy, PartialEq)]
pub enum Data {
    None,
    Span(Var, Var),
    Count(Var),
    Number(usize),
    /// One of the builder's registers, and the value of a variable.
    Store(usize, Var),
    Numbers(usize, usize),
}

#[derive(Clone, PartialEq)]
pub enum Observation {
    Node {
        path: String,
        is_token: bool,
    },
    Highlight(String),
    /// It is what the expression of this index has matched.
    Item(usize),
    /// An operator with these spellings, which is ruled out if one of the tests fails.
    Operator(Vec<String>, Vec<Test>),
    /// It is converted for this slot.
    Conversion(VariantId, SlotId),
    /// Its value can be refused as a whole, and perhaps only by a check.
    Whole {
        rule: RuleId,
        is_check: bool,
    },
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
    /// The `min` that admits no infix or postfix operator. The runtime has the same figure.
    pub const SEED_ONLY: u16 = u16::MAX;

    pub const fn limited(level: u16) -> LevelArgument {
        LevelArgument { min: level, prefix: Some(level), follows_prefix: false }
    }
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Expected {
    Literal(String),
    Name(String),
    End,
    /// A literal that errors call by another name.
    Hidden(String),
}
