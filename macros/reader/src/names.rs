//! What the module's names stand for, and which types get a rule.
//!
//! A declaration with type parameters gets one for each use, and so does each type of another
//! grammar. Those are found while the others are read, so the list grows behind a shared reference.

use std::cell::{Cell, RefCell};

use pleach_grammar::collect::Collect;
use pleach_grammar::diagnostic::{Place, Result};
use pleach_grammar::effort::Work;
use pleach_grammar::model::RuleId;
use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use quote::ToTokens;
use syn::{GenericArgument, GenericParam, PathArguments, Type};

use super::constants;
use super::guesses::Doubts;
use super::syntax::Syntax;
use super::tokens::{is_in, name_of, substitute};

/// Ends a cycle of aliases, or of generic types whose arguments grow.
pub const MAX_EXPANSIONS: usize = 32;
/// Bounds the uses of generic types, and the length of the key of each.
const MAX_INSTANCES: usize = 2000;
/// What it takes to read a generic type again, for each byte of its arguments.
const STEPS_PER_BYTE: usize = 40;

#[derive(Default)]
pub struct Names {
    pub syntax: Syntax,
    /// The structs and enums that are rules.
    pub declared: Vec<(Ident, syn::Generics)>,
    pub plain: Vec<String>,
    pub aliases: Vec<Alias>,
    /// The names that `use` brings in.
    pub imported: Vec<String>,
    /// The name of the grammar's module, if the macro stands on one.
    pub module: Option<String>,
    /// The names in the paths of its parts.
    pub parts: Vec<String>,
    /// The last name in the path of the runtime crate.
    pub runtime: Option<String>,
    pub doubts: Doubts,
    /// Whether a type has been used with ever larger arguments.
    pub is_endless: Cell<bool>,
    pub instances: RefCell<Vec<Instance>>,
}

pub struct Alias {
    pub name: String,
    pub parameters: Vec<Ident>,
    /// Whether it has parameters other than lifetimes.
    pub is_generic: bool,
    pub target: TokenStream,
}

/// A type that has a rule.
#[derive(Clone)]
pub struct Instance {
    pub ident: Ident,
    pub ty: TokenStream,
    /// Its index among the declared types, unless it is another grammar's.
    pub declaration: Option<usize>,
    /// Whether it may turn out to be no grammar's.
    pub may_be_absent: bool,
    bindings: Vec<(Ident, Type)>,
    key: String,
}

impl Instance {
    fn close(&self, tokens: TokenStream, own_type: &TokenStream) -> TokenStream {
        let own = |ident: &Ident| (ident == "Self").then(|| invisible(own_type.clone()));
        substitute(bind(tokens, &self.bindings), &own)
    }
}

impl Names {
    pub fn declaration(&self, name: &str) -> Option<usize> {
        self.declared.iter().position(|(known, _)| name_of(known) == name)
    }

    pub fn declared_names(&self) -> Vec<String> {
        self.declared.iter().map(|(ident, _)| name_of(ident)).collect_vec()
    }

    pub fn instance(&self, rule: RuleId) -> Option<Instance> {
        self.instances.borrow().get(rule).cloned()
    }

    /// The rule of a declared type with these arguments. `place` is where it is used.
    pub fn instantiate(&self, index: usize, arguments: &[Type], place: Place) -> Result<RuleId> {
        let (ident, generics) = &self.declared[index];
        let mut bindings: Vec<(Ident, Type)> = Vec::new();
        for (name, default) in parameters(generics) {
            let Some(argument) = arguments.get(bindings.len()).cloned().or(default) else {
                let error =
                    place.error(format!("`{ident}` needs an argument for its parameter `{name}`"));
                return Err(error.help("in a rule, name an alias that gives it one"));
            };
            bindings.push((name, argument));
        }
        let mut ty = ident.to_token_stream();
        ty.extend(bind(generics.split_for_impl().1.to_token_stream(), &bindings));
        let keys = bindings.iter().map(|(_, argument)| self.key(argument, 0)).collect_some();
        let has_room = self.instances.borrow().len() < self.declared.len() + MAX_INSTANCES;
        let affords =
            |keys: &Vec<String>| Work::Reading.affords(keys.concat().len() * STEPS_PER_BYTE);
        let Some(keys) = keys.filter(|keys| has_room && affords(keys)) else {
            self.is_endless.set(true);
            let error = place.error(format!("`{ident}` is used with ever larger arguments"));
            return Err(error.help("let it name itself only with the arguments that it was given"));
        };
        let (ident, key) = (ident.clone(), format!("{index}<{}>", keys.join(",")));
        Ok(self.intern(Instance {
            ident,
            ty,
            declaration: Some(index),
            may_be_absent: false,
            bindings,
            key,
        }))
    }

    /// The rule that stands for a type of another grammar.
    pub fn foreign(&self, path: &syn::Path) -> Option<RuleId> {
        self.guest(path, false)
    }

    /// The same for a type that need not have a grammar.
    pub fn perhaps_foreign(&self, path: &syn::Path) -> Option<RuleId> {
        self.guest(path, true)
    }

    fn guest(&self, path: &syn::Path, may_be_absent: bool) -> Option<RuleId> {
        let (ident, ty) = (path.segments.last()?.ident.clone(), path.to_token_stream());
        let key =
            self.key(&syn::parse2(ty.clone()).ok()?, 0)? + if may_be_absent { "?" } else { "" };
        Some(self.intern(Instance {
            ident,
            ty,
            declaration: None,
            may_be_absent,
            bindings: Vec::new(),
            key,
        }))
    }

    /// A type from inside a rule's declaration, made to stand outside it.
    pub fn close_type(&self, tokens: TokenStream, owner: RuleId) -> TokenStream {
        let Some(owner) = self.instance(owner) else { return tokens };
        owner.close(tokens, &owner.ty)
    }

    /// The same for an expression or a path, where `Self` becomes the bare name.
    pub fn close_code(&self, tokens: TokenStream, owner: RuleId) -> TokenStream {
        let Some(owner) = self.instance(owner) else { return tokens };
        owner.close(tokens, &owner.ident.to_token_stream())
    }

    /// What a const parameter of a rule's type stands for there, if the name is one.
    pub fn constant(&self, name: &Ident, owner: RuleId) -> Option<TokenStream> {
        let instances = self.instances.borrow();
        let Instance { declaration, bindings, .. } = instances.get(owner)?;
        self.declared[(*declaration)?].1.const_params().find(|own| own.ident == *name)?;
        bindings.iter().find(|(own, _)| own == name).map(|(_, value)| value.to_token_stream())
    }

    /// What an alias of this module stands for, if the name is one.
    pub fn unalias(&self, name: &str, arguments: &[Type]) -> Option<syn::Result<Type>> {
        let alias = self.aliases.iter().find(|alias| alias.name == name)?;
        let bindings =
            alias.parameters.iter().cloned().zip(arguments.iter().cloned()).collect_vec();
        Some(syn::parse2(bind(alias.target.clone(), &bindings)))
    }

    /// Whether some work would add rules. It is taken back.
    pub fn would_add(&self, work: impl FnOnce()) -> bool {
        let (known, is_endless) = (self.instances.borrow().len(), self.is_endless.get());
        work();
        self.is_endless.set(is_endless);
        !self.instances.borrow_mut().split_off(known).is_empty()
    }

    fn intern(&self, instance: Instance) -> RuleId {
        let mut instances = self.instances.borrow_mut();
        instances.iter().position(|known| known.key == instance.key).unwrap_or_else(|| {
            instances.push(instance);
            instances.len() - 1
        })
    }

    /// A text that is the same for all usual spellings of a type, since each may have only one impl.
    fn key(&self, ty: &Type, depth: usize) -> Option<String> {
        let inner = |ty: &Type| self.key(ty, depth + 1);
        let all = |types: Vec<&Type>| Some(types.into_iter().map(inner).collect_some()?.join(","));
        let key = match ty {
            _ if depth > MAX_EXPANSIONS => None,
            Type::Group(group) => self.key(&group.elem, depth),
            Type::Paren(paren) => self.key(&paren.elem, depth),
            Type::Reference(reference) => Some(format!("&{}", inner(&reference.elem)?)),
            Type::Slice(slice) => Some(format!("[{}]", inner(&slice.elem)?)),
            Type::Tuple(tuple) => Some(format!("({})", all(tuple.elems.iter().collect_vec())?)),
            Type::Path(syn::TypePath { path, qself: None, .. }) => {
                let (last, first) = (path.segments.last()?, path.segments.first()?);
                let (name, arguments) = (name_of(&last.ident), arguments_of(&last.arguments));
                let is_local = self.is_local(path);
                if let Some(target) = self.unalias(&name, &arguments).filter(|_| is_local) {
                    return inner(&target.ok()?);
                }
                let is_usual =
                    is_local || is_in("self std alloc core pleach", &first.ident.to_string());
                let segments =
                    path.segments.iter().skip(if is_usual { path.segments.len() - 1 } else { 0 });
                let names = segments.map(|segment| name_of(&segment.ident)).collect_vec();
                // An argument that is left to its default is the same as one that spells that.
                let declared = self
                    .declaration(&name)
                    .filter(|_| is_local)
                    .map(|at| parameters(&self.declared[at].1));
                let defaults =
                    declared.into_iter().flatten().skip(arguments.len()).filter_map(|own| own.1);
                let arguments = arguments.iter().cloned().chain(defaults).collect_vec();
                Some(format!("{}<{}>", names.join("::"), all(arguments.iter().collect_vec())?))
            }
            _ => Some(ty.to_token_stream().to_string()),
        };
        key.filter(|key| key.len() < MAX_INSTANCES)
    }
}

pub fn type_arguments(arguments: &PathArguments) -> Vec<&Type> {
    let PathArguments::AngleBracketed(arguments) = arguments else { return Vec::new() };
    let types = arguments.args.iter().filter_map(|argument| match argument {
        GenericArgument::Type(ty) => Some(ty),
        _ => None,
    });
    types.collect_vec()
}

/// Its types and its constants. A constant's tokens stand as if they were a type's.
pub fn arguments_of(arguments: &PathArguments) -> Vec<Type> {
    let PathArguments::AngleBracketed(arguments) = arguments else { return Vec::new() };
    let own = arguments.args.iter().filter_map(|argument| match argument {
        GenericArgument::Type(ty) => Some(ty.clone()),
        GenericArgument::Const(value) => Some(constant(value)),
        _ => None,
    });
    own.collect_vec()
}

/// The parameters for those, each with its default.
pub fn parameters(generics: &syn::Generics) -> Vec<(Ident, Option<Type>)> {
    let own = generics.params.iter().filter_map(|parameter| match parameter {
        GenericParam::Type(own) => {
            Some((own.ident.clone(), own.default.as_ref().map(|(_, ty)| ty.clone())))
        }
        GenericParam::Const(own) => {
            Some((own.ident.clone(), own.default.as_ref().map(|(_, value)| constant(value))))
        }
        GenericParam::Lifetime(_) => None,
    });
    own.collect_vec()
}

fn constant(value: &syn::Expr) -> Type {
    Type::Verbatim(constants::normalised(value.to_token_stream()))
}

fn bind(tokens: TokenStream, bindings: &[(Ident, Type)]) -> TokenStream {
    substitute(tokens, &|ident| {
        let (_, argument) = bindings.iter().find(|(parameter, _)| parameter == ident)?;
        Some(invisible(argument.to_token_stream()))
    })
}

fn invisible(tokens: TokenStream) -> TokenTree {
    Group::new(Delimiter::None, tokens).into()
}
