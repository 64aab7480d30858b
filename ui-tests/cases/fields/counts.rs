#[pleach::grammar]
mod grammar {
    #[rule("at" x)]
    struct Never { x: u8, y: u8 }

    #[rule(x "," x)]
    struct Twice { x: u8 }

    #[rule("port" number?)]
    struct Sometimes { number: u16 }

    #[rule("[" items* "]")]
    struct Repeated { items: u8 }

    #[rule(&digit "1")]
    struct Looked { digit: u8 }

    #[grouping("(" ")")]
    enum Brackets { Num(u8) }
}

fn main() {}
