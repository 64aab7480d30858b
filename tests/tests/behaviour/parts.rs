//! One grammar in several modules.

use pleach::Parse;
use pleach_tests::{trees, verdicts};

mod statements {
    #[pleach::grammar(part)]
    pub mod part {
        use super::super::values::part::Value;
        use pleach::Spanned;

        #[derive(Debug)]
        pub enum Statement<'a> {
            #[rule("let" _ "=" _)]
            Let(super::super::values::part::Name<'a>, Spanned<Value<'a>>),
            #[cfg(any())]
            #[rule("never")]
            Never,
        }

        #[derive(Debug)]
        #[rule(_ "." _)]
        pub struct Member<'a>(pub Box<Value<'a>>, pub u8);
    }
}

mod values {
    pub fn hex(digits: &str) -> Result<u8, std::num::ParseIntError> {
        u8::from_str_radix(digits, 16)
    }

    #[pleach::grammar(part)]
    pub mod part {
        use super::super::statements::part::Member;
        use pleach::{Span, Spanned};

        #[derive(Debug)]
        pub enum Value<'a> {
            Member(Member<'a>),
            Name(Name<'a>),
            #[token('$' _:r"[0-9a-f]+")]
            Hex(#[convert(super::hex)] u8),
        }

        #[derive(Debug)]
        #[token(r"[a-z]+")]
        #[except(keywords)]
        pub struct Name<'a>(pub &'a str);

        pub struct Placed(pub Spanned<u8>, pub Span);
    }
}

#[pleach::grammar(parts(statements::part, self::values::part), skip(r"[ ~]+"))]
mod whole {
    #[derive(Debug)]
    #[rule(_+ % ";")]
    pub struct Program<'a>(pub Vec<super::statements::part::Statement<'a>>);
}

#[test]
fn left_recursion_crosses_parts() {
    trees::<values::part::Value>(&[
        ("a.1 ~ .2", r#"Member(Member(Member(Member(Name(Name("a")), 1)), 2))"#),
        ("$ff", "Hex(255)"),
    ]);
}

#[test]
fn parts_share_keywords_and_options() {
    verdicts::<whole::Program>(&["let a~=~b; let never = a.1"], &["let let = a", "let a\n= b"]);
    assert_eq!(values::part::Placed::parse("~7").unwrap().1.range(), 1..2);
}
