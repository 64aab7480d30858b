//! Deciding `#[cfg]` and `#[cfg_attr]`.
//!
//! A macro cannot evaluate a predicate. So it expands to itself twice, under `cfg_attr` of the
//! predicate and of its negation, each time with one more answer among its options.

use pleach_grammar::collect::{Collect, PushAll};
use proc_macro2::{TokenStream, TokenTree};

use super::attributes::{Claims, marks_plain};
use super::foreign::unclaimed_name;
use super::items::Declaration;
use super::tokens::{as_call, comma_separated, flatten, leading_attribute, stream};

/// The predicates that are decided, by their text.
#[derive(Default)]
pub struct Answers(Vec<(String, bool)>);

impl Answers {
    pub fn insert(&mut self, predicate: &[TokenTree], holds: bool) {
        self.0.push((key(predicate), holds));
    }

    fn get(&self, predicate: &[TokenTree]) -> Option<bool> {
        let key = key(predicate);
        self.0.iter().find(|(known, _)| *known == key).map(|&(_, holds)| holds)
    }

    /// The attributes that are in force, or `None` if they remove their item.
    pub fn apply(&self, attributes: Vec<Vec<TokenTree>>) -> Option<Vec<Vec<TokenTree>>> {
        let mut active = Vec::new();
        for attribute in attributes {
            match conditional(&attribute) {
                Some((predicate, None)) if self.get(&predicate) == Some(false) => return None,
                Some((predicate, Some(inner))) if self.get(&predicate) == Some(true) => {
                    active.push_all(self.apply(inner)?);
                }
                Some(_) => {}
                None => active.push(attribute),
            }
        }
        Some(active)
    }
}

fn key(predicate: &[TokenTree]) -> String {
    stream(predicate).to_string().split_whitespace().collect()
}

pub fn first_undecided(declarations: &[Declaration], answers: &Answers) -> Option<TokenStream> {
    let mut predicates = Vec::new();
    for declaration in declarations {
        declaration.attributes.iter().for_each(|attribute| collect(attribute, &mut predicates));
        collect_within(&declaration.tokens, &mut predicates);
    }
    predicates.iter().find(|predicate| answers.get(predicate).is_none()).map(|found| stream(found))
}

fn collect_within(tokens: &[TokenTree], predicates: &mut Vec<Vec<TokenTree>>) {
    for (index, token) in tokens.iter().enumerate() {
        if let Some(brackets) = leading_attribute(&tokens[index..]) {
            collect(&flatten(brackets.stream()), predicates);
        } else if let TokenTree::Group(group) = token {
            collect_within(&flatten(group.stream()), predicates);
        }
    }
}

/// Collects the predicates on which the grammar depends.
fn collect(attribute: &[TokenTree], predicates: &mut Vec<Vec<TokenTree>>) {
    let Some((predicate, inner)) = conditional(attribute) else { return };
    let known = predicates.len();
    inner.iter().flatten().for_each(|attribute| collect(attribute, predicates));
    let matters = |attribute: &Vec<TokenTree>| {
        Claims::ALL.is_ours(attribute, true)
            || marks_plain(attribute)
            || unclaimed_name(attribute).is_some()
    };
    if predicates.len() > known || inner.is_none_or(|inner| inner.iter().any(matters)) {
        predicates.push(predicate);
    }
}

type Conditional = (Vec<TokenTree>, Option<Vec<Vec<TokenTree>>>);

/// The predicate of a `cfg`, or the predicate and the attributes of a `cfg_attr`.
fn conditional(attribute: &[TokenTree]) -> Option<Conditional> {
    let (name, arguments) = as_call(attribute).filter(|(name, _)| name.starts_with("cfg"))?;
    let arguments = flatten(arguments.stream());
    let mut parts = comma_separated(&arguments).map(<[TokenTree]>::to_vec);
    match name.as_str() {
        "cfg" => Some((parts.next()?, None)),
        "cfg_attr" => Some((parts.next()?, Some(parts.collect_vec()))),
        _ => None,
    }
}
