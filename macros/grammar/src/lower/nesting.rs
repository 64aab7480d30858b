//! Counting depth in just enough functions that every cycle of calls passes one.

use crate::graph::Graph;
use crate::program::Function;

/// None of the functions that count could be left out. It gives the graph of calls.
pub fn limit(functions: &mut [Function]) -> Graph {
    let calls = Graph(functions.iter().map(|function| function.body.callees()).collect());
    let mut breakers = calls.cycle_breakers();
    for id in (0..functions.len()).rev() {
        breakers[id] = breakers[id] && calls.reach(id, |other| breakers[other])[id];
        functions[id].counts_depth = breakers[id];
    }
    calls
}
