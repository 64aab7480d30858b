//! The Protocol Buffers grammar, with `protoc` as the judge of real files.

use crate::demo::demo;
use crate::files::{files_under, folder};
use pleach::{Document, Parse, Print, Walk};
use pleach_examples::protobuf::{Field, File, Integer, Key, Text};
use serde_json::{Value, json};
use std::fs;
use std::path::Path;
use std::process::Command;

const SAMPLE: &str = include_str!("../../samples/sample.protobuf");

const KEYWORDS: &str = "syntax edition import public weak package option message enum extend \
    service rpc returns stream oneof map group optional required repeated reserved extensions to \
    max export local inf nan true string";

#[test]
fn every_keyword_is_a_name() {
    for word in KEYWORDS.split(' ') {
        let text = "package §.§; option § = §; option (§).§ = { §: § [§.§] { } };
            message § { optional .§ § = 1; a.§ § = 2; oneof § { int32 § = 3; } reserved §; }
            enum § { §_ = 0; } service § { rpc §(.§) returns (stream .§); }";
        let text = text.replace('§', word);
        let file = File::parse(&text).unwrap_or_else(|error| panic!("{word}: {error}"));
        let names: Vec<_> = file.descendants::<Field>().map(|field| field.name.0).collect();
        assert_eq!(names, [word; 3]);
    }
}

#[test]
fn rare_forms_are_read_and_printed() {
    for text in [
        "",
        "syntax = 'pro' \"to2\";; import weak 'a'; import public 'b'; import option 'c';",
        "message A { ; map map = 1; export message = 2; local enum = 3; local enum B { ; } ; };",
        "message A { repeated group B = 1 [a = 1] { oneof c { group D = 2 {} } } }",
        "message A { extensions 1, 5 to max [(a) = 1]; extend . a . B { message c = 1; } }",
        "enum A { max = -0x1; reserved -9 to -5, 7 to max; reserved 'a' 'b', 'c'; }",
        "service A { ; rpc B(stream stream) returns (C) { ; option d = 1;; } ; }",
        "option a = -inf; option b = .5e-3; option c = 1.; option d = 017; option e = info;",
        "option a = { b: -Infinity, c < d: [] >; e [{}, <>] f: [1, 'g' 'h'] [i.j]: K };",
        "option a = { b: 1 # c };",
        "option a = { # b\n c { d: '}' } // }\n };",
        "/***/ // a lone \r is no end\n/* * / */",
    ] {
        let file = File::parse(text).unwrap_or_else(|error| panic!("{text}: {error}"));
        assert_eq!(File::parse(&file.print().unwrap()).as_ref(), Ok(&file));
        assert_eq!(File::parse(&File::format(text).unwrap()), Ok(file));
    }
}

#[test]
fn mistakes_have_their_place() {
    for (text, column) in [
        ("package a; syntax = 'proto3';", 12),
        ("message A { message b = 1; }", 23),
        ("message A { int32 b = 08; }", 24),
        ("message A { reserved 1to5; }", 23),
        ("message A { reserved 1, 'b'; }", 25),
        ("message A { oneof b { optional C d = 1; } }", 23),
        ("message A { int32 b = 1 []; }", 26),
        ("option a = '\\q';", 14),
        ("// a\rpackage b;\r", 5),
        ("option a = +1;", 12),
        ("option a = { b 1 };", 16),
        ("option a = { b [1] };", 17),
        ("option a = { b: [[1]] };", 18),
        ("option a = { b < } };", 18),
    ] {
        let error = File::parse(text).expect_err(text);
        assert_eq!(error.column(), column, "{text}: {error}");
    }
}

#[test]
fn literals_have_their_values() {
    let bytes = |text| Text::parse(text).unwrap().bytes();
    assert_eq!(bytes(r#"'\a\b\f\n\r\t\v' "\\\?\'\"""#).unwrap(), b"\x07\x08\x0C\n\r\t\x0B\\?'\"");
    assert_eq!(bytes(r"'\0\1018\xfFf\X9'").unwrap(), b"\0A8\xFFf\t");
    assert_eq!(bytes(r"'é\u00e9\U0001F333\ud83c\udf33'").unwrap(), "éé🌳🌳".as_bytes());
    assert_eq!(bytes(r"'\ud83c'"), None);

    let values = ["0", "017", "0X1f", "19", "18446744073709551616"].map(Integer);
    assert_eq!(values.map(Integer::value), [Some(0), Some(15), Some(31), Some(19), None]);

    let Ok(Key::Any(url, name)) = Key::parse("[my-host.org/v1/a.B]") else { panic!("an `Any`") };
    assert_eq!((url.len(), name.0.len()), (2, 2));
}

#[test]
fn the_layout_is_the_usual_one() {
    assert_eq!(File::format(SAMPLE).unwrap(), SAMPLE);
    let text = "syntax='proto2';package a;enum B{C=-1;};message D{optional.a.B e=1[(f)={g:1}];}\n";
    let expected = "\
syntax = 'proto2';

package a;

enum B {
  C = -1;
};

message D {
  optional .a.B e = 1 [
    (f) = {
      g: 1
    }
  ];
}
";
    assert_eq!(File::format(text).unwrap(), expected);
}

#[test]
fn a_word_is_highlighted_by_its_role() {
    let text = "message message { optional .enum option = 1 [default = 'a']; }";
    let document = Document::<File<'static>>::new(text);
    let mut names: Vec<_> = document.highlights(..).iter().map(|token| token.name).collect();
    names.retain(|&name| name != "punctuation");
    let expected = "keyword type keyword type type property number property string";
    assert_eq!(names.join(" "), expected);
}

#[test]
fn the_server_gives_an_outline() {
    let symbols = json!({ "documentSymbol": { "hierarchicalDocumentSymbolSupport": true } });
    let client = json!({ "capabilities": { "textDocument": symbols } });
    let file = json!({ "textDocument": { "uri": "file:a.proto", "text": SAMPLE } });
    let messages = [
        json!({ "id": 1, "method": "initialize", "params": client }),
        json!({ "method": "textDocument/didOpen", "params": file }),
        json!({ "id": 2, "method": "textDocument/documentSymbol", "params": file }),
        json!({ "id": 3, "method": "shutdown" }),
        json!({ "method": "exit" }),
    ];
    let framed =
        messages.map(|own| format!("Content-Length: {}\r\n\r\n{own}", own.to_string().len()));
    let output = demo(&["lsp", "protobuf"], framed.concat()).stdout;
    let bodies = output.split("Content-Length").filter_map(|frame| frame.split_once("\r\n\r\n"));
    let mut replies = bodies.map(|(_, body)| body.parse::<Value>().unwrap());
    let expected = "acme.orchard google.protobuf.MethodOptions(route) Route(path retries example) \
        Tree(name height harvests stock(seed parent)) \
        Season(SEASON_UNKNOWN SEASON_SUMMER SEASON_WINTER) Nursery(Plant Watch)";
    assert_eq!(names(&replies.find(|reply| reply["id"] == 2).unwrap()["result"]), expected);
}

fn names(symbols: &Value) -> String {
    let name = |symbol: &Value| {
        format!("{}({})", symbol["name"].as_str().unwrap(), names(&symbol["children"]))
    };
    symbols.as_array().unwrap().iter().map(name).collect::<Vec<_>>().join(" ").replace("()", "")
}

#[test]
#[ignore = "needs PLEACH_DEBIAN_INPUTS"]
fn real_files_keep_their_descriptors() {
    // Two of gRPC's files import what their package lacks, so those only have to parse.
    for (package, least, incomplete) in [("libprotobuf", 11, 0), ("grpc", 26, 2), ("go", 69, 0)] {
        let old = folder("PLEACH_DEBIAN_INPUTS").join("proto").join(package);
        let new = Path::new(env!("CARGO_TARGET_TMPDIR")).join("proto").join(package);
        let paths = files_under(&old);
        let names: Vec<_> = paths.iter().map(|path| path.strip_prefix(&old).unwrap()).collect();
        assert!(names.len() >= least, "{package} has only {} files", names.len());
        for name in &names {
            let formatted = File::format(&fs::read_to_string(old.join(name)).unwrap());
            let formatted = formatted.unwrap_or_else(|error| panic!("{}:{error}", name.display()));
            fs::create_dir_all(new.join(name).parent().unwrap()).unwrap();
            fs::write(new.join(name), formatted).unwrap();
        }
        let mut refused = Vec::new();
        for name in names {
            match descriptors(&old, name) {
                Ok(before) => assert!(descriptors(&new, name) == Ok(before), "{}", name.display()),
                Err(reason) => refused.push(reason),
            }
        }
        assert!(refused.len() <= incomplete, "{refused:#?}");
    }
}

/// What `protoc` makes of a file, or its complaint.
fn descriptors(root: &Path, name: &Path) -> Result<Vec<u8>, String> {
    let inputs = folder("PLEACH_DEBIAN_INPUTS");
    let mut protoc = Command::new(inputs.join("protoc/run"));
    protoc.arg("-I").arg(root).arg("-I").arg(inputs.join("proto/libprotobuf"));
    let output = protoc.arg("-o/dev/stdout").arg(name).output().unwrap();
    let is_compiled = output.status.success() && !output.stdout.is_empty();
    is_compiled.then_some(output.stdout).ok_or(String::from_utf8_lossy(&output.stderr).into())
}
