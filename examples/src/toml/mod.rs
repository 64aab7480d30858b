//! TOML in full, parsed straight into its tables: 1.0 as [`Toml`], and 1.1 as [`Toml1_1`].
//!
//! This file has the syntax. The rules beyond it run within `parse` too, and are in `define` (keys
//! and tables defined twice), `strings`, `numbers` and `time`. The way back from tables is in `lines`.
//!
//! `recover` leaves out a line that defines something twice, and keeps all the others.
//!
//! A line break in a multi-line string is read as LF, however it was saved. Fractions of a second
//! are cut to nanoseconds, and data may be nested [`MAX_DEPTH`] deep.
//!
//! TOML must be UTF-8. `parse` sees only decoded text, so refusing UTF-16 is left to whatever reads
//! the file, as the demo does.
//!
//! ```
//! use pleach::Parse;
//! use pleach_examples::toml::{Toml, Toml1_1, Value};
//!
//! let Toml(table) = Toml::parse("port = 8_080")?;
//! assert_eq!(table.get("port"), Some(&Value::Integer(8080)));
//!
//! let error = Toml::parse("port = 80\nport = 443").unwrap_err();
//! assert_eq!((error.line(), error.message()), (2, "the key `port` is defined twice"));
//!
//! assert!(Toml::parse("at = 06:30").unwrap_err().message().contains("TOML 1.1"));
//! assert_eq!(Toml1_1::parse("at = 06:30")?.0, Toml::parse("at = 06:30:00")?.0);
//! # Ok::<(), pleach::Error>(())
//! ```

mod define;
mod lines;
mod numbers;
mod strings;
mod table;
mod time;
mod version;

pub use define::MAX_DEPTH;
pub use grammar::{Date, Datetime, Offset, Time, Toml, Toml1_1, Value};
pub use table::Table;
pub use version::Version;

#[pleach::grammar(walk, print, state = Version, skip(r"[ \t]+" | Comment))]
mod grammar {
    use super::{Table, Version, numbers, strings, time, version};
    use pleach::{Span, Spanned};
    use std::borrow::Cow;

    /// A whole file.
    #[derive(Debug, PartialEq)]
    pub struct Toml<'a>(#[via(Lines<'a>)] pub Table<'a>);

    /// A whole file of TOML 1.1, which adds the escapes `\e` and `\xHH`, times without seconds, and
    /// line breaks, comments and a trailing comma in inline tables.
    #[derive(Debug, PartialEq)]
    #[rule(@on(!!(@any | @end), version::upgrade) _)]
    pub struct Toml1_1<'a>(#[via(Lines<'a>)] pub Table<'a>);

    #[rule(LineBreaks? _* %% LineBreaks @line)]
    pub struct Lines<'a>(pub Vec<Line<'a>>);

    pub enum Line<'a> {
        Pair(Pair<'a>),
        #[rule(@line @line "[[" _ "]]")]
        ArrayHeader(Key<'a>),
        #[rule(@line @line "[" _ "]")]
        Header(Key<'a>),
    }

    #[rule(key "=" value)]
    pub struct Pair<'a> {
        pub key: Key<'a>,
        pub value: Spanned<Value<'a>>,
    }

    #[rule(_+ % ".")]
    pub struct Key<'a>(pub Vec<Name<'a>>);

    #[derive(Clone)]
    #[expecting("a key")]
    #[highlight(property)]
    #[rule(text:(r"[A-Za-z0-9_-]+" | BasicString | LiteralString))]
    pub struct Name<'a> {
        #[convert(strings::decode)]
        #[print(strings::key)]
        pub text: Cow<'a, str>,
        pub span: Span,
    }

    /// What a key stands for.
    #[derive(Clone, Debug)]
    #[expecting("a value (text needs quotes)")]
    pub enum Value<'a> {
        /// Any of the four kinds of string, decoded. It is borrowed where that changes nothing.
        #[highlight(string)]
        #[rule(_:(MultilineBasicString | BasicString | MultilineLiteralString | LiteralString))]
        String(
            #[convert(strings::decode)]
            #[print(strings::quote)]
            Cow<'a, str>,
        ),
        /// `true` or `false`
        Bool(bool),
        /// `1979-05-27T07:32:00Z`, or a part of that.
        Datetime(Datetime),
        /// `6.02e23`, `inf` or `nan`
        #[token(
            // A word such as `no` is not a broken number.
            !!r"[0-9+-]|inf|nan"
            r"[+-]?([0-9][0-9_]*(\.[0-9_]+|(\.[0-9_]+)?[eE][+-]?[0-9_]+)|inf|nan)"
        )]
        Float(
            #[convert(numbers::float)]
            #[print(numbers::spell)]
            f64,
        ),
        /// `1_000`, `0xff`, `0o755` or `0b101`
        #[token(r"[+-]?[0-9][0-9A-Za-z_]*")]
        Integer(#[convert(numbers::integer)] i64),
        /// `[1, 2]`, or the tables under `[[headers]]` of one name.
        #[skip(r"[ \t]+" | r"\r?\n" | Comment | LoneReturn)]
        #[rule("[" _* %% "," "]")]
        Array(Vec<Spanned<Value<'a>>>),
        /// `{ a = 1 }`, or a table made by a header or a dotted key.
        Table(#[via(InlineTable<'a>)] Table<'a>),
    }

    #[rule("{" @nest(Gap? (_+ % (Gap? "," Gap?) (Gap? TrailingComma)?)?) Gap? "}")]
    pub struct InlineTable<'a>(pub Vec<Pair<'a>>);

    #[rule(!!@newline (
        Newer LineBreaks
        | @fail("a line break in an inline table needs TOML 1.1: close the table on this line")
    ))]
    struct Gap;

    #[rule(!!("," LineBreaks? "}") (
        Newer ","
        | @fail("a trailing comma in an inline table needs TOML 1.1: delete it")
    ))]
    struct TrailingComma;

    /// A date, a time, or both.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    #[token(date (('T' | r"[t ]") time offset?)? | time)]
    pub struct Datetime {
        /// Absent from a time of day.
        pub date: Option<Date>,
        /// Absent from a plain date.
        pub time: Option<Time>,
        /// Absent from whatever is local.
        pub offset: Option<Offset>,
    }

    /// `1979-05-27`
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    #[check(time::check_date)]
    #[token(year:r"[0-9]{4}" '-' month:r"[0-9]{2}" '-' day:r"[0-9]{2}")]
    pub struct Date {
        /// 0 to 9999.
        pub year: u16,
        /// 1 to 12.
        pub month: u8,
        /// From 1.
        pub day: u8,
    }

    /// `07:32:00.5`
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    #[check(time::check_time)]
    #[token(hour:r"[0-9]{2}" ':' minute:r"[0-9]{2}" (
        ':' second:r"[0-9]{2}" ('.' nanos:r"[0-9]+")?
        | !r"[:0-9]" (Newer | @fail("a time without seconds needs TOML 1.1: add `:00`"))
    ))]
    pub struct Time {
        /// 0 to 23.
        pub hour: u8,
        /// 0 to 59.
        pub minute: u8,
        /// 0 to 59, or 60 for a leap second.
        #[default]
        pub second: u8,
        /// The fraction of a second, in nanoseconds.
        #[default]
        #[convert(time::nanos)]
        #[print(time::fraction)]
        pub nanos: u32,
    }

    /// `Z` or `-07:00`
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    #[token(r"[Zz]|[+-][0-9]{2}:[0-9]{2}")]
    pub struct Offset {
        /// How far local time is ahead of UTC.
        #[convert(time::offset_minutes)]
        #[print(time::offset)]
        pub minutes: i16,
    }

    // These only find where a string ends, so that `strings::decode` can explain what is in it.
    #[token('"' (r#"([^"\\\r\n]|\\[^ex\r\n])+"# | NewEscape)* '"')]
    struct BasicString;

    #[token("'" r"[^'\r\n]*" "'")]
    struct LiteralString;

    #[token(
        "\"\"\"" (r#"("{0,2}([^"\\]|\\[^ex]))+"# | '"'{0,2} NewEscape)*
        ('"' &"\"\"\""){0,2} "\"\"\""
    )]
    struct MultilineBasicString;

    #[token("'''" r"('{0,2}[^'])*" ("'" &"'''"){0,2} "'''")]
    struct MultilineLiteralString;

    #[token(!!r"\\[ex]" (
        Newer r"\\[ex]"
        | @fail("the escapes `\\e` and `\\x` need TOML 1.1: write `\\u` and four hex digits, or `\\\\` for a backslash")
    ))]
    struct NewEscape;

    /// Matches nothing, and only in TOML 1.1.
    #[token(!!@when(@any | @end, version::is_1_1))]
    struct Newer;

    #[rule(LineBreak+)]
    struct LineBreaks;

    #[expecting("a new line")]
    #[rule(r"\r?\n" | LoneReturn)]
    struct LineBreak;

    #[token(&('\r' !'\n') @fail("TOML does not allow CR line ends: save the file with LF or CRLF"))]
    struct LoneReturn;

    #[token(
        r"#[^\x00-\x08\n-\x1f\x7f]*"
        (&r"[\r\n]" | @end | @fail("a comment cannot hold a control character: delete it"))
    )]
    struct Comment;
}
