//! A grammar as a page of HTML. Whatever comes from the grammar passes through [`escaped`].

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::{Expr, Grammar, Operator, Rule, Variant, summary};
use crate::error::printable;

const STYLE: &str = include_str!("page.css");

impl Grammar {
    /// One page of HTML with a railroad diagram for each rule, and a table for each rule with levels.
    ///
    /// Each name links to its rule. The page has no script, and loads nothing.
    #[must_use]
    pub fn diagram(&self) -> String {
        let title = self.rules.first().map(|rule| escaped(&rule.name)).unwrap_or_default();
        let mut sorted: Vec<usize> = (0..self.rules.len()).collect();
        sorted.sort_by_key(|&rule| &self.rules[rule].name);
        let index = self.links(sorted, "\n");
        let skipped = self.usual_trivia().map(|trivia| {
            format!("<p>Skipped between items: {}</p>", self.code(&self.trivia[trivia]))
        });
        let sections: String = (0..self.rules.len()).map(|rule| self.section(rule)).collect();
        format!(
            "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
             <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
             <title>The grammar of {title}</title>\n<style>\n{STYLE}</style>\n</head>\n<body>\n\
             <nav>\n{index}\n</nav>\n<main>\n<h1>The grammar of {title}</h1>\n{}\n{sections}</main>\n\
             </body>\n</html>\n",
            skipped.unwrap_or_default()
        )
    }

    fn section(&self, index: usize) -> String {
        let rule = &self.rules[index];
        let users = (0..self.rules.len()).filter(|&user| user != index && self.names(user, index));
        let remarks: String = rule.variants.iter().filter_map(|own| self.remark(own)).collect();
        let parts = [
            element("h2", &escaped(&rule.name)),
            element("p", &prose(rule.docs)),
            element("p", if rule.is_longest { "The longest alternative wins." } else { "" }),
            element("figure", &self.svg(rule)),
            element("ul", &remarks),
            self.operator_table(rule),
            element("footer", &self.links(users, ", ")),
        ];
        format!("<section id=\"{}\">\n{}</section>\n", self.anchor(index), parts.concat())
    }

    fn names(&self, user: usize, rule: usize) -> bool {
        let mut exprs = self.rules[user].variants.iter().flat_map(|own| own.expr.walk());
        exprs.any(|expr| *expr == Expr::Rule(rule))
    }

    /// What the diagram does not show of a variant, if there is anything.
    fn remark(&self, variant: &Variant) -> Option<String> {
        let mut notes: Vec<_> = self.notes(variant).map(|note| escaped(&note)).collect();
        if !variant.except.is_empty() {
            notes.push(format!("except {}", self.code(&Expr::Choice(variant.except.clone()))));
        }
        let notes = element("i", &notes.join(", "));
        let text = [prose(variant.docs), notes].join(" ");
        let name = element("b", &escaped(variant.name.unwrap_or_default()));
        (!text.trim().is_empty()).then(|| element("li", &(name + &text)))
    }

    fn operator_table(&self, rule: &Rule) -> String {
        let row = |level: &[Operator]| {
            let forms: Vec<_> = level.iter().map(|own| self.code(&own.expr)).collect();
            let (number, fixity) = (level[0].level, level[0].fixity);
            format!("<tr><td>{number}</td><td>{fixity}</td><td>{}</td></tr>\n", forms.join(" "))
        };
        let levels = rule.operators.chunk_by(|a, b| (a.level, a.fixity) == (b.level, b.fixity));
        let rows: String = levels.map(row).collect();
        let head = "<caption>Operators, from the loosest to the tightest</caption>\n\
                    <tr><th>Level</th><th>Fixity</th><th>Forms</th></tr>\n";
        if rows.is_empty() { rows } else { element("table", &format!("{head}{rows}")) }
    }

    fn links(&self, rules: impl IntoIterator<Item = usize>, joint: &str) -> String {
        let link = |rule: usize| {
            format!("<a href=\"#{}\">{}</a>", self.anchor(rule), escaped(&self.rules[rule].name))
        };
        rules.into_iter().map(link).collect::<Vec<_>>().join(joint)
    }

    fn code(&self, expr: &Expr) -> String {
        format!("<code>{}</code>", escaped(&self.text(expr)))
    }
}

/// Nothing, if it would be empty.
fn element(name: &str, html: &str) -> String {
    if html.is_empty() { String::new() } else { format!("<{name}>{html}</{name}>\n") }
}

/// The summary of a doc comment. Of its Markdown, only code spans are read, linked or not.
fn prose(docs: &str) -> String {
    let text = summary(docs);
    let parts: Vec<&str> = text.split('`').collect();
    let is_link = |code: usize| {
        parts[code - 1].ends_with('[')
            && parts.get(code + 1).is_some_and(|own| own.starts_with(']'))
    };
    let html = parts.iter().enumerate().map(|(index, &(mut part))| {
        if index % 2 == 1 {
            return format!("<code>{}</code>", escaped(part));
        }
        if index + 1 < parts.len() && is_link(index + 1) {
            part = &part[..part.len() - 1];
        }
        if index > 0 && is_link(index - 1) {
            let target = part.strip_prefix("](").and_then(|rest| rest.split_once(')'));
            part = target.map_or(&part[1..], |(_, rest)| rest);
        }
        escaped(part)
    });
    html.collect()
}

fn escaped(text: &str) -> String {
    railroad::svg::encode_minimal(&printable(&text)).into_owned()
}
