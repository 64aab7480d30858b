//! From a field's type to its slots. Types are known by their spelling.

use proc_macro2::{Delimiter, Group, Ident, TokenStream};
use quote::ToTokens;
use syn::{GenericArgument, PathArguments, Type};

use super::tokens::substitute;
use crate::diagnostic::{Place, Result};
use crate::model::{Builtin, Core, RuleId, Slot, SlotId, Wrapper, name_of};

/// The most aliases that one field's type may go through, which ends a cycle of them.
const MAX_ALIASES: usize = 32;

/// What the module's own names stand for.
#[derive(Default)]
pub struct Names {
    pub rules: Vec<String>,
    pub idents: Vec<Ident>,
    pub plain: Vec<String>,
    pub aliases: Vec<Alias>,
}

pub struct Alias {
    pub name: String,
    pub parameters: Vec<Ident>,
    pub target: TokenStream,
}

impl Names {
    pub fn rule(&self, name: &str) -> Option<RuleId> {
        self.rules.iter().position(|known| known == name)
    }

    /// The rule that a name in a rule's notation stands for, through any aliases.
    pub fn named_rule(&self, ident: &Ident, owner: RuleId) -> Option<RuleId> {
        let mut slots = Vec::new();
        let ty = syn::parse2(ident.to_token_stream()).ok()?;
        let slot = Shaper::new(self, owner, "", &mut slots).slot(&ty).ok()?;
        if let Core::Rule(rule) = slots[slot].core { Some(rule) } else { None }
    }
}

/// Adds the slots of one field.
pub struct Shaper<'a> {
    names: &'a Names,
    owner: RuleId,
    field: &'a str,
    slots: &'a mut Vec<Slot>,
    aliases: usize,
}

/// The outermost layer of a type.
enum Layer {
    Core(Core),
    Wrapped(Wrapper, Type),
    Same(Type),
}

impl<'a> Shaper<'a> {
    pub fn new(names: &'a Names, owner: RuleId, field: &'a str, slots: &'a mut Vec<Slot>) -> Self {
        Shaper { names, owner, field, slots, aliases: 0 }
    }

    pub fn slot(&mut self, ty: &Type) -> Result<SlotId> {
        let (mut ty, mut wrappers) = (ty.clone(), Vec::new());
        let core = loop {
            match self.layer(&ty)? {
                Layer::Core(core) => break core,
                Layer::Same(inner) => ty = inner,
                Layer::Wrapped(wrapper, inner) => {
                    wrappers.push(wrapper);
                    ty = inner;
                }
            }
        };
        self.slots.push(Slot { wrappers, ..Slot::new(self.field, Place::of(&ty), core) });
        Ok(self.slots.len() - 1)
    }

    fn layer(&mut self, ty: &Type) -> Result<Layer> {
        Ok(match ty {
            Type::Group(group) => Layer::Same((*group.elem).clone()),
            Type::Paren(paren) => Layer::Same((*paren.elem).clone()),
            Type::Reference(reference) if is_str(&reference.elem) => Layer::Core(Core::Text),
            Type::Tuple(tuple) if !tuple.elems.is_empty() => {
                let parts = tuple.elems.iter().map(|part| self.slot(part));
                Layer::Core(Core::Tuple(parts.collect::<Result<_>>()?))
            }
            Type::Path(path) if path.qself.is_none() => self.path(&path.path)?,
            _ => Layer::Core(Core::Other),
        })
    }

    fn path(&mut self, path: &syn::Path) -> Result<Layer> {
        let Some(last) = path.segments.last() else { return Ok(Layer::Core(Core::Other)) };
        let (name, arguments) = (name_of(&last.ident), type_arguments(&last.arguments));
        let is_local = path.leading_colon.is_none()
            && path.segments.iter().rev().skip(1).all(|segment| segment.ident == "self");
        if is_local && let Some(layer) = self.local(&last.ident, &name, &arguments)? {
            return Ok(layer);
        }
        let pointer = match name.as_str() {
            "Box" => Some(Wrapper::Box),
            "Rc" => Some(Wrapper::Rc),
            "Arc" => Some(Wrapper::Arc),
            _ => None,
        };
        Ok(Layer::Core(match (name.as_str(), arguments.as_slice(), pointer) {
            (_, [inner], Some(_)) | ("Cow", [inner], _) if is_str(inner) => Core::Text,
            (_, [Type::Slice(slice)], Some(_)) => Core::List(self.slot(&slice.elem)?),
            (_, [inner], Some(pointer)) => return Ok(Layer::Wrapped(pointer, (*inner).clone())),
            ("Spanned", [inner], _) => {
                return Ok(Layer::Wrapped(Wrapper::Spanned, (*inner).clone()));
            }
            ("Option", [inner], _) => Core::Option(self.slot(inner)?),
            ("Vec" | "VecDeque", [inner], _) => Core::List(self.slot(inner)?),
            (name, [], _) => scalar(name),
            _ => Core::Other,
        }))
    }

    /// The module's own names, which win over all others.
    fn local(&mut self, ident: &Ident, name: &str, arguments: &[&Type]) -> Result<Option<Layer>> {
        if let Some(rule) = if name == "Self" { Some(self.owner) } else { self.names.rule(name) } {
            return Ok(Some(Layer::Core(Core::Rule(rule))));
        }
        if self.names.plain.iter().any(|plain| plain == name) {
            return Ok(Some(Layer::Core(Core::Other)));
        }
        let Some(alias) = self.names.aliases.iter().find(|alias| alias.name == name) else {
            return Ok(None);
        };
        self.aliases += 1;
        if self.aliases > MAX_ALIASES {
            let error = Place::from(ident.span()).error(format!("the alias `{name}` never ends"));
            return Err(error.help("an alias cannot name itself: use a struct or an enum"));
        }
        let target = substitute(alias.target.clone(), &|ident| {
            let (_, argument) =
                alias.parameters.iter().zip(arguments).find(|(known, _)| *known == ident)?;
            Some(Group::new(Delimiter::None, argument.to_token_stream()).into())
        });
        Ok(Some(syn::parse2(target).map_or(Layer::Core(Core::Other), Layer::Same)))
    }
}

fn scalar(name: &str) -> Core {
    match name {
        "String" => Core::Text,
        "Span" => Core::Span,
        "u8" | "u16" | "u32" | "u64" | "u128" | "usize" => Core::Builtin(Builtin::Unsigned),
        "i8" | "i16" | "i32" | "i64" | "i128" | "isize" => Core::Builtin(Builtin::Signed),
        "f32" | "f64" => Core::Builtin(Builtin::Float),
        "bool" => Core::Builtin(Builtin::Bool),
        "char" => Core::Builtin(Builtin::Char),
        _ => Core::Other,
    }
}

fn is_str(ty: &Type) -> bool {
    match ty {
        Type::Group(group) => is_str(&group.elem),
        Type::Path(path) => path.path.segments.last().is_some_and(|last| last.ident == "str"),
        _ => false,
    }
}

fn type_arguments(arguments: &PathArguments) -> Vec<&Type> {
    let PathArguments::AngleBracketed(arguments) = arguments else { return Vec::new() };
    let types = arguments.args.iter().filter_map(|argument| match argument {
        GenericArgument::Type(ty) => Some(ty),
        _ => None,
    });
    types.collect()
}
