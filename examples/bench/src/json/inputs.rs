//! Seeded JSON inputs. Each generator stops just past `size` bytes.

use crate::rng::Rng;

pub fn standard() -> Vec<(String, String)> {
    const SIZE: usize = 2_000_000;
    vec![
        ("json numbers".into(), numbers(SIZE)),
        ("json strings".into(), strings(SIZE)),
        ("json pretty".into(), pretty(SIZE)),
    ]
}

fn array(seed: u64, size: usize, comma: &str, item: impl Fn(&mut Rng) -> String) -> String {
    let mut rng = Rng(seed);
    let mut out = format!("[{}", item(&mut rng));
    while out.len() < size {
        out += comma;
        out += &item(&mut rng);
    }
    out + "]"
}

fn number(rng: &mut Rng) -> String {
    let sign = rng.pick(&["", "", "-"]);
    match rng.below(10) {
        0..3 => format!("{sign}{}", rng.below(100_000)),
        3..9 => format!("{sign}{}.{}", rng.below(180), rng.below(1_000_000_000)),
        _ => {
            // No `e+`: it is valid JSON, but tree-sitter-json 0.24 rejects it.
            let e = rng.pick(&["e", "e-", "E"]);
            format!("{sign}{}.{}{e}{}", rng.below(10), rng.below(10_000), rng.below(30))
        }
    }
}

/// Rows of 2 to 16 numbers, no whitespace.
pub fn numbers(size: usize) -> String {
    array(1, size, ",", |rng| {
        let row: Vec<_> = (0..2 + rng.below(15)).map(|_| number(rng)).collect();
        format!("[{}]", row.join(","))
    })
}

/// Strings of 1 to 24 words; 5% of words are non-ASCII and 5% are escapes.
pub fn strings(size: usize) -> String {
    array(2, size, ",", |rng| {
        let words: Vec<_> = (0..1 + rng.below(24))
            .map(|_| match rng.below(20) {
                0 => rng.pick(&["naïve", "日本語", "привет", "🦀"]).into(),
                1 => rng.pick(&[r"\n", r#"\""#, r"\\", r"\/", r"\t", r"\u00e9"]).into(),
                _ => rng.word(2, 9),
            })
            .collect();
        format!("\"{}\"", words.join(" "))
    })
}

/// Objects nested up to six deep, indented by two spaces.
pub fn pretty(size: usize) -> String {
    array(3, size, ",\n  ", |rng| container(rng, 1, true))
}

fn container(rng: &mut Rng, depth: usize, object: bool) -> String {
    let indent = "  ".repeat(depth);
    let lines: Vec<_> = (0..1 + rng.below(7))
        .map(|_| {
            let key = if object { format!("\"{}\": ", rng.word(3, 12)) } else { String::new() };
            let value = match rng.below(if depth < 6 { 12 } else { 9 }) {
                0..4 => format!("\"{}\"", rng.word(0, 20)),
                4..7 => rng.below(100_000).to_string(),
                7..9 => rng.pick(&["true", "false", "null", "[]", "{}"]).into(),
                kind => container(rng, depth + 1, kind != 9),
            };
            format!("{indent}  {key}{value}")
        })
        .collect();
    let (open, close) = if object { ('{', '}') } else { ('[', ']') };
    format!("{open}\n{}\n{indent}{close}", lines.join(",\n"))
}
