//! The pipeline, from the macro's input to its output.

use proc_macro2::TokenStream;

use crate::analysis::Analysis;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::read::{self, Reading};
use crate::{check, generate, lower};

/// The user's items with a parser, or with stubs and the mistakes that rule a parser out.
pub fn expand(options: TokenStream, item: TokenStream) -> (TokenStream, Vec<Diagnostic>) {
    let mut diagnostics = Diagnostics::default();
    let (shell, grammar) = match read::read(options, item, &mut diagnostics) {
        Reading::Undecided(question) => return (generate::ask(&question), Vec::new()),
        Reading::Complete(shell, grammar) => (shell, grammar),
    };
    let analysis = Analysis::of(&grammar);
    check::check(&grammar, &analysis, &mut diagnostics);
    if diagnostics.is_empty() {
        match lower::lower(&grammar, &analysis) {
            Ok(program) => return (generate::parser(&shell, &grammar, &program), Vec::new()),
            Err(mistake) => diagnostics.push(mistake),
        }
    }
    (generate::stubs(&shell, &grammar), diagnostics.into_vec())
}
