//! Choosing the good texts.

use super::survival::{Tree, leaves};
use super::{Language, Sample, python};
use crate::rng::Rng;
use pleach::Parse;
use pleach_examples::json::Json;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::{fs, io};

const SAMPLES: usize = 100;
/// In bytes. A small file makes each lost statement count for more.
const SIZES: Range<usize> = 1_000..12_000;
const RECORDS_PER_FILE: usize = 10;
const FEWEST_LEAVES: usize = 10;

/// A seeded choice of the language's texts under these folders.
pub fn samples(language: &Language, seed: u64, folders: &[PathBuf]) -> Result<Vec<Sample>, String> {
    let mut paths = Vec::new();
    for folder in folders {
        find(folder, language.extension, &mut paths)
            .map_err(|error| format!("{}: {error}", folder.display()))?;
    }
    paths.sort();
    let mut rng = Rng(seed);
    let shuffled = (1..=paths.len()).rev().map(|left| paths.swap_remove(rng.below(left)));
    let texts = shuffled.filter_map(|path| fs::read_to_string(path).ok()).flat_map(|text| {
        match language.extension {
            "json" if text.len() >= SIZES.end => records(&text),
            "py" => vec![python::subset(&language.lexis, &text)],
            _ => vec![text],
        }
    });
    let samples: Vec<_> = texts.filter_map(|text| sample(language, text)).take(SAMPLES).collect();
    if samples.is_empty() {
        return Err(format!("these folders have no suitable .{} files", language.extension));
    }
    Ok(samples)
}

/// Adds the files under `folder` that have this extension.
fn find(folder: &Path, extension: &str, paths: &mut Vec<PathBuf>) -> io::Result<()> {
    for entry in folder.read_dir()? {
        let entry = entry?;
        let path = entry.path();
        if entry.file_type()?.is_dir() {
            find(&path, extension, paths)?;
        } else if path.extension().is_some_and(|own| own == extension) {
            paths.push(path);
        }
    }
    Ok(())
}

fn sample(language: &Language, text: String) -> Option<Sample> {
    let (tree, 0) = SIZES.contains(&text.len()).then(|| (language.recover)(&text))? else {
        return None;
    };
    let (tree, tokens) = (Tree::new(&tree), language.lexis.tokens(&text));
    let leaves = leaves(language, &text, &tokens, &tree);
    let document = (leaves.len() >= FEWEST_LEAVES).then(|| (language.document)(&text))?;
    Some(Sample { text, tokens, tree, document, leaves })
}

/// The first whole objects of a fitting size, each moved to the left margin.
fn records(mut text: &str) -> Vec<String> {
    let mut records = Vec::new();
    while let Some(start) = text.find("{\n").filter(|_| records.len() < RECORDS_PER_FILE) {
        let end =
            Json::parse_prefix(&text[start..]).map_or(start, |(_, rest)| text.len() - rest.len());
        let record = text[start..end].trim_end();
        if SIZES.contains(&record.len()) {
            let margin = record.rfind('\n').map_or("\n", |line| &record[line..record.len() - 1]);
            records.push(record.replace(margin, "\n"));
        }
        text = &text[if record.len() < SIZES.end { end.max(start + 1) } else { start + 1 }..];
    }
    records
}
