//! The language server, spoken to as an editor speaks to it.

use std::io::Read;
use std::process::ExitCode;

use pleach::lsp::Server;
use pleach::{Document, Error, Machine, Parse, Span};
use serde_json::{Value, json};

#[pleach::grammar(print, outline, skip(r"\s+" | r"(?s)/\*.*?\*/"))]
mod data {
    pub enum Data<'a> {
        #[rule("null")]
        Null,
        Number(u32),
        #[highlight(string)]
        Text(Text<'a>),
        #[rule("[" _* % "," "]")]
        List(Vec<Data<'a>>),
        #[rule("{" _* % "," "}")]
        Map(Vec<Member<'a>>),
        #[outline(function)]
        #[rule("fn" result name+ % "." body)]
        Function {
            result: u32,
            name: Vec<Text<'a>>,
            body: Box<Data<'a>>,
        },
    }

    #[outline(key)]
    #[rule(_ @tight ":" _)]
    pub struct Member<'a>(#[highlight(property)] pub Text<'a>, pub Data<'a>);

    #[token('"' _:r#"[^"]*"# '"')]
    pub struct Text<'a>(pub &'a str);
}

type Data = data::Data<'static>;

const URI: &str = "untitled:one";

/// What an editor sends, in one piece.
#[derive(Default)]
struct Script(Vec<u8>);

impl Script {
    fn with(capabilities: &Value) -> Script {
        Script::default().request("initialize", &json!({ "capabilities": capabilities }))
    }

    fn opening(text: &str) -> Script {
        Script::with(&json!({})).open(text)
    }

    fn raw(mut self, bytes: impl AsRef<[u8]>) -> Script {
        self.0.extend(bytes.as_ref());
        self
    }

    fn body(self, body: impl AsRef<[u8]>) -> Script {
        self.raw(format!("Content-Length: {}\r\n\r\n", body.as_ref().len())).raw(body)
    }

    fn request(self, method: &str, params: &Value) -> Script {
        let message = json!({ "jsonrpc": "2.0", "id": method, "method": method, "params": params });
        self.body(message.to_string())
    }

    fn notify(self, method: &str, params: &Value) -> Script {
        self.body(json!({ "jsonrpc": "2.0", "method": method, "params": params }).to_string())
    }

    fn ask(self, method: &str, mut params: Value) -> Script {
        params["textDocument"]["uri"] = json!(URI);
        self.request(&format!("textDocument/{method}"), &params)
    }

    fn tell(self, method: &str, mut params: Value) -> Script {
        params["textDocument"]["uri"] = json!(URI);
        self.notify(&format!("textDocument/{method}"), &params)
    }

    fn open(self, text: &str) -> Script {
        self.tell("didOpen", json!({ "textDocument": { "text": text, "version": 1 } }))
    }

    fn edit(self, range: &Value, text: &str) -> Script {
        let changes = json!([{ "range": range, "text": text }]);
        self.tell(
            "didChange",
            json!({ "textDocument": { "version": 2 }, "contentChanges": changes }),
        )
    }

    /// The replies when the bytes arrive one by one, so that the server never sees ahead.
    fn replies(&self) -> Vec<Value> {
        exchange(&Server::<Data>::new(), Trickle(&self.0)).1
    }

    fn last(&self) -> Value {
        self.replies().pop().unwrap()
    }
}

struct Trickle<'a>(&'a [u8]);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        self.0.read(&mut buffer[..1])
    }
}

fn exchange<T: Parse<'static>>(server: &Server<T>, input: impl Read) -> (ExitCode, Vec<Value>) {
    let mut output = Vec::new();
    let code = server.serve_on(input, &mut output);
    let (mut rest, mut replies) = (str::from_utf8(&output).unwrap(), Vec::new());
    while let Some((header, after)) = rest.split_once("\r\n\r\n") {
        let len = header.strip_prefix("Content-Length: ").unwrap().parse().unwrap();
        replies.push(serde_json::from_str(&after[..len]).unwrap());
        rest = &after[len..];
    }
    (code, replies)
}

fn columns(line: usize, start: usize, end: usize) -> Value {
    let [start, end] = [start, end].map(|column| json!({ "line": line, "character": column }));
    json!({ "start": start, "end": end })
}

fn diagnostics(reply: &Value) -> &[Value] {
    reply["params"]["diagnostics"].as_array().unwrap()
}

/// A success has 0.
fn codes(replies: &[Value]) -> Vec<i64> {
    let responses = replies.iter().filter(|reply| reply.get("id").is_some());
    responses.map(|reply| reply["error"]["code"].as_i64().unwrap_or(0)).collect()
}

#[test]
fn diagnostics_follow_edits_in_utf16_columns() {
    let script = Script::opening("[\r\n\"😀\" 2]").edit(&columns(1, 4, 5), ",");
    let replies = script.edit(&Value::Null, "[1 2]").tell("didClose", json!({})).replies();
    assert_eq!(diagnostics(&replies[1])[0]["range"], columns(1, 5, 6));
    assert_eq!(diagnostics(&replies[1])[0]["message"], "expected `,` or `]`, found `2`");
    assert_eq!(replies[2]["params"], json!({ "uri": URI, "version": 2, "diagnostics": [] }));
    assert_eq!(diagnostics(&replies[3])[0]["range"], columns(0, 3, 4));
    assert!(diagnostics(&replies[4]).is_empty());
}

#[test]
fn the_encoding_is_the_first_known_one_that_the_client_offers() {
    for (offer, chosen, column) in
        [(["utf-32", "utf-8"], "utf-8", 8), (["utf-16", "utf-8"], "utf-16", 6)]
    {
        let script = Script::with(&json!({ "general": { "positionEncodings": offer } }));
        let replies = script.open("[\"😀\" 2]").replies();
        assert_eq!(replies[0]["result"]["capabilities"]["positionEncoding"], chosen);
        assert_eq!(diagnostics(&replies[1])[0]["range"], columns(0, column, column + 1));
    }
}

#[test]
fn a_position_past_an_end_means_that_end() {
    let script = Script::opening("[1\r\n2").edit(&columns(0, 90, 99), ",");
    assert!(diagnostics(&script.edit(&columns(7, 0, 0), "]").last()).is_empty());
}

#[test]
fn tokens_are_relative_and_split_at_line_ends() {
    let script = Script::opening("{\"\": \"😀\", /* b\r\n*/ \"\": 1}");
    let script = script.ask("semanticTokens/full", json!({}));
    let replies =
        script.ask("semanticTokens/range", json!({ "range": columns(1, 7, 8) })).replies();
    let legend = &replies[0]["result"]["capabilities"]["semanticTokensProvider"]["legend"];
    let [property, string, comment, number] =
        ["property", "string", "comment", "number"].map(|name| {
            legend["tokenTypes"].as_array().unwrap().iter().position(|own| own == name).unwrap()
        });
    let tokens = [
        [0, 1, 2, property, 0],
        [0, 4, 4, string, 0],
        [0, 6, 4, comment, 0],
        [1, 0, 2, comment, 0],
        [0, 3, 2, property, 0],
        [0, 4, 1, number, 0],
    ];
    assert_eq!(replies[2]["result"]["data"], json!(tokens.concat()));
    assert_eq!(replies[3]["result"]["data"], json!([1, 7, 1, number, 0]));
}

#[test]
fn a_fold_leaves_the_next_opener_in_sight() {
    let script =
        Script::opening("{\"a\":[\n1,\n2\n],\"b\":[\n3\n]\n}").ask("foldingRange", json!({}));
    let folds = [(0, 6), (0, 2), (3, 5)].map(|(a, b)| json!({ "startLine": a, "endLine": b }));
    assert_eq!(script.last()["result"], json!(folds));
}

#[test]
fn keywords_are_completed() {
    let position = json!({ "position": columns(0, 3, 3)["end"] });
    let reply = Script::opening("[nu").ask("completion", position).last();
    assert_eq!(reply["result"], json!([{ "label": "null", "kind": 14 }]));
}

#[test]
fn a_selection_grows_by_nodes() {
    let positions = json!({ "positions": [columns(0, 4, 4)["end"]] });
    let reply = Script::opening("[[12 ,3]]").ask("selectionRange", positions).last();
    let list = json!({ "range": columns(0, 1, 8), "parent": { "range": columns(0, 0, 9) } });
    assert_eq!(reply["result"], json!([{ "range": columns(0, 2, 4), "parent": list }]));
}

#[test]
fn the_outline_nests_and_is_named_by_a_field_or_the_first_word() {
    let text = r#"{ "a": fn 1 "b"."c" {"d": 1}, "e": 2}"#;
    let client = json!({ "textDocument": { "documentSymbol": { "hierarchicalDocumentSymbolSupport": true } } });
    let tree = Script::with(&client).open(text).ask("documentSymbol", json!({})).last();
    let function = &tree["result"][0]["children"][0];
    assert_eq!((&function["kind"], &function["range"]), (&json!(12), &columns(0, 7, 28)));
    assert_eq!(function["selectionRange"], columns(0, 12, 19));
    assert_eq!([&function["children"][0]["name"], &tree["result"][1]["name"]], ["\"d\"", "\"e\""]);
    let list = Script::opening(text).ask("documentSymbol", json!({})).last();
    let names: Vec<_> = list["result"].as_array().unwrap().iter().map(|own| &own["name"]).collect();
    assert_eq!(names, ["\"a\"", "\"b\".\"c\"", "\"d\"", "\"e\""]);
}

#[test]
fn an_outline_is_asked_for_and_has_known_kinds() {
    let error = |source| Machine::load(source).unwrap_err().remove(0);
    let unasked = error("#[grammar] enum E { #[outline(key)] A(u8) }");
    assert_eq!(unasked.help(), Some("it needs the option `outline`, on this very module"));
    let unknown = error("#[grammar(outline)] #[outline(functon)] struct A(u8);");
    assert_eq!(unknown.message(), "an outline has no kind `functon`");
}

#[test]
fn formatting_changes_only_what_differs_and_refuses_broken_text() {
    let format = |text| Script::opening(text).ask("formatting", json!({})).last();
    let edits = format("/* a */\n[1,2]");
    assert_eq!(edits["result"], json!([{ "range": columns(1, 0, 5), "newText": "[1, 2]" }]));
    assert_eq!(format("[1, 2]")["result"], json!([]));
    assert_eq!(format("[1 2]")["error"]["code"], -32803);
}

#[test]
fn a_loaded_grammar_is_served_but_not_formatted() {
    let machine = Machine::load("#[grammar(outline)] #[outline(number)] struct A(u8);").unwrap();
    let script = Script::opening("7").ask("documentSymbol", json!({})).ask("formatting", json!({}));
    let (_, replies) = exchange(&Server::for_machine(&machine), &script.0[..]);
    assert_eq!(replies[0]["result"]["capabilities"]["documentFormattingProvider"], false);
    assert_eq!(replies[2]["result"][0]["name"], "7");
    assert_eq!(codes(&replies), [0, 0, -32601]);
}

#[test]
fn a_check_may_point_anywhere_and_may_panic() {
    let server = Server::<Data>::new().name("data").warnings(|document| {
        assert!(!document.is_empty(), "no text");
        vec![Error::at(Span::from(2..99), "odd").with_related(Span::from(0..1), "since")]
    });
    let script = Script::opening("").edit(&Value::Null, "\"é\"");
    let (_, replies) = exchange(&server, Trickle(&script.0));
    assert!(replies[2]["params"]["message"].as_str().unwrap().contains("panicked: no text"));
    let related =
        json!([{ "location": { "uri": URI, "range": columns(0, 0, 1) }, "message": "since" }]);
    let warning = json!({
        "range": columns(0, 1, 3), "severity": 2, "source": "data", "message": "odd",
        "relatedInformation": related,
    });
    assert_eq!(diagnostics(&replies[3]), [warning]);
}

#[test]
fn requests_out_of_turn_are_refused_and_the_exit_code_tells_of_a_shutdown() {
    let none = &Value::Null;
    let script = Script::default().request("shutdown", none).open("?").request("initialize", none);
    let script = script.request("initialize", none).request("$/own", none).notify("$/own", none);
    let script = script.request("shutdown", none).ask("foldingRange", json!({})).open("?");
    let script = script.notify("exit", none).request("late", none);
    let (code, replies) = exchange(&Server::<Data>::new(), &script.0[..]);
    assert_eq!(codes(&replies), [-32002, 0, -32600, -32601, 0, -32600]);
    assert_eq!((code, replies.len()), (ExitCode::SUCCESS, 6));
    for script in [Script::default(), Script::opening("1")] {
        let input = script.notify("exit", none).0;
        assert_eq!(exchange(&Server::<Data>::new(), &input[..]).0, ExitCode::FAILURE);
    }
}

#[test]
fn waiting_requests_can_be_cancelled_and_waiting_changes_are_parsed_once() {
    let script = Script::opening("[").edit(&columns(0, 1, 1), "1").edit(&columns(0, 2, 2), "]");
    let script = script.ask("foldingRange", json!({}));
    let script = script.notify("$/cancelRequest", &json!({ "id": "textDocument/foldingRange" }));
    let (_, replies) = exchange(&Server::<Data>::new(), &script.0[..]);
    assert_eq!((codes(&replies), replies.len()), (vec![0, -32800], 3));
    assert!(diagnostics(&replies[1]).is_empty());
    assert_eq!(codes(&script.replies()), [0, 0]);
}

#[test]
fn a_bad_frame_gets_one_error_and_the_next_message_its_answer() {
    let frames = [
        ("Content-Length: 1\r\n\r\n{", -32700),
        ("Content-Length: 0\r\n\r\n", -32700),
        ("Content-Length: 3\r\n\r\n{\"a\":{}}", -32700),
        ("Content-Length: 9\r\n\r\n{}", -32700),
        ("Content-Length: 900000\r\n\r\n{}", -32700),
        ("Content-Length: 99999999999999999999999\r\n\r\n{}", -32700),
        ("Content-Length: -1\r\n\r\n{}", -32700),
        ("Content-Type: text\r\n\r\n{}", -32700),
        ("content-length:2\nContent-Type: text\n\n[]", -32600),
        ("Content-Length: 8\r\n\r\n{\"id\":1}", -32600),
    ];
    for (frame, code) in frames {
        let script = Script::opening("\"Content-Length: 1\r\n\"").raw(frame);
        let script = script.ask("foldingRange", json!({}));
        assert_eq!(codes(&script.replies()), [0, code, 0], "{frame}");
        assert_eq!(exchange(&Server::<Data>::new(), &script.0[..]).1, script.replies(), "{frame}");
    }
}

#[test]
fn text_that_is_not_unicode_keeps_its_columns_and_is_not_written_back() {
    for odd in [&br"\ud800"[..], br"\udc00", b"\xED\xA0\x80", b"\xFF"] {
        let head =
            br#"{"method":"textDocument/didOpen","params":{"textDocument":{"uri":"untitled:one","#;
        let body = [head, &br#""text":"[\"\\ud800\ud83d\ude00"#[..], odd, br#"\" 2]"}}}"#].concat();
        let script = Script::with(&json!({})).body(body).edit(&columns(0, 12, 13), ",");
        let replies = script.ask("formatting", json!({})).replies();
        assert_eq!(diagnostics(&replies[1])[0]["range"], columns(0, 13, 14));
        assert!(diagnostics(&replies[2]).is_empty());
        assert!(replies[3]["error"]["message"].as_str().unwrap().contains("not Unicode"));
    }
}

#[test]
fn bad_parameters_are_explained_and_a_bad_edit_closes_its_file() {
    let script = Script::opening("[1]").ask("completion", json!({})).edit(&columns(0, 2, 1), "");
    let replies = script.ask("foldingRange", json!({})).replies();
    assert_eq!(replies[2]["error"]["message"], "expected a line and a character, found null");
    assert!(replies[3]["params"]["message"].as_str().unwrap().contains("runs backwards"));
    assert_eq!(replies[5]["error"]["message"], "\"untitled:one\" is not open");
}

#[test]
fn only_trivia_that_can_hold_words_is_a_comment() {
    #[pleach::grammar(skip(r"[\s,]+" | "\\" @newline | "please" | r";.*" | r"REM .*" | r"/\*.*?\*/"))]
    #[rule("go"*)]
    struct Words;

    let text = "go, go \\\nplease /**/ go,; a\n;\nREM b";
    let document = Document::<Words>::new(text);
    let comments = document.highlights(..).into_iter().filter(|own| own.name == "comment");
    let comments: Vec<_> = comments.map(|own| &text[own.span.range()]).collect();
    assert_eq!(comments, ["/**/", "; a", ";", "REM b"]);
    let export: Value = serde_json::from_str(&Words::grammar().textmate("a \"b\"")).unwrap();
    let rules = export["repository"].as_object().unwrap().values();
    assert_eq!(rules.filter(|rule| rule["name"] == "comment.line.a--b-").count(), 3);
}
