#[pleach::grammar]
mod grammar {
    #[rule(@key @value)]
    struct Outside { a: u8 }

    #[rule(@settings(@key @value) ";" @settings(@key "=" @value))]
    struct Twice { a: u8 }

    #[rule(a @settings(@key @value))]
    struct NoneLeft { #[key("b")] a: u8 }

    #[rule(@settings(@key ";"))]
    struct NoValue { a: u8, b: u8, flag: bool }

    #[rule(@settings(@key @value))]
    struct Keys {
        a: u8,
        #[key("b" | "a")] same: u8,
        #[key(c)] bare: u8,
        #[key("d")] #[setting("e" @value)] unused: u8,
    }

    #[rule(@settings(@key @value))]
    struct Nameless(u8);

    #[rule(@settings(@key @value+))]
    struct Repeated { a: u8 }

    #[rule("a" a)]
    struct NoSettings { #[key("b")] a: u8 }
}

struct Opaque;

#[pleach::grammar]
#[rule(@settings(@key @value))]
struct Unreadable { a: Opaque }

fn main() {}
