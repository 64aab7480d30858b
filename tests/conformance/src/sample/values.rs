//! Writing the code that makes and changes random values of a grammar's types.

use super::{Grammar, Rule, Variant};

impl Grammar {
    /// An implementation of the tests' `Random` for each type, as a module of this name has them.
    #[must_use]
    pub fn random_values(&self, module: &str) -> String {
        let each = |(index, rule)| implementation(&format!("{module}::R{index}"), rule);
        self.rules.iter().enumerate().map(each).collect()
    }
}

fn implementation(ty: &str, rule: &Rule) -> String {
    let (mut makers, mut patterns) = (Vec::new(), Vec::new());
    for (number, variant) in rule.variants.iter().enumerate().filter(|own| !own.1.is_grouping) {
        let path = if rule.is_struct { "Self".to_owned() } else { format!("Self::V{number}") };
        let (made, names) = (fields(variant, ": chance.make()?"), fields(variant, ""));
        makers.push(format!("|chance| Some({path} {{ {made} }})"));
        patterns.push(format!("{path} {{ {names} }} => vec![{names}]"));
    }
    format!(
        "impl crate::random::Random for {ty} {{
            fn random(chance: &mut crate::random::Chance) -> Option<Self> {{ chance.node(&[{}]) }}
            fn change(&mut self, chance: &mut crate::random::Chance) {{ chance.replace(self) }}
            fn parts(&mut self) -> Vec<&mut dyn crate::random::Random> {{ match self {{ {} }} }}
        }}\n",
        makers.join(", "),
        patterns.join(", "),
    )
}

fn fields(variant: &Variant, suffix: &str) -> String {
    let names = (0..variant.fields.len()).map(|field| format!("f{field}"));
    let span = variant.has_span.then(|| "span".to_owned());
    names.chain(span).map(|name| name + suffix).collect::<Vec<_>>().join(", ")
}
