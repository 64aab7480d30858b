//! `pleach check`.

use crate::grammar::Grammar;
use crate::status::{Status, Stop};
use pleach::{Error, ErrorKind};
use pleach_cli::{console, input};

const RED: &str = "\x1b[91m";
const YELLOW: &str = "\x1b[93m";

pub fn run(grammar: &Grammar) -> Result<Status, Stop> {
    let loaded = grammar.load()?;
    // What only a compiled grammar can do is no mistake.
    let (warnings, mistakes): (Vec<Error>, Vec<Error>) = match &loaded.machine {
        Ok(machine) => (machine.warnings(), Vec::new()),
        Err(all) => all.iter().cloned().partition(|own| own.kind() == ErrorKind::Unsupported),
    };
    let warned = warnings.iter().map(|own| as_warning(&loaded.render(own)));
    let drawn: Vec<_> = warned.chain(mistakes.iter().map(|own| loaded.render(own))).collect();
    if !drawn.is_empty() {
        console::complain(&drawn.join("\n\n"));
    }
    let (verdict, status) =
        if mistakes.is_empty() { ("ok", Status::Good) } else { ("error", Status::Bad) };
    console::print(&format!("{verdict} {}", console::on_one_line(&input::name(&grammar.path))))?;
    Ok(status)
}

/// A drawing starts with the word `error`, and the text that it quotes has no control codes.
fn as_warning(drawn: &str) -> String {
    drawn.replacen("error", "warning", 1).replace(RED, YELLOW)
}
