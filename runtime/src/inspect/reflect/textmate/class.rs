//! A set of characters.

use alloc::format;
use alloc::string::String;

/// Some characters of ASCII, a bit each.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Ascii(pub u128);

impl Ascii {
    #[inline]
    pub fn of(is_member: impl Fn(char) -> bool) -> Ascii {
        Ascii((0..128_u8).filter(|&c| is_member(c.into())).fold(0, |all, c| all | 1 << c))
    }

    #[inline]
    pub fn has(self, c: char) -> bool {
        c.is_ascii() && self.0 >> u32::from(c) & 1 == 1
    }

    #[inline]
    pub fn count(self, is_counted: impl Fn(char) -> bool) -> u32 {
        (self.0 & Ascii::of(is_counted).0).count_ones()
    }

    /// No number has a `z`, so it is the sign of free text.
    #[inline]
    pub fn has_words(self) -> bool {
        self.has('z') || self.has('Z')
    }

    #[inline]
    pub fn or(self, other: Ascii) -> Ascii {
        Ascii(self.0 | other.0)
    }
}

#[derive(Clone, Default, PartialEq)]
pub(super) struct Class {
    /// As Oniguruma has it between brackets.
    pub inside: String,
    /// Enough of its members to tell what kind of token it is for.
    pub ascii: Ascii,
}

impl Class {
    #[inline]
    pub fn any() -> Class {
        Class { inside: r"\s\S".into(), ascii: Ascii(u128::MAX) }
    }

    #[inline]
    pub fn range(first: char, last: char) -> Class {
        let rest = if first == last { String::new() } else { format!("-{}", escaped(last)) };
        Class { inside: escaped(first) + &rest, ascii: Ascii::of(|c| (first..=last).contains(&c)) }
    }

    /// `\d`, `\s` or `\w`, by its letter in either case.
    #[inline]
    pub fn perl(letter: char) -> Class {
        let ascii = Ascii::of(|c| {
            letter.is_uppercase()
                != match letter.to_ascii_lowercase() {
                    'd' => c.is_ascii_digit(),
                    's' => c.is_whitespace(),
                    _ => c.is_alphanumeric() || c == '_',
                }
        });
        Class { inside: format!(r"\{letter}"), ascii }
    }

    /// `[:name:]`, which Oniguruma would extend to all of Unicode.
    #[inline]
    pub fn posix(name: &str) -> Option<Class> {
        let ranges = match name {
            "alnum" => "09AZaz",
            "alpha" => "AZaz",
            "ascii" => "\0\x7f",
            "blank" => "\t\t  ",
            "cntrl" => "\0\x1f\x7f\x7f",
            "digit" => "09",
            "graph" => "!~",
            "lower" => "az",
            "print" => " ~",
            "punct" => "!/:@[`{~",
            "space" => "\t\r  ",
            "upper" => "AZ",
            "word" => "09AZ__az",
            "xdigit" => "09AFaf",
            _ => return None,
        };
        let each =
            ranges.as_bytes().chunks(2).map(|own| Class::range(own[0].into(), own[1].into()));
        each.reduce(|all, own| all.or(&own))
    }

    /// `\p{name}`. Oniguruma knows a category or a script by its value alone.
    #[inline]
    pub fn property(name: &str) -> Class {
        let value = name.rsplit(['=', ':']).next().unwrap_or(name).trim();
        let ascii = Ascii::of(|c| match &*value.to_lowercase().replace(['_', '-', ' '], "") {
            "l" | "letter" | "alphabetic" | "alpha" | "latin" | "xidstart" | "idstart" | "xids" => {
                c.is_alphabetic()
            }
            "lu" | "uppercase" | "uppercaseletter" => c.is_uppercase(),
            "ll" | "lowercase" | "lowercaseletter" => c.is_lowercase(),
            "xidcontinue" | "idcontinue" | "xidc" => c.is_alphanumeric() || c == '_',
            "n" | "nd" | "number" | "decimalnumber" => c.is_numeric(),
            "z" | "zs" | "separator" | "spaceseparator" => c == ' ',
            "whitespace" => c.is_whitespace(),
            "c" | "cc" | "control" => c.is_control(),
            "p" | "punctuation" => c.is_ascii_punctuation(),
            "any" | "ascii" => true,
            _ => false,
        });
        Class { inside: format!(r"\p{{{value}}}"), ascii }.negated_if(name.contains("!="))
    }

    #[inline]
    pub fn negated_if(self, is_negated: bool) -> Class {
        match is_negated {
            true => Class { inside: format!("[^{}]", self.inside), ascii: Ascii(!self.ascii.0) },
            false => self,
        }
    }

    #[inline]
    pub fn or(self, other: &Class) -> Class {
        Class { inside: self.inside + &other.inside, ascii: self.ascii.or(other.ascii) }
    }

    #[inline]
    pub fn and(&self, other: &Class) -> Class {
        let inside = format!("[[{}]&&[{}]]", self.inside, other.inside);
        Class { inside, ascii: Ascii(self.ascii.0 & other.ascii.0) }
    }

    #[inline]
    pub fn without(&self, other: &Class) -> Class {
        self.and(&other.clone().negated_if(true))
    }
}

/// A character that means itself, in a class or out of one.
#[inline]
pub(super) fn escaped(c: char) -> String {
    match c {
        _ if c.is_ascii_alphanumeric() || "_\"'/,;:=<>!@%~`".contains(c) => c.into(),
        // An engine would take an escaped backslash before a digit for a reference to a group.
        _ if c.is_ascii_punctuation() && c != '\\' => format!(r"\{c}"),
        _ => format!(r"\x{{{:x}}}", u32::from(c)),
    }
}
