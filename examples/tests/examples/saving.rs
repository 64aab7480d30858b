//! What `update` and `format` must do with a real config file.

use crate::files::{files_under, folder};
use pleach::{Parse, Print};
use std::fmt::Debug;

/// The name and the text of each file in a part of Debian's inputs.
pub fn real_files(part: &str) -> Vec<(String, String)> {
    let paths = files_under(&folder("PLEACH_DEBIAN_INPUTS").join(part));
    let read = |path| std::fs::read_to_string(path).unwrap();
    paths.iter().map(|path| (path.display().to_string(), read(path))).collect()
}

pub fn load<'a, T: Parse<'a>>(name: &str, text: &'a str) -> T {
    T::parse(text).unwrap_or_else(|error| panic!("{}", error.render(name, text)))
}

pub fn assert_is_kept<T: for<'a> Parse<'a> + Print + Debug + PartialEq>(name: &str, text: &str) {
    let value: T = load(name, text);
    assert_eq!(value.update(text).as_deref(), Ok(text), "{name}");
    let formatted = T::format(text).unwrap();
    assert_eq!(load::<T>(name, &formatted), value, "{name}");
    assert_eq!(T::format(&formatted).unwrap(), formatted, "{name}");
    assert_eq!(load::<T>(name, &value.print().unwrap()), value, "{name}");
}

/// Asserts that saving changes one line, which then has `new` in it.
pub fn assert_one_line_changes(name: &str, value: &impl Print, text: &str, new: &str) {
    let updated = value.update(text).unwrap();
    assert_eq!(updated.split('\n').count(), text.split('\n').count(), "{name}:\n{updated}");
    let pairs = text.split('\n').zip(updated.split('\n'));
    let changed: Vec<_> = pairs.filter(|(before, after)| before != after).collect();
    assert!(matches!(changed[..], [(_, line)] if line.contains(new)), "{name}: {changed:?}");
}
