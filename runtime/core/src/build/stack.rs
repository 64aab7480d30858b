//! Where values wait for their parent.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::cell::Cell;
use core::mem::ManuallyDrop;

/// A stack's first allocation, which is then enough for most short texts.
const FIRST_BYTES: usize = 512;
/// A list of more bytes than this takes the stack's own memory, if it has all the values.
const LARGE_BYTES: usize = 16 * 1024;

/// A value on its way to or from a stack, unless it was refused.
///
/// A plain `Option` would keep its tag inside the value. To test that, the compiler takes the value
/// apart and puts it together again, and the processor stalls on each copy.
pub type Moving<T> = Option<Cell<T>>;

/// The values of one type that have no parent yet.
pub struct Stack<T> {
    values: Vec<T>,
    /// A large grammar makes thousands of stacks for one text, so they are kept small.
    aside: Option<Box<Aside<T>>>,
}

/// What few parses need.
struct Aside<T> {
    /// For each value that was refused, how many others are below it. Keeping those apart lets a
    /// list be moved in one piece.
    holes: Vec<usize>,
    /// The seed of a growth step, while what stands left of it is built.
    held: Vec<Moving<T>>,
}

impl<T> Default for Stack<T> {
    #[inline]
    fn default() -> Self {
        Stack { values: Vec::new(), aside: None }
    }
}

impl<T> Stack<T> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push(&mut self, value: Moving<T>) {
        let Some(value) = value else { return self.push_hole() };
        // With nothing to drop should growing panic, and no second test, the value is built in place.
        let value = ManuallyDrop::new(value.into_inner());
        while self.values.len() == self.values.capacity() {
            self.grow();
        }
        self.values.push(ManuallyDrop::into_inner(value));
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pop_moving(&mut self) -> Moving<T> {
        if self.aside.is_some() && self.pop_holes(1) > 0 {
            return None;
        }
        let last = self.values.len().checked_sub(1)?;
        Some(Cell::new(self.values.swap_remove(last)))
    }

    #[inline]
    pub fn pop(&mut self) -> Option<T> {
        self.pop_moving().map(Cell::into_inner)
    }

    /// Allocates first, so that the value moves once, and is never taken apart as an `Option`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pop_boxed(&mut self) -> Option<Box<T>> {
        if self.aside.is_some() {
            return self.pop().map(Box::new);
        }
        let last = self.values.len().checked_sub(1)?;
        Some(Box::write(Box::new_uninit(), self.values.swap_remove(last)))
    }

    /// The last `count` values, in a list with no room to spare.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn take(&mut self, count: usize) -> List<T> {
        // A box comes back in registers. Copying a `Vec` that has just been written would stall.
        let values = if count == 0 { Vec::new() } else { self.take_boxed(count).into_vec() };
        List { values, is_backwards: false }
    }

    fn take_boxed(&mut self, mut count: usize) -> Box<[T]> {
        if self.aside.is_some() {
            count -= self.pop_holes(count);
        }
        match self.values.len().saturating_sub(count) {
            0 if count * size_of::<T>() > LARGE_BYTES => core::mem::take(&mut self.values).into(),
            below => self.values.split_off(below).into(),
        }
    }

    /// Sets the top value aside, since it is a seed.
    pub fn hold(&mut self) {
        let seed = self.pop_moving();
        self.aside().held.push(seed);
    }

    /// Puts the seed above all that was built since, as that stands before it in the text.
    pub fn release(&mut self) {
        let seed = self.aside().held.pop().flatten();
        self.push(seed);
    }

    #[cold]
    fn push_hole(&mut self) {
        let below = self.values.len();
        self.aside().holes.push(below);
    }

    /// Removes the holes among the last `count` values, and gives how many there were.
    #[cold]
    fn pop_holes(&mut self, count: usize) -> usize {
        let (len, mut popped) = (self.values.len(), 0);
        while self.aside().holes.pop_if(|below| len - *below < count - popped).is_some() {
            popped += 1;
        }
        popped
    }

    fn aside(&mut self) -> &mut Aside<T> {
        self.aside.get_or_insert_with(|| Box::new(Aside { holes: Vec::new(), held: Vec::new() }))
    }

    #[cold]
    fn grow(&mut self) {
        match self.values.capacity() {
            0 => self.values = Vec::with_capacity((FIRST_BYTES / size_of::<T>().max(1)).max(1)),
            _ => self.values.reserve(1),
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
    pub fn new() -> Self {
        List { values: Vec::new(), is_backwards: true }
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.values.is_empty()
    }

    #[inline]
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

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn finish<C: From<Vec<T>>>(self) -> C {
        if self.is_backwards { reversed(self.values).into_vec() } else { self.values }.into()
    }
}

fn reversed<T>(mut values: Vec<T>) -> Box<[T]> {
    values.reverse();
    values.into()
}
