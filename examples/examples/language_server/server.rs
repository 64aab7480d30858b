//! Keeps the open documents, and passes each message to the one that it is about.

use super::protocol;
use lsp_server::{Connection, ErrorCode, Message, Notification, Request, Response};
use pleach_examples::languages::{AnyDocument, Language};
use serde_json::{Value, json};
use std::collections::HashMap;
use std::error::Error;

/// Answers a client until it shuts the server down.
pub fn serve(connection: &Connection) -> Result<(), Box<dyn Error>> {
    connection.initialize(protocol::capabilities())?;
    let mut server = Server::default();
    for message in &connection.receiver {
        let reply = match message {
            Message::Request(request) if connection.handle_shutdown(&request)? => return Ok(()),
            Message::Request(request) => Some(server.answer(&request).into()),
            Message::Notification(notice) if notice.method == "exit" => break,
            Message::Notification(notice) => server.take_note(&notice).map(Message::from),
            Message::Response(_) => None,
        };
        if let Some(reply) = reply {
            connection.sender.send(reply)?;
        }
    }
    Err("the client left without shutting the server down".into())
}

#[derive(Default)]
struct Server {
    documents: HashMap<String, Box<dyn AnyDocument>>,
}

impl Server {
    fn answer(&self, Request { id, method, params }: &Request) -> Response {
        let refuse = |code: ErrorCode, cause| Response::new_err(id.clone(), code as i32, cause);
        let handle: fn(&dyn AnyDocument, &Value) -> protocol::Answer = match method.as_str() {
            "textDocument/semanticTokens/full" | "textDocument/semanticTokens/range" => {
                protocol::semantic_tokens
            }
            "textDocument/foldingRange" => |document, _| Ok(protocol::folds(document)),
            "textDocument/completion" => protocol::completions,
            _ => return refuse(ErrorCode::MethodNotFound, format!("there is no {method} here")),
        };
        let uri = params["textDocument"]["uri"].as_str().unwrap_or_default();
        let document = self.documents.get(uri).ok_or_else(|| format!("{uri:?} is not open"));
        match document.and_then(|document| handle(document.as_ref(), params)) {
            Ok(result) => Response::new_ok(id.clone(), result),
            Err(cause) => refuse(ErrorCode::InvalidParams, cause),
        }
    }

    /// Follows a change of a document, and gives its diagnostics or else says what went wrong.
    fn take_note(
        &mut self,
        Notification { method, params }: &Notification,
    ) -> Option<Notification> {
        let item = &params["textDocument"];
        let uri = item["uri"].as_str()?;
        let document = match method.as_str() {
            "textDocument/didOpen" => open(uri, item).map(Some),
            // A failed edit drops the document, since its text is no longer the client's.
            "textDocument/didChange" => change(self.documents.remove(uri)?, params).map(Some),
            "textDocument/didClose" => self.documents.remove(uri).map(|_| Ok(None))?,
            _ => return None,
        };
        Some(match document {
            Ok(document) => {
                let diagnostics = document.as_deref().map_or(Vec::new(), protocol::diagnostics);
                self.documents.extend(document.map(|document| (uri.to_owned(), document)));
                let report = json!({ "uri": uri, "diagnostics": diagnostics });
                Notification::new("textDocument/publishDiagnostics".into(), report)
            }
            Err(cause) => {
                let report =
                    json!({ "type": protocol::ERROR, "message": format!("{uri}: {cause}") });
                Notification::new("window/showMessage".into(), report)
            }
        })
    }
}

fn open(uri: &str, item: &Value) -> Result<Box<dyn AnyDocument>, String> {
    let names = [item["languageId"].as_str(), uri.rsplit('.').next()];
    let language = names.into_iter().flatten().find_map(Language::named);
    let language = language.ok_or("no grammar has the name of its language or its extension")?;
    Ok((language.open)(item["text"].as_str().ok_or("it was opened with no text")?))
}

fn change(
    mut document: Box<dyn AnyDocument>,
    params: &Value,
) -> Result<Box<dyn AnyDocument>, String> {
    let changes = params["contentChanges"].as_array().ok_or("a change has no list of edits")?;
    for change in changes {
        let text = change["text"].as_str().ok_or("an edit has no text")?;
        let range = protocol::bytes(document.as_ref(), &change["range"])?;
        document.edit(range, text).map_err(|error| error.message().to_owned())?;
    }
    Ok(document)
}
