//! What the writing of all instructions shares.
//!
//! They are written from the last to the first, so each is told where to go on.

use alloc::vec::Vec;

use pleach_core::items::Site;
use pleach_grammar::program::{Fallback, Function, FunctionId, Op, Var};
use pleach_reader::text::Unit;

use super::constants::Constants;
use crate::machine::arena::name;
use crate::machine::code::{
    self, ACCEPT, Action, Address, Detail, Instruction, Listing, REJECT, Rare, Register, Routine,
    RoutineId, SEED, SPARE, START,
};

/// Where to go on after a match, and after a failure.
#[derive(Clone, Copy)]
pub struct Ways {
    pub next: Address,
    pub otherwise: Address,
}

impl Ways {
    /// Those of an item that is run by itself.
    pub const OUT: Ways = Ways { next: ACCEPT, otherwise: REJECT };

    pub fn before(self, next: Address) -> Ways {
        Ways { next, ..self }
    }

    pub fn or(self, otherwise: Address) -> Ways {
        Ways { otherwise, ..self }
    }
}

/// Where the numbers of one grammar start, among those of all.
#[derive(Clone, Copy, Default)]
pub struct Bases {
    pub routine: usize,
    pub kind: u32,
    pub rule: usize,
}

pub struct Assembler<'a> {
    pub units: &'a [code::Unit],
    pub unit: &'a Unit,
    /// That of the unit's vocabulary.
    pub identity: &'static u8,
    pub bases: Bases,
    pub detail: Detail,
    /// The functions' bodies, for that detail.
    pub bodies: &'a [Op],
    pub constants: &'a mut Constants,
    pub listing: &'a mut Listing,
    pub scope: Scope,
}

/// What holds at one place in a routine.
#[derive(Default)]
pub struct Scope {
    /// The later of two for one variable counts.
    vars: Vec<(Var, Register)>,
    in_use: Register,
    most_in_use: Register,
    /// Whether what is being written can be run on text that is then read again.
    pub is_rescanned: bool,
}

impl Assembler<'_> {
    pub fn routine(&mut self, id: FunctionId) -> Routine {
        let (function, body) = (&self.unit.program.functions[id], &self.bodies[id]);
        let (vars, is_rescanned) =
            ([(Var::START, START), (Var::SEED, SEED)].into(), function.is_rescanned);
        self.scope = Scope { vars, in_use: SPARE + 1, most_in_use: SPARE + 1, is_rescanned };
        let entry = self.declaring(body.sets(), |own| own.body(id, Ways::OUT));
        let fallback =
            function.fallback.as_ref().filter(|_| self.detail == Detail::All && !body.is_never());
        let fallback = fallback.map(|Fallback { kind, follow, skip }| {
            ((self.kind(*kind), self.identity), self.constants.follow(follow), self.apart(skip))
        });
        let &Function { takes_level, takes_seed, counts_depth, .. } = function;
        let memo = function.is_memoised.then(|| self.site(true));
        let rule = function.rule.map(|rule| &self.unit.grammar.rules[rule]);
        let title = rule.filter(|rule| !rule.is_foreign).map(|rule| name(&rule.title));
        let registers = self.scope.most_in_use as usize;
        Routine { entry, registers, takes_level, takes_seed, counts_depth, memo, fallback, title }
    }

    pub fn body(&mut self, id: FunctionId, ways: Ways) -> Address {
        let entry = self.op(&self.bodies[id], ways);
        let Some(starts) = &self.unit.program.functions[id].lone_space else { return entry };
        let starts = self.constants.class(starts);
        self.add(Action::LoneSpace(starts), ways.or(entry))
    }

    pub fn apart(&mut self, op: &Op) -> Address {
        self.op(op, Ways::OUT)
    }

    pub fn add(&mut self, action: Action, Ways { next, otherwise }: Ways) -> Address {
        self.push(Instruction { mark: SPARE, action, next, otherwise })
    }

    /// Keeps the position in a register, by a copy of the next instruction if that can do it.
    pub fn mark(&mut self, mark: Register, next: Address) -> Address {
        let later = self.listing.instructions[next as usize];
        // Where a loop goes back to is not known yet.
        if later.mark == SPARE && !matches!(later.action, Action::Again(_)) {
            return self.push(Instruction { mark, ..later });
        }
        self.push(Instruction { mark, action: Action::Pass, next, otherwise: REJECT })
    }

    fn push(&mut self, instruction: Instruction) -> Address {
        self.listing.instructions.push(instruction);
        number(self.listing.instructions.len() - 1)
    }

    pub fn rare(&mut self, action: Rare, ways: Ways) -> Address {
        let action = Action::Other(self.constants.arena.keep(action));
        self.add(action, ways)
    }

    /// Gives variables registers of their own, for as long as something is written. Each starts at 0.
    pub fn declaring(
        &mut self,
        vars: impl IntoIterator<Item = Var>,
        write: impl FnOnce(&mut Self) -> Address,
    ) -> Address {
        let (known, first) = (self.scope.vars.len(), self.scope.in_use);
        self.scope.vars.extend(vars.into_iter().zip(first..));
        let entry = self.borrowing(number(self.scope.vars.len() - known), |own, _| write(own));
        self.scope.vars.truncate(known);
        entry
    }

    /// Sets registers aside, for as long as something is written. That is told the first of them.
    pub fn borrowing(
        &mut self,
        count: Register,
        write: impl FnOnce(&mut Self, Register) -> Address,
    ) -> Address {
        let first = self.scope.in_use;
        self.scope.in_use += count;
        self.scope.most_in_use = self.scope.most_in_use.max(self.scope.in_use);
        let entry = write(self, first);
        self.scope.in_use = first;
        entry
    }

    /// Sets to 0 those variables of an operation that it may read before it has set them.
    pub fn zeroed(&mut self, op: &Op, entry: Address) -> Address {
        let asked = op.walk().into_iter().filter_map(|own| match own {
            Op::Test(test) => test.var(),
            _ => None,
        });
        let unsure = &asked.chain(op.compares()).collect() & &op.sets();
        unsure.into_iter().fold(entry, |next, var| {
            self.add(Action::Set(self.register(var), 0), Ways::OUT.before(next))
        })
    }

    pub fn register(&self, var: Var) -> Register {
        self.scope
            .vars
            .iter()
            .rfind(|(own, _)| *own == var)
            .map_or(START, |&(_, register)| register)
    }

    pub fn routine_of(&self, function: FunctionId) -> RoutineId {
        number(self.bases.routine + function)
    }

    pub fn kind(&self, kind: u32) -> u32 {
        if kind < pleach_core::tape::Node::FIRST_GENERATED { kind } else { kind + self.bases.kind }
    }

    /// A place where work may be memoised, unless its outcome depends on what came before.
    pub fn site(&mut self, is_shared: bool) -> Site {
        if is_shared {
            Site::new(self.constants.identity(), self.scope.is_rescanned, false)
        } else {
            Site::NONE
        }
    }
}

/// The limits on a grammar's size keep all counts far below this bound.
pub fn number(count: usize) -> u32 {
    u32::try_from(count).unwrap_or(u32::MAX)
}
