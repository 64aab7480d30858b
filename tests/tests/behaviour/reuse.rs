//! Rules with type parameters, and types of other grammars.

use pleach::{ErrorKind, Parse, Span};

#[pleach::grammar]
mod generic {
    #[derive(Debug, PartialEq)]
    #[rule("[" _* % "," "]")]
    pub struct Bracketed<T>(pub Vec<T>);

    #[derive(Debug, PartialEq)]
    #[rule(left Op right)]
    pub struct Binary<'a, Op> {
        pub left: Box<Expr<'a>>,
        pub right: Box<Expr<'a>>,
        pub operator: std::marker::PhantomData<Op>,
    }

    #[derive(Debug, PartialEq)]
    #[rule("+")]
    pub struct Plus;

    #[derive(Debug, PartialEq)]
    #[rule("*")]
    pub struct Times;

    type Bytes = Bracketed<u8>;

    #[derive(Debug, PartialEq)]
    pub enum Expr<'a> {
        #[token(r"[a-z]")]
        Name(&'a str),
        #[rule("#" _ Bytes?)]
        Bytes(self::Bracketed<u8>),
        List(Bracketed<Self>),
        #[left(1)]
        Add(Binary<'a, Plus>),
        #[left(2)]
        Mul(Binary<'a, Times>),
    }
}

#[pleach::grammar(skip(r" +"))]
mod outer {
    use super::inner::Group;

    #[derive(Debug, PartialEq)]
    pub enum Item<'a> {
        #[token(r"[a-z]+")]
        Word(&'a str),
        #[rule(_ "!")]
        Loud(Box<Group<'a>>),
        #[rule("?" Group)]
        Ignored,
        #[rule("-"? _)]
        Quiet(Box<super::inner::Group<'a>>),
    }
}

#[pleach::grammar(skip(r"[ _]+"))]
mod inner {
    #[derive(Debug, PartialEq)]
    #[rule("(" items* size? ")")]
    pub struct Group<'a> {
        pub items: Vec<super::outer::Item<'a>>,
        pub size: Option<u8>,
        pub span: super::Span,
    }
}

use generic::{Bracketed, Expr};
use inner::Group;
use outer::Item;

#[test]
fn levels_pass_through_a_generic_struct() {
    let Ok(Expr::Add(sum)) = Expr::parse("a + [b] * #[1, 2]") else { panic!("no sum") };
    let Expr::Mul(product) = *sum.right else { panic!("no product") };
    assert_eq!(*product.left, Expr::List(Bracketed(vec![Expr::Name("b")])));
    assert_eq!(*product.right, Expr::Bytes(Bracketed(vec![1, 2])));
}

#[test]
fn each_use_is_an_entry_point() {
    assert_eq!("[7]".parse(), Ok(Bracketed(vec![7_u8])));
}

#[test]
fn grammars_name_each_other_and_keep_their_own_trivia() {
    let group = Group::parse("(a__?(b) (c 3)!)").unwrap();
    let loud = Group { items: vec![Item::Word("c")], size: Some(3), span: (9..14).into() };
    assert_eq!(group.items, [Item::Word("a"), Item::Ignored, Item::Loud(loud.into())]);
    assert_eq!(Item::parse("()_!").unwrap_err().column(), 3);
}

#[test]
fn errors_and_limits_cross_the_boundary() {
    assert_eq!(Item::parse("((a 256))").unwrap_err().span().range(), 4..7);
    assert_eq!(Item::parse(&"(".repeat(100_000)).unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn time_stays_linear_across_the_boundary() {
    let [small, large] = [10, 100].map(|depth| {
        let text = "(".repeat(depth) + &")".repeat(depth);
        pleach_cost::cost::<Item>(&pleach::Parser::new(), &text).1.steps
    });
    assert!(large <= small * 12, "{small} steps, and then {large}");
}

#[test]
fn a_type_of_another_grammar_may_hide_its_lifetime() {
    #[pleach::grammar]
    struct Title(#[via(Word)] String);

    #[pleach::grammar]
    #[token(r"[a-z]+")]
    struct Word<'a>(&'a str);

    impl From<Word<'_>> for String {
        fn from(word: Word) -> String {
            word.0.to_uppercase()
        }
    }

    assert_eq!(Title::parse("ab").unwrap().0, "AB");
}
