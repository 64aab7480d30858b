//! What a user sees in an editor, asked of a real rust-analyzer.

mod client;
mod editor;

use editor::Editor;

const SOURCE: &str = r##"
use pleach::Parse;

#[pleach::grammar(skip(r"\s+" | Comment))]
pub mod config {
    #[rule("let" name:r"\w+" "=" value ("," more)* Terminator)]
    pub struct Setting {
        pub name: String,
        pub value: u32,
        pub more: Vec<u32>,
    }

    #[rule(";")]
    pub struct Terminator;

    pub enum Comment {
        #[token(r"#.*")]
        Line,
        #[token("(" words:r"[^)]*" ")")]
        Block { words: String },
    }
}

pub fn read(text: &str) -> Option<u32> {
    let setting = config::Setting::parse(text).ok()?;
    Some(setting.value)
}
"##;

/// One server does every check, as starting it takes most of the time.
#[test]
#[ignore = "needs PLEACH_DEBIAN_INPUTS"]
fn rust_analyzer_understands_a_grammar_as_it_is_typed() {
    let editor = &mut Editor::open(SOURCE);
    shows_no_error(editor);
    goes_to_definitions(editor);
    renames_within_rules(editor);

    editor.type_over(r#""=" «value»"#, "valeu");
    underlines_only_the_misspelt_field(editor);
    completes_the_users_type(editor);
    goes_to_definitions(editor);

    editor.type_over("val«eu»", "ue");
    shows_no_error(editor);

    editor.type_over(r#"#[rule«(";")»]"#, "");
    assert_eq!(editor.errors().len(), 1, "a half-typed attribute is one mistake");
    completes_the_users_type(editor);
}

fn shows_no_error(editor: &mut Editor) {
    let errors = editor.errors();
    assert!(errors.is_empty(), "{errors:#?}");
}

fn goes_to_definitions(editor: &mut Editor) {
    for (mention, definition) in [
        (r#""let" «name»"#, "pub «name»"),
        (r#""," «more»"#, "pub «more»"),
        ("* «Terminator»", "struct «Terminator»"),
        ("| «Comment»", "enum «Comment»"),
    ] {
        assert_eq!(editor.definitions(mention), [editor.range(definition)], "from {mention}");
    }
}

/// A rename must reach the rules, and change nothing else.
fn renames_within_rules(editor: &mut Editor) {
    let names: [&[&str]; 5] = [
        &[r#""=" «value»"#, "pub «value»", "setting.«value»"],
        &["«words»:r", "{ «words»"],
        &["* «Terminator»", "struct «Terminator»"],
        &["| «Comment»", "enum «Comment»"],
        &["«Block»"],
    ];
    for places in names {
        let ranges: Vec<_> = places.iter().map(|place| editor.range(place)).collect();
        for place in places {
            assert_eq!(editor.renamed(place, "renamed"), ranges, "from {place}");
        }
    }
}

fn underlines_only_the_misspelt_field(editor: &mut Editor) {
    let errors = editor.errors();
    let [error] = &errors[..] else { panic!("expected one error, found {errors:#?}") };
    assert_eq!(error["range"], editor.range("«valeu»"), "{error}");
    assert!(error["message"].as_str().unwrap().contains("did you mean `value`"), "{error}");
}

fn completes_the_users_type(editor: &mut Editor) {
    for (place, name) in [("setting.«»value", "more"), ("Setting::«»parse", "parse_prefix")] {
        let offered = editor.completions(place);
        assert!(offered.iter().any(|it| it == name), "{name} is not among {offered:?}");
    }
}
