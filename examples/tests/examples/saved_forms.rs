//! Each format's sample, as editors and operating systems save it.

use crate::demo::demo;
use pleach_examples::languages::Language;

/// Each format, with some text that its sample has once, inside a value.
const FORMATS: &[(&str, &str)] = &[
    ("json", "Lime walk"),
    ("json5", "Lime walk"),
    ("toml", "du Nord"),
    ("toml-1.1", "frost"),
    ("ini", "Lime walk"),
    ("server", "Lime walk"),
    ("systemd", "Lime walk"),
    ("nginx", "Lime walk"),
];

fn sample(format: &str) -> String {
    let path = format!("{}/samples/sample.{format}", env!("CARGO_MANIFEST_DIR"));
    std::fs::read_to_string(path).unwrap().replace("\r\n", "\n")
}

fn has_data(format: &str) -> bool {
    Language::named(format).unwrap().value.is_some()
}

/// The data, or the tree of a format that has none, or else the error.
fn value(format: &str, bytes: impl AsRef<[u8]>) -> Result<String, String> {
    let outcome = demo(&[if has_data(format) { "value" } else { "ast" }, format, "-"], bytes);
    assert!(matches!(outcome.status, Some(0 | 1)), "{}", outcome.stderr);
    match outcome.status {
        Some(0) if has_data(format) => Ok(outcome.stdout),
        Some(0) => Ok(unwrapped(&outcome.stdout)),
        _ => Err(outcome.stderr),
    }
}

/// Undoes the wrapping of a tree, which depends on the lengths of its strings.
fn unwrapped(tree: &str) -> String {
    let lines: Vec<_> = tree.lines().map(str::trim_start).collect();
    lines
        .join("\n")
        .replace(",\n", ", ")
        .replace("{\n", "{ ")
        .replace("\n}", " }")
        .replace('\n', "")
}

/// Leaves multi-line strings alone, since their line ends are data, and continued lines too.
fn with_line_ends(text: &str, line_end: &str) -> String {
    let (mut is_in_string, mut is_continued) = (false, false);
    let rewrite = |line: &str| {
        is_in_string ^= (line.matches(r#"""""#).count() + line.matches("'''").count()) % 2 == 1;
        is_continued = line.ends_with("\\\n") || is_continued && line.starts_with('#');
        line.replace('\n', if is_in_string || is_continued { "\n" } else { line_end })
    };
    text.split_inclusive('\n').map(rewrite).collect()
}

fn utf16(text: &str) -> [Vec<u8>; 2] {
    [u16::to_le_bytes, u16::to_be_bytes].map(|bytes| text.encode_utf16().flat_map(bytes).collect())
}

#[test]
fn harmless_differences_give_the_clean_result() {
    for (format, _) in FORMATS {
        let text = sample(format);
        let clean = value(format, &text).unwrap();
        for (form, bytes) in [
            ("a BOM", format!("\u{feff}{text}")),
            ("CRLF", text.replace('\n', "\r\n")),
            ("no final line end", text.trim_end().into()),
            ("blank lines", with_line_ends(&format!("\n{text}"), "\n\n \n")),
            ("trailing spaces", with_line_ends(&text, " \t \n")),
        ] {
            assert_eq!(value(format, bytes).as_ref(), Ok(&clean), "{format} with {form}");
        }
    }
}

#[test]
fn other_scripts_come_through_unchanged() {
    let foreign = "Липы 菩提樹 زيزفون नींबू 🌳";
    for (format, phrase) in FORMATS {
        // A tree is shown by `Debug`, which escapes combining marks.
        let escaped = format!("{foreign:?}");
        let shown = if has_data(format) { foreign } else { escaped.trim_matches('"') };
        let expected = value(format, sample(format)).unwrap().replace(phrase, shown);
        assert_eq!(value(format, sample(format).replace(phrase, foreign)), Ok(expected));
    }
}

#[test]
fn utf16_with_a_mark_is_read_unless_the_format_forbids_it() {
    for (format, phrase) in FORMATS {
        let text = sample(format).replace(phrase, "Липы 🌳");
        for bytes in utf16(&format!("\u{feff}{text}")) {
            match value(format, bytes) {
                Err(error) if format.starts_with("toml") => {
                    assert!(error.contains(":1:1: this file is UTF-16"), "{error}");
                }
                outcome => assert_eq!(outcome, Ok(value(format, &text).unwrap()), "{format}"),
            }
        }
    }
}

#[test]
fn a_legacy_code_page_is_named_with_its_place() {
    for (format, phrase) in FORMATS {
        let text = sample(format);
        let (before, after) = text.split_once(phrase).unwrap();
        let bytes = [before.as_bytes(), b"\xC9tang", after.as_bytes()].concat();
        let line = before.split('\n').count();
        let column = before.chars().rev().take_while(|&c| c != '\n').count() + 1;
        let error = value(format, bytes).unwrap_err();
        assert!(error.contains(&format!(":{line}:{column}: byte 0xC9")), "{error}");
        assert!(error.contains("legacy code page") && error.contains("as UTF-8"), "{error}");
    }
}

#[test]
fn utf16_without_a_mark_is_named() {
    for (format, _) in FORMATS {
        for bytes in utf16(&sample(format)) {
            let error = value(format, bytes).unwrap_err();
            assert!(error.contains(":1:1: the file looks like UTF-16 without a byte"), "{error}");
        }
    }
}

#[test]
fn what_pasting_brings_along_is_named() {
    for (format, _) in FORMATS {
        let text = sample(format);
        let coloured = value(format, format!("\x1b[32m{text}\x1b[0m")).unwrap_err();
        assert!(coloured.contains("a terminal's colour code"), "{coloured}");
        let fenced = value(format, format!("```{format}\n{text}```\n")).unwrap_err();
        assert!(fenced.contains("a Markdown code fence"), "{fenced}");
    }
}
