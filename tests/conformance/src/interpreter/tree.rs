//! What a match yields, and how `derive(Debug)` would show it.

use std::ops::Range;
use std::rc::Rc;

use crate::sample::{Grammar, Shape};

#[derive(Clone)]
pub struct Match {
    pub start: usize,
    pub end: usize,
    pub values: Vec<Value>,
    /// What it adds to the state.
    pub changes: Vec<usize>,
}

#[derive(Clone)]
pub enum Value {
    /// Some text that is not trivia ends here.
    TokenEnd(usize),
    Text(String),
    Number(f64),
    Field(usize, Rc<[Value]>),
    Node {
        rule: usize,
        variant: usize,
        range: Range<usize>,
        values: Rc<[Value]>,
    },
}

impl Match {
    pub fn empty(pos: usize) -> Match {
        Match::token(pos, pos)
    }

    pub fn token(start: usize, end: usize) -> Match {
        let values = Vec::from_iter((end > start).then_some(Value::TokenEnd(end)));
        Match { start, end, values, changes: Vec::new() }
    }

    pub fn is_empty(&self) -> bool {
        self.start == self.end
    }

    /// An item that matches nothing gives back the trivia before it.
    pub fn followed_by(&self, next: Match) -> Match {
        let end = if next.is_empty() { self.end } else { next.end };
        let start = if self.is_empty() && !next.is_empty() { next.start } else { self.start };
        let values = [self.values.clone(), next.values].concat();
        Match { start, end, values, changes: [self.changes.clone(), next.changes].concat() }
    }

    /// The field has the value that was captured, or else that of the rule which matched.
    pub fn into_field(self, field: usize, captured: Option<Value>) -> Match {
        let values = self.values.into_iter().chain(captured).collect();
        Match { values: vec![Value::Field(field, values)], ..self }
    }

    pub fn into_node(self, rule: usize, variant: usize) -> Match {
        let (range, values) = (self.start..self.end, self.values.into());
        Match { values: vec![Value::Node { rule, variant, range, values }], ..self }
    }
}

/// Walks a tree in the order of its text.
pub struct Printer<'g> {
    grammar: &'g Grammar,
    last_token_end: usize,
}

impl<'g> Printer<'g> {
    pub fn new(grammar: &'g Grammar) -> Self {
        Printer { grammar, last_token_end: 0 }
    }

    /// Each node and text among the values.
    pub fn print(&mut self, values: &[Value]) -> Vec<String> {
        values.iter().filter_map(|value| self.value(value)).collect()
    }

    fn value(&mut self, value: &Value) -> Option<String> {
        match value {
            Value::TokenEnd(end) => {
                self.last_token_end = *end;
                None
            }
            Value::Text(text) => Some(format!("{text:?}")),
            Value::Number(number) => Some(format!("{number:?}")),
            // The text of a capture comes after any nodes inside it.
            Value::Field(_, values) => self.print(values).pop(),
            Value::Node { rule, variant, range, values } => {
                Some(self.node(*rule, *variant, range.clone(), values))
            }
        }
    }

    fn node(
        &mut self,
        rule: usize,
        number: usize,
        range: Range<usize>,
        values: &[Value],
    ) -> String {
        let variant = &self.grammar.rules[rule].variants[number];
        let span = if range.is_empty() { self.last_token_end..self.last_token_end } else { range };
        let mut found = vec![Vec::new(); variant.fields.len()];
        for value in values {
            if let (Some(shown), Value::Field(field, _)) = (self.value(value), value) {
                found[*field].push(shown);
            }
        }
        if variant.is_grouping {
            return found[0].concat();
        }
        let field = |(field, values): (usize, &Vec<String>)| match variant.fields[field] {
            Shape::One => format!("f{field}: {}", values.concat()),
            Shape::Optional if values.is_empty() => format!("f{field}: None"),
            Shape::Optional => format!("f{field}: Some({})", values.concat()),
            Shape::Many => format!("f{field}: [{}]", values.join(", ")),
        };
        let span = variant.has_span.then(|| format!("span: {span:?}"));
        let fields: Vec<_> = found.iter().enumerate().map(field).chain(span).collect();
        let name = match self.grammar.rules[rule].is_struct {
            true => format!("R{rule}"),
            false => format!("V{number}"),
        };
        if fields.is_empty() { name } else { format!("{name} {{ {} }}", fields.join(", ")) }
    }
}
