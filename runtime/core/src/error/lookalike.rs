//! Characters that cannot be seen, or that pass for ASCII. Word processors and web pages bring them.

use alloc::format;
use alloc::string::String;
use core::fmt::{self, Display};

/// How far the full-width forms stand from their ASCII characters.
const FULL_WIDTH_OFFSET: u32 = 0xfee0;

#[derive(Clone, Copy)]
pub(super) struct Lookalike {
    code: u32,
    name: &'static str,
    /// What it passes for, unless it takes no room.
    ascii: Option<char>,
}

impl Lookalike {
    pub fn of(c: char) -> Option<Lookalike> {
        let code = u32::from(c);
        let (name, ascii) = match c {
            '\u{a0}' | '\u{2007}' | '\u{202f}' => ("no-break space", Some(' ')),
            '\u{2000}'..='\u{200a}' | '\u{205f}' => ("typographic space", Some(' ')),
            '\u{3000}' => ("full-width space", Some(' ')),
            '\u{2018}'..='\u{201b}' => ("curly quote", Some('\'')),
            '\u{201c}'..='\u{201f}' => ("curly quote", Some('"')),
            '\u{b4}' => ("acute accent", Some('\'')),
            '\u{2032}' => ("prime", Some('\'')),
            '\u{2033}' => ("double prime", Some('"')),
            '\u{2010}' | '\u{2011}' => ("typographic hyphen", Some('-')),
            '\u{2013}' => ("en dash", Some('-')),
            '\u{2014}' => ("em dash", Some('-')),
            '\u{2012}' | '\u{2015}' => ("dash", Some('-')),
            '\u{2212}' => ("minus sign", Some('-')),
            '\u{d7}' => ("multiplication sign", Some('*')),
            '\u{2044}' | '\u{2215}' => ("fraction slash", Some('/')),
            '\u{37e}' => ("Greek question mark", Some(';')),
            '\u{3001}' => ("ideographic comma", Some(',')),
            '\u{3002}' => ("ideographic full stop", Some('.')),
            '\u{ff01}'..='\u{ff5e}' => {
                ("full-width form", char::from_u32(code - FULL_WIDTH_OFFSET))
            }
            '\u{ad}' => ("soft hyphen", None),
            '\u{200b}' => ("zero-width space", None),
            '\u{200c}' => ("zero-width non-joiner", None),
            '\u{200d}' | '\u{2060}' => ("zero-width joiner", None),
            '\u{61c}'
            | '\u{200e}'
            | '\u{200f}'
            | '\u{202a}'..='\u{202e}'
            | '\u{2066}'..='\u{2069}' => ("mark of text direction", None),
            '\u{feff}' => ("byte order mark", None),
            _ => return None,
        };
        Some(Lookalike { code, name, ascii })
    }

    pub fn is_invisible(self) -> bool {
        matches!(self.ascii, None | Some(' '))
    }

    pub fn is_zero_width(self) -> bool {
        self.ascii.is_none()
    }

    pub fn remedy(self) -> String {
        match self.ascii {
            None => "remove it".into(),
            Some(' ') => "write an ordinary space instead".into(),
            Some(ascii) => format!("write `{ascii}` instead"),
        }
    }
}

impl Display for Lookalike {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} (U+{:04X})", self.name, self.code)
    }
}
