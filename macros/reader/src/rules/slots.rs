//! From the fields of a variant to its slots.

use pleach_grammar::model::{Content, Core, Fallback, Field, Name, Variant};
use quote::{ToTokens, quote};

use super::RuleReader;
use crate::associated::Parameters;
use crate::attributes::{Site, contents};
use crate::resolve::Overrides;
use crate::tokens::{bracket_fragments, identifiers};
use crate::types::SlotBuilder;

impl RuleReader<'_> {
    /// Gives false if the field's type could not be read.
    pub(super) fn field(&mut self, field: &syn::Field, variant: &mut Variant) -> bool {
        let Some(written) = self.options.answers.apply(contents(&field.attrs)) else { return true };
        let attributes = self.attributes(&written, Site::Field);
        let own_name = field.ident.as_ref().map(|ident| self.syntax.name(ident));
        let Name { text: name, place } = own_name.clone().unwrap_or_else(|| {
            Name::new(&variant.fields.len().to_string(), self.syntax.place(&field.ty))
        });
        let via = attributes.get("via").and_then(|via| self.diagnostics.ok(via.ty()));
        let has_default = attributes.get("default").is_some();
        let Some(ty) = self.qualified(&field.ty, &name, has_default) else { return false };
        let via = via.map(|via| self.qualified(&via, &name, false).ok_or(())).transpose();
        let Ok(via) = via else { return false };
        let runtime = &self.options.runtime;
        let duration = (self.claims.has_settings && attributes.get("convert").is_none())
            .then(|| syn::parse2(quote!(#runtime::pieces::Duration)).ok());
        let slot = SlotBuilder::new(&self.context.names, self.owner, &name, &mut variant.slots)
            .reading_durations_as(duration.flatten())
            .field(&ty, via.as_ref());
        let Some(slot) = self.diagnostics.ok(slot) else { return false };

        let converter = self.function(&attributes, "convert");
        let printer = self.function(&attributes, "print");
        let min_prec = attributes
            .get("min_prec")
            .and_then(|attribute| Some((self.diagnostics.ok(attribute.level())?, attribute.place)));
        let highlight = self.highlight(&attributes);
        for part in variant.slots.iter_mut().filter(|part| part.name == name) {
            part.highlight.clone_from(&highlight);
            (part.converter, part.printer, part.min_prec) = (converter, printer, min_prec);
        }
        let own = &variant.slots[slot];
        let is_span = own.core == Core::Span && own.wrappers.is_empty();
        let default = attributes.get("default").map(|default| match &default.arguments {
            Some(_) => {
                let value = bracket_fragments(self.code(default).unwrap_or_default());
                Fallback::Expr(self.syntax.code(&value))
            }
            None => Fallback::Default,
        });
        let default = default.or(self.context.names.is_marker(own).then_some(Fallback::Default));
        let content = if is_span { Content::Span } else { Content::Slot(slot) };
        variant.fields.push(Field { name: own_name, place, content, default });
        let [keys, pattern] = ["key", "setting"].map(|name| attributes.get(name).cloned());
        self.settings.fields.push(Overrides { keys, pattern });
        true
    }

    pub(super) fn report_unqualified(&mut self, variant: &Variant) {
        for (name, mistake) in self.unqualified.drain(..) {
            if variant.fills_field(&name) {
                self.diagnostics.push(mistake);
            }
        }
    }

    /// A field's type or that of its `#[via]`, as it can be written outside the declaration.
    fn qualified(&mut self, ty: &syn::Type, name: &str, has_default: bool) -> Option<syn::Type> {
        let fills_itself = |word: &String| word == "PhantomData" || word == "Span";
        let parameters =
            Parameters { generics: &self.generics, traits: self.traits, syntax: self.syntax };
        match parameters.qualify(ty) {
            Err(mistake)
                if has_default || identifiers(ty.to_token_stream()).iter().any(fills_itself) =>
            {
                self.unqualified.push((name.to_owned(), mistake));
                Some(ty.clone())
            }
            qualified => self.diagnostics.ok(qualified),
        }
    }
}
