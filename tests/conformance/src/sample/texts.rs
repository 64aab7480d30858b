//! Texts to try on a grammar.

use std::collections::BTreeSet;

use super::{Expr, Grammar, Rng, Rule, Variant};

/// Every string over an alphabet, shortest first.
pub fn all_strings(alphabet: &[char]) -> impl Iterator<Item = String> {
    (0..).map(move |mut number: usize| {
        let mut text = String::new();
        while number > 0 {
            text.push(alphabet[(number - 1) % alphabet.len()]);
            number = (number - 1) / alphabet.len();
        }
        text
    })
}

/// The text with one character added, removed or replaced.
pub fn mutate(text: &str, alphabet: &[char], rng: &mut Rng) -> String {
    let mut chars: Vec<char> = text.chars().collect();
    let at = rng.below(chars.len() + 1);
    let (removed, added) = rng.pick(&[(0, 1), (1, 0), (1, 1)]);
    chars.splice(at..chars.len().min(at + removed), vec![rng.pick(alphabet); added]);
    chars.into_iter().collect()
}

impl Grammar {
    /// The characters that it mentions, and always `a` and a space.
    #[must_use]
    pub fn alphabet(&self) -> Vec<char> {
        let items = self.rules.iter().flat_map(|rule| &rule.variants).flat_map(Variant::parts);
        let trivia = self.rules.iter().flat_map(|rule| &rule.trivia).flat_map(Expr::parts);
        let text = |expr: &Expr| match expr {
            Expr::Regex(_, samples) => Some(samples.concat()),
            Expr::Number => Some("-1.".to_owned()),
            Expr::Aligned(_) | Expr::Indented(_) => Some("\n\t".to_owned()),
            _ => expr.literal(),
        };
        let all: String = items.chain(trivia).filter_map(text).collect();
        all.chars().chain(['a', ' ']).collect::<BTreeSet<_>>().into_iter().collect()
    }

    /// A derivation that ignores lookahead and priority, so the grammar may yet refuse it. There
    /// is none if it goes too deep.
    pub fn sentence(&self, rng: &mut Rng) -> Option<String> {
        let mut writer = Writer {
            grammar: self,
            rng,
            text: String::new(),
            indent: String::new(),
            calls_left: 16,
        };
        writer.rule(&self.rules[0])?;
        Some(writer.text)
    }

    /// Whether it derives enough different texts to be worth testing.
    pub(super) fn has_sentences(&self) -> bool {
        let mut rng = Rng::new(0);
        (0..40).filter_map(|_| self.sentence(&mut rng)).collect::<BTreeSet<_>>().len() >= 8
    }
}

struct Writer<'a> {
    grammar: &'a Grammar,
    rng: &'a mut Rng,
    text: String,
    indent: String,
    calls_left: usize,
}

impl Writer<'_> {
    fn rule(&mut self, rule: &Rule) -> Option<()> {
        self.calls_left = self.calls_left.checked_sub(1)?;
        let variant = &rule.variants[self.rng.below(rule.variants.len())];
        self.items(&variant.items, rule.trivia.as_ref().filter(|_| !variant.is_token))
    }

    fn items<'e>(
        &mut self,
        items: impl IntoIterator<Item = &'e Expr>,
        trivia: Option<&Expr>,
    ) -> Option<()> {
        for (index, item) in items.into_iter().enumerate() {
            if let Some(trivia) = trivia.filter(|_| index > 0 && self.rng.one_in(2)) {
                self.item(trivia, None)?;
            }
            self.item(item, trivia)?;
        }
        Some(())
    }

    fn line(&mut self, item: &Expr, trivia: Option<&Expr>) -> Option<()> {
        if !self.text.is_empty() || self.rng.one_in(2) {
            self.text.push_str(self.rng.pick(&["\n", "\n", "\r\n", "\r", "\n \n"]));
        }
        self.text.push_str(&self.indent);
        self.item(item, trivia)
    }

    fn item(&mut self, expr: &Expr, trivia: Option<&Expr>) -> Option<()> {
        match expr {
            Expr::Char(c) => self.text.push(*c),
            Expr::Str(text) => self.text.push_str(text),
            Expr::Regex(_, samples) => self.text.push_str(self.rng.pick(samples)),
            Expr::Any => self.text.push(self.rng.pick(&['a', '+', 'é'])),
            Expr::Optional(_) if self.rng.one_in(2) => {}
            Expr::Fail => return None,
            Expr::End | Expr::Ahead(_) | Expr::Not(_) => {}
            Expr::Number => self.text.push_str(self.rng.pick(&["1", "-1", "1.1", "1e+1"])),
            Expr::Call(rule) | Expr::Limited { rule, .. } => {
                self.rule(&self.grammar.rules[*rule])?;
            }
            Expr::Field(_, item) | Expr::Optional(item) | Expr::On(item) | Expr::When(item) => {
                self.item(item, trivia)?;
            }
            Expr::Aligned(item) => self.line(item, trivia)?,
            Expr::Indented(item) => {
                self.indent.push(self.rng.pick(&[' ', ' ', '\t']));
                (0..=self.rng.below(2)).try_for_each(|_| self.line(item, trivia))?;
                self.indent.pop();
            }
            Expr::Sequence(items) => self.items(items, trivia)?,
            Expr::Token(items) => self.items(items, None)?,
            Expr::Choice(ways) | Expr::Longest(ways) => {
                let way = self.rng.below(ways.len());
                self.item(&ways[way], trivia)?;
            }
            Expr::Repeat(repeat) => {
                let count = (repeat.min + self.rng.below(3)).min(repeat.max.unwrap_or(usize::MAX));
                let round = || [&repeat.item].into_iter().chain(&repeat.separator);
                let mut items: Vec<_> = (0..count).flat_map(|_| round()).collect();
                if repeat.separator.is_some() && !(repeat.allows_trailing && self.rng.one_in(2)) {
                    items.pop();
                }
                self.items(items, trivia)?;
            }
        }
        Some(())
    }
}
