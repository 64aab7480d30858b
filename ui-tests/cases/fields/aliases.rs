#[pleach::grammar]
mod grammar {
    type Endless = Box<Endless>;

    struct Holder(Endless);
}

fn main() {}
