//! Regular expressions, compiled to code.

use pleach::{Parse, grammar};
use pleach_tests::trees;

/// A function from a text to the prefix of it that the pattern matches.
macro_rules! matcher {
    ($pattern:tt) => {{
        #[grammar(skip())]
        #[token($pattern)]
        struct Match<'a>(&'a str);

        fn prefix(text: &str) -> Option<&str> {
            Match::parse_prefix(text).ok().map(|(matched, _)| matched.0)
        }
        prefix
    }};
}

/// Asserts the prefix that the pattern matches in each text, and that it fails on the rest.
macro_rules! check {
    ($pattern:tt: $($text:literal => $prefix:literal),+ $(; not $($refused:literal),+)?) => {{
        let prefix = matcher!($pattern);
        $(assert_eq!(prefix($text), Some($prefix), "{} on {:?}", $pattern, $text);)+
        $($(assert_eq!(prefix($refused), None, "{} on {:?}", $pattern, $refused);)+)?
    }};
}

#[test]
fn the_longest_match_is_taken_whatever_the_order() {
    check!(r"a|ab|abc": "abcd" => "abc", "abd" => "ab", "ad" => "a"; not "b", "");
    check!(r"(a|ab)(c|bcd)?": "abcd" => "abcd", "abc" => "abc");
    check!(r"[0-9]+|[0-9]+\.[0-9]+": "1.5" => "1.5", "1.x" => "1");
}

#[test]
fn a_repetition_inside_a_pattern_gives_text_back() {
    check!(r"[a-z]*z": "azbzc" => "azbz"; not "abc");
    check!(r"a*ab": "aaab" => "aaab"; not "b", "aaa");
    check!(r"(ab)*a?c?": "ababa" => "ababa", "abac" => "abac", "x" => "");
}

#[test]
fn an_unfinished_tail_falls_back_to_the_last_full_match() {
    check!(r"[0-9]+(\.[0-9]+)?(e[+-]?[0-9]+)?": "1.5e+x" => "1.5", "1.e5" => "1", "1e5." => "1e5");
    check!(r"(abc)+": "abcabcab" => "abcabc"; not "ab");
    check!(r"[a-z]+(-[a-z]+)*": "a-b--c" => "a-b");
}

#[test]
fn a_lazy_pattern_matches_as_the_regex_crate_does() {
    check!(r"(?s)/\*.*?\*/": "/* a\n**/ b */" => "/* a\n**/", "/**/" => "/**/"; not "/*/");
    check!(r"a+?": "aaa" => "a");
    check!(r"a{2,4}?b?": "aaab" => "aa", "aab" => "aab");
    check!(r"(a|ab)c??": "abc" => "a");
    check!(r"<.+?>+": "<a>> <b>" => "<a>>");
}

#[test]
fn classes_are_unicode_aware() {
    check!(r"\w+": "aé樹_٣-" => "aé樹_٣"; not "→", "🌳");
    check!(r"\d+": "1٣a" => "1٣");
    check!(r"\p{Greek}+": "αβγabc" => "αβγ"; not "a", "я");
    check!(r"\p{XID_Start}\p{XID_Continue}*": "𝒳1é!" => "𝒳1é"; not "1");
    check!(r"[^a]": "🌳🌳" => "🌳", "\n" => "\n"; not "a", "");
    check!(r"[\p{L}&&[^a-zé]]+": "AÉé" => "AÉ");
    check!(r"[à-ÿ]+|[à-ā]+x": "àÿāx" => "àÿāx", "àÿā" => "àÿ");
}

#[test]
fn flags_and_escapes_follow_the_regex_crate() {
    check!(r".+": "a\rb\nc" => "a\rb");
    check!(r"(?s).+": "a\nb" => "a\nb");
    check!(r"(?i)été": "ÉtÉ" => "ÉtÉ"; not "ete");
    check!(r"(?-u:\w)+": "abé" => "ab");
    check!(r"(?x) [[:upper:]] \x2D (?<tree> \u{1F333} )": "A-🌳" => "A-🌳");
    check!(r#""([^"\\]|\\.)*""#: r#""a\"b" c""# => r#""a\"b""#; not r#""a\""#);
}

#[test]
fn counted_repeats_keep_to_their_bounds() {
    check!(r"[0-9a-f]{4}": "12abc" => "12ab"; not "12a");
    check!(r"é{2,3}": "éééé" => "ééé", "éé" => "éé"; not "é");
    check!(r"(ab){2,}": "abababa" => "ababab"; not "aba");
    check!(r"a{0,2}ab": "aaab" => "aaab", "ab" => "ab"; not "aaaab");
    check!(r"([0-9]{1,3}\.){3}[0-9]{1,3}": "1.22.333.4444" => "1.22.333.444"; not "1.2222.3.4");
}

#[test]
fn a_large_count_is_a_loop() {
    let prefix = matcher!(r"\w{5000,10000}");
    for (length, matched) in [(4999, None), (5000, Some(5000)), (10_001, Some(10_000))] {
        assert_eq!(prefix(&"é".repeat(length)).map(|text| text.chars().count()), matched);
    }
}

#[test]
fn a_long_run_stops_at_the_right_byte_whatever_its_length() {
    let string = matcher!(r#"[^"\\\x00-\x1F]*"#);
    let word = matcher!(r"\w*");
    let digits = matcher!(r"[0-9]*");
    for length in 0..70 {
        let ascii = "7".repeat(length);
        let mixed = format!("{ascii}é{ascii}");
        for end in ["", "\"", "\\", "\x1F"] {
            let tail = end.repeat(20);
            assert_eq!(string(&format!("{mixed}{tail}")), Some(&*mixed));
            assert_eq!(word(&format!("{mixed}{tail}")), Some(&*mixed));
            assert_eq!(digits(&format!("{mixed}{tail}")), Some(&*ascii));
        }
    }
}

#[test]
fn a_pattern_skips_nothing_inside_and_has_no_word_boundary() {
    #[grammar]
    #[derive(Debug)]
    #[rule(_:r"a b*" _:r"[a-z]+")]
    struct Split<'a>(&'a str, &'a str);

    trees::<Split>(&[("a bbc", r#"Split("a bb", "c")"#), ("a  b", r#"Split("a ", "b")"#)]);
}

#[test]
fn a_lazy_loop_inside_another_prefers_what_the_regex_crate_does() {
    #[pleach::grammar]
    #[token(_:r"(?:.*?|[^a]{1,3}b{1,3})*a{2,}?(?s:.)*?")]
    struct Nested(String);

    let (found, rest) = <Nested as pleach::Parse>::parse_prefix("baaa").unwrap();
    assert_eq!((&*found.0, rest), ("baa", "a"));
}
