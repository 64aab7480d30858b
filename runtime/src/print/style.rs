//! The layout that a rule has by its shape alone: its punctuation, brackets and lists.

use alloc::vec::Vec;

use crate::linked::{Frame, Hint, ItemId, Kind, Linked, RuleId, Source, TriviaId, Variant};

const BRACKETS: [(char, char); 3] = [('(', ')'), ('[', ']'), ('{', '}')];

#[derive(Clone, Copy, Default)]
#[expect(clippy::struct_excessive_bools, reason = "they are independent of each other")]
pub(super) struct Style {
    pub class: Class,
    /// It is the opener of brackets that hold a list.
    pub opens: Option<Brackets>,
    pub closes: bool,
    /// No space follows it, if it is one symbol.
    pub is_prefix: bool,
    /// For a loop, when each of its elements can have a line.
    pub breaks: Breaks,
    /// For a value, whether it is all that a pair of brackets holds, or all of its rule.
    pub is_content: bool,
    pub is_whole: bool,
    /// The kind of trivia that it names, once or in a loop.
    pub trivia: Option<TriviaId>,
}

/// What a token means for the spaces beside it.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Class {
    /// What a field holds, or a part of a token.
    #[default]
    Text,
    Word,
    Symbol,
    /// `,` or `;`
    Separator,
    Dot,
    /// `(` or `[`
    Opener,
    Closer,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Brackets {
    /// Not if a `@nest` does that.
    pub indents: bool,
    pub is_round: bool,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Breaks {
    #[default]
    Never,
    /// If its type is all that a pair of brackets holds, or all of the text.
    AsContent,
    Always,
}

impl Class {
    pub fn of(text: &str) -> Class {
        match text {
            _ if text.contains(char::is_alphanumeric) => Class::Word,
            "," | ";" => Class::Separator,
            "." => Class::Dot,
            _ if text.ends_with(['(', '[']) => Class::Opener,
            _ if text.starts_with([')', ']']) => Class::Closer,
            _ => Class::Symbol,
        }
    }

    pub fn is_tight_before(self) -> bool {
        matches!(self, Class::Separator | Class::Dot | Class::Closer)
    }

    pub fn is_tight_after(self) -> bool {
        matches!(self, Class::Dot | Class::Opener)
    }
}

pub(super) fn of(linked: &Linked) -> Vec<Style> {
    let mut styler = Styler { linked, styles: alloc::vec![Style::default(); linked.items.len()] };
    for variant in &linked.variants {
        match variant.is_token {
            true => styler.fixed_token(variant.root),
            false => styler.variant(variant),
        }
    }
    styler.styles
}

struct Styler<'a> {
    linked: &'a Linked,
    styles: Vec<Style>,
}

impl<'a> Styler<'a> {
    fn variant(&mut self, variant: &Variant) {
        let items = self.solid(variant.root);
        self.item(variant.root);
        if !items.iter().any(|&item| self.literal(item).is_some()) {
            for own in self.loops(&items) {
                self.styles[own].breaks = Breaks::AsContent;
            }
        }
        match *items {
            [only] if self.linked.held(only).is_some() => self.styles[only].is_whole = true,
            [symbol, operand] if self.is_value(operand) && self.is_operator(variant, operand) => {
                // After a list, which may be empty, the last token could be any.
                self.styles[symbol].is_prefix = !self.is_list(symbol);
            }
            _ => {}
        }
    }

    /// A token of fixed text counts as that literal.
    fn fixed_token(&mut self, root: ItemId) {
        if let [only] = self.solid(root)[..]
            && let Some(text) = self.literal(only)
        {
            self.styles[only].class = Class::of(text);
            self.styles[root].class = Class::of(text);
        }
    }

    fn item(&mut self, item: ItemId) {
        match self.linked.kind(item) {
            Kind::Literal { text, .. } => self.styles[item].class = Class::of(text),
            Kind::Framed(Frame::Token, _)
            | Kind::Look { .. }
            | Kind::Fill { source: Source::Value, .. } => return,
            Kind::Sequence(items) => self.brackets(items),
            Kind::Rule(_) => self.styles[item].trivia = self.trivia(item),
            Kind::List(list) => self.styles[item].trivia = self.trivia(list.members[0].item),
            _ => {}
        }
        self.linked.kind(item).children().into_iter().for_each(|inner| self.item(inner));
    }

    fn trivia(&self, item: ItemId) -> Option<TriviaId> {
        if let Kind::Rule(rule) = self.linked.kind(item) {
            self.linked.as_trivia(*rule)
        } else {
            None
        }
    }

    fn brackets(&mut self, items: &[ItemId]) {
        let mut open: Vec<(usize, char)> = Vec::new();
        for (index, &item) in items.iter().enumerate() {
            let Some(text) = self.literal(item) else { continue };
            if let Some((first, _)) = open.pop_if(|(_, closer)| text.starts_with(*closer)) {
                self.pair(items[first], &items[first + 1..index], item);
            } else if let Some((_, closer)) = BRACKETS.iter().find(|own| text.ends_with(own.0)) {
                open.push((index, *closer));
            }
        }
    }

    fn pair(&mut self, opener: ItemId, inside: &[ItemId], closer: ItemId) {
        let (loops, mut has_nest) = (self.loops(inside), self.has_nest(inside));
        let mut is_list = !loops.is_empty();
        for own in loops {
            self.styles[own].breaks = Breaks::Always;
        }
        if let [only] = *inside
            && let Some(content) = self.linked.held(only).and_then(|rule| self.as_list(rule, 0))
        {
            self.styles[only].is_content = true;
            (is_list, has_nest) = (true, has_nest || self.has_nest(&[content]));
        }
        if is_list {
            let is_round = self.literal(closer).is_some_and(|text| text.starts_with(')'));
            self.styles[opener].opens = Some(Brackets { indents: !has_nest, is_round });
            self.styles[closer].closes = true;
        }
    }

    /// The rule of a struct that is only lists, or only holds such a struct.
    fn as_list(&self, rule: RuleId, depth: usize) -> Option<ItemId> {
        let own = Some(&self.linked.rules[rule]).filter(|own| !own.is_enum && depth < 8)?;
        let variant =
            self.linked.variants[own.variants.clone()].first().filter(|own| !own.is_token)?;
        let items = self.solid(variant.root);
        if let [only] = items[..]
            && let Some(inner) = self.linked.held(only)
        {
            return self.as_list(inner, depth + 1);
        }
        let is_optional = |&item: &ItemId| !self.is_value(item) && self.literal(item).is_none();
        (items.iter().all(is_optional) && !self.loops(&items).is_empty()).then_some(variant.root)
    }

    /// The outermost loops among some items that are in no brackets of their own.
    fn loops(&self, items: &[ItemId]) -> Vec<ItemId> {
        let (mut loops, mut depth) = (Vec::new(), 0_usize);
        for &item in items {
            match (self.literal(item), self.linked.kind(item)) {
                (Some(text), _) if text.ends_with(['(', '[', '{']) => depth += 1,
                (Some(text), _) if text.starts_with([')', ']', '}']) => {
                    depth = depth.saturating_sub(1);
                }
                _ if depth > 0 => {}
                (_, Kind::List(list)) if self.trivia(list.members[0].item).is_some() => {}
                (_, Kind::List(list)) if list.is_loop() => {
                    let is_path = list.separator.and_then(|own| self.literal(own)) == Some(".");
                    loops.extend((!is_path).then_some(item));
                }
                (_, Kind::Sequence(inner)) => loops.extend(self.loops(inner)),
                (_, Kind::Look { .. } | Kind::Framed(Frame::Token, _) | Kind::Within(_)) => {}
                (_, Kind::Fill { source, .. }) if *source != Source::Parts => {}
                (_, kind) => {
                    kind.children().iter().for_each(|&own| loops.extend(self.loops(&[own])));
                }
            }
        }
        loops
    }

    fn has_nest(&self, items: &[ItemId]) -> bool {
        items.iter().any(|&item| {
            let own = &self.linked.items[item];
            own.layout.before.contains(&Hint::Nest) || self.has_nest(&own.kind.children())
        })
    }

    /// Whether a variant of two items is a sign and what it applies to.
    fn is_operator(&self, variant: &Variant, operand: ItemId) -> bool {
        let holds_variant = |rule: RuleId| {
            let mut variants =
                self.linked.variants[self.linked.rules[rule].variants.clone()].iter();
            variants.any(|own| matches!(self.solid(own.root)[..], [only] if self.linked.held(only) == Some(variant.rule)))
        };
        self.linked.rules[variant.rule].is_enum
            || self
                .linked
                .held(operand)
                .is_some_and(|rule| rule == variant.rule || holds_variant(rule))
    }

    /// The items of a sequence, less its lookaheads.
    fn solid(&self, root: ItemId) -> Vec<ItemId> {
        let items = self.linked.sequence(&root).iter().copied();
        items.filter(|&item| !matches!(self.linked.kind(item), Kind::Look { .. })).collect()
    }

    fn literal(&self, item: ItemId) -> Option<&'a str> {
        if let Kind::Literal { text, .. } = self.linked.kind(item) { Some(text) } else { None }
    }

    fn is_list(&self, item: ItemId) -> bool {
        matches!(self.linked.kind(item), Kind::List(_) | Kind::Fill { source: Source::Parts, .. })
    }

    fn is_value(&self, item: ItemId) -> bool {
        matches!(self.linked.kind(item), Kind::Fill { source, .. } if *source != Source::Parts)
    }
}
