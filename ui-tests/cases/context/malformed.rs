#[pleach::grammar(state, lexer = "Token")]
enum Item {
    #[rule(@indented())]
    Indented,
    #[rule(@aligned("a", "b"))]
    Aligned,
    #[rule(@skipping("a"))]
    Skipping,
    #[rule(@within("a"))]
    Within,
    #[rule(@scan("a"))]
    Scan,
    #[rule(@when("a", |_, _| Ok(())))]
    When,
    #[rule(@on("a"))]
    On,
}

fn main() {}
