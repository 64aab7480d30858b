//! A search box's query language: left recursion, precedence, brackets and reserved words.
//!
//! Run it with `cargo run --example search -- 'lime or oak and not (young or felled)'`.

use pleach::Parse;
use std::process::ExitCode;

// The variants that begin with a `Query` are left-recursive. A higher level binds tighter.
#[rustfmt::skip]
#[pleach::grammar]
#[derive(Debug)]
#[grouping("(" _ ")")]
enum Query<'a> {
    #[token(r"\w+")] #[except(keywords)]
    Word(&'a str),
    #[left(1)] #[rule(_ "or" _)]
    Or(Box<Query<'a>>, Box<Query<'a>>),
    #[left(2)] #[rule(_ "and" _)]
    And(Box<Query<'a>>, Box<Query<'a>>),
    #[prec(3)] #[rule("not" _)]
    Not(Box<Query<'a>>),
}

impl Query<'_> {
    fn matches(&self, line: &str) -> bool {
        match self {
            Query::Word(word) => line.split(' ').any(|candidate| candidate == *word),
            Query::Or(left, right) => left.matches(line) || right.matches(line),
            Query::And(left, right) => left.matches(line) && right.matches(line),
            Query::Not(query) => !query.matches(line),
        }
    }
}

const TREES: [&str; 5] = ["young lime", "old lime", "young oak", "old oak", "felled oak"];

fn main() -> ExitCode {
    let text = std::env::args().nth(1).unwrap_or_else(|| "oak and not felled".to_owned());
    match Query::parse(&text) {
        Ok(query) => {
            let found: Vec<_> = TREES.into_iter().filter(|tree| query.matches(tree)).collect();
            println!("{query:?}\nfinds {found:?}");
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("{}", error.render("query", &text));
            ExitCode::FAILURE
        }
    }
}
