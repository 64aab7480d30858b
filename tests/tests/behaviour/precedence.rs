//! Levels and associativity, in each tree shape.

use std::fmt::Debug;

use pleach::{ErrorKind, Parse};
use pleach_tests::{error, refuses, trees};

use crate::shapes::{in_each_shape, nodes, wrapped};

#[test]
fn a_higher_level_binds_tighter() {
    in_each_shape!(trees(&[
        ("1", "N(1)"),
        ("1 + 2 * 3", "Add(N(1), Mul(N(2), N(3)))"),
        ("1 * 2 + 3", "Add(Mul(N(1), N(2)), N(3))"),
        ("1 ^ 2 * 3 < 4 + 5", "Less(Mul(Pow(N(1), N(2)), N(3)), Add(N(4), N(5)))"),
        ("1 + 2 * 3 ^ 4 - 5", "Sub(Add(N(1), Mul(N(2), Pow(N(3), N(4)))), N(5))"),
    ]));
}

#[test]
fn operators_of_one_level_associate_as_declared() {
    in_each_shape!(trees(&[
        ("1 - 2 - 3", "Sub(Sub(N(1), N(2)), N(3))"),
        ("1 - 2 + 3 - 4", "Sub(Add(Sub(N(1), N(2)), N(3)), N(4))"),
        ("1 ^ 2 ^ 3", "Pow(N(1), Pow(N(2), N(3)))"),
    ]));
}

#[test]
fn a_prefix_operator_is_tried_before_a_numbers_sign() {
    in_each_shape!(trees(&[
        ("-1", "Neg(N(1))"),
        ("--1", "Neg(Neg(N(1)))"),
        ("1-2", "Sub(N(1), N(2))"),
        ("1--2", "Sub(N(1), Neg(N(2)))"),
    ]));
}

#[test]
fn a_prefix_operator_may_start_any_operand_and_reads_its_own_at_its_level() {
    in_each_shape!(trees(&[
        ("-1 ^ 2", "Neg(Pow(N(1), N(2)))"),
        ("-1 * 2", "Mul(Neg(N(1)), N(2))"),
        ("2 ^ -3", "Pow(N(2), Neg(N(3)))"),
        ("2 ^ -3 ^ 4", "Pow(N(2), Neg(Pow(N(3), N(4))))"),
        ("2 ^ -3 * 4", "Mul(Pow(N(2), Neg(N(3))), N(4))"),
    ]));
}

#[test]
fn a_postfix_operator_repeats_and_its_inner_operands_start_at_the_lowest_level() {
    in_each_shape!(trees(&[
        ("1[][2]", "Index(Index(N(1), []), [N(2)])"),
        ("-1[2] ^ 3[]", "Neg(Pow(Index(N(1), [N(2)]), Index(N(3), [])))"),
        ("1[2 + 3, 4 < 5]", "Index(N(1), [Add(N(2), N(3)), Less(N(4), N(5))])"),
    ]));
}

#[test]
fn a_mixfix_operator_has_a_level_at_its_ends_only() {
    in_each_shape!(trees(&[
        ("1 < 2 ? 3 : 4 + 5", "If(Less(N(1), N(2)), N(3), Add(N(4), N(5)))"),
        ("1 ? 2 : 3 ? 4 : 5", "If(N(1), N(2), If(N(3), N(4), N(5)))"),
        ("1 ? 2 ? 3 : 4 : 5", "If(N(1), If(N(2), N(3), N(4)), N(5))"),
    ]));
}

#[test]
fn grouping_brackets_leave_no_node() {
    in_each_shape!(trees(&[
        ("((1))", "N(1)"),
        ("(1 + 2) * 3", "Mul(Add(N(1), N(2)), N(3))"),
        ("1 - (2 - 3)", "Sub(N(1), Sub(N(2), N(3)))"),
        ("(-1)[] ^ 2", "Pow(Index(Neg(N(1)), []), N(2))"),
        ("(1 < 2) < (3 < 4)", "Less(Less(N(1), N(2)), Less(N(3), N(4)))"),
    ]));
}

#[test]
fn an_unfinished_expression_is_refused() {
    in_each_shape!(refuses(&["", "-", "1 +", "* 1", "1 2", "(1", "1)", "()", "1 ? 2", "1[2"]));
}

#[test]
fn a_chained_nonassoc_operator_is_an_error_at_the_second_one() {
    fn chained<'a, T: Parse<'a>>(text: &'a str, column: usize) {
        let error = error::<T>(text);
        assert_eq!((error.kind(), error.column()), (ErrorKind::Syntax, column), "{error}");
        assert!(error.to_string().contains("brackets"), "{error}");
        assert!(T::parse_prefix(text).is_err());
    }

    in_each_shape!(chained("1 < 2 < 3", 7));
    in_each_shape!(chained("0 ? 1 < 2 + 3 < 4 : 5", 15));
    in_each_shape!(trees(&[("1 < 2 ? 3 : 4 < 5", "If(Less(N(1), N(2)), N(3), Less(N(4), N(5)))")]));
}

#[test]
fn an_operator_whose_right_side_fails_gives_its_text_back() {
    fn prefix<'a, T: Parse<'a> + Debug>(text: &'a str, tree: &str, rest: &str) {
        let (value, left) = T::parse_prefix(text).unwrap();
        assert_eq!((&*format!("{value:?}"), left), (tree, rest));
    }

    in_each_shape!(prefix("1 * 2 += 3", "Mul(N(1), N(2))", " += 3"));
    in_each_shape!(prefix("1 + 2 ^ ;", "Add(N(1), N(2))", " ^ ;"));
    in_each_shape!(prefix("1 ? 2 ;", "N(1)", " ? 2 ;"));
}

#[test]
fn held_structs_and_the_inner_enum_are_entry_points() {
    trees::<nodes::Add>(&[
        ("1 + 2 * 3", "Add(N(1), Mul(N(2), N(3)))"),
        ("1 - 2 + 3", "Add(Sub(N(1), N(2)), N(3))"),
        ("1 + 2 + 3", "Add(Add(N(1), N(2)), N(3))"),
    ]);
    trees::<nodes::Neg>(&[("-1 ^ 2", "Neg(Pow(N(1), N(2)))")]);
    refuses::<nodes::Add>(&["1", "1 * 2", "1 + 2 - 3"]);
    trees::<wrapped::Kind>(&[("1 * 2 + 3", "Add(Mul(N(1), N(2)), N(3))")]);
}

#[test]
fn a_juxtaposition_of_nothing_is_not_a_chained_operator() {
    #[pleach::grammar]
    #[derive(Debug)]
    enum Gap {
        #[nonassoc(1)]
        #[rule(_ "-" _)]
        Range(Box<Gap>, Box<Gap>),
        #[nonassoc(1)]
        #[rule(_ _)]
        Pair(Box<Gap>, Box<Gap>),
        #[token(r"a*")]
        Run,
    }

    trees::<Gap>(&[("-", "Range(Run, Run)"), ("a a", "Pair(Run, Run)")]);
    refuses::<Gap>(&["a - a a"]);
}
