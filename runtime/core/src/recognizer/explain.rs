//! Running an item that has failed again, to make its error.

use alloc::vec::Vec;
use core::mem::replace;

use super::pass::{Item, Mode, Recognizer};
use crate::error::{Causes, Findings, Problem};
use crate::failure::{FarthestFailure, Leniency, Member};

/// What one such run has found.
struct Diagnosis {
    is_matched: bool,
    findings: Findings,
    causes: Causes,
    waived: Vec<Member>,
}

impl<M: Mode> Recognizer<M> {
    /// The error that an item fails with. It leaves nothing behind, unless it halts.
    pub fn explain(&mut self, pos: usize, item: &mut dyn Item<M>) -> Problem {
        let mut strict = self.diagnose(pos, Leniency::None, item);
        // This may be a pass with larger frames, which runs out of stack where an earlier one did not.
        if let Some(problem) = self.halted() {
            return problem.clone();
        }
        if let Some(at) = strict.findings.missing.filter(|_| strict.findings.objection.is_none()) {
            // A member is to blame only if the parse gets farther without it.
            let lenient = self.diagnose(pos, Leniency::Members(at), item);
            if lenient.is_matched || lenient.findings.pos > strict.findings.pos {
                return Problem::missing(at, &lenient.waived, &mut self.input);
            }
            strict = lenient;
        }
        let Diagnosis { findings, mut causes, .. } = strict;
        let (broken, open) = (findings.broken_token(), findings.outermost.zip(findings.opener));
        causes.lexeme_end = self.context.lexemes.end_of(findings.pos);
        let mut problem = findings.into_error(&causes, &mut self.input);
        if let Some((_, start)) = broken.filter(|_| problem.help.is_none())
            && let shorter = self.diagnose(pos, Leniency::Tokens(start), item).findings
            && shorter.pos > start
            && let Some(help) = shorter.after_shorter_token(&mut self.input)
        {
            problem = problem.with_help(help);
        }
        // Only an item that is the whole text can tell which of all its brackets are open.
        match open.filter(|_| pos == 0) {
            Some((first, last)) => {
                problem.with_unclosed(first..last.span.range().start, &mut self.input)
            }
            None => problem,
        }
    }

    fn diagnose(&mut self, pos: usize, leniency: Leniency, item: &mut dyn Item<M>) -> Diagnosis {
        let outer = self.replace_failure(|outer| outer.for_explaining(leniency));
        self.context.trivia.forget();
        // A replay expects nothing, so no outcome that was kept for another diagnosis may be used.
        let generation = self.memo.begin_generation();
        let is_matched = self.probe(pos, item).is_some();
        self.memo.resume_generation(generation);
        let (findings, causes, waived) = self.replace_failure(|_| outer).conclude();
        Diagnosis { is_matched, findings, causes, waived }
    }

    fn replace_failure(
        &mut self,
        new: impl FnOnce(&FarthestFailure) -> FarthestFailure,
    ) -> FarthestFailure {
        let Some(own) = self.mode.failure() else { return FarthestFailure::default() };
        replace(own, new(own))
    }
}
