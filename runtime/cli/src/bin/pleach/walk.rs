//! Lists the files of a folder, less those that are hidden or that Git is told to ignore.

use crate::status::Stop;
use ignore::{WalkBuilder, WalkState};
use pleach_cli::progress::Progress;
use std::path::{Path, PathBuf};
use std::sync::mpsc;
use std::thread;

/// The files are sorted, so that output does not depend on the threads. Links are not followed.
pub fn files(folder: &Path, faults: &mut Vec<Stop>) -> Vec<PathBuf> {
    let (sender, entries) = mpsc::channel();
    let walker = WalkBuilder::new(folder).build_parallel();
    let (mut files, mut progress) = (Vec::new(), Progress::when_long(0));
    thread::scope(|scope| {
        scope.spawn(move || {
            walker.run(|| {
                Box::new(|entry| {
                    sender.send(entry).map_or(WalkState::Quit, |()| WalkState::Continue)
                })
            });
        });
        for entry in entries {
            match entry {
                Ok(entry) if entry.file_type().is_some_and(|kind| kind.is_file()) => {
                    files.push(entry.into_path());
                    progress.expect(files.len());
                }
                Ok(_) => {}
                Err(error) => faults.push(Stop::because(error.to_string())),
            }
        }
    });
    files.sort();
    files
}
