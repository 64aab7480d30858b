#[pleach::grammar(part)]
pub mod part {
    #[token('$' _:r"[0-9a-f]+")]
    pub struct Hex(#[convert(super::hex)] pub u8);
}
