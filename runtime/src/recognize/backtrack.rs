//! Rules that give text back until the rest of them matches.
//!
//! Such a rule is a graph of states, which is searched depth first with a stack on the heap. Where
//! paths join, the rest of the search is memoised as a loop's is.

use alloc::vec::Vec;

use super::repetition::Repeated;
use super::revisit::{Point, Recall, Site};
use super::{Checkpoint, Level, Mode, Recognizer};
use crate::memo::Key;
use crate::tape::Node;

/// Where a search goes from the end of a state.
#[derive(Clone, Copy)]
pub enum Exit {
    Go(usize),
    /// To the first state, and if no match comes of that, to the second.
    Fork(usize, usize),
    /// To a state from which the rest depends only on the position and on this number.
    Join(usize, u64),
    Accept,
}

impl Exit {
    /// A join that depends on some values. The number is their hash, of 64 bits.
    #[must_use]
    pub fn join(state: usize, level: Level, values: &[usize]) -> Exit {
        let words = values.iter().map(|&value| value as u64).chain([level.bits().into()]);
        Exit::Join(state, words.fold(Key::mix(0, state as u64), Key::mix))
    }
}

/// A way that has not been tried yet.
struct Untried<const N: usize> {
    state: usize,
    pos: usize,
    vars: [usize; N],
    checkpoint: Checkpoint,
    begun: usize,
}

impl<M: Mode> Recognizer<M> {
    /// Searches from state 0. `step` runs one state, and may change the variables.
    pub fn backtrack<const N: usize>(
        &mut self,
        mut pos: usize,
        site: Site,
        registers: usize,
        vars: &mut [usize; N],
        mut step: impl FnMut(&mut Self, usize, usize, &mut [usize; N]) -> Option<(usize, Exit)>,
    ) -> Option<usize> {
        let (begun, mut state, mut untried) = (self.begun(), 0, Vec::new());
        self.emit_count(Node::OPEN, registers);
        let end = loop {
            if let Some((end, exit)) = step(self, pos, state, vars) {
                pos = end;
                match self.follow(site, pos, exit) {
                    Some((_, Exit::Go(next) | Exit::Join(next, _))) => {
                        state = next;
                        continue;
                    }
                    Some((_, Exit::Fork(first, second))) => {
                        let (vars, checkpoint) = (*vars, self.checkpoint());
                        untried.push(Untried {
                            state: second,
                            pos,
                            vars,
                            checkpoint,
                            begun: self.begun(),
                        });
                        state = first;
                        continue;
                    }
                    Some((end, Exit::Accept)) => break Some(end),
                    None => {}
                }
            }
            let Some(way) = untried.pop().filter(|_| self.halted.is_none()) else { break None };
            self.conclude(site, way.begun, None);
            self.rewind(way.checkpoint);
            (state, pos, *vars) = (way.state, way.pos, way.vars);
        };
        self.conclude(site, begun, end.map(Repeated::none_at));
        self.emit_count(Node::CLOSE, registers);
        end
    }

    /// The exit, or the outcome of the whole search if that is known from here.
    fn follow(&mut self, site: Site, pos: usize, exit: Exit) -> Option<(usize, Exit)> {
        if let Exit::Join(_, argument) = exit
            && self.is_stalled(site)
            && let Recall::Known(matched) = self.recall(Point::new(site, pos, argument))
        {
            return matched.map(|matched| (matched.end, Exit::Accept));
        }
        Some((pos, exit))
    }
}
