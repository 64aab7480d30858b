use serde_json::{Value, json};

use crate::Session;

const WORDS: &str = r#"
#[pleach::grammar]
#[rule("[" _* % "," "]")]
struct Words(#[highlight(string)] Vec<Word>);

#[pleach::grammar]
#[token(r"[^\s,\[\]]+")]
struct Word(String);
"#;

fn ask(session: &mut Session, request: &Value) -> Value {
    serde_json::from_str(&session.answer(request.to_string().as_bytes())).unwrap()
}

fn about(question: &str, input: &str, [from, to]: [u64; 2]) -> Value {
    json!({
        "ask": question, "grammar": WORDS, "start": "Words", "input": input, "from": from, "to": to
    })
}

#[test]
fn offsets_count_utf16_units() {
    let session = &mut Session::default();
    let checked = ask(session, &json!({ "ask": "check", "grammar": "A <- '🌳é' B" }));
    assert_eq!(checked["problems"]["first"][0]["span"], json!([11, 12]));

    let parsed = ask(session, &about("parse", "[🌳, é x]", [0, 0]));
    assert_eq!(parsed["tree"]["rows"][1]["span"], json!([1, 3]));
    assert_eq!(parsed["tree"]["rows"][2]["span"], json!([5, 6]));
    assert_eq!(parsed["problems"]["count"], 1);
}

#[test]
fn a_range_may_split_a_character_or_pass_the_end() {
    let reply = ask(&mut Session::default(), &about("highlights", "[é,🌳]", [4, u64::MAX]));
    let tokens = reply["tokens"].as_array().unwrap();
    assert!(tokens.ends_with(&[json!([[3, 5], "string"]), json!([[5, 6], "punctuation"])]));
}

#[test]
fn a_large_tree_is_cut() {
    let input = format!("[{}z]", "a,".repeat(3000));
    let tree = &ask(&mut Session::default(), &about("parse", &input, [0, 0]))["tree"];
    assert_eq!((tree["rows"].as_array().unwrap().len(), &tree["isCut"]), (2000, &json!(true)));
}

#[test]
fn a_bad_request_is_told_why() {
    let session = &mut Session::default();
    for (request, reason) in [
        (json!([]), "`ask` must be a string"),
        (json!({ "ask": "parse", "grammar": "A <- B" }), "the grammar has mistakes"),
        (json!({ "ask": "parse", "grammar": "A <- .", "start": "B" }), "there is no rule `B`"),
        (about("prune", "", [0, 0]), "there is no question `prune`"),
    ] {
        assert_eq!(ask(session, &request), json!({ "failure": reason }));
    }
}
