//! The texts that one grammar is read from.

use std::ops::Range;
use std::path::{Path, PathBuf};

use pleach_grammar::diagnostic::Place;

/// Gives the text of a file, if there is one.
pub type ReadFile = fn(&Path) -> Option<String>;

#[derive(Clone, Default)]
pub struct Files {
    pub all: Vec<File>,
}

#[derive(Clone)]
pub struct File {
    pub path: Option<PathBuf>,
    pub text: String,
    pub is_extension: bool,
    /// Where its text starts, among those of all the files.
    pub(super) offset: usize,
}

impl Files {
    /// Gives its index.
    pub fn add(&mut self, path: Option<PathBuf>, text: String, is_extension: bool) -> usize {
        // The end of one text is not the start of the next, nor is any start 0, which is no place.
        let offset = self.len() + 1;
        self.all.push(File { path, text, is_extension, offset });
        self.all.len() - 1
    }

    pub(super) fn len(&self) -> usize {
        self.all.last().map_or(0, |last| last.offset + last.text.len())
    }

    /// The index of the file that a place is in, and its bytes there.
    pub fn locate(&self, Place { first, last }: Place) -> (usize, Range<usize>) {
        let index = self.all.iter().rposition(|own| own.offset <= first).unwrap_or(0);
        let File { offset, text, .. } = &self.all[index];
        let [start, end] = [first, last].map(|at| at.saturating_sub(*offset).min(text.len()));
        (index, start..end.max(start))
    }

    /// The file of a module that another file names: one below that, beside it, or beside its folder.
    pub(super) fn module(&mut self, from: usize, name: &str, read: ReadFile) -> Option<usize> {
        let from = self.all[from].path.clone()?;
        let folders = [from.with_extension(""), from.parent()?.into(), from.parent()?.join("..")];
        let paths =
            |folder: PathBuf| [folder.join(format!("{name}.rs")), folder.join(name).join("mod.rs")];
        folders.into_iter().flat_map(paths).find_map(|path| {
            let known = self.all.iter().position(|own| own.path.as_ref() == Some(&path));
            known.or_else(|| read(&path).map(|text| self.add(Some(path), text, false)))
        })
    }
}
