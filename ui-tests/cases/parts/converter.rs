// A mistake that only the compiler can see is underlined in the part, though the code is made here.

#[path = "converter/values.rs"]
mod values;

#[pleach::grammar(parts(values::part))]
mod script {
    #[rule(_*)]
    pub struct Script(pub Vec<super::values::part::Hex>);
}

fn main() {}
