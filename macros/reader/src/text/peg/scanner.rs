//! The tokens of a PEG.

use pleach_grammar::diagnostic::{Diagnostic, Place, Result};
use pleach_grammar::model::Name;
use pleach_grammar::regex::CharSet;

/// leg's names have hyphens, and its white space is usually a rule named `-`.
pub fn is_in_name(c: char) -> bool {
    c.is_alphanumeric() || c == '_' || c == '-'
}

/// A place in a text. After each token it has passed the white space and the comments.
#[derive(Clone, Copy)]
pub struct Scanner<'t> {
    pub rest: &'t str,
    /// The offset of the end of the text.
    end: usize,
    /// That of the end of the last token.
    token_end: usize,
}

impl<'t> Scanner<'t> {
    pub fn new(text: &'t str, offset: usize) -> Self {
        let rest = text.trim_start_matches('\u{FEFF}');
        let mut scanner = Scanner { rest, end: offset + text.len(), token_end: offset };
        scanner.end_token();
        scanner
    }

    pub fn pos(&self) -> usize {
        self.end - self.rest.len()
    }

    pub fn since(&self, first: usize) -> Place {
        Place { first, last: self.token_end.max(first) }
    }

    pub fn eat(&mut self, token: &str) -> bool {
        self.take(token) && {
            self.end_token();
            true
        }
    }

    pub fn name(&mut self) -> Option<Name> {
        let (start, len) =
            (self.pos(), self.rest.find(|c| !is_in_name(c)).unwrap_or(self.rest.len()));
        let name =
            Some(&self.rest[..len]).filter(|own| own.starts_with(|c: char| !c.is_ascii_digit()))?;
        self.eat(name).then(|| Name::new(name, self.since(start)))
    }

    pub fn arrow(&mut self) -> bool {
        ["<-", "←", "="].iter().any(|arrow| self.eat(arrow))
    }

    pub fn unexpected(&self, wanted: &str) -> Diagnostic {
        let next = self.rest.chars().next();
        let place = Place { first: self.pos(), last: self.pos() + next.map_or(0, char::len_utf8) };
        let found = next.map_or("the end of the grammar".into(), |c| format!("`{c}`"));
        place.error(format!("expected {wanted}, found {found}"))
    }

    /// The text between quotes, the first of which is next.
    pub fn literal(&mut self, quote: &str) -> Result<String> {
        let (opener, mut text) = (self.opener(), String::new());
        while !self.eat(quote) {
            text.push(self.character(opener, quote)?);
        }
        Ok(text)
    }

    /// The characters of a class, whose bracket is next.
    pub fn class(&mut self) -> Result<CharSet> {
        let (opener, mut ranges) = (self.opener(), Vec::new());
        let is_negated = !self.rest.starts_with("^]") && self.take("^");
        while !self.eat("]") {
            ranges.push(self.range(opener)?);
        }
        let members = CharSet::from_ranges(ranges);
        Ok(if is_negated { CharSet::any().without(&members) } else { members })
    }

    fn range(&mut self, opener: Place) -> Result<(char, char)> {
        let (start, first) = (self.pos(), self.character(opener, "]")?);
        if self.rest.starts_with("-]") || !self.take("-") {
            return Ok((first, first));
        }
        let (is_byte, last) = (self.rest.starts_with('\\'), self.character(opener, "]")?);
        if last < first {
            let error = Place { first: start, last: self.pos() }.error("this range runs backwards");
            return Err(error.help("put its lower end first, or write `\\-` for a hyphen"));
        }
        // Tools that read bytes take all of Unicode with the bytes that UTF-8 adds to ASCII.
        let has_all_bytes = is_byte && first <= '\u{80}' && last == '\u{FF}';
        Ok((first, if has_all_bytes { char::MAX } else { last }))
    }

    /// Passes over code in braces, whose own strings and comments may hold braces too.
    pub fn action(&mut self) -> Result<()> {
        let (opener, mut depth) = (self.opener(), 1_usize);
        while depth > 0 {
            let c = self.next().ok_or_else(|| unclosed(opener, "}"))?;
            match c {
                '{' => depth += 1,
                '}' => depth -= 1,
                '"' | '\'' => self.pass_string(c),
                '/' if self.take("*") => self.pass(opener, "*/")?,
                _ => {}
            }
        }
        self.end_token();
        Ok(())
    }

    /// Passes over the declarations in C with which a grammar may start, if they are next.
    pub fn declarations(&mut self) -> Result<bool> {
        let opener = Place { first: self.pos(), last: self.pos() + 2 };
        let are_next = self.take("%{");
        if are_next {
            self.pass(opener, "%}")?;
            self.end_token();
        }
        Ok(are_next)
    }

    fn pass(&mut self, opener: Place, closer: &str) -> Result<()> {
        self.rest = self.rest.split_once(closer).ok_or_else(|| unclosed(opener, closer))?.1;
        Ok(())
    }

    /// A quote that nothing closes soon is an apostrophe in a comment.
    fn pass_string(&mut self, quote: char) {
        const LONGEST: usize = 1000;
        let mut is_escaped = false;
        for (at, c) in self.rest.char_indices().take(LONGEST).take_while(|&(_, c)| c != '\n') {
            if c == quote && !is_escaped {
                self.rest = &self.rest[at + 1..];
                return;
            }
            is_escaped = c == '\\' && !is_escaped;
        }
    }

    fn character(&mut self, opener: Place, closer: &str) -> Result<char> {
        let start = self.pos();
        match self.next().ok_or_else(|| unclosed(opener, closer))? {
            '\\' => self.escape().ok_or_else(|| {
                let error = Place { first: start, last: self.pos() }.error("unknown escape");
                error.help(
                    r"write `\\` for a backslash, or an escape such as `\n`, `\033` or `\u00E9`",
                )
            }),
            c => Ok(c),
        }
    }

    fn escape(&mut self) -> Option<char> {
        if self.rest.starts_with(|c: char| c.is_digit(8)) {
            let most = if self.rest.starts_with(['0', '1', '2', '3']) { 3 } else { 2 };
            return self.code(8, 1, most);
        }
        Some(match self.next()? {
            'a' => '\u{7}',
            'b' => '\u{8}',
            'e' => '\u{1B}',
            'f' => '\u{C}',
            'n' => '\n',
            'r' => '\r',
            't' => '\t',
            'v' => '\u{B}',
            'x' => self.code(16, 1, 2)?,
            'u' if self.take("{") => self.code(16, 1, 6).filter(|_| self.take("}"))?,
            'u' => self.code(16, 4, 4)?,
            c => c.is_ascii_punctuation().then_some(c)?,
        })
    }

    fn code(&mut self, radix: u32, fewest: usize, most: usize) -> Option<char> {
        let len = self.rest.chars().take(most).take_while(|c| c.is_digit(radix)).count();
        let digits;
        (digits, self.rest) = self.rest.split_at(len);
        char::from_u32(u32::from_str_radix(digits, radix).ok().filter(|_| len >= fewest)?)
    }

    /// Takes the one character that opens something.
    fn opener(&mut self) -> Place {
        let first = self.pos();
        self.next();
        Place { first, last: self.pos() }
    }

    fn next(&mut self) -> Option<char> {
        let c = self.rest.chars().next()?;
        self.rest = &self.rest[c.len_utf8()..];
        Some(c)
    }

    fn take(&mut self, text: &str) -> bool {
        self.rest.strip_prefix(text).map(|rest| self.rest = rest).is_some()
    }

    fn end_token(&mut self) {
        self.token_end = self.pos();
        self.rest = self.rest.trim_start();
        while self.rest.starts_with('#') {
            self.rest =
                self.rest[self.rest.find(['\n', '\r']).unwrap_or(self.rest.len())..].trim_start();
        }
    }
}

pub fn unclosed(opener: Place, closer: &str) -> Diagnostic {
    opener.error("this is never closed").help(format!("add its `{closer}`"))
}
