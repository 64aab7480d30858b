//! Scratch crates, whose builds are timed.

use super::{in_repository, read, write};
use crate::clock::children_seconds;
use std::path::{Path, PathBuf};
use std::process::{self, Command};
use std::{env, fs};

/// The keyword that each edit respells, so that the generated parser really changes.
const KEYWORD: &str = "\"null\"";

pub fn pleach_java(scratch: &Path) -> Result<Probe, String> {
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
pub struct Probe {
    folder: PathBuf,
    /// One for each library, so that the Java crate reuses the macro that the JSON one built.
    target: PathBuf,
    pub grammar: PathBuf,
}

impl Probe {
    pub fn new(scratch: &Path, name: &str, library: &str, grammar: &str) -> Result<Self, String> {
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

    pub fn copy(&self, from: &str, module: &str, files: &[&str]) -> Result<(), String> {
        let (from, to) = (in_repository(from), self.folder.join("src").join(module));
        files.iter().try_for_each(|file| write(&to.join(file), &read(&from.join(file))?))
    }

    pub fn main(self, items: &str, parse: &str) -> Result<Self, String> {
        let input = "let src = std::io::read_to_string(std::io::stdin()).unwrap();";
        let main = format!("{items}\nfn main() {{ {input} assert!({parse}); }}\n");
        write(&self.folder.join("src/main.rs"), &main)?;
        self.cargo("fetch")?;
        Ok(self)
    }

    pub fn after_edit(&self, command: &str, edit: usize) -> Result<f64, String> {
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
    pub fn cargo(&self, command: &str) -> Result<f64, String> {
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
pub struct Scratch(pub PathBuf);

impl Scratch {
    pub fn new() -> Result<Self, String> {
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
