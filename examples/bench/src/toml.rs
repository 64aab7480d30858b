//! The TOML example beside the `toml` crate, and how its time grows with the size of a table.

// By path, since depending on the examples would compile Java too.
#[path = "../../src/toml/mod.rs"]
pub mod example;

use crate::contender;
use crate::harness::{self, Tree, hash_of, quantile};
use crate::rng::Rng;
use example::{Toml, Value};
use pleach::Parse;
use std::fmt::Write;

/// Prints the speeds on a lock file and on a wide table, and then the cost of ten times the keys.
pub fn report(rounds: usize) {
    let contenders = [
        contender!("toml::Table", |src: &str| src.parse::<toml::Table>().ok()),
        contender!("toml::de::DeTable", |src| toml::de::DeTable::parse(src).ok()),
        contender!("pleach", |src| Toml::parse(src).ok()),
    ];
    let (small, large) = (wide_table(10_000), wide_table(100_000));
    harness::report("Cargo.lock", &contenders, &lock_file(10_000), rounds);
    harness::report("100,000 keys", &contenders, &large, rounds);

    println!("\ntime for 100,000 keys over time for 10,000");
    for contender in contenders.chunks(1) {
        let time = |src: &str| src.len() as f64 / harness::measure(contender, src, 1)[0][0];
        let ratios: Vec<_> = (0..rounds).map(|_| time(&large) / time(&small)).collect();
        println!("{:<22}{:>9.1}", contender[0].name, quantile(&ratios, 0.5));
    }
}

pub(crate) fn lock_file(packages: usize) -> String {
    let mut rng = Rng(1);
    let mut src = "# A generated lock file.\nversion = 4\n".to_owned();
    for package in 0..packages {
        let [major, minor, patch] = [3, 30, 100].map(|bound| rng.below(bound));
        let checksum: String = (0..64).map(|_| format!("{:x}", rng.below(16))).collect();
        src += &format!(
            "\n[[package]]\nname = \"package-{package}\"\nversion = \"{major}.{minor}.{patch}\"\n\
             source = \"registry+https://registry.example.org/packages/index\"\n\
             checksum = \"{checksum}\"\n"
        );
        let dependencies: String =
            (0..rng.below(8)).map(|_| format!(" \"package-{}\",\n", rng.below(packages))).collect();
        if !dependencies.is_empty() {
            src += &format!("dependencies = [\n{dependencies}]\n");
        }
    }
    src
}

/// Lines of one length, with their keys out of order.
fn wide_table(keys: usize) -> String {
    let mut src = String::new();
    for key in 0..keys {
        writeln!(src, "key_{:06} = {}", key * 7919 % keys, 100_000 + key).unwrap();
    }
    src
}

/// The same for any order of the members.
fn hash_of_table<'a>(members: impl Iterator<Item = (&'a str, u64)>) -> u64 {
    members.map(|member| hash_of(&member)).fold(0, u64::wrapping_add)
}

fn ours(value: &Value) -> u64 {
    match value {
        Value::String(text) => hash_of(text),
        Value::Integer(number) => hash_of(number),
        Value::Array(items) => hash_of(&Vec::from_iter(items.iter().map(|item| ours(item)))),
        Value::Table(table) => hash_of_table(table.entries().map(|(key, v)| (key, ours(v)))),
        _ => unreachable!("the inputs have no other values"),
    }
}

fn theirs(value: &toml::Value) -> u64 {
    match value {
        toml::Value::String(text) => hash_of(text),
        toml::Value::Integer(number) => hash_of(number),
        toml::Value::Array(items) => hash_of(&Vec::from_iter(items.iter().map(theirs))),
        toml::Value::Table(table) => table.checksum().unwrap(),
        _ => unreachable!("the inputs have no other values"),
    }
}

impl Tree for Toml<'_> {
    fn checksum(&self) -> Option<u64> {
        Some(hash_of_table(self.0.entries().map(|(key, value)| (key, ours(value)))))
    }
}

impl Tree for toml::Table {
    fn checksum(&self) -> Option<u64> {
        Some(hash_of_table(self.iter().map(|(key, value)| (key.as_str(), theirs(value)))))
    }
}

impl Tree for toml::Spanned<toml::de::DeTable<'_>> {
    fn checksum(&self) -> Option<u64> {
        None
    }
}
