//! From a parsed rule to its expression: looking names up, and giving each literal its kind.

mod special;

use std::cell::RefCell;

use proc_macro2::{Group, Ident, TokenStream, TokenTree};

use super::names::Names;
use super::notation::{self, Form, Name, Term};
use super::tokens::{flatten, stream};
use crate::diagnostic::{Diagnostic, Diagnostics, Place, Result, listed};
use crate::model::{
    AnyOrder, Builtin, Content, Core, Except, Expr, Field, Fill, Kind, Literal, Repeat, RuleId,
    Separator, SlotId, Source, TriviaId, Variant, name_of,
};
use crate::regex::{CharSet, Regex};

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
    pub hooks: Vec<TokenStream>,
    pub lexemes: Vec<syn::Path>,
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

/// How the literals in a part of a rule match.
#[derive(Clone, Copy)]
struct Style {
    token: bool,
    nocase: bool,
    soft: bool,
}

pub struct Resolver<'a> {
    context: &'a Context,
    owner: RuleId,
    variant: &'a Variant,
    style: Style,
    /// How many tuple fields `_` has stood for so far.
    blanks: usize,
    /// Whether each alternative counts `_` from the same field on.
    blanks_restart: bool,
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
        Resolver { context, owner, variant, style, blanks: 0, blanks_restart: false, diagnostics }
    }

    /// The expression of the notation, or else of the fields in order.
    pub fn rule(&mut self, notation: Option<&Group>) -> Expr {
        let Some(notation) = notation else { return self.fields_in_order() };
        self.blanks_restart = blanks_in(notation) > self.value_fields().count();
        let mut expr = self.parsed(&flatten(notation.stream()), notation.span().into());
        name_regex(&mut expr, &self.variant.name());
        expr
    }

    pub fn except(&mut self, notation: Option<&Group>) -> Except {
        let mut except = Except { keywords: false, others: Vec::new() };
        let term =
            notation.and_then(|notation| self.diagnostics.ok(notation::parse_group(notation)));
        let ways = match term {
            Some(Term { form: Form::Choice(ways), .. }) => ways,
            term => term.into_iter().collect(),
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
        let scratch =
            Variant { is_token: true, ..Variant::new(Ident::new("trivia", place.first), None) };
        let mut expr = Resolver::new(self.context, self.owner, &scratch, self.diagnostics)
            .parsed(tokens, place);
        name_regex(&mut expr, "trivia");
        let is_none = matches!(&expr.kind, Kind::Sequence(items) if items.is_empty());
        (!is_none).then(|| self.context.add_trivia(stream(tokens).to_string(), expr))
    }

    /// One of our own regular expressions.
    pub fn regex(source: &str, name: &str, place: Place) -> Expr {
        let kind =
            Regex::new(source).map(|regex| Kind::Regex { regex: regex.into(), name: name.into() });
        kind.unwrap_or(Kind::Error).at(place)
    }

    fn parsed(&mut self, tokens: &[TokenTree], place: Place) -> Expr {
        match self.diagnostics.ok(notation::parse(tokens, place)) {
            Some(term) => self.term(&term),
            None => Kind::Error.at(place),
        }
    }

    fn term(&mut self, term: &Term) -> Expr {
        let kind = match &term.form {
            Form::Text { text, is_char } => Ok(Kind::Literal(self.literal(text, *is_char))),
            Form::Regex(regex) => {
                Ok(Kind::Regex { regex: regex.clone(), name: format!("/{}/", regex.source) })
            }
            Form::Name(name) => self.name(name, term.place),
            Form::Sequence(items) => {
                Ok(sequence(items.iter().map(|item| self.term(item)).collect()))
            }
            Form::Choice(ways) => Ok(Kind::Choice(self.ways(ways))),
            Form::Repeat { item, min, max, separator } => {
                let item = self.term(item);
                let separator = self.separator(separator.as_ref());
                Ok(Kind::Repeat(Box::new(Repeat { item, min: *min, max: *max, separator })))
            }
            Form::Look { positive, item } => {
                Ok(Kind::Look { positive: *positive, item: self.term(item).into() })
            }
            Form::Path(path) => self.path(path, term.place),
            Form::Item { name, arguments: Some(members), separator }
                if name == "any_order" && !members.stream().is_empty() =>
            {
                let members = self.any_order(members, term.place);
                Ok(Kind::AnyOrder(Box::new(AnyOrder {
                    members,
                    separator: self.separator(separator.as_ref()),
                })))
            }
            Form::Item { name, arguments, .. } => self.item(name, arguments.as_ref(), term.place),
        };
        self.diagnostics.ok(kind).unwrap_or(Kind::Error).at(term.place)
    }

    fn separator(&mut self, written: Option<&(Box<Term>, bool)>) -> Option<Separator> {
        written.map(|(term, trailing)| Separator { expr: self.term(term), trailing: *trailing })
    }

    fn path(&self, path: &syn::Path, place: Place) -> Result<Kind> {
        let lexer = self.context.lexer.as_ref().and_then(|lexer| lexer.segments.last());
        if lexer.is_some_and(|lexer| {
            path.segments.iter().nth_back(1).is_some_and(|own| own.ident == lexer.ident)
        }) {
            let lexemes = &mut self.context.found.borrow_mut().lexemes;
            lexemes.push(path.clone());
            return Ok(Kind::Lexeme(lexemes.len() - 1));
        }
        let rule = self.context.names.named_rule(path, self.owner)?;
        let error = || {
            place.error("this is no type of a grammar").help("to match some text, write a literal")
        };
        Ok(Kind::Rule { rule: rule.ok_or_else(error)?, mention: None })
    }

    fn ways(&mut self, ways: &[Term]) -> Vec<Expr> {
        let (before, mut after) = (self.blanks, self.blanks);
        let ways = ways.iter().map(|way| {
            self.blanks = if self.blanks_restart { before } else { after };
            let way = self.term(way);
            after = after.max(self.blanks);
            way
        });
        let ways = ways.collect();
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
            reserved: bounded && !self.style.soft && is_word(text.chars().next()),
        }
    }

    fn name(&mut self, name: &Name, place: Place) -> Result<Kind> {
        let field =
            if name.ident == "_" { Some(self.blank(name)?) } else { self.field_named(&name.ident) };
        let Some(field) = field else {
            return match self.context.names.named_rule(&name.ident.clone().into(), self.owner)? {
                Some(rule) if name.parts.is_empty() && name.capture.is_none() => {
                    Ok(Kind::Rule { rule, mention: Some(name.ident.clone()) })
                }
                _ => Err(self.unknown(name)),
            };
        };
        let Content::Slot(slot) = field.content else {
            let error = place.error("a `Span` field is filled in by itself");
            return Err(
                error.help("remove it from the rule; `Spanned<T>` gives the span of one item")
            );
        };
        let slot = self.part(slot, &name.parts, place)?;
        let mention = Some(name.ident.clone()).filter(|ident| ident != "_");
        let Some(capture) = &name.capture else { return self.bare(slot, mention, place) };

        let mut item = self.term(capture);
        name_regex(&mut item, &mention.as_ref().map_or_else(|| self.variant.name(), name_of));
        let own_type = &self.variant.slots[slot];
        let is_value = own_type.converter.is_none()
            && matches!(item.kind, Kind::Rule { rule, .. } if own_type.core == Core::Rule(rule));
        let source = if is_value { Source::Value } else { Source::Text };
        Ok(Kind::Fill(Box::new(Fill { slot, source, item, mention })))
    }

    fn value_fields(&self) -> impl Iterator<Item = &'a Field> + use<'a> {
        self.variant.fields.iter().filter(|field| field.content != Content::Span)
    }

    fn field_named(&self, ident: &Ident) -> Option<&'a Field> {
        let name = name_of(ident);
        let is_named = |field: &&Field| matches!(&field.member, syn::Member::Named(own) if name_of(own) == name);
        self.variant.fields.iter().find(is_named)
    }

    /// The field that a `_` stands for. `_.1` stays with the field of the `_.0` before it.
    fn blank(&mut self, name: &Name) -> Result<&'a Field> {
        let fields: Vec<&Field> = self.value_fields().collect();
        if name.parts.iter().all(|&part| part == 0) || self.blanks == 0 {
            self.blanks += 1;
        }
        let place = Place::from(name.ident.span());
        match fields.as_slice() {
            [only] => Ok(only),
            [] => Err(place
                .error("there is no field for this `_`")
                .help("add a field, or name a type here")),
            [Field { member: syn::Member::Named(_), .. }, ..] => {
                let names = listed(self.field_names());
                Err(place
                    .error("`_` cannot tell these fields apart")
                    .help(format!("name one of {names}")))
            }
            _ => fields.get(self.blanks - 1).copied().ok_or_else(|| {
                let error =
                    place.error(format!("this `_` is one too many for {} fields", fields.len()));
                error.help("add a field, or name a type here to match it and keep no value")
            }),
        }
    }

    /// The slot that `field.parts` fills: containers are passed through, to their elements.
    fn part(&self, mut slot: SlotId, mut parts: &[usize], place: Place) -> Result<SlotId> {
        loop {
            slot = match (&self.variant.slots[slot].core, parts) {
                (Core::Option(child) | Core::List(child), _) => *child,
                (Core::Tuple(children), [part, rest @ ..]) if *part < children.len() => {
                    parts = rest;
                    children[*part]
                }
                (_, []) => return Ok(slot),
                (_, [part, ..]) => {
                    let error = place.error(format!("this field has no part `{part}`"));
                    return Err(
                        error.help("only tuples and map entries have parts, numbered from 0")
                    );
                }
            };
        }
    }

    /// A field with no capture, which matches as its type does.
    fn bare(&self, slot: SlotId, mention: Option<Ident>, place: Place) -> Result<Kind> {
        let own = &self.variant.slots[slot];
        let shown = mention.as_ref().map_or("_".to_owned(), ToString::to_string);
        let names = &self.context.names;
        let foreign = names
            .foreign_path(own)
            .filter(|_| own.converter.is_none())
            .and_then(|path| names.foreign(&path));
        let (source, item) = match &foreign.map_or(own.core.clone(), Core::Rule) {
            Core::Rule(rule) if own.converter.is_none() => {
                (Source::Value, Kind::Rule { rule: *rule, mention: None }.at(place))
            }
            Core::Builtin(builtin) => (Source::Builtin, self.builtin(*builtin, place)),
            Core::Tuple(_) if own.converter.is_none() => {
                let error = place.error("this field's elements have parts");
                return Err(error.help(format!("name each one, as in `{shown}.0 \"=\" {shown}.1`")));
            }
            _ => {
                let error = place.error("nothing says what text this field matches");
                let help = format!(
                    "capture some, as in `{shown}:r\"[a-z]+\"`, or give it a type of this grammar"
                );
                return Err(error.help(help));
            }
        };
        Ok(Kind::Fill(Box::new(Fill { slot, source, item, mention })))
    }

    fn builtin(&self, builtin: Builtin, place: Place) -> Expr {
        let word = |text: &str| {
            let literal = Literal { nocase: false, reserved: false, ..self.literal(text, false) };
            Kind::Literal(literal).at(place)
        };
        match builtin {
            Builtin::Unsigned => Self::regex("[0-9]+", "an integer", place),
            Builtin::Signed => Self::regex("-?[0-9]+", "an integer", place),
            Builtin::Float => {
                Self::regex(r"-?[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?", "a number", place)
            }
            Builtin::Bool => Kind::Choice(vec![word("true"), word("false")]).at(place),
            Builtin::Char => Kind::Any.at(place),
        }
    }

    fn fields_in_order(&mut self) -> Expr {
        let mut items = Vec::new();
        for field in self.value_fields() {
            let Content::Slot(slot) = field.content else { continue };
            let mention =
                if let syn::Member::Named(ident) = &field.member { Some(ident) } else { None };
            let is_required = self.variant.slots[slot].children().is_empty();
            match self.implied(slot, 0, mention, field.place) {
                Ok(item) if field.default.is_some() && is_required => {
                    items.push(repeat(item, 0, Some(1)));
                }
                Ok(item) => items.push(item),
                Err(_) if field.default.is_some() => {}
                Err(mistake) => self.diagnostics.push(mistake),
            }
        }
        sequence(items).at(self.variant.ident.span().into())
    }

    /// What a slot matches when there is no rule. A list needs `least` elements.
    fn implied(
        &self,
        slot: SlotId,
        least: u32,
        mention: Option<&Ident>,
        place: Place,
    ) -> Result<Expr> {
        Ok(match &self.variant.slots[slot].core {
            Core::Option(child) => repeat(self.implied(*child, 1, mention, place)?, 0, Some(1)),
            Core::List(child) => repeat(self.implied(*child, 1, mention, place)?, least, None),
            Core::Tuple(parts) => {
                let parts = parts.iter().map(|&part| self.implied(part, 0, mention, place));
                sequence(parts.collect::<Result<_>>()?).at(place)
            }
            _ => self.bare(slot, mention.cloned(), place)?.at(place),
        })
    }

    fn field_names(&self) -> impl Iterator<Item = String> + use<'a> {
        self.value_fields().filter_map(|field| match &field.member {
            syn::Member::Named(ident) => Some(name_of(ident)),
            syn::Member::Unnamed(_) => None,
        })
    }

    fn unknown(&self, name: &Name) -> Diagnostic {
        let (text, place) = (name_of(&name.ident), Place::from(name.ident.span()));
        let names = &self.context.names;
        if names.plain.contains(&text) {
            let error = place.error(format!("`{text}` is a plain type, with no rule"));
            return error.help("remove its `#[plain]`, or capture text into a field of that type");
        }
        if text.starts_with(char::is_uppercase) && name.parts.is_empty() && name.capture.is_none() {
            let error = place.error(format!("there is no type `{text}` in this grammar"));
            return error.suggest(
                &text,
                names.declared_names(),
                format!("to match this text, write `\"{text}\"`"),
            );
        }
        let fields: Vec<String> = self.field_names().collect();
        let otherwise = match fields.as_slice() {
            [] => format!("write `_` for a tuple field, or `\"{text}\"` to match this text"),
            _ => format!(
                "its fields are {}; to match this text, write `\"{text}\"`",
                listed(&fields)
            ),
        };
        let error = place.error(format!("`{}` has no field `{text}`", self.variant.name()));
        error.suggest(&text, fields.iter().cloned().chain(names.declared_names()), otherwise)
    }
}

/// A sequence with no sequence directly inside, since brackets around one change nothing.
fn sequence(items: Vec<Expr>) -> Kind {
    let mut flat = Vec::new();
    for item in items {
        match item.kind {
            Kind::Sequence(inner) => flat.extend(inner),
            _ => flat.push(item),
        }
    }
    Kind::Sequence(flat)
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

fn blanks_in(group: &Group) -> usize {
    let count = |token: TokenTree| match token {
        TokenTree::Group(inner) => blanks_in(&inner),
        other => usize::from(super::tokens::is_word(&other, "_")),
    };
    group.stream().into_iter().map(count).sum()
}
