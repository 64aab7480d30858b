//! Counting depth in just enough functions that every cycle of calls passes one.

use super::{Frame, Function, Op};
use crate::graph::Graph;

pub fn limit(functions: &mut [Function]) {
    for (counts, function) in cycle_breakers(functions).into_iter().zip(functions) {
        if counts {
            function.body = function.body.take().framed(Frame::Nest);
        }
    }
}

pub fn calls(functions: &[Function]) -> Graph {
    let callees = |function: &Function| function.body.walk().filter_map(Op::callee).collect();
    Graph(functions.iter().map(callees).collect())
}

/// Some functions without which no call is recursive, none of which could be left out.
pub fn cycle_breakers(functions: &[Function]) -> Vec<bool> {
    let calls = calls(functions);
    let mut breakers = calls.cycle_breakers();
    for id in (0..functions.len()).rev() {
        breakers[id] = breakers[id] && calls.reach(id, |other| breakers[other])[id];
    }
    breakers
}
