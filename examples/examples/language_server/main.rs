//! A language server for every example grammar, over standard input and output.
//!
//! It gives diagnostics, semantic tokens, folding and keyword completion, and knows nothing of any
//! one language. A file's grammar is the one named by its language, or else by its extension.

mod protocol;
mod server;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let (connection, threads) = lsp_server::Connection::stdio();
    server::serve(&connection)?;
    // The writing thread ends only once nothing can send to it.
    drop(connection);
    Ok(threads.join()?)
}
