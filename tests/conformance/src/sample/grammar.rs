//! A grammar as its author wrote it. Nothing here is shared with the compiler.

#![allow(missing_docs, reason = "the names are those of the manual")]

/// The first rule is the entry point.
pub struct Grammar {
    pub rules: Vec<Rule>,
    pub context: Option<Context>,
}

/// What its items may depend on, beside the text.
#[derive(Clone, Copy, PartialEq)]
pub enum Context {
    /// A stack of the lengths of the texts that `@on` has matched.
    State,
    Indentation,
}

/// Whether `@when` takes a text, given the sum of the state.
#[must_use]
pub fn agrees(text: &str, sum: usize) -> bool {
    (sum + text.len()) % 3 != 2
}

pub struct Rule {
    pub variants: Vec<Variant>,
    pub is_struct: bool,
    pub is_longest: bool,
    pub trivia: Option<Expr>,
}

#[derive(Default)]
#[allow(clippy::struct_excessive_bools, reason = "each is an attribute or a field of its own")]
pub struct Variant {
    pub items: Vec<Expr>,
    pub fields: Vec<Shape>,
    pub operator: Option<Operator>,
    /// The text that a token refuses.
    pub except: Option<&'static str>,
    pub has_span: bool,
    pub is_token: bool,
    pub is_grouping: bool,
    pub backtracks: bool,
}

#[derive(Clone, Copy)]
pub struct Operator {
    pub fixity: Fixity,
    pub level: usize,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Fixity {
    Left,
    Right,
    Nonassoc,
    Prefix,
    Postfix,
}

/// How many values a field has.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Shape {
    One,
    Optional,
    Many,
}

#[derive(Clone)]
pub enum Expr {
    Char(char),
    Str(&'static str),
    /// A pattern, and some texts that it matches.
    Regex(&'static str, &'static [&'static str]),
    /// The built-in `f64`, which only a field can be.
    Number,
    Any,
    End,
    Fail,
    Call(usize),
    /// A field takes the value of a call, or the text of anything else.
    Field(usize, Box<Expr>),
    /// A field, and the rule that it calls at this level or tighter.
    Limited {
        field: usize,
        rule: usize,
        level: usize,
    },
    Sequence(Vec<Expr>),
    Token(Vec<Expr>),
    Choice(Vec<Expr>),
    Longest(Vec<Expr>),
    Optional(Box<Expr>),
    Repeat(Box<Repeat>),
    Ahead(Box<Expr>),
    Not(Box<Expr>),
    On(Box<Expr>),
    When(Box<Expr>),
    Aligned(Box<Expr>),
    Indented(Box<Expr>),
}

#[derive(Clone)]
pub struct Repeat {
    pub item: Expr,
    pub min: usize,
    pub max: Option<usize>,
    pub separator: Option<Expr>,
    pub allows_trailing: bool,
}

impl Grammar {
    /// Which rules a rule names, directly or through others.
    #[must_use]
    pub fn named_by(&self, rule: usize) -> Vec<bool> {
        let (mut named, mut pending) = (vec![false; self.rules.len()], vec![rule]);
        while let Some(rule) = pending.pop() {
            for expr in self.rules[rule].variants.iter().flat_map(Variant::parts) {
                if let Expr::Call(callee) | Expr::Limited { rule: callee, .. } = *expr
                    && !std::mem::replace(&mut named[callee], true)
                {
                    pending.push(callee);
                }
            }
        }
        named
    }
}

impl Variant {
    /// Every expression in it, at any depth.
    pub fn parts(&self) -> impl Iterator<Item = &Expr> {
        self.items.iter().flat_map(Expr::parts)
    }
}

impl Expr {
    /// It and every expression in it.
    #[must_use]
    pub fn parts(&self) -> Vec<&Expr> {
        let children: Vec<&Expr> = match self {
            Expr::Char(_)
            | Expr::Str(_)
            | Expr::Regex(..)
            | Expr::Number
            | Expr::Limited { .. }
            | Expr::Any
            | Expr::End
            | Expr::Fail
            | Expr::Call(_) => vec![],
            Expr::Field(_, item)
            | Expr::Optional(item)
            | Expr::Ahead(item)
            | Expr::Not(item)
            | Expr::On(item)
            | Expr::When(item)
            | Expr::Aligned(item)
            | Expr::Indented(item) => vec![item],
            Expr::Sequence(all) | Expr::Token(all) | Expr::Choice(all) | Expr::Longest(all) => {
                all.iter().collect()
            }
            Expr::Repeat(repeat) => [&repeat.item].into_iter().chain(&repeat.separator).collect(),
        };
        [self].into_iter().chain(children.into_iter().flat_map(Expr::parts)).collect()
    }

    /// Its text, if it is a literal.
    #[must_use]
    pub fn literal(&self) -> Option<String> {
        match self {
            Expr::Char(c) => Some(c.to_string()),
            Expr::Str(text) => Some((*text).to_owned()),
            _ => None,
        }
    }
}
