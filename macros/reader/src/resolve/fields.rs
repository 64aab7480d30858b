//! The names in a rule that stand for fields, and the rule that a type's fields imply.

use pleach_grammar::collect::Collect;
use pleach_grammar::diagnostic::{Diagnostic, Place, Result, listed};
use pleach_grammar::effort::Work;
use pleach_grammar::model::{
    Builtin, Content, Core, Expr, Field, Fill, Kind, Literal, Name, SlotId, Source,
};
use proc_macro2::Ident;

use super::hints::sequence;
use super::{Resolver, name_regex, repeat};
use crate::Guess;
use crate::notation::{Reference, Term};
use crate::tokens::name_of;

impl<'a> Resolver<'a> {
    pub(super) fn name(&mut self, name: &Reference, place: Place) -> Result<Kind> {
        let field =
            if name.ident == "_" { Some(self.blank(name)?) } else { self.field_named(&name.ident) };
        let Some(field) = field else {
            return match self.context.names.named_rule(&name.ident.clone().into(), self.owner)? {
                Some(rule) if name.parts.is_empty() && name.capture.is_none() => {
                    Ok(Kind::Rule { rule, mention: Some(self.syntax.name(&name.ident)) })
                }
                _ => Err(self.unknown(name)),
            };
        };
        let Content::Slot(slot) = field.content else {
            let error = place.error("a `Span` field is filled in by itself");
            let help = "remove it from the rule; `Spanned<T>` gives the span of one item";
            return Err(error.help(help));
        };
        let slot = self.part(slot, &name.parts, place).map_err(|error| {
            let is_numbered = name.ident == "_" && self.value_fields().len() > 1;
            let help = "for the fields themselves, write a plain `_` for each, in order";
            if is_numbered { error.help(help) } else { error }
        })?;
        let mention = (name.ident != "_").then(|| self.syntax.name(&name.ident));
        let Some(capture) = &name.capture else { return self.bare(slot, mention, place) };
        let shown = mention.as_ref().unwrap_or(&self.variant.name).text.clone();
        Ok(self.captured(slot, capture, mention, &shown))
    }

    /// `name` is what errors call the capture, if it is a regular expression.
    pub(super) fn captured(
        &mut self,
        slot: SlotId,
        capture: &Term,
        mention: Option<Name>,
        name: &str,
    ) -> Kind {
        let mut item = self.term(capture);
        name_regex(&mut item, name);
        let own_type = &self.variant.slots[slot];
        let is_value = own_type.converter.is_none()
            && matches!(item.kind, Kind::Rule { rule, .. } if own_type.core == Core::Rule(rule));
        let source = if is_value { Source::Value } else { Source::Text };
        Kind::Fill(Box::new(Fill { slot, source, item, mention }))
    }

    pub(super) fn value_fields(&self) -> Vec<&'a Field> {
        self.variant.fields.iter().filter(|field| field.content != Content::Span).collect_vec()
    }

    fn field_named(&self, ident: &Ident) -> Option<&'a Field> {
        let name = name_of(ident);
        let is_named = |field: &&Field| field.name.as_ref().is_some_and(|own| own.text == name);
        self.variant.fields.iter().find(is_named)
    }

    /// The field that a `_` stands for. `_.1` stays with the field of the `_.0` before it.
    fn blank(&mut self, name: &Reference) -> Result<&'a Field> {
        let fields = self.value_fields();
        if name.parts.iter().all(|&part| part == 0) || self.blanks == 0 {
            self.blanks += 1;
        }
        let (message, help) = match fields.as_slice() {
            [only] => return Ok(only),
            [] => {
                ("there is no field for this `_`".into(), "add a field, or name a type here".into())
            }
            [Field { name: Some(_), .. }, ..] => {
                let names = listed(&self.field_names());
                ("`_` cannot tell these fields apart".into(), format!("name one of {names}"))
            }
            _ if self.blanks <= fields.len() => return Ok(fields[self.blanks - 1]),
            _ => (
                format!("this `_` is one too many for {} fields", fields.len()),
                "add a field, or name a type here to match it and keep no value".into(),
            ),
        };
        Err(self.syntax.at(name.ident.span()).error(message).help(help))
    }

    /// The slot that `field.parts` fills: containers are passed through, to their elements.
    pub(super) fn part(
        &self,
        mut slot: SlotId,
        mut parts: &[usize],
        place: Place,
    ) -> Result<SlotId> {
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
                    let help = "only tuples and map entries have parts, numbered from 0";
                    return Err(error.help(help));
                }
            };
        }
    }

    /// A field with no capture, which matches as its type does.
    pub(super) fn bare(&self, slot: SlotId, mention: Option<Name>, place: Place) -> Result<Kind> {
        let own = &self.variant.slots[slot];
        let shown =
            mention.as_ref().map_or("_".to_owned(), |name| self.syntax.ident(name).to_string());
        let names = &self.context.names;
        let path = names.foreign_path(own).filter(|_| own.converter.is_none());
        let foreign = path.and_then(|path| names.foreign(&path));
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
            let nocase =
                self.style.nocase && !self.context.names.doubts.assumes(&Guess::LowerCaseBool);
            let literal = Literal { nocase, reserved: false, ..self.literal(text, false) };
            Kind::Literal(literal).at(place)
        };
        match builtin {
            Builtin::Unsigned => Expr::regex("[0-9]+", "an integer", place),
            Builtin::Signed => Expr::regex("-?[0-9]+", "an integer", place),
            Builtin::Float => {
                Expr::regex(r"-?[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?", "a number", place)
            }
            Builtin::Bool => Kind::Choice(vec![word("true"), word("false")]).at(place),
            Builtin::Char => Kind::Any.at(place),
        }
    }

    pub(super) fn fields_in_order(&mut self) -> Expr {
        let mut items = Vec::new();
        for field in self.value_fields() {
            let Content::Slot(slot) = field.content else { continue };
            let is_required = self.variant.slots[slot].children().is_empty();
            match self.implied(slot, 0, field) {
                Ok(item) if field.default.is_some() && is_required => {
                    items.push(repeat(item, 0, Some(1)));
                }
                Ok(item) => items.push(item),
                Err(_) if field.default.is_some() => {}
                Err(mistake) => self.diagnostics.push(mistake),
            }
        }
        sequence(items, self.variant.name.place)
    }

    /// What a slot matches when there is no rule. A list needs `least` elements.
    fn implied(&self, slot: SlotId, least: u32, field: &Field) -> Result<Expr> {
        let Field { name, place, .. } = field;
        Ok(match &self.variant.slots[slot].core {
            Core::Option(child) => repeat(self.implied(*child, 1, field)?, 0, Some(1)),
            Core::List(child) => repeat(self.implied(*child, 1, field)?, least, None),
            Core::Tuple(parts) => {
                let parts = parts.iter().map(|&part| self.implied(part, 0, field));
                sequence(parts.collect_ok()?, *place)
            }
            _ => self.bare(slot, name.clone(), *place)?.at(*place),
        })
    }

    fn field_names(&self) -> Vec<String> {
        self.value_fields()
            .iter()
            .filter_map(|own| Some(own.name.as_ref()?.text.clone()))
            .collect_vec()
    }

    fn unknown(&self, name: &Reference) -> Diagnostic {
        let (text, place) = (name_of(&name.ident), self.syntax.at(name.ident.span()));
        let names = &self.context.names;
        if names.plain.contains(&text) {
            let error = place.error(format!("`{text}` is a plain type, with no rule"));
            return error.help("remove its `#[plain]`, or capture text into a field of that type");
        }
        let types = if Work::Advice.is_spent() { Vec::new() } else { names.declared_names() };
        let fields = self.field_names();
        let quote = format!("to match this text, write `\"{text}\"`");
        if text.starts_with(char::is_uppercase) && name.parts.is_empty() && name.capture.is_none() {
            let error = place.error(format!("there is no type `{text}` in this grammar"));
            return error.suggest(&text, &types, &quote);
        }
        let otherwise = match fields.as_slice() {
            [] => format!("write `_` for a tuple field, or `\"{text}\"` to match this text"),
            _ => format!("its fields are {}; {quote}", listed(&fields)),
        };
        let error = place.error(format!("`{}` has no field `{text}`", self.variant.name));
        error.suggest(&text, &[fields, types].concat(), &otherwise)
    }
}
