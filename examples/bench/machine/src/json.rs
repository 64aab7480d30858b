//! One JSON grammar, in three interpreters.

use crate::clock::timed;
use crate::glibc::settle_heap;
use crate::{in_repository, least, read};
use pest_vm::Vm;
use pleach::Machine;
use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;

const ROUNDS: usize = 5;
/// How often each runs in a round, so that all have warm caches, though Lua starts anew.
const RUNS: usize = 3;
const PEG: &str = "examples/bench/machine/src/json.peg";
const SCRIPT: &str = "examples/bench/machine/src/lpeg.lua";

pub fn report(files: &[PathBuf]) -> Result<(), String> {
    let machine = Machine::read(in_repository(PEG)).map_err(|errors| errors[0].to_string())?;
    let rules = pest_meta::parse_and_optimize(include_str!("json.pest"));
    let vm = Vm::new(rules.map_err(|errors| errors[0].to_string())?.1);
    println!("MB/s                     parse  pest_vm    ratio  matches     LPeg    ratio");
    for file in files {
        let text = read(file)?;
        compare_trees(&machine, &vm, &text).map_err(|why| format!("{}: {why}", file.display()))?;
        let mut best = [f64::INFINITY; 4];
        for _ in 0..ROUNDS {
            let round = [
                seconds(|| machine.parse(&text))?,
                seconds(|| vm.parse("Document", &text).ok())?,
                seconds(|| assert!(machine.matches(&text), "`matches` and `parse` disagree"))?,
                lpeg_seconds(file)?,
            ];
            best = std::array::from_fn(|at| best[at].min(round[at]));
        }
        let [parse, pest, matches, lpeg] = best.map(|seconds| text.len() as f64 / 1e6 / seconds);
        let name = file.file_name().unwrap_or_default().to_string_lossy();
        print!("{name:<21}{parse:>9.1}{pest:>9.1}{:>9.2}", parse / pest);
        println!("{matches:>9.1}{lpeg:>9.1}{:>9.2}", matches / lpeg);
    }
    Ok(())
}

/// Dropping the outcome is not timed.
fn seconds<T>(work: impl Fn() -> T) -> Result<f64, String> {
    least(RUNS, |_| {
        settle_heap();
        Ok(timed(&work).1)
    })
}

fn compare_trees(machine: &Machine, vm: &Vm, text: &str) -> Result<(), String> {
    let tree = machine.parse(text).map_err(|error| error.to_string())?;
    let pairs = vm.parse("Document", text).map_err(|error| error.to_string())?;
    let nodes = tree.root().descendants().map(|node| (node.rule(), node.text()));
    let is_same = nodes.eq(pairs.flatten().map(|pair| (pair.as_rule(), pair.as_str())));
    is_same.then_some(()).ok_or_else(|| "pest_vm builds a different tree".to_owned())
}

fn lpeg_seconds(file: &Path) -> Result<f64, String> {
    let mut lua = Command::new(env::var_os("LUA").unwrap_or_else(|| "lua5.4".into()));
    lua.args([SCRIPT, PEG].map(in_repository)).arg(file).arg(RUNS.to_string());
    let output = lua.output().map_err(|error| format!("Lua 5.4, which `LUA` may name: {error}"))?;
    let seconds = String::from_utf8_lossy(&output.stdout).trim().parse();
    seconds.map_err(|_| format!("LPeg failed: {}", String::from_utf8_lossy(&output.stderr)))
}
