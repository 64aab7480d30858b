//! What the playground's page asks of pleach. [`Session::answer`] takes a JSON request and gives a
//! JSON reply, and `exports` offers that to WebAssembly. `page/protocol.ts` has the shapes of both.
//!
//! Every offset in a request or a reply counts UTF-16 code units, as the page's editors do.

mod exports;
mod offsets;
mod session;
#[cfg(test)]
mod tests;
mod views;

pub use session::Session;
