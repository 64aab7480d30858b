//! Whether values can be built as their text is matched, with no tape in between.
//!
//! This is the half of the question that the model answers. `rescans` has the other: that no node
//! is taken back on a text that matches.

use crate::model::{Context, Core, Expr, Fallback, Grammar, Kind, Literal, Variant};

/// Another grammar's nodes and those of lines need the tape.
pub fn is_allowed(grammar: &Grammar) -> bool {
    let has_lines = |expr: &Expr| match expr.kind {
        Kind::Context { context, .. } => Context::starts_line(context),
        _ => false,
    };
    grammar.guests().next().is_none()
        && !grammar.exprs().any(has_lines)
        && !grammar.variants().into_iter().any(runs_user_code)
}

/// The symbols of several characters that the grammar spells only once, such as `<=`. What begins
/// with one and then fails is hardly ever a good text in another reading, such as `<` and `=`.
pub fn distinctive_symbols(grammar: &Grammar) -> Vec<&str> {
    let mut symbols = Vec::new();
    for expr in grammar.exprs() {
        if let Kind::Literal(Literal { text, bounded: false, .. }) = &expr.kind {
            symbols.push(text.as_str());
        }
    }
    let is_alone = |text: &str| symbols.iter().filter(|other| **other == text).count() == 1;
    symbols.iter().copied().filter(|text| text.chars().count() > 1 && is_alone(text)).collect()
}

/// The user's code is promised to run only once the whole text has matched.
fn runs_user_code(variant: &Variant) -> bool {
    let converts = variant.expr.walk().filter_map(Expr::as_fill).any(|fill| {
        let slot = &variant.slots[fill.slot];
        slot.converts(fill.source) && !matches!(slot.core, Core::Builtin(_))
    });
    converts
        || variant.check.is_some()
        || variant.slots.iter().any(|slot| slot.converter.is_some() || slot.via.is_some())
        || variant.fields.iter().any(|field| matches!(field.default, Some(Fallback::Expr(_))))
}
