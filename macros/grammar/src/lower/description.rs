//! The grammar as the user wrote it, packed into strings for `T::grammar()` to read.
//!
//! A string costs the compiler one token, where a tree of constants would slow every build. It is
//! a row of words, each its length, a colon and its text. `reflect/reader.rs` in the runtime reads
//! them in the order that they are written here.

use std::collections::BTreeSet;
use std::fmt::{Display, Write};

use crate::analysis::{Analysis, Operator};
use crate::model::{Binding, Context, Expr, Grammar, HookId, Kind, Role, Rule, Separator, Variant};

pub struct Description {
    /// That of another grammar's type is empty.
    pub rules: Vec<String>,
    pub trivia: Vec<String>,
}

pub fn of(grammar: &Grammar, analysis: &Analysis) -> Description {
    let keywords: BTreeSet<_> = grammar.keywords().map(|word| (&*word.text, word.nocase)).collect();
    let written = |write: &dyn Fn(&mut Writer)| {
        let mut writer = Writer { grammar, keywords: &keywords, text: String::new() };
        write(&mut writer);
        writer.text
    };
    let rules =
        grammar.rules.iter().zip(&analysis.tables).map(|(rule, table)| match rule.is_foreign {
            true => String::new(),
            false => written(&|writer| writer.rule(rule, &table.operators)),
        });
    let trivia = grammar.trivia.iter().map(|expr| written(&|writer| writer.expr(expr, None)));
    Description { rules: rules.collect(), trivia: trivia.collect() }
}

struct Writer<'a> {
    grammar: &'a Grammar,
    keywords: &'a BTreeSet<(&'a str, bool)>,
    text: String,
}

impl Writer<'_> {
    fn rule(&mut self, rule: &Rule, operators: &[Operator]) {
        self.word(&rule.title).word(&rule.docs).word(rule.longest).word(rule.variants.len());
        for variant in &rule.variants {
            let is_named = rule.is_enum && variant.role == Role::Node;
            self.optional(is_named.then_some(&variant.name));
            self.variant(variant);
        }
        let operators = operators.iter().filter(|own| own.has_operand() && own.level.is_some());
        self.word(operators.clone().count());
        operators.for_each(|operator| self.operator(rule, operator));
    }

    fn variant(&mut self, variant: &Variant) {
        // A lexer's trivia is none of the grammar's.
        let skips = !variant.is_token && self.grammar.lexer.is_none();
        self.word(&variant.docs).word(variant.is_token).word(variant.backtracks);
        self.optional(variant.trivia.filter(|_| skips));
        self.expr(&variant.expr, Some(variant));

        let except = variant.except.as_ref();
        let others = except.map_or(&[][..], |except| &except.others);
        let keywords = self.keywords.iter().filter(|_| except.is_some_and(|own| own.keywords));
        self.word(keywords.clone().count() + others.len());
        keywords.for_each(|&(text, nocase)| self.literal(text, nocase));
        for other in others {
            self.expr(other, None);
        }
    }

    fn operator(&mut self, rule: &Rule, operator: &Operator) {
        let Some(level) = operator.level else { return };
        let named = operator.choice.map_or(&rule.variants[operator.variant], |own| own.chosen);
        let fixity = match level.binding {
            Binding::Unary if operator.is_prefix() => "prefix",
            Binding::Unary => "postfix",
            infix => infix.attribute(),
        };
        let items = operator.sequence.expr.items();
        self.word(&named.name).word(level.number).word(fixity).word("sequence").word(items.len());
        for (index, item) in items.iter().enumerate() {
            match operator.choice.filter(|choice| choice.item == index) {
                Some(choice) => self.expr(&choice.chosen.expr, Some(choice.chosen)),
                None => self.expr(item, Some(operator.sequence)),
            }
        }
    }

    /// `owner` has the fields that it fills.
    fn expr(&mut self, expr: &Expr, owner: Option<&Variant>) {
        match &expr.kind {
            Kind::Literal(literal) => self.literal(&literal.text, literal.nocase),
            Kind::Regex { regex, .. } => _ = self.word("regex").word(&regex.source),
            Kind::Rule { rule, .. } => _ = self.word("rule").word(rule),
            Kind::Sequence(_) => self.word("sequence").list(&expr.children(), owner),
            Kind::Choice(_) => self.word("choice").list(&expr.children(), owner),
            Kind::Repeat(repeat) => {
                self.word("repeat").bounded(&repeat.item, (repeat.min, repeat.max), owner);
                self.separator(repeat.separator.as_ref(), owner);
            }
            Kind::AnyOrder(any) => {
                self.word("any_order").word(any.members.len());
                for member in &any.members {
                    self.word("repeat").bounded(&member.item, (member.min, member.max), owner);
                    self.separator(None, owner);
                }
                self.separator(any.separator.as_ref(), owner);
            }
            Kind::Look { positive, item } => self.word("look").word(positive).expr(item, owner),
            Kind::Fill(fill) => {
                // The parts of a container are fills too, and name the same field.
                let slot = owner.map(|variant| &variant.slots[fill.slot]);
                if let Some(slot) = slot.filter(|slot| slot.children().is_empty()) {
                    self.word("field").word(&slot.name).optional(slot.min_prec.map(|own| own.0));
                }
                self.expr(&fill.item, owner);
            }
            _ => self.special(expr, owner),
        }
    }

    /// An item that begins with `@`, or a lexer's token.
    fn special(&mut self, expr: &Expr, owner: Option<&Variant>) {
        let path = |hook: HookId| Some(self.grammar.hooks[hook].text.clone());
        let mut items = expr.children();
        let (name, argument) = match &expr.kind {
            Kind::Lexeme(index) => {
                let name = self.grammar.lexer.as_ref().map(|lexer| &lexer.variants[*index].name);
                self.word("lexeme").optional(name);
                return;
            }
            Kind::Any => ("any", None),
            Kind::End => ("end", None),
            Kind::Newline => ("newline", None),
            Kind::Longest(_) => ("longest", None),
            Kind::Token(_) => ("token", None),
            Kind::Within(_) => ("within", None),
            Kind::Fail(message) => ("fail", Some(message.clone())),
            Kind::Keep { label, .. } => ("keep", Some(label.clone())),
            Kind::Same(label) => ("same", Some(label.clone())),
            Kind::Scan(hook) => ("scan", path(*hook)),
            Kind::Context { context, item } => match *context {
                Context::Aligned => ("aligned", None),
                Context::When(hook) => ("when", path(hook)),
                Context::On(hook) => ("on", path(hook)),
                Context::Indented => {
                    items = item.walk().find_map(aligned).into_iter().collect();
                    ("indented", None)
                }
                Context::Skipping(trivia) => {
                    items.splice(..0, trivia.map(|trivia| &self.grammar.trivia[trivia]));
                    ("skipping", None)
                }
            },
            _ => unreachable!("the other items are plain, and a mistake ends the pipeline"),
        };
        self.word("special").word(name).optional(argument).list(&items, owner);
    }

    fn literal(&mut self, text: &str, nocase: bool) {
        self.word("literal").word(text).word(nocase);
    }

    fn bounded(&mut self, item: &Expr, (min, max): (u32, Option<u32>), owner: Option<&Variant>) {
        self.word(min).optional(max).expr(item, owner);
    }

    fn separator(&mut self, separator: Option<&Separator>, owner: Option<&Variant>) {
        self.optional(separator.map(|separator| separator.trailing));
        if let Some(separator) = separator {
            self.expr(&separator.expr, owner);
        }
    }

    fn list(&mut self, items: &[&Expr], owner: Option<&Variant>) {
        self.word(items.len());
        for item in items {
            self.expr(item, owner);
        }
    }

    fn optional(&mut self, word: Option<impl Display>) -> &mut Self {
        self.word(word.map(|word| word.to_string()).unwrap_or_default())
    }

    fn word(&mut self, word: impl Display) -> &mut Self {
        let word = word.to_string();
        let _ = write!(self.text, "{}:{word}", word.len());
        self
    }
}

/// The item of one line of a block.
fn aligned(expr: &Expr) -> Option<&Expr> {
    match &expr.kind {
        Kind::Context { context: Context::Aligned, item } => Some(item),
        _ => None,
    }
}
