//! From descriptions to one linked grammar.

use alloc::vec::Vec;

use pleach_description::{self as described, Codec, Content};

use super::{
    Frame, Grammar, Item, ItemId, Kind, Layout, Linked, List, Member, Pattern, Rule, RuleId, Slot,
    Variant, VariantId,
};
use crate::rule::Origin;

impl Linked {
    /// The rules of the origin's own grammar come first, and keep their numbers.
    pub fn of(origin: Origin) -> Linked {
        let read =
            |own: Origin| described::Grammar::read(&mut { own.description }).unwrap_or_default();
        let (mut found, mut next) = (Vec::from([(origin, read(origin))]), 0);
        while let Some((host, grammar)) = found.get(next) {
            for guest in
                (0..grammar.rules.len()).filter_map(|rule| host.guest(rule)).collect::<Vec<_>>()
            {
                if !found.iter().any(|(known, _)| known.grammar == guest.grammar) {
                    found.push((guest, read(guest)));
                }
            }
            next += 1;
        }
        let number = |own: Origin| {
            let earlier = found.iter().take_while(|(known, _)| known.grammar != own.grammar);
            earlier.map(|(_, grammar)| grammar.rules.len()).sum::<usize>() + own.rule
        };
        let mut linked = Linked::default();
        for (host, grammar) in &found {
            let meant = |rule| number(host.guest(rule).unwrap_or(host.beside(rule)));
            linked.add(grammar, &(0..grammar.rules.len()).map(meant).collect::<Vec<_>>());
        }
        linked
    }

    /// `meant` has the rule that each of the grammar's own numbers stands for.
    pub fn add(&mut self, grammar: &described::Grammar, meant: &[RuleId]) {
        let (rules, items, trivia) = (self.rules.len(), self.items.len(), self.trivia.len());
        let mut linker = Linker { linked: self, meant, first_trivia: trivia, variant: None };
        for piece in &grammar.trivia {
            let piece = linker.item(piece);
            linker.linked.trivia.push(piece);
        }
        for rule in &grammar.rules {
            linker.rule(rule);
        }
        for hinted in grammar.layouts.iter().flatten() {
            self.items[items + hinted.expr].layout.clone_from(&hinted.layout);
        }
        self.grammars.push(Grammar {
            rules: rules..self.rules.len(),
            items: items..self.items.len(),

            keywords: grammar.keywords.iter().map(|own| (own.text.into(), own.nocase)).collect(),
            word: Pattern::new(grammar.word),
            has_lexer: grammar.has_lexer,
            prints: grammar.layouts.is_some(),
        });
    }
}

/// Adds one grammar's items in the order in which the compiler numbered them.
struct Linker<'a> {
    linked: &'a mut Linked,
    meant: &'a [RuleId],
    first_trivia: usize,
    variant: Option<VariantId>,
}

impl Linker<'_> {
    fn rule(&mut self, own: &described::Rule) {
        let first = self.linked.variants.len();
        for variant in &own.variants {
            self.variant(variant);
        }
        self.linked.rules.push(Rule {
            grammar: self.linked.grammars.len(),
            title: own.title.into(),
            is_enum: own.is_enum,

            variants: first..self.linked.variants.len(),
            operators: own.operators.clone(),
            trivia: self.trivia(own.trivia),
        });
    }

    fn variant(&mut self, own: &described::Variant) {
        self.variant = Some(self.linked.variants.len());
        let (root, exceptions) = (self.item(&own.expr), self.items(&own.exceptions));
        let fields = own.fields.iter().filter_map(|field| match field.content {
            Content::Slot(slot) => Some(slot),
            Content::Span => None,
        });
        let slots = own.slots.iter().map(|slot| Slot {
            name: slot.name.into(),
            core: slot.core.clone(),
            wrappers: slot.wrappers.clone(),
            min_prec: slot.min_prec,
        });
        self.linked.variants.push(Variant {
            rule: self.linked.rules.len(),
            name: own.name.into(),
            role: own.role,
            root,
            fields: fields.collect(),
            slots: slots.collect(),
            is_token: own.is_token,
            backtracks: own.backtracks,
            trivia: self.trivia(own.trivia),
            excepts_keywords: own.excepts_keywords,
            exceptions,
        });
    }

    fn trivia(&self, own: Option<usize>) -> Option<usize> {
        own.map(|own| self.first_trivia + own)
    }

    fn items(&mut self, all: &[described::Expr]) -> Vec<ItemId> {
        all.iter().map(|own| self.item(own)).collect()
    }

    fn item(&mut self, own: &described::Expr) -> ItemId {
        use described::Expr as In;
        let kind = match own {
            &In::Literal(described::Literal { text, nocase, bounded, .. }) => {
                Kind::Literal { text: text.into(), nocase, bounded }
            }
            In::Regex(source) => Kind::Regex(Pattern::new(source)),
            In::Rule(rule) => Kind::Rule(self.meant[*rule]),
            In::Lexeme(_) => Kind::Opaque,
            In::Sequence(items) => Kind::Sequence(self.items(items)),
            In::Choice(ways) => Kind::Choice { ways: self.items(ways) },
            In::Repeat(own) => self.list(core::slice::from_ref(own), own.separator.as_ref()),
            In::AnyOrder(members, separator) => self.list(members, separator.as_ref()),
            In::Look(positive, item) => Kind::Look { positive: *positive, item: self.item(item) },
            &In::Fill(slot, source, ref item) => Kind::Fill { slot, source, item: self.item(item) },
            In::Skipping(trivia, item) => {
                Kind::Framed(Frame::Skipping(self.trivia(*trivia)), self.item(item))
            }
            In::Special(name, argument, items) => {
                special(name, argument.unwrap_or_default(), self.items(items))
            }
        };
        let (grammar, variant) = (self.linked.grammars.len(), self.variant);
        self.linked.items.push(Item { kind, layout: Layout::default(), grammar, variant });
        self.linked.items.len() - 1
    }

    fn list(
        &mut self,
        members: &[described::Repeat],
        between: Option<&described::Separator>,
    ) -> Kind {
        let members = members.iter().map(|own| Member {
            item: self.item(&own.item),
            min: own.min,
            max: own.max.unwrap_or(u32::MAX),
        });
        let (members, separator) = (members.collect(), between.map(|own| self.item(&own.item)));
        Kind::List(List { members, separator, may_trail: between.is_some_and(|own| own.trailing) })
    }
}

fn special(name: &str, argument: &str, items: Vec<ItemId>) -> Kind {
    match (name, &items[..]) {
        ("any", _) => Kind::Any,
        ("end", _) => Kind::End,
        ("newline", _) => Kind::Newline,
        ("fail" | "if", _) => Kind::Fail,
        ("same", _) => Kind::Same(argument.into()),
        ("longest", _) => Kind::Choice { ways: items },
        ("within", &[outer, inner]) => Kind::Within([outer, inner]),
        ("token", &[item]) => Kind::Framed(Frame::Token, item),
        ("keep", &[item]) => Kind::Framed(Frame::Keep(argument.into()), item),
        ("indented", &[item]) => Kind::Framed(Frame::Indented, item),
        ("aligned", &[item]) => Kind::Framed(Frame::Aligned, item),
        (_, &[item]) => Kind::Framed(Frame::Hook, item),
        _ => Kind::Opaque,
    }
}
