//! Telling the attributes of Rust and of other macros from those that belong to nobody.

use proc_macro2::TokenTree;

use super::tokens::{as_call, comma_separated, flatten, is_in, is_punct};

const BUILT_IN: &str = "allow cfg cfg_attr deny deprecated derive doc expect forbid macro_use \
    must_use no_implicit_prelude non_exhaustive path repr unsafe warn";

/// These pass anywhere, as a derive that is written before `#[grammar]` is hidden from us.
const WELL_KNOWN: &str = "arg backtrace clap command diagnostic display error from help label \
    logos regex schemars serde source strum value";

/// The derives that have no attributes but those above.
const KNOWN_DERIVES: &str =
    "Clone Copy Debug Default Deserialize Eq Hash Ord PartialEq PartialOrd Serialize";

/// The other macros that see a type.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Neighbours {
    Known,
    /// Any attribute could be theirs, so the compiler is left to judge.
    Unknown,
}

impl Neighbours {
    /// From the attributes of a type and of its module, and a test for those that are meant for us.
    pub fn of(own: &[Vec<TokenTree>], outer: &[Vec<TokenTree>], is_ours: Test) -> Neighbours {
        match own.iter().chain(outer).any(|attribute| may_call_unknown_macro(attribute, is_ours)) {
            true => Neighbours::Unknown,
            false => Neighbours::Known,
        }
    }
}

type Test = fn(&[TokenTree]) -> bool;

fn may_call_unknown_macro(attribute: &[TokenTree], is_ours: Test) -> bool {
    let Some((name, arguments)) = as_call(attribute).filter(|(name, _)| is_in(BUILT_IN, name))
    else {
        return is_path(attribute) || (unclaimed_name(attribute).is_some() && !is_ours(attribute));
    };
    let arguments = flatten(arguments.stream());
    let parts = comma_separated(&arguments);
    match name.as_str() {
        "cfg_attr" => parts.skip(1).any(|part| may_call_unknown_macro(part, is_ours)),
        "derive" => {
            parts.filter_map(<[_]>::last).any(|name| !is_in(KNOWN_DERIVES, &name.to_string()))
        }
        _ => false,
    }
}

/// An attribute's name, unless it is a path, is built into Rust or is well known.
pub fn unclaimed_name(attribute: &[TokenTree]) -> Option<String> {
    let [TokenTree::Ident(name), ..] = attribute else { return None };
    let name = name.to_string();
    (!is_path(attribute) && !is_in(BUILT_IN, &name) && !is_in(WELL_KNOWN, &name)).then_some(name)
}

fn is_path(attribute: &[TokenTree]) -> bool {
    attribute.iter().take(2).any(|token| is_punct(token, ':'))
}
