//! The pipeline, from the macro's input to its output.

use pleach_reader::{Compiled, Deferred, Mistake, compile};
use proc_macro2::TokenStream;

use crate::generate;

/// The user's items with a parser, or with stubs and the mistakes that rule a parser out.
pub fn expand(options: TokenStream, item: TokenStream) -> (TokenStream, Vec<Mistake>) {
    match compile(options, item, |_| Ok(())) {
        Ok(Compiled { shell, grammar, program: Ok(program), .. }) => {
            (generate::parser(&shell, &grammar, &program), Vec::new())
        }
        Ok(Compiled { shell, grammar, program: Err(mistakes), .. }) => {
            (generate::stubs(&shell, &grammar), mistakes)
        }
        Err(Deferred::Undecided(question)) => (generate::ask(&question), Vec::new()),
        Err(Deferred::Part(shell)) => (generate::part(&shell), Vec::new()),
    }
}
