//! Operator enums, spellings, juxtaposition and `#[min_prec]`.

use std::rc::Rc;
use std::sync::Arc;

use pleach::{Spanned, grammar};
use pleach_tests::{error, refuses, trees};

#[grammar]
mod table {
    #[derive(Debug)]
    #[grouping("(" _ ")")]
    pub enum Expr {
        N(u8),
        Bin(Box<Expr>, Infix, Box<Expr>),
        Pre(Prefix, Box<Expr>),
        Post(Box<Expr>, Postfix),
    }

    #[derive(Debug)]
    pub enum Infix {
        #[left(6)]
        #[rule("&")]
        Mask,
        #[left(1)]
        #[rule("&&")]
        And,
        #[nonassoc(3)]
        #[rule("is")]
        Is,
        #[nonassoc(3)]
        #[rule("is" "not")]
        IsNot,
        #[left(4)]
        #[rule("+")]
        Add,
        #[left(5)]
        #[rule("*")]
        Mul,
        #[right(8)]
        #[rule("**")]
        Pow,
    }

    #[derive(Debug)]
    pub enum Prefix {
        #[prec(2)]
        #[rule("not")]
        Not,
        #[prec(7)]
        #[rule("&")]
        Ref,
    }

    #[derive(Debug)]
    pub enum Postfix {
        #[prec(4)]
        #[rule("%")]
        Percent,
        #[prec(9)]
        #[rule("++")]
        Next,
    }
}

#[test]
fn levels_may_sit_on_operator_enums() {
    trees::<table::Expr>(&[
        ("1 + 2 * 3 + 4", "Bin(Bin(N(1), Add, Bin(N(2), Mul, N(3))), Add, N(4))"),
        ("1 ** 2 ** 3", "Bin(N(1), Pow, Bin(N(2), Pow, N(3)))"),
        ("not 1 + 2 && 3", "Bin(Pre(Not, Bin(N(1), Add, N(2))), And, N(3))"),
        ("&1 + 2", "Bin(Pre(Ref, N(1)), Add, N(2))"),
        ("&1++", "Pre(Ref, Post(N(1), Next))"),
    ]);
    trees::<table::Infix>(&[("+", "Add"), ("&&", "And")]);
}

#[test]
fn a_loose_prefix_operator_may_follow_a_tight_infix_one() {
    trees::<table::Expr>(&[(
        "1 * not 2 + 3 && 4",
        "Bin(Bin(N(1), Mul, Pre(Not, Bin(N(2), Add, N(3)))), And, N(4))",
    )]);
}

#[test]
fn a_postfix_operator_may_share_a_level_with_left() {
    trees::<table::Expr>(&[("1 + 2 % + 3", "Bin(Post(Bin(N(1), Add, N(2)), Percent), Add, N(3))")]);
}

#[test]
fn the_longest_run_of_leading_literals_wins_whatever_its_level() {
    trees::<table::Expr>(&[
        ("1 && 2", "Bin(N(1), And, N(2))"),
        ("1 & &2", "Bin(N(1), Mask, Pre(Ref, N(2)))"),
        ("1 + 2 && 3", "Bin(Bin(N(1), Add, N(2)), And, N(3))"),
        ("1 is not 2", "Bin(N(1), IsNot, N(2))"),
        ("1 is (not 2)", "Bin(N(1), Is, Pre(Not, N(2)))"),
        ("1+++2", "Bin(Post(N(1), Next), Add, N(2))"),
    ]);
}

#[test]
fn different_nonassoc_operators_of_one_level_do_not_chain() {
    assert_eq!(error::<table::Expr>("1 is 2 is not 3").column(), 8);
}

#[test]
fn a_held_struct_may_take_its_levels_from_an_operator_enum() {
    #[grammar]
    mod g {
        #[derive(Debug)]
        pub enum Expr {
            Bin(Box<Binary>),
            N(u8),
        }

        #[derive(Debug)]
        pub struct Binary(Expr, pleach::Spanned<Op>, Expr, pleach::Span);

        #[derive(Debug)]
        pub enum Op {
            #[left(1)]
            #[rule("+")]
            Add,
            #[left(2)]
            #[rule("*")]
            Mul,
        }
    }

    let product = "Bin(Binary(N(1), Spanned { value: Mul, span: 1..2 }, N(2), 0..3))";
    let sum = format!("Bin(Binary({product}, Spanned {{ value: Add, span: 4..5 }}, N(3), 0..7))");
    trees::<g::Expr>(&[("1*2 + 3", &sum)]);
}

#[test]
fn an_operand_may_be_behind_any_pointer_or_spanned() {
    #[grammar]
    #[derive(Debug)]
    enum Expr {
        N(u8),
        #[left(1)]
        #[rule(_ "-" _)]
        Sub(Rc<Expr>, Arc<Expr>),
        #[prec(2)]
        #[rule(_ "!")]
        Fact(Spanned<Box<Expr>>),
    }

    trees::<Expr>(&[(
        "1 - 2 - 3!",
        "Sub(Sub(N(1), N(2)), Fact(Spanned { value: N(3), span: 8..9 }))",
    )]);
}

#[test]
fn equal_spellings_are_tried_in_order() {
    #[grammar]
    #[derive(Debug)]
    enum Expr {
        N(u8),
        #[left(1)]
        #[rule(_ ".." _)]
        Range(Box<Expr>, Box<Expr>),
        #[prec(1)]
        #[rule(_ "..")]
        From(Box<Expr>),
    }

    trees::<Expr>(&[("1..2", "Range(N(1), N(2))"), ("1..2..", "From(Range(N(1), N(2)))")]);
}

#[test]
fn juxtaposition_is_an_operator_with_no_spelling() {
    #[grammar]
    #[derive(Debug)]
    #[grouping("(" _ ")")]
    enum Term {
        #[token(r"[a-z]")]
        V(char),
        #[prec(1)]
        #[rule("\\" _ "." _)]
        Fun(char, Box<Term>),
        #[left(2)]
        #[rule(_ "+" _)]
        Add(Box<Term>, Box<Term>),
        #[left(3)]
        App(Box<Term>, Box<Term>),
    }

    trees::<Term>(&[
        ("f x y", "App(App(V('f'), V('x')), V('y'))"),
        ("f (g x)", "App(V('f'), App(V('g'), V('x')))"),
        ("f x + g y", "Add(App(V('f'), V('x')), App(V('g'), V('y')))"),
        (r"f \x. x + y", "App(V('f'), Fun('x', Add(V('x'), V('y'))))"),
    ]);
}

#[test]
fn a_prefix_operator_may_share_a_level_with_right() {
    #[grammar]
    #[derive(Debug)]
    enum Expr {
        N(u8),
        #[right(1)]
        #[rule(_ "=" _)]
        Set(Box<Expr>, Box<Expr>),
        #[prec(1)]
        #[rule("yield" _)]
        Yield(Box<Expr>),
    }

    trees::<Expr>(&[("1 = yield 2 = 3", "Set(N(1), Yield(Set(N(2), N(3))))")]);
}

#[test]
fn grouping_is_tried_last() {
    #[grammar]
    #[derive(Debug)]
    #[grouping("(" _ ")")]
    enum Expr {
        N(u8),
        #[rule("(" _ ")")]
        Boxed(u8),
        #[rule("(" _ "," _ ")")]
        Pair(Box<Expr>, Box<Expr>),
    }

    trees::<Expr>(&[("((1))", "Boxed(1)"), ("((1, 2))", "Pair(N(1), N(2))")]);
}

#[grammar]
mod sql {
    #[derive(Debug)]
    #[grouping("(" _ ")")]
    pub enum Expr {
        N(u8),
        #[left(1)]
        #[rule(_ "and" _)]
        And(Box<Expr>, Box<Expr>),
        #[prec(2)]
        #[rule("not" _)]
        Not(Box<Expr>),
        #[nonassoc(3)]
        #[rule(_ "between" _ "and" _)]
        Between(Box<Expr>, #[min_prec(4)] Box<Expr>, Box<Expr>),
        #[left(4)]
        #[rule(_ "+" _)]
        Add(Box<Expr>, Box<Expr>),
        #[prec(4)]
        #[rule(_ "days")]
        Days(#[min_prec(5)] Box<Expr>),
        #[prec(5)]
        #[rule("-" _)]
        Neg(Box<Expr>),
    }

    #[derive(Debug)]
    #[rule("limit" _ "and" "stop")]
    pub struct Limit(#[min_prec(4)] Expr);
}

#[test]
fn min_prec_limits_an_inner_operand_prefix_operators_included() {
    trees::<sql::Expr>(&[
        ("1 between 2 and 3 and 4", "And(Between(N(1), N(2), N(3)), N(4))"),
        ("1 between -2 + 3 and 4", "Between(N(1), Add(Neg(N(2)), N(3)), N(4))"),
        ("1 between (not 2) and 3", "Between(N(1), Not(N(2)), N(3))"),
    ]);
    refuses::<sql::Expr>(&["1 between not 2 and 3"]);
}

#[test]
fn min_prec_limits_a_field_of_another_type() {
    trees::<sql::Limit>(&[("limit 1 + 2 and stop", "Limit(Add(N(1), N(2)))")]);
    refuses::<sql::Limit>(&["limit 1 and 2 and stop", "limit not 1 and stop"]);
}

#[test]
fn min_prec_on_a_left_operand_limits_the_seed() {
    trees::<sql::Expr>(&[
        ("-1 days", "Days(Neg(N(1)))"),
        ("(1 + 2) days", "Days(Add(N(1), N(2)))"),
    ]);
    refuses::<sql::Expr>(&["1 + 2 days", "1 days days"]);
}

#[pleach::grammar]
mod distant {
    #[derive(Debug)]
    pub enum Expr {
        Num(u8),
        #[left(2)]
        #[rule(_ "-" _)]
        Sub(Box<Expr>, Box<Expr>),
        #[prec(3)]
        #[rule("-" _)]
        Neg(Box<Expr>),
        #[left(1)]
        #[rule(_ First _)]
        Dash(Box<Expr>, Box<Expr>),
    }

    #[rule(Second)]
    struct First;
    #[rule(Third)]
    struct Second;
    #[rule(Fourth)]
    struct Third;
    #[rule("--")]
    struct Fourth;
}

#[test]
fn the_longest_operator_is_found_through_many_named_types() {
    trees::<distant::Expr>(&[("1 -- 2", "Dash(Num(1), Num(2))")]);
}

#[pleach::grammar]
mod weighted {
    #[derive(Debug)]
    pub enum Expr {
        #[rule(_:r"[a-z]")]
        Name(String),
        #[rule(_ _ @any_order("#" _, "!") _)]
        Binary(Box<Expr>, Op, u8, Box<Expr>),
    }

    #[derive(Debug)]
    pub enum Op {
        #[left(1)]
        #[rule("+")]
        Add,
        #[left(2)]
        #[rule("<" _ ">")]
        Shift(u8),
    }
}

#[test]
fn operators_with_and_without_fields_share_a_parent_that_converts() {
    trees::<weighted::Expr>(&[(
        "a +#1! b <2>!#3 c",
        r#"Binary(Name("a"), Add, 1, Binary(Name("b"), Shift(2), 3, Name("c")))"#,
    )]);
}
