//! A file's name and text.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use std::path::Path;
use std::{fs, io};

use pleach_core::error::{ErrorKind, Problem};
use pleach_core::span::Span;

use super::decode;
use crate::error::Error;
use crate::parse::Parse;
use crate::recovery::Recovered;

/// A file's name and text.
///
/// The bytes are read as UTF-8, or as UTF-16 if they start with its byte order mark. Anything else
/// is an error that names the place and the likely cause.
///
/// ```
/// use pleach::Source;
///
/// let source = Source::from_bytes("menu.txt", "café\n".into())?;
/// assert_eq!(source.text(), "café\n");
///
/// let error = Source::from_bytes("menu.txt", b"caf\xE9\n".to_vec()).unwrap_err();
/// assert!(error.to_string().starts_with("menu.txt:1:4: byte 0xE9 is not valid UTF-8"));
/// # Ok::<(), pleach::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Source {
    name: String,
    text: String,
}

impl Source {
    /// Reads and decodes a file, whose name is then the path as given.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Io`] if the file is missing, unreadable or a folder, and otherwise as
    /// [`from_bytes`](Source::from_bytes).
    pub fn read(path: impl AsRef<Path>) -> Result<Source, Error> {
        let path = path.as_ref();
        let name = path.display().to_string();
        match fs::read(path) {
            Ok(bytes) => Source::from_bytes(name, bytes),
            Err(cause) => Err(unreadable(path, &cause).in_file(&name)),
        }
    }

    /// Decodes bytes from elsewhere, such as standard input. Errors will call them `name`.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Encoding`] if the bytes are neither UTF-8 nor UTF-16 with a byte order mark.
    /// UTF-16 or UTF-32 without a mark is refused even where its bytes happen to be valid UTF-8.
    pub fn from_bytes(name: impl Into<String>, bytes: Vec<u8>) -> Result<Source, Error> {
        let name = name.into();
        let text = decode::decode(bytes).map_err(|error| error.in_file(&name))?;
        Ok(Source { name, text })
    }

    /// The name that errors carry.
    #[must_use]
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The decoded text, which spans index. A byte order mark stays at its start, as U+FEFF, and
    /// parsers skip it.
    #[must_use]
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Parses the whole text as a `T`, which may borrow from it.
    ///
    /// # Errors
    ///
    /// Those of [`Parse::parse`], with the file's name added.
    pub fn parse<'a, T: Parse<'a>>(&'a self) -> Result<T, Error> {
        T::parse(self.text()).map_err(|error| error.in_file(&self.name))
    }

    /// Like [`Parse::recover`], with the file's name added to each error.
    #[must_use]
    pub fn recover<'a, T: Parse<'a>>(&'a self) -> Recovered<T> {
        let Recovered { value, errors } = T::recover(self.text());
        let errors = errors.into_iter().map(|error| error.in_file(&self.name)).collect();
        Recovered { value, errors }
    }
}

fn unreadable(path: &Path, cause: &io::Error) -> Error {
    // Systems differ in what they report for a folder, so ask.
    let message = if path.is_dir() {
        "this is a folder, not a file".to_string()
    } else {
        format!("cannot read the file: {cause}")
    };
    Error::of(Problem::new(ErrorKind::Io, Span::default(), message))
}

#[cfg(test)]
mod tests {
    use super::*;

    const PACKAGE: &str = env!("CARGO_MANIFEST_DIR");

    #[test]
    fn reads_a_file() {
        let path = format!("{PACKAGE}/Cargo.toml");
        let source = Source::read(&path).unwrap();
        assert_eq!(source.name(), path);
        assert_eq!(source.text(), fs::read_to_string(&path).unwrap());
    }

    #[test]
    fn names_a_path_that_cannot_be_read() {
        let missing = format!("{PACKAGE}/missing.conf");
        for (path, cause) in [(&*missing, "cannot read the file: "), (PACKAGE, "this is a folder")]
        {
            let error = Source::read(path).unwrap_err();
            assert_eq!(error.kind(), ErrorKind::Io);
            assert!(error.to_string().starts_with(&format!("{path}: {cause}")), "{error}");
        }
    }

    #[test]
    #[cfg(feature = "render")]
    fn renders_an_encoding_error_without_text() {
        let error = Source::from_bytes("a.ini", b"\n\xA7 1".to_vec()).unwrap_err();
        let drawn = error.render("", "");
        let start = "error: byte 0xA7 is not valid UTF-8\n--> a.ini:2:1\n |\n = help: ";
        assert!(drawn.starts_with(start), "{drawn}");
    }
}
