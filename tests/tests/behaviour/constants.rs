//! Rules that take values: const parameters, and `@if`.

use pleach::{Machine, Parse, Print};
use pleach_tests::{error, refuses, trees, verdicts};

#[pleach::grammar(print, walk)]
mod rules {
    #[derive(Debug, PartialEq)]
    #[rule(_+ % C)]
    pub struct Joined<T, const C: char = ','>(pub Vec<T>);

    #[derive(Debug, PartialEq)]
    #[token('r' '#'{N} '"' _:((!('"' '#'{N}) @any)*) '"' '#'{N})]
    pub struct Raw<'a, const N: usize>(pub &'a str);

    #[derive(Debug, PartialEq)]
    #[rule("[" _{LEAST, 3} (@if(TRAILS) ",")? "]")]
    pub struct Few<const LEAST: u8, const TRAILS: bool>(pub Vec<u8>);

    #[derive(Debug, PartialEq)]
    pub enum Expr<const FULL: bool> {
        Num(u8),
        #[rule(@if(FULL) "pi")]
        Pi,
        #[rule(@if(!FULL) "pi")]
        Three,
        #[left(1)]
        #[rule(_ "*" _)]
        Mul(Box<Self>, Box<Expr<FULL>>),
        #[right(2)]
        #[rule(@if(FULL) _ "**" _)]
        Pow(Box<Self>, Box<Self>),
        #[prec(3)]
        #[rule("*" _)]
        Deref(Box<Self>),
    }

    #[derive(Debug, PartialEq)]
    #[rule(@if(IS_ASYNC) "await" name | name)]
    pub struct Call<const IS_ASYNC: bool> {
        pub name: Name,
    }

    #[derive(Debug, PartialEq)]
    #[except(keywords)]
    #[token(r"[a-z]+")]
    pub struct Name(pub String);

    pub type Rows<const C: char> = Joined<Joined<u8>, C>;

    #[derive(Debug, PartialEq)]
    pub enum Uses<'a> {
        #[rule("1" _ _)]
        Rows(Rows<';'>, Joined<u8, '\x2C'>),
        #[rule("2" _ _)]
        Raw(Raw<'a, 0>, Raw<'a, 0x2>),
        #[rule("3" _ _)]
        Few(Few<1, true>, Few<2, false>),
        #[rule("4" _ ";" _ ";" _)]
        Switched(Expr<true>, Expr<false>, Call<false>),
    }
}

use rules::{Call, Expr, Few, Joined, Raw, Rows};

#[test]
fn a_char_is_a_literal() {
    trees::<Rows<';'>>(&[("1, 2; 3", "Joined([Joined([1, 2]), Joined([3])])")]);
    assert_eq!("1,2".parse(), Ok(Joined::<u8>(vec![1, 2])));
    assert_eq!(error::<Joined<u8>>("1;2").message(), "expected `,` or end of input, found `;`");
    assert_eq!(Rows::<';'>::parse("1,2;3").unwrap().print().unwrap(), "1, 2; 3");
    assert_eq!(Rows::<';'>::grammar().rules[0].name, "Joined<Joined<u8>, ';'>");
}

#[test]
fn an_integer_is_a_count_and_may_be_zero() {
    assert_eq!(Raw::<2>::parse(r###"r##"a"#b"##"###), Ok(Raw("a\"#b")));
    assert_eq!(Raw::<0>::parse(r#"r"a""#), Ok(Raw("a")));
    refuses::<Raw<0>>(&[r##"r#"a"#"##]);
    assert_eq!(Raw::<2>("a").print().unwrap(), r###"r##"a"##"###);
    verdicts::<Few<1, true>>(&["[1]", "[1 2 3,]"], &["[]", "[1 2 3 4]"]);
    verdicts::<Few<2, false>>(&["[1 2]"], &["[1]", "[1 2,]"]);
}

#[test]
fn a_bool_switches_an_alternative() {
    trees::<Expr<true>>(&[("pi ** 2", "Pow(Pi, Num(2))")]);
    trees::<Expr<false>>(&[("pi ** 2", "Mul(Three, Deref(Num(2)))")]);
    assert_eq!(error::<Few<2, false>>("[1 2 3").message(), "expected `]`, found end of input");
    assert!(Expr::<false>::Pi.print().is_err());
}

#[test]
fn what_is_switched_off_is_neither_reserved_nor_printed() {
    assert_eq!(Call::<false>::parse("await").unwrap().print().unwrap(), "await");
    assert!(Call::<false>::grammar().ebnf().contains(r#"@if(false) "await""#));
}

#[test]
fn the_machine_takes_them_too() {
    let source = "#[grammar] mod g { struct A(L<'-', 2>); #[rule(_{N} % C)] struct L<const C: char, const N: u8>(Vec<u8>); }";
    let machine = Machine::load(source).unwrap();
    assert!(machine.matches("1-2") && !machine.matches("1-2-3"));
}
