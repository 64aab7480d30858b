//! What becomes of a formatted text: it is shown, compared with its file, or saved in place of that.

use crate::Outcome;
use crate::command::Formatting;
use pleach::Source;
use pleach_cli::console::printable;
use std::fs::{self, File};
use std::io::{self, IsTerminal, Write};
use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering};

#[derive(Clone, Copy, PartialEq)]
pub enum Encoding {
    Utf8,
    Utf16Little,
    Utf16Big,
}

impl Encoding {
    /// `Source` reads UTF-16 only with its byte order mark, and keeps that in the text.
    pub fn of(bytes: &[u8]) -> Encoding {
        match bytes {
            [0xff, 0xfe, ..] => Encoding::Utf16Little,
            [0xfe, 0xff, ..] => Encoding::Utf16Big,
            _ => Encoding::Utf8,
        }
    }

    fn encode(self, text: String) -> Vec<u8> {
        match self {
            Encoding::Utf8 => text.into_bytes(),
            Encoding::Utf16Little => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            Encoding::Utf16Big => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        }
    }
}

pub fn deliver(
    how: &Formatting,
    path: &Path,
    (old, encoding): (&Source, Encoding),
    text: String,
) -> Result<Outcome, String> {
    let name = printable(Path::new(old.name()));
    let output = match how {
        Formatting { check: false, write: false, .. } => Some(shown(text)),
        Formatting { write: true, .. } if path == Path::new("-") => {
            return Err("error: standard input cannot be replaced; leave out `--write`".into());
        }
        _ if text == old.text() => None,
        Formatting { check: true, .. } => {
            let complaint = format!("{name} is not formatted; `--write` would change it");
            return Ok(Outcome { output: Some(name), complaint: Some(complaint) });
        }
        _ => {
            replace(path, &encoding.encode(text))
                .map_err(|error| format!("error: cannot replace {name}: {error}"))?;
            Some(format!("formatted {name}"))
        }
    };
    Ok(Outcome { output, complaint: None })
}

/// A comment or a string may hold a terminal's control codes. A pipe gets the text as it is.
fn shown(text: String) -> String {
    let escape = |c: char| match c.is_control() && !matches!(c, '\n' | '\t') {
        true => c.escape_default().collect(),
        false => c.to_string(),
    };
    if io::stdout().is_terminal() {
        text.replace("\r\n", "\n").chars().map(escape).collect()
    } else {
        text
    }
}

/// The file is never seen half written, as a whole new one takes its name. A link stays a link.
fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    static COUNT: AtomicUsize = AtomicUsize::new(0);
    let path = path.canonicalize()?;
    let old = fs::metadata(&path)?;
    if !old.is_file() || old.permissions().readonly() {
        return Err(io::Error::other("it is read-only, or no ordinary file"));
    }
    let number = COUNT.fetch_add(1, Ordering::Relaxed);
    let draft = path.with_file_name(format!(".pleach-{}-{number}.tmp", std::process::id()));
    let mut file = File::create_new(&draft)?;
    // Only root may give a file away, and anyone else is most likely its owner already.
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        _ = fchown(&file, Some(old.uid()), Some(old.gid()));
    }
    let written = file
        .set_permissions(old.permissions())
        .and_then(|()| file.write_all(bytes))
        .and_then(|()| file.sync_all());
    drop(file);
    written.and_then(|()| fs::rename(&draft, &path)).inspect_err(|_| _ = fs::remove_file(&draft))
}
