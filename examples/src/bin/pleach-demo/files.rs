//! Turns the paths of a command line into a list of files.

use std::io;
use std::path::{Path, PathBuf};

/// A file to parse, or a folder that gave none.
pub struct Entry {
    pub path: PathBuf,
    pub fault: Option<String>,
}

/// Keeps the order of `paths`, and replaces each folder by its files with that extension, sorted.
pub fn expand(paths: &[PathBuf], extension: &str) -> Vec<Entry> {
    let mut entries = Vec::new();
    for path in paths {
        let before = entries.len();
        if path != Path::new("-") && path.is_dir() {
            walk(path, extension, &mut entries);
        } else {
            entries.push(Entry { path: path.clone(), fault: None });
        }
        if entries.len() == before {
            let fault = Some(format!("this folder has no .{extension} files"));
            entries.push(Entry { path: path.clone(), fault });
        }
    }
    entries
}

fn walk(folder: &Path, extension: &str, entries: &mut Vec<Entry>) {
    let children = children(folder).unwrap_or_else(|error| {
        entries.push(Entry { path: folder.to_owned(), fault: Some(error.to_string()) });
        Vec::new()
    });
    for path in children {
        if path.is_dir() {
            // A link to a folder may lead back to where it stands.
            if !path.is_symlink() {
                walk(&path, extension, entries);
            }
        } else if path.extension().is_some_and(|found| found == extension) {
            entries.push(Entry { path, fault: None });
        }
    }
}

fn children(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut paths: Vec<_> =
        folder.read_dir()?.map(|entry| Ok(entry?.path())).collect::<io::Result<_>>()?;
    paths.sort();
    Ok(paths)
}
