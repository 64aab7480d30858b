//! The expansion leaves the code around it alone. Strict lints and a renamed crate are tested in
//! the library's `guest` module.

use pleach::grammar;
use pleach_tests::guest::bindings::Binding;
use pleach_tests::{refuses, trees, value, verdicts};

#[grammar]
#[allow(non_camel_case_types, unused_macros)]
mod shadowed {
    macro_rules! shadow {
        ($($name:ident)*) => { $(pub struct $name;)* };
    }
    shadow!(Some None Ok Err Result Default Sized From Into FromStr Iterator Clone Copy Drop Fn);
    shadow!(Option Vec String usize u32 u64 bool char);

    macro_rules! matches {
        () => {};
    }
    macro_rules! unreachable {
        () => {};
    }
    mod core {}
    mod std {}
    mod alloc {}
    mod pleach {}

    #[derive(Debug)]
    #[grouping("(" _ ")")]
    pub enum Expr {
        Num(u8),
        #[token(r"\w+")]
        #[except(keywords)]
        Name,
        #[left(1)]
        #[rule(_ "plus" _)]
        Add(Box<Expr>, Box<Expr>),
        #[prec(2)]
        #[rule(_ "[" _* % "," "]" _?)]
        Index(Box<Expr>, Box<[Expr]>, #[default] u8),
    }
}

#[test]
fn prelude_names_may_be_shadowed() {
    trees::<shadowed::Expr>(&[("(1) plus x[2]", "Add(Num(1), Index(Name, [Num(2)], 0))")]);
    assert!("plus".parse::<shadowed::Expr>().is_err());
}

#[test]
fn users_names_do_not_clash_with_generated_ones() {
    #[grammar]
    mod g {
        #[derive(Debug)]
        #[rule(p pos start end text)]
        pub struct Parser<'p> {
            p: M,
            pos: Error,
            start: Stacks,
            end: u8,
            text: Rule<'p>,
        }

        #[derive(Debug)]
        pub struct M(u8);

        #[derive(Debug)]
        pub struct Error(u8);

        #[derive(Debug)]
        pub struct Stacks(u8);

        #[derive(Debug)]
        #[token(r"[a-z]")]
        pub struct Rule<'input>(&'input str);
    }

    trees::<g::Parser>(&[(
        "1 2 3 4 x",
        r#"Parser { p: M(1), pos: Error(2), start: Stacks(3), end: 4, text: Rule("x") }"#,
    )]);
}

#[test]
fn a_public_type_may_hold_private_ones() {
    #[grammar]
    mod g {
        #[derive(Debug)]
        pub struct Outer(Inner);

        #[derive(Debug)]
        struct Inner(u8);
    }

    trees::<g::Outer>(&[("1", "Outer(Inner(1))")]);
}

#[test]
fn a_grammar_works_from_another_crate() {
    let binding: Binding = value("let mut x = -f(1, 2) + y;");
    assert_eq!((binding.mutable, binding.name.0), (true, "x"));
}

#[test]
fn a_disabled_variant_or_type_is_no_part_of_the_grammar() {
    #[grammar]
    mod g {
        #[derive(Debug)]
        pub enum Statement {
            #[cfg(test)]
            #[rule("on" _)]
            On(Name),
            #[cfg(not(test))]
            #[rule("off" _)]
            Off(Missing),
        }

        #[cfg(test)]
        #[derive(Debug)]
        #[token(r"[a-z]+")]
        #[except(keywords)]
        pub struct Name;

        #[cfg(not(test))]
        #[rule("name")]
        pub struct Name;
    }

    verdicts::<g::Statement>(&["on off", "on name"], &["on on", "off x"]);
}

#[test]
fn a_disabled_field_is_not_read() {
    #[grammar]
    #[derive(Debug)]
    struct Point {
        x: u8,
        #[cfg(not(test))]
        y: u8,
        #[cfg(any(test, doc))]
        z: u8,
    }

    trees::<Point>(&[("1 2", "Point { x: 1, z: 2 }")]);
}

#[test]
fn attributes_may_be_conditional() {
    #[grammar]
    #[cfg_attr(test, derive(Debug), skip('_'))]
    enum Expr {
        Num(u8),
        #[cfg_attr(test, right(1), cfg_attr(test, rule(_ "^" _)))]
        #[cfg_attr(not(test), left(1), rule(_ "**" _))]
        Pow(Box<Expr>, Box<Expr>),
    }

    trees::<Expr>(&[("1_^_2^3", "Pow(Num(1), Pow(Num(2), Num(3)))")]);
    refuses::<Expr>(&["1**2", "1 ^ 2"]);
}

#[test]
fn a_macro_may_write_a_grammar() {
    macro_rules! operators {
        ($visibility:vis $name:ident($atom:ty, $skip:literal):
         $(#[$level:meta] $variant:ident $sign:literal),*) => {
            #[grammar(skip($skip))]
            #[derive(Debug)]
            $visibility enum $name {
                Atom($atom),
                $(#[$level] #[rule(_ $sign _)] $variant(Box<$name>, Box<$name>),)*
            }
        };
    }
    operators!(pub Expr(u8, r"_+"): #[left(1)] Add "+", #[right(2)] Pow '^');

    trees::<Expr>(&[("1_+_2^3", "Add(Atom(1), Pow(Atom(2), Atom(3)))")]);
}

#[test]
fn a_macro_may_be_handed_parts_of_a_grammar() {
    macro_rules! module {
        ($key:ident, $list:ty, $default:expr, $item:item) => {
            #[grammar]
            mod g {
                $item

                #[derive(Debug)]
                #[rule($key "=" values+ % "," ("*" scale)?)]
                pub struct Entry {
                    $key: Key,
                    values: $list,
                    #[default($default * 2)]
                    scale: u8,
                }
            }
        };
    }
    module!(
        key,
        Vec<u8>,
        1 + 2,
        #[derive(Debug)]
        #[token(r"[a-z]+")]
        pub struct Key;
    );

    trees::<g::Entry>(&[("a = 1, 2", "Entry { key: Key, values: [1, 2], scale: 6 }")]);
}
