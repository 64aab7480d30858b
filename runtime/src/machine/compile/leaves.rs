//! The operations that have no others inside.

use pleach_core::recognizer::Words;
use pleach_grammar::model::{Literal, RuleId};
use pleach_grammar::program::tables::WordsTable;
use pleach_grammar::program::{self, Check, Data, Terminal, Var};

use super::assembler::{Assembler, Ways, number};
use crate::machine::arena::name;
use crate::machine::code::{Action, Address, Detail, Observation, Operand, Rare, Test};

impl Assembler<'_> {
    pub fn terminal(&mut self, terminal: &Terminal, ways: Ways) -> Address {
        let rare = match terminal {
            Terminal::Literal(literal) => {
                let action = self.literal(literal);
                return self.add(action, ways);
            }
            Terminal::Text(text) => return self.add(self.exactly(text, Action::Text), ways),
            Terminal::One(class) => {
                let action = match class.only_member() {
                    Some(c) => self.exactly(c.encode_utf8(&mut [0; 4]), Action::Text),
                    None => Action::One(self.constants.class(class)),
                };
                return self.add(action, ways);
            }
            Terminal::Automaton(own) => Rare::Automaton(self.constants.automaton(own)),
            Terminal::Same(start, end) => Rare::Same(self.register(*start), self.register(*end)),
            Terminal::Fail(message) => Rare::Fail(name(message)),
            Terminal::Embed(rule) => self.embed(*rule),
            // The reader has refused hooks and lexers.
            Terminal::Scan(_)
            | Terminal::Lexeme(_)
            | Terminal::AnyLexeme
            | Terminal::BetweenLexemes => Rare::Mismatch,
        };
        self.rare(rare, ways)
    }

    fn literal(&mut self, Literal { text, nocase, bounded, joiners, .. }: &Literal) -> Action {
        let word = &self.unit.grammar.word;
        let goes_on = joiners.as_ref().map_or_else(|| word.clone(), |own| own.union(word));
        match (nocase, bounded.then(|| self.constants.class(&goes_on))) {
            (false, None) => self.exactly(text, Action::Literal),
            (false, Some(word)) => Action::Word(name(text), word),
            (true, word) => Action::Nocase(name(text), word),
        }
    }

    fn exactly(&self, text: &str, tracked: fn(&'static str) -> Action) -> Action {
        match *text.as_bytes() {
            [byte] if self.detail < Detail::All => Action::Byte(byte),
            _ => tracked(name(text)),
        }
    }

    fn embed(&mut self, rule: RuleId) -> Rare {
        let Some(link) = self.unit.links[rule] else { return Rare::Mismatch };
        let guest = &self.units[link.unit].rules[link.rule];
        Rare::Embed {
            routine: guest.routine,
            beginning: guest.beginning,
            site: self.site(true),
            rule,
        }
    }

    pub fn check(&mut self, check: &Check, ways: Ways) -> Address {
        let register = |var: &Var| self.register(*var);
        let rare = match check {
            Check::End => Rare::End,
            Check::Except { start, words, nocase } => {
                let (start, WordsTable { longest, lengths }) =
                    (register(start), WordsTable::of(words, *nocase));
                let filter =
                    Words { longest, nocase: *nocase, lengths: self.constants.arena.keep(lengths) };
                Rare::Except { start, filter, words: words.clone() }
            }
            Check::Refuse(start) => Rare::Refuse(register(start)),
            Check::Missing(own, field) => Rare::Missing(name(own), name(field)),
            Check::Repeated { name: own, first, again } => {
                Rare::Repeated(name(own), register(first), register(again))
            }
            Check::Unchained(level, start, end) => {
                Rare::Unchained(*level, register(start), register(end))
            }
            // As above.
            Check::WholeLexeme(_) | Check::On(..) => Rare::Mismatch,
        };
        self.rare(rare, ways)
    }

    pub fn test(&mut self, test: program::Test, ways: Ways) -> Address {
        match self.condition(test) {
            Test::Stayed(register, is_wanted) => {
                self.add(Action::Stayed(register, is_wanted), ways)
            }
            other => self.rare(Rare::Test(other), ways),
        }
    }

    fn condition(&self, test: program::Test) -> Test {
        use program::Test as In;
        match test {
            In::Moved(since) => Test::Stayed(self.register(since), false),
            In::Stayed(since) => Test::Stayed(self.register(since), true),
            In::Below(count, max) => Test::Below(self.register(count), max as usize, true),
            In::AtLeast(count, min) => Test::Below(self.register(count), min as usize, false),
            In::Operator(level) => Test::Operator(level),
            In::TooLoose(level) => Test::TooLoose(level),
            In::Prefix(level) => Test::Prefix(level),
            In::Seed(level) => Test::Seed(level),
        }
    }

    pub fn action(&mut self, action: &program::Action, ways: Ways) -> Address {
        use program::Action as In;
        let rare = match *action {
            In::Mark(var) => return self.mark(self.register(var), ways.next),
            In::Set(var, value) => return self.add(Action::Set(self.register(var), value), ways),
            In::Emit(kind, data) => return self.add(self.emit(self.kind(kind), data), ways),
            In::Count(var, cap) => Rare::Count(self.register(var), cap as usize),
            In::GiveBack(before, after) => {
                Rare::GiveBack(self.register(before), self.register(after))
            }
            In::Applied { level, is_open } => Rare::Applied { level, is_open },
            In::Observe(ref own, start) => match self.observation(own) {
                Some(own) => Rare::Observe(own, self.register(start)),
                None => return ways.next,
            },
        };
        self.rare(rare, ways)
    }

    fn emit(&self, kind: u32, data: Data) -> Action {
        let (held, fixed) =
            (|var| Operand::In(self.register(var)), |own| Operand::Number(number(own)));
        match data {
            Data::None => Action::EmitCount(kind, fixed(0)),
            Data::Count(count) => Action::EmitCount(kind, held(count)),
            Data::Number(own) => Action::EmitCount(kind, fixed(own)),
            Data::Span(start, end) => Action::Emit(kind, held(start), held(end)),
            Data::Numbers(first, second) => Action::Emit(kind, fixed(first), fixed(second)),
            Data::Store(register, value) => Action::Emit(kind, fixed(register), held(value)),
        }
    }

    fn observation(&self, observation: &program::Observation) -> Option<Observation> {
        use program::Observation as In;
        Some(match observation {
            In::Node { path, is_token } => {
                Observation::Node { path: name(path), is_token: *is_token }
            }
            In::Highlight(own) => Observation::Highlight(name(own)),
            In::Operator(spellings, tests) => {
                let tests = tests.iter().map(|&test| self.condition(test)).collect();
                Observation::Operator(spellings.iter().map(|own| name(own)).collect(), tests)
            }
            // The machine neither converts nor prints.
            In::Item(_) | In::Conversion(..) | In::Whole { .. } => return None,
        })
    }
}
