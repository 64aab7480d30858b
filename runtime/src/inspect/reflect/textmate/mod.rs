//! A grammar's tokens in TextMate's format, for highlighting with no parser.
//!
//! [`tokens`] finds them and [`inlining`] makes each a [`pattern`], with the [`regex`]es in it. Here
//! they are put in order, since an engine takes the first rule that matches at the earliest place.

#![allow(clippy::doc_markdown, reason = "TextMate is a name, and no code")]

mod class;
mod inlining;
mod pattern;
mod regex;
mod tokens;

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::cmp::Reverse;
use core::fmt::Write;

use self::pattern::{Pattern, Region, Writer};
use self::tokens::{Rank, Token};
use super::Grammar;

impl Grammar {
    /// A TextMate grammar as JSON, whose scope is `source.` and the name.
    ///
    /// It colours comments, keywords, numbers, punctuation and each `#[highlight]`. TextMate sees
    /// tokens and not rules, so a token with several highlights gets one by the literals beside it.
    /// A lexer's tokens, and those of `@scan`, are left out.
    ///
    /// ```
    /// use pleach::Parse;
    ///
    /// #[pleach::grammar(skip(r"\s+" | r"#.*"))]
    /// #[rule("port" _)]
    /// struct Port(u16);
    ///
    /// let json = Port::grammar().textmate("ports");
    /// assert!(json.contains(r#""scopeName": "source.ports""#) && json.contains("comment.line.ports"));
    /// ```
    #[must_use]
    #[inline]
    pub fn textmate(&self, name: &str) -> String {
        let plain = |c: char| if c.is_alphanumeric() || c == '_' { c } else { '-' };
        let language: String = name.to_lowercase().chars().map(plain).collect();
        let word = Writer::default().write(&regex::read(self.word));
        let export = Export { language: &language, word: &word };
        let rules = export.rules(&tokens::of(self));
        let (mut includes, mut repository) = (Vec::new(), Vec::new());
        for (index, rule) in rules.iter().enumerate() {
            let include = format!(r##"{{ "include": "#token{index}" }}"##);
            repository.push(format!(r#""token{index}": {}"#, rule.json(&include)));
            includes.push(include);
        }
        let [includes, repository] = [includes, repository].map(|all| all.join(",\n    "));
        format!(
            "{{\n  \"name\": {},\n  \"scopeName\": \"source.{language}\",\n  \
            \"patterns\": [\n    {includes}\n  ],\n  \"repository\": {{\n    {repository}\n  }}\n}}\n",
            quoted(name)
        )
    }
}

struct Export<'a> {
    language: &'a str,
    /// The class of the characters of a word.
    word: &'a str,
}

/// One with no scope keeps other rules from matching inside its token.
#[derive(PartialEq)]
struct Rule {
    scope: Option<String>,
    form: Form,
}

#[derive(PartialEq)]
enum Form {
    Match(String),
    Region { begin: String, inside: Option<String>, end: String, nests: bool },
}

impl Export<'_> {
    #[inline]
    fn rules(&self, tokens: &[Token]) -> Vec<Rule> {
        let mut tokens: Vec<_> = tokens.iter().collect();
        // A longer opener goes first, as `"""` must before `"`, and `<=` before `<`.
        tokens.sort_by_key(|own| (own.rank, Reverse(own.pattern.opener()), !own.has_context()));
        let mut rules = Vec::new();
        let is_alike = |a: &&Token, b: &&Token| {
            a.rank == b.rank && a.name == b.name && matches!(a.rank, Rank::Keyword | Rank::Number)
        };
        for group in tokens.chunk_by(is_alike) {
            let rule = self.rule(group);
            if !rules.contains(&rule) {
                rules.push(rule);
            }
        }
        rules
    }

    #[inline]
    fn rule(&self, group: &[&Token]) -> Rule {
        let (token, word) = (group[0], self.word);
        // A region cannot see what follows it, so a token that must is matched on one line.
        let form = match token.pattern.region().filter(|_| !token.has_context()) {
            Some(region) => region_form(&region),
            None => {
                let mut writer = Writer::default();
                let ways = group.iter().map(|own| self.bounded(own, &mut writer));
                let ways = ways.collect::<Vec<_>>().join("|");
                Form::Match(match token.rank {
                    // The engine goes back for a longer way if one stops short.
                    Rank::Number => format!(r"(?<!{word})(?:{ways})(?!{word}|\.[0-9])"),
                    _ => ways,
                })
            }
        };
        let name = token.name.map(|name| match (name, &form) {
            ("comment", Form::Match(_)) => "comment.line",
            ("comment", _) => "comment.block",
            ("keyword", _) => "keyword.control",
            ("number", _) => "constant.numeric",
            ("string", _) => "string.quoted",
            ("property", _) => "support.type.property-name",
            ("type", _) => "entity.name.type",
            ("function", _) => "entity.name.function",
            ("variable", _) => "variable.other",
            ("operator", _) => "keyword.operator",
            _ => name,
        });
        Rule { scope: name.map(|name| format!("{name}.{}", self.language)), form }
    }

    /// A token with what must, and must not, stand beside it.
    #[inline]
    fn bounded(&self, token: &Token, writer: &mut Writer) -> String {
        let any = |texts: &[&str]| {
            let each = texts.iter().map(|text| Writer::default().write(&Pattern::text(text)));
            each.collect::<Vec<_>>().join("|")
        };
        let (mut own, word) = (writer.write(&token.pattern), self.word);
        if token.rank == Rank::Keyword {
            // Each end is a boundary only if it is a word's.
            own = format!("(?!(?<={word}){word}){own}(?!(?<={word}){word})");
        }
        if !token.before.is_empty() {
            own = format!(r"(?<={})[ \t]*{own}", any(&token.before));
        }
        if !token.after.is_empty() {
            own = format!(r"{own}(?=\s*(?:{}))", any(&token.after));
        }
        own
    }
}

#[inline]
fn region_form(region: &Region) -> Form {
    let mut writer = Writer::default();
    let begin = writer.write_all(region.opener);
    let end = writer.write_all(region.closer);
    let nests = region.item.has(&|own| matches!(own, Pattern::Again));
    // Only the end can refer to the opener's text. Without an inside, the first end that matches wins.
    let is_plain = region.is_lazy || region.item.has(&|own| matches!(own, Pattern::Same(_)));
    let inside = (!is_plain).then(|| Writer::default().write(region.item));
    let inside = inside.map(|item| if nests { item } else { format!("(?:{item})+") });
    Form::Region { begin, inside, end, nests }
}

impl Rule {
    #[inline]
    fn json(&self, itself: &str) -> String {
        let mut members = Vec::new();
        members.extend(self.scope.as_deref().map(|scope| ("name", quoted(scope))));
        match &self.form {
            Form::Match(regex) => members.push(("match", quoted(regex))),
            Form::Region { begin, inside, end, nests } => {
                members.extend([("begin", quoted(begin)), ("end", quoted(end))]);
                members.extend(inside.as_ref().map(|_| ("applyEndPatternLast", "1".into())));
                let inside =
                    inside.as_deref().map(|own| format!(r#"{{ "match": {} }}"#, quoted(own)));
                let all: Vec<_> =
                    nests.then(|| itself.to_string()).into_iter().chain(inside).collect();
                members.push(("patterns", format!("[{}]", all.join(", "))));
            }
        }
        let members = members.iter().map(|(key, value)| format!(r#""{key}": {value}"#));
        format!("{{ {} }}", members.collect::<Vec<_>>().join(", "))
    }
}

#[inline]
fn quoted(text: &str) -> String {
    let mut out = String::from('"');
    for c in text.chars() {
        match c {
            '"' | '\\' => out.extend(['\\', c]),
            _ if c.is_control() => _ = write!(out, r"\u{:04x}", u32::from(c)),
            _ => out.push(c),
        }
    }
    out + "\""
}
