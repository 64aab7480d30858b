//! From a checked grammar to a program, with no left recursion or levels left.
//!
//! ```text
//! model --bodies--> draft --left_recursion--> draft --backtrack--> program --the rest--> program
//! ```
//!
//! `bodies` writes each type out plainly, with its trivia, spans and tape nodes made explicit. The
//! passes after `backtrack` each make the program quicker or safer in one respect.

mod backtrack;
mod bodies;
mod climb;
mod description;
mod direct;
mod dispatch;
mod draft;
mod first;
mod items;
mod left_recursion;
mod lowerer;
mod nesting;
mod precedence;
mod prefixes;
mod recovery;
mod rescans;
mod runs;
mod sharing;
mod spellings;
mod terminals;

use crate::analysis::Analysis;
use crate::diagnostic::Result;
use crate::model::Grammar;
use crate::program::Program;

pub fn lower<'g>(grammar: &'g Grammar, analysis: &Analysis<'g>) -> Result<Program> {
    let mut lowerer = lowerer::Lowerer::new(grammar, analysis);
    let entry_trivia =
        grammar.rules.iter().map(|rule| Some(lowerer.trivia(rule.trivia?))).collect();
    let plain = bodies::lower(&mut lowerer);
    let drafts = left_recursion::remove(&plain, &mut lowerer)?;
    let mut functions = backtrack::expand(&drafts, &lowerer)?;

    runs::merge_classes(&mut functions);
    // No later pass changes how a function can begin.
    let firsts = first::Firsts::of(&functions);
    runs::merge_runs(&mut functions, &firsts);
    prefixes::factor(&mut functions);
    sharing::share(&mut functions, &firsts);
    let beginnings = first::beginnings(grammar.rules.len(), &functions, &firsts);
    dispatch::plan(&mut functions, &firsts);
    let calls = nesting::limit(&mut functions);
    let rescans = rescans::Rescans { drafts: &drafts, calls: &calls, firsts: &firsts };
    let is_direct = direct::is_allowed(grammar)
        && rescans.keeps_all_nodes(&functions, &direct::distinctive_symbols(grammar));
    rescans.mark(&mut functions);

    let (reductions, lexicon) = (lowerer.reductions, lowerer.lexicon);
    let description = description::of(grammar, analysis);
    Ok(Program { functions, entry_trivia, beginnings, reductions, lexicon, description, is_direct })
}
