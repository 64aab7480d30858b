//! One client's session: its stages, its open files, and which message goes where.

use alloc::boxed::Box;
use alloc::collections::{BTreeMap, BTreeSet};
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::mem::take;
use core::panic::AssertUnwindSafe;
use std::io::{self, Read, Write};
use std::process::ExitCode;

use serde_json::{Value, json};

use super::file::{AnyDocument, File, Severity};
use super::framing::{Inbox, send};
use super::rpc::{Answer, Code, Message, Refusal, notification, response};
use super::{features, outline};
use crate::document::Columns;
use crate::rule::Format;

const CHANGE: &str = "textDocument/didChange";

pub(super) struct Language<'s> {
    pub name: &'s str,
    pub open: &'s dyn Fn(&str) -> Box<dyn AnyDocument + 's>,
    pub format: Option<Format>,
}

pub(super) fn run(language: Language, input: &mut dyn Read, output: &mut dyn Write) -> ExitCode {
    let (files, outdated, outbox) = Default::default();
    let (stage, columns) = (Stage::New, Columns::Utf16);
    let mut session = Session { language, stage, columns, nests: false, files, outdated, outbox };
    if let Err(error) = session.converse(input, output) {
        _ = writeln!(io::stderr(), "{}: the client is gone: {error}", session.language.name);
    }
    if session.stage == Stage::ShutDown { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

#[derive(Clone, Copy, PartialEq)]
enum Stage {
    New,
    Running,
    ShutDown,
}

struct Session<'s> {
    language: Language<'s>,
    stage: Stage,
    columns: Columns,
    /// Whether the client takes symbols as a tree.
    nests: bool,
    files: BTreeMap<String, File<'s>>,
    /// The files whose diagnostics are out of date.
    outdated: BTreeSet<String>,
    outbox: Vec<Value>,
}

impl Session<'_> {
    fn converse(&mut self, input: &mut dyn Read, output: &mut dyn Write) -> io::Result<()> {
        let mut inbox = Inbox::default();
        while let Some(message) = inbox.next(input)?
            && message.notifies("exit").is_none()
        {
            self.handle(message, &inbox);
            // Changes that have arrived together cost one parse.
            if inbox.waiting.front().is_none_or(|next| next.notifies(CHANGE).is_none()) {
                for uri in take(&mut self.outdated) {
                    self.publish(&uri);
                }
            }
            self.outbox.drain(..).try_for_each(|message| send(output, &message))?;
        }
        Ok(())
    }

    fn handle(&mut self, message: Message, inbox: &Inbox) {
        match message {
            Message::Request { id, method, params } => {
                let mut cancels =
                    inbox.waiting.iter().filter_map(|m| m.notifies("$/cancelRequest"));
                let is_cancelled = cancels.any(|params| params["id"] == id);
                let answer = guarded(|| self.answer(&method, &params, is_cancelled));
                self.outbox.push(response(&id, answer));
            }
            Message::Notification { method, params } if self.stage == Stage::Running => {
                let uri = uri(&params);
                if let Err(refusal) = guarded(|| self.synchronise(&method, &params)) {
                    // Its text is no longer the client's.
                    self.close(uri);
                    self.complain(uri, &refusal, "close the file and open it again");
                }
            }
            Message::Bad { id, refusal } => self.outbox.push(response(&id, Err(refusal))),
            Message::Notification { .. } | Message::Response => {}
        }
    }

    fn answer(&mut self, method: &str, params: &Value, is_cancelled: bool) -> Answer {
        match (self.stage, method) {
            (Stage::New, "initialize") => Ok(self.initialize(&params["capabilities"])),
            (Stage::New, _) => Err(Code::ServerNotInitialized.because("send `initialize` first")),
            (Stage::ShutDown, _) => Err(Code::InvalidRequest.because("the server has shut down")),
            (_, "initialize") => Err(Code::InvalidRequest.because("`initialize` was sent before")),
            (_, "shutdown") => {
                self.stage = Stage::ShutDown;
                Ok(Value::Null)
            }
            _ if is_cancelled => Err(Code::RequestCancelled.because("the request was cancelled")),
            _ => self.query(method, params),
        }
    }

    fn initialize(&mut self, client: &Value) -> Value {
        // They are in the order of the client's liking, and every client takes UTF-16.
        let mut offered = client["general"]["positionEncodings"].as_array().into_iter().flatten();
        if offered.find(|&own| own == "utf-8" || own == "utf-16").is_some_and(|own| own == "utf-8")
        {
            self.columns = Columns::Utf8;
        }
        let symbols = &client["textDocument"]["documentSymbol"];
        self.nests = symbols["hierarchicalDocumentSymbolSupport"] == true;
        self.stage = Stage::Running;
        let capabilities = features::capabilities(self.columns, self.language.format.is_some());
        json!({ "capabilities": capabilities, "serverInfo": { "name": self.language.name } })
    }

    fn query(&self, method: &str, params: &Value) -> Answer {
        let uri = uri(params);
        let closed = || Code::InvalidParams.because(format!("{uri:?} is not open"));
        let file = self.files.get(uri).ok_or_else(closed);
        match (method.strip_prefix("textDocument/").unwrap_or_default(), self.language.format) {
            ("semanticTokens/full", _) => features::semantic_tokens(file?, &Value::Null),
            ("semanticTokens/range", _) => features::semantic_tokens(file?, &params["range"]),
            ("foldingRange", _) => Ok(features::folds(file?)),
            ("completion", _) => features::completions(file?, &params["position"]),
            ("selectionRange", _) => features::selections(file?, &params["positions"]),
            ("documentSymbol", _) => Ok(outline::symbols(file?, uri, self.nests)),
            ("formatting", Some(format)) => features::formatting(file?, format),
            _ => Err(Code::MethodNotFound.because(format!("there is no method {method:?} here"))),
        }
    }

    fn synchronise(&mut self, method: &str, params: &Value) -> Answer<()> {
        let (uri, item) = (uri(params), &params["textDocument"]);
        let version = item["version"].as_i64();
        match (method, self.files.get_mut(uri)) {
            ("textDocument/didOpen", _) => {
                let text = item["text"].as_str().filter(|_| !uri.is_empty());
                let text = text.ok_or(Code::InvalidParams.because("it has no URI or no text"))?;
                let (document, columns) = ((self.language.open)(text), self.columns);
                self.files.insert(uri.into(), File { document, columns, version });
                self.outdated.insert(uri.into());
            }
            (CHANGE, Some(file)) => {
                file.change(&params["contentChanges"])?;
                file.version = version;
                self.outdated.insert(uri.into());
            }
            ("textDocument/didClose", _) => self.close(uri),
            _ => {}
        }
        Ok(())
    }

    fn close(&mut self, uri: &str) {
        if self.files.remove(uri).is_some() {
            self.outdated.insert(uri.into());
        }
    }

    fn publish(&mut self, uri: &str) {
        let (mut report, mut all) = (json!({ "uri": uri }), Vec::new());
        let outcome = self.files.get(uri).map_or(Ok(()), |file| {
            if let Some(version) = file.version {
                report["version"] = version.into();
            }
            let mut add = |severity, errors: &[_]| {
                all.extend(errors.iter().map(|own| features::diagnostic(file, uri, severity, own)));
            };
            guarded(|| {
                add(Severity::Error, file.document.errors());
                file.document.findings().iter().for_each(|(severity, own)| add(*severity, own));
                Ok(())
            })
        });
        for diagnostic in &mut all {
            diagnostic["source"] = self.language.name.into();
        }
        report["diagnostics"] = all.into();
        self.outbox.push(notification("textDocument/publishDiagnostics", &report));
        if let Err(refusal) = outcome {
            self.complain(uri, &refusal, "some diagnostics may be missing");
        }
    }

    fn complain(&mut self, uri: &str, refusal: &Refusal, advice: &str) {
        let message = format!("{uri:?}: {}; {advice}", refusal.message);
        let report = json!({ "type": Severity::Error as u8, "message": message });
        self.outbox.push(notification("window/showMessage", &report));
    }
}

fn uri(params: &Value) -> &str {
    params["textDocument"]["uri"].as_str().unwrap_or_default()
}

/// Checks, conversions and hooks are the user's code, and meet every half-typed text.
fn guarded<T>(work: impl FnOnce() -> Answer<T>) -> Answer<T> {
    std::panic::catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let text = panic.downcast_ref::<String>().map(String::as_str);
        let text = text.or(panic.downcast_ref::<&str>().copied()).unwrap_or("no message");
        Err(Code::InternalError.because(format!("the server's code panicked: {text}")))
    })
}
