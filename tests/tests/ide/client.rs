//! A small client for any language server that speaks LSP on standard input and output.

use std::collections::VecDeque;
use std::fmt::Write as _;
use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Child, ChildStdin, Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::thread;
use std::time::{Duration, Instant};

use serde_json::{Value, json};

/// Bounds each wait, so that a stuck server fails the test. A sound run never comes near it.
const PATIENCE: Duration = Duration::from_secs(500);

/// The codes of `ContentModified` and `ServerCancelled`, which tell a client to ask again.
const ASK_AGAIN: [i64; 2] = [-32801, -32802];

/// A running server, which ends when this is dropped.
pub struct Client {
    server: Child,
    input: ChildStdin,
    output: Receiver<Value>,
    unread: VecDeque<Value>,
    /// Numbers both requests and versions of documents, as each need only increase.
    serial: u64,
}

impl Client {
    /// Starts the server, and initialises it with these parameters.
    pub fn start(command: &mut Command, parameters: &Value) -> Client {
        let server = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn();
        let mut server = server.unwrap_or_else(|error| panic!("cannot run {command:?}: {error}"));
        let input = server.stdin.take().unwrap();
        let mut stream = BufReader::new(server.stdout.take().unwrap());
        let (sender, output) = mpsc::channel();
        thread::spawn(move || {
            std::iter::from_fn(|| read_message(&mut stream)).try_for_each(|it| sender.send(it))
        });

        let mut client = Client { server, input, output, unread: VecDeque::new(), serial: 0 };
        client.request("initialize", parameters);
        client.notify("initialized", &json!({}));
        client
    }

    pub fn open(&mut self, uri: &str, language: &str, text: &str) {
        let version = self.next_serial();
        let document =
            json!({ "uri": uri, "languageId": language, "version": version, "text": text });
        self.notify("textDocument/didOpen", &json!({ "textDocument": document }));
    }

    /// Replaces a range of an open document, without saving it.
    pub fn edit(&mut self, uri: &str, range: &Value, text: &str) {
        let change = json!({
            "textDocument": { "uri": uri, "version": self.next_serial() },
            "contentChanges": [{ "range": range, "text": text }],
        });
        self.notify("textDocument/didChange", &change);
    }

    pub fn notify(&mut self, method: &str, parameters: &Value) {
        self.send(json!({ "method": method, "params": parameters }));
    }

    /// The result of a request that must succeed.
    pub fn request(&mut self, method: &str, parameters: &Value) -> Value {
        let deadline = Instant::now() + PATIENCE;
        loop {
            let id = self.next_serial();
            self.send(json!({ "id": id, "method": method, "params": parameters }));
            let mut reply = self.receive(method, deadline, |message| message["id"] == id);
            match reply["error"]["code"].as_i64() {
                None => return reply["result"].take(),
                Some(code) => assert!(ASK_AGAIN.contains(&code), "{method} failed: {reply}"),
            }
        }
    }

    /// The parameters of the first unread notification of that method that `wanted` accepts.
    pub fn notification(&mut self, method: &str, wanted: impl Fn(&Value) -> bool) -> Value {
        let wanted = |message: &Value| message["method"] == method && wanted(&message["params"]);
        self.receive(method, Instant::now() + PATIENCE, wanted)["params"].take()
    }

    fn receive(&mut self, what: &str, deadline: Instant, wanted: impl Fn(&Value) -> bool) -> Value {
        if let Some(index) = self.unread.iter().position(&wanted) {
            return self.unread.remove(index).unwrap();
        }
        loop {
            let left = deadline.checked_duration_since(Instant::now());
            let left = left.unwrap_or_else(|| panic!("waiting for {what}: out of time"));
            let message = self.output.recv_timeout(left);
            let message = message.unwrap_or_else(|error| panic!("waiting for {what}: {error}"));
            if let (Some(id), Some(_)) = (message.get("id"), message.get("method")) {
                // A request of the server's own, which it may be waiting on.
                self.send(json!({ "id": id, "result": null }));
            } else if wanted(&message) {
                return message;
            } else {
                self.unread.push_back(message);
            }
        }
    }

    fn send(&mut self, mut message: Value) {
        message["jsonrpc"] = json!("2.0");
        let body = message.to_string();
        write!(self.input, "Content-Length: {}\r\n\r\n{body}", body.len())
            .expect("the server has stopped reading");
    }

    fn next_serial(&mut self) -> u64 {
        self.serial += 1;
        self.serial
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        // Either fails only if the server has ended already.
        let _ = self.server.kill();
        let _ = self.server.wait();
    }
}

/// The next message, or `None` once the stream has ended.
fn read_message(stream: &mut impl BufRead) -> Option<Value> {
    let headers = stream.lines().map_while(Result::ok).take_while(|line| !line.is_empty());
    let length = headers.filter_map(|line| line.strip_prefix("Content-Length: ")?.parse().ok());
    let mut body = vec![0; length.last()?];
    stream.read_exact(&mut body).ok()?;
    Some(serde_json::from_slice(&body).expect("the server sends JSON"))
}

/// The URI of an absolute path.
pub fn uri(path: &Path) -> String {
    let mut uri = String::from("file://");
    for &byte in path.as_os_str().as_encoded_bytes() {
        match byte.is_ascii_alphanumeric() || b"/-._~".contains(&byte) {
            true => uri.push(byte.into()),
            false => write!(uri, "%{byte:02X}").unwrap(),
        }
    }
    uri
}

/// The range, in the protocol's lines and UTF-16 columns, of some bytes of a text.
pub fn range(text: &str, bytes: std::ops::Range<usize>) -> Value {
    let position = |offset: usize| {
        let before = &text[..offset];
        let line = before.rsplit('\n').next().unwrap_or_default();
        json!({ "line": before.matches('\n').count(), "character": line.encode_utf16().count() })
    };
    json!({ "start": position(bytes.start), "end": position(bytes.end) })
}
