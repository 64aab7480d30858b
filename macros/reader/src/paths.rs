//! Where a path to a type leads: into the grammar, to a built-in, or elsewhere.

use pleach_grammar::collect::Collect;
use quote::ToTokens;
use syn::Type;

use super::guesses::Guess;
use super::names::{Names, type_arguments};
use super::tokens::{identifiers, is_in, name_of};

/// The names of the built-ins that another module's type may share.
const BUILT_INS: &str = "Arc Box BTreeMap BTreeSet Cow HashMap HashSet IndexMap IndexSet Option Rc \
    Span Spanned String Vec VecDeque";
/// The crates and modules in which those names are the built-ins.
const HOMES: &str = "alloc core hashbrown indexmap pleach std \
    borrow boxed collections option prelude rc string sync vec";

impl Names {
    /// Whether the path names something of the grammar's own module.
    pub fn is_local(&self, path: &syn::Path) -> bool {
        let (qualifier, name) = split(path);
        if path.leading_colon.is_none() && qualifier.iter().all(|segment| segment == "self") {
            return true;
        }
        self.is_own(&name)
            && self.may_lead_here(&qualifier)
            && self.doubts.assumes(&Guess::OwnModule(qualifier.join("::")))
    }

    /// Whether the path ends in a built-in's name, but is another module's type.
    pub fn is_namesake(&self, path: &syn::Path) -> bool {
        let (qualifier, name) = split(path);
        if !is_in(BUILT_INS, &name) || self.comes_from_home(&qualifier, &name) {
            return false;
        }
        let arguments = path.segments.last().map(|last| type_arguments(&last.arguments));
        let arguments = arguments.unwrap_or_default();
        // A crate often passes the built-ins on to its modules, though it has no need to for `String`.
        let is_passed_on = qualifier.iter().all(|segment| is_relative(segment)) && name != "String";
        // Another grammar would hardly have a rule for a use of its type with one of ours.
        let is_likely = !is_passed_on && !arguments.iter().any(|ty| self.mentions_own(ty));
        // A module that passes one container on does so with the others, which may stand inside it.
        let kind = if arguments.is_empty() { &name } else { "<_>" };
        let unlikely = Guess::Unlikely(format!("{}::{kind}", qualifier.join("::")));
        (is_likely || arguments.is_empty()) && is_likely != self.doubts.assumes(&unlikely)
    }

    fn is_own(&self, name: &str) -> bool {
        self.declaration(name).is_some() || self.aliases.iter().any(|alias| alias.name == name)
    }

    fn mentions_own(&self, ty: &Type) -> bool {
        identifiers(ty.to_token_stream()).iter().any(|name| self.is_own(name))
    }

    /// A grammar of one type is not told the name of its module.
    fn may_lead_here(&self, qualifier: &[String]) -> bool {
        let ([first, ..], [.., last]) = (qualifier, qualifier) else { return false };
        is_relative(last)
            || self.parts.contains(last)
            || self.module.as_ref().map_or(is_relative(first), |own| own == last)
    }

    fn comes_from_home(&self, qualifier: &[String], name: &str) -> bool {
        let has_home = |path: &[String]| {
            path.iter()
                .any(|segment| is_in(HOMES, segment) || self.runtime.as_ref() == Some(segment))
        };
        let root = qualifier.first().map_or(name, String::as_str);
        let mut imports = (self.imported.split(|word| word == "use"))
            .filter(|import| !is_relative(root) && import.iter().any(|word| word == root));
        match qualifier {
            [] => imports.all(has_home),
            _ => has_home(qualifier) || imports.any(has_home),
        }
    }
}

/// A path's last name, and those before it.
fn split(path: &syn::Path) -> (Vec<String>, String) {
    let mut names = path.segments.iter().map(|own| name_of(&own.ident)).collect_vec();
    let last = names.pop().unwrap_or_default();
    (names, last)
}

fn is_relative(segment: &str) -> bool {
    is_in("crate self super", segment)
}
