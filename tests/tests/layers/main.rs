//! The shape of the source: a small core that knows of no tool, and no modules in a circle.

mod modules;

use std::fs;

use modules::Crate;

const CRATES: [&str; 5] = ["macros/grammar", "macros/reader", "macros", "runtime/core", "runtime"];

#[test]
fn no_files_name_each_other_in_a_circle() {
    assert_eq!(circles(usize::MAX), [""; 0]);
}

#[test]
fn nor_do_folders() {
    assert_eq!([circles(1), circles(2)].concat(), [""; 0]);
}

fn circles(depth: usize) -> Vec<String> {
    let circle = |name| {
        let uses = Crate::at(name).uses(depth);
        // The macro has just two stages of its own, below its root.
        assert!(uses.len() >= if name == "macros" { 2 } else { 3 }, "few uses were seen in {name}");
        Some(format!("{name}: {}", modules::cycle(&uses)?))
    };
    CRATES.into_iter().filter_map(circle).collect()
}

#[test]
fn a_circle_is_found_through_exports_and_inline_paths() {
    let own = Crate::of([
        ("", "mod a; mod b; pub use b::Second;"),
        ("a", "mod inner; pub use inner::{First, Other as Third};"),
        ("a::inner", "pub struct First(crate::Second); // crate::a::inner"),
        ("b", "use super::a::{self, First}; pub struct Second(a::Third);"),
    ]);
    assert_eq!(modules::cycle(&own.uses(usize::MAX)).as_deref(), Some("a::inner, b, a::inner"));
}

#[test]
fn the_core_is_small_and_names_no_tool() {
    let files = Crate::at("runtime/core").files;
    assert!(files.values().map(|text| text.lines().count()).sum::<usize>() <= 6000);
    for (module, text) in &files {
        let text = text.replace("binary_search", "").to_lowercase();
        for tool in ["recover", "repair", "journal", "document", "search", "trace", "profil"] {
            assert!(!text.contains(tool), "`{module}` says `{tool}`");
        }
    }
    let manifest = fs::read_to_string(modules::folder("runtime/core").join("Cargo.toml")).unwrap();
    assert_eq!(manifest.matches("dependencies").count(), 1);
    let (_, listed) = manifest.split_once("[dependencies]\n").unwrap();
    let mut listed = listed.lines().take_while(|line| !line.starts_with('['));
    assert!(listed.all(|line| line.is_empty() || line.contains("optional = true")));
    assert!(!manifest.contains("\ndefault ="));
}
