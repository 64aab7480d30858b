//! Putting the grammars of one text together.

use alloc::string::String;
use alloc::vec::Vec;
use std::collections::BTreeSet;

use pleach_reader::text::{Link, Unit};

use super::assembler::{Assembler, Bases, Scope, number};
use super::constants::Constants;
use super::reductions::reductions;
use super::thinning::thinned;
use crate::machine::arena::name;
use crate::machine::code::{
    self, ACCEPT, Action, Code, Detail, Instruction, Listing, Rule, SPARE, Tokens,
};
use crate::rule::Beginning;

pub fn compile(all: &[Unit]) -> Code {
    let (mut constants, mut bases) = (Constants::default(), Vec::from([Bases::default()]));
    for (index, Unit { grammar, program, .. }) in all.iter().enumerate() {
        let Bases { routine, kind, rule } = bases[index];
        let (routine, rule) = (routine + program.functions.len(), rule + grammar.rules.len());
        bases.push(Bases { routine, kind: kind + number(program.reductions.0.len()), rule });
    }
    let units: Vec<_> =
        (0..all.len()).map(|at| unit(&all[at], at, &bases, &mut constants)).collect();
    let listings = Detail::EACH.map(|detail| listing(all, &units, &bases, detail, &mut constants));
    let reductions =
        all.iter().zip(&units).flat_map(|(own, unit)| reductions(own, &unit.rules)).collect();
    Code {
        listings,
        units,
        reductions,
        rule_count: bases[all.len()].rule,
        _constants: constants.arena,
    }
}

fn listing(
    all: &[Unit],
    units: &[code::Unit],
    bases: &[Bases],
    detail: Detail,
    constants: &mut Constants,
) -> Listing {
    let last = |action| Instruction { mark: SPARE, action, next: ACCEPT, otherwise: ACCEPT };
    let mut listing = Listing {
        instructions: [Action::Accept, Action::Reject].map(last).into(),
        routines: Vec::new(),
    };
    for ((unit, &bases), own) in all.iter().zip(bases).zip(units) {
        let identity = own.tokens.identity;
        let bodies: &Vec<_> =
            &unit.program.functions.iter().map(|own| thinned(&own.body, detail)).collect();
        let (listing, scope) = (&mut listing, Scope::default());
        let mut assembler =
            Assembler { units, unit, identity, bases, detail, bodies, constants, listing, scope };
        for id in 0..bodies.len() {
            let routine = assembler.routine(id);
            assembler.listing.routines.push(routine);
        }
    }
    listing
}

fn unit(own: &Unit, index: usize, bases: &[Bases], constants: &mut Constants) -> code::Unit {
    let Unit { grammar, program, links } = own;
    let routine = |function: usize| number(bases[index].routine + function);
    let rule = |rule: usize| {
        let (begins, link) = (&program.beginnings[rule], links[rule]);
        let (others, prefix) = (constants.class(&begins.others), name(&begins.prefix).as_bytes());
        let word = begins.is_word.then(|| constants.class(&grammar.word));
        // A guest's nodes stay on its own stack.
        let home = link.unwrap_or(Link { unit: index, rule });
        Rule {
            name: name(&grammar.rules[rule].title),
            routine: routine(rule),
            skip: program.entry_trivia[rule].map(routine),
            beginning: constants.arena.keep(Beginning { others, prefix, word }),
            stack: bases[home.unit].rule + home.rule,
            is_foreign: grammar.rules[rule].is_foreign,
            link,
        }
    };
    let rules = (0..grammar.rules.len()).map(rule).collect();
    let (is_open, tokens) =
        (grammar.guests().next().is_some(), tokens(own, bases[index], constants));
    code::Unit { rules, description: program.description.clone(), is_open, tokens }
}

fn tokens(unit: &Unit, bases: Bases, constants: &mut Constants) -> Tokens {
    let routine = |function: usize| number(bases.routine + function);
    let (lexicon, identity, arena) =
        (&unit.program.lexicon, constants.identity(), &mut constants.arena);
    let bytes = |set: &BTreeSet<char>| name(&set.iter().collect::<String>()).as_bytes();
    let brackets =
        lexicon.brackets.iter().filter_map(|pair| name(&pair.concat()).as_bytes().first_chunk());
    let [terminators, closers] = [&lexicon.terminators, &lexicon.closers]
        .map(|set| arena.slice(set.iter().map(|own| name(own)).collect()));
    let mut routines =
        |rules: &[usize]| arena.slice(rules.iter().map(|own| bases.routine + own).collect());
    let elements = routines(&lexicon.elements);
    let fallbacks = lexicon
        .fallbacks
        .iter()
        .map(|(kind, rules)| (kind + bases.kind, routines(rules)))
        .collect();
    Tokens {
        identity,
        elements,
        fallbacks: arena.slice(fallbacks),
        opaque: routine(lexicon.opaque),
        trivia: routine(lexicon.piece),
        quotes: bytes(&lexicon.quotes),
        brackets: arena.slice(brackets.collect()),
        block_closers: bytes(&lexicon.block_closers),
        terminators,
        closers,
    }
}
