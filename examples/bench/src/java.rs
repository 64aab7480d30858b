//! The Java example beside tree-sitter-java on real sources, and the size of its memo.

use crate::harness::{keep_heap_warm, quantile};
use crate::sources::{self, timed};
use pleach::Parse;
use pleach_examples::java::CompilationUnit;
use std::path::{Path, PathBuf};

const ROUNDS: usize = 7;
/// Each `(` here is read as the start of a cast or a lambda before it proves to be neither.
pub(crate) const CLASS: &str =
    "class A { int f(int a) { return (a < g((b.c), (d))) ? (e) : 0; } }\n";

/// Prints both speeds and their ratio on the `.java` files under `folder`, and then the memo's size.
pub fn report(folder: &Path) -> Result<(), String> {
    let files = sources::under(folder, "java")?;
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
