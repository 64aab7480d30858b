//! From a parsed rule to its expression: looking names up, and giving each literal its kind.

mod fields;
mod hints;
mod settings;
mod special;
mod state;
mod values;

pub use special::ITEMS;
pub use state::{Overrides, Settings};

use std::cell::RefCell;

use pleach_grammar::collect::Collect;
use pleach_grammar::diagnostic::{Diagnostics, Place, Result};
use pleach_grammar::model::{
    AnyOrder, Except, Expr, Kind, Literal, Name, Path, Repeat, RuleId, Separator, TriviaId, Variant,
};
use pleach_grammar::regex::CharSet;
use proc_macro2::{Group, TokenTree};
use quote::ToTokens;

use self::state::{Pending, Setting, Style};
use super::names::Names;
use super::notation::{self, Form, Term};
use super::syntax::Syntax;
use super::tokens::{flatten, identifiers, name_of, stream};

/// What holds for all rules of a grammar.
pub struct Context {
    pub names: Names,
    pub word: CharSet,
    pub nocase: bool,
    pub lexer: Option<syn::Path>,
    pub found: RefCell<Found>,
}

/// What rules name beside types, gathered while they are read.
#[derive(Default)]
pub struct Found {
    /// Each kind of trivia, with its spelling.
    pub trivia: Vec<(String, Expr)>,
    pub hooks: Vec<Path>,
    pub lexemes: Vec<Path>,
}

impl Context {
    pub fn add_trivia(&self, spelling: String, expr: Expr) -> TriviaId {
        let all = &mut self.found.borrow_mut().trivia;
        all.iter().position(|(known, _)| *known == spelling).unwrap_or_else(|| {
            all.push((spelling, expr));
            all.len() - 1
        })
    }
}

pub struct Resolver<'a> {
    context: &'a Context,
    syntax: &'a Syntax,
    owner: RuleId,
    variant: &'a Variant,
    style: Style,
    /// How many tuple fields `_` has stood for so far.
    blanks: usize,
    /// Whether each alternative counts `_` from the same field on.
    blanks_restart: bool,
    pending: Option<Pending>,
    setting: Option<Setting<'a>>,
    diagnostics: &'a mut Diagnostics,
}

impl<'a> Resolver<'a> {
    pub fn new(
        context: &'a Context,
        owner: RuleId,
        variant: &'a Variant,
        diagnostics: &'a mut Diagnostics,
    ) -> Self {
        let style = Style { token: variant.is_token, nocase: context.nocase, soft: false };
        Resolver {
            context,
            syntax: &context.names.syntax,
            owner,
            variant,
            style,
            blanks: 0,
            blanks_restart: false,
            pending: None,
            setting: None,
            diagnostics,
        }
    }

    /// The expression of the notation, or else of the fields in order.
    pub fn rule(&mut self, notation: Option<&Group>, settings: &Settings) -> Expr {
        let Some(notation) = notation else { return self.fields_in_order() };
        let blanks = identifiers(notation.stream()).iter().filter(|word| *word == "_").count();
        self.blanks_restart = blanks > self.value_fields().len();
        let mut expr = self.parsed(&flatten(notation.stream()), self.syntax.at(notation.span()));
        self.add_settings(&mut expr, settings);
        name_regex(&mut expr, &self.variant.name.text);
        let names = expr.walk().filter_map(|part| match &part.kind {
            Kind::Regex { name, .. } => Some(expr.name_for(part, name)),
            _ => None,
        });
        // Both go through the leaves from left to right.
        let mut names = names.collect_vec().into_iter();
        expr.rewrite(&mut |part| {
            if let Kind::Regex { name, .. } = &mut part.kind {
                *name = names.next().unwrap_or_default();
            }
        });
        expr
    }

    pub fn except(&mut self, notation: Option<&Group>) -> Except {
        let mut except = Except { keywords: false, others: Vec::new() };
        let term = notation.map(|notation| notation::parse_group(notation, ITEMS, self.syntax));
        let term = term.and_then(|term| self.diagnostics.ok(term));
        let ways = match term {
            Some(Term { form: Form::Choice(ways), .. }) => ways,
            term => term.into_iter().collect_vec(),
        };
        self.style.token = true;
        for way in &ways {
            match &way.form {
                Form::Name(name) if name.ident == "keywords" => except.keywords = true,
                _ => except.others.push(self.term(way)),
            }
        }
        except
    }

    /// Trivia fills no fields and skips nothing. With no tokens, there is none.
    pub fn trivia(&mut self, tokens: &[TokenTree], place: Place) -> Option<TriviaId> {
        let scratch = Variant { is_token: true, ..Variant::new(Name::new("trivia", place), None) };
        let mut expr = Resolver::new(self.context, self.owner, &scratch, self.diagnostics)
            .parsed(tokens, place);
        name_regex(&mut expr, "trivia");
        let is_none = matches!(&expr.kind, Kind::Sequence(items) if items.is_empty());
        (!is_none).then(|| self.context.add_trivia(stream(tokens).to_string(), expr))
    }

    fn parsed(&mut self, tokens: &[TokenTree], place: Place) -> Expr {
        match self.diagnostics.ok(notation::parse(tokens, place, ITEMS, self.syntax)) {
            Some(term) => self.term(&term),
            None => Kind::Error.at(place),
        }
    }

    fn term(&mut self, term: &Term) -> Expr {
        let kind = match &term.form {
            Form::Text(text, is_char) => Ok(Kind::Literal(self.literal(text, *is_char))),
            Form::Regex(regex) => {
                Ok(Kind::Regex { regex: regex.clone(), name: format!("/{}/", regex.source) })
            }
            Form::Name(name) => self.name(name, term.place),
            Form::Value(reference) => self.value(reference, term.place),
            Form::Sequence(items) => {
                let items = items.iter().map(|item| self.term(item)).collect_vec();
                return hints::sequence(items, term.place);
            }
            Form::Choice(ways) => Ok(Kind::Choice(self.ways(ways))),
            Form::Repeat(item, (min, max), separator) => {
                let is_value = matches!(item.form, Form::Value(_));
                let mut item = self.term(item);
                // `@value` repeats as its type does. A second repetition would discard an empty
                // match, and with it an element that is `None` or an empty list.
                if let Kind::Repeat(own) = &mut item.kind
                    && is_value
                    && (*min, *max) == (0, own.max)
                    && separator.is_none()
                {
                    own.min = 0;
                    return item;
                }
                return self.list(separator.as_ref(), term.place, |separator| {
                    Kind::Repeat(Box::new(Repeat { item, min: *min, max: *max, separator }))
                });
            }
            Form::Look(item, positive) => {
                Ok(Kind::Look { positive: *positive, item: self.term(item).into() })
            }
            Form::Path(path) => self.path(path, term.place),
            Form::Item(name, Some(own), between)
                if (name == "any_order" || name == "settings") && !own.stream().is_empty() =>
            {
                let members = match name == "settings" {
                    true => self.expect_settings(own, term.place),
                    false => self.any_order(own, term.place),
                };
                return self.list(between.as_ref(), term.place, |separator| {
                    Kind::AnyOrder(Box::new(AnyOrder { members, separator }))
                });
            }
            Form::Item(name, arguments, _) => match hints::named(name) {
                Some(hint) => match self.hint((name, hint), arguments.as_ref(), term.place) {
                    Ok(hinted) => return hinted,
                    Err(mistake) => Err(mistake),
                },
                None => self.item(name, arguments.as_ref(), term.place),
            },
        };
        self.diagnostics.ok(kind).unwrap_or(Kind::Error).at(term.place)
    }

    fn list(
        &mut self,
        written: Option<&(Box<Term>, bool)>,
        place: Place,
        kind: impl FnOnce(Option<Separator>) -> Kind,
    ) -> Expr {
        let mut separator = written
            .map(|(term, trailing)| Separator { expr: self.term(term), trailing: *trailing });
        let between = hints::between(&mut separator);
        let mut list = kind(separator).at(place);
        list.layout.between = between;
        list
    }

    fn path(&self, path: &syn::Path, place: Place) -> Result<Kind> {
        let lexer = self.context.lexer.as_ref().and_then(|lexer| lexer.segments.last());
        let qualifier = path.segments.iter().nth_back(1);
        if lexer.zip(qualifier).is_some_and(|(lexer, own)| own.ident == lexer.ident) {
            let lexemes = &mut self.context.found.borrow_mut().lexemes;
            let name = path.segments.last().map(|last| name_of(&last.ident));
            lexemes.push(self.named_path(path, name));
            return Ok(Kind::Lexeme(lexemes.len() - 1));
        }
        let Some(rule) = self.context.names.named_rule(path, self.owner)? else {
            let error = place.error("this is no type of a grammar");
            return Err(error.help("to match some text, write a literal"));
        };
        Ok(Kind::Rule { rule, mention: None })
    }

    fn named_path(&self, path: &dyn ToTokens, name: Option<String>) -> Path {
        let text = path.to_token_stream().to_string().replace(' ', "");
        Path { code: self.syntax.code(path), text, name: name.unwrap_or_default() }
    }

    fn ways(&mut self, ways: &[Term]) -> Vec<Expr> {
        let (before, mut after) = (self.blanks, self.blanks);
        let ways = ways.iter().map(|way| {
            self.blanks = if self.blanks_restart { before } else { after };
            let way = self.term(way);
            after = after.max(self.blanks);
            way
        });
        let ways = ways.collect_vec();
        self.blanks = after;
        ways
    }

    fn literal(&self, text: &str, is_char: bool) -> Literal {
        let is_word = |c: Option<char>| c.is_some_and(|c| self.context.word.contains(c));
        let bounded = !is_char && !self.style.token && is_word(text.chars().next_back());
        Literal {
            text: text.to_owned(),
            nocase: self.style.nocase && text.to_lowercase() != text.to_uppercase(),
            bounded,
            joiners: None,
            reserved: bounded && !self.style.soft && is_word(text.chars().next()),
        }
    }
}

fn repeat(item: Expr, min: u32, max: Option<u32>) -> Expr {
    let place = item.place;
    Kind::Repeat(Box::new(Repeat { item, min, max, separator: None })).at(place)
}

/// A regular expression that is all of something goes by that name in errors.
fn name_regex(expr: &mut Expr, owner: &str) {
    if let Kind::Regex { name, .. } = &mut expr.kind {
        owner.clone_into(name);
    }
}
