//! Counting depth in just enough functions that every cycle of calls passes one.

use super::{Frame, Function, Op};
use crate::graph::Graph;

pub fn limit(functions: &mut [Function]) {
    for (function, counts) in
        cycle_breakers(functions).into_iter().zip(functions).map(|(counts, f)| (f, counts))
    {
        if counts {
            function.body = function.body.take().framed(Frame::Nest);
        }
    }
}

/// Some functions without which no call is recursive, none of which could be left out.
pub fn cycle_breakers(functions: &[Function]) -> Vec<bool> {
    let calls = Graph(
        functions
            .iter()
            .map(|function| function.body.walk().filter_map(Op::callee).collect())
            .collect(),
    );
    let mut breakers = calls.cycle_breakers();
    for id in (0..functions.len()).rev() {
        breakers[id] = breakers[id] && calls.reach(id, |other| breakers[other])[id];
    }
    breakers
}
