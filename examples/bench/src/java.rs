//! The Java example beside tree-sitter-java on real sources, and the size of its memo.

use crate::clock;
use crate::harness::{keep_heap_warm, quantile, settle_heap};
use pleach::Parse;
use pleach_examples::java::CompilationUnit;
use std::path::{Path, PathBuf};
use std::{fs, io};

const ROUNDS: usize = 7;
/// Each `(` here is read as the start of a cast or a lambda before it proves to be neither.
const CLASS: &str = "class A { int f(int a) { return (a < g((b.c), (d))) ? (e) : 0; } }\n";

/// Prints both speeds and their ratio on the `.java` files under `folder`, and then the memo's size.
pub fn report(folder: &Path) -> Result<(), String> {
    let files = sources(folder)?;
    let rounds = rounds(&files)?;
    let bytes: usize = files.iter().map(|(_, src)| src.len()).sum();
    println!("java: {} files, {bytes} bytes, {ROUNDS} rounds", files.len());
    println!("{:<22}{:>9}{:>8}", "", "MB/s", "ratio");
    for (row, name) in ["tree-sitter-java", "pleach"].into_iter().enumerate() {
        let speeds: Vec<_> = rounds.iter().map(|took| bytes as f64 / 1e6 / took[row]).collect();
        let ratios: Vec<_> = rounds.iter().map(|took| took[0] / took[row]).collect();
        println!("{name:<22}{:>9.1}{:>8.2}", quantile(&speeds, 0.5), quantile(&ratios, 0.5));
    }
    report_memo()
}

pub(crate) fn rounds(files: &[(PathBuf, String)]) -> Result<Vec<[f64; 2]>, String> {
    let mut peer = tree_sitter::Parser::new();
    peer.set_language(&tree_sitter_java::LANGUAGE.into()).map_err(|error| error.to_string())?;
    keep_heap_warm();
    (0..ROUNDS).map(|_| round(files, &mut peer)).collect()
}

/// The seconds that tree-sitter and pleach take over all the files. They take turns, file by file.
fn round(files: &[(PathBuf, String)], peer: &mut tree_sitter::Parser) -> Result<[f64; 2], String> {
    let mut seconds = [0.0; 2];
    for (path, src) in files {
        let tree = timed(&mut seconds[0], || peer.parse(src, None));
        if tree.is_none_or(|tree| tree.root_node().has_error()) {
            return Err(format!("{}: tree-sitter-java does not accept this", path.display()));
        }
        timed(&mut seconds[1], || CompilationUnit::parse(src))
            .map_err(|error| format!("{}:{error}", path.display()))?;
    }
    Ok(seconds)
}

fn timed<T>(seconds: &mut f64, parse: impl FnOnce() -> T) -> T {
    settle_heap();
    let (tree, took) = clock::timed(parse);
    *seconds += took;
    tree
}

fn report_memo() -> Result<(), String> {
    println!("\n{:>9}{:>13}", "classes", "memo bytes");
    for classes in [200, 2_000, 20_000] {
        let src = CLASS.repeat(classes);
        let (tree, cost) = pleach_cost::cost::<CompilationUnit>(&pleach::Parser::new(), &src);
        tree.map_err(|error| error.to_string())?;
        println!("{classes:>9}{:>13}", cost.memo_bytes);
    }
    Ok(())
}

/// The `.java` files under a folder, in order of their paths.
pub(crate) fn sources(folder: &Path) -> Result<Vec<(PathBuf, String)>, String> {
    let mut files = Vec::new();
    read_sources(folder, &mut files).map_err(|error| format!("{}: {error}", folder.display()))?;
    if files.is_empty() {
        return Err(format!("{}: this folder has no .java files", folder.display()));
    }
    files.sort();
    Ok(files)
}

fn read_sources(folder: &Path, files: &mut Vec<(PathBuf, String)>) -> io::Result<()> {
    for entry in folder.read_dir()? {
        let entry = entry?;
        let path = entry.path();
        if entry.file_type()?.is_dir() {
            read_sources(&path, files)?;
        } else if path.extension().is_some_and(|extension| extension == "java") {
            let src = fs::read_to_string(&path)?;
            files.push((path, src));
        }
    }
    Ok(())
}
