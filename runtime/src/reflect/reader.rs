//! Unpacking the descriptions that the macro writes, in `lower/description.rs`, and joining those of
//! several grammars.

use alloc::boxed::Box;
use alloc::format;
use alloc::vec::Vec;
use core::str::FromStr;

use super::{Expr, Fixity, Grammar, Operator, Rule, Separator, Variant};
use crate::rule::Origin;

impl Grammar {
    pub(crate) fn of(root: Origin) -> Grammar {
        let mut reader =
            Reader { origins: Vec::from([root]), trivia: Vec::new(), own: root, rest: "" };
        for rule in (0..root.rules.len()).filter(|&rule| (root.guest)(rule).is_none()) {
            reader.index(rule);
        }
        // The first reading finds the rules that are reached, so that the second has them in order.
        reader.rules();
        let found = reader.origins.clone();
        let first_seen = |own: &Origin| found.iter().position(|other| other.grammar == own.grammar);
        reader.origins[1..].sort_by_key(|own| (first_seen(own), own.rule));
        reader.trivia.clear();

        let mut rules = reader.rules();
        for index in (0..rules.len()).rev() {
            let earlier =
                rules[..index].iter().filter(|rule| rule.name == rules[index].name).count();
            if earlier > 0 {
                rules[index].name = format!("{}_{}", rules[index].name, earlier + 1);
            }
        }
        Grammar { rules, trivia: reader.trivia }
    }
}

struct Reader {
    /// The rules that have been met, by their indices in the result.
    origins: Vec<Origin>,
    trivia: Vec<Expr>,
    /// The rule that is being read, and what is left of its description.
    own: Origin,
    rest: &'static str,
}

impl Reader {
    fn rules(&mut self) -> Vec<Rule> {
        let mut rules = Vec::new();
        while let Some(&origin) = self.origins.get(rules.len()) {
            (self.own, self.rest) = (origin, origin.rules.get(origin.rule).unwrap_or(&""));
            rules.push(self.rule());
        }
        rules
    }

    fn rule(&mut self) -> Rule {
        let mut rule = Rule {
            name: self.word().into(),
            docs: self.word(),
            is_longest: self.value(),
            variants: self.list(Self::variant),
            operators: self.list(Self::operator),
        };
        rule.operators.sort_by_key(|operator| operator.level);
        rule
    }

    fn variant(&mut self) -> Variant {
        Variant {
            name: self.name(),
            docs: self.word(),
            is_token: self.value(),
            backtracks: self.value(),
            trivia: self.optional().map(|trivia| self.trivia(trivia)),
            expr: self.expr(),
            except: self.list(Self::expr),
        }
    }

    fn operator(&mut self) -> Operator {
        let (name, level, fixity) = (self.word(), self.value(), self.word());
        let fixity = Fixity::ALL.into_iter().find(|own| own.name() == fixity);
        Operator { name, level, fixity: fixity.unwrap_or(Fixity::Left), expr: self.expr() }
    }

    fn expr(&mut self) -> Expr {
        match self.word() {
            "literal" => Expr::Literal { text: self.word(), nocase: self.value() },
            "regex" => Expr::Regex(self.word()),
            "lexeme" => Expr::Lexeme(self.word()),
            "rule" => {
                let rule = self.value();
                Expr::Rule(self.index(rule))
            }
            "choice" => Expr::Choice(self.list(Self::expr)),
            "repeat" => Expr::Repeat {
                min: self.value(),
                max: self.optional(),
                item: self.boxed(),
                separator: self.separator(),
            },
            "any_order" => {
                Expr::AnyOrder { members: self.list(Self::expr), separator: self.separator() }
            }
            "look" => Expr::Lookahead { is_positive: self.value(), item: self.boxed() },
            "field" => {
                Expr::Field { name: self.word(), min_prec: self.optional(), item: self.boxed() }
            }
            "special" => Expr::Special {
                name: self.word(),
                argument: self.name(),
                items: self.list(Self::expr),
            },
            _ => Expr::Sequence(self.list(Self::expr)),
        }
    }

    fn separator(&mut self) -> Option<Separator> {
        self.optional().map(|may_trail| Separator { item: self.boxed(), may_trail })
    }

    /// The index in the result of one of the current grammar's rules.
    fn index(&mut self, rule: usize) -> usize {
        let origin = (self.own.guest)(rule).unwrap_or(Origin { rule, ..self.own });
        let is_same = |own: &Origin| (own.grammar, own.rule) == (origin.grammar, origin.rule);
        self.origins.iter().position(is_same).unwrap_or_else(|| {
            self.origins.push(origin);
            self.origins.len() - 1
        })
    }

    /// The same for one of its kinds of trivia.
    fn trivia(&mut self, own: usize) -> usize {
        let outer = core::mem::replace(&mut self.rest, self.own.trivia[own]);
        let expr = self.expr();
        self.rest = outer;
        self.trivia.iter().position(|known| *known == expr).unwrap_or_else(|| {
            self.trivia.push(expr);
            self.trivia.len() - 1
        })
    }

    fn boxed(&mut self) -> Box<Expr> {
        Box::new(self.expr())
    }

    fn list<T>(&mut self, read: fn(&mut Self) -> T) -> Vec<T> {
        (0..self.value::<usize>()).map(|_| read(self)).collect()
    }

    fn value<T: FromStr + Default>(&mut self) -> T {
        self.optional().unwrap_or_default()
    }

    fn optional<T: FromStr>(&mut self) -> Option<T> {
        self.word().parse().ok()
    }

    fn name(&mut self) -> Option<&'static str> {
        Some(self.word()).filter(|name| !name.is_empty())
    }

    fn word(&mut self) -> &'static str {
        let (len, rest) = self.rest.split_once(':').unwrap_or_default();
        let word;
        (word, self.rest) = rest.split_at(len.parse().unwrap_or(0));
        word
    }
}
