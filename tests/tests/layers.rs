//! In both crates, a module names only those before it. So none is part of a cycle.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

#[test]
fn each_stage_of_the_compiler_knows_only_earlier_ones() {
    let order = "diagnostic graph regex model read analysis check lower generate expand mutation";
    assert_layered("macros", order);
}

#[test]
fn the_modules_of_the_runtime_have_no_cycle() {
    let order = "span state cursor tape memo text error build recognize rule passes \
                 search trace reflect parse source document cost pieces private";
    assert_layered("runtime", order);
}

fn assert_layered(package: &str, order: &str) {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(package).join("src");
    let order: Vec<_> = order.split(' ').collect();
    let exports = fs::read_to_string(root.join("lib.rs")).unwrap();
    let mut uses = 0;
    for file in sources(&root) {
        let top = file.strip_prefix(&root).unwrap().iter().next().unwrap().to_str().unwrap();
        let module = top.trim_end_matches(".rs");
        // A stage's own tests may run the whole pipeline.
        if module == "lib" || file.to_str().unwrap().ends_with("tests.rs") {
            continue;
        }
        let rank = order.iter().position(|&own| own == module).expect(module);
        for name in names_from_root(&fs::read_to_string(&file).unwrap()) {
            let owner = exporter(&exports, &name).unwrap_or(&name);
            assert!(!order[rank + 1..].contains(&owner), "{} names `{name}`", file.display());
            uses += usize::from(order.contains(&owner));
        }
    }
    assert!(uses > 50, "only {uses} uses were seen");
}

fn sources(path: &Path) -> Vec<PathBuf> {
    if !path.is_dir() {
        return path
            .extension()
            .filter(|&own| own == "rs")
            .map(|_| path.into())
            .into_iter()
            .collect();
    }
    path.read_dir().unwrap().flat_map(|entry| sources(&entry.unwrap().path())).collect()
}

/// What follows each `crate::` outside comments, alone or in braces.
fn names_from_root(source: &str) -> BTreeSet<String> {
    let code: String = source.lines().filter(|line| !line.trim().starts_with("//")).collect();
    let paths = code.split("crate::").skip(1).flat_map(|rest| match rest.strip_prefix('{') {
        Some(group) => group.split('}').next().unwrap().split(',').collect(),
        None => vec![rest],
    });
    paths.filter_map(|path| words(path).next()).map(str::to_owned).collect()
}

/// The module that the crate's root takes a name from.
fn exporter<'a>(root: &'a str, name: &str) -> Option<&'a str> {
    let mut exports = root.lines().filter_map(|line| line.strip_prefix("pub use "));
    words(exports.find(|path| words(path).skip(1).any(|word| word == name))?).next()
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty())
}
