#[pleach::grammar(skip(" " | Comment))]
mod in_trivia {
    #[token(@on("#", note))]
    struct Comment;
}

#[pleach::grammar]
enum Sum {
    #[rule(@on("-"?, note) _ "+")]
    More(Box<Sum>),
    One(u8),
}

fn main() {}
