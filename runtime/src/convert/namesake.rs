//! Values of a type that has a built-in's name, and may or may not be that built-in.

use core::marker::PhantomData;
use core::ops::Deref;

use pleach_core::build::Builder;
use pleach_core::tape::Node;

use super::text::FromText;

/// A call of `make` finds this type's method if a `T` can be made from the built-in's value `V`, and
/// otherwise goes on through `Deref`.
pub struct Namesake<T, V>(V, Parsed<T>);

pub struct Parsed<T>(PhantomData<T>);

impl<T, V> Namesake<T, V> {
    #[inline]
    pub fn of(value: V) -> Self {
        Namesake(value, Parsed(PhantomData))
    }
}

impl<T: From<V>, V: Copy> Namesake<T, V> {
    #[inline]
    pub fn make(&self, _: &mut Builder<'_>, _: Node) -> Option<T> {
        Some(T::from(self.0))
    }
}

impl<T, V> Deref for Namesake<T, V> {
    type Target = Parsed<T>;

    fn deref(&self) -> &Parsed<T> {
        &self.1
    }
}

impl<T> Parsed<T> {
    #[inline]
    #[expect(clippy::unused_self, reason = "the call must find it through `Deref`")]
    pub fn make(&self, builder: &mut Builder<'_>, node: Node) -> Option<T>
    where
        T: FromText,
    {
        super::parse(builder, node)
    }
}
