//! Sets and maps, in which a repeated key is an error that shows both places.

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::vec::Vec;

use pleach_core::build::{Builder, List};
use pleach_core::error::{ErrorKind, Problem};
use pleach_core::span::Span;

use crate::span::Spanned;

/// Up to this many keys are compared pair by pair, which needs no memory.
const FEW: usize = 8;

/// A collection whose keys are distinct.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is no set or map that a grammar can fill",
    note = "`HashMap` and `HashSet` need pleach's feature `std`, and `IndexMap` and `IndexSet` need `indexmap`"
)]
pub trait Keyed {
    type Comparison;
}

/// A way to find equal keys.
#[diagnostic::on_unimplemented(
    message = "`{K}` cannot be the key of this collection",
    label = "a B-tree's keys need `Ord`, and the others' need `Eq` and `Hash`"
)]
pub trait Compares<K> {
    /// For each key, the index of the first that equals it.
    fn firsts<'k>(keys: impl ExactSizeIterator<Item = &'k K>) -> Vec<usize>
    where
        K: 'k;
}

pub struct Ordered;

impl<K, V> Keyed for BTreeMap<K, V> {
    type Comparison = Ordered;
}

impl<K> Keyed for BTreeSet<K> {
    type Comparison = Ordered;
}

#[diagnostic::do_not_recommend]
impl<K: Ord> Compares<K> for Ordered {
    fn firsts<'k>(keys: impl ExactSizeIterator<Item = &'k K>) -> Vec<usize>
    where
        K: 'k,
    {
        let mut seen = BTreeMap::new();
        keys.enumerate().map(|(index, key)| *seen.entry(key).or_insert(index)).collect()
    }
}

#[cfg(feature = "std")]
mod hashed {
    use alloc::vec::Vec;
    use core::hash::Hash;
    use std::collections::{HashMap, HashSet};

    use super::{Compares, Keyed};

    pub struct Hashed;

    impl<K, V, S> Keyed for HashMap<K, V, S> {
        type Comparison = Hashed;
    }

    impl<K, S> Keyed for HashSet<K, S> {
        type Comparison = Hashed;
    }

    #[cfg(feature = "indexmap")]
    impl<K, V, S> Keyed for indexmap::IndexMap<K, V, S> {
        type Comparison = Hashed;
    }

    #[cfg(feature = "indexmap")]
    impl<K, S> Keyed for indexmap::IndexSet<K, S> {
        type Comparison = Hashed;
    }

    #[diagnostic::do_not_recommend]
    impl<K: Eq + Hash> Compares<K> for Hashed {
        fn firsts<'k>(keys: impl ExactSizeIterator<Item = &'k K>) -> Vec<usize>
        where
            K: 'k,
        {
            let mut seen = HashMap::with_capacity(keys.len());
            keys.enumerate().map(|(index, key)| *seen.entry(key).or_insert(index)).collect()
        }
    }
}

/// Collects a set. `compared` gives the part of a key that counts.
pub fn set<C, K, Q: PartialEq>(
    builder: &mut Builder<'_>,
    keys: List<Spanned<K>>,
    compared: impl Fn(&K) -> &Q,
) -> C
where
    C: Keyed<Comparison: Compares<Q>> + FromIterator<K>,
{
    let mut keys: Vec<_> = keys.finish();
    remove_repeats::<C::Comparison, _, _>(builder, &mut keys, |key| {
        (compared(&key.value), key.span)
    });
    keys.into_iter().map(|key| key.value).collect()
}

/// Collects a map likewise.
pub fn map<C, K, V, Q: PartialEq>(
    builder: &mut Builder<'_>,
    entries: List<(Spanned<K>, V)>,
    compared: impl Fn(&K) -> &Q,
) -> C
where
    C: Keyed<Comparison: Compares<Q>> + FromIterator<(K, V)>,
{
    let mut entries: Vec<_> = entries.finish();
    remove_repeats::<C::Comparison, _, _>(builder, &mut entries, |(key, _)| {
        (compared(&key.value), key.span)
    });
    entries.into_iter().map(|(key, value)| (key.value, value)).collect()
}

fn remove_repeats<C: Compares<Q>, E, Q: PartialEq>(
    builder: &mut Builder<'_>,
    entries: &mut Vec<E>,
    key: impl Fn(&E) -> (&Q, Span),
) {
    let is_new = |index: usize| {
        entries[..index].iter().all(|earlier| key(earlier).0 != key(&entries[index]).0)
    };
    if entries.len() <= FEW && (0..entries.len()).all(is_new) {
        return;
    }
    let firsts = C::firsts(entries.iter().map(|entry| key(entry).0));
    for (index, &first) in firsts.iter().enumerate().filter(|&(index, &first)| index != first) {
        refuse_repeat(builder, key(&entries[first]).1, key(&entries[index]).1);
    }
    let mut is_first = firsts.iter().enumerate().map(|(index, &first)| index == first);
    entries.retain(|_| is_first.next().unwrap_or(true));
}

#[cold]
fn refuse_repeat(builder: &mut Builder<'_>, first: Span, again: Span) {
    let key = builder.whole_text().get(again.range()).unwrap_or_default();
    builder.refuse(
        again,
        Problem { kind: ErrorKind::Invalid, ..Problem::repeated(key, first, again) },
    );
}
