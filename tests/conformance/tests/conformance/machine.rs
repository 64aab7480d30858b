//! The machine gives the trees and the errors of the compiled parser, from the same source.

use std::fmt::Write;

use pleach::machine::Node;
use pleach::{ErrorKind, Machine, Parser};
use pleach_conformance::sample::{Grammar, Source};

use crate::grammars::CASES;
use crate::meaning::texts;
use crate::{Case, Checked, assert_none};

/// Recovery takes far longer than a parse.
const TEXTS_PER_RECOVERY: usize = 8;

#[test]
fn the_machine_agrees_with_the_compiled_parsers() {
    let mut loaded = 0;
    let fault = |case: &Case| {
        let grammar = Grammar::random(case.seed);
        let Source { options, items } = grammar.source();
        let machine = match Machine::load(&format!("#[grammar({options})] mod g {{ {items} }}")) {
            Ok(machine) => machine,
            Err(all) if all.iter().all(|own| own.kind() == ErrorKind::Unsupported) => return None,
            Err(all) => return Some(case.report(&format!("{all:?}"))),
        };
        loaded += 1;
        let check = |(index, text): (usize, &String)| {
            let fault = agree(case, &machine, text, index % TEXTS_PER_RECOVERY == 0).err()?;
            Some(case.report(&format!("on {text:?}\n{fault}")))
        };
        texts(&grammar).iter().enumerate().find_map(check)
    };
    assert_none(CASES.iter().filter_map(fault));
    assert!(loaded >= CASES.len() / 2, "only {loaded} grammars have no hooks");
}

fn agree(case: &Case, machine: &Machine, text: &str, recovers: bool) -> Checked {
    let (compiled, own) = ((case.parse)(&Parser::new(), text), machine.parse(text));
    ensure!(machine.matches(text) == own.is_ok(), "`matches` differs from {own:?}");
    match (&compiled, &own) {
        (Ok(value), Ok(tree)) => {
            ensure!(kinds_of_value(value) == kinds_of_tree(tree.root()), "{value}\n{tree}");
            let spans: Vec<_> =
                tree.root().descendants().map(|own| format!("{:?}", own.span())).collect();
            let mut kept =
                value.split("span: ").skip(1).filter_map(|own| own.split([' ', ',']).next());
            ensure!(kept.all(|span| spans.iter().any(|own| own == span)), "{value}\n{spans:?}");
        }
        (Err(error), _) if error.kind() == ErrorKind::Invalid => return Ok(()),
        _ => ensure!(compiled.as_ref().err() == own.as_ref().err(), "{compiled:?}\n{own:?}"),
    }
    if recovers {
        let (compiled, own) = ((case.mistakes)(text), machine.recover(text).errors);
        ensure!(compiled == own, "recovery gives {own:?}\nand not {compiled:?}");
    }
    Ok(())
}

/// The names of the nodes in a `Debug` form, with their nesting. No text has a capital or a brace.
fn kinds_of_value(value: &str) -> String {
    let (mut kinds, mut words) =
        (String::new(), value.split([' ', '(', ')', '[', ']', ',']).peekable());
    while let Some(word) = words.next() {
        if word.starts_with(['R', 'V']) {
            kinds += word;
            kinds += if words.peek() == Some(&"{") { "(" } else { "()" };
        } else if word == "}" {
            kinds += ")";
        }
    }
    kinds
}

fn kinds_of_tree(node: Node) -> String {
    let mut children: Vec<_> = node.children().collect();
    children.sort_by_key(|own| own.field().and_then(|name| name[1..].parse::<usize>().ok()));
    let mut kinds = String::new();
    write!(
        kinds,
        "{}({})",
        node.kind(),
        children.into_iter().map(kinds_of_tree).collect::<String>()
    )
    .unwrap();
    kinds
}
