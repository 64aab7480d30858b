#[pleach::grammar]
mod grammar {
    #[rule(_ "," _ "," _)]
    struct TooMany(u8, u8);

    #[rule("nil" _)]
    struct Unit;

    #[rule(_ "," y)]
    struct Named { x: u8, y: u8 }

    #[rule(_ ",")]
    struct TooFew(u8, u16);
}

fn main() {}
