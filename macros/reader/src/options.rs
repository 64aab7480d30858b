//! The arguments of `#[grammar(...)]`.

use std::rc::Rc;

use pleach_grammar::collect::Collect;
use pleach_grammar::diagnostic::{Diagnostic, Diagnostics, Place, Result, listed};
use pleach_grammar::regex::{Pattern, Regex};
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::quote;

use super::attributes::Opted;
use super::cfg::Answers;
use super::items::Shell;
use super::notation::{self, Form};
use super::parts;
use super::resolve::ITEMS;
use super::syntax::Syntax;
use super::tokens::{as_call, flatten, is_in, is_punct, is_word, stream};

/// Each option, and how it is written.
const OPTIONS: &[(&str, &str)] = &[
    ("skip", r#"skip(r"\s+")"#),
    ("word", r#"word = r"[\w-]""#),
    ("nocase", "nocase"),
    ("no_from_str", "no_from_str"),
    ("state", "state = Type"),
    ("lexer", "lexer = Token"),
    ("walk", "walk"),
    ("print", "print"),
    ("outline", "outline"),
    ("part", "part"),
    ("parts", "parts(statements::part, types::part)"),
    ("crate", "crate = path"),
];

pub fn names() -> Vec<&'static str> {
    OPTIONS.iter().map(|(name, _)| *name).collect_vec()
}

#[derive(Default)]
#[expect(clippy::struct_excessive_bools, reason = "each is an option that the user may give")]
pub struct Options {
    pub skip: Option<Group>,
    /// It is one class of characters.
    pub word: Option<Rc<Regex>>,
    pub nocase: bool,
    pub from_str: bool,
    pub walks: bool,
    pub prints: bool,
    /// The spaces of one level of indentation, if `print` gives a number.
    pub indent: Option<usize>,
    outlines: bool,
    pub runtime: TokenStream,
    pub state: Option<TokenStream>,
    pub lexer: Option<syn::Path>,
    pub answers: Answers,
    /// Where it says that it is a part of another module's grammar.
    pub part: Option<Place>,
    pub parts: Vec<syn::Path>,
    /// The modules of the first parts.
    pub gathered: Vec<Group>,
    /// The items that the machine puts in place of their namesakes, and whether it adds the others.
    pub extensions: Vec<(Group, bool)>,
    /// The user's options, each at its name.
    given: Vec<(String, Place)>,
}

impl Options {
    pub fn read(arguments: TokenStream, syntax: &Syntax, diagnostics: &mut Diagnostics) -> Options {
        let mut options =
            Options { from_str: true, runtime: quote!(::pleach), ..Options::default() };
        for option in split(&flatten(arguments)) {
            let (name, place) = (option[0].to_string(), syntax.at(option[0].span()));
            if options.given.iter().any(|(known, _)| *known == name) {
                let error = place.error(format!("`{name}` is given twice"));
                diagnostics.push(error.help("remove one of them"));
            }
            diagnostics.ok(options.set(&name, option, syntax));
            if !name.starts_with("__") {
                options.given.push((name, place));
            }
        }
        options
    }

    pub fn opted(&self) -> Opted {
        Opted { prints: self.prints, outlines: self.outlines }
    }

    /// Refuses the options that this item cannot have.
    pub fn suited_to(mut self, shell: &Shell, diagnostics: &mut Diagnostics) -> Options {
        for (name, place) in &self.given {
            if name.starts_with("part") && shell.module.is_none() {
                let error = place.error(format!("`{name}` is for a module"));
                diagnostics.push(error.help("write `mod name { ... }`, with the types inside"));
                self.parts.clear();
            } else if self.part.is_some() && !self.suits_a_part(name) {
                let error = place.error("a part has the options of the whole grammar");
                diagnostics.push(error.help(format!("move `{name}` to the module with `parts`")));
            }
        }
        self
    }

    fn suits_a_part(&self, name: &str) -> bool {
        is_in("part outline crate", name) || name == "print" && self.indent.is_none()
    }

    fn set(&mut self, name: &str, option: &[TokenTree], syntax: &Syntax) -> Result<()> {
        let value = match option {
            [_, equals, value @ ..] if is_punct(equals, '=') && !value.is_empty() => Some(value),
            _ => None,
        };
        match (name, as_call(option), value) {
            ("skip", Some((_, group)), _) => self.skip = Some(group.clone()),
            ("word", _, Some(value)) => self.word = Some(word_class(value, syntax)?),
            ("nocase", ..) if option.len() == 1 => self.nocase = true,
            ("walk", ..) if option.len() == 1 => self.walks = true,
            ("print", ..) if option.len() == 1 => self.prints = true,
            ("print", Some((_, settings)), _) => {
                self.prints = true;
                self.indent = Some(indent(settings, syntax)?);
            }
            ("outline", ..) if option.len() == 1 => self.outlines = true,
            ("no_from_str", ..) if option.len() == 1 => self.from_str = false,
            ("crate", _, Some(path)) if syn::parse2::<syn::Path>(stream(path)).is_ok() => {
                self.runtime = stream(path);
            }
            ("state", _, Some(ty)) if syn::parse2::<syn::Type>(stream(ty)).is_ok() => {
                self.state = Some(stream(ty));
            }
            ("lexer", _, Some(path)) if syn::parse2::<syn::Path>(stream(path)).is_ok() => {
                self.lexer = syn::parse2(stream(path)).ok();
            }
            ("part", ..) if option.len() == 1 => self.part = Some(syntax.at(option[0].span())),
            ("parts", Some((_, list)), _) => self.parts = parts::paths(list, syntax)?,
            ("__part", Some((_, module)), _) => self.gathered.push(module.clone()),
            ("__extend" | "__replace", Some((_, items)), _) => {
                let items = Group::new(Delimiter::Brace, items.stream());
                self.extensions.push((items, name == "__extend"));
            }
            ("__cfg_true" | "__cfg_false", Some((_, predicate)), _) => {
                self.answers.insert(&flatten(predicate.stream()), name == "__cfg_true");
            }
            _ => return Err(misuse(name, option, syntax)),
        }
        Ok(())
    }
}

/// The options between commas. A type's arguments have commas of their own.
fn split(tokens: &[TokenTree]) -> impl Iterator<Item = &[TokenTree]> {
    let mut depth = 0_usize;
    let ends_option = move |token: &TokenTree| {
        depth = (depth + usize::from(is_punct(token, '<')))
            .saturating_sub(usize::from(is_punct(token, '>')));
        depth == 0 && is_punct(token, ',')
    };
    tokens.split(ends_option).filter(|option| !option.is_empty())
}

fn misuse(name: &str, option: &[TokenTree], syntax: &Syntax) -> Diagnostic {
    if let Some((_, usage)) = OPTIONS.iter().find(|(known, _)| *known == name) {
        let error =
            syntax.place(&stream(option)).error(format!("the option `{name}` is malformed"));
        return error.help(format!("write it like `{usage}`"));
    }
    let error = syntax.at(option[0].span()).error(format!("unknown option `{name}`"));
    error.suggest(name, &names(), &format!("the options are {}", listed(&names())))
}

fn indent(settings: &Group, syntax: &Syntax) -> Result<usize> {
    let spaces = match flatten(settings.stream()).as_slice() {
        [name, equals, spaces] if is_word(name, "indent") && is_punct(equals, '=') => {
            spaces.to_string().parse().ok()
        }
        _ => None,
    };
    spaces.filter(|spaces| (1..=8).contains(spaces)).ok_or_else(|| {
        let error = syntax.place(settings).error("`print` takes an indent of 1 to 8 spaces");
        error.help("write it like `print(indent = 2)`")
    })
}

fn word_class(value: &[TokenTree], syntax: &Syntax) -> Result<Rc<Regex>> {
    let place = syntax.place(&stream(value));
    if let Form::Regex(regex) = notation::parse(value, place, ITEMS, syntax)?.form {
        match &regex.pattern {
            Pattern::Class(_) => return Ok(regex),
            Pattern::Text(text) if text.chars().count() == 1 => return Ok(regex),
            _ => {}
        }
    }
    Err(place.error("`word` takes one class of characters").help(r#"write it like `r"[\w-]"`"#))
}
