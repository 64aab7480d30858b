//! What the printer works out about a grammar, once for each thread.

use alloc::rc::Rc;
use alloc::string::String;
use alloc::vec::Vec;
use core::any::TypeId;
use core::cell::RefCell;

use super::counts::{self, Counts};
use super::operations::{self, Operation};
use super::parsers::Parsers;
use super::style::{self, Style};
use crate::linked::{Frame, ItemId, Kind, Linked, Role, RuleId, TriviaId, VariantId};

pub(super) struct Facts {
    pub linked: Linked,
    pub root: RuleId,
    /// For each item.
    pub counts: Vec<Counts>,
    pub styles: Vec<Style>,
    /// For each slot of each variant, an item that fills it.
    pub fills: Vec<Vec<Option<ItemId>>>,
    /// For each variant.
    pub operations: Vec<Vec<Operation>>,
    /// For each rule.
    pub groupings: Vec<Option<VariantId>>,
    /// For each kind of trivia.
    pub room: Vec<Room>,
    /// Whether any rule has an `@indented`.
    pub has_blocks: bool,
    /// The literals of several characters that are no words, in order.
    symbols: Vec<String>,
}

/// The white space that may stand between two tokens.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Room {
    pub space: Option<char>,
    pub has_lines: bool,
}

type Known = (TypeId, RuleId, Rc<Facts>);

std::thread_local! {
    static KNOWN: RefCell<Vec<Known>> = const { RefCell::new(Vec::new()) };
}

impl Facts {
    pub fn of(parsers: &Parsers) -> Rc<Facts> {
        let key = (parsers.origin.grammar.0, parsers.origin.rule);
        let find = |known: &Vec<Known>| {
            known.iter().find(|own| (own.0, own.1) == key).map(|own| own.2.clone())
        };
        KNOWN.try_with(|known| find(&known.borrow())).ok().flatten().unwrap_or_else(|| {
            let facts = Rc::new(Facts::new(parsers));
            // A thread that is ending has nowhere to keep them.
            _ = KNOWN.try_with(|known| known.borrow_mut().push((key.0, key.1, facts.clone())));
            facts
        })
    }

    fn new(parsers: &Parsers) -> Facts {
        let linked = Linked::of(parsers.origin);
        let room = |trivia: TriviaId| {
            let grammar = linked.items[linked.trivia[trivia]].grammar;
            // Only a lexer knows what it skips, and only the outermost one can be asked.
            let skips = |text: &str| match linked.grammars[grammar].has_lexer {
                true => grammar > 0 || (parsers.skips)(text),
                false => linked.skips(trivia, text),
            };
            let space = [' ', '\t'].into_iter().find(|space| skips(space.encode_utf8(&mut [0; 4])));
            Room { space, has_lines: skips("\n") }
        };
        let room = (0..linked.trivia.len()).map(room).collect();
        let symbol = |item: &crate::linked::Item| match &item.kind {
            Kind::Literal { text, bounded: false, .. } if text.len() > 1 => Some(text.clone()),
            _ => None,
        };
        let mut symbols: Vec<String> = linked.items.iter().filter_map(symbol).collect();
        symbols.sort_unstable();
        let (counts, styles) = (counts::of(&linked), style::of(&linked));
        let (fills, operations) = (fills(&linked), operations::of(&linked));
        let is_grouping = |&own: &VariantId| linked.variants[own].role == Role::Grouping;
        let groupings =
            linked.rules.iter().map(|own| own.variants.clone().find(is_grouping)).collect();
        let has_blocks =
            linked.items.iter().any(|own| matches!(own.kind, Kind::Framed(Frame::Indented, _)));
        Facts {
            linked,
            root: parsers.origin.rule,
            counts,
            styles,
            fills,
            operations,
            groupings,
            room,
            has_blocks,
            symbols,
        }
    }

    /// Whether an item is all of a variant's rule.
    pub fn is_root(&self, item: ItemId) -> bool {
        self.linked.items[item].variant.is_some_and(|own| self.linked.variants[own].root == item)
    }

    pub fn room(&self, trivia: Option<TriviaId>) -> Room {
        trivia.map(|trivia| self.room[trivia]).unwrap_or_default()
    }

    /// Whether a symbol and the start of the next token would spell a longer one.
    pub fn would_join(&self, symbol: &str, next: &str) -> bool {
        let longer = &self.symbols[self.symbols.partition_point(|own| own.as_str() <= symbol)..];
        longer.iter().map_while(|own| own.strip_prefix(symbol)).any(|rest| next.starts_with(rest))
    }

    /// For a way of a choice, or all of a variant that is named with no value.
    pub fn makes_up_text(&self, item: ItemId) -> bool {
        let answer = || counts::makes_up_text(&self.linked, item, self.is_root(item));
        *self.counts[item].makes_up_text.get_or_init(answer)
    }

    pub fn has_values(&self, item: ItemId) -> bool {
        !self.counts[item].own.is_empty()
    }
}

fn fills(linked: &Linked) -> Vec<Vec<Option<ItemId>>> {
    let mut fills: Vec<_> =
        linked.variants.iter().map(|own| alloc::vec![None; own.slots.len()]).collect();
    for (item, own) in linked.items.iter().enumerate() {
        if let (Kind::Fill { slot, .. }, Some(variant)) = (&own.kind, own.variant) {
            fills[variant][*slot] = Some(item);
        }
    }
    fills
}
