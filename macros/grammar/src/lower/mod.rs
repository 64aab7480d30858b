//! From a checked grammar to a program of small operations, with no left recursion or levels left.
//!
//! `bodies` writes each type out plainly, with its trivia, spans and tape nodes made explicit. The
//! passes after it each rewrite those bodies in one respect.

mod backtrack;
mod beginnings;
mod bodies;
mod description;
mod dispatch;
mod first;
mod items;
mod left_recursion;
mod nesting;
mod op;
mod origins;
mod precedence;
mod prefixes;
mod properties;
mod recipe;
mod recovery;
mod rescans;
mod runs;
mod spellings;
mod structure;
mod terminals;
mod vars;

pub use beginnings::Beginning;
pub use op::{
    Call, Data, Exit, Expected, Frame, Function, FunctionId, LevelArgument, Lexeme, Machine,
    Observation, Op, Operand, Repeat, State, Switch, Test, Var,
};
pub use recipe::{Datum, Reduction, Step};
pub use recovery::List;

use crate::analysis::Analysis;
use crate::diagnostic::Result;
use crate::model::Grammar;

/// All that the generator needs beside the types.
pub struct Program {
    /// The first of these are the rules, in order.
    pub functions: Vec<Function>,
    /// What each rule skips at both ends when it is the entry point.
    pub entry_trivia: Vec<Option<FunctionId>>,
    pub reductions: recipe::Reductions,
    pub lexicon: recovery::Lexicon,
    /// How each rule's matches begin.
    pub beginnings: Vec<Beginning>,
    pub description: description::Description,
    /// The functions that a fallback can stand in for. That is added last, as no pass is to see it.
    fallbacks: Vec<(FunctionId, Frame)>,
}

pub fn lower<'g>(grammar: &'g Grammar, analysis: &Analysis<'g>) -> Result<Program> {
    let mut program = bodies::lower(grammar, analysis);
    left_recursion::remove(&mut program, grammar)?;
    backtrack::expand(&mut program.functions, grammar, analysis)?;
    runs::merge(&mut program.functions);
    prefixes::factor(&mut program.functions);
    origins::share(&mut program.functions);
    program.beginnings = beginnings::of(grammar, &program.functions);
    dispatch::plan(&mut program.functions);
    rescans::mark(&mut program.functions);
    for (id, frame) in std::mem::take(&mut program.fallbacks) {
        let body = &mut program.functions[id].body;
        *body = body.take().framed(frame);
    }
    nesting::limit(&mut program.functions);
    Ok(program)
}
