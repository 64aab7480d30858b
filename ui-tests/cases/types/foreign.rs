struct Address;

#[pleach::grammar]
mod grammar {
    #[rule("host" address)]
    struct Host { address: super::Address }
}

fn main() {}
