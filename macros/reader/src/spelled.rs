//! The names of variants and fields in the cases that `#[spelled]` takes, which are serde's.

use pleach_grammar::diagnostic::{Result, listed};

use super::attributes::Attribute;

/// Each case, and what joins its words.
const CASES: [(&str, &str); 8] = [
    ("lowercase", ""),
    ("UPPERCASE", ""),
    ("PascalCase", ""),
    ("camelCase", ""),
    ("snake_case", "_"),
    ("SCREAMING_SNAKE_CASE", "_"),
    ("kebab-case", "-"),
    ("SCREAMING-KEBAB-CASE", "-"),
];

#[derive(Clone, Copy)]
pub struct Case {
    name: &'static str,
    joint: &'static str,
}

impl Case {
    pub fn read(attribute: &Attribute) -> Result<Case> {
        let written = attribute.string()?;
        let case = CASES.into_iter().find(|(name, _)| *name == written);
        case.map(|(name, joint)| Case { name, joint }).ok_or_else(|| {
            let names = CASES.map(|(name, _)| name);
            let error = attribute.place.error(format!("there is no case `{written}`"));
            error.suggest(&written, &names, &format!("the cases are {}", listed(&names)))
        })
    }

    /// As in serde, the two cases that join no words leave a field's underscores alone.
    pub fn of_field(self, field: &str) -> String {
        let capital = |word: &str| {
            let mut chars = word.chars();
            chars.next().into_iter().flat_map(char::to_uppercase).chain(chars).collect::<String>()
        };
        match self.name {
            "lowercase" => field.to_lowercase(),
            "UPPERCASE" => field.to_uppercase(),
            "PascalCase" | "camelCase" => {
                self.spell(&field.split('_').map(capital).collect::<String>())
            }
            _ => self.spell(&field.to_lowercase().replace('_', self.joint)),
        }
    }

    pub fn spell(self, variant: &str) -> String {
        let mut joined = String::new();
        for c in variant.chars() {
            match joined.is_empty() {
                true if self.name == "camelCase" => joined.extend(c.to_lowercase()),
                false if c.is_uppercase() => joined.extend(self.joint.chars().chain([c])),
                _ => joined.push(c),
            }
        }
        match self.name {
            name if name == name.to_lowercase() => joined.to_lowercase(),
            name if name == name.to_uppercase() => joined.to_uppercase(),
            _ => joined,
        }
    }
}
