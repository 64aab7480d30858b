//! Going through a tree, with no recursion.
//!
//! `Any` cannot tell the types of a tree apart, since they may borrow. So each is known by its
//! [`Family`], and by the text `L` that all values of one tree share.

#![allow(unsafe_code, reason = "a cast by family, and a stack of unique borrows of one tree")]

use alloc::vec::Vec;
use core::any::TypeId;
use core::fmt;
use core::marker::PhantomData;
use core::mem::take;
use core::ptr::{NonNull, from_mut, from_ref};

/// A type of a grammar that has the option `walk`.
///
/// A walk goes through every container, and into the types of other grammars that have `walk` too.
///
/// ```
/// use pleach::{Parse, Walk};
///
/// #[pleach::grammar(walk)]
/// #[derive(Debug, PartialEq)]
/// enum Sum {
///     Num(u32),
///     #[left(1)] #[rule(_ "+" _)]
///     Add(Box<Sum>, Box<Sum>),
/// }
///
/// let mut sum = Sum::parse("1 + 2 + 3")?;
/// assert_eq!(sum.descendants::<Sum>().count(), 5);
///
/// sum.walk_mut(|sum: &mut Sum| {
///     if let Sum::Add(left, right) = sum
///         && let (Sum::Num(left), Sum::Num(right)) = (&**left, &**right)
///     {
///         *sum = Sum::Num(left + right);
///     }
/// });
/// assert_eq!(sum, Sum::Num(6));
/// # Ok::<(), pleach::Error>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be walked",
    note = "give its grammar the option `walk`, as in `#[pleach::grammar(walk)]`"
)]
pub trait Walk: Walkable<<Self as Walk>::__Text> {
    #[doc(hidden)]
    type __Text;

    /// Each value of the type `T` in this one, and this one too if it is of that type. A value comes
    /// before those inside it, which are in the order of their fields.
    fn descendants<'v, T>(&'v self) -> impl Iterator<Item = &'v T>
    where
        T: Walkable<Self::__Text> + 'v,
    {
        let mut pending = Children(Vec::from([self as &dyn Erased<Self::__Text>]));
        core::iter::from_fn(move || {
            loop {
                let next = pending.0.pop()?;
                pending.add_children_of(next);
                if let found @ Some(_) = Node(next).get() {
                    return found;
                }
            }
        })
    }

    /// Calls `change` on the same values, each after those inside it.
    ///
    /// A value behind an `Rc` or an `Arc` that has other owners is left out. Keys are taken out of
    /// their sets and maps and put back, so two that have become equal are then one.
    fn walk_mut<T: Walkable<Self::__Text>>(&mut self, mut change: impl FnMut(&mut T)) {
        let mut visit = |node: &mut dyn Erased<Self::__Text>| {
            if node.family() == TypeId::of::<T::__Family>() {
                // SAFETY: a family has one member for each text, so the value is a `T`.
                change(unsafe { &mut *from_mut(node).cast::<T>() });
            }
        };
        let mut walk = ChildrenMut::new(&mut visit);
        walk.push(self);
        walk.finish();
    }

    /// Enters and leaves each value of any type, in the order of [`Walk::descendants`].
    fn visit(&self) -> Visit<'_, Self::__Text> {
        Visit { pending: Vec::from([Step::Enter(Node(self))]), entered: None }
    }
}

/// The steps of [`Walk::visit`].
#[must_use]
pub struct Visit<'v, L> {
    pending: Vec<Step<'v, L>>,
    /// The value that has just been entered, unless its inside is to be skipped.
    entered: Option<Node<'v, L>>,
}

/// One step of a [`Visit`].
#[derive(Debug)]
pub enum Step<'v, L> {
    /// The values inside this one come next.
    Enter(Node<'v, L>),
    /// They are done.
    Leave(Node<'v, L>),
}

/// A value of any type of a tree.
pub struct Node<'v, L>(&'v dyn Erased<L>);

impl<L> Visit<'_, L> {
    /// Passes over all that is inside the value just entered. The next step leaves it.
    pub fn skip_children(&mut self) {
        self.entered = None;
    }
}

impl<'v, L> Iterator for Visit<'v, L> {
    type Item = Step<'v, L>;

    fn next(&mut self) -> Option<Step<'v, L>> {
        if let Some(Node(parent)) = self.entered.take() {
            let mut children = Children(Vec::new());
            children.add_children_of(parent);
            self.pending.extend(children.0.into_iter().map(|child| Step::Enter(Node(child))));
        }
        let step = self.pending.pop()?;
        if let Step::Enter(Node(node)) = step {
            self.pending.push(Step::Leave(Node(node)));
            self.entered = Some(Node(node));
        }
        Some(step)
    }
}

impl<'v, L> Node<'v, L> {
    /// The value, if it is of the type `T`.
    #[must_use]
    pub fn get<T: Walkable<L>>(&self) -> Option<&'v T> {
        // SAFETY: a family has one member for each text, so the value is a `T`.
        (self.0.family() == TypeId::of::<T::__Family>())
            .then(|| unsafe { &*from_ref(self.0).cast() })
    }
}

impl<L> fmt::Debug for Node<'_, L> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(self.0.name())
    }
}

/// The types that differ only in the text that they borrow from.
#[doc(hidden)]
pub trait Family<L>: 'static {
    type Member;
}

#[doc(hidden)]
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be walked",
    note = "give its grammar the option `walk`, as in `#[pleach::grammar(walk)]`"
)]
pub trait Walkable<L>: Sized {
    type __Family: Family<L, Member = Self>;

    fn __children<'v>(&'v self, out: &mut Children<'v, L>);

    fn __children_mut<'v>(&'v mut self, out: &mut ChildrenMut<'v, '_, L>);
}

/// Nobody else can implement this, so what it says of a type is true.
trait Erased<L> {
    fn family(&self) -> TypeId;
    fn name(&self) -> &'static str;
    fn children<'v>(&'v self, out: &mut Children<'v, L>);
    fn children_mut<'v>(&'v mut self, out: &mut ChildrenMut<'v, '_, L>);
}

impl<L, T: Walkable<L>> Erased<L> for T {
    fn family(&self) -> TypeId {
        TypeId::of::<T::__Family>()
    }

    fn name(&self) -> &'static str {
        core::any::type_name::<T>()
    }

    fn children<'v>(&'v self, out: &mut Children<'v, L>) {
        self.__children(out);
    }

    fn children_mut<'v>(&'v mut self, out: &mut ChildrenMut<'v, '_, L>) {
        self.__children_mut(out);
    }
}

/// The values that are yet to be visited, the next one last.
#[doc(hidden)]
pub struct Children<'v, L>(Vec<&'v dyn Erased<L>>);

impl<'v, L> Children<'v, L> {
    pub fn push(&mut self, child: &'v impl Walkable<L>) {
        self.0.push(child);
    }

    fn add_children_of(&mut self, parent: &'v dyn Erased<L>) {
        let first = self.0.len();
        parent.children(self);
        self.0[first..].reverse();
    }
}

/// The same for a change. Each value is with whether those inside it have been added.
#[doc(hidden)]
pub struct ChildrenMut<'v, 'f, L> {
    pending: Vec<(NonNull<dyn Erased<L> + 'v>, bool)>,
    visit: &'f mut dyn FnMut(&mut dyn Erased<L>),
}

impl<'v, 'f, L> ChildrenMut<'v, 'f, L> {
    fn new(visit: &'f mut dyn FnMut(&mut dyn Erased<L>)) -> Self {
        ChildrenMut { pending: Vec::new(), visit }
    }

    pub fn push(&mut self, child: &'v mut impl Walkable<L>) {
        self.pending.push((NonNull::from(child), false));
    }

    /// Walks the keys of a collection at once, while they are out of it.
    pub fn rekey<C>(
        &mut self,
        collection: &mut C,
        add: impl for<'k> Fn(&'k mut C::Item, &mut ChildrenMut<'k, '_, L>),
    ) where
        C: Default + IntoIterator + FromIterator<C::Item>,
    {
        let walked = take(collection).into_iter().map(|mut entry| {
            let mut walk = ChildrenMut::new(self.visit);
            add(&mut entry, &mut walk);
            walk.finish();
            entry
        });
        *collection = walked.collect();
    }

    fn finish(self) {
        // This shortens `'v` to a time that `L` outlives.
        let mut walk: ChildrenMut<'_, '_, L> = self;
        while let Some((mut node, is_done)) = walk.pending.pop() {
            // SAFETY: each pointer was a unique borrow. Those below it in the stack are of its
            // ancestors, which wait until it is gone, or of values that share nothing with it.
            let value = unsafe { node.as_mut() };
            if is_done {
                (walk.visit)(value);
                continue;
            }
            walk.pending.push((node, true));
            let first = walk.pending.len();
            value.children_mut(&mut walk);
            walk.pending[first..].reverse();
        }
    }
}

/// Stands for a type in a call that depends on what that implements. A method of the type itself
/// is found before one of a reference to it.
#[doc(hidden)]
pub struct TypeOf<T: ?Sized>(PhantomData<T>);

#[doc(hidden)]
#[must_use]
pub fn type_of<T: ?Sized>(_: &T) -> TypeOf<T> {
    TypeOf(PhantomData)
}

#[doc(hidden)]
pub trait IfWalkable<T: Walkable<L>, L> {
    fn push<'v>(&self, value: &'v T, out: &mut Children<'v, L>) {
        out.push(value);
    }

    fn push_mut<'v>(&self, value: &'v mut T, out: &mut ChildrenMut<'v, '_, L>) {
        out.push(value);
    }
}

impl<T: Walkable<L>, L> IfWalkable<T, L> for TypeOf<T> {}

#[doc(hidden)]
pub trait IfNotWalkable {
    fn push<T: ?Sized, C>(&self, _: &T, _: &mut C) {}

    fn push_mut<T: ?Sized, C>(&self, _: &mut T, _: &mut C) {}
}

impl<T: ?Sized> IfNotWalkable for &TypeOf<T> {}
