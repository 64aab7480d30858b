//! A loaded grammar is input. These bounds keep the time and the stack that it takes within reason.

use pleach_grammar::diagnostic::{Diagnostic, Diagnostics, Place};
use pleach_grammar::model::{Grammar, Kind};

use super::files::Files;
use super::loaded::{Complaint, Severity};

const MAX_BYTES: usize = 1 << 20;
/// Enough for any grammar within these bounds, in a build with no optimisation.
pub const STACK_BYTES: usize = 256 << 20;
pub(super) const MAX_RULES: usize = 1000;
pub(super) const MAX_NESTING: usize = 48;
const MAX_ITEMS: usize = 20_000;
const MAX_ALTERNATIVES: usize = 1000;

pub(super) fn too_large(place: Place, what: &str, limit: usize, unit: &str) -> Complaint {
    let error = place.error(format!("{what} is over the limit of {limit} {unit}"));
    Severity::TooLarge.of(error)
}

pub(super) fn admit_text(files: &Files) -> Result<(), Complaint> {
    let len: usize = files.all.iter().map(|own| own.text.len()).sum();
    if len <= MAX_BYTES {
        Ok(())
    } else {
        Err(too_large(Place::default(), "the grammar", MAX_BYTES, "bytes"))
    }
}

/// The checks and the lowering take more than linear time, so this comes before them.
pub(super) fn admit_model(grammar: &Grammar) -> Result<(), Complaint> {
    if let Some(rule) = grammar.rules.get(MAX_RULES) {
        return Err(too_large(rule.name.place, "the grammar", MAX_RULES, "rules"));
    }
    if let Some(item) = grammar.exprs().nth(MAX_ITEMS) {
        return Err(too_large(item.place, "the grammar", MAX_ITEMS, "items"));
    }
    let variants =
        grammar.rules.iter().filter_map(|own| Some(own.variants.get(MAX_ALTERNATIVES)?.name.place));
    let choices = grammar
        .exprs()
        .filter(|own| matches!(own.kind, Kind::Choice(_) | Kind::Longest(_) | Kind::AnyOrder(_)));
    let ways = choices.filter_map(|own| Some(own.children().get(MAX_ALTERNATIVES)?.place));
    let excess = variants.chain(ways).next();
    excess.map_or(Ok(()), |place| {
        Err(too_large(place, "this choice", MAX_ALTERNATIVES, "alternatives"))
    })
}

/// Whether a diagnostic is from [`admit_model`], and has come through the macro's own stages.
pub(super) fn is_excess(diagnostic: &Diagnostic) -> bool {
    diagnostic.message.contains("is over the limit of")
}

pub(super) fn complaints(diagnostics: Diagnostics) -> Vec<Complaint> {
    diagnostics.into_vec().into_iter().map(Complaint::from).collect()
}
