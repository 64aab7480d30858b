//! The tables that instructions refer to, each made once however often it is used.

use alloc::rc::Rc;
use alloc::vec::Vec;
use std::collections::HashMap;

use pleach_core::error::Expected;
use pleach_core::items::Follow;
use pleach_core::text::{Automaton, Class, Lanes};
use pleach_grammar::program::tables::{AutomatonTable, ClassTable};
use pleach_grammar::regex::{self, CharSet};
use pleach_grammar::{analysis, program};

use crate::machine::arena::{Arena, name};

type Similar = Vec<(CharSet, &'static Class)>;

#[derive(Default)]
pub struct Constants {
    pub arena: Arena,
    /// By their first few ranges.
    classes: HashMap<Vec<(char, char)>, Similar>,
    /// By their addresses, which the programs keep in use.
    automata: HashMap<*const regex::Automaton, &'static Automaton>,
}

impl Constants {
    pub fn class(&mut self, class: &CharSet) -> &'static Class {
        let similar = self.classes.entry(class.ranges().take(8).collect()).or_default();
        if let Some((_, known)) = similar.iter().find(|(own, _)| own == class) {
            return known;
        }
        let (ClassTable { bytes, lanes, wide }, arena) = (ClassTable::of(class), &mut self.arena);
        let lanes = lanes.map(|(ranges, stops)| Lanes { ranges: arena.slice(ranges), stops });
        let new = Class { bytes: arena.keep(bytes), lanes, wide: arena.slice(wide) };
        let new = arena.keep(new);
        similar.push((class.clone(), new));
        new
    }

    pub fn automaton(&mut self, automaton: &Rc<regex::Automaton>) -> &'static Automaton {
        if let Some(known) = self.automata.get(&Rc::as_ptr(automaton)) {
            return known;
        }
        let AutomatonTable { ascii, wide, next, states, loops } = AutomatonTable::of(automaton);
        let loops = loops.iter().map(|class| self.class(class)).collect();
        let [wide, next, states] = [wide, next, states].map(|own| self.arena.slice(own));
        let (ascii, loops) = (self.arena.keep(ascii), self.arena.slice(loops));
        let symbols = automaton.symbols.len();
        let new = self.arena.keep(Automaton { ascii, wide, symbols, next, states, loops });
        self.automata.insert(Rc::as_ptr(automaton), new);
        new
    }

    pub fn all_expected(&mut self, items: &[program::Expected]) -> &'static [Expected] {
        self.arena.slice(items.iter().map(expected).collect())
    }

    pub fn follow(&mut self, follow: &analysis::Follow) -> &'static Follow {
        let &analysis::Follow { ref literals, is_vague, is_last } = follow;
        let literals =
            self.arena.slice(literals.iter().map(|own| Expected::Literal(name(own))).collect());
        self.arena.keep(Follow { literals, is_vague, is_last })
    }

    /// An address that nothing else has.
    pub fn identity(&mut self) -> &'static u8 {
        self.arena.keep(0)
    }
}

pub fn expected(item: &program::Expected) -> Expected {
    match item {
        program::Expected::Literal(text) | program::Expected::Hidden(text) => {
            Expected::Literal(name(text))
        }
        program::Expected::Name(own) => Expected::Name(name(own)),
        program::Expected::End => Expected::End,
    }
}
