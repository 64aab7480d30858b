//! A lowered grammar, as plain data that a back end turns into Rust or runs as it is.
//!
//! A program has two halves. Its [`Function`]s match text, and append nodes to a tape. Its
//! [`Reductions`] say how values are built from those. Rules, slots and hooks are indices into the
//! model, so nothing here is Rust syntax.

mod leaves;
mod op;
mod properties;
pub mod tables;
mod tree;
mod values;
mod vars;

pub use leaves::{
    Action, Call, Check, Data, Expected, FunctionId, LevelArgument, Observation, Terminal, Test,
    Var,
};
pub use op::{Backtracker, Exit, Frame, Growth, List, Op, Plan, Repeat, State, Switch};
pub use properties::Leftovers;
pub use tree::Form;
pub use values::{Datum, Reduction, Reductions, Step, kind};

use std::collections::{BTreeMap, BTreeSet};

use crate::analysis::Follow;
use crate::model::RuleId;
use crate::regex::CharSet;

pub struct Program {
    /// The first of these are the rules, in order.
    pub functions: Vec<Function>,
    /// What each rule skips at both ends when it is the entry point.
    pub entry_trivia: Vec<Option<FunctionId>>,
    /// How each rule's matches begin.
    pub beginnings: Vec<Beginning>,
    pub reductions: Reductions,
    pub lexicon: Lexicon,
    /// The grammar as it was written, encoded for the runtime's tools.
    pub description: String,
    /// Whether a parse of a whole text should build values as it matches, with no tape.
    pub is_direct: bool,
}

/// A call counts its depth, sets up the fallback, consults the memo and runs the body, in that order.
#[derive(Clone, Default)]
#[expect(clippy::struct_excessive_bools, reason = "they are independent of each other")]
pub struct Function {
    /// The rule that it matches, in whole or in part. Trivia has none.
    pub rule: Option<RuleId>,
    pub body: Op,
    pub takes_level: bool,
    /// Whether it goes on from the end of a seed, and is told where that started.
    pub takes_seed: bool,
    pub counts_depth: bool,
    pub fallback: Option<Fallback>,
    pub is_memoised: bool,
    /// Whether it can be called on text that is then given back, and read again.
    pub is_rescanned: bool,
    /// Whether it can reach a hook, of this grammar or another.
    pub has_hooks: bool,
    /// For trivia that takes a space by itself, the characters with which more of it could follow.
    pub lone_space: Option<CharSet>,
}

/// If a function fails, recovery may skip to what follows, and append a node of this kind.
#[derive(Clone)]
pub struct Fallback {
    pub kind: u32,
    pub follow: Follow,
    pub skip: Op,
}

/// How a type's matches begin, so that a search can skip the text in between.
pub struct Beginning {
    /// The characters that no match starts with.
    pub others: CharSet,
    /// The text that every match starts with.
    pub prefix: String,
    /// Whether every match starts with a word of a rule, which is no part of a longer one.
    pub is_word: bool,
}

/// How broken text is cut into tokens, and which of those end something.
#[derive(Default)]
pub struct Lexicon {
    /// Matches a token that can hold any character, such as a string.
    pub opaque: FunctionId,
    /// Matches one piece of trivia, such as a comment.
    pub piece: FunctionId,
    pub quotes: BTreeSet<char>,
    pub brackets: Vec<[&'static str; 2]>,
    /// The brackets that end blocks: lists with no separator, whose elements may begin with a name.
    pub block_closers: BTreeSet<char>,
    pub terminators: BTreeSet<String>,
    pub closers: BTreeSet<String>,
    /// The rules that are looked for in skipped text. Of two that match alike, the first is taken.
    pub elements: Vec<RuleId>,
    /// The kind of each fallback that has collections, with the rules of their elements.
    pub fallbacks: BTreeMap<u32, Vec<RuleId>>,
}
