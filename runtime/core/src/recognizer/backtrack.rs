//! Rules that give text back until the rest of them matches.
//!
//! Such a rule is a graph of states, which is explored depth first with a stack on the heap. Where
//! paths join, the rest of the walk is memoised as a loop's is.

use alloc::vec::Vec;

use super::memoise::Recall;
use super::pass::{Mode, Recognizer};
use crate::items::{Level, Repeated, Site};
use crate::memo::{Key, Point};
use crate::tape::{Checkpoint, Node};

/// Where a walk goes from the end of a state.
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
    pub fn join(state: usize, level: Level, values: &[usize]) -> Exit {
        let words = values.iter().map(|&value| value as u64).chain([level.bits()]);
        Exit::Join(state, words.fold(Key::mix(0, state as u64), Key::mix))
    }
}

/// A way that has not been tried yet.
struct Untried<Vars> {
    state: usize,
    pos: usize,
    vars: Vars,
    checkpoint: Checkpoint,
    mark: usize,
}

impl<M: Mode> Recognizer<M> {
    /// Walks from state 0. `step` runs one state, and may change the variables.
    pub fn backtrack<Vars: Clone>(
        &mut self,
        mut pos: usize,
        site: Site,
        registers: usize,
        vars: &mut Vars,
        mut step: impl FnMut(&mut Self, usize, usize, &mut Vars) -> Option<(usize, Exit)>,
    ) -> Option<usize> {
        let (mark, mut state, mut untried) = (self.memo.mark(), 0, Vec::new());
        self.emit_count(Node::OPEN, registers);
        let end = loop {
            let stepped = step(self, pos, state, vars);
            match stepped.and_then(|(end, exit)| self.follow(site, end, exit)) {
                Some((end, Exit::Go(next) | Exit::Join(next, _))) => (pos, state) = (end, next),
                Some((end, Exit::Fork(first, second))) => {
                    let (vars, checkpoint, mark) =
                        (vars.clone(), self.checkpoint(), self.memo.mark());
                    untried.push(Untried { state: second, pos: end, vars, checkpoint, mark });
                    (pos, state) = (end, first);
                }
                Some((end, Exit::Accept)) => break Some(end),
                None => {
                    let Some(way) = untried.pop().filter(|_| self.halted().is_none()) else {
                        break None;
                    };
                    self.conclude(site, way.mark, None);
                    self.rewind(way.checkpoint);
                    (state, pos, *vars) = (way.state, way.pos, way.vars);
                }
            }
        };
        self.conclude(site, mark, end.map(Repeated::none_at));
        self.emit_count(Node::CLOSE, registers);
        end
    }

    /// The exit, or the outcome of the whole walk if that is known from here.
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
