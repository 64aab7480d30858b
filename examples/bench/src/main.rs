//! `pleach-bench [FILE...]` times every contender on those JSON files, or on generated JSON if there
//! are none, and then on the expressions. `pleach-bench java DIR` times the Java files under `DIR`,
//! `pleach-bench toml` generated TOML, `pleach-bench search` a search with `find_iter`, and
//! `pleach-bench expressions` only the expressions.
//! `pleach-bench stream GIB` reads so many GiB of generated records.
//! `pleach-bench recovery SEED DIR...` damages the files under those folders, and recovers from that.
//! `pleach-bench document DIR` edits generated JSON, and the largest Java files under `DIR`.
//! `pleach-bench printing JAVA_DIR LUA_DIR` times `print` and `format` beside `parse`.
//! `pleach-bench report JSON_DIR JAVA_DIR LUA_DIR` measures the main figures, and writes the results in `docs/`.

use pleach_bench::{expr, harness, json, search, toml};
use std::process::ExitCode;

const ROUNDS: usize = 21;
/// For the contenders that take seconds over one parse.
const FEW_ROUNDS: usize = 3;

fn main() -> ExitCode {
    let args: Vec<String> = std::env::args().skip(1).collect();
    let outcome = match &args[..] {
        #[cfg(feature = "tree-sitter")]
        [mode, folder] if mode == "java" => pleach_bench::java::report(folder.as_ref()),
        #[cfg(feature = "tree-sitter")]
        [mode, folder] if mode == "document" => pleach_bench::document::report(folder.as_ref()),
        #[cfg(feature = "tree-sitter")]
        [mode, java, lua] if mode == "printing" => {
            pleach_bench::printing::report(java.as_ref(), lua.as_ref())
        }
        [mode, ..] if mode == "printing" => {
            Err("`printing` needs two folders, and `--features tree-sitter`".to_owned())
        }
        [mode, ..] if mode == "java" || mode == "document" => {
            Err(format!("`{mode}` needs one folder, and `--features tree-sitter`"))
        }
        #[cfg(feature = "recovery")]
        [mode, seed, folders @ ..] if mode == "recovery" && !folders.is_empty() => {
            let folders: Vec<_> = folders.iter().map(Into::into).collect();
            let seed = seed.parse().map_err(|_| format!("the seed `{seed}` is not a whole number"));
            seed.and_then(|seed| pleach_bench::recovery::report(seed, &folders))
        }
        [mode, ..] if mode == "recovery" => {
            Err("`recovery` needs a seed, some folders, and `--features recovery`".to_owned())
        }
        #[cfg(feature = "report")]
        [mode, json, java, lua] if mode == "report" => {
            pleach_bench::report::report(json.as_ref(), java.as_ref(), lua.as_ref())
        }
        [mode, ..] if mode == "report" => {
            Err("`report` needs three folders, and `--features report`".to_owned())
        }
        [mode] if mode == "toml" => {
            toml::report(ROUNDS);
            Ok(())
        }
        [mode, size] if mode == "stream" => size
            .parse()
            .map(pleach_bench::stream::report)
            .map_err(|_| "`stream` needs a number of GiB".to_owned()),
        [mode] if mode == "search" => {
            search::report(ROUNDS);
            Ok(())
        }
        [mode] if mode == "expressions" => {
            expressions();
            Ok(())
        }
        _ => json_and_expressions(args),
    };
    if let Err(message) = outcome {
        eprintln!(
            "error: {message}\nusage: pleach-bench [JSON_FILE... | report JSON_DIR JAVA_DIR LUA_DIR | java DIR | document DIR | printing JAVA_DIR LUA_DIR | recovery SEED DIR... | toml | search | expressions]"
        );
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}

fn json_and_expressions(paths: Vec<String>) -> Result<(), String> {
    let files = if paths.is_empty() {
        json::inputs::standard()
    } else {
        paths.into_iter().map(json::read).collect::<Result<_, _>>()?
    };
    for (title, src) in files {
        harness::report(&title, &json::contenders(), &src, ROUNDS);
    }
    expressions();
    Ok(())
}

fn expressions() {
    let src = expr::inputs::standard();
    harness::report("expressions", &expr::contenders(), &src, ROUNDS);
    harness::report("expressions, slow rows", &expr::left_recursive_contenders(), &src, FEW_ROUNDS);
}
