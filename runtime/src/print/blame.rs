//! Why a value cannot be printed, and which field it is.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use pleach_core::error::{ErrorKind, Problem};
use pleach_core::span::Span;

use super::facts::Facts;
use super::values::Value;
use crate::error::Error;
use crate::linked::{Core, RuleId, SlotId, VariantId};

/// How many of the last steps of a path are named.
const MAX_STEPS: usize = 12;
const MAX_CHARS: usize = 40;

pub(super) struct Refusal {
    /// That of the value to blame.
    pub address: usize,
    pub reason: Reason,
}

pub(super) enum Reason {
    /// In the words of whatever flattened it.
    Told(String),
    Differs(String),
    Reserved(String),
    /// Its rule needs one more value of a slot.
    Missing(VariantId, SlotId),
    NoPlace,
    Misfit,
    /// What the parser has said of its text.
    Refused(String),
    Misread,
}

impl Refusal {
    pub fn of(value: Value, reason: Reason) -> Refusal {
        Refusal { address: value.address(), reason }
    }

    pub fn into_error(self, facts: &Facts, root: Value) -> Error {
        let mut path = Path { facts, steps: Vec::new(), node: None, slot: None };
        path.follow(&root.path_to(self.address));
        if let Reason::Missing(variant, slot) = self.reason {
            path.steps.push(format!(".{}", facts.linked.variants[variant].slots[slot].name));
        }
        let ty = path.node.map_or_else(
            || facts.linked.rules[facts.root].title.clone(),
            |own| facts.linked.title(own),
        );
        let reason = match self.reason {
            Reason::Told(words) => words,
            Reason::Differs(text) => format!("the rule of `{ty}` does not match {}", quoted(&text)),
            Reason::Reserved(text) => format!("{} is reserved, so it is no `{ty}`", quoted(&text)),
            Reason::Missing(..) => format!("the rule of `{ty}` needs more values than it has"),
            Reason::NoPlace => {
                format!("the rule of `{ty}` has no place for it beside the other fields")
            }
            Reason::Misfit => format!("no form of `{ty}` suits its fields"),
            Reason::Refused(message) => {
                format!("the text of this `{ty}` would be refused: {message}")
            }
            Reason::Misread => format!("the text of this `{ty}` would be read as another value"),
        };
        let cut = path.steps.len().saturating_sub(MAX_STEPS);
        let (root, dots) = (&facts.linked.rules[facts.root].title, if cut > 0 { ".." } else { "" });
        Error::unprintable(&format!(
            "cannot print `{root}{dots}{}`: {reason}",
            path.steps[cut..].concat()
        ))
    }
}

fn quoted(text: &str) -> String {
    match text.char_indices().nth(MAX_CHARS) {
        Some((end, _)) => format!("`{}...`", &text[..end]),
        None if text.is_empty() => "an empty text".into(),
        None => format!("`{text}`"),
    }
}

struct Path<'a> {
    facts: &'a Facts,
    steps: Vec<String>,
    /// The innermost node so far, and the slot in it.
    node: Option<VariantId>,
    slot: Option<SlotId>,
}

impl Path<'_> {
    fn follow(&mut self, values: &[Value]) {
        for (depth, value) in values.iter().enumerate() {
            if let Some((index, rule)) = value.variant().zip(self.rule()) {
                let own = &self.facts.linked.rules[rule];
                (self.node, self.slot) = (Some(own.variants.start + index), None);
                if own.is_enum {
                    self.steps.push(format!(
                        "::{}",
                        self.facts.linked.variants[own.variants.start + index].name
                    ));
                }
            }
            let is_next = |child: Value| {
                Some(child.address()) == values.get(depth + 1).map(|own| own.address())
            };
            if let Some(index) = value.children().position(is_next) {
                self.step(index);
            }
        }
    }

    /// The type of the value that has been reached.
    fn rule(&self) -> Option<RuleId> {
        let Some(node) = self.node else { return Some(self.facts.root) };
        self.facts.linked.held(self.facts.fills[node][self.slot?]?)
    }

    fn step(&mut self, index: usize) {
        let Some(node) = self.node.map(|own| &self.facts.linked.variants[own]) else { return };
        let (slot, step) = match self.slot.map(|slot| &node.slots[slot].core) {
            None => (
                node.fields.get(index),
                node.fields.get(index).map(|&own| format!(".{}", node.slots[own].name)),
            ),
            Some(Core::List(element)) => (Some(element), Some(format!("[{index}]"))),
            Some(Core::Option(element)) => (Some(element), None),
            Some(Core::Tuple(parts)) => (parts.get(index), Some(format!(".{index}"))),
            Some(_) => return,
        };
        self.slot = slot.copied();
        self.steps.extend(step);
    }
}

impl Error {
    /// It has no place, as there is no text.
    pub(crate) fn unprintable(message: &str) -> Error {
        Error::of(Problem::new(ErrorKind::Print, Span::default(), message))
    }
}
