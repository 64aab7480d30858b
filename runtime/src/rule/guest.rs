//! Building a value of another grammar, which has stacks of its own.

use alloc::boxed::Box;

use super::Rule;
use crate::build::{Builder, Moving, Nodes};

/// The stacks of `T`'s grammar. They are made when they are first needed, since that grammar may
/// have this one as a guest in turn.
pub struct Guest<'a, T>(Option<Box<dyn Build<'a, T> + 'a>>);

trait Build<'a, T> {
    fn build(&mut self, builder: &mut Builder<'a>, nodes: &mut Nodes) -> Moving<T>;
}

impl<'a, T: Rule<'a>> Build<'a, T> for T::__Stacks {
    fn build(&mut self, builder: &mut Builder<'a>, nodes: &mut Nodes) -> Moving<T> {
        builder.run(nodes, self);
        T::__pop(self)
    }
}

impl<T> Default for Guest<'_, T> {
    #[inline]
    fn default() -> Self {
        Guest(None)
    }
}

impl<'a, T> Guest<'a, T> {
    #[inline]
    pub fn build(&mut self, builder: &mut Builder<'a>, nodes: &mut Nodes) -> Moving<T>
    where
        T: Rule<'a>,
    {
        self.0
            .get_or_insert_with(|| Box::new(T::__Stacks::default()))
            .as_mut()
            .build(builder, nodes)
    }
}
