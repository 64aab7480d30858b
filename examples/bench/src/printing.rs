//! What `print` and `format` cost beside `parse`, and how that grows with the size of a text.

use crate::harness::{keep_heap_warm, pair_medians};
use crate::sources::{self, timed};
use crate::{java, json, toml};
use pleach::{Parse, Print};
use pleach_examples::{java::CompilationUnit, json::Json, lua::Chunk, toml::Toml};
use std::path::{Path, PathBuf};

const ROUNDS: usize = 5;
pub const CALLS: [&str; 2] = ["print", "format"];

/// A figure for each of the [`CALLS`] on one language.
pub type Figures = (&'static str, [f64; 2]);

pub fn report(java_folder: &Path, lua_folder: &Path) -> Result<(), String> {
    let (java, lua) = (sources::under(java_folder, "java")?, sources::under(lua_folder, "lua")?);
    let costs = over_parse(&json::inputs::standard(), &java, &lua)?;
    for (title, rows) in [("time over that of parse", costs), ("ten times the text", growth()?)] {
        println!("\n{title:<24}{:>8}{:>8}", CALLS[0], CALLS[1]);
        for (language, [print, format]) in rows {
            println!("{language:<24}{print:>8.2}{format:>8.2}");
        }
    }
    Ok(())
}

pub fn over_parse<Name>(
    json: &[(Name, String)],
    java: &[(PathBuf, String)],
    lua: &[(PathBuf, String)],
) -> Result<Vec<Figures>, String> {
    Ok(vec![
        ("JSON", ratios::<Json>(json.iter().map(|(_, src)| src))?),
        ("TOML", ratios::<Toml>([&toml::lock_file(10_000)])?),
        ("Java", ratios::<CompilationUnit>(java.iter().map(|(_, src)| src))?),
        ("Lua", ratios::<Chunk>(lua.iter().map(|(_, src)| src))?),
    ])
}

/// The time for a text ten times as long, over that for the shorter one.
pub fn growth() -> Result<Vec<Figures>, String> {
    let [small, large] = [2_000, 20_000].map(|count| {
        let array = format!("[{}0]", r#"{"a": [1, 2.5], "b": "c"}, "#.repeat(count));
        (array, java::CLASS.repeat(count))
    });
    Ok(vec![
        ("JSON", grown::<Json>(&small.0, &large.0)?),
        ("Java", grown::<CompilationUnit>(&small.1, &large.1)?),
    ])
}

fn ratios<'a, T: Parse<'a> + Print>(
    texts: impl IntoIterator<Item = &'a String>,
) -> Result<[f64; 2], String> {
    let texts: Vec<&str> =
        texts.into_iter().map(String::as_str).filter(|src| T::parse(src).is_ok()).collect();
    medians(|| round::<T>(&texts).map(|[parse, print, format]| [print / parse, format / parse]))
}

fn grown<'a, T: Parse<'a> + Print>(small: &'a str, large: &'a str) -> Result<[f64; 2], String> {
    medians(|| {
        let (small, large) = (round::<T>(&[small])?, round::<T>(&[large])?);
        Ok([large[1] / small[1], large[2] / small[2]])
    })
}

fn medians(round: impl Fn() -> Result<[f64; 2], pleach::Error>) -> Result<[f64; 2], String> {
    keep_heap_warm();
    let rounds: Result<Vec<_>, _> = (0..ROUNDS).map(|_| round()).collect();
    rounds.map(|rounds| pair_medians(&rounds)).map_err(|error| error.to_string())
}

/// The seconds of `parse`, `print` and `format`. They take turns, text by text.
fn round<'a, T: Parse<'a> + Print>(texts: &[&'a str]) -> Result<[f64; 3], pleach::Error> {
    let mut seconds = [0.0; 3];
    for src in texts {
        let tree = timed(&mut seconds[0], || T::parse(src))?;
        timed(&mut seconds[1], || tree.print())?;
        timed(&mut seconds[2], || T::format(src))?;
    }
    Ok(seconds)
}
