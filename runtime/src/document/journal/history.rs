//! The changes to a grammar's state, in a form that holds wherever an edit moves their text.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::any::Any;

use pleach_core::context::{Changes, Hook, State};
use pleach_core::memo::Key;
use pleach_core::text::Input;

/// For each change in force, the core's hash of the history up to it, which goes by positions, and
/// one that goes by texts.
#[derive(Default)]
pub(super) struct History(Vec<(u64, u64)>);

impl History {
    /// A hash of the hooks and the texts of the first `count` changes. Equal ones give equal states.
    pub(super) fn hash<S: State>(
        &mut self,
        changes: &Changes<S>,
        count: usize,
        input: &impl Input,
    ) -> u64 {
        while let Some(&(known, _)) = self.0.last()
            && changes.get(self.0.len() - 1).is_none_or(|(.., own)| own != known)
        {
            self.0.pop();
        }
        while self.0.len() < count
            && let Some((hook, text, own)) = changes.get(self.0.len())
        {
            let before = self.0.last().map_or(0, |&(_, hash)| hash);
            let head = [hook as usize, text.len()].map(|word| word as u64);
            let text = input.slice(text);
            let words = head.into_iter().chain(text.bytes().map(u64::from));
            self.0.push((own, words.fold(before, Key::mix)));
        }
        count.checked_sub(1).and_then(|last| self.0.get(last)).map_or(0, |&(_, hash)| hash)
    }
}

/// The hooks that stretches name, by their addresses. A document's type does not tell their type.
#[derive(Default)]
pub(super) struct Hooks(Vec<(usize, Box<dyn Any + Send + Sync>)>);

impl Hooks {
    pub(super) fn number<S: State + 'static>(&mut self, hook: Hook<S>) -> usize {
        self.0.iter().position(|&(address, _)| address == hook as usize).unwrap_or_else(|| {
            self.0.push((hook as usize, Box::new(hook)));
            self.0.len() - 1
        })
    }

    pub(super) fn get<S: State + 'static>(&self, number: usize) -> Option<Hook<S>> {
        self.0.get(number)?.1.downcast_ref().copied()
    }
}
