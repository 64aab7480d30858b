//! Finding lazy quantifiers as they are written. The simplified form has none on an exact count.

use regex_syntax::ast::{Ast, Flag, Flags};

pub fn has_lazy_quantifier(ast: &Ast) -> bool {
    is_lazy(ast, &mut false)
}

/// `is_swapped` is the flag `U`, which holds to the end of its group.
fn is_lazy(ast: &Ast, is_swapped: &mut bool) -> bool {
    let swaps = |flags: &Flags| flags.flag_state(Flag::SwapGreed);
    match ast {
        Ast::Flags(set) => {
            *is_swapped = swaps(&set.flags).unwrap_or(*is_swapped);
            false
        }
        Ast::Repetition(repeat) => repeat.greedy == *is_swapped || is_lazy(&repeat.ast, is_swapped),
        Ast::Group(group) => {
            is_lazy(&group.ast, &mut group.flags().and_then(swaps).unwrap_or(*is_swapped))
        }
        Ast::Alternation(ways) => ways.asts.iter().any(|way| is_lazy(way, is_swapped)),
        Ast::Concat(parts) => parts.asts.iter().any(|part| is_lazy(part, is_swapped)),
        _ => false,
    }
}
