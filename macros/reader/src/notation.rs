//! Parsing the notation inside `#[rule(...)]`. Names are not looked up here.

use std::rc::Rc;

use pleach_grammar::collect::Collect;
use pleach_grammar::diagnostic::{Diagnostic, Place, Result, listed};
use pleach_grammar::regex::{Automaton, Flaw, Regex};
use proc_macro2::{Delimiter, Group, Ident, Spacing, TokenTree};

use super::syntax::Syntax;
use super::tokens::{comma_separated, delimited, flatten, is_punct, stream};

/// Deeper rules would overflow the compiler's stack in the stages that walk them.
const MAX_NESTING: usize = 48;
/// The same for the prefixes and suffixes on one item.
const MAX_OPERATORS: usize = 8;

pub struct Term {
    pub form: Form,
    pub place: Place,
}

/// What follows `%`, and whether it may trail.
pub type Between = Option<(Box<Term>, bool)>;

pub enum Form {
    /// With whether it is written as a `char`.
    Text(String, bool),
    Regex(Rc<Regex>),
    Name(Box<Reference>),
    /// `@value`, which stands for a field as a name does.
    Value(Box<Reference>),
    Sequence(Vec<Term>),
    Choice(Vec<Term>),
    /// With the fewest and the most times.
    Repeat(Box<Term>, (u32, Option<u32>), Between),
    /// With whether the item must match.
    Look(Box<Term>, bool),
    /// `@name(arguments)`. What the arguments are depends on the name.
    Item(Ident, Option<Group>, Between),
    /// A name with a `::` in it.
    Path(syn::Path),
}

/// A field, `_` or a type, with any `.0` and `:item` after it.
pub struct Reference {
    pub ident: Ident,
    pub parts: Vec<usize>,
    pub capture: Option<Term>,
}

/// The name of each `@item`, and how it is written.
pub type Items = &'static [(&'static str, &'static str)];

/// Parses a whole rule. `place` is where to point if there are no tokens.
pub fn parse(tokens: &[TokenTree], place: Place, items: Items, syntax: &Syntax) -> Result<Term> {
    if let Some(deep) = tokens.iter().find(|token| nesting(token) > MAX_NESTING) {
        return Err(too_deep(syntax.at(deep.span())));
    }
    let mut parser = Parser { tokens, items, syntax, last: place, operators: 0 };
    if tokens.is_empty() {
        return Ok(Term { form: Form::Sequence(Vec::new()), place });
    }
    parser.choice()
}

pub fn parse_group(group: &Group, items: Items, syntax: &Syntax) -> Result<Term> {
    parse(&flatten(group.stream()), syntax.at(group.span()), items, syntax)
}

fn nesting(token: &TokenTree) -> usize {
    let TokenTree::Group(group) = token else { return 0 };
    1 + group.stream().into_iter().map(|inner| nesting(&inner)).max().unwrap_or(0)
}

fn too_deep(place: Place) -> Diagnostic {
    place.error("this rule is nested too deeply").help("move a part of it to a type of its own")
}

struct Parser<'t> {
    tokens: &'t [TokenTree],
    items: Items,
    syntax: &'t Syntax,
    last: Place,
    /// The prefixes and suffixes on the current item.
    operators: usize,
}

impl<'t> Parser<'t> {
    fn choice(&mut self) -> Result<Term> {
        let mut ways = vec![self.sequence()?];
        while self.eat('|') {
            ways.push(self.sequence()?);
        }
        Ok(combine(ways, Form::Choice))
    }

    fn sequence(&mut self) -> Result<Term> {
        let mut items = Vec::new();
        while items.is_empty() || self.tokens.first().is_some_and(|next| !is_punct(next, '|')) {
            self.operators = 0;
            items.push(self.prefixed()?);
        }
        Ok(combine(items, Form::Sequence))
    }

    fn prefixed(&mut self) -> Result<Term> {
        let positive = self.eat('&');
        if !positive && !self.eat('!') {
            return self.repeated();
        }
        let start = self.operator()?;
        let item = Box::new(self.prefixed()?);
        Ok(self.since(start, Form::Look(item, positive)))
    }

    fn repeated(&mut self) -> Result<Term> {
        let mut item = self.atom()?;
        while let Some(bounds) = self.bounds()? {
            self.operator()?;
            let (start, separator) = (item.place, self.separator()?);
            item = self.since(start, Form::Repeat(Box::new(item), bounds, separator));
        }
        Ok(item)
    }

    fn bounds(&mut self) -> Result<Option<(u32, Option<u32>)>> {
        let bounds = match self.tokens.first() {
            Some(token) if is_punct(token, '?') => (0, Some(1)),
            Some(token) if is_punct(token, '*') => (0, None),
            Some(token) if is_punct(token, '+') => (1, None),
            Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Brace => {
                counted(group, self.syntax.at(group.span()))?
            }
            _ => return Ok(None),
        };
        self.bump();
        Ok(Some(bounds))
    }

    fn separator(&mut self) -> Result<Between> {
        if !self.eat('%') {
            return Ok(None);
        }
        let trailing = self.eat('%');
        Ok(Some((Box::new(self.repeated()?), trailing)))
    }

    fn atom(&mut self) -> Result<Term> {
        let Some(token) = self.bump() else {
            let error = self.last.error("an item is missing after this");
            return Err(error.help("add one, or write `()` for an item that matches nothing"));
        };
        let start = self.last;
        let form = match token {
            TokenTree::Literal(literal) => terminal(literal, start)?,
            TokenTree::Ident(ident) => self.name(ident)?,
            TokenTree::Group(group) if group.delimiter() == Delimiter::Parenthesis => {
                parse_group(group, self.items, self.syntax)?.form
            }
            _ if is_punct(token, '@') => self.item()?,
            _ => return Err(unexpected(token, start)),
        };
        Ok(self.since(start, form))
    }

    fn name(&mut self, ident: &Ident) -> Result<Form> {
        let mut path = syn::Path::from(ident.clone());
        while let [TokenTree::Punct(first), second, TokenTree::Ident(segment), ..] = self.tokens
            && (first.as_char(), first.spacing()) == (':', Spacing::Joint)
            && is_punct(second, ':')
        {
            path.segments.push(segment.clone().into());
            (self.tokens, self.last) = (&self.tokens[3..], self.syntax.at(segment.span()));
        }
        if path.segments.len() > 1 {
            return Ok(Form::Path(path));
        }
        self.reference(ident).map(Form::Name)
    }

    fn reference(&mut self, ident: &Ident) -> Result<Box<Reference>> {
        let mut parts = Vec::new();
        while self.eat('.') {
            // `name.0.1` ends in one token, a float.
            let numbers = self.bump().map(ToString::to_string).unwrap_or_default();
            for number in numbers.split('.') {
                let error =
                    || self.last.error("a part of a field is a number").help("write `name.0`");
                parts.push(number.parse().map_err(|_| error())?);
            }
        }
        let capture =
            if self.eat(':') { Some(self.operator().and_then(|_| self.atom())?) } else { None };
        Ok(Box::new(Reference { ident: ident.clone(), parts, capture }))
    }

    fn item(&mut self) -> Result<Form> {
        let (at, items) = (self.last, self.items);
        let names = || items.iter().map(|(name, _)| format!("@{name}")).collect_vec();
        let all = || format!("the items are {}", listed(&names()));
        let Some(TokenTree::Ident(name)) = self.bump() else {
            return Err(at.error("`@` needs the name of an item after it").help(all()));
        };
        let Some((_, usage)) = self.items.iter().find(|(known, _)| name == known) else {
            let error = at.to(self.last).error(format!("unknown item `@{name}`"));
            return Err(error.suggest(&format!("@{name}"), &names(), &all()));
        };
        if name == "value" {
            return self.reference(name).map(Form::Value);
        }
        if !usage.contains('(') {
            return Ok(Form::Item(name.clone(), None, None));
        }
        let place = at.to(self.last);
        let arguments = self.bump().and_then(|token| delimited(token, Delimiter::Parenthesis));
        let arguments = arguments.ok_or_else(|| malformed_item(name, items, place))?;
        let is_list = name == "any_order" || name == "settings";
        let separator =
            if is_list { self.operator().and_then(|_| self.separator())? } else { None };
        Ok(Form::Item(name.clone(), Some(arguments.clone()), separator))
    }

    /// Counts the operator just taken, and gives its place.
    fn operator(&mut self) -> Result<Place> {
        self.operators += 1;
        if self.operators > MAX_OPERATORS { Err(too_deep(self.last)) } else { Ok(self.last) }
    }

    fn since(&self, start: Place, form: Form) -> Term {
        Term { form, place: start.to(self.last) }
    }

    fn eat(&mut self, c: char) -> bool {
        self.tokens.first().is_some_and(|token| is_punct(token, c)) && self.bump().is_some()
    }

    fn bump(&mut self) -> Option<&'t TokenTree> {
        let token = self.tokens.split_off_first()?;
        self.last = self.syntax.at(token.span());
        Some(token)
    }
}

pub fn malformed_item(name: &Ident, items: Items, place: Place) -> Diagnostic {
    let usage = items.iter().find(|(known, _)| name == known).map_or("", |(_, usage)| usage);
    place.error(format!("`@{name}` is malformed")).help(format!("write it like `{usage}`"))
}

fn combine(mut terms: Vec<Term>, form: fn(Vec<Term>) -> Form) -> Term {
    if terms.len() == 1 {
        return terms.remove(0);
    }
    Term { place: terms[0].place.to(terms[terms.len() - 1].place), form: form(terms) }
}

fn unexpected(token: &TokenTree, place: Place) -> Diagnostic {
    let shown = token.to_string().chars().next().unwrap_or(' ');
    let help = match shown {
        ',' | '~' => "spaces separate items".to_owned(),
        '/' => "`|` separates alternatives".to_owned(),
        '%' => r#"a separator follows a repetition, as in `item* % ","`"#.to_owned(),
        '[' => r#"a class is a regular expression, as in `r"[a-z]"`, and an option is `(a b)?`"#
            .to_owned(),
        '|' => "write `()` for an alternative that matches nothing".to_owned(),
        '?' | '*' | '+' | '{' => {
            format!("a repetition follows its item; to match the text, write `\"{shown}\"`")
        }
        _ => format!("to match this text, write `\"{shown}\"`"),
    };
    place.error(format!("expected an item, found `{shown}`")).help(help)
}

fn counted(braces: &Group, place: Place) -> Result<(u32, Option<u32>)> {
    let tokens = flatten(braces.stream());
    let numbers = comma_separated(&tokens)
        .map(|part| syn::parse2::<syn::LitInt>(stream(part))?.base10_parse());
    let bounds = match (numbers.collect_ok().as_deref(), tokens.as_slice()) {
        (Ok(&[count]), [_]) => (count, Some(count)),
        (Ok(&[min]), [_, comma]) if is_punct(comma, ',') => (min, None),
        (Ok(&[min, max]), [_, _, _]) => (min, Some(max)),
        _ => Err(place.error("this count is malformed").help("write `{3}`, `{1,4}` or `{2,}`"))?,
    };
    // A count with a suffix is a const parameter's.
    match bounds {
        (0, Some(0)) if tokens.iter().any(|own| own.to_string().ends_with("usize")) => Ok(bounds),
        (_, Some(0)) => Err(place.error("this item is repeated no times").help("remove it")),
        (min, Some(max)) if max < min => {
            Err(place.error("the counts are out of order").help(format!("write `{{{max},{min}}}`")))
        }
        _ => Ok(bounds),
    }
}

fn terminal(token: &proc_macro2::Literal, place: Place) -> Result<Form> {
    let literal = syn::Lit::new(token.clone());
    let (text, is_char) = match &literal {
        syn::Lit::Str(string) => (string.value(), false),
        syn::Lit::Char(c) => (c.value().to_string(), true),
        _ => {
            let error = place.error(format!("expected an item, found `{token}`"));
            return Err(error.help("text to match is a string or a char literal"));
        }
    };
    let suffix = literal.suffix();
    if !suffix.is_empty() {
        let error = place.error(format!("this literal has the suffix `{suffix}`"));
        return Err(error.help(format!("spaces separate items: write `{text:?} {suffix}`")));
    }
    if token.to_string().starts_with('r') {
        return Ok(Form::Regex(
            Regex::new(&text).map_err(|flaw| flawed(&text, flaw, place))?.into(),
        ));
    }
    Ok(if text.is_empty() { Form::Sequence(Vec::new()) } else { Form::Text(text, is_char) })
}

fn flawed(source: &str, flaw: Flaw, place: Place) -> Diagnostic {
    match flaw {
        Flaw::Syntax { reason, at } => {
            // Stable Rust cannot underline a part of a literal, so the message draws the place.
            let line_start = source[..at.start].rfind('\n').map_or(0, |newline| newline + 1);
            let line = source[line_start..].lines().next().unwrap_or_default();
            let indent = " ".repeat(source[line_start..at.start].chars().count());
            let carets = "^".repeat(source[at].lines().next().map_or(0, |s| s.chars().count()).max(1));
            place.error(format!("bad regular expression: {reason}\n    {line}\n    {indent}{carets}"))
        }
        Flaw::Anchor => place.error("a regular expression in a rule cannot have an anchor or `\\b`").help(
            r#"it always starts where the rule has got to; for an end write `@end` or `!r"\w"` after it"#,
        ),
        Flaw::TooLarge => {
            let (states, symbols) = (Automaton::MAX_STATES, Automaton::MAX_SYMBOLS);
            place
                .error("this regular expression needs too large an automaton")
                .help(format!("the limits are {states} states and {symbols} kinds of character"))
                .help(r#"split it into items, such as `r"[ab]"{100}`, whose counts are loops"#)
        }
    }
}
