//! Matching once what neighbouring alternatives begin with.
//!
//! An operation has one outcome at a position, so `a b | a c` is `a (b | c)`.

use crate::program::{Function, Op};

pub fn factor(functions: &mut [Function]) {
    // After an operand, a way that fails would disturb what the next must know about that operand.
    for function in functions.iter_mut().filter(|function| !function.takes_level) {
        function.body.rewrite(&mut |op| if let Op::Choice(ways) = op { choice(&ways) } else { op });
    }
}

fn choice(mut ways: &[Op]) -> Op {
    let mut factored = Vec::new();
    while let [first, later @ ..] = ways {
        // Literals are told apart more quickly by a switch.
        let is_costly = |op: &Op| op.contains(&|op| matches!(op, Op::Call(_) | Op::Repeat(_)));
        let prefix = first.parts().iter().position(is_costly).map(|last| &first.parts()[..=last]);
        let shares = |way: &&Op| prefix.is_some_and(|prefix| way.parts().starts_with(prefix));
        let group;
        (group, ways) = ways.split_at(1 + later.iter().take_while(shares).count());
        factored.push(if group.len() == 1 { first.clone() } else { joined(group) });
    }
    Op::choice(factored)
}

fn joined(ways: &[Op]) -> Op {
    let first = ways[0].parts();
    let is_shared =
        |&index: &usize| ways.iter().all(|way| way.parts().get(index) == first.get(index));
    let len = (0..first.len()).take_while(is_shared).count();
    let mut rests = Vec::new();
    for way in ways {
        let rest =
            way.parts()[len..].iter().map(|op| op.tested_skip().unwrap_or_else(|| op.clone()));
        rests.append(&mut Op::sequence(rest.collect()).into_ways());
    }
    Op::Sequence(first[..len].to_vec()).then(choice(&rests))
}
