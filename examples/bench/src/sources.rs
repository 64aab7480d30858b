//! Folders of real source files, on which two parsers take turns.

use crate::clock;
use crate::harness::settle_heap;
use std::path::{Path, PathBuf};
use std::{fs, io};

/// The UTF-8 files with this extension under a folder, in order of their paths.
pub fn under(folder: &Path, extension: &str) -> Result<Vec<(PathBuf, String)>, String> {
    let (mut files, name) = (Vec::new(), folder.display());
    read(folder, extension, &mut files).map_err(|error| format!("{name}: {error}"))?;
    if files.is_empty() {
        return Err(format!("{name}: this folder has no .{extension} files"));
    }
    files.sort();
    Ok(files)
}

fn read(folder: &Path, extension: &str, files: &mut Vec<(PathBuf, String)>) -> io::Result<()> {
    for entry in folder.read_dir()? {
        let entry = entry?;
        let (path, kind) = (entry.path(), entry.file_type()?);
        if kind.is_dir() {
            read(&path, extension, files)?;
        } else if kind.is_file() && path.extension().is_some_and(|own| own == extension) {
            files.extend(String::from_utf8(fs::read(&path)?).ok().map(|src| (path, src)));
        }
    }
    Ok(())
}

/// Adds the time of some work to a total.
pub fn timed<T>(seconds: &mut f64, work: impl FnOnce() -> T) -> T {
    settle_heap();
    let (outcome, took) = clock::timed(work);
    *seconds += took;
    outcome
}
