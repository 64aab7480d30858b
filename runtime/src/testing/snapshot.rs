//! A folder of inputs, each beside what is expected of it.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::Debug;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

use pleach_core::error::printable;

use crate::parse::Parse;

const SWITCH: &str = "PLEACH_ACCEPT";
const EXTENSION: &str = "expected";

/// Parses each file under a folder, and compares its tree or its error with the file beside it, whose
/// name has `.expected` added. Write a type that borrows as `T<'static>`. It must have `Debug`.
///
/// With `PLEACH_ACCEPT=1` in the environment, it writes those files instead, and deletes any whose
/// input is gone. Names that start with a dot are passed over.
///
/// # Panics
///
/// With a report of each file that differs, is missing or cannot be read, or if there are no inputs.
#[track_caller]
pub fn snapshots<T: Parse<'static>>(folder: impl AsRef<Path>)
where
    for<'a> T::__Borrowing<'a>: Debug,
{
    snapshots_with(folder, |text| match <T::__Borrowing<'_>>::parse(text) {
        Ok(tree) => format!("{tree:#?}\n"),
        Err(error) => match error.help() {
            Some(help) => format!("error: {error}\nhelp: {help}\n"),
            None => format!("error: {error}\n"),
        },
    });
}

/// [`snapshots`] of whatever a function makes of each input.
///
/// # Panics
///
/// The same.
#[track_caller]
pub fn snapshots_with(folder: impl AsRef<Path>, mut outcome: impl FnMut(&str) -> String) {
    let accepts = env::var_os(SWITCH).is_some_and(|value| !value.is_empty() && value != "0");
    let faults = faults(folder.as_ref(), accepts, &mut outcome).join("\n");
    assert!(
        faults.is_empty(),
        "{faults}\n\nTo accept changed outcomes, run again with {SWITCH}=1.\n"
    );
}

fn faults(folder: &Path, accepts: bool, outcome: &mut dyn FnMut(&str) -> String) -> Vec<String> {
    let at = |path: &Path, fault: &str| format!("{}: {fault}", printable(&path.display()));
    let files = match files(folder) {
        Ok(files) if files.iter().any(|path| !is_expectation(path)) => files,
        Ok(_) => return [at(folder, "there are no inputs")].into(),
        Err(error) => return [at(folder, &format!("{error}"))].into(),
    };
    let fault = |path: &PathBuf| {
        let found = match is_expectation(path) {
            true => orphan(path, accepts),
            false => compare(path, accepts, outcome),
        };
        Some(at(path, &found.unwrap_or_else(|error| Some(format!("{error}")))?))
    };
    files.iter().filter_map(fault).collect()
}

fn files(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut all = Vec::new();
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        match entry.file_type()?.is_dir() {
            _ if entry.file_name().as_encoded_bytes().starts_with(b".") => {}
            true => all.extend(files(&entry.path())?),
            false => all.push(entry.path()),
        }
    }
    all.sort();
    Ok(all)
}

fn is_expectation(path: &Path) -> bool {
    path.extension().is_some_and(|own| own == EXTENSION)
}

fn orphan(path: &Path, accepts: bool) -> io::Result<Option<String>> {
    match path.with_extension("").try_exists()? {
        true => Ok(None),
        false if accepts => fs::remove_file(path).map(|()| None),
        false => Ok(Some("its input is gone".into())),
    }
}

fn compare(
    input: &Path,
    accepts: bool,
    outcome: &mut dyn FnMut(&str) -> String,
) -> io::Result<Option<String>> {
    let (found, mut path) =
        (outcome(&fs::read_to_string(input)?), input.as_os_str().to_os_string());
    path.push(format!(".{EXTENSION}"));
    let fault = match fs::read_to_string(&path) {
        Ok(expected) => difference(&expected, &found),
        Err(error) if error.kind() == io::ErrorKind::NotFound => {
            Some(format!("it has no `.{EXTENSION}` file"))
        }
        Err(error) => Some(format!("its `.{EXTENSION}` file cannot be read: {error}")),
    };
    if accepts && fault.is_some() { fs::write(path, found).map(|()| None) } else { Ok(fault) }
}

/// The first line that differs. A checkout may have changed how lines end.
fn difference(expected: &str, found: &str) -> Option<String> {
    let (mut expected, mut found, mut number) = (expected.lines(), found.lines(), 1);
    let shown = |line: Option<&str>| line.map_or("(the end)".into(), |own| printable(&own));
    loop {
        match (expected.next(), found.next()) {
            (None, None) => return None,
            (old, new) if old == new => number += 1,
            (old, new) => {
                let (old, new) = (shown(old), shown(new));
                return Some(format!(
                    "line {number} differs\n  expected: {old}\n  found:    {new}"
                ));
            }
        }
    }
}
