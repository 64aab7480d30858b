//! Measures the main figures in one run, and writes the tables and the chart in `docs/`.

mod builds;
mod chart;
mod costs;
mod page;
mod probe;
mod speed;

use crate::harness::quantile;
use crate::{expr, java, json, lua, printing, sources};
use page::Row;
use speed::Race;
use std::fs;
use std::path::{Path, PathBuf};

const JSON_FILES: [&str; 3] = ["canada", "citm_catalog", "twitter"];

/// `json_folder` holds the three JSON files, and the others any Java and Lua sources.
pub fn report(json_folder: &Path, java_folder: &Path, lua_folder: &Path) -> Result<(), String> {
    let page_path = in_repository("docs/benchmarks.md");
    page::around_results(&read(&page_path)?)?;
    let java_files = sources::under(java_folder, "java")?;
    let lua_files = sources::under(lua_folder, "lua")?;
    let json_files = JSON_FILES
        .iter()
        .map(|name| Ok((*name, read_json(&json_folder.join(format!("{name}.json")))?)))
        .collect::<Result<Vec<_>, String>>()?;

    let json_races: Vec<_> =
        json_files.iter().map(|(name, src)| Race::run(name, &json::contenders(), src)).collect();
    let expr_race = Race::run("expressions", &expr::contenders(), &expr::inputs::standard());
    let mut rows = speed::rows(&json_races, &expr_race);
    let java_ratio = median(java::rounds(&java_files)?.iter().map(|[peer, own]| peer / own));
    rows.push(Row::new("Java: speed over tree-sitter-java's", java_ratio));
    let lua_ratio = median(lua::rounds(&lua_files)?.iter().map(|[peer, own]| peer / own));
    rows.push(Row::new("Lua: speed over `full_moon`'s", lua_ratio));
    rows.extend(costs::rows(&json_files, &java_files));
    let printing_costs = printing::over_parse(&json_files, &java_files, &lua_files)?;
    rows.extend(printing_rows("time over that of `parse`", &printing_costs));
    rows.extend(printing_rows("time for ten times the text", &printing::growth()?));
    // The builds take minutes, and these figures should not be lost if one fails.
    println!("{}", page::results(&rows, &json_races, &expr_race));
    let build_rows = builds::rows()?;
    println!("{}", page::ratios(&build_rows));
    rows.extend(build_rows);

    let old_page = read(&page_path)?;
    let (before, after) = page::around_results(&old_page)?;
    let results = page::results(&rows, &json_races, &expr_race);
    write(&page_path, &format!("{before}\n\n{results}\n{after}"))?;
    let races: Vec<_> = json_races.iter().chain([&expr_race]).collect();
    write(&in_repository("docs/benchmarks.svg"), &chart::svg(&races))
}

fn printing_rows(ratio: &str, figures: &[printing::Figures]) -> [Row; 2] {
    [0, 1].map(|call| {
        let cases = figures.iter().map(|(language, own)| (*language, own[call]));
        Row::worst(&format!("`{}`: {ratio}", printing::CALLS[call]), cases)
    })
}

fn median(samples: impl Iterator<Item = f64>) -> f64 {
    quantile(&samples.collect::<Vec<_>>(), 0.5)
}

fn in_repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(path)
}

fn read_json(path: &Path) -> Result<String, String> {
    json::read(path.display().to_string()).map(|(_, src)| src)
}

fn read(path: &Path) -> Result<String, String> {
    fs::read_to_string(path).map_err(|error| format!("{}: {error}", path.display()))
}

fn write(path: &Path, text: &str) -> Result<(), String> {
    let folder = path.parent().map_or(Ok(()), fs::create_dir_all);
    folder
        .and_then(|()| fs::write(path, text))
        .map_err(|error| format!("{}: {error}", path.display()))
}
