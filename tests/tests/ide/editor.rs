//! A scratch crate that depends on pleach, open in rust-analyzer.
//!
//! A place in its source is named by quoting the text there, with `«` and `»` round the part meant.

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use serde_json::{Value, json};

use crate::client::{self, Client};

pub struct Editor {
    client: Client,
    uri: String,
    text: String,
}

impl Editor {
    /// Opens a crate with that source, and waits until its macros are built and loaded.
    pub fn open(source: &str) -> Editor {
        let inputs = env::var_os("PLEACH_DEBIAN_INPUTS").expect("PLEACH_DEBIAN_INPUTS is not set");
        let root = scratch_crate(source);
        let mut command = Command::new(Path::new(&inputs).join("rust-analyzer"));
        command.env("CARGO_NET_OFFLINE", "true").env("CARGO_TARGET_DIR", root.join("target"));
        let log = root.join("server.log");
        println!("the server's log is in {}", log.display());
        command.stderr(fs::File::create(log).unwrap());
        let parameters = json!({
            "rootUri": client::uri(&root),
            "capabilities": {
                "textDocument": { "diagnostic": {} },
                "workspace": {
                    "workspaceEdit": { "documentChanges": true },
                    // Leaves watching to us, so that no change on disk makes the server reload.
                    "didChangeWatchedFiles": { "dynamicRegistration": true },
                },
                "experimental": { "serverStatusNotification": true },
            },
            // With cargo's check off, every diagnostic comes from expanding the unsaved text.
            "initializationOptions": { "checkOnSave": false, "cachePriming": { "enable": false } },
        });

        let mut client = Client::start(&mut command, &parameters);
        let status = client.notification("experimental/serverStatus", |it| it["quiescent"] == true);
        assert_ne!(status["health"], "error", "{status}");
        let uri = client::uri(&root.join("src/lib.rs"));
        client.open(&uri, "rust", source);
        Editor { client, uri, text: source.to_owned() }
    }

    pub fn range(&self, place: &str) -> Value {
        client::range(&self.text, self.bytes(place))
    }

    pub fn type_over(&mut self, place: &str, text: &str) {
        self.client.edit(&self.uri, &self.range(place), text);
        self.text.replace_range(self.bytes(place), text);
    }

    pub fn errors(&mut self) -> Vec<Value> {
        let report = self.ask("diagnostic", json!({}));
        list(&report["items"]).filter(|it| it["severity"] == 1).cloned().collect()
    }

    /// The ranges that go-to-definition offers.
    pub fn definitions(&mut self, place: &str) -> Vec<Value> {
        ranges(&self.ask("definition", json!({ "position": self.range(place)["start"] })))
    }

    /// The ranges that a rename would change, in order.
    pub fn renamed(&mut self, place: &str, name: &str) -> Vec<Value> {
        let parameters = json!({ "position": self.range(place)["start"], "newName": name });
        ranges(&self.ask("rename", parameters)["documentChanges"][0]["edits"])
    }

    /// The names that completion offers.
    pub fn completions(&mut self, place: &str) -> Vec<String> {
        let offer = self.ask("completion", json!({ "position": self.range(place)["start"] }));
        list(&offer["items"]).map(|it| it["filterText"].as_str().unwrap().to_owned()).collect()
    }

    fn ask(&mut self, question: &str, mut parameters: Value) -> Value {
        parameters["textDocument"] = json!({ "uri": self.uri });
        self.client.request(&format!("textDocument/{question}"), &parameters)
    }

    fn bytes(&self, place: &str) -> Range<usize> {
        let (before, rest) = place.split_once('«').unwrap();
        let (meant, after) = rest.split_once('»').unwrap();
        let quote = [before, meant, after].concat();
        assert_eq!(self.text.matches(&quote).count(), 1, "{quote:?} must occur once");
        let start = self.text.find(&quote).unwrap() + before.len();
        start..start + meant.len()
    }
}

/// The folder is the same on every run, so that what cargo built there is reused.
fn scratch_crate(source: &str) -> PathBuf {
    let workspace = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    let root = Path::new(env!("CARGO_TARGET_TMPDIR")).join("ide");
    let manifest = format!(
        "workspace = {{}}\n\
         package = {{ name = 'scratch', edition = '2024' }}\n\
         dependencies.pleach = {{ path = {}, default-features = false }}\n",
        json!(workspace.join("runtime")),
    );
    fs::create_dir_all(root.join("src")).unwrap();
    fs::write(root.join("Cargo.toml"), manifest).unwrap();
    fs::write(root.join("src/lib.rs"), source).unwrap();
    // The workspace's versions are the ones that are sure to be at hand offline.
    fs::copy(workspace.join("Cargo.lock"), root.join("Cargo.lock")).unwrap();
    root
}

fn ranges(answer: &Value) -> Vec<Value> {
    list(answer).map(|it| it["range"].clone()).collect()
}

fn list(answer: &Value) -> impl Iterator<Item = &Value> {
    answer.as_array().unwrap_or_else(|| panic!("expected a list, found {answer}")).iter()
}
