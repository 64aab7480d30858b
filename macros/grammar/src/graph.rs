//! The few graph algorithms that the stages share. Nodes are indices.

use std::collections::VecDeque;

/// A directed graph, as the successors of each node.
pub struct Graph(pub Vec<Vec<usize>>);

impl Graph {
    /// The nodes at the end of a path of at least one edge from `from`. No path goes on past a node
    /// for which `stops` holds.
    pub fn reach(&self, from: usize, stops: impl Fn(usize) -> bool) -> Vec<bool> {
        let mut reached = vec![false; self.0.len()];
        let mut pending = self.0[from].clone();
        while let Some(node) = pending.pop() {
            if !std::mem::replace(&mut reached[node], true) && !stops(node) {
                pending.extend(&self.0[node]);
            }
        }
        reached
    }

    /// A shortest path of at least one edge, with both its ends.
    pub fn path(&self, from: usize, to: usize) -> Option<Vec<usize>> {
        let mut before = vec![None; self.0.len()];
        let mut pending = VecDeque::from([from]);
        while before[to].is_none() {
            let node = pending.pop_front()?;
            for &next in &self.0[node] {
                if before[next].is_none() {
                    before[next] = Some(node);
                    pending.push_back(next);
                }
            }
        }
        let mut path = vec![to, before[to]?];
        while path[path.len() - 1] != from {
            path.push(before[path[path.len() - 1]]?);
        }
        path.reverse();
        Some(path)
    }

    /// Some nodes without which there is no cycle: those that a depth-first search comes back to.
    pub fn cycle_breakers(&self) -> Vec<bool> {
        let mut breakers = vec![false; self.0.len()];
        let (mut seen, mut open) = (breakers.clone(), breakers.clone());
        for root in 0..self.0.len() {
            let mut path = if seen[root] { Vec::new() } else { vec![(root, 0)] };
            while let Some((node, edge)) = path.pop() {
                (seen[node], open[node]) = (true, edge < self.0[node].len());
                let Some(&next) = self.0[node].get(edge) else { continue };
                path.push((node, edge + 1));
                breakers[next] |= open[next];
                if !seen[next] {
                    path.push((next, 0));
                }
            }
        }
        breakers
    }
}

/// The least solution of one equation per index, found by iterating from `bottom`.
pub fn fixed_point<T: Clone + PartialEq>(
    len: usize,
    bottom: T,
    mut equation: impl FnMut(usize, &[T]) -> T,
) -> Vec<T> {
    let mut values = vec![bottom; len];
    let (mut changed, mut sweeps) = (true, 0);
    while std::mem::take(&mut changed) {
        // Grammars are mostly written from the top down, so facts travel quickest backwards.
        // If that has not soon settled them, some travel the other way.
        sweeps += 1;
        let is_forwards = sweeps > 8 && sweeps % 2 == 1;
        for step in 0..len {
            let index = if is_forwards { step } else { len - 1 - step };
            let value = equation(index, &values);
            changed |= value != values[index];
            values[index] = value;
        }
    }
    values
}
