//! What a grammar costs to compile, in scratch crates with Cargo's default profiles.

use super::page::Row;
use super::{in_repository, read, write};
use crate::clock::children_seconds;
use crate::harness::pair_medians;
use std::path::{Path, PathBuf};
use std::process::{self, Command};
use std::time::Instant;
use std::{env, fs};

const ROUNDS: usize = 3;
/// The keyword that each edit respells, so that the generated parser really changes.
const KEYWORD: &str = "\"null\"";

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

fn pleach_java(scratch: &Path) -> Result<Probe, String> {
    let probe = Probe::new(scratch, "java", "pleach", "src/java/expressions.rs")?;
    let files = ["mod.rs", "declarations.rs", "expressions.rs", "statements.rs", "types.rs"];
    probe.copy("examples/src/java", "java", &files)?;
    // It only parses, as the JSON one does.
    let options = probe.folder.join("src/java/mod.rs");
    write(&options, &read(&options)?.replacen("walk, print,", "", 1))?;
    probe.main("use pleach::Parse; pub mod java;", "java::CompilationUnit::parse(&src).is_ok()")
}

fn repository() -> Result<PathBuf, String> {
    in_repository("").canonicalize().map_err(|error| format!("the repository: {error}"))
}

/// A program that parses its standard input.
struct Probe {
    folder: PathBuf,
    /// One for each library, so that the Java crate reuses the macro that the JSON one built.
    target: PathBuf,
    grammar: PathBuf,
}

impl Probe {
    fn new(scratch: &Path, name: &str, library: &str, grammar: &str) -> Result<Self, String> {
        let folder = scratch.join(name);
        let dependencies = match library {
            "pest" => "pest = \"2\"\npest_derive = \"2\"".to_owned(),
            // Cargo would build a path dependency incrementally, which no user's copy is.
            _ => format!("pleach = {{ git = \"file://{}\" }}", repository()?.display()),
        };
        let package = format!("[package]\nname = \"{name}\"\nedition = \"2024\"\n[workspace]");
        write(&folder.join("Cargo.toml"), &format!("{package}\n[dependencies]\n{dependencies}\n"))?;
        // This pins versions that are already downloaded.
        write(&folder.join("Cargo.lock"), &read(&in_repository("examples/bench/Cargo.lock"))?)?;
        let target = scratch.join("target").join(library);
        Ok(Probe { grammar: folder.join(grammar), folder, target })
    }

    fn copy(&self, from: &str, module: &str, files: &[&str]) -> Result<(), String> {
        let (from, to) = (in_repository(from), self.folder.join("src").join(module));
        files.iter().try_for_each(|file| write(&to.join(file), &read(&from.join(file))?))
    }

    fn main(self, items: &str, parse: &str) -> Result<Self, String> {
        let input = "let src = std::io::read_to_string(std::io::stdin()).unwrap();";
        let main = format!("{items}\nfn main() {{ {input} assert!({parse}); }}\n");
        write(&self.folder.join("src/main.rs"), &main)?;
        self.cargo("fetch")?;
        Ok(self)
    }

    fn after_edit(&self, command: &str, edit: usize) -> Result<f64, String> {
        let original = read(&self.grammar)?;
        if !original.contains(KEYWORD) {
            return Err(format!("{}: there is no {KEYWORD} to edit", self.grammar.display()));
        }
        write(&self.grammar, &original.replace(KEYWORD, &format!("\"null{edit}\"")))?;
        let seconds = self.cargo(command)?;
        write(&self.grammar, &original)?;
        Ok(seconds)
    }

    /// The CPU seconds of Cargo and all that it starts.
    fn cargo(&self, command: &str) -> Result<f64, String> {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(command.split(' ')).arg("--quiet").env("CARGO_TARGET_DIR", &self.target);
        // A compiler cache would make a cold build warm.
        cargo.env("RUSTC_WRAPPER", "").current_dir(&self.folder);
        let start = children_seconds();
        let output = cargo.output().map_err(|error| format!("cargo: {error}"))?;
        if !output.status.success() {
            let log = String::from_utf8_lossy(&output.stderr);
            return Err(format!("`cargo {command}` failed in {}:\n{log}", self.folder.display()));
        }
        Ok(children_seconds() - start)
    }
}

/// A new temporary folder, which is removed with this value.
struct Scratch(PathBuf);

impl Scratch {
    fn new() -> Result<Self, String> {
        let folder = env::temp_dir().join(format!("pleach-bench-{}", process::id()));
        fs::create_dir(&folder).map_err(|error| format!("{}: {error}", folder.display()))?;
        Ok(Scratch(folder))
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        if let Err(error) = fs::remove_dir_all(&self.0) {
            eprintln!("warning: {} was not removed: {error}", self.0.display());
        }
    }
}
