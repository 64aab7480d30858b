//! A language server for Lua. `pleach-demo lsp LANGUAGE` is the same for any example grammar.

fn main() -> std::process::ExitCode {
    pleach::lsp::serve::<pleach_examples::lua::Chunk<'static>>()
}
