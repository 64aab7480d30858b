//! From a pattern to a deterministic automaton, by the subset construction.
//!
//! Transitions are on symbols: sets of characters that the pattern never tells apart. So a Unicode
//! class costs one column and no states.

use std::collections::HashMap;

use super::{CharSet, Flaw, Pattern};
use crate::collect::{Collect, PushAll};
use crate::effort::Work;

/// A deterministic automaton. State 0 is dead and state 1 is the start.
#[derive(PartialEq, Eq)]
pub struct Automaton {
    /// Disjoint sets that cover all characters.
    pub symbols: Vec<CharSet>,
    pub states: Vec<State>,
}

#[derive(PartialEq, Eq)]
pub struct State {
    pub accepts: bool,
    /// The next state for each symbol.
    pub next: Vec<u16>,
}

impl Automaton {
    pub const MAX_STATES: usize = 2048;
    pub const MAX_SYMBOLS: usize = 256;

    pub fn new(pattern: &Pattern, lazy: bool, purpose: Work) -> Result<Automaton, Flaw> {
        let spend = |steps| purpose.affords(steps).then_some(()).ok_or(Flaw::TooLarge);
        spend(0)?;
        let mut nfa = Nfa { nodes: vec![Node::Accept], classes: Vec::new(), lazy };
        let start = nfa.add(pattern, ACCEPT);
        let ranges: usize = nfa.classes.iter().map(|class| class.ranges().count()).sum();
        spend((nfa.nodes.len() + ranges) * (2 + nfa.classes.len() / 2))?;
        let start = start?;
        let (symbols, members) = partition(&nfa.classes)?;

        let mut subsets = vec![Vec::new(), nfa.close(vec![start])];
        let mut numbers = HashMap::from([(subsets[1].clone(), 1), (Vec::new(), 0)]);
        let (mut states, mut work) = (Vec::new(), 0);
        while let Some(subset) = subsets.get(states.len()).cloned() {
            work += subset.len() * symbols.len();
            spend((8 + subset.len() + nfa.nodes.len() / 64) * symbols.len() / 2)?;
            if subsets.len() > Automaton::MAX_STATES || work > MAX_WORK {
                return Err(Flaw::TooLarge);
            }
            let next = members.iter().map(|classes| {
                *numbers.entry(nfa.step(&subset, classes)).or_insert_with_key(|new| {
                    subsets.push(new.clone());
                    u16::try_from(subsets.len() - 1).unwrap_or(u16::MAX)
                })
            });
            states.push(State { accepts: subset.contains(&ACCEPT), next: next.collect_vec() });
        }
        Ok(Automaton { symbols, states })
    }

    /// The characters on which `state` goes to a state for which `wanted` holds.
    pub fn leading(&self, state: usize, wanted: impl Fn(usize) -> bool) -> CharSet {
        let symbols = self.symbols.iter().zip(&self.states[state].next);
        let symbols = symbols.filter(|&(_, &next)| wanted(usize::from(next)));
        CharSet::from_ranges(symbols.flat_map(|(symbol, _)| symbol.ranges()))
    }
}

const ACCEPT: usize = 0;
const MAX_NODES: usize = 4 * Automaton::MAX_STATES;
/// Keeps the refusal of a pattern with huge subsets quick, in a macro that is not optimised.
const MAX_WORK: usize = 1_000_000;

enum Node {
    Accept,
    Read {
        class: usize,
        next: usize,
    },
    /// Goes on at any of these, and prefers the earlier ones.
    Fork(Vec<usize>),
}

struct Nfa {
    nodes: Vec<Node>,
    classes: Vec<CharSet>,
    /// Whether preference picks the match, as in the `regex` crate, rather than length.
    lazy: bool,
}

impl Nfa {
    /// Adds nodes that match the pattern and go on at `next`. Gives the first of them.
    fn add(&mut self, pattern: &Pattern, next: usize) -> Result<usize, Flaw> {
        match pattern {
            Pattern::Text(text) => {
                text.chars().try_rfold(next, |next, c| self.read(&CharSet::from_iter([c]), next))
            }
            Pattern::Class(class) => self.read(class, next),
            Pattern::Sequence(parts) => parts.iter().try_rfold(next, |next, p| self.add(p, next)),
            Pattern::Choice(parts) => {
                let starts = parts.iter().map(|part| self.add(part, next)).collect_ok()?;
                self.push(Node::Fork(starts))
            }
            Pattern::Repeat { item, min, max, greedy } => {
                self.repeat(item, *min, *max, *greedy, next)
            }
        }
    }

    fn repeat(
        &mut self,
        item: &Pattern,
        min: u32,
        max: Option<u32>,
        greedy: bool,
        next: usize,
    ) -> Result<usize, Flaw> {
        let fork = |again| Node::Fork(if greedy { vec![again, next] } else { vec![next, again] });
        let (mut start, mut required) = (next, min);
        if let Some(max) = max {
            for _ in min..max {
                let again = self.add(item, start)?;
                start = self.push(fork(again))?;
            }
        } else {
            // As in the `regex` crate, `x*` is `(x+)?` only if `x` can be empty. Which forks a loop
            // around it has passed already decides its preferences.
            let after = self.push(Node::Accept)?;
            start = self.add(item, after)?;
            self.nodes[after] = fork(start);
            match min.checked_sub(1) {
                Some(rest) => required = rest,
                None if item.is_nullable() => start = self.push(fork(start))?,
                None => start = after,
            }
        }
        (0..required).try_fold(start, |next, _| self.add(item, next))
    }

    fn read(&mut self, class: &CharSet, next: usize) -> Result<usize, Flaw> {
        let known = self.classes.iter().position(|known| known == class);
        let class = known.unwrap_or_else(|| {
            self.classes.push(class.clone());
            self.classes.len() - 1
        });
        self.push(Node::Read { class, next })
    }

    fn push(&mut self, node: Node) -> Result<usize, Flaw> {
        self.nodes.push(node);
        if self.nodes.len() > MAX_NODES { Err(Flaw::TooLarge) } else { Ok(self.nodes.len() - 1) }
    }

    /// The subset after a symbol, given as whether each class holds it.
    fn step(&self, subset: &[usize], holds: &[bool]) -> Vec<usize> {
        let moves = subset.iter().filter_map(|&node| match self.nodes[node] {
            Node::Read { class, next } if holds[class] => Some(next),
            _ => None,
        });
        self.close(moves.collect_vec())
    }

    /// The nodes that read or accept after any forks, best first.
    fn close(&self, mut pending: Vec<usize>) -> Vec<usize> {
        pending.reverse();
        let (mut closed, mut seen) = (Vec::new(), vec![false; self.nodes.len()]);
        while let Some(node) = pending.pop() {
            match &self.nodes[node] {
                _ if std::mem::replace(&mut seen[node], true) => {}
                Node::Fork(ways) => pending.extend(ways.iter().rev()),
                Node::Read { .. } => closed.push(node),
                Node::Accept => {
                    closed.push(node);
                    // A match beats every way that is preferred less.
                    pending.retain(|_| !self.lazy);
                }
            }
        }
        if !self.lazy {
            closed.sort_unstable();
        }
        closed
    }
}

/// The coarsest sets that each class holds wholly or not at all, and which classes hold each.
fn partition(classes: &[CharSet]) -> Result<(Vec<CharSet>, Vec<Vec<bool>>), Flaw> {
    let mut cuts = vec!['\0'];
    for (first, last) in classes.iter().flat_map(CharSet::ranges) {
        cuts.push(first);
        cuts.push_all((last..=char::MAX).nth(1));
    }
    cuts.sort_unstable();
    cuts.dedup();

    let (mut symbols, mut members) = (Vec::new(), Vec::new());
    for (index, &first) in cuts.iter().enumerate() {
        let last =
            cuts.get(index + 1).and_then(|&cut| (first..cut).next_back()).unwrap_or(char::MAX);
        let holders = classes.iter().map(|class| class.contains(first)).collect_vec();
        let symbol = members.binary_search(&holders).unwrap_or_else(|new| {
            members.insert(new, holders);
            symbols.insert(new, Vec::new());
            new
        });
        symbols[symbol].push((first, last));
        if symbols.len() > Automaton::MAX_SYMBOLS {
            return Err(Flaw::TooLarge);
        }
    }
    Ok((symbols.into_iter().map(CharSet::from_ranges).collect_vec(), members))
}
