//! The language server, spoken to as an editor speaks to it.

#[path = "../../examples/language_server/protocol.rs"]
mod protocol;
#[path = "../../examples/language_server/server.rs"]
mod server;

use lsp_server::{Connection, ErrorCode, Message, Notification, Request, ResponseError};
use serde_json::{Value, json};
use std::thread;

struct Editor {
    connection: Connection,
    token_types: Value,
}

/// Runs `work` between the handshake and the shutdown.
fn with_editor(work: impl FnOnce(&Editor)) {
    let (theirs, connection) = Connection::memory();
    let server = thread::spawn(move || server::serve(&theirs).unwrap());
    let mut editor = Editor { connection, token_types: Value::Null };
    let mut reply = editor.request("initialize", json!({ "capabilities": {} })).unwrap();
    editor.token_types =
        reply["capabilities"]["semanticTokensProvider"]["legend"]["tokenTypes"].take();
    editor.notify("initialized", json!({}));
    work(&editor);
    editor.request("shutdown", Value::Null).unwrap();
    editor.notify("exit", Value::Null);
    server.join().unwrap();
}

impl Editor {
    fn notify(&self, method: &str, params: Value) {
        self.connection.sender.send(Notification::new(method.into(), params).into()).unwrap();
    }

    fn request(&self, method: &str, params: Value) -> Result<Value, ResponseError> {
        self.connection.sender.send(Request::new(1.into(), method.into(), params).into()).unwrap();
        match self.connection.receiver.recv().unwrap() {
            Message::Response(response) => response.response_result,
            other => panic!("{method} got {other:?}"),
        }
    }

    /// Sends a notification about the one file, and gives the parameters of the server's own.
    fn tell(&self, method: &str, mut params: Value) -> Value {
        params["textDocument"]["uri"] = json!("untitled:one");
        self.notify(&format!("textDocument/{method}"), params);
        match self.connection.receiver.recv().unwrap() {
            Message::Notification(notice) => notice.params,
            other => panic!("{method} got {other:?}"),
        }
    }

    fn ask(&self, method: &str, mut params: Value) -> Result<Value, ResponseError> {
        params["textDocument"]["uri"] = json!("untitled:one");
        self.request(&format!("textDocument/{method}"), params)
    }

    fn open(&self, language: &str, text: &str) -> Value {
        self.tell("didOpen", json!({ "textDocument": { "languageId": language, "text": text } }))
    }

    fn edit(&self, range: &Value, text: &str) -> Value {
        self.tell("didChange", json!({ "contentChanges": [{ "range": range, "text": text }] }))
    }
}

fn columns(line: usize, start: usize, end: usize) -> Value {
    let [start, end] = [start, end].map(|column| json!({ "line": line, "character": column }));
    json!({ "start": start, "end": end })
}

#[test]
fn diagnostics_follow_edits_in_utf16_columns() {
    with_editor(|editor| {
        let report = editor.open("json", "[\r\n\"😀\" 2]");
        assert_eq!(report["diagnostics"][0]["range"], columns(1, 5, 6));
        assert_eq!(report["diagnostics"][0]["message"], "expected `,` or `]`, found `2`");
        assert_eq!(editor.edit(&columns(1, 4, 5), ",")["diagnostics"], json!([]));
        assert_eq!(editor.edit(&Value::Null, "[1 2]")["diagnostics"][0]["range"], columns(0, 3, 4));
        assert_eq!(editor.tell("didClose", json!({}))["diagnostics"], json!([]));
    });
}

#[test]
fn tokens_are_relative_and_split_at_line_ends() {
    with_editor(|editor| {
        editor.open("json5", "{a: '😀', /* b\n*/ c: 1}");
        let types = editor.token_types.as_array().unwrap();
        let [property, string, comment, number] = ["property", "string", "comment", "number"]
            .map(|name| types.iter().position(|own| own == name).unwrap());
        let tokens = [
            [0, 1, 1, property, 0],
            [0, 3, 4, string, 0],
            [0, 6, 4, comment, 0],
            [1, 0, 2, comment, 0],
            [0, 3, 1, property, 0],
            [0, 3, 1, number, 0],
        ];
        let all = editor.ask("semanticTokens/full", json!({})).unwrap();
        assert_eq!(all["data"], json!(tokens.concat()));
        let last = editor.ask("semanticTokens/range", json!({ "range": columns(1, 6, 7) }));
        assert_eq!(last.unwrap()["data"], json!([1, 6, 1, number, 0]));
    });
}

#[test]
fn folds_and_keywords_come_from_the_grammar() {
    with_editor(|editor| {
        editor.open("lua", "t = {\n  1,\n}\nwhi");
        let folds = editor.ask("foldingRange", json!({})).unwrap();
        assert_eq!(folds, json!([{ "startLine": 0, "endLine": 2 }]));
        let words = editor.ask("completion", json!({ "position": columns(3, 3, 3)["end"] }));
        assert_eq!(words.unwrap(), json!([{ "label": "while", "kind": 14 }]));
    });
}

#[test]
fn a_bad_message_is_explained_and_the_server_goes_on() {
    with_editor(|editor| {
        let refusal = |method| editor.ask(method, json!({})).unwrap_err();
        assert!(editor.open("cobol", "")["message"].as_str().unwrap().contains("no grammar"));
        editor.open("json", "[1]");
        assert_eq!(refusal("hover").code, ErrorCode::MethodNotFound as i32);
        assert_eq!(refusal("completion").message, "expected a line and a character, found null");
        let report = editor.edit(&columns(0, 2, 1), "");
        assert!(report["message"].as_str().unwrap().contains("runs backwards"));
        assert_eq!(refusal("foldingRange").message, "\"untitled:one\" is not open");
    });
}
