//! No input overflows a stack of 2 MiB, while it is parsed or while its tree is dropped.

use std::thread;

use pleach::{Error, ErrorKind, Parse, Parser, grammar};
use pleach_tests::{error, value};

use crate::shapes::{in_each_shape, inline};

const MILLION: usize = 1_000_000;
const MIB: usize = 1 << 20;

#[grammar]
enum Json {
    Number(u32),
    #[rule("[" _* % "," "]")]
    Array(Vec<Json>),
}

/// Lua's prefix expressions, which are left-recursive only through one another.
#[grammar]
mod indirect {
    pub enum Prefix {
        Var(Var),
        Call(Call),
        #[rule("(" _ ")")]
        Group(Box<Prefix>),
    }

    pub enum Var {
        #[rule("x")]
        Name,
        #[rule(_ "." "x")]
        Field(Box<Prefix>),
    }

    #[rule(_ "(" _* % "," ")")]
    pub struct Call(Box<Prefix>, Vec<Prefix>);
}

/// A type that parses texts of any lifetime.
trait Tree: for<'a> Parse<'a> {}
impl<T: for<'a> Parse<'a>> Tree for T {}

fn on_stack(bytes: usize, test: impl FnOnce() + Send + 'static) {
    thread::Builder::new().stack_size(bytes).spawn(test).unwrap().join().unwrap();
}

fn nested(open: &str, core: &str, close: &str, depth: usize) -> String {
    [&open.repeat(depth), core, &close.repeat(depth)].concat()
}

#[track_caller]
fn assert_limit(error: &Error, methods: &[&str]) {
    assert_eq!(error.kind(), ErrorKind::Limit, "{error}");
    assert!(methods.iter().any(|method| error.to_string().contains(method)), "{error}");
}

/// Which of the two limits comes first depends on the size of the build's stack frames.
fn too_deep<T: Tree>(text: &str) {
    assert_limit(&error::<T>(text), &["max_depth", "max_stack"]);
}

fn too_long<T: Tree>(text: &str) {
    assert_limit(&error::<T>(text), &["max_chain"]);
}

fn accepted<T: Tree>(text: &str) {
    value::<T>(text);
}

/// Bisects for the deepest nesting that the limits accept, building and dropping each tree.
fn deepest<T: Tree>(open: &str, core: &str, close: &str) {
    let (mut good, mut bad) = (200, 2000);
    accepted::<T>(&nested(open, core, close, good));
    too_deep::<T>(&nested(open, core, close, bad));
    while good + 1 < bad {
        let depth = usize::midpoint(good, bad);
        match T::parse(&nested(open, core, close, depth)) {
            Ok(_) => good = depth,
            Err(error) => {
                assert_eq!(error.kind(), ErrorKind::Limit, "{error}");
                bad = depth;
            }
        }
    }
    // The pass that explains a syntax error goes as deep, with larger frames.
    let kind = error::<T>(&open.repeat(good)).kind();
    assert!(matches!(kind, ErrorKind::Syntax | ErrorKind::Limit));
}

#[test]
fn a_million_brackets_are_too_deep() {
    on_stack(2 * MIB, || {
        too_deep::<Json>(&"[".repeat(MILLION));
        too_deep::<Json>(&nested("[", "1", "]", MILLION));
        in_each_shape!(too_deep(&"(".repeat(MILLION)));
        in_each_shape!(too_deep(&"1[".repeat(MILLION)));
        too_deep::<indirect::Prefix>(&"(".repeat(MILLION));
        too_deep::<indirect::Call>(&"x(".repeat(MILLION));
    });
}

#[test]
fn a_million_prefix_or_right_associative_operators_are_too_deep() {
    on_stack(2 * MIB, || {
        for operator in ["-", "1^", "1^-", "1?1:", "1?"] {
            in_each_shape!(too_deep(&nested(operator, "1", "", MILLION)));
        }
    });
}

#[test]
fn a_chain_of_a_million_is_too_long() {
    on_stack(2 * MIB, || {
        for step in ["+1", "*1-1", "[]"] {
            in_each_shape!(too_long(&nested("", "1", step, MILLION)));
        }
        for step in [".x", "()", ".x()"] {
            too_long::<indirect::Prefix>(&nested("", "x", step, MILLION));
        }
        too_long::<indirect::Call>(&nested("", "x", "()", MILLION));
    });
}

#[test]
fn chains_stacked_through_brackets_add_up() {
    on_stack(2 * MIB, || {
        let (sums, fields) = ("+1".repeat(4000), ".x".repeat(4000));
        in_each_shape!(too_long(&nested("(", "1", &format!("){sums}"), 100)));
        in_each_shape!(too_long(&nested("1+(", "1", &format!("){sums}"), 100)));
        in_each_shape!(too_long(&nested("-1[", "1", &format!("]{sums}"), 100)));
        too_long::<indirect::Prefix>(&nested("(", "x", &format!("){fields}"), 100));
        too_long::<indirect::Prefix>(&nested("x(", "x", &format!("){fields}"), 100));
    });
}

#[test]
fn chains_on_different_paths_do_not_add_up() {
    on_stack(2 * MIB, || {
        let (sum, path) = (nested("", "1", "+1", 5000), nested("", "x", ".x", 5000));
        in_each_shape!(accepted(&format!("1[{sum}, {sum}, {sum}]")));
        in_each_shape!(accepted(&format!("{sum} + ({sum})")));
        accepted::<indirect::Prefix>(&format!("x({path}, {path})"));
    });
}

#[test]
fn the_defaults_accept_500_arrays_and_the_deepest_tree_can_be_dropped() {
    on_stack(2 * MIB, || {
        accepted::<Json>(&nested("[", "1", "]", 500));
        deepest::<Json>("[", "1", "]");

        in_each_shape!(deepest("-(", &nested("", "1", "+1", 6000), ")"));
        in_each_shape!(deepest("1^", &nested("", "1", "[]", 5000), ""));
        in_each_shape!(deepest("-", &nested("", "1", "[]", 6000), ""));
        deepest::<indirect::Prefix>("(", &nested("", "x", ".x()", 2500), ")");
    });
}

#[test]
fn a_tree_that_a_late_conversion_spoils_can_be_dropped() {
    fn invalid<T: Tree>(text: &str) {
        assert_eq!(error::<T>(text).kind(), ErrorKind::Invalid);
    }

    on_stack(2 * MIB, || in_each_shape!(invalid(&nested("1+", "99999999999", "", 6000))));
}

#[test]
fn lists_and_tokens_have_no_limit() {
    #[grammar]
    #[token('<' (r"[a-z]" | '\\' @any)* '>')]
    struct Long<'a>(&'a str);

    on_stack(2 * MIB, || {
        let list = value(&format!("[{}1]", "[],".repeat(MILLION - 1)));
        assert!(matches!(list, Json::Array(items) if items.len() == MILLION));

        let token = format!("<{}>", r"a\>".repeat(MILLION));
        assert_eq!(value::<Long>(&token).0, token);
    });
}

#[test]
fn past_a_limit_no_other_alternative_is_tried() {
    #[grammar]
    enum Lenient {
        #[rule("[" _ "]")]
        Nest(Box<Lenient>),
        #[token(r".+")]
        Anything,
    }

    on_stack(2 * MIB, || too_deep::<Lenient>(&"[".repeat(5000)));
}

#[test]
fn each_limit_can_be_lowered() {
    let shallow = Parser::new().max_depth(10);
    assert!(shallow.parse::<Json>(&nested("[", "1", "]", 9)).is_ok());
    let arrays = nested("[", "1", "]", 12);
    assert_limit(&shallow.parse::<Json>(&arrays).err().unwrap(), &["max_depth"]);
    assert_limit(&shallow.parse_prefix::<Json>(&arrays).err().unwrap(), &["max_depth"]);

    let short = Parser::new().max_chain(3);
    assert!(short.parse::<inline::Expr>("1 + 2 + 3 + 4").is_ok());
    assert_limit(&short.parse::<inline::Expr>("(1 + 2 + 3) * 4 * 5").unwrap_err(), &["max_chain"]);

    let small = Parser::new().max_stack(1024);
    assert_limit(&small.parse::<Json>(&nested("[", "1", "]", 500)).err().unwrap(), &["max_stack"]);
}

#[test]
fn each_limit_can_be_raised_on_a_larger_stack() {
    on_stack(256 * MIB, || {
        let parser = Parser::new().max_depth(20_000).max_chain(100_000);
        assert_eq!(parser.parse::<Json>(&nested("[", "1", "]", 19_000)).err(), None);
        assert_eq!(parser.parse::<inline::Expr>(&nested("", "1", "+1", 100_000)).err(), None);
    });
}

/// Large enough that a copy in each level's frame would overflow the stack.
type Ballast = [[u64; 32]; 8];

#[pleach::grammar]
#[rule("(" inner? ")")]
struct Round {
    inner: Option<Box<Square>>,
    #[default]
    ballast: Ballast,
}

#[pleach::grammar]
#[rule("[" inner? "]")]
struct Square {
    inner: Option<Box<Round>>,
    #[default]
    ballast: Ballast,
}

#[test]
fn large_values_nest_through_two_grammars_on_a_small_stack() {
    let parse = || {
        let text = "([".repeat(500) + &"])".repeat(500);
        assert!(pleach_tests::value::<Round>(&text).inner.is_some());
    };
    std::thread::Builder::new().stack_size(2 << 20).spawn(parse).unwrap().join().unwrap();
}
