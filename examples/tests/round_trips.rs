//! The laws of printing, on real files that live outside the repository. This is a target of its
//! own so that it alone need be optimised. The limits are tested again in that build.

#[path = "examples/files.rs"]
mod files;
#[path = "examples/limits.rs"]
mod limits;
#[path = "examples/loaded.rs"]
mod loaded;
#[path = "examples/rng.rs"]
mod rng;

use files::{files_under, folder};
use pleach::{Parse, Print, Walk};
use pleach_examples::java::{CompilationUnit, Identifier};
use pleach_examples::json::{Json, Str};
use pleach_examples::json5::Json5;
use pleach_examples::lua::{Chunk, Name};
use pleach_examples::toml::{Toml, Value};
use std::borrow::Cow;
use std::fmt::{Debug, Write};
use std::hash::{DefaultHasher, Hasher};
use std::io::Write as _;
use std::mem::replace;
use std::path::PathBuf;
use std::process::{Command, Stdio};

const NEW: &str = "zzNew";

/// Runs a check, on every core, on each file that is UTF-8. Gives how many it took up.
fn count_checked(paths: &[PathBuf], check: impl Fn(&str) -> bool + Sync) -> usize {
    let on_file = |path: &&PathBuf| {
        let Ok(text) = std::fs::read_to_string(path) else { return false };
        let outcome = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| check(&text)));
        outcome.unwrap_or_else(|_| panic!("in {}", path.display()))
    };
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    std::thread::scope(|scope| {
        let share = |core| move || paths.iter().skip(core).step_by(cores).filter(on_file).count();
        let workers: Vec<_> = (0..cores).map(|core| scope.spawn(share(core))).collect();
        workers.into_iter().map(|worker| worker.join().unwrap()).sum()
    })
}

/// Hashes a `Debug` form but for its spans, which are written as a number, `..` and a number.
#[derive(Default)]
struct Shape {
    hasher: DefaultHasher,
    held: String,
    is_in_span: bool,
}

impl Write for Shape {
    fn write_str(&mut self, piece: &str) -> std::fmt::Result {
        if piece == ".." {
            self.is_in_span = true;
        } else if !std::mem::take(&mut self.is_in_span) {
            self.hasher.write(self.held.as_bytes());
            piece.clone_into(&mut self.held);
            return Ok(());
        }
        self.held.clear();
        Ok(())
    }
}

fn shape(tree: &impl Debug) -> u64 {
    let mut shape = Shape::default();
    write!(shape, "{tree:?}\n\n").unwrap();
    shape.hasher.write(shape.held.as_bytes());
    shape.hasher.finish()
}

fn solid(text: &str) -> impl Iterator<Item = char> {
    text.chars().filter(|c| !c.is_whitespace())
}

/// Gives the formatted text. `shape_of` parses another text.
fn assert_laws<T: Print + Debug>(tree: &T, text: &str, shape_of: fn(&str) -> u64) -> String {
    let (formatted, expected) = (T::format(text).unwrap(), shape(tree));
    assert!(solid(&formatted).eq(solid(text)), "more than white space has changed");
    assert_eq!(shape_of(&formatted), expected, "formatting has changed the tree");
    assert!(T::format(&formatted).unwrap() == formatted, "a second formatting changes it");
    assert_eq!(shape_of(&tree.print().unwrap()), expected, "printing has changed the tree");
    assert!(tree.update(text).unwrap() == text, "an unchanged value changes it");
    formatted
}

/// Asserts that the update replaces `old`, which is a slice of the text, and nothing else.
fn assert_replaces(tree: &impl Print, text: &str, old: &str) {
    let start = old.as_ptr().addr() - text.as_ptr().addr();
    let expected = [&text[..start], NEW, &text[start + old.len()..]].concat();
    assert!(tree.update(text).unwrap() == expected, "more than `{old}` at {start} has changed");
}

/// Changes the value in the middle of a tree, and gives what `change` did.
fn change_one<Tree: Walk, T: Walk<__Text = Tree::__Text>, Old>(
    tree: &mut Tree,
    change: impl Fn(&mut T) -> Option<Old>,
) -> Option<Old> {
    let (middle, mut seen, mut old) = (tree.descendants::<T>().count() / 2, 0, None);
    tree.walk_mut(|value: &mut T| {
        old = old.take().or_else(|| (seen >= middle).then(|| change(value))?);
        seen += 1;
    });
    old
}

#[test]
fn a_shape_leaves_out_spans_and_nothing_else() {
    let java = |text| shape(&CompilationUnit::parse(text).unwrap());
    assert_eq!(java("class A { int b; }"), java("class  A {\n int b ;}"));
    assert_ne!(java("class A { int b; }"), java("class A { int c; }"));
}

#[test]
#[ignore = "needs PLEACH_DEBIAN_INPUTS"]
fn round_trips_of_java() {
    let paths = files_under(&folder("PLEACH_DEBIAN_INPUTS").join("java"));
    let parsed = count_checked(&paths, |text| CompilationUnit::parse(text).map(|_| true).unwrap());
    assert!(parsed == paths.len() && parsed > 15_000, "only {parsed} files were parsed");
    // The laws take twenty times as long as that.
    let stride = if std::env::var_os("PLEACH_ALL_FILES").is_some() { 1 } else { 6 };
    let paths: Vec<_> = paths.into_iter().step_by(stride).collect();
    let checked = count_checked(&paths, |text| {
        let mut unit = CompilationUnit::parse(text).unwrap();
        assert_laws(&unit, text, |text| shape(&CompilationUnit::parse(text).unwrap()));
        let old = change_one(&mut unit, |name: &mut Identifier| Some(replace(&mut name.0, NEW)));
        old.inspect(|old| assert_replaces(&unit, text, old)).is_some()
    });
    assert!(checked > 15_000 / stride, "only {checked} files were checked");
}

#[test]
#[ignore = "needs PLEACH_DEBIAN_INPUTS"]
fn round_trips_of_lua() {
    let inputs = folder("PLEACH_DEBIAN_INPUTS");
    let compiles = |text: &str| {
        let mut command = Command::new(inputs.join("luac"));
        let mut luac = command.args(["-p", "-"]).stdin(Stdio::piped()).spawn().unwrap();
        luac.stdin.take().unwrap().write_all(text.as_bytes()).unwrap();
        luac.wait().unwrap().success()
    };
    let checked = count_checked(&files_under(&inputs.join("lua")), |text| {
        let mut chunk = Chunk::parse(text).unwrap();
        let formatted = assert_laws(&chunk, text, |text| shape(&Chunk::parse(text).unwrap()));
        assert!(compiles(&formatted), "luac refuses the formatted text");
        let old = change_one(&mut chunk, |name: &mut Name| Some(replace(&mut name.0, NEW)));
        old.inspect(|old| assert_replaces(&chunk, text, old)).is_some()
    });
    assert!(checked > 100, "only {checked} files were checked");
}

#[test]
#[ignore = "needs PLEACH_CORPORA"]
fn round_trips_of_json() {
    let corpora = folder("PLEACH_CORPORA");
    let paths = ["json", "bench"].map(|name| files_under(&corpora.join(name))).concat();
    let checked = count_checked(&paths, |text| {
        let Ok(mut json) = Json::parse(text) else { return false };
        assert_laws(&json, text, |text| shape(&Json::parse(text).unwrap()));
        let old = change_one(&mut json, |string: &mut Str| match string.0 {
            Cow::Borrowed(old) => Some(old).inspect(|_| string.0 = NEW.into()),
            Cow::Owned(_) => None,
        });
        old.inspect(|old| assert_replaces(&json, text, old));
        true
    });
    assert!(checked > 74, "only {checked} files were checked");
}

#[test]
#[ignore = "needs PLEACH_CORPORA"]
fn round_trips_of_json5() {
    let checked = count_checked(&files_under(&folder("PLEACH_CORPORA").join("json5")), |text| {
        let shape_of = |text: &str| shape(&Json5::parse(text).unwrap());
        Json5::parse(text).map(|json| assert_laws(&json, text, shape_of)).is_ok()
    });
    assert!(checked > 70, "only {checked} files were checked");
}

#[test]
#[ignore = "needs PLEACH_CORPORA"]
fn round_trips_of_toml() {
    let mut paths = files_under(&folder("PLEACH_CORPORA").join("toml/valid"));
    paths.retain(|path| path.extension().is_some_and(|own| own == "toml"));
    let checked = count_checked(&paths, |text| {
        let Ok(toml) = Toml::parse(text) else { return false };
        let formatted = Toml::format(text).unwrap();
        assert!(solid(&formatted).eq(solid(text)), "more than white space has changed");
        assert_eq!(Toml::format(&formatted).unwrap(), formatted);
        for other in [formatted, toml.print().unwrap()] {
            assert_eq!(contents(&Toml::parse(&other).unwrap()), contents(&toml));
        }
        assert_eq!(toml.update(text).unwrap(), text);
        assert_integers_change_alone(text);
        true
    });
    assert!(checked > 150, "only {checked} files were checked");
}

/// A table also knows how it was written, which is no part of its value.
fn contents(toml: &Toml) -> String {
    pleach_examples::as_json::ToJson::to_json(toml).to_string()
}

fn assert_integers_change_alone(text: &str) {
    let toml = Toml::parse(text).unwrap();
    for (key, value) in toml.0.entries().filter(|entry| matches!(entry.1, Value::Integer(_))) {
        let mut changed = Toml::parse(text).unwrap();
        *changed.0.get_mut(key).unwrap() = Value::Integer(31_337_000);
        let updated = changed.update(text).unwrap();
        let (before, after) = updated.split_once("31337000").unwrap();
        let old = text.strip_prefix(before).and_then(|rest| rest.strip_suffix(after)).unwrap();
        assert_eq!((&Value::parse(old).unwrap(), old.trim()), (value, old));
    }
}
