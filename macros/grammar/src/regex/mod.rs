//! Regular expressions and sets of characters.
//!
//! Most patterns never face a choice that the next few characters do not settle. Those are lowered
//! like any other item. The rest become an [`Automaton`].

mod automaton;
mod charset;
mod laziness;
mod pattern;
mod unambiguous;

pub use automaton::Automaton;
pub use charset::{ByteSet, CharSet, fold};
pub use pattern::{Flaw, Pattern};

use std::cell::OnceCell;
use std::rc::Rc;

use regex_syntax::ast::parse::ParserBuilder;
use regex_syntax::hir::translate::Translator;

/// A checked regular expression.
pub struct Regex {
    pub source: String,
    pub pattern: Pattern,
    /// Present if ordered choice and greedy repetition would not find the pattern's match.
    pub automaton: Option<Rc<Automaton>>,
    /// Otherwise, the one that is built when a proof first asks for it.
    spare: OnceCell<Option<Automaton>>,
}

impl Regex {
    pub fn new(source: &str) -> Result<Regex, Flaw> {
        let ast = ParserBuilder::new().nest_limit(64).build().parse(source);
        let ast = ast.map_err(regex_syntax::Error::from)?;
        let hir = Translator::new().translate(source, &ast).map_err(regex_syntax::Error::from)?;
        let is_lazy = laziness::has_lazy_quantifier(&ast);
        let pattern = Pattern::from_hir(&hir)?;
        let is_direct = !is_lazy && unambiguous::is_unambiguous(&pattern);
        let automaton =
            if is_direct { None } else { Some(Automaton::new(&pattern, is_lazy)?.into()) };
        Ok(Regex { source: source.to_owned(), pattern, automaton, spare: OnceCell::new() })
    }

    /// Its automaton, even if matching needs none, unless that would be too large.
    pub fn as_automaton(&self) -> Option<&Automaton> {
        let spare =
            || self.spare.get_or_init(|| Automaton::new(&self.pattern, false).ok()).as_ref();
        self.automaton.as_deref().or_else(spare)
    }
}
