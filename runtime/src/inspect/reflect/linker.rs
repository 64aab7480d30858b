//! Joining the descriptions of a grammar, and of those that it reaches, into one [`Grammar`].

use alloc::boxed::Box;
use alloc::format;
use alloc::rc::Rc;
use alloc::vec::Vec;

use pleach_description::{self as described, Binding, Codec, Core, Role, VariantId};

use super::{Expr, Fixity, Grammar, Operator, Rule, Separator, Variant};
use crate::rule::Origin;

type Described = described::Grammar<'static>;
type Slots = [described::Slot<'static>];

impl Grammar {
    #[inline]
    pub(crate) fn of(root: Origin) -> Grammar {
        let mut linker = Linker::default();
        linker.index(root);
        // The first pass finds the rules that are reached, so that the second has them in order.
        for rule in 0..linker.decoded(root).rules.len() {
            // A type from elsewhere has no variants here, whether or not it has a grammar.
            if !linker.decoded(root).rules[rule].variants.is_empty() {
                linker.index(root.beside(rule));
            }
        }
        linker.rules();
        let found = linker.origins.split_off(1);
        for &(origin, ref grammar) in &linker.grammars {
            for rule in 0..grammar.rules.len() {
                linker.origins.extend(found.iter().find(|own| own.is(origin.beside(rule))));
            }
        }
        linker.trivia.clear();

        let mut rules = linker.rules();
        for index in (0..rules.len()).rev() {
            let name = &rules[index].name;
            let earlier = rules[..index].iter().filter(|rule| rule.name == *name).count();
            if earlier > 0 {
                rules[index].name = format!("{name}_{}", earlier + 1);
            }
        }
        let word = linker.decoded(root).word;
        Grammar { rules, trivia: linker.trivia, word }
    }
}

impl Origin {
    #[inline]
    fn is(&self, other: Origin) -> bool {
        self.grammar == other.grammar && self.rule == other.rule
    }
}

#[derive(Default)]
struct Linker {
    /// The rules that have been met, by their indices in the result.
    origins: Vec<Origin>,
    /// Their grammars, in the order in which those were met.
    grammars: Vec<(Origin, Rc<Described>)>,
    trivia: Vec<Expr>,
}

impl Linker {
    #[inline]
    fn rules(&mut self) -> Vec<Rule> {
        let mut rules = Vec::new();
        while let Some(&origin) = self.origins.get(rules.len()) {
            let grammar = self.decoded(origin);
            // A grammar with a mistake has no description. It never runs.
            let Some(rule) = grammar.rules.get(origin.rule) else { break };
            rules.push(Translator { linker: self, origin, grammar: &grammar }.rule(rule));
        }
        rules
    }

    #[inline]
    fn decoded(&mut self, origin: Origin) -> Rc<Described> {
        if let Some((_, known)) = self.grammars.iter().find(|own| own.0.grammar == origin.grammar) {
            return known.clone();
        }
        let grammar = Rc::new(Described::read(&mut { origin.description }).unwrap_or_default());
        self.grammars.push((origin, grammar.clone()));
        grammar
    }

    #[inline]
    fn index(&mut self, origin: Origin) -> usize {
        self.origins.iter().position(|own| own.is(origin)).unwrap_or_else(|| {
            self.origins.push(origin);
            self.origins.len() - 1
        })
    }
}

/// Makes the public types of one grammar's description.
struct Translator<'a> {
    linker: &'a mut Linker,
    origin: Origin,
    grammar: &'a Described,
}

impl Translator<'_> {
    #[inline]
    fn rule(&mut self, own: &described::Rule<'static>) -> Rule {
        let (mut variants, mut operators) = (Vec::new(), Vec::new());
        for variant in own.variants.iter().filter(|variant| variant.role != Role::Fallback) {
            variants.push(self.variant(variant, own.is_enum));
        }
        for operator in &own.operators {
            operators.push(self.operator(operator, own.variants[operator.variant].name));
        }
        Rule {
            name: own.title.into(),
            docs: own.docs,
            is_longest: own.longest,
            variants,
            operators,
        }
    }

    #[inline]
    fn variant(&mut self, own: &described::Variant<'static>, in_enum: bool) -> Variant {
        let &described::Variant { docs, is_token, backtracks, highlight, .. } = own;
        let name = (in_enum && own.role == Role::Node).then_some(own.name);
        // A lexer's trivia is none of the grammar's.
        let trivia = own.trivia.filter(|_| !is_token && !self.grammar.has_lexer);
        let trivia = trivia.map(|trivia| self.trivia(trivia));
        let (expr, mut except) = (self.expr(&own.expr, &own.slots), Vec::new());
        for word in self.grammar.keywords.iter().filter(|_| own.excepts_keywords) {
            except.push(Expr::Literal { text: word.text, nocase: word.nocase });
        }
        except.append(&mut self.exprs(&own.exceptions, &[]));
        Variant { name, docs, is_token, backtracks, trivia, expr, except, highlight }
    }

    #[inline]
    fn operator(&mut self, own: &described::Operator, name: &'static str) -> Operator {
        let variant = |id: VariantId| &self.grammar.rules[id.rule].variants[id.index];
        let (sequence, chosen) = (variant(own.sequence), own.chosen.map(variant));
        let mut items = match self.expr(&sequence.expr, &sequence.slots) {
            Expr::Sequence(items) => items,
            single => Vec::from([single]),
        };
        if let (Some(item), Some(chosen)) = (own.choice, chosen) {
            items[item] = self.expr(&chosen.expr, &chosen.slots);
        }
        let fixity = match own.binding {
            Binding::Left => Fixity::Left,
            Binding::Right => Fixity::Right,
            Binding::Nonassoc => Fixity::Nonassoc,
            Binding::Unary if own.left.is_none() => Fixity::Prefix,
            Binding::Unary => Fixity::Postfix,
        };
        let name = chosen.map_or(name, |chosen| chosen.name);
        Operator { name, level: own.level, fixity, expr: Expr::Sequence(items) }
    }

    #[inline]
    fn expr(&mut self, own: &described::Expr<'static>, slots: &Slots) -> Expr {
        use described::Expr as In;
        if let Some((rule, by_rule, by_text)) = own.rule_or_text() {
            let has_grammar = self.origin.guest(rule).is_some();
            return self.expr(if has_grammar { by_rule } else { by_text }, slots);
        }
        match own {
            In::Literal(own) => Expr::Literal { text: own.text, nocase: own.nocase },
            In::Regex(source) => Expr::Regex(source),
            In::Lexeme(name) => Expr::Lexeme(name),
            &In::Rule(rule) => {
                let origin = self.origin.guest(rule).unwrap_or(self.origin.beside(rule));
                Expr::Rule(self.linker.index(origin))
            }
            In::Sequence(items) => Expr::Sequence(self.exprs(items, slots)),
            In::Choice(ways) => Expr::Choice(self.exprs(ways, slots)),
            In::Repeat(repeat) => self.repeat(repeat, slots),
            In::AnyOrder(members, separator) => Expr::AnyOrder {
                members: members.iter().map(|member| self.repeat(member, slots)).collect(),
                separator: separator.as_ref().map(|own| self.separator(own, slots)),
            },
            &In::Look(is_positive, ref item) => {
                Expr::Lookahead { is_positive, item: Box::new(self.expr(item, slots)) }
            }
            In::Fill(slot, _, item) => match (&slots[*slot], self.expr(item, slots)) {
                // The parts of a container are fills too, and name the same field.
                (own, item) if is_container(&own.core) => item,
                (&described::Slot { name, min_prec, highlight, .. }, item) => {
                    Expr::Field { name, min_prec, highlight, item: item.into() }
                }
            },
            In::Skipping(trivia, item) => {
                let mut items = Vec::new();
                items.extend(trivia.map(|trivia| self.expr(&self.grammar.trivia[trivia], &[])));
                items.push(self.expr(item, slots));
                Expr::Special { name: "skipping", argument: None, items }
            }
            In::Special(name, argument, items) => {
                let mut items = self.exprs(items, slots);
                if *name == "if" {
                    items.clear();
                } else if *name == "indented" {
                    let line = items[0].walk().find_map(aligned);
                    items = line.unwrap_or_default();
                }
                Expr::Special { name, argument: argument.filter(|own| !own.is_empty()), items }
            }
        }
    }

    #[inline]
    fn exprs(&mut self, all: &[described::Expr<'static>], slots: &Slots) -> Vec<Expr> {
        all.iter().map(|own| self.expr(own, slots)).collect()
    }

    #[inline]
    fn repeat(&mut self, own: &described::Repeat<'static>, slots: &Slots) -> Expr {
        let item = Box::new(self.expr(&own.item, slots));
        let separator = own.separator.as_ref().map(|own| self.separator(own, slots));
        Expr::Repeat { item, min: own.min, max: own.max, separator }
    }

    #[inline]
    fn separator(&mut self, own: &described::Separator<'static>, slots: &Slots) -> Separator {
        Separator { item: Box::new(self.expr(&own.item, slots)), may_trail: own.trailing }
    }

    /// The index in the result of one of this grammar's kinds of trivia.
    #[inline]
    fn trivia(&mut self, own: usize) -> usize {
        let expr = self.expr(&self.grammar.trivia[own], &[]);
        let all = &mut self.linker.trivia;
        all.iter().position(|known| *known == expr).unwrap_or_else(|| {
            all.push(expr);
            all.len() - 1
        })
    }
}

#[inline]
fn is_container(core: &Core) -> bool {
    matches!(core, Core::Option(_) | Core::List(_) | Core::Tuple(_))
}

/// The item of one line of a block.
#[inline]
fn aligned(expr: &Expr) -> Option<Vec<Expr>> {
    let Expr::Special { name: "aligned", items, .. } = expr else { return None };
    Some(items.clone())
}
