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

use crate::effort::Work;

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
        if !Work::Regexes.affords(steps_to_read(source)) {
            return Err(Flaw::TooLarge);
        }
        let ast = ParserBuilder::new().nest_limit(64).build().parse(source);
        let ast = ast.map_err(regex_syntax::Error::from)?;
        let hir = Translator::new().translate(source, &ast).map_err(regex_syntax::Error::from)?;
        let is_lazy = laziness::has_lazy_quantifier(&ast);
        let pattern = Pattern::from_hir(&hir)?;
        let is_direct = !is_lazy && unambiguous::is_unambiguous(&pattern);
        let automaton = if is_direct {
            None
        } else {
            Some(Automaton::new(&pattern, is_lazy, Work::Regexes)?.into())
        };
        Ok(Regex { source: source.to_owned(), pattern, automaton, spare: OnceCell::new() })
    }

    /// Its automaton, even if matching needs none, unless that would be too large.
    pub fn as_automaton(&self) -> Option<&Automaton> {
        let spare = || {
            self.spare
                .get_or_init(|| Automaton::new(&self.pattern, false, Work::Advice).ok())
                .as_ref()
        };
        self.automaton.as_deref().or_else(spare)
    }
}

/// A Unicode class has hundreds of ranges, and ignoring case visits each character of a class.
fn steps_to_read(source: &str) -> usize {
    let count =
        |signs: &[&str]| signs.iter().map(|sign| source.matches(sign).count()).sum::<usize>();
    let mut flags = source.split("(?").skip(1).filter_map(|rest| rest.split([':', ')']).next());
    let is_folded = flags.any(|own| own.contains('i'));
    let wide = count(&[r"\p", r"\P", r"\w", r"\W"]);
    let folded = if is_folded { wide + count(&[r"\x{", r"\u", r"\U", r"\S", r"\D"]) } else { 0 };
    source.len() * (2 + source.len() / 2048) + wide * 300 + folded * 50_000
}
