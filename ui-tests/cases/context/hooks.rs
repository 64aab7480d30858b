use pleach::state::Stack;

#[pleach::grammar(state = Stack<u8>)]
#[rule(@on("a", gives_no_undo) @when("b", gives_a_bool) @scan(takes_a_text))]
struct Hooked;

fn gives_no_undo(_: &str, _: &mut Stack<u8>) {}

fn gives_a_bool(_: &str, _: &Stack<u8>) -> bool {
    true
}

fn takes_a_text(_: &str, _: &Stack<u8>) -> bool {
    true
}

fn main() {}
