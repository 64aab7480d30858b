//! Renames a Lua variable, and saves the program with its layout and its comments.
//!
//! Run it with `cargo run --example rename -- total sum`. It does not look at scopes.

use pleach::{Error, Parse, Print, Walk};
use pleach_examples::lua::{AttName, Chunk, Name, Var};

const PROGRAM: &str = "\
local total=0   -- the total so far
for _, row in ipairs(rows) do
  total = total + row.total  -- a field keeps its name
end
print( 'total', total )
";

fn renamed(text: &str, old: &str, new: &str) -> Result<String, Error> {
    let mut chunk = Chunk::parse(text)?;
    chunk.walk_mut(|var: &mut Var| match var {
        Var::Name(Name(name)) if *name == old => *name = new,
        _ => {}
    });
    chunk.walk_mut(|local: &mut AttName| {
        if local.name.0 == old {
            local.name.0 = new;
        }
    });
    chunk.update(text)
}

fn main() -> std::process::ExitCode {
    let mut names = std::env::args().skip(1);
    let (old, new) = (names.next(), names.next());
    match renamed(PROGRAM, old.as_deref().unwrap_or("total"), new.as_deref().unwrap_or("sum")) {
        Ok(text) => print!("{text}"),
        Err(error) => {
            eprintln!("error: {}", error.message());
            return std::process::ExitCode::FAILURE;
        }
    }
    std::process::ExitCode::SUCCESS
}

#[test]
fn only_the_variable_changes() {
    let expected = "\
local sum=0   -- the total so far
for _, row in ipairs(rows) do
  sum = sum + row.total  -- a field keeps its name
end
print( 'total', sum )
";
    assert_eq!(renamed(PROGRAM, "total", "sum").unwrap(), expected);
    assert!(renamed(PROGRAM, "total", "end").unwrap_err().message().contains("reserved"));
}
