//! Where values wait for their parent.

use alloc::vec::Vec;

/// The values of one type that have no parent yet.
pub struct Stack<T> {
    values: Vec<Option<T>>,
    /// Where the seed of a growth step is, while what stands left of it is built above it.
    held: usize,
}

impl<T> Default for Stack<T> {
    #[inline]
    fn default() -> Self {
        Stack { values: Vec::new(), held: 0 }
    }
}

impl<T> Stack<T> {
    #[inline]
    pub fn push(&mut self, value: Option<T>) {
        self.values.push(value);
    }

    #[inline]
    pub fn pop(&mut self) -> Option<T> {
        self.values.pop().flatten()
    }

    /// The last `count` values, in a list with no room to spare.
    #[inline]
    pub fn take(&mut self, count: usize) -> List<T> {
        let mut values = Vec::with_capacity(count);
        values.extend(self.values.drain(self.values.len().saturating_sub(count)..).flatten());
        List { values, is_backwards: false }
    }

    /// Notes that the top value is a seed.
    pub fn hold(&mut self) {
        self.held = self.values.len().saturating_sub(1);
    }

    /// Moves the seed above all that was built since, as that stands before it in the text.
    pub fn release(&mut self) {
        if let Some(values @ [_, ..]) = self.values.get_mut(self.held..) {
            values.rotate_left(1);
        }
    }
}

/// The elements of a collection, which the builder meets from the last to the first.
pub struct List<T> {
    values: Vec<T>,
    is_backwards: bool,
}

impl<T> List<T> {
    #[inline]
    #[expect(clippy::new_without_default, reason = "only generated code makes one")]
    #[must_use]
    pub fn new() -> Self {
        List { values: Vec::new(), is_backwards: true }
    }

    #[inline]
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.values.is_empty()
    }

    #[inline]
    #[must_use]
    pub fn has_at_least(&self, count: u32) -> bool {
        self.values.len() >= count as usize
    }

    /// Makes room for `count` more elements. Only the first guess is exact, so that a list that is
    /// filled by many small loops still grows in few steps.
    #[inline]
    pub fn reserve(&mut self, count: usize) {
        if self.is_empty() { self.values.reserve_exact(count) } else { self.values.reserve(count) }
    }

    #[inline]
    pub fn prepend(&mut self, value: Option<T>) {
        if let Some(value) = value {
            self.values.push(value);
        }
    }

    #[inline]
    #[must_use]
    pub fn finish<C: From<Vec<T>>>(mut self) -> C {
        if self.is_backwards {
            self.values.reverse();
            self.values.shrink_to_fit();
        }
        self.values.into()
    }
}
