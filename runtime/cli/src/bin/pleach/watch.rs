//! Runs a command again on each save. Polling works on any file system and with any editor.

use crate::batch::Inputs;
use crate::status::{Status, Stop};
use ignore::WalkBuilder;
use pleach_cli::{console, input};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::thread;
use std::time::{Duration, SystemTime};

const PAUSE: Duration = Duration::from_millis(100);

/// When each file that exists was written, and its length.
type Stamps = BTreeMap<PathBuf, (Option<SystemTime>, u64)>;

/// Ends only when no one reads the output.
pub fn repeat(inputs: &Inputs, run: impl Fn() -> Result<Status, Stop>) -> Result<Status, Stop> {
    let is_stream = |path: &PathBuf| input::is_standard(path) || (path.exists() && !path.is_file());
    if let Some(path) = named(inputs).find(|path| is_stream(path)) {
        let name = input::name(path);
        return Err(Stop::because(format!(
            "`--watch` needs ordinary files, and {name} is not one"
        )));
    }
    // They are taken before each run, so that a save during it is seen.
    let mut seen = stamps(inputs);
    loop {
        let status = run().unwrap_or_else(Stop::report);
        if console::is_unread() {
            return Ok(status);
        }
        console::complain("-- waiting for a save; Ctrl-C ends this");
        seen = next_save(inputs, &seen);
    }
}

/// Waits until the files have changed and are still again, as a save may take several writes.
fn next_save(inputs: &Inputs, seen: &Stamps) -> Stamps {
    let mut last = stamps(inputs);
    loop {
        thread::sleep(PAUSE);
        let now = stamps(inputs);
        if now == last && now != *seen {
            return now;
        }
        last = now;
    }
}

fn stamps(inputs: &Inputs) -> Stamps {
    let stamp = |path: PathBuf| {
        let metadata = path.metadata().ok()?;
        Some((path, (metadata.modified().ok(), metadata.len())))
    };
    named(inputs).cloned().chain(modules_near(&inputs.grammar.path)).filter_map(stamp).collect()
}

fn named(inputs: &Inputs) -> impl Iterator<Item = &PathBuf> {
    inputs.files.iter().chain([&inputs.grammar.path])
}

/// The Rust files that may hold the parts of a grammar, whether or not it loads at present.
fn modules_near(grammar: &Path) -> Vec<PathBuf> {
    let is_rust = |path: &Path| path.extension().is_some_and(|extension| extension == "rs");
    if !is_rust(grammar) {
        return Vec::new();
    }
    let entries = WalkBuilder::new(grammar.with_file_name(".")).max_depth(Some(2)).build();
    entries.flatten().map(ignore::DirEntry::into_path).filter(|path| is_rust(path)).collect()
}
