//! `pleach-demo highlight`.

use crate::demo::demo;
use pleach_examples::languages::LANGUAGES;

#[test]
fn colours_leave_the_text_of_every_sample_as_it_is() {
    for language in LANGUAGES {
        let path = format!("samples/sample.{}", language.name);
        let outcome = demo(&["highlight", language.name, &path], "");
        assert_eq!((outcome.status, outcome.stderr.as_str()), (Some(0), ""), "{path}");
        let marked = format!("m{}", outcome.stdout);
        let plain: String =
            marked.split('\x1b').map(|part| part.split_once('m').unwrap().1).collect();
        let text = std::fs::read_to_string(format!("{}/{path}", env!("CARGO_MANIFEST_DIR")));
        assert_eq!(plain.trim_end(), text.unwrap().trim_end(), "{path}");
    }
}

#[test]
fn keys_and_strings_have_their_own_colours() {
    let outcome = demo(&["highlight", "json", "-"], "{\"a\": \"b\"}\n");
    assert_eq!(outcome.stdout, "{\x1b[34m\"a\"\x1b[0m: \x1b[32m\"b\"\x1b[0m}\n");
}

#[test]
fn markup_in_a_file_stays_text() {
    let outcome = demo(&["highlight", "--html", "json", "-"], "\"</pre>&\"");
    let token = r#"<span class="string" style="color:green">"&lt;/pre&gt;&amp;"</span>"#;
    assert_eq!(outcome.stdout, format!("<pre><code>{token}</code></pre>\n"));
}

#[test]
fn a_broken_file_is_shown_with_its_control_characters_escaped() {
    for args in [&["highlight", "json", "-"][..], &["highlight", "--html", "json", "-"]] {
        let outcome = demo(args, "[\r\n\t\x1b\u{9b}\u{202e}\r]");
        assert_eq!(outcome.status, Some(1));
        assert!(outcome.stdout.contains("[\n\t\\u{1b}\\u{9b}\\u{202e}\n]"), "{}", outcome.stdout);
        assert!(outcome.stderr.contains("<stdin>:2:2"), "{}", outcome.stderr);
    }
}

#[test]
fn a_comment_before_the_first_token_is_a_comment() {
    let outcome = demo(&["highlight", "--html", "lua", "-"], "-- a\nx=1");
    assert!(
        outcome.stdout.starts_with(r#"<pre><code><span class="comment""#),
        "{}",
        outcome.stdout
    );
}
