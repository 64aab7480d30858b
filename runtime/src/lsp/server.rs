//! What users call.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use std::io::{self, Read, Write};
use std::process::ExitCode;

use super::file::{AnyDocument, Check, Checked, Severity};
use super::session::{self, Language};
use crate::document::Document;
use crate::error::Error;
use crate::parse::Parse;

/// Serves the grammar of `T` over standard input and output, until the editor is done.
///
/// For a type that borrows, write `serve::<Json<'static>>()`. [`Server::serve_on`] has the exit codes.
#[must_use = "return it from `main`"]
pub fn serve<T: Parse<'static>>() -> ExitCode {
    Server::<T>::new().serve()
}

/// A language server with a name, checks or streams of your choice.
///
/// ```no_run
/// use pleach::{Error, Spanned, lsp::Server};
///
/// #[pleach::grammar]
/// #[rule("[" _* % "," "]")]
/// struct Ports(Vec<Spanned<u16>>);
///
/// fn main() -> std::process::ExitCode {
///     let server = Server::<Ports>::new().name("ports").warnings(|document| {
///         let ports = document.value().map_or(Vec::new(), |all| all.0);
///         let low = ports.iter().filter(|port| port.value < 1024);
///         low.map(|port| Error::at(port.span, "this port needs root")).collect()
///     });
///     server.serve()
/// }
/// ```
pub struct Server<T> {
    name: String,
    open: Open<T>,
    checks: Vec<Check<T>>,
}

type Open<T> = Box<dyn Fn(&str) -> Document<T> + Send>;

impl<T: Parse<'static>> Server<T> {
    /// The server that [`serve`] runs.
    #[must_use]
    pub fn new() -> Self {
        Server::opening(Box::new(|text| Document::of(text, None)))
    }

    fn opening(open: Open<T>) -> Self {
        Server { name: "pleach".into(), open, checks: Vec::new() }
    }

    /// What editors call it, and show beside its diagnostics. The default is `pleach`.
    #[must_use]
    pub fn name(self, name: impl Into<String>) -> Self {
        Server { name: name.into(), ..self }
    }

    /// Adds errors to those of the grammar. The check runs after each change, even on broken text.
    #[must_use]
    pub fn errors(mut self, check: impl Fn(&Document<T>) -> Vec<Error> + Send + 'static) -> Self {
        self.checks.push((Severity::Error, Box::new(check)));
        self
    }

    /// The same, for what an editor should show as warnings.
    #[must_use]
    pub fn warnings(mut self, check: impl Fn(&Document<T>) -> Vec<Error> + Send + 'static) -> Self {
        self.checks.push((Severity::Warning, Box::new(check)));
        self
    }

    /// [`serve_on`](Server::serve_on) standard input and output.
    #[must_use = "return it from `main`"]
    pub fn serve(&self) -> ExitCode {
        self.serve_on(io::stdin().lock(), io::stdout().lock())
    }

    /// Answers a client until it sends `exit`, its input ends, or either stream fails.
    ///
    /// The code is 0 if the client has asked for a `shutdown`, and otherwise 1. A bad message, or a
    /// panic in a check or a hook, is reported to the client, and the server goes on.
    #[must_use = "return it from `main`"]
    pub fn serve_on(&self, mut input: impl Read, mut output: impl Write) -> ExitCode {
        let open = |text: &str| -> Box<dyn AnyDocument + '_> {
            Box::new(Checked { document: (self.open)(text), checks: &self.checks })
        };
        let language = Language { name: &self.name, open: &open, format: T::__FORMAT };
        session::run(language, &mut input, &mut output)
    }
}

#[cfg(feature = "machine")]
impl Server<crate::machine::Tree> {
    /// A server for a loaded grammar. It does not format.
    #[must_use]
    pub fn for_machine(machine: &crate::machine::Machine) -> Self {
        let machine = machine.clone();
        Server::opening(Box::new(move |text| machine.document(text)))
    }
}

impl<T: Parse<'static>> Default for Server<T> {
    fn default() -> Self {
        Server::new()
    }
}

impl<T> fmt::Debug for Server<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Server").field("name", &self.name).finish_non_exhaustive()
    }
}
