//! Reads a request, and keeps what the next one is likely to need.

use std::ops::Range;

use pleach::{Document, Error, Machine};
use serde_json::{Value, json};

use crate::offsets::Offsets;
use crate::views;

/// Each request holds all that its reply depends on. The last grammar and input are kept only to save time.
#[derive(Default)]
pub struct Session {
    machine: Last<String, Result<Machine, Vec<Error>>>,
    document: Last<[String; 3], Document<pleach::machine::Tree>>,
}

impl Session {
    /// The reply to a request. One that cannot be met gets `{"failure": reason}`.
    pub fn answer(&mut self, request: &[u8]) -> String {
        let request = serde_json::from_slice(request).map_err(|error| error.to_string());
        let reply = request.and_then(|request| self.reply(&Request(request)));
        reply.unwrap_or_else(|reason| json!({ "failure": reason })).to_string()
    }

    fn reply(&mut self, request: &Request) -> Result<Value, String> {
        let (question, grammar) = (request.text("ask")?, request.text("grammar")?);
        let loaded = self.machine.get(grammar.into(), || Machine::load(grammar));
        if question == "check" {
            return Ok(views::check(loaded, grammar));
        }
        let machine = loaded.as_ref().map_err(|_| "the grammar has mistakes")?;
        let start = request.text("start")?;
        let machine = &machine.start(start).map_err(|error| error.message().to_owned())?;
        let input = request.text("input");
        match question {
            "parse" => Ok(views::parse(machine, input?)),
            "highlights" => {
                let input = input?;
                let key = [grammar, start, input].map(String::from);
                let document = self.document.get(key, || machine.document(input));
                let offsets = Offsets::of(input);
                Ok(views::highlights(&document.highlights(request.range(&offsets)?), &offsets))
            }
            "trace" => {
                let input = input?;
                Ok(views::trace(machine, input, request.range(&Offsets::of(input))?))
            }
            "diagram" => Ok(json!({ "html": machine.grammar().diagram() })),
            "generate" => Ok(views::sentence(machine, request.number("seed")?)),
            _ => Err(format!("there is no question `{question}`")),
        }
    }
}

struct Request(Value);

impl Request {
    fn text(&self, key: &str) -> Result<&str, String> {
        self.0[key].as_str().ok_or_else(|| format!("`{key}` must be a string"))
    }

    fn number(&self, key: &str) -> Result<u64, String> {
        self.0[key].as_u64().ok_or_else(|| format!("`{key}` must be a whole number"))
    }

    /// The bytes of the input between `from` and `to`.
    fn range(&self, offsets: &Offsets) -> Result<Range<usize>, String> {
        let input = self.text("input")?;
        let bytes = |units: u64| offsets.bytes(units.try_into().unwrap_or(usize::MAX), input);
        let (from, to) = (bytes(self.number("from")?), bytes(self.number("to")?));
        Ok(from.min(to)..to)
    }
}

/// A cache of one value.
struct Last<K, V>(Option<(K, V)>);

impl<K, V> Default for Last<K, V> {
    fn default() -> Self {
        Last(None)
    }
}

impl<K: PartialEq, V> Last<K, V> {
    fn get(&mut self, key: K, make: impl FnOnce() -> V) -> &V {
        self.0.take_if(|(known, _)| *known != key);
        &self.0.get_or_insert_with(|| (key, make())).1
    }
}
