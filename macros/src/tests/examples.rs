//! Finding the grammars in Rust files.

use std::fs;
use std::path::{Path, PathBuf};

use proc_macro2::TokenStream;
use quote::ToTokens;

pub struct Example {
    pub path: PathBuf,
    pub options: TokenStream,
    pub item: TokenStream,
}

/// Those at the top level of each file under a path, which starts at this crate.
pub fn grammars_under(path: impl AsRef<Path>) -> Vec<Example> {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(path);
    if path.is_dir() {
        let mut paths: Vec<_> = fs::read_dir(path).unwrap().map(|e| e.unwrap().path()).collect();
        paths.sort();
        return paths.iter().flat_map(grammars_under).collect();
    }
    if path.extension().is_none_or(|extension| extension != "rs") {
        return Vec::new();
    }
    let file = syn::parse_file(&fs::read_to_string(&path).unwrap()).unwrap();
    file.items.into_iter().filter_map(|item| grammar(item, &path)).collect()
}

fn grammar(mut item: syn::Item, path: &Path) -> Option<Example> {
    let (syn::Item::Mod(syn::ItemMod { attrs, .. })
    | syn::Item::Enum(syn::ItemEnum { attrs, .. })
    | syn::Item::Struct(syn::ItemStruct { attrs, .. })) = &mut item
    else {
        return None;
    };
    let is_ours = |a: &syn::Attribute| a.path().segments.iter().any(|s| s.ident == "grammar");
    let ours = attrs.remove(attrs.iter().position(is_ours)?);
    let options = ours.meta.require_list().map(|list| list.tokens.clone()).unwrap_or_default();
    Some(Example { path: path.to_owned(), options, item: item.into_token_stream() })
}
