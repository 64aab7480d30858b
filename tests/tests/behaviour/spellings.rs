//! Which of two operators of one spelling is meant does not depend on the level of the parse.

use pleach::Parser;
use pleach_cost::cost;
use pleach_tests::{trees, value};

#[pleach::grammar]
mod rules {
    #[derive(Debug)]
    pub enum Percent {
        N(u8),
        #[left(2)]
        #[rule(_ "*" _)]
        Mul(Box<Percent>, Box<Percent>),
        #[left(2)]
        #[rule(_ "%" _)]
        Rem(Box<Percent>, Box<Percent>),
        #[prec(3)]
        #[rule("-" _)]
        Neg(Box<Percent>),
        #[prec(4)]
        #[rule(_ "%")]
        Cent(Box<Percent>),
        #[left(1)]
        #[rule(_ "-" _)]
        Sub(Box<Percent>, Box<Percent>),
    }

    #[derive(Debug)]
    pub enum Question {
        N(u8),
        #[right(1)]
        #[rule(_ "?" _ ":" _)]
        If(Box<Question>, Box<Question>, Box<Question>),
        #[left(2)]
        #[rule(_ "==" _)]
        Eq(Box<Question>, Box<Question>),
        #[prec(3)]
        #[rule(_ "?")]
        Try(Box<Question>),
    }

    #[derive(Debug)]
    pub struct Shaped(pub Kind, pub pleach::Span);

    #[derive(Debug)]
    pub enum Kind {
        N(u8),
        Binary(Box<Shaped>, Op, Box<Shaped>),
        Bang(Bang),
    }

    #[derive(Debug)]
    pub enum Op {
        #[left(1)]
        #[rule("!")]
        Send,
    }

    #[derive(Debug)]
    #[prec(2)]
    #[rule(_ "!")]
    pub struct Bang(pub Box<Shaped>);
}

#[test]
fn an_earlier_operator_is_meant_though_it_is_looser() {
    trees::<rules::Percent>(&[
        ("1 % 2 % 3", "Rem(Rem(N(1), N(2)), N(3))"),
        ("1 * 2 % -3", "Rem(Mul(N(1), N(2)), Neg(N(3)))"),
        ("-1 % 2", "Rem(Neg(N(1)), N(2))"),
        ("1 * 2 %", "Mul(N(1), Cent(N(2)))"),
        ("1 * 2 % % 3", "Rem(Mul(N(1), Cent(N(2))), N(3))"),
    ]);
    trees::<rules::Question>(&[
        ("1 == 2 ? 3 : 4", "If(Eq(N(1), N(2)), N(3), N(4))"),
        ("1 == 2 ?", "Eq(N(1), Try(N(2)))"),
        ("1 == 2 ? ? 3 ? : 4", "If(Eq(N(1), Try(N(2))), Try(N(3)), N(4))"),
    ]);
}

#[test]
fn that_holds_in_every_tree_shape() {
    let rules::Kind::Binary(left, _, right) = value::<rules::Shaped>("1 ! 2 ! 3 !").0 else {
        panic!("no infix operator")
    };
    assert_eq!((left.1.range(), right.1.range()), (0..5, 8..11));
}

#[test]
fn a_chain_of_them_is_neither_deep_nor_slow() {
    for link in [" % 1", " % -1"] {
        let steps = |links| {
            let (tree, cost) =
                cost::<rules::Percent>(&Parser::new(), &format!("1{}", link.repeat(links)));
            tree.map(|_| cost.steps).unwrap()
        };
        assert!(steps(5000) < 11 * steps(500));
    }
}
