//! The bytes of the runtime's tables. A back end writes them as constants, or keeps them in memory.

use crate::collect::{Collect, PushAll};
use crate::regex::{Automaton, ByteSet, CharSet};

/// With more ranges than this, comparing a block with each is slower than a table for each byte.
const MAX_LANE_RANGES: usize = 5;
/// A state's byte has seven bits for the number of its loop.
const MAX_LOOPS: usize = 127;

/// The runtime's `Class`.
pub struct ClassTable {
    pub bytes: [u8; 256],
    /// Some ranges of bytes, and whether they are those at which a scan stops.
    pub lanes: Option<(Vec<(u8, u8)>, bool)>,
    pub wide: Vec<u8>,
}

impl ClassTable {
    pub fn of(class: &CharSet) -> Self {
        let lacking = CharSet::from_ranges([('\u{80}', char::MAX)]).without(class);
        let has_all_wide = lacking.first_bytes() == ByteSet::NONE;
        let passed = (class.first_bytes() & ByteSet::ASCII)
            | if has_all_wide { !ByteSet::ASCII } else { ByteSet::NONE };
        let (mut bytes, mut wide) = ([0; 256], Vec::new());
        // The last byte stands for the end of the text.
        for byte in 0..u8::MAX {
            bytes[usize::from(byte)] = u8::from(passed.contains(byte));
        }
        for (first, last) in wide_ranges(class) {
            wide.push_all(pack(first));
            wide.push_all(pack(last));
        }
        let stops = (!passed).ranges().len() < passed.ranges().len();
        let ranges = if stops { !passed } else { passed }.ranges();
        ClassTable {
            bytes,
            lanes: (ranges.len() <= MAX_LANE_RANGES).then_some((ranges, stops)),
            wide,
        }
    }
}

/// The runtime's `Automaton`.
pub struct AutomatonTable {
    pub ascii: [u8; 128],
    pub wide: Vec<u8>,
    pub next: Vec<u8>,
    pub states: Vec<u8>,
    pub loops: Vec<CharSet>,
}

impl AutomatonTable {
    pub fn of(automaton: &Automaton) -> Self {
        let (mut ascii, mut starts) = ([0; 128], Vec::new());
        for (number, symbol) in (0..=u8::MAX).zip(&automaton.symbols) {
            for byte in (0..128).filter(|&byte| symbol.first_bytes().contains(byte)) {
                ascii[usize::from(byte)] = number;
            }
            starts.push_all(wide_ranges(symbol).into_iter().map(|(first, _)| (first, number)));
        }
        starts.sort_unstable();
        let (mut wide, mut next, mut states, mut loops) = (vec![], vec![], vec![], vec![]);
        for (first, number) in starts {
            wide.push_all(pack(first));
            wide.push(number);
        }
        for (index, state) in automaton.states.iter().enumerate() {
            state.next.iter().for_each(|target| next.push_all(target.to_le_bytes()));
            let own = automaton.leading(index, |next| next == index && index != 0);
            let has_loop = own.first_bytes() != ByteSet::NONE && loops.len() < MAX_LOOPS;
            loops.push_all(has_loop.then_some(own));
            let number = u8::try_from(loops.len() * usize::from(has_loop)).unwrap_or(0);
            states.push(number << 1 | u8::from(state.accepts));
        }
        AutomatonTable { ascii, wide, next, states, loops }
    }
}

/// The runtime's `Words`.
pub struct WordsTable {
    pub longest: usize,
    pub lengths: [u8; 512],
}

impl WordsTable {
    /// With `nocase`, the words are in lower case.
    pub fn of(words: &[String], nocase: bool) -> Self {
        let (mut lengths, mut longest) = ([0_u8; 512], 0);
        for word in words {
            // A character in another case may have other bytes, and more.
            if word.is_empty() || (nocase && !word.is_ascii()) {
                (lengths, longest) = ([u8::MAX; 512], longest.max(4 * word.len()));
                continue;
            }
            longest = longest.max(word.len());
            for (table, byte) in [(0, word.as_bytes()[0]), (256, word.as_bytes()[word.len() - 1])] {
                for byte in [byte, if nocase { byte.to_ascii_uppercase() } else { byte }] {
                    lengths[table + usize::from(byte)] |= 1 << (word.len() % 8);
                }
            }
        }
        WordsTable { longest, lengths }
    }
}

fn wide_ranges(class: &CharSet) -> Vec<(char, char)> {
    let wide = class.ranges().filter(|(_, last)| !last.is_ascii());
    wide.map(|(first, last)| (first.max('\u{80}'), last)).collect_vec()
}

fn pack(c: char) -> [u8; 3] {
    let [low, middle, high, _] = u32::from(c).to_le_bytes();
    [low, middle, high]
}
