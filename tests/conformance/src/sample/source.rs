//! Writing a grammar as a user would.

use std::fmt::{self, Display, Formatter};

use super::{Context, Expr, Fixity, Grammar, Operator, Repeat, Rule, Shape, Variant};

/// The input of the macro. Its entry point is named `R0`.
pub struct Source {
    /// What stands in `#[grammar(...)]`.
    pub options: String,
    /// What stands in the module.
    pub items: String,
}

impl Source {
    /// A grammar that splits a text into the match of a pattern and the rest.
    #[must_use]
    pub fn of_pattern(pattern: &str) -> Source {
        let rule = format!("#[rule(_:r\"{pattern}\" @any*)]");
        let items = format!("#[derive(Debug)] {rule} pub struct R0(String);\n");
        Source { options: "skip()".to_owned(), items }
    }
}

impl Grammar {
    /// Rules are named `R0`, `R1` and so on, variants `V0` and fields `f0`.
    #[must_use]
    pub fn source(&self) -> Source {
        let options = skip(&self.rules[0]);
        let item = |(index, rule)| {
            let own = Some(skip(rule)).filter(|own| *own != options);
            let own = own.map_or(String::new(), |own| format!("#[{own}] "));
            format!("#[derive(Debug)] {own}{}\n", declaration(index, rule))
        };
        let items = self.rules.iter().enumerate().map(item).collect();
        let state =
            if self.context == Some(Context::State) { ", state = crate::Lengths" } else { "" };
        Source { items, options: options + state }
    }
}

fn skip(rule: &Rule) -> String {
    format!("skip({})", joined(rule.trivia.as_slice(), ""))
}

fn declaration(index: usize, rule: &Rule) -> String {
    if rule.is_struct {
        let only = &rule.variants[0];
        return format!("{} pub struct R{index} {{ {} }}", attributes(only), fields(only, "pub "));
    }
    let mut head = vec![];
    let mut body = vec![];
    head.extend(rule.is_longest.then(|| "#[longest] ".to_owned()));
    for (number, variant) in rule.variants.iter().enumerate() {
        match &variant.items[..] {
            [open, _, close] if variant.is_grouping => {
                head.push(format!("#[grouping({open} _ {close})] "));
            }
            _ => body.push(format!(
                "    {} V{number} {{ {} }},\n",
                attributes(variant),
                fields(variant, "")
            )),
        }
    }
    format!("{}pub enum R{index} {{\n{}}}", head.concat(), body.concat())
}

fn attributes(variant: &Variant) -> String {
    let level = variant.operator.map_or(String::new(), |Operator { fixity, level }| {
        let name = match fixity {
            Fixity::Left => "left",
            Fixity::Right => "right",
            Fixity::Nonassoc => "nonassoc",
            Fixity::Prefix | Fixity::Postfix => "prec",
        };
        format!("#[{name}({level})] ")
    });
    let backtrack = if variant.backtracks { "#[backtrack] " } else { "" };
    let kind = if variant.is_token { "token" } else { "rule" };
    let except = variant.except.map_or(String::new(), |word| format!("#[except({word:?})] "));
    format!("{level}{backtrack}{except}#[{kind}({})]", joined(&variant.items, " "))
}

fn fields(variant: &Variant, visibility: &str) -> String {
    let declaration = |expr: &Expr| {
        if let Expr::Limited { field, rule, level } = expr {
            return Some(format!("#[min_prec({level})] {visibility}f{field}: Box<R{rule}>"));
        }
        let Expr::Field(field, item) = expr else { return None };
        let value = match **item {
            Expr::Call(rule) => format!("Box<R{rule}>"),
            Expr::Number => "f64".to_owned(),
            _ => "String".to_owned(),
        };
        Some(match variant.fields[*field] {
            Shape::One => format!("{visibility}f{field}: {value}"),
            Shape::Optional => format!("{visibility}f{field}: Option<{value}>"),
            Shape::Many => format!("{visibility}f{field}: Vec<{value}>"),
        })
    };
    let span = variant.has_span.then(|| format!("{visibility}span: pleach::Span"));
    variant.parts().filter_map(declaration).chain(span).collect::<Vec<_>>().join(", ")
}

fn joined(items: &[Expr], separator: &str) -> String {
    items.iter().map(Expr::to_string).collect::<Vec<_>>().join(separator)
}

impl Display for Expr {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Expr::Char(c) => write!(f, "{c:?}"),
            Expr::Str(text) => write!(f, "{text:?}"),
            Expr::Regex(pattern, _) => write!(f, "r\"{pattern}\""),
            Expr::Any => write!(f, "@any"),
            Expr::End => write!(f, "@end"),
            Expr::Fail => write!(f, "@fail(\"no\")"),
            Expr::Call(rule) => write!(f, "R{rule}"),
            Expr::Field(field, item) if matches!(**item, Expr::Call(_) | Expr::Number) => {
                write!(f, "f{field}")
            }
            Expr::Limited { field, .. } => write!(f, "f{field}"),
            Expr::Number => unreachable!("its field stands for it"),
            Expr::Field(field, item) => write!(f, "f{field}:{item}"),
            Expr::Sequence(items) => write!(f, "({})", joined(items, " ")),
            Expr::Token(items) => write!(f, "@token({})", joined(items, " ")),
            Expr::Choice(ways) => write!(f, "({})", joined(ways, " | ")),
            Expr::Longest(ways) => write!(f, "@longest({})", joined(ways, " | ")),
            Expr::Optional(item) => write!(f, "({item}?)"),
            Expr::Repeat(repeat) => write!(f, "({repeat})"),
            Expr::Ahead(item) => write!(f, "(&{item})"),
            Expr::Not(item) => write!(f, "(!{item})"),
            Expr::On(item) => write!(f, "@on({item}, crate::push)"),
            Expr::When(item) => write!(f, "@when({item}, crate::ask)"),
            Expr::Aligned(item) => write!(f, "@aligned({item})"),
            Expr::Indented(item) => write!(f, "@indented({item})"),
        }
    }
}

impl Display for Repeat {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let item = &self.item;
        match (self.min, self.max) {
            (0, None) => write!(f, "{item}*"),
            (1, None) => write!(f, "{item}+"),
            (min, None) => write!(f, "{item}{{{min},}}"),
            (min, Some(max)) => write!(f, "{item}{{{min},{max}}}"),
        }?;
        let sign = if self.allows_trailing { "%%" } else { "%" };
        self.separator.iter().try_for_each(|separator| write!(f, " {sign} {separator}"))
    }
}
