//! Reads a file, or standard input for `-`.

use pleach::Source;
use std::io::{self, Read};
use std::path::Path;

pub fn is_standard(path: &Path) -> bool {
    path == Path::new("-")
}

/// What messages call it.
pub fn name(path: &Path) -> String {
    if is_standard(path) { "<stdin>".to_owned() } else { path.display().to_string() }
}

pub fn bytes(path: &Path) -> Result<Vec<u8>, String> {
    if is_standard(path) {
        let mut bytes = Vec::new();
        io::stdin().read_to_end(&mut bytes).map_err(|error| format!("standard input: {error}"))?;
        return Ok(bytes);
    }
    // The library explains why.
    let explain = |error: io::Error| {
        Source::read(path).err().map_or(error.to_string(), |own| own.to_string())
    };
    std::fs::read(path).map_err(explain)
}

pub fn source(path: &Path) -> Result<Source, String> {
    Source::from_bytes(name(path), bytes(path)?).map_err(|error| error.to_string())
}
