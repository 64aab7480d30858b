#[pleach::grammar]
mod grammar {
    #[rule(x | y)]
    struct Either { x: u8, y: u8 }

    #[rule("at" (x "," y)?)]
    struct Both { x: u8, y: u8 }

    #[rule("x" x? "y" y?)]
    struct Apart { x: u8, y: u8 }
}

fn main() {}
