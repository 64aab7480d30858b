#[pleach::grammar]
mod grammar {
    #[rule("let" nmae "=" value)]
    struct Let { name: Name, value: u8 }

    #[rule(begin count)]
    struct Unquoted { count: u8 }

    #[rule("(" inner ")")]
    struct Tuple(u8);

    #[rule(Nmae Semicolon)]
    struct Types;

    #[rule(Settings)]
    struct UsesPlain;

    #[token(r"[a-z]+")]
    struct Name(String);

    #[plain]
    struct Settings;
}

fn main() {}
