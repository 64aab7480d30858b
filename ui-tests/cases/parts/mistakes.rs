// Each mistake is underlined in the file that has it.

#[path = "mistakes/statements.rs"]
mod statements;
#[path = "mistakes/values.rs"]
mod values;

#[pleach::grammar(parts(statements::part, values::part))]
mod script {
    #[rule(_*)]
    pub struct Script(pub Vec<super::statements::part::Print>);
}

fn main() {}
