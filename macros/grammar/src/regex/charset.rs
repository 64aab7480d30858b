//! Sets of characters, and of the bytes that they start with.

use std::ops::{BitAnd, BitOr, BitOrAssign, Not, RangeInclusive};
use std::rc::Rc;

use crate::collect::Collect;
use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

/// A set of characters. Clones share it, since a Unicode class has hundreds of ranges.
#[derive(Clone, PartialEq, Eq)]
pub struct CharSet {
    first_bytes: ByteSet,
    class: Rc<ClassUnicode>,
}

impl CharSet {
    pub fn any() -> CharSet {
        CharSet::from_ranges([('\0', char::MAX)])
    }

    /// The ASCII characters among some bytes, and all others if any of those can start so.
    pub fn starting_with(bytes: ByteSet) -> CharSet {
        let ascii = ('\0'..='\x7F').filter(|&c| bytes.contains(c as u8)).map(|c| (c, c));
        let wide = bytes.overlaps(!ByteSet::ASCII).then_some(('\u{80}', char::MAX));
        CharSet::from_ranges(ascii.chain(wide))
    }

    pub fn from_ranges(ranges: impl IntoIterator<Item = (char, char)>) -> CharSet {
        let ranges = ranges.into_iter().map(|(a, b)| ClassUnicodeRange::new(a, b));
        ClassUnicode::new(ranges.collect_vec()).into()
    }

    /// The characters that match `c` when letter case does not count.
    pub fn in_any_case(c: char) -> CharSet {
        let mut class = ClassUnicode::new(vec![ClassUnicodeRange::new(c, c)]);
        class.case_fold_simple();
        let cases = class.iter().flat_map(|range| range.start()..=range.end());
        cases.filter(|&other| fold(other) == fold(c)).collect()
    }

    pub fn union_of(sets: impl IntoIterator<Item = CharSet>) -> CharSet {
        let mut all: Option<CharSet> = None;
        for set in sets {
            all = Some(if let Some(all) = all { all.union(&set) } else { set });
        }
        all.unwrap_or_else(|| ClassUnicode::empty().into())
    }

    pub fn union(&self, other: &CharSet) -> CharSet {
        self.combined(other, ClassUnicode::union)
    }

    pub fn without(&self, other: &CharSet) -> CharSet {
        self.combined(other, ClassUnicode::difference)
    }

    pub fn within(&self, other: &CharSet) -> CharSet {
        self.combined(other, ClassUnicode::intersect)
    }

    fn combined(&self, other: &CharSet, operation: fn(&mut ClassUnicode, &ClassUnicode)) -> Self {
        let mut class = ClassUnicode::clone(&self.class);
        operation(&mut class, &other.class);
        class.into()
    }

    /// A member, and one that reads well if there is one.
    pub fn example(&self) -> Option<char> {
        let mut readable = ('a'..='z').chain('1'..='9').chain('!'..='~').chain([' ']);
        readable.find(|&c| self.contains(c)).or_else(|| Some(self.ranges().next()?.0))
    }

    pub fn overlaps(&self, other: &CharSet) -> bool {
        self.first_bytes.overlaps(other.first_bytes)
            && self.within(other).first_bytes != ByteSet::NONE
    }

    pub fn contains(&self, c: char) -> bool {
        let ranges = self.class.ranges();
        ranges.get(ranges.partition_point(|range| range.end() < c)).is_some_and(|r| r.start() <= c)
    }

    pub fn only_member(&self) -> Option<char> {
        match self.class.ranges() {
            [range] if range.start() == range.end() => Some(range.start()),
            _ => None,
        }
    }

    pub fn ranges(&self) -> impl Iterator<Item = (char, char)> {
        self.class.iter().map(|range| (range.start(), range.end()))
    }

    /// The set, as it stands between the brackets of a regular expression.
    pub fn members(&self) -> String {
        let shown = |c: char| match c.is_ascii_graphic() {
            true => regex_syntax::escape(c.encode_utf8(&mut [0; 4])),
            false => format!(r"\x{{{:X}}}", u32::from(c)),
        };
        let range = |(a, z)| if a == z { shown(a) } else { format!("{}-{}", shown(a), shown(z)) };
        self.ranges().map(range).collect()
    }

    /// The bytes that the members start with in UTF-8.
    pub fn first_bytes(&self) -> ByteSet {
        self.first_bytes
    }
}

impl From<ClassUnicode> for CharSet {
    fn from(class: ClassUnicode) -> CharSet {
        let lead = |c: char| c.encode_utf8(&mut [0; 4]).as_bytes()[0];
        let ranges =
            class.iter().map(|range| ByteSet::range(lead(range.start())..=lead(range.end())));
        CharSet { first_bytes: ranges.fold(ByteSet::NONE, BitOr::bitor), class: Rc::new(class) }
    }
}

impl FromIterator<char> for CharSet {
    fn from_iter<I: IntoIterator<Item = char>>(chars: I) -> CharSet {
        CharSet::from_ranges(chars.into_iter().map(|c| (c, c)))
    }
}

/// A set of bytes. `0xFF` stands for the end of the text.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct ByteSet {
    ascii: u128,
    high: u128,
}

impl ByteSet {
    pub const NONE: ByteSet = ByteSet { ascii: 0, high: 0 };
    pub const ALL: ByteSet = ByteSet { ascii: u128::MAX, high: u128::MAX };
    pub const ASCII: ByteSet = ByteSet { ascii: u128::MAX, high: 0 };

    pub fn of(byte: u8) -> ByteSet {
        ByteSet::range(byte..=byte)
    }

    pub fn range(bytes: RangeInclusive<u8>) -> ByteSet {
        let below = |end: u32| {
            let ones = |bits: u32| 1u128.checked_shl(bits).map_or(u128::MAX, |bit| bit - 1);
            ByteSet { ascii: ones(end), high: ones(end.saturating_sub(128)) }
        };
        below(u32::from(*bytes.end()) + 1) & !below(u32::from(*bytes.start()))
    }

    pub fn contains(self, byte: u8) -> bool {
        (if byte < 128 { self.ascii } else { self.high }) >> (byte % 128) & 1 == 1
    }

    pub fn overlaps(self, other: ByteSet) -> bool {
        self & other != ByteSet::NONE
    }

    pub fn len(self) -> u32 {
        self.ascii.count_ones() + self.high.count_ones()
    }

    /// The members, as pairs of a first and a last byte.
    pub fn ranges(self) -> Vec<(u8, u8)> {
        let lowest = |ByteSet { ascii, high }| {
            let index =
                if ascii == 0 { 128 + high.trailing_zeros() } else { ascii.trailing_zeros() };
            u8::try_from(index).ok()
        };
        let (mut ranges, mut rest) = (Vec::new(), self);
        while let Some(first) = lowest(rest) {
            let last =
                lowest(!rest & ByteSet::range(first..=u8::MAX)).map_or(u8::MAX, |gap| gap - 1);
            ranges.push((first, last));
            rest = rest & !ByteSet::range(first..=last);
        }
        ranges
    }
}

impl BitOr for ByteSet {
    type Output = ByteSet;

    fn bitor(self, other: ByteSet) -> ByteSet {
        ByteSet { ascii: self.ascii | other.ascii, high: self.high | other.high }
    }
}

impl BitOrAssign for ByteSet {
    fn bitor_assign(&mut self, other: ByteSet) {
        *self = *self | other;
    }
}

impl BitAnd for ByteSet {
    type Output = ByteSet;

    fn bitand(self, other: ByteSet) -> ByteSet {
        ByteSet { ascii: self.ascii & other.ascii, high: self.high & other.high }
    }
}

impl Not for ByteSet {
    type Output = ByteSet;

    fn not(self) -> ByteSet {
        ByteSet { ascii: !self.ascii, high: !self.high }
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
