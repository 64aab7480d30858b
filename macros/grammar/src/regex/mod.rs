//! Regular expressions and sets of characters.
//!
//! Most patterns never face a choice that the next few characters do not settle. Those are lowered
//! like any other item. The rest become an [`Automaton`].

mod automaton;
mod charset;
mod laziness;
mod unambiguous;

pub use automaton::Automaton;
pub use charset::{ByteSet, CharSet};

use std::cell::OnceCell;
use std::rc::Rc;

use crate::collect::Collect;
use regex_syntax::ast::parse::ParserBuilder;
use regex_syntax::hir::translate::Translator;
use regex_syntax::hir::{self, Hir, HirKind};

/// A checked regular expression.
pub struct Regex {
    pub source: String,
    pub pattern: Pattern,
    /// Present if ordered choice and greedy repetition would not find the pattern's match.
    pub automaton: Option<Rc<Automaton>>,
    /// Otherwise, the one that is built when a proof first asks for it.
    spare: OnceCell<Option<Automaton>>,
}

/// The structure of a regular expression.
#[derive(Clone)]
pub enum Pattern {
    Text(String),
    Class(CharSet),
    Sequence(Vec<Pattern>),
    Choice(Vec<Pattern>),
    Repeat { item: Box<Pattern>, min: u32, max: Option<u32>, greedy: bool },
}

/// Why a text is no regular expression of ours.
pub enum Flaw {
    Syntax { reason: String, at: std::ops::Range<usize> },
    Anchor,
    TooLarge,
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

impl Pattern {
    fn from_hir(hir: &Hir) -> Result<Pattern, Flaw> {
        let all = |parts: &[Hir]| parts.iter().map(Pattern::from_hir).collect_ok();
        Ok(match hir.kind() {
            HirKind::Empty => Pattern::Sequence(Vec::new()),
            HirKind::Literal(text) => Pattern::Text(String::from_utf8_lossy(&text.0).into_owned()),
            HirKind::Class(hir::Class::Unicode(class)) => Pattern::Class(class.clone().into()),
            HirKind::Class(hir::Class::Bytes(class)) => {
                let class = class.to_unicode_class().unwrap_or_else(hir::ClassUnicode::empty);
                Pattern::Class(class.into())
            }
            HirKind::Look(_) => return Err(Flaw::Anchor),
            HirKind::Repetition(hir::Repetition { min, max, greedy, sub }) => {
                let item = Box::new(Pattern::from_hir(sub)?);
                Pattern::Repeat { item, min: *min, max: *max, greedy: *greedy }
            }
            HirKind::Capture(capture) => Pattern::from_hir(&capture.sub)?,
            HirKind::Concat(parts) => Pattern::Sequence(all(parts)?),
            HirKind::Alternation(parts) => Pattern::Choice(all(parts)?),
        })
    }

    pub fn is_nullable(&self) -> bool {
        match self {
            Pattern::Text(text) => text.is_empty(),
            Pattern::Class(_) => false,
            Pattern::Sequence(parts) => parts.iter().all(Pattern::is_nullable),
            Pattern::Choice(parts) => parts.iter().any(Pattern::is_nullable),
            Pattern::Repeat { item, min, .. } => *min == 0 || item.is_nullable(),
        }
    }

    /// The characters that a match can start with.
    pub fn first(&self) -> CharSet {
        match self {
            Pattern::Text(text) => text.chars().take(1).collect(),
            Pattern::Class(class) => class.clone(),
            Pattern::Sequence(parts) => {
                let solid = parts.iter().position(|part| !part.is_nullable());
                let leading = &parts[..solid.map_or(parts.len(), |index| index + 1)];
                CharSet::union_of(leading.iter().map(Pattern::first))
            }
            Pattern::Choice(parts) => CharSet::union_of(parts.iter().map(Pattern::first)),
            Pattern::Repeat { item, .. } => item.first(),
        }
    }
}

impl From<regex_syntax::Error> for Flaw {
    fn from(error: regex_syntax::Error) -> Flaw {
        let (reason, span) = match &error {
            regex_syntax::Error::Parse(error) => (error.kind().to_string(), *error.span()),
            regex_syntax::Error::Translate(error) => (error.kind().to_string(), *error.span()),
            other => return Flaw::Syntax { reason: other.to_string(), at: 0..0 },
        };
        Flaw::Syntax { reason, at: span.start.offset..span.end.offset }
    }
}

/// The one character that stands for `c` in every letter case. The runtime has the same function.
pub fn fold(c: char) -> char {
    fn only(mut chars: impl ExactSizeIterator<Item = char>) -> Option<char> {
        if chars.len() == 1 { chars.next() } else { None }
    }
    if c.is_ascii() {
        return c.to_ascii_lowercase();
    }
    let upper = only(c.to_uppercase()).unwrap_or(c);
    only(upper.to_lowercase()).filter(|lower| !lower.is_ascii()).unwrap_or(c)
}
