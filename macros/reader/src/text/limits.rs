//! A loaded grammar is input. These bounds keep the time and the stack that it takes within reason.

use pleach_grammar::analysis::Analysis;
use pleach_grammar::diagnostic::{Diagnostic, Diagnostics, Place};
use pleach_grammar::effort::{Work, allowing};
use pleach_grammar::model::{Grammar, Kind};

use super::emptiness::{chains, empty_nodes};
use super::files::Files;
use super::loaded::{Complaint, Severity};

const MAX_BYTES: usize = 1 << 20;
/// Enough for any grammar within these bounds, in a build with no optimisation.
pub const STACK_BYTES: usize = 256 << 20;
pub(super) const MAX_RULES: usize = 1000;
pub(super) const MAX_NESTING: usize = 48;
const MAX_ITEMS: usize = 20_000;
pub(super) const MAX_ALTERNATIVES: usize = 1000;
/// Several stages compare each part of a choice or a sequence with each other one.
const MAX_PAIRS: usize = 600_000;
/// That of a literal or a name. A switch nests for each byte that two literals share.
const MAX_WORD: usize = 256;
const MAX_EMPTY_NODES: usize = 10_000;
/// An analysis may pass over the whole grammar for each rule of a chain.
const MAX_CHAIN: usize = 128;
const MAX_FILES: usize = 256;
const MAX_STEPS: usize = 2_000_000;
const STEPS_PER_ITEM: usize = 60;

pub(super) fn too_large(place: Place, what: &str, limit: usize, unit: &str) -> Complaint {
    let error = place.error(format!("{what} is over the limit of {limit} {unit}"));
    Severity::TooLarge.of(error)
}

/// Bounds the work of a job. If that is spent, what has come of it may be wrong, and is dropped.
pub(super) fn with_effort<T>(
    job: impl FnOnce() -> Result<T, Vec<Complaint>>,
) -> Result<T, Vec<Complaint>> {
    allowing(MAX_STEPS, || {
        let outcome = job();
        admit_effort().map_err(|own| vec![own]).and(outcome)
    })
}

pub(super) fn admit_effort() -> Result<(), Complaint> {
    let kinds = [
        (Work::Regexes, "the work on regular expressions and classes"),
        (Work::LeftRecursion, "the work on left recursion"),
        (Work::Reading, "the work of reading the grammar"),
    ];
    let spent = kinds.into_iter().find(|(work, _)| work.is_spent());
    spent.map_or(Ok(()), |(_, what)| Err(too_large(Place::default(), what, MAX_STEPS, "steps")))
}

pub(super) fn admit_text(files: &Files) -> Result<(), Complaint> {
    if files.all.len() > MAX_FILES {
        return Err(too_large(Place::default(), "the grammar", MAX_FILES, "files and extensions"));
    }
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
    admit_words(grammar)?;
    admit_choices(grammar)?;
    admit_pairs(grammar)?;
    admit_beginnings(grammar)?;
    Work::Reading.affords(grammar.exprs().count() * STEPS_PER_ITEM);
    // The checks of fields pass over a rule once for each slot.
    for variant in grammar.variants() {
        Work::Reading.affords(variant.slots.len() * variant.expr.walk().count() / 3);
    }
    admit_effort()
}

fn admit_beginnings(grammar: &Grammar) -> Result<(), Complaint> {
    let analysis = Analysis::of(grammar);
    let admit = |sizes: Vec<usize>, what, limit, unit| {
        let excess = grammar.rules.iter().zip(sizes).find(|&(_, size)| size > limit);
        excess.map_or(Ok(()), |(rule, _)| Err(too_large(rule.name.place, what, limit, unit)))
    };
    admit(chains(&analysis), "the chain that this rule begins with", MAX_CHAIN, "rules")?;
    admit(empty_nodes(grammar, &analysis), "this rule's tree of no text", MAX_EMPTY_NODES, "nodes")
}

fn admit_words(grammar: &Grammar) -> Result<(), Complaint> {
    let names = grammar.rules.iter().map(|own| ("this name", &own.name.text, own.name.place));
    let literals = grammar.exprs().filter_map(|own| match &own.kind {
        Kind::Literal(literal) => Some(("this literal", &literal.text, own.place)),
        _ => None,
    });
    let excess = names.chain(literals).find(|(_, text, _)| text.len() > MAX_WORD);
    excess.map_or(Ok(()), |(what, _, place)| Err(too_large(place, what, MAX_WORD, "bytes")))
}

fn admit_pairs(grammar: &Grammar) -> Result<(), Complaint> {
    let enums = grammar.rules.iter().map(|own| (own.variants.len(), own.name.place));
    let mut pairs = 0;
    for (width, place) in enums.chain(grammar.exprs().map(|own| (own.children().len(), own.place)))
    {
        pairs += width * width.saturating_sub(1) / 2;
        if pairs > MAX_PAIRS {
            let mut complaint = too_large(place, "the grammar", MAX_PAIRS, "pairs of parts");
            complaint
                .diagnostic
                .help
                .push("split its longest choices and sequences into rules".into());
            return Err(complaint);
        }
    }
    Ok(())
}

fn admit_choices(grammar: &Grammar) -> Result<(), Complaint> {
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
