//! `pleach-bench-machine [JSON_FILE...]` times the machine beside `pest_vm` and LPeg on those files,
//! and then its loading of the Java grammar beside `cargo check`.

#[path = "../../src/clock.rs"]
mod clock;
#[path = "../../src/glibc.rs"]
mod glibc;
mod json;
#[path = "../../src/report/probe.rs"]
mod probe;

use pleach::Machine;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{env, fs};

const LOADS: usize = 7;
const EDITS: usize = 3;

fn main() -> ExitCode {
    glibc::keep_heap_warm();
    let files: Vec<PathBuf> = env::args_os().skip(1).map(Into::into).collect();
    if let Err(message) = json::report(&files).and_then(|()| report_loading()) {
        eprintln!("error: {message}\nusage: pleach-bench-machine [JSON_FILE...]");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}

fn report_loading() -> Result<(), String> {
    let grammar = in_repository("examples/src/java/mod.rs");
    // The machine loads on a thread of its own.
    let load = least(LOADS, |_| {
        let start = clock::process_seconds();
        let _machine = Machine::read(&grammar).map_err(|errors| errors[0].to_string())?;
        Ok(clock::process_seconds() - start)
    })?;
    println!("\nloading Java: {load:.3} s");
    let scratch = probe::Scratch::new()?;
    let java = probe::pleach_java(&scratch.0)?;
    java.cargo("check")?;
    let check = least(EDITS, |edit| java.after_edit("check", edit))?;
    println!("`cargo check` after an edit: {check:.3} s\nratio: {:.3}", load / check);
    Ok(())
}

fn least(rounds: usize, time: impl Fn(usize) -> Result<f64, String>) -> Result<f64, String> {
    (0..rounds).try_fold(f64::INFINITY, |best, round| Ok(best.min(time(round)?)))
}

fn in_repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../../..").join(path)
}

fn read(path: &Path) -> Result<String, String> {
    fs::read_to_string(path).map_err(|error| format!("{}: {error}", path.display()))
}

fn write(path: &Path, text: &str) -> Result<(), String> {
    let folder = path.parent().map_or(Ok(()), fs::create_dir_all);
    let written = folder.and_then(|()| fs::write(path, text));
    written.map_err(|error| format!("{}: {error}", path.display()))
}
