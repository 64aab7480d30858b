#[pleach::grammar]
mod grammar {
    #[spelled("kebab")]
    enum Mode { ReadOnly }

    struct NoType(#[via(1 + 1)] u8);

    struct Both(#[via(u32)] #[convert(str::parse)] u8);

    #[rule(@any_order())]
    struct NoMembers;
}

fn main() {}
