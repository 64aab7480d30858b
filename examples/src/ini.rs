//! INI files: `key = value` or `key: value` lines, under `[section]` headers or before the first.
//!
//! INI has no specification, so these are choices. A comment starts with `;` or `#`. In a value,
//! `;` must follow a space and `#` must stand alone, so `colour = #fff` means what it says. Double
//! quotes around a whole value keep its spaces and comment signs. There are no escapes, and letter
//! case matters. A repeated key or section is an error.
//!
//! As in Python's `configparser`, the lines that are indented deeper than a key's line continue its
//! value, past any blank lines and comments. A tab has no width, so a deeper line starts with the
//! very indent of the key.
//!
//! ```
//! use pleach::Parse;
//! use pleach_examples::ini::{Header, Ini, Key};
//!
//! let ini = Ini::parse("[hedge]\ncolour = #0f0")?;
//! assert_eq!(ini.sections[&Header("hedge")].0[&Key("colour")].0, "#0f0");
//! # Ok::<(), pleach::Error>(())
//! ```

use std::borrow::Cow;

use pleach::Parse;

pub use grammar::*;

// Line breaks end things here, so they are not trivia.
#[pleach::grammar(walk, print, skip(r"[\t\p{Zs}]+" | r"[;#][^\r\n]*"))]
mod grammar {
    use std::collections::BTreeMap;

    /// A whole file.
    #[derive(Debug, PartialEq)]
    #[rule(LineBreak* globals (sections.0 LineEnd sections.1)*)]
    pub struct Ini<'a> {
        /// The settings before the first header.
        pub globals: Settings<'a>,
        /// The settings under each header.
        pub sections: BTreeMap<Header<'a>, Settings<'a>>,
    }

    /// The name of a section, which may have spaces inside it.
    #[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
    #[rule("[" _:Title "]")]
    pub struct Header<'a>(#[highlight(type)] pub &'a str);

    #[expecting("a section's name")]
    #[token(r"[^\[\]\s\p{Cc}]+([\t\p{Zs}]+[^\[\]\s\p{Cc}]+)*")]
    struct Title;

    /// The lines up to the next header.
    #[derive(Debug, PartialEq)]
    #[rule((@aligned(_.0 _.1 LineEnd) | @indented(_.0 _.1 LineEnd))*)]
    pub struct Settings<'a>(pub BTreeMap<Key<'a>, Value<'a>>);

    /// The name of a setting, which may have spaces inside it.
    #[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
    #[expecting("a key")]
    #[highlight(property)]
    #[token(!r"[\[\]\u{feff}]|```" r"[^=:\s\p{Cc}]+([\t\p{Zs}]+[^=:;#\s\p{Cc}][^=:\s\p{Cc}]*)*")]
    pub struct Key<'a>(pub &'a str);

    /// The text after `=` or `:`, which may be empty. One of several lines is as written, with its
    /// indents and comments; [`Value::joined`] leaves those out.
    #[derive(Debug, PartialEq)]
    #[skip(r"[\t\p{Zs}]+")]
    #[rule(("=" | ":") (
        @token('"' _:r#"[^"\r\n]*"# '"') &(r"[;#\r\n]" | @end) !Continuation
        | _:(Line? Continuation?)
    ))]
    pub struct Value<'a>(#[highlight(string)] pub &'a str);

    #[rule(@indented(Line)+)]
    struct Continuation;

    /// What one line gives to a value.
    #[skip()]
    #[expecting("a value")]
    #[rule(
        &(r#""[^"\r\n]*"[\t\p{Zs}]*"# (r"[;#\r\n]" | @end)) r#""[^"]*""#
        | r"([^\s;#]|#\S)\S*([\t\p{Zs}]+([^\s;#]|#\S)\S*)*"
    )]
    pub(super) struct Line<'a>(pub &'a str);

    #[expecting("the end of the line")]
    #[rule(LineBreak+ | @end)]
    struct LineEnd;

    #[expecting("a line break")]
    #[token(@newline)]
    struct LineBreak;
}

impl<'a> Value<'a> {
    /// The lines joined by LF, without their indents and comments. A span never starts with the
    /// break before a line, so if the key's own line has no value, the next line is the first.
    #[must_use]
    pub fn joined(&self) -> Cow<'a, str> {
        let Some((first, rest)) = self.0.split_once(['\r', '\n']) else { return self.0.into() };
        let rest = rest.split(['\r', '\n']).map(str::trim_start);
        let rest = rest.filter(|line| !line.is_empty() && !line.starts_with([';', '#']));
        let lines = [first].into_iter().chain(rest);
        lines.map(before_comment).collect::<Vec<_>>().join("\n").into()
    }
}

fn before_comment(line: &str) -> &str {
    grammar::Line::parse_prefix(line).map_or("", |(line, _comment)| line.0)
}
