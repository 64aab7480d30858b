//! No contender may gain speed by accepting more than the others.

use pleach_bench::harness::{Contender, measure};
use pleach_bench::{expr, json};

fn check(contenders: &[Contender], good: &[&str], bad: &[&str]) {
    for src in good {
        measure(contenders, src, 1);
    }
    for contender in contenders {
        for src in bad {
            assert!((contender.parse)(src).is_none(), "{} accepted {src:?}", contender.name);
        }
    }
}

#[test]
#[rustfmt::skip]
fn json_contenders_agree() {
    let good = [" [ ] ", "{ }", "-0.5E+3", r#" { "a" : [ 1 , "\u00e9\"é" ] , "" : null } "#];
    let bad = [
        "", "[", "[1,]", "[,1]", "[1 2]", "{\"a\"}", "{\"a\":1,}", "{1:2}", "01", "1.", "1e", "+1",
        "tru", "[] x", "\"a", r#""\x""#, r#""\u12g4""#, "\"a long\nline of text\"",
    ];
    check(&json::contenders(), &good, &bad);
}

#[test]
fn expr_contenders_agree() {
    let good = ["", " a=b=c ; a^b^c-d-e;", "- !f ( 1 , x_1 ) [ 2 ] ( ) ^ 3;", "a<=b==c!=!d;"];
    let bad = ["a", "a +;", "(a;", "f(a,);", "f(,a);", "a[];", "a b;", "a | b;", "1a;", ";"];
    check(&expr::contenders(), &good, &bad);
    check(&expr::left_recursive_contenders(), &good, &bad);
}
