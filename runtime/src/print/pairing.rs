//! Which old element each new one is a version of. Values have no identity, so this goes by likeness.

use alloc::vec::Vec;
use core::hash::Hash;
use std::collections::{HashMap, HashSet, VecDeque};

use super::queues::Queue;
use super::values::{Value, tag};

/// How many old elements a changed one is compared with.
const WINDOW: usize = 16;

/// Also puts the elements of a set in their old order.
pub(super) fn pair(queue: &mut Queue) {
    let olds: Vec<Option<Value>> = queue.olds.iter().map(|old| old.value).collect();
    let news: Vec<Value> = queue.entries.iter().map(|entry| entry.value).collect();
    let mut pairs = Pairs {
        of_new: alloc::vec![None; news.len()],
        is_taken: alloc::vec![false; olds.len()],
        olds,
        news,
    };
    if queue.is_set {
        pairs.by_key(Some);
        pairs.by_key(|own| own.children().next().filter(|_| own.tag() == tag::LIST));
        pairs.by_unique_key(|own| own.children().nth(1).filter(|_| own.tag() == tag::LIST));
    } else {
        pairs.ends();
        pairs.unmoved();
        pairs.by_key(Some);
        pairs.by_unique_key(|own| {
            Some((own.variant(), own.first_text())).filter(|_| leaves(own).nth(1).is_some())
        });
        pairs.by_place();
    }
    for (entry, old) in queue.entries.iter_mut().zip(&pairs.of_new) {
        entry.old = old.map(|old| queue.olds[old]);
    }
    // A text that was in the collection's own order stays in it.
    if queue.is_set && (queue.olds.len() < 2 || !pairs.of_new.iter().flatten().is_sorted()) {
        let mut placed: Vec<_> = pairs.of_new.iter().zip(queue.entries.drain(..)).collect();
        placed.sort_by_key(|(old, _)| old.unwrap_or(usize::MAX));
        queue.entries.extend(placed.into_iter().map(|(_, entry)| entry));
    }
}

struct Pairs<'v> {
    olds: Vec<Option<Value<'v>>>,
    news: Vec<Value<'v>>,
    of_new: Vec<Option<usize>>,
    is_taken: Vec<bool>,
}

impl<'v> Pairs<'v> {
    fn join(&mut self, new: usize, old: usize) {
        (self.of_new[new], self.is_taken[old]) = (Some(old), true);
    }

    fn free_news(&self) -> Vec<usize> {
        (0..self.news.len()).filter(|&new| self.of_new[new].is_none()).collect()
    }

    /// The equal elements at the start and at the end.
    fn ends(&mut self) {
        let (news, olds) = (self.news.len(), self.olds.len());
        if (news, olds) == (1, 1) {
            return self.join(0, 0);
        }
        let is_same = |&(new, old): &(usize, usize)| self.olds[old] == Some(self.news[new]);
        let start = (0..news).zip(0..olds).take_while(is_same).count();
        let end = (start..news).rev().zip((start..olds).rev()).take_while(is_same).count();
        (0..start).for_each(|index| self.join(index, index));
        (1..=end).for_each(|back| self.join(news - back, olds - back));
    }

    /// Among equal elements, one that is where it was has most likely stayed there.
    fn unmoved(&mut self) {
        for index in self
            .free_news()
            .into_iter()
            .filter(|_| self.news.len() == self.olds.len())
            .collect::<Vec<_>>()
        {
            if self.olds[index] == Some(self.news[index]) {
                self.join(index, index);
            }
        }
    }

    fn free_olds<K: Hash + Eq>(
        &self,
        key: impl Fn(Value<'v>) -> Option<K>,
    ) -> HashMap<K, VecDeque<usize>> {
        let mut found: HashMap<K, VecDeque<usize>> = HashMap::new();
        for old in (0..self.olds.len()).filter(|&old| !self.is_taken[old]) {
            if let Some(key) = self.olds[old].and_then(&key) {
                found.entry(key).or_default().push_back(old);
            }
        }
        found
    }

    /// Those with the same key, in order.
    fn by_key<K: Hash + Eq>(&mut self, key: impl Fn(Value<'v>) -> Option<K>) {
        let mut olds = self.free_olds(&key);
        for new in self.free_news() {
            if let Some(old) = key(self.news[new]).and_then(|key| olds.get_mut(&key)?.pop_front()) {
                self.join(new, old);
            }
        }
    }

    /// Those with a key that no other has.
    fn by_unique_key<K: Hash + Eq>(&mut self, key: impl Fn(Value<'v>) -> Option<K>) {
        let (olds, mut news) = (self.free_olds(&key), HashMap::<K, Option<usize>>::new());
        for new in self.free_news() {
            if let Some(key) = key(self.news[new]) {
                news.entry(key).and_modify(|only| *only = None).or_insert(Some(new));
            }
        }
        for (key, new) in news {
            if let Some((new, old)) = new.zip(olds.get(&key).filter(|own| own.len() == 1)) {
                self.join(new, old[0]);
            }
        }
    }

    /// Each run of elements that are left, with the old ones that are left after the same neighbour.
    fn by_place(&mut self) {
        let mut new = 0;
        while new < self.news.len() {
            let run = self.of_new[new..].iter().take_while(|own| own.is_none()).count();
            let first =
                new.checked_sub(1).and_then(|before| self.of_new[before]).map_or(0, |old| old + 1);
            let olds = if run > 0 {
                self.is_taken[first..].iter().take_while(|is_taken| !**is_taken).count()
            } else {
                0
            };
            match run == olds {
                true => (0..run).for_each(|index| self.join(new + index, first + index)),
                false => self.by_likeness(new..new + run, first..first + olds),
            }
            new += run + 1;
        }
    }

    fn by_likeness(&mut self, news: core::ops::Range<usize>, mut olds: core::ops::Range<usize>) {
        for new in news {
            if olds.is_empty() {
                return;
            }
            let own: HashSet<Value> = leaves(self.news[new]).collect();
            let score = |old: usize| {
                let Some(value) = self.olds[old] else { return Some((0, core::cmp::Reverse(old))) };
                let other: HashSet<Value> = leaves(value).collect();
                let shared = own.intersection(&other).count();
                let is_alike = value.variant() == self.news[new].variant()
                    && 2 * shared > own.len().min(other.len());
                is_alike.then_some((shared, core::cmp::Reverse(old)))
            };
            if let Some((_, core::cmp::Reverse(old))) =
                olds.clone().take(WINDOW).filter_map(score).max()
            {
                self.join(new, old);
                olds.start = old + 1;
            }
        }
    }
}

/// The texts in a value.
fn leaves(value: Value<'_>) -> impl Iterator<Item = Value<'_>> {
    value.descendants().filter(|own| own.tag() == tag::TEXT)
}

/// Marks the most elements that are still in their old order.
pub(super) fn still_in_order(olds: &[Option<usize>]) -> Vec<bool> {
    // The last place of the best increasing run of each length, and the place before each in its run.
    let (mut ends, mut before) = (Vec::<usize>::new(), alloc::vec![None; olds.len()]);
    for (place, old) in olds.iter().enumerate().filter(|(_, old)| old.is_some()) {
        let len = ends.partition_point(|&end| olds[end] < *old);
        before[place] = len.checked_sub(1).map(|shorter| ends[shorter]);
        if len == ends.len() { ends.push(place) } else { ends[len] = place }
    }
    let mut stays = alloc::vec![false; olds.len()];
    core::iter::successors(ends.last().copied(), |&place| before[place])
        .for_each(|place| stays[place] = true);
    stays
}
