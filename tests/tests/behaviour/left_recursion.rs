//! Left recursion together with trivia, captures, lists and levels.

use pleach::grammar;
use pleach_tests::{refuses, trees};

#[test]
fn growth_skips_trivia_and_fills_every_kind_of_field() {
    #[grammar]
    #[derive(Debug)]
    enum Path<'a> {
        #[rule(_ "." _:r"[a-z]+")]
        Field(Box<Path<'a>>, &'a str),
        #[rule(_ "(" _* % "," ")")]
        Call(Box<Path<'a>>, Vec<Path<'a>>),
        #[token(r"[a-z]+")]
        Name(&'a str),
    }

    trees::<Path>(&[(
        " a . b ( c.d , e() ) ",
        r#"Call(Field(Name("a"), "b"), [Field(Name("c"), "d"), Call(Name("e"), [])])"#,
    )]);
    refuses::<Path>(&["a.", "a(b", ".a"]);
}

#[test]
fn a_struct_may_be_left_recursive_through_an_option() {
    #[grammar]
    #[derive(Debug)]
    #[rule((_ ",")? _)]
    struct List(Option<Box<List>>, u8);

    trees::<List>(&[("1", "List(None, 1)"), ("1, 2", "List(Some(List(None, 1)), 2)")]);
}

#[test]
fn the_seed_may_be_the_first_element_of_a_list() {
    #[grammar]
    #[derive(Debug)]
    enum Tree {
        Leaf(u8),
        #[rule(_{2,} % "," ";")]
        Node(Vec<Tree>),
    }

    trees::<Tree>(&[("1", "Leaf(1)"), ("1, 2;", "Node([Leaf(1), Leaf(2)])")]);
}

#[test]
fn the_seed_may_be_captured_or_dropped() {
    #[grammar]
    #[derive(Debug)]
    enum Chain<'a> {
        #[rule("x")]
        Start,
        #[rule(_:Chain "!")]
        Text(&'a str),
        #[rule(Chain "?")]
        Dropped,
    }

    trees::<Chain>(&[("x ! ? !", r#"Text("x ! ?")"#), ("x!?", "Dropped")]);
}

#[test]
fn growth_steps_are_an_ordered_choice() {
    #[grammar]
    #[derive(Debug)]
    enum Chain {
        #[rule(_ r"a")]
        Short(Box<Chain>),
        #[rule('x')]
        Start,
        #[rule(_ r"[ab]b")]
        Long(Box<Chain>),
    }

    trees::<Chain>(&[("xabb", "Long(Short(Start))")]);
    refuses::<Chain>(&["xab"]);
}

#[test]
fn what_stands_left_of_the_seed_matches_nothing_in_a_growth_step() {
    #[grammar]
    #[derive(Debug)]
    enum Type {
        #[rule(_:"&"? _ "[]")]
        Array(bool, Box<Type>),
        #[rule("int")]
        Int,
    }

    trees::<Type>(&[("int [] []", "Array(false, Array(false, Int))")]);
}

#[test]
fn recursion_that_goes_through_no_operand_binds_tightest() {
    #[grammar]
    mod g {
        #[derive(Debug)]
        pub enum Expr {
            N(u8),
            Access(Access),
            #[left(1)]
            #[rule(_ "+" _)]
            Add(Box<Expr>, Box<Expr>),
            #[prec(2)]
            #[rule("-" _)]
            Neg(Box<Expr>),
        }

        #[derive(Debug)]
        pub enum Access {
            #[rule(_ "." _)]
            Part(Box<Expr>, u8),
            #[rule(_ "[" _ "]")]
            Index(Box<Expr>, Box<Expr>),
        }
    }

    trees::<g::Expr>(&[
        ("1 + -2.3", "Add(N(1), Neg(Access(Part(N(2), 3))))"),
        ("1[2 + 3] + 4", "Add(Access(Index(N(1), Add(N(2), N(3)))), N(4))"),
    ]);
}

#[test]
fn a_ladder_of_left_recursive_types_needs_no_levels() {
    #[grammar]
    mod g {
        #[derive(Debug)]
        pub enum Sum {
            #[rule(_ "-" _)]
            Sub(Box<Sum>, Product),
            P(Product),
        }

        #[derive(Debug)]
        pub enum Product {
            #[rule(_ "/" _)]
            Div(Box<Product>, u8),
            N(u8),
        }
    }

    trees::<g::Sum>(&[(
        "1/2 - 3/4/5 - 6",
        "Sub(Sub(P(Div(N(1), 2)), Div(Div(N(3), 4), 5)), N(6))",
    )]);
}
