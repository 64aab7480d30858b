//! The items that read any amount of text in one go, and how they avoid reading it twice.

use super::pass::{Mode, Recognizer};
use crate::text::{Automaton, Class, Input, Scan, Stepwise};

impl<M: Mode> Recognizer<M> {
    /// Any number of characters of a class.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run(&mut self, pos: usize, class: &'static Class, is_rescanned: bool) -> usize {
        if M::DIAGNOSES {
            self.run_apart(pos, class)
        } else {
            self.run_here(pos, class, is_rescanned)
        }
    }

    #[inline(never)]
    fn run_apart(&mut self, pos: usize, class: &'static Class) -> usize {
        self.run_here(pos, class, true)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run_here(&mut self, pos: usize, class: &'static Class, is_rescanned: bool) -> usize {
        if let Some(scan) = self.stalled_scan(pos, class, is_rescanned) {
            return scan.stopped;
        }
        let end = class.run(&mut self.input, pos);
        self.charge(end - pos, is_rescanned);
        end
    }

    /// One or more characters of a class.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run1(&mut self, pos: usize, class: &'static Class, is_rescanned: bool) -> Option<usize> {
        let end = self.run(pos, class, is_rescanned);
        if end == pos { self.mismatch(pos) } else { Some(end) }
    }

    /// Trivia that is one run. Each rule that ends here may skip it in turn, so it is remembered.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn blank(
        &mut self,
        pos: usize,
        class: &'static Class,
        is_rescanned: bool,
    ) -> Option<usize> {
        if !class.may_start(self.input.byte(pos)) {
            return Some(pos);
        }
        // One space is the commonest trivia, and is quicker to pass again than to remember.
        // A longer character never passes this test, since its second byte is like its first.
        // A mode that steers may ask where the trivia before a token began.
        if !M::STEERS && !class.may_start(self.input.byte(pos + 1)) {
            return Some(pos + 1);
        }
        let kind = core::ptr::from_ref(class).addr();
        if let known @ Some(_) = self.context.trivia.end(kind, pos) {
            return known;
        }
        let end = self.run(pos, class, is_rescanned);
        self.context.trivia.set(kind, pos, end);
        Some(end)
    }

    /// Whether a space stands at `pos`, with no character after it that `starts` more trivia.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn is_lone_space(&mut self, pos: usize, starts: &Class) -> bool {
        let is_lone = self.input.byte(pos) == b' ' && !starts.may_start(self.input.byte(pos + 1));
        if M::STEERS && is_lone {
            self.context.trivia.set(0, pos, pos + 1);
        }
        is_lone
    }

    /// An automaton can read any distance past its match, so it is always charged for.
    pub fn automaton(&mut self, pos: usize, automaton: &'static Automaton) -> Option<usize> {
        let scan = self.stalled_scan(pos, automaton, true).unwrap_or_else(|| {
            let scan = automaton.scan(&mut self.input, pos);
            self.charge(scan.stopped - pos, true);
            scan
        });
        scan.matched.or_else(|| self.mismatch(scan.stopped))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn charge(&mut self, bytes: usize, is_rescanned: bool) {
        if is_rescanned || M::RESCANS_ALL {
            self.memo.scanned(bytes);
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn stalled_scan(
        &mut self,
        pos: usize,
        scanner: &'static impl Stepwise,
        is_rescanned: bool,
    ) -> Option<Scan> {
        if (is_rescanned || M::RESCANS_ALL) && !self.memo.step() {
            self.memoised_scan(pos, scanner)
        } else {
            None
        }
    }

    /// It gives nothing if there is fuel.
    #[cold]
    #[inline(never)]
    fn memoised_scan(&mut self, pos: usize, scanner: &'static impl Stepwise) -> Option<Scan> {
        (!self.refuel(pos)).then(|| self.memo.scan(scanner, &mut self.input, pos))
    }
}
