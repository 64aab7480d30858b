//! Editing a `Document` beside tree-sitter's reparse, and the memory that a document holds.

mod json;
mod race;

use crate::harness::keep_heap_warm;
use pleach_examples::java::CompilationUnit;
use std::cmp::Reverse;
use std::path::Path;

const JAVA_FILES: usize = 5;

/// Prints the figures for generated JSON, and then for the largest `.java` files under `folder`.
pub fn report(folder: &Path) -> Result<(), String> {
    let mut files = crate::sources::under(folder, "java")?;
    files.sort_by_key(|(_, src)| Reverse(src.len()));
    keep_heap_warm();
    json::report()?;
    for (path, src) in files.into_iter().take(JAVA_FILES) {
        let title = path.file_name().unwrap_or_default().to_string_lossy();
        let language = tree_sitter_java::LANGUAGE.into();
        race::report::<CompilationUnit>(&title, src, &language, "identifier")?;
    }
    Ok(())
}
