//! Our attributes on one type, variant or field: which exist, where they may stand, and their arguments.

use pleach_grammar::collect::{Collect, PushAll};
use pleach_grammar::diagnostic::{Diagnostic, Diagnostics, Place, Result, listed, nearest};
use pleach_grammar::model::{Binding, Level, OUTLINE_KINDS};
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::ToTokens;

use super::foreign::{Neighbours, unclaimed_name};
use super::syntax::Syntax;
use super::tokens::{as_call, delimited, flatten, is_in, is_punct, is_word, name_of, stream};

/// What an attribute stands on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Site {
    Struct,
    Enum,
    Variant,
    Field,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Arguments {
    None,
    Optional,
    Required,
}

type Text = &'static str;

struct Spec {
    name: Text,
    sites: &'static [Site],
    arguments: Arguments,
    usage: Text,
}

const fn spec(name: Text, sites: &'static [Site], arguments: Arguments, usage: Text) -> Spec {
    Spec { name, sites, arguments, usage }
}

const SEQUENCES: &[Site] = &[Site::Struct, Site::Variant];
const RULES: &[Site] = &[Site::Struct, Site::Enum, Site::Variant];
const ALL_SITES: &[Site] = &[Site::Struct, Site::Enum, Site::Variant, Site::Field];

const SPECS: &[Spec] = &[
    spec("rule", SEQUENCES, Arguments::Required, r#"rule("let" name "=" value)"#),
    spec("token", SEQUENCES, Arguments::Optional, r#"token(r"[a-z]+")"#),
    spec("except", SEQUENCES, Arguments::Required, "except(keywords)"),
    spec("left", SEQUENCES, Arguments::Required, "left(1)"),
    spec("right", SEQUENCES, Arguments::Required, "right(1)"),
    spec("nonassoc", SEQUENCES, Arguments::Required, "nonassoc(1)"),
    spec("prec", SEQUENCES, Arguments::Required, "prec(1)"),
    spec("skip", RULES, Arguments::Required, r#"skip(r"[ \t]+")"#),
    spec("expecting", RULES, Arguments::Required, r#"expecting("an expression")"#),
    spec("backtrack", RULES, Arguments::None, "backtrack"),
    spec("highlight", ALL_SITES, Arguments::Required, "highlight(string)"),
    spec("plain", &[Site::Struct, Site::Enum], Arguments::None, "plain"),
    spec("check", &[Site::Struct, Site::Enum], Arguments::Required, "check(path)"),
    spec("spelled", &[Site::Enum], Arguments::Required, r#"spelled("kebab-case")"#),
    spec("fallback", &[Site::Variant], Arguments::None, "fallback"),
    spec("grouping", &[Site::Enum], Arguments::Required, r#"grouping("(" _ ")")"#),
    spec("longest", &[Site::Enum], Arguments::None, "longest"),
    spec("default", &[Site::Field], Arguments::Optional, "default(80)"),
    spec("convert", &[Site::Field], Arguments::Required, "convert(path)"),
    spec("via", &[Site::Field], Arguments::Required, "via(Type)"),
    spec("min_prec", &[Site::Field], Arguments::Required, "min_prec(1)"),
];

/// These came later, so they are ours only where they have been asked for.
const OF_PRINTING: &[Spec] = &[spec("print", &[Site::Field], Arguments::Required, "print(path)")];
const OF_OUTLINES: &[Spec] = &[spec("outline", RULES, Arguments::Required, "outline(function)")];
const OF_SETTINGS: &[Spec] = &[
    spec("key", &[Site::Field], Arguments::Required, r#"key("colour" | "color")"#),
    spec("setting", &[Site::Field], Arguments::Required, "setting(@key @value)"),
    spec("spelled", &[Site::Struct, Site::Enum], Arguments::Required, r#"spelled("kebab-case")"#),
];

/// The options that bring attributes of their own.
#[derive(Clone, Copy)]
pub struct Opted {
    pub prints: bool,
    pub outlines: bool,
}

/// Whose the attributes of one type are.
#[derive(Clone, Copy)]
pub struct Claims {
    pub neighbours: Neighbours,
    pub opted: Opted,
    pub has_settings: bool,
}

impl Claims {
    pub const ALL: Claims = Claims {
        neighbours: Neighbours::Known,
        opted: Opted { prints: true, outlines: true },
        has_settings: true,
    };

    /// Whether we read and remove this attribute.
    pub fn is_ours(self, attribute: &[TokenTree], on_field: bool) -> bool {
        self.spec(attribute, on_field).is_some()
    }

    /// Whether we report and remove this attribute as nobody's. On a type, a name that is not like one
    /// of ours has already been taken for an attribute macro's.
    pub fn is_stray(self, attribute: &[TokenTree], on_field: bool) -> bool {
        self.neighbours == Neighbours::Known
            && self.spec(attribute, on_field).or(spec_of(attribute)).is_none()
            && unclaimed_name(attribute).is_some()
    }

    /// Off a field, `#[default]` is `derive(Default)`'s.
    fn spec(self, attribute: &[TokenTree], on_field: bool) -> Option<&'static Spec> {
        let usual = spec_of(attribute).filter(|spec| on_field || spec.name != "default");
        let is_at_home = |spec: &&Spec| spec.sites.contains(&Site::Field) == on_field;
        let opted = |specs, is_on| find(specs, attribute).filter(|own| is_on && is_at_home(own));
        opted(OF_SETTINGS, self.has_settings)
            .or(usual)
            .or(opted(OF_PRINTING, self.opted.prints))
            .or(opted(OF_OUTLINES, self.opted.outlines))
    }
}

#[cfg(test)]
pub fn all_names() -> Vec<Text> {
    [SPECS, OF_PRINTING, OF_OUTLINES, OF_SETTINGS]
        .into_iter()
        .flatten()
        .map(|spec| spec.name)
        .collect_vec()
}

fn names() -> Vec<Text> {
    SPECS.iter().map(|spec| spec.name).collect_vec()
}

fn spec_of(attribute: &[TokenTree]) -> Option<&'static Spec> {
    find(SPECS, attribute)
}

fn find(specs: &'static [Spec], attribute: &[TokenTree]) -> Option<&'static Spec> {
    let [TokenTree::Ident(name), rest @ ..] = attribute else { return None };
    let is_path = rest.first().is_some_and(|next| is_punct(next, ':'));
    let name = name.to_string();
    specs.iter().find(|spec| spec.name == name).filter(|_| !is_path)
}

/// Whether an attribute says that its type is no rule.
pub fn marks_plain(attribute: &[TokenTree]) -> bool {
    matches!(attribute, [word] if is_word(word, "plain"))
        || as_call(attribute).is_some_and(|(name, derives)| {
            name == "derive" && flatten(derives.stream()).iter().any(|name| is_word(name, "Logos"))
        })
}

/// Whether this is one of ours, or a slip for one.
pub fn resembles_ours(attribute: &[TokenTree]) -> bool {
    spec_of(attribute).is_some() || intended(attribute).is_some()
}

/// The attribute that this is a misspelling of, or the half-typed start of.
fn intended(attribute: &[TokenTree]) -> Option<&'static Spec> {
    let written = unclaimed_name(attribute)?;
    let names = names();
    let name = nearest(&written, &names).unwrap_or(&written);
    SPECS.iter().find(|spec| spec.name.starts_with(name))
}

fn unknown(attribute: &[TokenTree], site: Site, syntax: &Syntax) -> Diagnostic {
    let name = &attribute[0];
    let error = syntax.at(name.span()).error(format!("unknown attribute `{name}`"));
    if site == Site::Field && is_word(name, "print") {
        return error.help("it needs the option `print`, on this very module");
    }
    if site != Site::Field && is_word(name, "outline") {
        return error.help("it needs the option `outline`, on this very module");
    }
    if site == Site::Field && find(OF_SETTINGS, attribute).is_some() {
        return error.help("it needs `@settings` in the rule of this type");
    }
    let fitting = SPECS.iter().filter(|spec| spec.sites.contains(&site)).map(|spec| spec.name);
    error.help(match intended(attribute) {
        Some(spec) => format!("did you mean `{}`?", spec.name),
        None => format!("{} takes {}", site.description(), listed(&fitting.collect_vec())),
    })
}

/// The contents of attributes that `syn` has parsed.
pub fn contents(attributes: &[syn::Attribute]) -> Vec<Vec<TokenTree>> {
    attributes.iter().map(|attribute| flatten(attribute.meta.to_token_stream())).collect_vec()
}

/// The doc comments among some attributes, less any that a macro would have to write.
pub fn docs(written: &[Vec<TokenTree>]) -> String {
    let texts = written.iter().filter_map(|tokens| match tokens.as_slice() {
        [name, equals, text] if is_word(name, "doc") && is_punct(equals, '=') => {
            syn::parse2::<syn::LitStr>(text.to_token_stream()).ok().map(|text| text.value())
        }
        _ => None,
    });
    let text = texts.collect_vec().join("\n");
    let lines = text.lines().map(|line| line.strip_prefix(' ').unwrap_or(line));
    lines.collect_vec().join("\n").trim().to_owned()
}

/// One well-placed attribute.
#[derive(Clone)]
pub struct Attribute {
    pub name: &'static str,
    pub place: Place,
    pub arguments: Option<Group>,
    usage: &'static str,
}

/// All of ours on one site.
#[derive(Default)]
pub struct Attributes(Vec<Attribute>);

impl Attributes {
    pub fn read(
        written: &[Vec<TokenTree>],
        site: Site,
        claims: Claims,
        syntax: &Syntax,
        diagnostics: &mut Diagnostics,
    ) -> Attributes {
        let mut attributes = Attributes::default();
        let on_field = site == Site::Field;
        for tokens in written {
            let spec = claims.spec(tokens, on_field);
            let attribute = spec.map(|spec| attributes.admit(spec, tokens, site, syntax));
            attributes.0.push_all(attribute.and_then(|attribute| diagnostics.ok(attribute)));
        }
        for tokens in written.iter().filter(|tokens| claims.is_stray(tokens, on_field)) {
            diagnostics.push(unknown(tokens, site, syntax));
            // It is read as it was meant, so that its absence causes no further errors.
            let meant =
                intended(tokens).and_then(|spec| attributes.admit(spec, tokens, site, syntax).ok());
            attributes.0.push_all(meant);
        }
        attributes
    }

    fn admit(
        &self,
        spec: &'static Spec,
        tokens: &[TokenTree],
        site: Site,
        syntax: &Syntax,
    ) -> Result<Attribute> {
        let (name, place) = (spec.name, syntax.place(&stream(tokens)));
        if !spec.sites.contains(&site) {
            let homes = spec.sites.iter().map(|site| site.description()).collect_vec();
            let error = place.error(format!("`#[{name}]` cannot stand on {}", site.description()));
            return Err(error.help(format!("it belongs on {}", homes.join(" or "))));
        }
        if let Some(earlier) = self.0.iter().find(|earlier| conflict(earlier.name, name)) {
            let message = match earlier.name {
                same if same == name => format!("`#[{name}]` is given twice"),
                other => format!("`#[{name}]` cannot stand beside `#[{other}]`"),
            };
            return Err(place.error(message).help("remove one of them"));
        }
        let arguments = tokens.get(1).and_then(|token| delimited(token, Delimiter::Parenthesis));
        let attribute = Attribute { name, place, arguments: arguments.cloned(), usage: spec.usage };
        match (tokens.len(), arguments, spec.arguments) {
            (1, _, Arguments::None | Arguments::Optional)
            | (2, Some(_), Arguments::Optional | Arguments::Required) => Ok(attribute),
            _ => Err(attribute.malformed("")),
        }
    }

    pub fn get(&self, name: &str) -> Option<&Attribute> {
        self.0.iter().find(|attribute| attribute.name == name)
    }

    /// The arguments of those that hold a rule's notation or a level.
    pub fn notations(&mut self) -> impl Iterator<Item = &mut Group> {
        const NAMES: &str =
            "except grouping key left min_prec nonassoc prec right rule setting skip token";
        self.0
            .iter_mut()
            .filter(|own| is_in(NAMES, own.name))
            .filter_map(|own| own.arguments.as_mut())
    }

    pub fn all<'a>(&'a self, name: &'a str) -> impl Iterator<Item = &'a Attribute> {
        self.0.iter().filter(move |attribute| attribute.name == name)
    }

    pub fn level(&self) -> Result<Option<Level>> {
        let bindings = [Binding::Left, Binding::Right, Binding::Nonassoc, Binding::Unary];
        let found = bindings.into_iter().find_map(|b| Some((b, self.get(b.attribute())?)));
        let Some((binding, attribute)) = found else { return Ok(None) };
        Ok(Some(Level { number: attribute.level()?, binding, place: attribute.place }))
    }
}

fn conflict(a: &str, b: &str) -> bool {
    const RIVALS: [&[&str]; 4] = [
        &["rule", "token", "fallback"],
        &["convert", "via"],
        &["token", "skip"],
        &["left", "right", "nonassoc", "prec"],
    ];
    (a == b && a != "grouping") || RIVALS.iter().any(|set| set.contains(&a) && set.contains(&b))
}

impl Attribute {
    pub fn tokens(&self) -> TokenStream {
        self.arguments.as_ref().map(Group::stream).unwrap_or_default()
    }

    pub fn level(&self) -> Result<u16> {
        let number =
            syn::parse2::<syn::LitInt>(self.tokens()).and_then(|n| n.base10_parse::<u16>());
        let wanted = format!(": it takes a whole number up to {}", Level::MAX);
        number.ok().filter(|&number| number <= Level::MAX).ok_or_else(|| self.malformed(&wanted))
    }

    pub fn string(&self) -> Result<String> {
        let text = syn::parse2::<syn::LitStr>(self.tokens());
        text.map(|text| text.value()).map_err(|_| self.malformed(": it takes a string"))
    }

    pub fn word(&self) -> Result<String> {
        match flatten(self.tokens()).as_slice() {
            [TokenTree::Ident(word)] => Ok(name_of(word)),
            _ => self.string().map_err(|_| self.malformed(": it takes one word")),
        }
    }

    pub fn outline_kind(&self) -> Result<String> {
        let (kind, kinds) = (self.word()?, OUTLINE_KINDS.split(' ').collect_vec());
        if kinds.contains(&kind.as_str()) {
            return Ok(kind);
        }
        let error = self.place.error(format!("an outline has no kind `{kind}`"));
        Err(error.suggest(&kind, &kinds, &format!("the kinds are {}", listed(&kinds))))
    }

    pub fn ty(&self) -> Result<syn::Type> {
        syn::parse2(self.tokens()).map_err(|_| self.malformed(": it takes a type"))
    }

    /// Rust code, which the compiler will check where we put it.
    pub fn code(&self) -> Result<TokenStream> {
        let code = self.tokens();
        if code.is_empty() {
            return Err(self.malformed(": its brackets are empty"));
        }
        if self.name != "default" && syn::parse2::<syn::ExprPath>(code.clone()).is_err() {
            return Err(self.malformed(": it takes the path of a function"));
        }
        Ok(code)
    }

    pub fn malformed(&self, detail: &str) -> Diagnostic {
        let error = self.place.error(format!("`#[{}]` is malformed{detail}", self.name));
        error.help(format!("write it like `#[{}]`", self.usage))
    }
}

impl Site {
    fn description(self) -> &'static str {
        match self {
            Site::Struct => "a struct",
            Site::Enum => "an enum",
            Site::Variant => "a variant",
            Site::Field => "a field",
        }
    }
}
