//! The grammar as the user wrote it, for the runtime's tools to read.

use pleach_description::{self as described, Codec};

use crate::analysis::{Analysis, Table};
use crate::collect::Collect;
use crate::model::{
    Context, Expr, Grammar, HookId, Kind, Literal, Repeat, Separator, Slot, Variant,
};

pub fn of(grammar: &Grammar, analysis: &Analysis) -> String {
    let variant = |own| variant(own, grammar);
    let rules = grammar.rules.iter().zip(&analysis.tables).map(|(own, table)| described::Rule {
        title: &own.title,
        docs: &own.docs,
        is_enum: own.is_enum,
        longest: own.longest,
        variants: own.variants.iter().chain(&own.fallback).map(variant).collect_vec(),
        operators: operators(table),
        trivia: own.trivia,
        expecting: own.expecting.as_deref(),
    });
    let mut keywords: Vec<described::Literal> = Vec::new();
    for word in grammar.keywords() {
        let key = (word.text.as_str(), word.nocase);
        if let Err(at) = keywords.binary_search_by(|own| (own.text, own.nocase).cmp(&key)) {
            keywords.insert(at, literal(word));
        }
    }
    let (rules, trivia) = (rules.collect_vec(), exprs(&grammar.trivia, grammar));
    let (word, has_lexer) = (&grammar.word_source, grammar.lexer.is_some());
    let mut text = String::new();
    let layouts = grammar.prints.then(|| layouts(grammar));
    described::Grammar { rules, trivia, keywords, word, has_lexer, layouts }.write(&mut text);
    text
}

fn layouts(grammar: &Grammar) -> Vec<described::Hinted> {
    let hinted =
        |own: &Expr| described::Hinted { expr: own.id.index(), layout: own.layout.clone() };
    grammar.exprs().filter(|own| !own.layout.is_empty()).map(hinted).collect_vec()
}

fn variant<'g>(own: &'g Variant, grammar: &'g Grammar) -> described::Variant<'g> {
    let fields = own.fields.iter().map(|field| described::Field {
        name: field.name.as_ref().map(|name| name.text.as_str()),
        content: field.content,
        has_default: field.default.is_some(),
    });
    described::Variant {
        name: &own.name.text,
        docs: &own.docs,
        role: own.role,
        expr: expr(&own.expr, grammar),
        fields: fields.collect_vec(),
        slots: own.slots.iter().map(slot).collect_vec(),
        is_token: own.is_token,
        backtracks: own.backtracks,
        has_check: own.check.is_some(),
        highlight: own.highlight.as_deref(),
        expecting: own.expecting.as_deref(),
        trivia: own.trivia,
        excepts_keywords: own.except.as_ref().is_some_and(|except| except.keywords),
        exceptions: exprs(own.exceptions(), grammar),
    }
}

fn slot(own: &Slot) -> described::Slot<'_> {
    described::Slot {
        name: &own.name,
        wrappers: own.wrappers.clone(),
        core: own.core.clone(),
        has_converter: own.converter.is_some(),
        highlight: own.highlight.as_deref(),
        min_prec: own.min_prec.map(|(level, _)| level),
    }
}

fn operators(table: &Table) -> Vec<described::Operator> {
    let mut all: Vec<described::Operator> = Vec::new();
    for own in &table.operators {
        let Some(level) = own.level.filter(|_| own.has_operand()) else { continue };
        let operator = described::Operator {
            variant: own.variant,
            sequence: own.sequence.id,
            level: level.number,
            binding: level.binding,
            left: own.left,
            right: own.right,
            choice: own.choice.map(|choice| choice.item),
            chosen: own.choice.map(|choice| choice.chosen.id),
        };
        all.insert(all.partition_point(|other| other.level <= level.number), operator);
    }
    all
}

fn exprs<'g>(all: &'g [Expr], grammar: &'g Grammar) -> Vec<described::Expr<'g>> {
    all.iter().map(|own| expr(own, grammar)).collect_vec()
}

fn expr<'g>(own: &'g Expr, grammar: &'g Grammar) -> described::Expr<'g> {
    use described::Expr as Out;
    let boxed = |item: &'g Expr| Box::new(expr(item, grammar));
    let between = |own: &'g Option<Separator>| {
        let Separator { expr, trailing } = own.as_ref()?;
        Some(described::Separator { item: boxed(expr), trailing: *trailing })
    };
    let repeat = |own: &'g Repeat| {
        let (item, separator) = (boxed(&own.item), between(&own.separator));
        described::Repeat { item, min: own.min, max: own.max, separator }
    };
    let special = |name, argument| {
        Out::Special(name, argument, own.children().iter().map(|e| expr(e, grammar)).collect_vec())
    };
    let path = |hook: HookId| Some(grammar.hooks[hook].text.as_str());
    match &own.kind {
        Kind::Literal(own) => Out::Literal(literal(own)),
        Kind::Regex { regex, .. } => Out::Regex(&regex.source),
        Kind::Rule { rule, .. } => Out::Rule(*rule),
        Kind::Lexeme(at) => {
            Out::Lexeme(grammar.lexer.as_ref().map_or("", |l| &l.variants[*at].name))
        }
        Kind::Sequence(items) => Out::Sequence(exprs(items, grammar)),
        Kind::Choice(ways) => Out::Choice(exprs(ways, grammar)),
        Kind::Repeat(own) => Out::Repeat(repeat(own)),
        Kind::AnyOrder(any) => {
            Out::AnyOrder(any.members.iter().map(repeat).collect_vec(), between(&any.separator))
        }
        Kind::Look { .. } if own.is_switched_off() => special("if", Some("false")),
        Kind::Look { positive, item } => Out::Look(*positive, boxed(item)),
        Kind::Fill(fill) => Out::Fill(fill.slot, fill.source, boxed(&fill.item)),
        Kind::Any => special("any", None),
        Kind::End => special("end", None),
        Kind::Newline => special("newline", None),
        Kind::Longest(_) => special("longest", None),
        Kind::Token(_) => special("token", None),
        Kind::Within(_) => special("within", None),
        Kind::Fail(message) => special("fail", Some(message)),
        Kind::Keep { label, .. } => special("keep", Some(label)),
        Kind::Same(label) => special("same", Some(label)),
        Kind::Scan(hook) => special("scan", path(*hook)),
        Kind::Context { context, item } => match *context {
            Context::Aligned => special("aligned", None),
            Context::Indented => special("indented", None),
            Context::When(hook) => special("when", path(hook)),
            Context::On(hook) => special("on", path(hook)),
            Context::Skipping(trivia) => Out::Skipping(trivia, boxed(item)),
        },
        // A fallback has no rule.
        Kind::Error => Out::Choice(Vec::new()),
    }
}

fn literal(
    &Literal { ref text, nocase, bounded, reserved, .. }: &Literal,
) -> described::Literal<'_> {
    described::Literal { text, nocase, bounded, reserved }
}
