//! Generates lalrpop's parsers. No other contender needs a build script.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    #[cfg(feature = "all-peers")]
    lalrpop::Configuration::new()
        .emit_rerun_directives(true)
        .set_in_dir("src")
        .process()
        .expect("lalrpop accepts its grammars");
}
