#[pleach::grammar(part)]
pub mod part {
    #[rule("print" vaule)]
    pub struct Print {
        pub value: super::super::values::part::Name,
    }
}
