//! What Java costs to parse: steps as nesting deepens, and memo memory as a file grows.

use crate::limits::nested;
use pleach::{ErrorKind, Parser};
use pleach_cost::{Cost, cost};
use pleach_examples::java::CompilationUnit;

const STACK_BYTES: usize = 512 << 20;

#[test]
fn brackets_are_linear() {
    assert_linear("#", "(", "a", ")");
    assert_linear("#", "f(a < b, (", "a", "))");
    assert_linear("#", "new a[", "1", "]");
}

#[test]
fn casts_are_linear() {
    assert_linear("#", "(A) (", "a", ")");
    assert_linear("#", "(@A(", "a", ") B) c");
}

#[test]
fn generics_are_linear() {
    assert_linear("new #()", "A<", "B", ">");
    assert_linear("#::c", "A<", "B", ">");
    assert_linear("#", "a < ", "b", "");
}

#[test]
fn lambdas_are_linear() {
    assert_linear("#", "(a) -> (", "a", ")");
    assert_linear("#", "f((A a) -> { return ", "a", "; })");
}

#[test]
fn anonymous_classes_are_linear() {
    assert_linear("#", "new A() { B b = ", "c", "; }");
    assert_linear("#", "new A() { class B { B() { ", "c", ".d(); } } }");
}

#[test]
fn memo_memory_does_not_grow_with_the_number_of_classes() {
    let class = "class A { A() { f((@B((c)) D) (e), () -> { g(h < i, (j)); }); } }\n";
    let [few, many] = [200, 2000].map(|count| measure(&class.repeat(count), None).memo_bytes);
    assert!(few > 0, "nothing was memoised");
    // The peak depends a little on where in a class each sweep of the memo falls.
    assert!(many <= few + few / 10, "{few} bytes became {many}");
}

/// Nests `open` and `close` at the `#` of `value`: intact, with a broken core, and never closed.
fn assert_linear(value: &str, open: &str, core: &str, close: &str) {
    let rejected = Some(ErrorKind::Syntax);
    for (core, close, verdict) in [(core, close, None), ("%", close, rejected), ("", "", rejected)]
    {
        let [short, long] = [30, 300].map(|depth| {
            let value = value.replace('#', &nested(open, core, close, depth));
            measure(&format!("class A {{ A a = {value}; }}"), verdict).steps
        });
        assert!(long <= 13 * short, "`{open}{core}{close}`: {short} steps became {long}");
    }
}

fn measure(text: &str, verdict: Option<ErrorKind>) -> Cost {
    let parse = || {
        let parser = Parser::new().max_depth(100_000).max_stack(STACK_BYTES / 2);
        let (tree, cost) = cost::<CompilationUnit>(&parser, text);
        assert_eq!(tree.err().map(|error| error.kind()), verdict, "{text}");
        cost
    };
    let thread = std::thread::Builder::new().stack_size(STACK_BYTES);
    std::thread::scope(|scope| thread.spawn_scoped(scope, parse).unwrap().join().unwrap())
}
