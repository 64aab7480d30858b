//! A program as instructions. They stand where the macro would write statements, and call the same
//! methods of the recogniser.
//!
//! Each names the next for a match and for a failure, so a choice needs no stack: it saves the
//! position in a register, unless a test of the next byte has already made it.

use alloc::string::String;
use alloc::vec::Vec;

use pleach_core::error::Expected;
use pleach_core::items::{Follow, Repetition, Site};
use pleach_core::recognizer::{Mode, Words};
use pleach_core::text::{Automaton, Class};
use pleach_grammar::program::LevelArgument;
use pleach_reader::text::Link;

use super::arena::Arena;
use crate::rule::Beginning;

/// An index into a listing's instructions.
pub(super) type Address = u32;
/// An index into a call's registers, each of which holds a position or a count.
pub(super) type Register = u32;
/// An index into a listing's routines. Those of all grammars are numbered through.
pub(super) type RoutineId = u32;

pub(super) const ACCEPT: Address = 0;
pub(super) const REJECT: Address = 1;
/// Where the call's match starts.
pub(super) const START: Register = 0;
/// Where the seed ends that the call goes on from.
pub(super) const SEED: Register = 1;
/// Nothing reads it.
pub(super) const SPARE: Register = 2;

/// All that is kept of the grammars of one text.
pub(super) struct Code {
    /// One for each [`Detail`].
    pub listings: [Listing; 3],
    pub units: Vec<Unit>,
    /// By the kind of a node, less the first of a grammar's.
    pub reductions: Vec<Reduction>,
    pub rule_count: usize,
    pub _constants: Arena,
}

/// What a mode needs to be told. An instruction that it would ignore still takes time to pass.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) enum Detail {
    Matches,
    Nodes,
    All,
}

impl Detail {
    pub const EACH: [Detail; 3] = [Detail::Matches, Detail::Nodes, Detail::All];

    pub const fn of<M: Mode>() -> Detail {
        match (M::DIAGNOSES, M::TAPES) {
            (true, _) => Detail::All,
            (false, true) => Detail::Nodes,
            (false, false) => Detail::Matches,
        }
    }
}

#[derive(Default)]
pub(super) struct Listing {
    pub instructions: Vec<Instruction>,
    pub routines: Vec<Routine>,
}

/// One grammar.
pub(super) struct Unit {
    pub rules: Vec<Rule>,
    pub description: String,
    /// Whether it names another's types.
    pub is_open: bool,
    pub tokens: Tokens,
}

pub(super) struct Rule {
    pub name: &'static str,
    pub routine: RoutineId,
    pub skip: Option<RoutineId>,
    pub beginning: &'static Beginning,
    /// The stack that its nodes go on.
    pub stack: usize,
    pub is_foreign: bool,
    pub link: Option<Link>,
}

/// A `Vocabulary`, for any mode.
pub(super) struct Tokens {
    pub identity: &'static u8,
    pub opaque: RoutineId,
    pub trivia: RoutineId,
    pub quotes: &'static [u8],
    pub brackets: &'static [&'static [u8; 2]],
    pub block_closers: &'static [u8],
    pub terminators: &'static [&'static str],
    pub closers: &'static [&'static str],
    /// Rules are numbered by their routines.
    pub elements: &'static [usize],
    pub fallbacks: &'static [(u32, &'static [usize])],
}

pub(super) struct Routine {
    pub entry: Address,
    pub registers: usize,
    pub takes_level: bool,
    pub takes_seed: bool,
    pub counts_depth: bool,
    pub memo: Option<Site>,
    /// The kind and grammar of its node, its follow set, and the trivia before that.
    pub fallback: Option<((u32, &'static u8), &'static Follow, Address)>,
    /// What traces call it.
    pub title: Option<&'static str>,
}

#[derive(Clone, Copy)]
pub(super) struct Instruction {
    /// Takes the position before the action. That is quicker than an instruction of its own.
    pub mark: Register,
    pub action: Action,
    pub next: Address,
    pub otherwise: Address,
}

/// An `Address` in one of these is that of an item inside, which is run until it accepts or rejects.
#[derive(Clone, Copy)]
#[repr(u8)]
pub(super) enum Action {
    Accept,
    Reject,
    Byte(u8),
    Literal(&'static str),
    Word(&'static str, &'static Class),
    Nocase(&'static str, Option<&'static Class>),
    Text(&'static str),
    One(&'static Class),
    /// With whether it can be read again, as the next two.
    Run(&'static Class, bool),
    Run1(&'static Class, bool),
    Blank(&'static Class, bool),
    LoneSpace(&'static Class),
    /// Goes on at the address for the byte at this offset.
    Switch(u32, &'static [Address; 256]),
    Pass,
    Set(Register, usize),
    /// Goes back to the position in the register.
    Seek(Register),
    /// Keeps the position and the tape's length, in this register and the next.
    Save(Register),
    Restore(Register),
    /// Fails unless the position is the register's, or with `false`, if it is.
    Stayed(Register, bool),
    Emit(u32, Operand, Operand),
    EmitCount(u32, Operand),
    Call(RoutineId, LevelArgument),
    Repeat(&'static Loop),
    /// The same as jumps, with a checkpoint and a count in three registers from this one on. Its
    /// item goes on to the next two. A mode that memoises all loops leaves it to the core, and
    /// takes those two as `Accept` and `Reject`.
    Begin(&'static Loop, Register),
    /// Counts an item, or fails if that was empty.
    Again(Register),
    /// Goes back to the end of the last item, and fails if there were fewer than so many.
    Finish {
        saved: Register,
        min: u32,
        counts: [Register; 2],
    },
    Other(&'static Rare),
}

/// The actions that a parse of a good text spends little time on.
pub(super) enum Rare {
    Automaton(&'static Automaton),
    Same(Register, Register),
    Fail(&'static str),
    Embed {
        routine: RoutineId,
        beginning: &'static Beginning,
        site: Site,
        rule: usize,
    },
    Mismatch,
    End,
    Except {
        start: Register,
        filter: Words,
        words: Vec<String>,
    },
    Refuse(Register),
    Missing(&'static str, &'static str),
    Repeated(&'static str, Register, Register),
    Unchained(u16, Register, Register),
    Test(Test),
    Count(Register, usize),
    GiveBack(Register, Register),
    /// The trivia from the register's position on.
    Gap(Register),
    Applied {
        level: u16,
        is_open: bool,
    },
    RestoreNotes(Register),
    Expect {
        shown: &'static [Expected],
        hidden: &'static [Expected],
    },
    Observe(Observation, Register),
    Frame(Frame, Address),
    Longest(Vec<Address>),
    Grow(Growth),
    Line {
        skip: Address,
        block: Option<Address>,
    },
    Backtrack(Backtracker),
}

#[derive(Clone, Copy)]
pub(super) enum Operand {
    In(Register),
    Number(u32),
}

#[derive(Clone, Copy)]
pub(super) enum Test {
    Stayed(Register, bool),
    /// Whether the count is below this, or with `false`, is not.
    Below(Register, usize, bool),
    Operator(u16),
    TooLoose(u16),
    Prefix(u16),
    Seed(u16),
}

pub(super) enum Observation {
    Node { path: &'static str, is_token: bool },
    Highlight(&'static str),
    Operator(Vec<&'static str>, Vec<Test>),
}

#[derive(Clone, Copy)]
pub(super) enum Frame {
    Token(Expected),
    TokenPart(Expected),
    Expecting(&'static str),
    Discard,
    Unwatched,
    Ahead,
    Not,
    Within(Register),
    Trivia(&'static u8),
    Chain,
    Brackets(usize, &'static str),
    Supplied,
    UnlessHalted,
}

pub(super) struct Loop {
    pub repetition: Repetition,
    pub first: Option<Address>,
    pub item: Address,
    pub separator: Address,
    pub skip: Address,
    pub counts: Option<[Register; 2]>,
}

pub(super) struct Growth {
    pub site: Site,
    pub step: Address,
    pub origin: Register,
    pub seed: Register,
    pub flags: Vec<Register>,
    pub weight: usize,
    pub longest_exception: usize,
}

pub(super) struct Backtracker {
    pub site: Site,
    pub states: Vec<(Address, Exit)>,
    /// Those that its states set.
    pub own: Vec<Register>,
    /// How many of the builder's registers it uses.
    pub registers: usize,
}

pub(super) enum Exit {
    Plain(pleach_core::recognizer::Exit),
    Join(usize, Vec<Register>),
}

/// What a kind of node does to a stack.
pub(super) enum Reduction {
    Node { stack: usize, kind: &'static str, rule: &'static str, steps: Vec<Step> },
    Hold(usize),
    Release(usize),
}

/// These run from the last to the first. Each datum is the node's own if it says `true`.
pub(super) enum Step {
    Fill { field: &'static str, span: Option<bool>, inner: Vec<Step>, value: Filling },
    Branch { is_own: bool, arms: Vec<Vec<Step>> },
    Loop { is_own: bool, item: Vec<Step>, separator: Vec<Step> },
    Drop(usize),
}

pub(super) enum Filling {
    /// The top of this stack.
    Node(usize),
    Text,
    Parts,
}
