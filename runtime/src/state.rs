//! State that a grammar's hooks read and change, and two ready-made kinds of it.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;
use core::ops::Deref;

pub use pleach_core::context::State;

/// A stack, such as of open tags or scopes. It reads as a slice, with the top last.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stack<T>(Vec<T>);

/// Reverses one change of a [`Stack`]. The default reverses none.
#[derive(Debug)]
pub struct StackUndo<T>(Change<(), T>);

/// A set, such as of the names that have been declared. It reads as a `BTreeSet`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Set<T>(BTreeSet<T>);

/// Reverses one change of a [`Set`]. The default reverses none.
#[derive(Debug)]
pub struct SetUndo<T>(Change<T, T>);

#[derive(Debug)]
enum Change<A, R> {
    None,
    Added(A),
    Removed(R),
}

impl<T> Stack<T> {
    /// Puts a value on top.
    pub fn push(&mut self, value: T) -> StackUndo<T> {
        self.0.push(value);
        StackUndo(Change::Added(()))
    }

    /// Takes the top value off, if there is one.
    pub fn pop(&mut self) -> StackUndo<T> {
        StackUndo(self.0.pop().map_or(Change::None, Change::Removed))
    }
}

impl<T> State for Stack<T> {
    type Undo = StackUndo<T>;

    fn undo(&mut self, undo: StackUndo<T>) {
        match undo.0 {
            Change::None => {}
            Change::Added(()) => drop(self.0.pop()),
            Change::Removed(value) => self.0.push(value),
        }
    }
}

impl<T: Ord + Clone> Set<T> {
    /// Adds a value, unless it is there.
    pub fn insert(&mut self, value: T) -> SetUndo<T> {
        SetUndo(if self.0.insert(value.clone()) { Change::Added(value) } else { Change::None })
    }

    /// Removes a value, if it is there.
    pub fn remove<Q: Ord + ?Sized>(&mut self, value: &Q) -> SetUndo<T>
    where
        T: core::borrow::Borrow<Q>,
    {
        SetUndo(self.0.take(value).map_or(Change::None, Change::Removed))
    }
}

impl<T: Ord> State for Set<T> {
    type Undo = SetUndo<T>;

    fn undo(&mut self, undo: SetUndo<T>) {
        match undo.0 {
            Change::None => false,
            Change::Added(value) => self.0.remove(&value),
            Change::Removed(value) => self.0.insert(value),
        };
    }
}

/// What both have in common. Deriving `Default` would ask it of the elements too.
macro_rules! collection {
    ($state:ident, $undo:ident, $inner:ty, $target:ty) => {
        impl<T> Default for $state<T> {
            fn default() -> Self {
                $state(<$inner>::new())
            }
        }

        impl<T> Default for $undo<T> {
            fn default() -> Self {
                $undo(Change::None)
            }
        }

        impl<T> Deref for $state<T> {
            type Target = $target;

            fn deref(&self) -> &$target {
                &self.0
            }
        }

        impl<T> FromIterator<T> for $state<T>
        where
            $inner: FromIterator<T>,
        {
            fn from_iter<I: IntoIterator<Item = T>>(values: I) -> Self {
                $state(values.into_iter().collect())
            }
        }
    };
}

collection!(Stack, StackUndo, Vec<T>, [T]);
collection!(Set, SetUndo, BTreeSet<T>, BTreeSet<T>);
