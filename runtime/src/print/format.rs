//! Formatting: an old text's tokens, laid out anew.

use alloc::borrow::Cow;
use alloc::string::String;

use super::draft::{Care, Draft, Step};
use super::facts::Facts;
use super::gaps::{Gaps, way};
use super::layout::{Page, lay_out};
use super::parsers::Parsers;
use super::plan::Planner;
use super::sites::Repairs;
use super::syntax::Syntax;
use crate::error::Error;

/// After so many gaps that need a repair of their own, the rest of a text is left as it is.
const MAX_REPAIRS: usize = 200;
const MAX_PASSES: usize = 4;

struct Formatter<'a> {
    facts: &'a Facts,
    parsers: &'a Parsers,
    syntax: &'a Syntax<'a>,
    draft: Draft<'a>,
    value: &'a [u8],
    page: Page<'a>,
}

enum Formatted {
    Plainly(String),
    /// It depends on the old gaps, so another pass may change it.
    WithRepairs(String),
}

/// A text that no pass would change, or else the old one.
pub(super) fn format(parsers: &Parsers, text: &str, width: usize) -> Result<String, Error> {
    let mut latest = Cow::Borrowed(text);
    for _ in 0..MAX_PASSES {
        match pass(parsers, &latest, width)? {
            Formatted::WithRepairs(own) if own != latest => latest = own.into(),
            Formatted::Plainly(own) | Formatted::WithRepairs(own) => return Ok(own),
        }
    }
    Ok(text.into())
}

fn pass(parsers: &Parsers, text: &str, width: usize) -> Result<Formatted, Error> {
    let (value, facts) = ((parsers.value)(text)?, Facts::of(parsers));
    let (syntax, repairs) = (Syntax::read(text, &facts, parsers)?, Repairs::default());
    let mut planner =
        Planner { syntax: Some(&syntax), ..Planner::new(&facts, &repairs, Care::Quick) };
    planner.steps.extend(syntax.root().map(|root| Step::Replay(root, true)));
    // Only a value can be refused, and there is none here.
    let Ok(mut draft) = planner.run() else { return Ok(Formatted::Plainly(text.into())) };
    draft.finish(Some(syntax.tokens.len()));
    let page = Page { width, line_end: syntax.line_end, unit: parsers.indent };
    Ok(Formatter { facts: &facts, parsers, syntax: &syntax, draft, value: &value, page }.text())
}

impl Formatter<'_> {
    fn text(&self) -> Formatted {
        match self.attempt(&mut Repairs::default(), usize::MAX) {
            Some(text) => Formatted::Plainly(text),
            None => Formatted::WithRepairs(self.repaired()),
        }
    }

    /// With every gap pinned the text is the old one, so the first that is at fault can be found by halving.
    fn repaired(&self) -> String {
        let (mut repairs, mut sound) = (Repairs::default(), 0);
        for _ in 0..MAX_REPAIRS {
            let mut faulty = self.draft.tokens.len();
            while sound + 1 < faulty {
                let middle = sound.midpoint(faulty);
                if self.attempt(&mut repairs, middle).is_some() {
                    sound = middle;
                } else {
                    faulty = middle;
                }
            }
            if !self.repair(&mut repairs, sound) {
                break;
            }
            sound += 1;
            if let Some(text) = self.attempt(&mut repairs, usize::MAX) {
                return text;
            }
        }
        self.attempt(&mut repairs, sound).unwrap_or_else(|| self.syntax.text.into())
    }

    fn repair(&self, repairs: &mut Repairs, gap: usize) -> bool {
        let Some(token) = self.draft.tokens.get(gap) else { return false };
        let site = self.draft.gap_site(gap);
        [way::SPACE, way::LINE, way::LEAST, way::PINNED].into_iter().any(|way| {
            let mut trial = repairs.with(site, token.owner, way);
            let holds = self.attempt(&mut trial, gap + 1).is_some();
            if holds {
                let general = trial
                    .generalised(site, way)
                    .filter(|own| self.attempt(&mut own.clone(), gap + 1).is_some());
                *repairs = general.unwrap_or(trial);
            }
            holds
        })
    }

    /// The text with the gaps from one on as they were, if it has the same value.
    fn attempt(&self, repairs: &mut Repairs, first_pinned: usize) -> Option<String> {
        repairs.first_pinned = Some(first_pinned);
        let (draft, old) = (&self.draft, self.syntax.text);
        let gaps =
            Gaps { draft, facts: self.facts, repairs, syntax: Some(self.syntax), seams: None }
                .resolve();
        let text = lay_out(draft, &gaps, self.page, &old[..self.syntax.gap(0).start]).text;
        (text == old || (self.parsers.value)(&text).is_ok_and(|own| own == self.value))
            .then_some(text)
    }
}
