//! Grammars as text, for the machine: Rust source, or a PEG.
//!
//! A place here is a pair of offsets into all of the [`Files`], one after another.

mod emptiness;
mod files;
mod limits;
mod loaded;
mod peg;
mod rust;

pub use files::{File, Files, ReadFile};
pub use limits::STACK_BYTES;
pub use loaded::{Complaint, Link, Loaded, Severity, Unit};

/// Reads the first file, and then lets each extension replace its rules and add to them.
/// `pieces` is the source of the ready-made types.
pub fn load(files: &mut Files, read: ReadFile, pieces: &str) -> Loaded {
    let loaded = limits::admit_text(files).map_err(|own| vec![own]).and_then(|()| {
        limits::with_effort(|| match is_rust(&files.all[0].text) {
            true => rust::load(files, read, pieces),
            false => peg::load(files),
        })
    });
    // The tokens of each text would otherwise be kept for as long as the thread lives.
    proc_macro2::extra::invalidate_current_thread_spans();
    loaded
}

/// The parts of a PEG that can never match. In Rust source, those are mistakes.
pub fn warnings(files: &Files) -> Vec<Complaint> {
    if is_rust(&files.all[0].text) {
        return Vec::new();
    }
    limits::with_effort(|| Ok(peg::warnings(files))).unwrap_or_default()
}

/// To a PEG, an attribute is a comment. So what comes after the comments decides first.
fn is_rust(text: &str) -> bool {
    let mut lines = text.lines().map(|line| line.trim_start_matches('\u{FEFF}').trim());
    let first = lines.find(|line| !line.is_empty() && !line.starts_with('#')).unwrap_or_default();
    let (word, rest) = first.split_at(first.find(|c| !peg::is_in_name(c)).unwrap_or(first.len()));
    let follows = |signs: &[&str]| signs.iter().any(|sign| rest.trim_start().starts_with(sign));
    let has_attribute = text.split("#[").skip(1).any(|inside| {
        let path = inside.split(['(', ']']).next().unwrap_or_default();
        path.trim_end().ends_with("grammar")
    });
    let starts_item = ["enum", "fn", "mod", "pub", "struct", "use"].contains(&word);
    !follows(&["<-", "←"])
        && (has_attribute || first.starts_with("//") || (starts_item && !follows(&["="])))
}
