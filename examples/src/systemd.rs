//! systemd's unit files, with types for the common keys. All other keys and sections are kept.
//!
//! Any key may be repeated, and an empty value resets it. So a field holds each assignment in
//! order, and [`last`] and [`since_reset`] give what is in force. Quotes, escapes and specifiers
//! such as `%i` stay as written. A typed key with a wrong value is an error, where systemd warns.
//!
//! ```
//! use pleach::{Parse, Walk};
//! use pleach_examples::systemd::{Restart, Service, UnitFile, last};
//!
//! let file = UnitFile::parse("[Service]\nRestart=no\nNice=5\nRestart=on-failure\n")?;
//! let service = file.descendants::<Service>().next().unwrap();
//! assert_eq!(last(&service.restart), Some(&Restart::OnFailure));
//! # Ok::<(), pleach::Error>(())
//! ```

#![expect(missing_docs, reason = "each field is the setting of that name")]

use std::{convert::Infallible, fmt, str::FromStr, time::Duration};

pub use grammar::*;

// A comment takes the line break before it, so that it can only be at the start of a line.
#[pleach::grammar(walk, print, skip(r"[ \t]+" | Continuation | @newline Comment))]
#[rustfmt::skip]
mod grammar {
    use super::{TimeSpan, joined};

    /// Each assignment to a key, with `None` for an empty one.
    pub type Assigned<T> = Vec<Option<T>>;

    #[derive(Debug, PartialEq)]
    #[rule(Comment? LineBreak* _*)]
    pub struct UnitFile(pub Vec<Section>);

    /// A section may be repeated too.
    #[derive(Debug, PartialEq)]
    #[expecting("a section's header")]
    pub enum Section {
        Unit(Unit),
        Service(Service),
        Install(Install),
        #[rule(!("[Unit]" | "[Service]" | "[Install]") @token("[" name:r"[^\[\]\p{Cc}]+" "]") LineEnd (entries LineEnd)*)]
        Other { name: String, entries: Vec<Entry> },
    }

    #[derive(Debug, Default, PartialEq)]
    #[spelled("PascalCase")]
    #[rule("[Unit]" LineEnd @settings(@key @tight "=" @tight @value LineEnd))]
    pub struct Unit {
        pub description: Assigned<Text>,
        pub documentation: Assigned<Words>,
        pub requires: Assigned<Words>,
        pub wants: Assigned<Words>,
        pub conflicts: Assigned<Words>,
        pub before: Assigned<Words>,
        pub after: Assigned<Words>,
        pub default_dependencies: Assigned<Switch>,
        #[setting(@unknown @value LineEnd)] pub others: Vec<Entry>,
    }

    #[derive(Debug, Default, PartialEq)]
    #[spelled("PascalCase")]
    #[rule("[Service]" LineEnd @settings(@key @tight "=" @tight @value LineEnd))]
    pub struct Service {
        #[key("Type")] pub kind: Assigned<Kind>,
        pub exec_start: Assigned<Text>,
        pub user: Assigned<Text>,
        pub environment: Assigned<Words>,
        pub remain_after_exit: Assigned<Switch>,
        pub restart: Assigned<Restart>,
        pub restart_sec: Assigned<Time>,
        pub timeout_sec: Assigned<Time>,
        pub timeout_start_sec: Assigned<Time>,
        pub timeout_stop_sec: Assigned<Time>,
        #[setting(@unknown @value LineEnd)] pub others: Vec<Entry>,
    }

    #[derive(Debug, Default, PartialEq)]
    #[spelled("PascalCase")]
    #[rule("[Install]" LineEnd @settings(@key @tight "=" @tight @value LineEnd))]
    pub struct Install {
        pub wanted_by: Assigned<Words>,
        pub required_by: Assigned<Words>,
        pub alias: Assigned<Words>,
        pub also: Assigned<Words>,
        #[setting(@unknown @value LineEnd)] pub others: Vec<Entry>,
    }

    /// An assignment to a key that has no field.
    #[derive(Debug, PartialEq)]
    #[rule(key:Key @tight "=" @tight value?)]
    pub struct Entry {
        #[highlight(property)] pub key: String,
        pub value: Option<Text>,
    }

    #[derive(Clone, Copy, Debug, PartialEq)]
    #[spelled("kebab-case")]
    pub enum Kind { Simple, Exec, Forking, Oneshot, Dbus, Notify, NotifyReload, Idle }

    #[derive(Clone, Copy, Debug, PartialEq)]
    #[spelled("kebab-case")]
    pub enum Restart { No, Always, OnSuccess, OnFailure, OnAbnormal, OnWatchdog, OnAbort }

    #[derive(Clone, Copy, Debug, PartialEq)]
    #[expecting("a boolean such as `yes`")]
    pub enum Switch {
        #[rule(@nocase("yes") | @nocase("true") | @nocase("on") | @nocase("y") | @nocase("t") | "1")] Yes,
        #[rule(@nocase("no") | @nocase("false") | @nocase("off") | @nocase("n") | @nocase("f") | "0")] No,
    }

    #[derive(Clone, Copy, Debug, PartialEq)]
    #[expecting("a time span")]
    pub enum Time {
        #[rule("infinity")] Infinity,
        #[token(_:r"([0-9]+(\.[0-9]+)?([ \t]*\p{L}+)?)([ \t]*[0-9]+(\.[0-9]+)?([ \t]*\p{L}+)?)*")]
        Span(TimeSpan),
    }

    /// The rest of a line, with a space for each continuation.
    #[derive(Debug, PartialEq)]
    #[highlight(string)]
    #[token(_:(Character+ % (r"[ \t]+" | Continuation)*))]
    pub struct Text(#[convert(joined)] pub String);

    #[derive(Debug, PartialEq)]
    #[rule(_+)]
    pub struct Words(pub Vec<Word>);

    /// An element of a list. It has spaces only between quotes.
    #[derive(Debug, PartialEq)]
    #[highlight(string)]
    #[token(_:((Quoted | Character)+))]
    pub struct Word(#[convert(joined)] pub String);

    #[token(
        '"' (!'"' Character | r"[ \t]" | Continuation)* '"'
        | "'" (!"'" Character | r"[ \t]" | Continuation)* "'"
    )]
    struct Quoted;

    #[expecting("a value")]
    #[token(
        r"\\[ \t]+" (@newline | @end) @fail("a `\\` continues a line only at its very end; remove the spaces after it")
        | r"[^\\ \p{Cc}]|\\[\t\P{Cc}]"
    )]
    struct Character;

    #[expecting("a key")]
    #[token(r"[^\[=#;\s\p{Cc}\u{feff}][^=\s\p{Cc}]*")]
    struct Key;

    /// It passes over comment lines, and a blank line ends it.
    #[token('\\' (@newline Comment)* (@newline | @end))]
    struct Continuation;

    #[expecting("a comment")]
    #[token(r"[ \t]*[#;][^\r\n]*")]
    struct Comment;

    #[expecting("the end of the line")]
    #[rule(LineBreak+ | @end)]
    struct LineEnd;

    #[expecting("a line break")]
    #[token(@newline)]
    struct LineBreak;
}

/// The value in force of a key that takes one.
#[must_use]
pub fn last<T>(assigned: &[Option<T>]) -> Option<&T> {
    assigned.last()?.as_ref()
}

/// The values in force of a key that gathers them. systemd does not reset dependencies, such as
/// `After`, so take all of those.
pub fn since_reset<T>(assigned: &[Option<T>]) -> impl Iterator<Item = &T> {
    assigned.rsplit(Option::is_none).take(1).flatten().flatten()
}

#[expect(clippy::unnecessary_wraps, reason = "a converter returns a `Result`")]
fn joined(text: &str) -> Result<String, Infallible> {
    let mut lines = text.split(['\r', '\n']).filter(|line| !line.is_empty());
    let mut whole = lines.next().unwrap_or_default().to_owned();
    for line in lines.filter(|line| !line.trim_start().starts_with(['#', ';'])) {
        whole.pop();
        whole.extend([" ", line]);
    }
    Ok(whole)
}

/// A sum such as `1min 30s`. A number with no unit is seconds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TimeSpan(pub Duration);

impl FromStr for TimeSpan {
    type Err = String;

    fn from_str(mut text: &str) -> Result<Self, String> {
        let mut seconds = 0.0;
        while !text.is_empty() {
            let (number, rest) = split_run(text, |c| c.is_ascii_digit() || c == '.');
            let (unit, rest) = split_run(rest, char::is_alphabetic);
            let count: f64 = number.parse().map_err(|_| format!("`{number}` is no number"))?;
            seconds += count * seconds_in(unit)?;
            text = rest;
        }
        // systemd counts in microseconds.
        let rounded = Duration::try_from_secs_f64((seconds * 1e6).round() / 1e6);
        rounded.map(TimeSpan).map_err(|_| "this time span is too long".into())
    }
}

fn split_run(text: &str, belongs: fn(char) -> bool) -> (&str, &str) {
    let (run, rest) = text.split_at(text.find(|c| !belongs(c)).unwrap_or(text.len()));
    (run, rest.trim_start())
}

fn seconds_in(unit: &str) -> Result<f64, String> {
    Ok(match unit {
        "us" | "usec" | "µs" | "μs" => 1e-6,
        "ms" | "msec" => 1e-3,
        "" | "s" | "sec" | "second" | "seconds" => 1.0,
        "m" | "min" | "minute" | "minutes" => 60.0,
        "h" | "hr" | "hour" | "hours" => 3_600.0,
        "d" | "day" | "days" => 86_400.0,
        "w" | "week" | "weeks" => 604_800.0,
        "M" | "month" | "months" => 2_629_800.0,
        "y" | "year" | "years" => 31_557_600.0,
        _ => return Err(format!("`{unit}` is no unit of time; write `ms`, `s`, `min` or `h`")),
    })
}

impl fmt::Display for TimeSpan {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}s", self.0.as_secs_f64())
    }
}
