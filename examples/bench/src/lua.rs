//! The Lua example beside `full_moon`, on the real sources that both accept.

use crate::sources::timed;
use pleach::Parse;
use pleach_examples::lua::Chunk;
use std::path::PathBuf;

const ROUNDS: usize = 7;

/// The seconds that `full_moon` and pleach take in each round. They take turns, file by file.
pub fn rounds(files: &[(PathBuf, String)]) -> Result<Vec<[f64; 2]>, String> {
    let is_good = |src: &&String| full_moon::parse(src).is_ok() && Chunk::parse(src).is_ok();
    let texts: Vec<_> = files.iter().map(|(_, src)| src).filter(is_good).collect();
    if texts.is_empty() {
        return Err("no Lua file is accepted by both parsers".to_owned());
    }
    eprintln!("timing {} of {} Lua files", texts.len(), files.len());
    let round = |_| {
        let mut seconds = [0.0; 2];
        for src in &texts {
            drop(timed(&mut seconds[0], || full_moon::parse(src)));
            drop(timed(&mut seconds[1], || Chunk::parse(src)));
        }
        seconds
    };
    Ok((0..ROUNDS).map(round).collect())
}
