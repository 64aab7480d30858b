//! Random grammars. They use few characters, so that their items often compete for the same text.

use super::{Context, Expr, Fixity, Grammar, Operator, Repeat, Rng, Rule, Shape, Variant};

const LITERALS: &[Expr] = &[
    Expr::Char('a'),
    Expr::Char('a'),
    Expr::Char('b'),
    Expr::Char('b'),
    Expr::Char('+'),
    Expr::Char('é'),
    Expr::Str("a"),
    Expr::Str("ab"),
    Expr::Str("+"),
    Expr::Str("-"),
    Expr::Str("+-"),
    Expr::Str("→"),
];
const OPERATORS: &[Expr] =
    &[Expr::Str("+"), Expr::Str("-"), Expr::Str("+-"), Expr::Str("*"), Expr::Str("b")];
const REGEXES: &[Expr] = &[
    Expr::Regex("[ab]+", &["a", "ba", "abb"]),
    Expr::Regex("[ab]", &["a", "b"]),
    Expr::Regex("[aé🌳]", &["é", "🌳"]),
    Expr::Regex("a*", &["", "a", "aa"]),
    Expr::Regex("a+b", &["ab", "aaab"]),
    Expr::Regex("[ab]*ab", &["ab", "baab"]),
    Expr::Regex("-.*?-", &["--", "-a+-"]),
];

impl Grammar {
    /// The grammar of a seed, in which the first rule leads to all. The compiler may refuse it.
    #[must_use]
    pub fn random(seed: u64) -> Grammar {
        let mut rng = Rng::new(seed);
        let (rules, trivia) = (1 + rng.below(4), trivia(&mut rng));
        let (has_levels, backtracks) = (rng.one_in(3), rng.one_in(3));
        let is_layered = rng.one_in(if backtracks { 2 } else { 6 });
        let context = match seed % 4 {
            1 => Some(Context::State),
            3 => Some(Context::Indentation),
            _ => None,
        };
        let mut author =
            Author { rng, context, rules, rule: 0, is_layered, backtracks, fields: Vec::new() };
        loop {
            let rule = |rule| author.rule(rule, has_levels && rule == 0, trivia.clone());
            let grammar = Grammar { rules: (0..rules).map(rule).collect(), context };
            if grammar.named_by(0)[1..].iter().all(|&named| named) && grammar.has_sentences() {
                return grammar;
            }
        }
    }
}

fn trivia(rng: &mut Rng) -> Option<Expr> {
    let comment = vec![Expr::Char('#'), Expr::Regex("[abé]*", &["", "a", "é"]), Expr::Char('#')];
    match rng.below(6) {
        0 | 1 => None,
        2 | 3 => Some(Expr::Regex(r"\s+", &[" ", "  ", "\u{3000}"])),
        4 => Some(Expr::Choice(vec![Expr::Char(' '), Expr::Regex("§é*", &["§", "§é"])])),
        _ => Some(Expr::Choice(vec![Expr::Char(' '), Expr::Sequence(comment)])),
    }
}

struct Author {
    rng: Rng,
    context: Option<Context>,
    rules: usize,
    /// The rule being written.
    rule: usize,
    /// Whether rules name only later ones, and so are not recursive.
    is_layered: bool,
    backtracks: bool,
    /// Those of the variant being written.
    fields: Vec<Shape>,
}

/// Where an expression stands.
#[derive(Clone, Copy)]
struct Place {
    depth: usize,
    /// That of a field named here, if one may be.
    shape: Option<Shape>,
}

impl Place {
    const TOP: Place = Place { depth: 0, shape: Some(Shape::One) };

    fn inside(self, shape: Shape) -> Place {
        Place { depth: self.depth + 1, shape: self.shape.map(|outer| outer.max(shape)) }
    }

    fn unnamed(self) -> Place {
        Place { depth: self.depth + 1, shape: None }
    }
}

impl Author {
    fn rule(&mut self, rule: usize, has_levels: bool, shared: Option<Expr>) -> Rule {
        self.rule = rule;
        let trivia = if self.rng.one_in(8) { trivia(&mut self.rng) } else { shared };
        let count = 1 + self.rng.below(if has_levels { 2 } else { 3 });
        let mut variants: Vec<_> = (0..count).map(|_| self.variant(has_levels)).collect();
        if has_levels {
            self.add_operators(&mut variants);
        }
        let is_struct = variants.len() == 1 && self.rng.one_in(2);
        let is_longest = count > 1 && !has_levels && self.rng.one_in(12);
        Rule { variants, is_struct, is_longest, trivia }
    }

    fn variant(&mut self, is_atom: bool) -> Variant {
        let mut items = Vec::new();
        if is_atom && !self.rng.one_in(3) {
            items.push(self.rng.pick(LITERALS));
        } else if self.rng.one_in(3) {
            // A call at the left edge, perhaps hidden, makes left recursion likely.
            if self.rng.one_in(5) {
                items.push(Expr::Optional(Box::new(self.rng.pick(LITERALS))));
            }
            items.push(self.call(Place::TOP));
        }
        let least = usize::from(items.is_empty() && !self.rng.one_in(8));
        items.extend((0..least + self.rng.below(3)).map(|_| self.item(Place::TOP)));
        let is_token = self.rng.one_in(7);
        let has_exception = is_token && !self.backtracks && self.rng.one_in(2);
        let except = has_exception.then(|| self.rng.pick(&["a", "b", "ab", "aa"]));
        Variant { except, is_token, ..self.finish(items) }
    }

    fn finish(&mut self, items: Vec<Expr>) -> Variant {
        Variant {
            items,
            fields: std::mem::take(&mut self.fields),
            has_span: self.rng.one_in(2),
            backtracks: self.backtracks && self.rng.one_in(2),
            ..Variant::default()
        }
    }

    fn add_operators(&mut self, variants: &mut Vec<Variant>) {
        use Fixity::{Left, Nonassoc, Postfix, Prefix, Right};
        let kinds: [&[Fixity]; 4] = [&[Left], &[Left, Postfix], &[Right, Prefix], &[Nonassoc]];
        let levels = [(); 3].map(|()| self.rng.pick(&kinds));
        // With few spellings, operators of different levels often share one.
        let spellings = &OPERATORS[..self.rng.pick(&[2, OPERATORS.len()])];
        for _ in 0..2 + self.rng.below(3) {
            let level = self.rng.below(levels.len());
            let operator = Operator { fixity: self.rng.pick(levels[level]), level: level + 1 };
            let variant = self.operator(operator, spellings);
            variants.insert(self.rng.below(variants.len() + 1), variant);
        }
        if self.rng.one_in(2) {
            let items = vec![Expr::Str("("), self.operand(), Expr::Str(")")];
            let fields = std::mem::take(&mut self.fields);
            variants.push(Variant { items, fields, is_grouping: true, ..Variant::default() });
        }
    }

    fn operator(&mut self, operator: Operator, spellings: &[Expr]) -> Variant {
        let (left, right) = (operator.fixity != Fixity::Prefix, operator.fixity != Fixity::Postfix);
        let mut items = Vec::from_iter(left.then(|| self.operand()));
        let is_juxtaposition = left && right && self.rng.one_in(10);
        if !is_juxtaposition {
            items.push(self.rng.pick(spellings));
            match self.rng.below(10) {
                0 => items.push(self.rng.pick(OPERATORS)),
                1 => items.extend([self.operand(), self.rng.pick(OPERATORS)]),
                2 => items.push(self.item(Place::TOP.inside(Shape::One))),
                3 | 4 => items.extend([self.limited_operand(), self.rng.pick(OPERATORS)]),
                _ => {}
            }
        }
        items.extend(right.then(|| self.operand()));
        Variant { operator: Some(operator), ..self.finish(items) }
    }

    fn operand(&mut self) -> Expr {
        self.field(Place::TOP, Expr::Call(self.rule))
    }

    fn limited_operand(&mut self) -> Expr {
        self.fields.push(Shape::One);
        let (field, level) = (self.fields.len() - 1, 1 + self.rng.below(3));
        Expr::Limited { field, rule: self.rule, level }
    }

    fn item(&mut self, place: Place) -> Expr {
        match self.context {
            Some(Context::State) if place.depth < 3 && self.rng.one_in(3) => self.hook(place),
            Some(Context::Indentation) if place.depth < 2 && self.rng.one_in(4) => self.line(place),
            _ => self.context_free(place),
        }
    }

    fn hook(&mut self, place: Place) -> Expr {
        let item = Box::new(self.group(place.inside(Shape::One)));
        if self.rng.one_in(3) { Expr::When(item) } else { Expr::On(item) }
    }

    /// A line starts with a literal, as the manual does not say where an empty one ends.
    fn line(&mut self, place: Place) -> Expr {
        let is_block = self.rng.one_in(2);
        let place = place.inside(if is_block { Shape::Many } else { Shape::One });
        let mut items = vec![self.rng.pick(LITERALS)];
        items.extend((0..self.rng.below(2)).map(|_| self.item(place)));
        let line = Box::new(Expr::Sequence(items));
        if is_block { Expr::Indented(line) } else { Expr::Aligned(line) }
    }

    fn context_free(&mut self, place: Place) -> Expr {
        let optional = place.inside(Shape::Optional);
        match self.rng.below([31, 22, 14][place.depth.min(2)]) {
            1 if self.rng.one_in(2) => {
                let committed = Expr::Sequence(vec![self.rng.pick(LITERALS), Expr::Fail]);
                let committed = Box::new(committed);
                if self.rng.one_in(3) { Expr::Not(committed) } else { Expr::Optional(committed) }
            }
            30 => self.guarded_loop(),
            // The manual does not say whether a search fails at the point of `1.` or after it.
            0 if place.shape.is_some() && !self.backtracks && self.rng.one_in(2) => {
                self.field(place, Expr::Number)
            }
            0..8 => self.rng.pick(LITERALS),
            8..12 => self.call(place),
            12 => self.rng.pick(REGEXES),
            13 if self.rng.one_in(2) => self.rng.pick(&[Expr::Any, Expr::Any, Expr::End]),
            13 => {
                let regex = self.rng.pick(REGEXES);
                self.field(place, regex)
            }
            14 | 15 | 22 => Expr::Optional(Box::new(self.group(optional))),
            16 | 17 | 23..26 => self.repeat(place.inside(Shape::Many)),
            18 | 19 | 26 => Expr::Choice(vec![self.group(optional), self.group(optional)]),
            20 | 27 => Expr::Not(Box::new(self.group(place.unnamed()))),
            21 => Expr::Ahead(Box::new(self.group(place.unnamed()))),
            28 if self.rng.one_in(2) => Expr::Token(self.pair(place.inside(Shape::One))),
            28 => Expr::Longest(vec![self.group(optional), self.group(optional)]),
            _ => {
                let captured = Expr::Sequence(self.pair(place.unnamed()));
                self.field(place, captured)
            }
        }
    }

    fn group(&mut self, place: Place) -> Expr {
        if self.rng.one_in(3) { Expr::Sequence(self.pair(place)) } else { self.item(place) }
    }

    fn pair(&mut self, place: Place) -> Vec<Expr> {
        vec![self.item(place), self.item(place)]
    }

    fn repeat(&mut self, place: Place) -> Expr {
        let counts = [(0, None), (0, None), (1, None), (1, None), (2, None)];
        let bounded = [(2, Some(2)), (0, Some(2)), (1, Some(3))];
        let (min, max) =
            if self.rng.one_in(4) { self.rng.pick(&bounded) } else { self.rng.pick(&counts) };
        let item = self.group(place);
        let separator = self.rng.one_in(3).then(|| self.item(place.inside(Shape::Many)));
        let allows_trailing = separator.is_some() && self.rng.one_in(2);
        Expr::Repeat(Box::new(Repeat { item, min, max, separator, allows_trailing }))
    }

    /// A loop over single characters with a lookahead among them, as tokens often have.
    fn guarded_loop(&mut self) -> Expr {
        let look = if self.rng.one_in(2) { Expr::Not } else { Expr::Ahead };
        let look = look(Box::new(self.rng.pick(LITERALS)));
        let mut parts = vec![self.rng.pick(&LITERALS[..6]), self.rng.pick(&REGEXES[..3])];
        parts.insert(self.rng.below(2), look);
        let item = match self.rng.one_in(3) {
            true => Expr::Sequence(parts),
            false => Expr::Choice(parts),
        };
        let min = self.rng.below(2);
        let repeat = Repeat { item, min, max: None, separator: None, allows_trailing: false };
        Expr::Token(vec![Expr::Repeat(Box::new(repeat))])
    }

    fn call(&mut self, place: Place) -> Expr {
        let first = if self.is_layered { self.rule + 1 } else { 0 };
        if first == self.rules {
            return self.rng.pick(LITERALS);
        }
        let call = Expr::Call(first + self.rng.below(self.rules - first));
        if self.rng.one_in(8) { call } else { self.field(place, call) }
    }

    fn field(&mut self, place: Place, item: Expr) -> Expr {
        let Some(shape) = place.shape else { return item };
        self.fields.push(shape);
        Expr::Field(self.fields.len() - 1, Box::new(item))
    }
}
