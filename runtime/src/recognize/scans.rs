//! The items that read any amount of text in one go, and how they avoid reading it twice.

use alloc::vec::Vec;

use super::{Mode, Recognizer, Skipped};
use crate::memo::Key;
use crate::text::{Automaton, Class, Input, Scan, Stepwise};

impl<M: Mode> Recognizer<M> {
    /// Any number of characters of a class.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run(&mut self, pos: usize, class: &'static Class, is_rescanned: bool) -> usize {
        if M::DIAGNOSES && M::RESCANS_ALL {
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
        if !M::RECOVERS && !class.may_start(self.input.byte(pos + 1)) {
            return Some(pos + 1);
        }
        let trivia = core::ptr::from_ref(class).addr();
        if self.skipped.from != pos || self.skipped.trivia != trivia {
            self.skipped = Skipped { trivia, from: pos, to: self.run(pos, class, is_rescanned) };
        }
        Some(self.skipped.to)
    }

    /// Whether a space stands at `pos`, with no character after it that `starts` more trivia.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn is_lone_space(&mut self, pos: usize, starts: &Class) -> bool {
        let is_lone = self.input.byte(pos) == b' ' && !starts.may_start(self.input.byte(pos + 1));
        // Recovery asks where the trivia before a token began.
        if M::RECOVERS && is_lone {
            self.skipped = Skipped { trivia: 0, from: pos, to: pos + 1 };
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
            self.memo.fuel.scanned(bytes);
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn stalled_scan(
        &mut self,
        pos: usize,
        scanner: &'static impl Stepwise,
        is_rescanned: bool,
    ) -> Option<Scan> {
        if (is_rescanned || M::RESCANS_ALL) && !self.memo.fuel.step() {
            self.memoised_scan(pos, scanner)
        } else {
            None
        }
    }

    /// Scans until it meets an earlier scan in the same state. It gives nothing if there is fuel.
    #[cold]
    #[inline(never)]
    fn memoised_scan(&mut self, mut pos: usize, scanner: &'static impl Stepwise) -> Option<Scan> {
        if self.refuel(pos) {
            return None;
        }
        let (site, context) = (core::ptr::from_ref(scanner).addr(), self.input.end() as u64);
        let (mut state, mut matched, mut passed) = (Automaton::START, None, Vec::new());
        let rest = loop {
            matched = if scanner.accepts(state) { Some(pos) } else { matched };
            let Some((next, end)) = scanner.step(state, &mut self.input, pos) else {
                break Scan { matched: None, stopped: pos };
            };
            if pos ^ end >= self.memo.fuel.policy.scan_block {
                let key = Key { site, pos: end, argument: next as u64, context, history: 0 };
                if let Some(&known) = self.memo.scans.get(&key) {
                    break known;
                }
                passed.push(key);
            }
            (state, pos) = (next, end);
        };
        let scan = Scan { matched: rest.matched.or(matched), ..rest };
        // An earlier scan may have read that far on this one's behalf.
        self.input.char_at(scan.stopped);
        self.memo.work += 1;
        self.memo.fuel.reach(scan.stopped);
        for key in passed {
            let matched = scan.matched.filter(|&end| end >= key.pos);
            self.memo.scans.insert(key, Scan { matched, ..scan });
        }
        Some(scan)
    }
}
