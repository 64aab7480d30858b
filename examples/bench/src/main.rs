//! `pleach-bench [FILE...]` times every contender on those JSON files, or on generated JSON if there
//! are none, and then on the expressions.

use pleach_bench::{expr, harness, json};
use std::process::ExitCode;

const ROUNDS: usize = 21;
/// For the contenders that take seconds over one parse.
const FEW_ROUNDS: usize = 3;

fn main() -> ExitCode {
    let files = match std::env::args().skip(1).map(read_json).collect::<Result<Vec<_>, _>>() {
        Ok(files) if files.is_empty() => json::inputs::standard(),
        Ok(files) => files,
        Err(message) => {
            eprintln!("error: {message}\nusage: pleach-bench [JSON_FILE...]");
            return ExitCode::FAILURE;
        }
    };
    for (title, src) in files {
        harness::report(&title, &json::contenders(), &src, ROUNDS);
    }
    let src = expr::inputs::standard();
    harness::report("expressions", &expr::contenders(), &src, ROUNDS);
    harness::report("expressions, slow rows", &expr::left_recursive_contenders(), &src, FEW_ROUNDS);
    ExitCode::SUCCESS
}

fn read_json(path: String) -> Result<(String, String), String> {
    let src = std::fs::read_to_string(&path).map_err(|error| format!("{path}: {error}"))?;
    match json::with_hand::parse::<false>(&src) {
        Some(_) => Ok((path, src)),
        None => Err(format!("{path}: the hand-written parser does not accept this as JSON")),
    }
}
