//! Building a value of another grammar, which has stacks of its own.
//!
//! This is the builder's only recursion, and no limit watches its stack. So the frames that it goes
//! through hold no value, and are smaller than those that the recogniser needed for the same nesting.

use alloc::boxed::Box;

use pleach_core::build::{Builder, Nodes, Stack};

use super::traits::Rule;

/// The stacks of `T`'s grammar. They are made when they are first needed, since that grammar may
/// have this one as a guest in turn.
pub struct Guest<'a, T>(Option<Box<dyn Build<'a, T> + 'a>>);

trait Build<'a, T> {
    fn build(&mut self, builder: &mut Builder<'a>, nodes: &mut Nodes, host: &mut Stack<T>);
}

impl<'a, T: Rule<'a>> Build<'a, T> for T::__Stacks {
    fn build(&mut self, builder: &mut Builder<'a>, nodes: &mut Nodes, host: &mut Stack<T>) {
        builder.run(nodes, self);
        hand_over(self, host);
    }
}

impl<T> Default for Guest<'_, T> {
    #[inline]
    fn default() -> Self {
        Guest(None)
    }
}

impl<'a, T: Rule<'a>> Guest<'a, T> {
    /// Pushes the value of the next nodes onto the host's stack.
    #[inline]
    pub fn build(&mut self, builder: &mut Builder<'a>, nodes: &mut Nodes, host: &mut Stack<T>) {
        self.0.get_or_insert_with(Self::stacks).as_mut().build(builder, nodes, host);
    }

    #[cold]
    #[inline(never)]
    fn stacks() -> Box<dyn Build<'a, T> + 'a> {
        Box::new(T::__Stacks::default())
    }
}

#[inline(never)]
fn hand_over<'a, T: Rule<'a>>(guest: &mut T::__Stacks, host: &mut Stack<T>) {
    host.push(T::__pop(guest));
}
