//! Everything that can be wrong with a grammar that reads well. Lowering finds only excesses of size.

mod context;
mod fields;
mod hiding;
mod labels;
mod levels;
mod printing;
mod proof;
mod structure;

use crate::analysis::Analysis;
use crate::collect::Collect;
use crate::diagnostic::{Diagnostics, Place};
use crate::model::{Expr, Grammar, Variant};

/// What a check looks at, and where it reports.
struct Checker<'a, 'g> {
    grammar: &'g Grammar,
    analysis: &'a Analysis<'g>,
    prover: proof::Prover<'a, 'g>,
    diagnostics: &'a mut Diagnostics,
}

pub fn check<'g>(grammar: &'g Grammar, analysis: &Analysis<'g>, diagnostics: &mut Diagnostics) {
    faults(grammar, analysis, diagnostics);
    lints(grammar, analysis, diagnostics);
}

/// What leaves a grammar with no meaning.
pub fn faults<'g>(grammar: &'g Grammar, analysis: &Analysis<'g>, diagnostics: &mut Diagnostics) {
    let mut checker = Checker::new(grammar, analysis, diagnostics);
    checker.fields_are_filled();
    checker.lookaheads_fill_nothing();
    checker.labels_are_kept();
    checker.repetitions_consume();
    checker.types_can_finish();
    checker.lookaheads_stay_out_of_cycles();
    checker.growing_tokens_except_only_words();
    checker.operators_have_fitting_levels();
    checker.levels_have_operands();
    checker.levels_are_not_mixed();
    checker.min_prec_is_on_operands();
    checker.changes_can_be_undone();
    checker.lexed_rules_read_tokens();
    if grammar.prints {
        checker.printed_text_is_known();
    }
}

/// The parts of a grammar that can never match.
pub fn lints<'g>(grammar: &'g Grammar, analysis: &Analysis<'g>, diagnostics: &mut Diagnostics) {
    let mut checker = Checker::new(grammar, analysis, diagnostics);
    // The proofs are about characters.
    if grammar.lexer.is_none() {
        checker.variants_can_be_chosen();
        checker.ways_can_be_chosen();
        checker.trivia_leaves_items_alone();
    }
}

impl<'a, 'g> Checker<'a, 'g> {
    fn new(
        grammar: &'g Grammar,
        analysis: &'a Analysis<'g>,
        diagnostics: &'a mut Diagnostics,
    ) -> Self {
        Checker { grammar, analysis, prover: proof::Prover::new(grammar, analysis), diagnostics }
    }

    /// The variants in which no mistake has been reported while reading.
    fn variants(&self) -> Vec<&'g Variant> {
        self.grammar.variants().into_iter().filter(|variant| !variant.is_broken).collect_vec()
    }

    /// The outermost expressions of those variants, and of the trivia.
    fn roots(&self) -> Vec<&'g Expr> {
        self.variants()
            .into_iter()
            .flat_map(Variant::exprs)
            .chain(&self.grammar.trivia)
            .collect_vec()
    }

    fn report(&mut self, place: Place, message: &str, help: &str) {
        self.diagnostics.push(place.error(message).help(help));
    }
}
