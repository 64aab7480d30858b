//! A regular expression that needs more than one character of lookahead, as a table.

use super::class::{Class, unpack};
use super::input::Input;

/// A deterministic automaton over symbols, each of which stands for a set of characters.
///
/// State 0 is dead and state 1 is the start.
#[derive(Debug)]
pub struct Automaton {
    /// The symbol of each ASCII character.
    pub ascii: &'static [u8; 128],
    /// Beyond ASCII: sorted entries of a packed code point and the symbol that starts there.
    pub wide: &'static [u8],
    /// How many symbols there are.
    pub symbols: usize,
    /// For each state and symbol, the next state in two bytes.
    pub next: &'static [u8],
    /// For each state: whether it accepts in the low bit, and above it an index from 1 into `loops`.
    pub states: &'static [u8],
    /// The characters on which a state stays as it is, so that they can be scanned in blocks.
    pub loops: &'static [&'static Class],
}

/// How far an automaton got.
#[derive(Clone, Copy)]
pub(crate) struct Scan {
    /// The end of the longest match.
    pub(crate) matched: Option<usize>,
    /// Where no match could go on.
    pub(crate) stopped: usize,
}

/// A scanner that can also go one character at a time, from [`Automaton::START`].
pub(crate) trait Stepwise {
    fn accepts(&self, state: usize) -> bool;

    /// The next state and position, unless no match can go on.
    fn step(&self, state: usize, input: &mut impl Input, pos: usize) -> Option<(usize, usize)>;
}

impl Stepwise for Class {
    fn accepts(&self, _: usize) -> bool {
        true
    }

    fn step(&self, state: usize, input: &mut impl Input, pos: usize) -> Option<(usize, usize)> {
        self.one(input, pos).map(|end| (state, end))
    }
}

impl Automaton {
    pub(crate) const START: usize = 1;

    pub(crate) fn scan(&self, input: &mut impl Input, mut pos: usize) -> Scan {
        let mut matched = None;
        let mut state = Automaton::START;
        loop {
            let flags = usize::from(self.states[state]);
            if let Some(index) = (flags >> 1).checked_sub(1) {
                pos = self.loops[index].run(input, pos);
            }
            if flags & 1 != 0 {
                matched = Some(pos);
            }
            let Some((next, end)) = self.step(state, input, pos) else {
                return Scan { matched, stopped: pos };
            };
            (state, pos) = (next, end);
        }
    }
}

impl Stepwise for Automaton {
    fn accepts(&self, state: usize) -> bool {
        self.states[state] & 1 != 0
    }

    #[inline]
    fn step(&self, state: usize, input: &mut impl Input, pos: usize) -> Option<(usize, usize)> {
        let (symbol, width) = if let Some(&symbol) = self.ascii.get(usize::from(input.byte(pos))) {
            (symbol, 1)
        } else {
            let c = input.char_at(pos)?;
            let (starts, _) = self.wide.as_chunks::<4>();
            let after = starts.partition_point(|start| unpack(start) <= u32::from(c));
            (starts[after - 1][3], c.len_utf8())
        };
        let (next, _) = self.next.as_chunks::<2>();
        let next = u16::from_le_bytes(next[state * self.symbols + usize::from(symbol)]);
        (next != 0).then_some((usize::from(next), pos + width))
    }
}
