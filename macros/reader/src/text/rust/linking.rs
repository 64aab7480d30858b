//! Compiling each grammar of a text, and finding the types that they name of one another.

use std::collections::HashMap;

use pleach_grammar::diagnostic::Place;
use pleach_grammar::effort::Work;
use pleach_grammar::model::RuleId;
use pleach_grammar::program::Program;
use proc_macro2::TokenStream;
use quote::quote;

use super::finding::{Annotated, find};
use super::lexing::tokens;
use super::questions::{Sources, located};
use crate::items::{header, item_length};
use crate::syntax::RustGrammar;
use crate::text::files::{Files, ReadFile};
use crate::text::limits::{MAX_RULES, too_large};
use crate::text::loaded::{Complaint, Link, Loaded, Severity, Unit};
use crate::tokens::{flatten, identifiers, is_word, stream};

/// The name under which the file of the ready-made pieces is among the others.
const PIECES: &str = "pleach::pieces";
/// Finding another grammar's type passes over each item and each imported name.
const STEPS_PER_NAME: usize = 10;

/// `pieces` is the source of those.
pub fn load(files: &mut Files, read: ReadFile, pieces: &str) -> Loaded {
    let one = |own| vec![own];
    let extensions = extensions(files).map_err(one)?;
    let mut sources = Sources { files, read, found: Vec::new(), opened: Vec::new() };
    sources.open(0, &[]).map_err(one)?;
    let mut linker = Linker {
        sources,
        extensions,
        pieces,
        compiled: Vec::new(),
        tried: 0,
        imports: HashMap::new(),
        complaints: Vec::new(),
    };
    linker.compile_the_rest();
    let mut links = Vec::new();
    while linker.complaints.is_empty() && links.len() < linker.compiled.len() {
        let rules = 0..linker.compiled[links.len()].grammar.rules.len();
        links.push(rules.map(|rule| linker.link(links.len(), rule)).collect());
    }
    linker.finish(links)
}

/// The declarations of each extension, which need no `#[grammar]` of their own.
fn extensions(files: &Files) -> Result<Vec<TokenStream>, Complaint> {
    let declarations = |file| {
        let (tokens, mut found) = (tokens(file)?, Vec::new());
        find(tokens.clone(), 0, &[], &mut found);
        let all = if found.is_empty() {
            tokens
        } else {
            found.iter().map(Annotated::declarations).collect()
        };
        if identifiers(all.clone())
            .iter()
            .any(|own| ["enum", "struct", "type"].contains(&own.as_str()))
        {
            return Ok(all);
        }
        let error = Place { first: file.offset, last: file.offset }
            .error("this extension declares no type");
        Err(error.help("a grammar in Rust is extended with structs and enums").into())
    };
    files.all.iter().filter(|own| own.is_extension).map(declarations).collect()
}

struct Linker<'f> {
    sources: Sources<'f>,
    extensions: Vec<TokenStream>,
    pieces: &'f str,
    compiled: Vec<Compiled>,
    /// How many of the items that have been found.
    tried: usize,
    /// The `use` items of each file that has been asked about.
    imports: HashMap<usize, Vec<TokenStream>>,
    complaints: Vec<Complaint>,
}

struct Compiled {
    source: Annotated,
    grammar: RustGrammar,
    program: Program,
}

impl Linker<'_> {
    fn compile_the_rest(&mut self) {
        while let Some(source) = self.sources.found.get(self.tried).cloned() {
            self.tried += 1;
            if source.is_part() {
                continue;
            }
            let rules: usize = self.compiled.iter().map(|own| own.grammar.rules.len().max(1)).sum();
            if rules + self.complaints.len() > MAX_RULES {
                return self.complaints.push(too_large(
                    source.place,
                    "the grammar",
                    MAX_RULES,
                    "rules",
                ));
            }
            let items = &self.extensions;
            let more = if self.compiled.is_empty() {
                quote!(#(__extend(#items)),*)
            } else {
                quote!(#(__replace(#items)),*)
            };
            match self.sources.compile(&source, &more) {
                Ok((grammar, program)) => self.compiled.push(Compiled { source, grammar, program }),
                Err(mut all) => self.complaints.append(&mut all),
            }
        }
    }

    fn link(&mut self, unit: usize, rule: RuleId) -> Option<Link> {
        let own = &self.compiled[unit].grammar.rules[rule];
        let (name, place, may_be_absent) =
            (own.name.text.clone(), own.name.place, own.may_be_absent);
        let is_wanted = own.is_foreign
            && Work::Reading.affords(self.compiled[unit].grammar.rules.len() * STEPS_PER_NAME);
        let modules = is_wanted.then(|| self.modules_of(unit, rule))?;
        let link = self.declared(unit, rule, &modules).or_else(|| {
            let opened = self.open(self.compiled[unit].source.file, &modules);
            self.complaints.extend(opened.err());
            self.compile_the_rest();
            self.declared(unit, rule, &modules)
        });
        if link.is_none() && !may_be_absent {
            let place = located(&self.compiled[unit].grammar, place);
            let error =
                place.error(format!("`{name}` is not a type of a grammar that has been loaded"));
            let help = "put its grammar in the same text, or capture some text for it";
            self.complaints.push(Severity::Unsupported.of(error.help(help)));
        }
        link
    }

    fn open(&mut self, from: usize, modules: &[String]) -> Result<(), Complaint> {
        if !modules.iter().any(|own| own == "pieces") {
            return self.sources.open_modules(from, modules);
        }
        let files = &mut *self.sources.files;
        let known = files.all.iter().position(|own| own.path.as_deref() == Some(PIECES.as_ref()));
        let file =
            known.unwrap_or_else(|| files.add(Some(PIECES.into()), self.pieces.into(), false));
        self.sources.open(file, &["pieces".into()])
    }

    /// The names in a foreign type's path, and in each `use` of its file that could bring that in.
    fn modules_of(&mut self, unit: usize, rule: RuleId) -> Vec<String> {
        let Compiled { source, grammar, .. } = &self.compiled[unit];
        let mut names = identifiers(grammar.syntax.tokens(grammar.rules[rule].ty));
        let file = &self.sources.files.all[source.file];
        let outer = self
            .imports
            .entry(source.file)
            .or_insert_with(|| imports(tokens(file).unwrap_or_default()));
        let first = names.first().cloned().unwrap_or_default();
        for import in imports(source.declarations()).iter().chain(&*outer) {
            let words = identifiers(import.clone());
            Work::Reading.affords(words.len() * STEPS_PER_NAME);
            if words.contains(&first) || import.to_string().contains('*') {
                names.extend(words);
            }
        }
        names.retain(|own| own.starts_with(char::is_lowercase));
        names
    }

    /// The rule of another grammar that has the name. One in a module that the path has comes first.
    fn declared(&self, unit: usize, rule: RuleId, modules: &[String]) -> Option<Link> {
        let wanted = &self.compiled[unit].grammar.rules[rule];
        let is_piece = |own: &Compiled| own.source.path.first().is_some_and(|own| own == "pieces");
        let wants_piece = modules.iter().any(|own| own == "pieces");
        let others = self
            .compiled
            .iter()
            .enumerate()
            .filter(|&(at, own)| at != unit && (wants_piece || !is_piece(own)));
        let candidates = others.filter_map(|(unit, own)| {
            let rules = &own.grammar.rules;
            let rule = rules.iter().position(|own| {
                !own.is_foreign && own.title == wanted.title.rsplit("::").next().unwrap_or_default()
            })?;
            Some((
                !own.source.path.iter().any(|module| modules.contains(module)),
                Link { unit, rule },
            ))
        });
        candidates.min_by_key(|(is_elsewhere, _)| *is_elsewhere).map(|(_, link)| link)
    }

    fn finish(mut self, links: Vec<Vec<Option<Link>>>) -> Loaded {
        let has_start = self.compiled.first().is_some_and(|own| !own.grammar.rules.is_empty());
        if !has_start && self.complaints.is_empty() {
            let (message, help) = match self.sources.found.first() {
                None => (
                    "this text has no `#[grammar]`",
                    "put `#[pleach::grammar]` on a module, a struct or an enum",
                ),
                Some(own) if own.is_part() => {
                    ("this is only a part of a grammar", "load the module that has `parts`")
                }
                Some(_) => ("this grammar has no rule", "add a struct or an enum"),
            };
            let place = self.sources.found.first().map(|own| own.place).unwrap_or_default();
            self.complaints.push(place.error(message).help(help).into());
        }
        if !self.complaints.is_empty() {
            return Err(self.complaints);
        }
        let unit = |(own, links): (Compiled, _)| Unit {
            grammar: own.grammar.model,
            program: own.program,
            links,
        };
        Ok(self.compiled.into_iter().zip(links).map(unit).collect())
    }
}

fn imports(items: TokenStream) -> Vec<TokenStream> {
    let (tokens, mut all) = (flatten(items), Vec::new());
    let mut rest = tokens.as_slice();
    while !rest.is_empty() {
        let item;
        (item, rest) = rest.split_at(item_length(rest));
        if let [keyword, path @ ..] = &item[header(item).1..]
            && is_word(keyword, "use")
        {
            all.push(stream(path));
        }
    }
    all
}
