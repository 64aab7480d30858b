//! Steps grow in proportion to the text, whatever the grammar.

use pleach::{Parse, Parser, Span};
use pleach_cost::{Cost, cost};

#[pleach::grammar]
mod rules {
    use super::Span;

    #[derive(Debug, PartialEq)]
    pub enum Shared {
        #[rule("(" _ ")" "x")]
        X(Box<Shared>),
        #[rule("(" "-"? _ ")" "y")]
        Y(Box<Shared>),
        #[rule("(" "+"? _ ")")]
        Z(Box<Shared>),
        Leaf(u8),
    }

    pub struct Statements(pub Vec<Shared>);

    #[token(((('a'* 'b' | 'a')* 'c' | 'a')* 'd' | 'a')* 'e')]
    pub struct Loops;

    #[token((r"a*b" | r"(aa)*(a|b)*c" | 'a')* 'e')]
    pub struct Patterns;

    #[rule(("/" | "*")* ";")]
    #[skip(r"\s+" | r"(?s)/\*.*?\*/")]
    pub struct Comments;

    #[rule((Nested | "/" | "*")* ";")]
    pub struct NestedComments;

    #[token("/*" (Nested | !"*/" @any)* "*/")]
    pub struct Nested;

    #[rule((&(Letters "!") "?" | 'a')* ";")]
    pub struct Ahead;

    #[rule(r"a"*)]
    pub struct Letters;

    #[derive(Debug, PartialEq)]
    pub enum Chain {
        #[rule(_ 'a')]
        More(Box<Chain>, Span),
        #[rule('a')]
        One,
    }

    /// Only the chain that starts after the last `'a' 'a'` is kept.
    #[rule((Chain "!" | &('a' 'a' 'a' 'a') 'a')* _ ";")]
    pub struct Chains(pub Chain);

    #[rule('-'?)]
    pub struct Sign;

    /// It grows only where it does not start with `b`.
    pub enum Hidden {
        #[rule(Sign !'b' _ @any)]
        More(Box<Hidden>),
        #[rule(@any)]
        One,
    }

    #[rule((Hidden "!" | 'a')* Hidden 'c'* ";")]
    pub struct Hiddens;

    #[backtrack]
    #[token((('a'+)+ 'a'?)* 'e')]
    pub struct Search;

    #[backtrack]
    #[token(_:'a'* 'a')]
    pub struct Found(pub Vec<char>);

    #[rule((Found "!" | &('a' 'a' 'a' 'a') 'a')* _ ";")]
    pub struct Searches(pub Found);

    #[longest]
    pub enum Longest {
        #[rule("(" _ ")")]
        A(Box<Longest>),
        #[rule("(" _ ")" "x")]
        B(Box<Longest>),
        Leaf(u8),
    }

    pub enum Prefixes {
        #[prec(1)]
        #[rule("-" _)]
        Minus(Box<Prefixes>),
        #[left(2)]
        #[rule(_ "+" _)]
        Plus(Box<Prefixes>, Box<Prefixes>),
        Leaf(u8),
    }
}

macro_rules! stacked {
    ($($this:ident $operator:literal $next:ident),*) => {
        #[pleach::grammar]
        mod stacked {
            $(pub enum $this { #[rule(_ $operator _)] Both(Box<$this>, Box<$next>), One(Box<$next>) })*
            pub enum Atom { #[rule("(" _ ")")] Brackets(Box<L0>), Number(u8) }
        }
    };
}

stacked!(L0 "|" L1, L1 "^" L2, L2 "&" L3, L3 "=" L4, L4 "<" L5, L5 ">" L6, L6 "+" L7, L7 "-" L8, L8 "*" L9, L9 "/" Atom);

fn measure<T: for<'a> Parse<'a>>(text: &str) -> (bool, Cost) {
    let parser = Parser::new().max_depth(100_000).max_chain(100_000);
    let run = || {
        let (result, cost) = cost::<T>(&parser, text);
        (result.is_ok(), cost)
    };
    let thread = std::thread::Builder::new().stack_size(1 << 30);
    std::thread::scope(|scope| thread.spawn_scoped(scope, run).unwrap().join().unwrap())
}

/// `text` gives a good text of some size. Less its last character, that must be a bad one.
#[track_caller]
fn assert_linear<T: for<'a> Parse<'a>>(text: impl Fn(usize) -> String) {
    for cut in [0, 1] {
        let [small, large] = [400, 4000].map(|size| {
            let text = text(size);
            let (is_accepted, cost) = measure::<T>(&text[..text.len() - cut]);
            assert_eq!(is_accepted, cut == 0);
            cost.steps
        });
        assert!(large <= small * 12, "{small} steps, and then {large}");
    }
}

fn nested(size: usize) -> String {
    format!("{}1{}", "(".repeat(size), ")".repeat(size))
}

#[test]
fn alternatives_that_share_a_recursive_prefix() {
    assert_linear::<rules::Shared>(nested);
    assert_linear::<rules::Longest>(nested);
    let tree = (0..40).fold(rules::Shared::Leaf(1), |inner, _| rules::Shared::Z(inner.into()));
    assert_eq!(rules::Shared::parse(&nested(40)), Ok(tree));
}

#[test]
fn nested_loops_and_patterns() {
    assert_linear::<rules::Loops>(|size| "a".repeat(size) + "e");
    assert_linear::<rules::Patterns>(|size| "a".repeat(size) + "e");
    assert_linear::<rules::Ahead>(|size| "a".repeat(size) + ";");
}

#[test]
fn unclosed_comments() {
    assert_linear::<rules::Comments>(|size| "/* ".repeat(size) + ";");
    assert_linear::<rules::NestedComments>(|size| "/* ".repeat(size) + ";");
}

#[test]
fn stacked_left_recursive_types() {
    assert_linear::<stacked::L0>(nested);
    assert_linear::<stacked::L0>(|size| "1|2*(3+4)/".repeat(size) + "5");
}

#[test]
fn a_growth_loop_that_is_entered_anywhere() {
    assert_linear::<rules::Chains>(|size| "a".repeat(size) + ";");
}

#[test]
fn a_growth_loop_with_a_rule_and_a_lookahead_left_of_its_seed() {
    assert_linear::<rules::Hiddens>(|size| "a".repeat(size) + "b" + &"c".repeat(size) + ";");
}

#[test]
fn searches_that_fail_and_searches_that_are_given_back() {
    assert_linear::<rules::Search>(|size| "a".repeat(size) + "e");
    assert_linear::<rules::Searches>(|size| "a".repeat(size) + ";");
}

#[test]
fn trivia_after_many_open_operands() {
    assert_linear::<rules::Prefixes>(|size| {
        format!("{}1{}+1", "-".repeat(size), " ".repeat(size * 9))
    });
}

#[test]
fn outcomes_are_dropped_as_the_parse_moves_on() {
    let bytes = |count| measure::<rules::Statements>(&nested(20).repeat(count)).1.memo_bytes;
    let (few, many) = (bytes(500), bytes(5000));
    assert!(0 < few && many <= few * 2, "{few} bytes, and then {many}");
}

#[test]
fn a_grammar_that_gives_nothing_back_has_no_table() {
    let (is_accepted, cost) = measure::<rules::Prefixes>(&("-1 + ".repeat(3000) + "1"));
    assert_eq!((is_accepted, cost.memo_bytes), (true, 0));
}
