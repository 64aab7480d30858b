//! Reading a regular expression in Rust's syntax, which the grammar's compiler has checked.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::class::Class;
use super::pattern::Pattern;

#[inline]
pub(super) fn read(source: &str) -> Pattern {
    Reader { rest: source, flags: Flags::default() }.choice()
}

/// A bit for each letter.
#[derive(Clone, Copy, Default)]
struct Flags(u128);

impl Flags {
    #[inline]
    fn has(self, flag: char) -> bool {
        self.0 >> u32::from(flag) & 1 == 1
    }

    /// `u` is on by default, so its bit is for being off.
    #[inline]
    fn with(self, flag: char, is_on: bool) -> Flags {
        let bit = 1 << (u32::from(flag) % 128);
        Flags(if is_on == (flag == 'u') { self.0 & !bit } else { self.0 | bit })
    }
}

struct Reader<'s> {
    rest: &'s str,
    flags: Flags,
}

/// What an escape, or a member of a class, stands for.
enum Atom {
    Char(char),
    Class(Class),
}

impl<'s> Reader<'s> {
    #[inline]
    fn choice(&mut self) -> Pattern {
        let mut ways = Vec::from([self.sequence()]);
        while self.eat("|") {
            ways.push(self.sequence());
        }
        Pattern::longest(ways)
    }

    #[inline]
    fn sequence(&mut self) -> Pattern {
        let mut items = Vec::new();
        while !self.is_before(['|', ')']) {
            let mut item = self.item();
            while let Some((min, max)) = self.counts() {
                let is_lazy = self.eat("?") != self.flags.has('U');
                item = Pattern::Repeat { item: Box::new(item), min, max, is_lazy };
            }
            items.push(item);
        }
        Pattern::sequence(items)
    }

    #[inline]
    fn counts(&mut self) -> Option<(u32, Option<u32>)> {
        if self.eat("{") {
            let counts = self.until('}');
            let (min, max) = counts.split_once(',').unwrap_or((counts, counts));
            return Some((min.trim().parse().unwrap_or(0), max.trim().parse().ok()));
        }
        let signs = [("?", (0, Some(1))), ("*", (0, None)), ("+", (1, None))];
        signs.into_iter().find(|(sign, _)| self.eat(sign)).map(|(_, counts)| counts)
    }

    #[inline]
    fn item(&mut self) -> Pattern {
        if self.eat("(") {
            return self.group();
        }
        if self.eat(".") {
            let breaks = Class::range('\n', '\n');
            let breaks =
                if self.flags.has('R') { breaks.or(&Class::range('\r', '\r')) } else { breaks };
            let class = if self.flags.has('s') { Class::any() } else { breaks.negated_if(true) };
            return Pattern::Class(class, false);
        }
        match self.atom() {
            Atom::Char(c) => Pattern::Char(c, self.flags.has('i')),
            Atom::Class(class) => Pattern::Class(class, self.flags.has('i')),
        }
    }

    #[inline]
    fn group(&mut self) -> Pattern {
        let outer = self.flags;
        if self.eat("?P<") || self.eat("?<") {
            self.until('>');
        } else if self.eat("?") {
            let mut is_on = true;
            loop {
                match self.next() {
                    // The flags hold for the rest of the enclosing group.
                    ')' => return Pattern::sequence([]),
                    ':' | '\0' => break,
                    '-' => is_on = false,
                    flag => self.flags = self.flags.with(flag, is_on),
                }
            }
        }
        let inside = self.choice();
        self.eat(")");
        self.flags = outer;
        inside
    }

    #[inline]
    fn atom(&mut self) -> Atom {
        match self.next() {
            '[' => Atom::Class(self.class()),
            '\\' => self.escape(),
            c => Atom::Char(c),
        }
    }

    #[inline]
    fn escape(&mut self) -> Atom {
        let letter = self.next();
        let mut argument = |len| if self.eat("{") { self.until('}') } else { self.take(len) };
        let mut code = |len| u32::from_str_radix(argument(len), 16).ok().and_then(char::from_u32);
        Atom::Char(match letter {
            'x' => code(2).unwrap_or_default(),
            'u' => code(4).unwrap_or_default(),
            'U' => code(8).unwrap_or_default(),
            'p' | 'P' => {
                return Atom::Class(Class::property(argument(1)).negated_if(letter == 'P'));
            }
            'd' | 's' | 'w' if self.flags.has('u') => {
                return Atom::Class(Class::perl(letter).and(&Class::range('\0', '\x7f')));
            }
            'd' | 's' | 'w' | 'D' | 'S' | 'W' => return Atom::Class(Class::perl(letter)),
            'a' => '\x07',
            'f' => '\x0c',
            'n' => '\n',
            'r' => '\r',
            't' => '\t',
            'v' => '\x0b',
            itself => itself,
        })
    }

    /// After its `[`.
    #[inline]
    fn class(&mut self) -> Class {
        let is_negated = self.eat("^");
        let mut all = self.members();
        loop {
            all = if self.eat("&&") {
                all.and(&self.members())
            } else if self.eat("--") {
                all.without(&self.members())
            } else if self.eat("~~") {
                let other = self.members();
                all.without(&other).or(&other.without(&all))
            } else {
                self.eat("]");
                return all.negated_if(is_negated);
            };
        }
    }

    /// The first may be a `]` or a `-`.
    #[inline]
    fn members(&mut self) -> Class {
        let mut all = self.member();
        while !self.is_before([']']) && !self.is_at_operator() {
            all = all.or(&self.member());
        }
        all
    }

    #[inline]
    fn member(&mut self) -> Class {
        if let Some((name, rest)) =
            self.rest.strip_prefix("[:").and_then(|own| own.split_once(":]"))
            && let Some(class) = Class::posix(name.trim_start_matches('^'))
        {
            self.rest = rest;
            return class.negated_if(name.starts_with('^'));
        }
        let first = match self.atom() {
            Atom::Char(first) => first,
            Atom::Class(class) => return class,
        };
        let is_range = !self.rest.starts_with("-]") && !self.is_at_operator() && self.eat("-");
        self.pass_remarks();
        match is_range.then(|| self.atom()) {
            Some(Atom::Char(last)) => Class::range(first, last),
            _ => Class::range(first, first),
        }
    }

    #[inline]
    fn is_at_operator(&self) -> bool {
        ["&&", "--", "~~"].iter().any(|own| self.rest.starts_with(own))
    }

    /// The end counts as any of them.
    #[inline]
    fn is_before<const N: usize>(&mut self, signs: [char; N]) -> bool {
        self.pass_remarks();
        self.rest.is_empty() || self.rest.starts_with(signs)
    }

    #[inline]
    fn eat(&mut self, text: &str) -> bool {
        self.pass_remarks();
        self.rest.strip_prefix(text).map(|rest| self.rest = rest).is_some()
    }

    /// Passes over the white space and comments of `(?x)`.
    #[inline]
    fn pass_remarks(&mut self) {
        while self.flags.has('x') && self.rest.starts_with(|c: char| c.is_whitespace() || c == '#')
        {
            if self.next() == '#' {
                self.until('\n');
            }
        }
    }

    #[inline]
    fn next(&mut self) -> char {
        let mut chars = self.rest.chars();
        let next = chars.next().unwrap_or_default();
        self.rest = chars.as_str();
        next
    }

    #[inline]
    fn take(&mut self, len: usize) -> &'s str {
        let (taken, rest) = self.rest.split_at_checked(len).unwrap_or((self.rest, ""));
        self.rest = rest;
        taken
    }

    #[inline]
    fn until(&mut self, end: char) -> &'s str {
        let (taken, rest) = self.rest.split_once(end).unwrap_or((self.rest, ""));
        self.rest = rest;
        taken
    }
}
