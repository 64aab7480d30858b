//! Parsing expression grammars in Ford's notation, with what peg, leg and GPeg add to it.

#![allow(clippy::doc_markdown, reason = "GPeg is a tool's name, and no code")]

mod classes;
mod model;
mod parser;
mod scanner;

pub(super) use scanner::is_in_name;

use pleach_grammar::analysis::Analysis;
use pleach_grammar::diagnostic::Diagnostics;
use pleach_grammar::model::Grammar;
use pleach_grammar::{check, lower};

use super::files::Files;
use super::limits::{admit_model, complaints};
use super::loaded::{Complaint, Loaded, Unit, keep_spans};

pub(super) fn load(files: &Files) -> Loaded {
    let mut diagnostics = Diagnostics::default();
    let grammar = read(files, &mut Diagnostics::default())?;
    let analysis = Analysis::of(&grammar);
    check::faults(&grammar, &analysis, &mut diagnostics);
    if !diagnostics.is_empty() {
        return Err(complaints(diagnostics));
    }
    let program = lower::lower(&grammar, &analysis).map_err(|own| vec![own.into()])?;
    let links = vec![None; grammar.rules.len()];
    Ok(vec![Unit { grammar, program, links }])
}

pub(super) fn warnings(files: &Files) -> Vec<Complaint> {
    let mut warnings = Diagnostics::default();
    if let Ok(grammar) = read(files, &mut warnings) {
        check::lints(&grammar, &Analysis::of(&grammar), &mut warnings);
    }
    complaints(warnings)
}

fn read(files: &Files, warnings: &mut Diagnostics) -> Result<Grammar, Vec<Complaint>> {
    let mut definitions: Vec<parser::Definition> = Vec::new();
    for file in &files.all {
        for new in parser::parse(&file.text, file.offset, &definitions, warnings)? {
            match definitions.iter_mut().find(|known| known.name.text == new.name.text) {
                Some(known) => *known = new,
                None => definitions.push(new),
            }
        }
    }
    let mut grammar = model::grammar(definitions).map_err(complaints)?;
    grammar.number();
    admit_model(&grammar).map_err(|own| vec![own])?;
    for variant in grammar.rules.iter_mut().flat_map(|rule| &mut rule.variants) {
        parser::keep_order(&mut variant.expr);
    }
    grammar.number();
    keep_spans(&mut grammar);
    Ok(grammar)
}
