//! From a field's type to its slots. Types are known by their spelling.

use pleach_grammar::collect::Collect;
use pleach_grammar::diagnostic::Result;
use pleach_grammar::model::{Builtin, Conversion, Core, RuleId, Slot, SlotId, Via, Wrapper};
use proc_macro2::Ident;
use quote::ToTokens;
use syn::{GenericArgument, PathArguments, Type};

use super::names::{MAX_EXPANSIONS, Names, arguments_of, type_arguments};
use super::tokens::{is_in, is_word, name_of, rename_lifetimes};

/// Types of the standard library that users capture, and that are surely no grammar's.
const NEVER_RULES: &str =
    "IpAddr Ipv4Addr Ipv6Addr SocketAddr SocketAddrV4 SocketAddrV6 PathBuf OsString";

pub fn is_never_a_rule(name: &str) -> bool {
    is_in(NEVER_RULES, name) || name.starts_with("NonZero")
}

impl Names {
    /// Whether a slot is a `PhantomData`.
    pub fn is_marker(&self, slot: &Slot) -> bool {
        self.syntax.tokens(slot.ty).into_iter().any(|token| is_word(&token, "PhantomData"))
    }

    /// The rule that a path in a rule's notation stands for, through any aliases.
    pub fn named_rule(&self, path: &syn::Path, owner: RuleId) -> Result<Option<RuleId>> {
        let mut slots = Vec::new();
        let ty = Type::Path(syn::TypePath { attrs: Vec::new(), qself: None, path: path.clone() });
        let slot = SlotBuilder::new(self, owner, "", &mut slots).field(&ty, None)?;
        let is_known = |own: &syn::Path| {
            let is_imported = |name: &Ident| self.imported.contains(&name_of(name));
            own.to_token_stream().to_string() != path.to_token_stream().to_string()
                || path.get_ident().is_none_or(is_imported)
        };
        Ok(match &slots[slot] {
            Slot { core: Core::Rule(rule), .. } => Some(*rule),
            other => self.foreign_path(other).filter(is_known).and_then(|path| self.foreign(&path)),
        })
    }

    /// The slot's type, if that can be one of another grammar.
    pub fn foreign_path(&self, slot: &Slot) -> Option<syn::Path> {
        let path: syn::TypePath =
            syn::parse2(self.syntax.tokens(slot.ty)).ok().filter(|_| slot.core == Core::Other)?;
        let name = name_of(&path.path.segments.last()?.ident);
        let is_plain = self.plain.contains(&name) && self.is_local(&path.path);
        let is_std = is_never_a_rule(&name);
        (path.qself.is_none() && !is_plain && !is_std && name.starts_with(char::is_uppercase))
            .then_some(path.path)
    }
}

/// Adds the slots of one field.
pub struct SlotBuilder<'a> {
    names: &'a Names,
    owner: RuleId,
    field: &'a str,
    slots: &'a mut Vec<Slot>,
    aliases: usize,
    /// The type of `#[via]`, until the innermost element has been replaced by it.
    via: Option<Type>,
    /// The type through which a `Duration` is read, in a rule with `@settings`.
    duration: Option<Type>,
}

/// The outermost layer of a type.
enum Layer {
    Core(Core),
    Wrapped(Wrapper, Type),
    Same(Type),
}

impl<'a> SlotBuilder<'a> {
    pub fn new(names: &'a Names, owner: RuleId, field: &'a str, slots: &'a mut Vec<Slot>) -> Self {
        SlotBuilder { names, owner, field, slots, aliases: 0, via: None, duration: None }
    }

    pub fn reading_durations_as(self, duration: Option<Type>) -> Self {
        SlotBuilder { duration, ..self }
    }

    pub fn field(&mut self, ty: &Type, via: Option<&Type>) -> Result<SlotId> {
        let close = |ty: &Type| {
            let closed = self.names.close_type(ty.to_token_stream(), self.owner);
            syn::parse2(closed).unwrap_or_else(|_| ty.clone())
        };
        let ty = close(ty);
        self.via = via.map(close);
        self.slot(&ty)
    }

    fn slot(&mut self, ty: &Type) -> Result<SlotId> {
        let (mut ty, mut wrappers, mut via) = (ty.clone(), Vec::new(), None);
        let syntax = &self.names.syntax;
        let core = loop {
            match self.layer(&ty)? {
                Layer::Core(core) => {
                    let is_timed = via.is_none() && core == Core::Other && is_duration(&ty);
                    let implied = || self.duration.clone().filter(|_| is_timed);
                    let Some(from) = self.via.take().or_else(implied) else { break core };
                    via = Some(Via { from: syntax.code(&from), to: syntax.code(&ty) });
                    wrappers.push(Wrapper::Via);
                    ty = from;
                }
                Layer::Same(inner) => ty = inner,
                Layer::Wrapped(wrapper, inner) => {
                    wrappers.push(wrapper);
                    ty = inner;
                }
            }
        };
        let conversion = conversion(&ty, &core);
        let plain = Slot::new(self.field, syntax.code(&ty), core);
        self.slots.push(Slot { wrappers, conversion, via, ..plain });
        Ok(self.slots.len() - 1)
    }

    fn layer(&mut self, ty: &Type) -> Result<Layer> {
        Ok(match ty {
            Type::Group(group) => Layer::Same((*group.elem).clone()),
            Type::Paren(paren) => Layer::Same((*paren.elem).clone()),
            Type::Reference(reference) if is_str(&reference.elem) => Layer::Core(Core::Text),
            Type::Tuple(tuple) if !tuple.elems.is_empty() && self.via.is_none() => {
                let parts = tuple.elems.iter().map(|part| self.slot(part));
                Layer::Core(Core::Tuple(parts.collect_ok()?))
            }
            Type::Path(path) if path.qself.is_none() => self.path(&path.path)?,
            Type::Path(path) => self.built_in(&path.path)?,
            _ => Layer::Core(Core::Other),
        })
    }

    fn path(&mut self, path: &syn::Path) -> Result<Layer> {
        let Some(last) = path.segments.last() else { return Ok(Layer::Core(Core::Other)) };
        if self.names.is_local(path)
            && let Some(layer) = self.local(last)?
        {
            return Ok(layer);
        }
        self.built_in(path)
    }

    fn built_in(&mut self, path: &syn::Path) -> Result<Layer> {
        let Some(last) = path.segments.last().filter(|_| !self.names.is_namesake(path)) else {
            return Ok(Layer::Core(Core::Other));
        };
        let (name, arguments) = (name_of(&last.ident), type_arguments(&last.arguments));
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
            ("BTreeSet" | "HashSet" | "IndexSet", [key, ..], _) => Core::List(self.key(key)?),
            ("BTreeMap" | "HashMap" | "IndexMap", [key, value, ..], _) if self.via.is_none() => {
                let entry = Core::Tuple(vec![self.key(key)?, self.slot(value)?]);
                self.slots.push(Slot::new(self.field, self.names.syntax.code(path), entry));
                Core::List(self.slots.len() - 1)
            }
            (name, [], _) => scalar(name),
            _ => Core::Other,
        }))
    }

    fn key(&mut self, ty: &Type) -> Result<SlotId> {
        let slot = self.slot(ty)?;
        self.slots[slot].wrappers.insert(0, Wrapper::Key);
        Ok(slot)
    }

    /// The module's own names, which win over all others.
    fn local(&mut self, last: &syn::PathSegment) -> Result<Option<Layer>> {
        let (name, arguments) = (&name_of(&last.ident), &arguments_of(&last.arguments));
        let place = self.names.syntax.at(last.ident.span());
        if let Some(declaration) = self.names.declaration(name) {
            let rule = self.names.instantiate(declaration, arguments, place)?;
            return Ok(Some(Layer::Core(Core::Rule(rule))));
        }
        if self.names.plain.iter().any(|plain| plain == name) {
            return Ok(Some(Layer::Core(Core::Other)));
        }
        let Some(mut target) = self.names.unalias(name, arguments) else { return Ok(None) };
        if is_static(last) {
            target =
                target.and_then(|ty| syn::parse2(rename_lifetimes(ty.to_token_stream(), "static")));
        }
        self.aliases += 1;
        if self.aliases > MAX_EXPANSIONS {
            let error = place.error(format!("the alias `{name}` never ends"));
            return Err(error.help("an alias cannot name itself: use a struct or an enum"));
        }
        Ok(Some(target.map_or(Layer::Core(Core::Other), Layer::Same)))
    }
}

fn conversion(ty: &Type, core: &Core) -> Conversion {
    let Type::Path(path) = ty else { return Conversion::Usual };
    let Some(last) = path.path.segments.last() else { return Conversion::Usual };
    let holds_str = matches!(type_arguments(&last.arguments)[..], [inner] if is_str(inner));
    match core {
        Core::Text if last.ident == "Cow" && is_static(last) => Conversion::Copied,
        Core::Other if last.ident == "String" => Conversion::MaybeText,
        Core::Other if holds_str && is_in("Arc Box Cow Rc", &name_of(&last.ident)) => {
            Conversion::MaybeText
        }
        Core::Other if last.ident == "Span" => Conversion::MaybeSpan,
        _ => Conversion::Usual,
    }
}

/// Whether a type's only lifetime is `'static`.
fn is_static(last: &syn::PathSegment) -> bool {
    let PathArguments::AngleBracketed(arguments) = &last.arguments else { return false };
    let lifetimes = arguments.args.iter().filter_map(|argument| match argument {
        GenericArgument::Lifetime(lifetime) => Some(&lifetime.ident),
        _ => None,
    });
    lifetimes.map(name_of).eq(["static"])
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

fn is_duration(ty: &Type) -> bool {
    let Type::Path(path) = ty else { return false };
    let mut names = path.path.segments.iter().rev().map(|segment| &segment.ident);
    names.next().is_some_and(|name| name == "Duration")
        && names.next().is_none_or(|module| module == "time")
}

fn is_str(ty: &Type) -> bool {
    match ty {
        Type::Group(group) => is_str(&group.elem),
        Type::Path(path) => path.path.segments.last().is_some_and(|last| last.ident == "str"),
        _ => false,
    }
}
