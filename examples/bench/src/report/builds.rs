//! What a grammar costs to compile, in scratch crates with Cargo's default profiles.

use super::page::Row;
use super::probe::{Probe, Scratch, pleach_java};
use super::{in_repository, read, write};
use crate::harness::pair_medians;
use std::path::Path;
use std::time::Instant;

const ROUNDS: usize = 3;

pub fn rows() -> Result<Vec<Row>, String> {
    eprintln!("timing builds");
    let scratch = Scratch::new()?;
    let json = pleach_json(&scratch.0)?;
    let pest = pest_json(&scratch.0)?;
    let java = pleach_java(&scratch.0)?;

    let cold = cold_builds([&json, &pest])?;
    let rebuild = after_edits("build", [&json, &pest])?;
    json.cargo("check")?;
    java.cargo("check")?;
    let check = after_edits("check", [&java, &json])?;
    let release = after_edits("build --release", [&java, &json])?;
    Ok(vec![
        row("Cold debug build of the JSON grammar: time over pest's", cold),
        row("Rebuild after editing it: time over pest's", rebuild),
        row("`cargo check` after an edit: Java's time over JSON's", check),
        row("A release build after an edit: Java's time over JSON's", release),
    ])
}

fn row(work: &str, [time, base]: [f64; 2]) -> Row {
    Row::new(work, time / base).with_note(format!("{time:.2} s and {base:.2} s"))
}

/// Each crate's median seconds on the wall clock, where it counts how much can be built at once.
fn cold_builds(probes: [&Probe; 2]) -> Result<[f64; 2], String> {
    medians(probes, |probe, _| {
        probe.cargo("clean")?;
        let start = Instant::now();
        probe.cargo("build").map(|_| start.elapsed().as_secs_f64())
    })
}

fn after_edits(command: &str, probes: [&Probe; 2]) -> Result<[f64; 2], String> {
    medians(probes, |probe, edit| probe.after_edit(command, edit))
}

/// Each crate's median seconds. They take turns.
fn medians(
    [first, second]: [&Probe; 2],
    time: impl Fn(&Probe, usize) -> Result<f64, String>,
) -> Result<[f64; 2], String> {
    let rounds = (0..ROUNDS)
        .map(|round| Ok([time(first, round)?, time(second, round)?]))
        .collect::<Result<Vec<_>, String>>()?;
    Ok(pair_medians(&rounds))
}

fn pleach_json(scratch: &Path) -> Result<Probe, String> {
    let probe = Probe::new(scratch, "json", "pleach", "src/json.rs")?;
    let source = read(&in_repository("examples/bench/src/json/with_pleach.rs"))?;
    let module = source
        .find("#[pleach::grammar")
        .and_then(|start| source[start..].split_inclusive("\n}\n").next())
        .ok_or("json/with_pleach.rs has no grammar")?;
    write(&probe.grammar, module)?;
    probe.main("use pleach::Parse; mod json;", "json::grammar::Json::parse(&src).is_ok()")
}

fn pest_json(scratch: &Path) -> Result<Probe, String> {
    let probe = Probe::new(scratch, "pest-json", "pest", "src/json/grammar.pest")?;
    probe.copy("examples/bench/src/json", "json", &["ast.rs", "with_pest.rs", "grammar.pest"])?;
    let module = "mod json { mod ast; use ast::Json; pub mod with_pest; }";
    probe.main(module, "json::with_pest::parse(&src).is_some()")
}
