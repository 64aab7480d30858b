//! The machine, with the examples' own source files, against their compiled parsers.

use std::path::{Path, PathBuf};

use pleach::{Document, ErrorKind, Machine, Parse};
use pleach_examples::{java::CompilationUnit, json::Json, lua::Chunk};

use super::count_checked;
use super::files::{files_under, folder};
use super::rng::Rng;

/// Gives the number of files. One that only a conversion or a check refuses is not counted.
fn count_agreeing<T: Parse<'static>>(source: &str, paths: &[PathBuf]) -> usize {
    let machine = Machine::read(Path::new(env!("CARGO_MANIFEST_DIR")).join(source)).unwrap();
    count_checked(paths, |text| {
        let is_compared = agrees::<T>(&machine, text);
        agrees::<T>(&machine, &damaged(text)) && is_compared
    })
}

fn agrees<T: Parse<'static>>(machine: &Machine, text: &str) -> bool {
    let compiled = Document::<T>::new(text);
    if compiled.errors().iter().any(|own| own.kind() == ErrorKind::Invalid) {
        return false;
    }
    let loaded = machine.document(text);
    assert_eq!(loaded.errors(), compiled.errors());
    assert!(loaded.tree() == compiled.tree(), "the documents' trees differ");
    match machine.parse(text) {
        Err(error) => assert!(compiled.errors().contains(&error), "{error}"),
        Ok(tree) => {
            assert_eq!(compiled.errors(), []);
            // A document also has nodes for what fills no field, and none for what is empty.
            let rules = compiled.tree().descendants().filter(|own| own.type_name().is_some());
            let mut expected = rules.map(|own| (own.kind(), own.span()));
            for node in tree.root().descendants().skip(1).filter(|own| !own.text().is_empty()) {
                let wanted = (node.kind(), node.span());
                assert!(expected.any(|own| own == wanted), "only the machine has {wanted:?}");
            }
        }
    }
    true
}

/// One character is replaced, at a place that depends only on the text's length.
fn damaged(text: &str) -> String {
    let mut rng = Rng(text.len() as u64);
    let Some((at, old)) = text.char_indices().nth(rng.below(text.chars().count().max(1))) else {
        return text.into();
    };
    let new = ["", "(", "}", "\"", ",", " = "][rng.below(6)];
    [&text[..at], new, &text[at + old.len_utf8()..]].concat()
}

/// A build with no optimisation takes fewer.
fn sample(mut paths: Vec<PathBuf>, stride: usize) -> Vec<PathBuf> {
    paths.sort();
    paths.into_iter().step_by(if cfg!(debug_assertions) { stride * 10 } else { stride }).collect()
}

#[test]
#[ignore = "needs PLEACH_CORPORA"]
fn round_trips_of_json_through_the_machine() {
    let mut paths = files_under(&folder("PLEACH_CORPORA").join("json"));
    paths.extend(files_under(&folder("PLEACH_CORPORA").join("bench")));
    paths.retain(|path| path.extension().is_some_and(|own| own == "json"));
    let paths = sample(paths, 1);
    assert!(count_agreeing::<Json>("src/json.rs", &paths) * 3 > paths.len() * 2);
}

#[test]
#[ignore = "needs PLEACH_DEBIAN_INPUTS"]
fn round_trips_of_lua_through_the_machine() {
    let paths = sample(files_under(&folder("PLEACH_DEBIAN_INPUTS").join("lua")), 4);
    assert!(count_agreeing::<Chunk>("src/lua.rs", &paths) * 10 > paths.len() * 9);
}

#[test]
#[ignore = "needs PLEACH_DEBIAN_INPUTS"]
fn round_trips_of_java_through_the_machine() {
    let paths = sample(files_under(&folder("PLEACH_DEBIAN_INPUTS").join("java")), 75);
    assert!(count_agreeing::<CompilationUnit>("src/java/mod.rs", &paths) * 10 > paths.len() * 9);
}
