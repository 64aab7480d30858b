//! From the declarations of types to rules and their variants.

mod slots;

use std::cell::RefCell;

use pleach_grammar::collect::{Collect, PushAll};
use pleach_grammar::diagnostic::{Diagnostic, Diagnostics};
use pleach_grammar::model::{
    Code, Content, Core, Except, Expr, Field, Grammar, Lexer, Name, Role, Rule, RuleId, Slot,
    TriviaId, Variant,
};
use pleach_grammar::quotable;
use pleach_grammar::regex::{CharSet, Regex};
use proc_macro2::{Delimiter, Group, Ident, Literal, Span, TokenStream, TokenTree};
use quote::quote;

use super::attributes::{Attribute, Attributes, Claims, Site, contents, docs};
use super::declarations::{Written, generics, sort};
use super::guesses::Guesses;
use super::items::{Declaration, Keyword, Shell, Trait};
use super::options::Options;
use super::resolve::{Context, Found, Resolver, Settings};
use super::spelled::Case;
use super::syntax::Syntax;
use super::tokens::{flatten, has_item, identifiers, is_in, name_of, stream, substitute, title};
use super::{RustGrammar, aliases, constants, fields, scopes};

/// The grammar, and the doubts that were met in it.
pub fn grammar(
    declarations: &[Declaration],
    shell: &Shell,
    options: Options,
    guesses: &Guesses,
    syntax: Syntax,
    diagnostics: &mut Diagnostics,
) -> (RustGrammar, Guesses) {
    let (mut names, types) = sort(declarations, &options, syntax, diagnostics);
    names.imported.clone_from(&shell.imported);
    names.parts.clone_from(&shell.parts);
    (names.module, names.runtime) =
        (shell.module_name(), identifiers(options.runtime.clone()).pop());
    names.doubts.guesses.clone_from(guesses);
    let word_source = options.word.as_ref().map_or(r"\w", |regex| &regex.source).to_owned();
    let word = CharSet::union_of(Regex::new(&word_source).map(|regex| regex.pattern.first()));
    let (nocase, lexer) = (options.nocase, options.lexer.clone());
    let context = Context { names, word, nocase, lexer, found: RefCell::default() };
    let mut reader = RuleReader {
        context: &context,
        syntax: &context.names.syntax,
        options: &options,
        owner: 0,
        claims: Claims::ALL,
        generics: syn::Generics::default(),
        traits: &shell.traits,
        unqualified: Vec::new(),
        settings: Settings::default(),
        diagnostics,
    };
    let trivia = reader.usual_trivia();
    let mut rules = Vec::new();
    reader.pending_rules(&types, trivia, &mut rules);
    let used = rules.len();
    context.names.instantiate_aliases();
    reader.pending_rules(&types, trivia, &mut rules);
    aliases::admit(&mut rules, used, &context.names, diagnostics);
    let (Found { trivia, hooks, lexemes }, names) = (context.found.into_inner(), context.names);
    let mut model = Grammar {
        rules,
        trivia: trivia.into_iter().map(|(_, expr)| expr).collect_vec(),
        word: context.word,
        word_source,
        hooks,
        prints: options.prints,
        lexer: options.lexer.map(|ty| Lexer { ty: names.syntax.code(&ty), variants: lexemes }),
    };
    model.number();
    quotable::add_bare_runs(&mut model);
    let grammar = RustGrammar {
        model,
        syntax: names.syntax,
        first_aliased: used,
        runtime: options.runtime,
        from_str: options.from_str,
        walks: options.walks,
        indent: options.indent,
        is_endless: names.is_endless.get(),
        state: options.state,
    };
    (grammar, names.doubts.met.into_inner())
}

struct RuleReader<'a> {
    context: &'a Context,
    syntax: &'a Syntax,
    options: &'a Options,
    owner: RuleId,
    claims: Claims,
    /// Those of the owner's declaration.
    generics: syn::Generics,
    traits: &'a [Trait],
    /// The variant's fields whose types cannot be written outside it, which matters if they are filled.
    unqualified: Vec<(String, Diagnostic)>,
    settings: Settings,
    diagnostics: &'a mut Diagnostics,
}

impl RuleReader<'_> {
    /// Reads each type that has been named and has no rule yet, and those that it names in turn.
    fn pending_rules(
        &mut self,
        types: &[(&Declaration, Written)],
        trivia: Option<TriviaId>,
        rules: &mut Vec<Rule>,
    ) {
        while let Some(instance) = self.context.names.instance(rules.len()) {
            self.owner = rules.len();
            let (name, ty) = (self.syntax.name(&instance.ident), self.syntax.code(&instance.ty));
            let rule = Rule { name, title: title(&instance.ty), ty, ..Rule::default() };
            rules.push(match instance.declaration.map(|index| &types[index]) {
                Some((declaration, attributes)) => self.rule(rule, declaration, attributes, trivia),
                None => Rule { is_foreign: true, may_be_absent: instance.may_be_absent, ..rule },
            });
        }
    }

    fn rule(
        &mut self,
        blank: Rule,
        declaration: &Declaration,
        written: &Written,
        trivia: Option<TriviaId>,
    ) -> Rule {
        let is_enum = declaration.keyword == Keyword::Enum;
        self.claims = declaration.claims;
        self.generics = generics(declaration).0;
        let reports = self.diagnostics.reports();
        let attributes = self.attributes(written, if is_enum { Site::Enum } else { Site::Struct });
        let spelled = attributes.get("spelled");
        self.settings.case = spelled.and_then(|own| self.diagnostics.ok(Case::read(own)));
        let mut rule = Rule {
            docs: docs(written),
            is_enum,
            trivia: self.own_trivia(&attributes, trivia),
            longest: attributes.get("longest").is_some(),
            expecting: self.expecting(&attributes).filter(|_| is_enum),
            ..blank
        };
        let name = rule.name.clone();
        let input = syn::parse2::<syn::DeriveInput>(stream(&declaration.tokens));
        if let Ok(whole) = &input {
            // These have the `where` clause too.
            self.generics = whole.generics.clone();
        }
        rule.variants = match self.diagnostics.ok(input.map_err(|own| self.syntax.error(&own))) {
            Some(syn::DeriveInput { data, .. }) => match &data {
                syn::Data::Enum(data) => self.variants(&rule, data, &attributes),
                syn::Data::Struct(syn::DataStruct { fields, .. }) => {
                    vec![self.variant(name, &attributes, fields, rule.trivia, reports)]
                }
                syn::Data::Union(_) => Vec::new(),
            },
            None => vec![Variant { is_broken: true, ..Variant::new(name, None) }],
        };
        self.set_fallback_aside(&mut rule);
        let check = self.function(&attributes, "check");
        let highlight = self.highlight(&attributes);
        // A struct's is its variant's, and has been read.
        let outline = is_enum.then(|| self.outline(&attributes)).flatten();
        for variant in &mut rule.variants {
            let inherited = outline.clone().filter(|_| variant.role == Role::Node);
            variant.outline = variant.outline.take().or(inherited);
            variant.highlight = variant.highlight.take().or(highlight.clone());
            variant.check = check;
            variant.backtracks |= attributes.get("backtrack").is_some();
        }
        rule
    }

    fn set_fallback_aside(&mut self, rule: &mut Rule) {
        for variant in rule.variants.extract_if(.., |variant| variant.role == Role::Fallback) {
            let place = variant.name.place;
            let is_unfilled = |own: &&Field| {
                own.content != Content::Span
                    && own.default.is_none()
                    && variant.kept_by(own).is_none()
            };
            if let Some(field) = variant.fields.iter().find(is_unfilled) {
                let error =
                    field.place.error("a fallback is never parsed, so nothing fills this field");
                self.diagnostics.push(
                    error.help("it may hold a `Span`, and a `Vec` of any of the grammar's types"),
                );
            }
            if rule.fallback.replace(variant).is_some() {
                let error = place.error("an enum can have only one fallback");
                self.diagnostics.push(error.help("remove one of them"));
            }
        }
    }

    fn variants(&mut self, rule: &Rule, data: &syn::DataEnum, outer: &Attributes) -> Vec<Variant> {
        let (mut variants, spelled) = (Vec::new(), outer.get("spelled"));
        for syn::Variant { attrs, ident, fields, .. } in &data.variants {
            let Some(mut written) = self.options.answers.apply(contents(attrs)) else { continue };
            if spelled.is_some() && fields.is_empty() && !written.iter().any(|w| is_notation(w)) {
                written.push(spelled_rule(ident, self.settings.case));
            }
            let reports = self.diagnostics.reports();
            let attributes = self.attributes(&written, Site::Variant);
            let trivia = self.own_trivia(&attributes, rule.trivia);
            let read = self.variant(self.syntax.name(ident), &attributes, fields, trivia, reports);
            variants.push(Variant { docs: docs(&written), ..read });
        }
        variants.push_all(outer.all("grouping").map(|grouping| self.grouping(rule, grouping)));
        variants
    }

    fn attributes(&mut self, written: &Written, site: Site) -> Attributes {
        let mut all = Attributes::read(written, site, self.claims, self.syntax, self.diagnostics);
        if self.generics.const_params().next().is_some() {
            all.notations().for_each(|notation| self.fill_in_constants(notation));
        }
        all
    }

    fn fill_in_constants(&mut self, notation: &mut Group) {
        let unknown = RefCell::new(Vec::new());
        let value = |name: &Ident| {
            let argument = self.context.names.constant(name, self.owner)?;
            constants::in_rule(name, argument).or_else(|| {
                unknown.borrow_mut().push(constants::unknown(name, self.syntax.at(name.span())));
                None
            })
        };
        let (span, tokens) = (notation.span(), substitute(notation.stream(), &value));
        // What is left of the rule would only give further errors.
        let is_known = unknown.borrow().is_empty();
        *notation = Group::new(notation.delimiter(), if is_known { tokens } else { quote!(@any) });
        notation.set_span(span);
        unknown.into_inner().into_iter().for_each(|own| self.diagnostics.push(own));
    }

    /// `reports` is how many there were before its attributes were read.
    fn variant(
        &mut self,
        name: Name,
        attributes: &Attributes,
        fields: &syn::Fields,
        trivia: Option<TriviaId>,
        reports: usize,
    ) -> Variant {
        let mut variant = Variant::new(name, trivia);
        variant.is_token = attributes.get("token").is_some();
        variant.backtracks = attributes.get("backtrack").is_some();
        variant.level = self.diagnostics.ok(attributes.level()).flatten();
        variant.expecting = self.expecting(attributes);
        variant.highlight = self.highlight(attributes);
        variant.outline = self.outline(attributes);
        variant.except =
            attributes.get("except").map(|except| self.except(except, variant.is_token));
        let unread = fields.iter().filter(|field| !self.field(field, &mut variant)).count();

        let notation = attributes.get("rule").or(attributes.get("token"));
        let notation = notation.and_then(|attribute| attribute.arguments.as_ref());
        if attributes.get("fallback").is_some() {
            variant.role = Role::Fallback;
        } else if unread == 0 && (notation.is_some() || self.diagnostics.reports() == reports) {
            // With a rule attribute that was refused, the fields in order are surely not what is meant.
            // Nor can a rule be read without all the fields that it may name.
            self.fill_in(&mut variant, notation);
        }
        self.settings.fields.clear();
        self.report_unqualified(&variant);
        variant.is_broken = self.diagnostics.reports() != reports;
        variant
    }

    fn grouping(&mut self, rule: &Rule, attribute: &Attribute) -> Variant {
        let (reports, place) = (self.diagnostics.reports(), attribute.place);
        let mut variant =
            Variant { role: Role::Grouping, ..Variant::new(rule.name.clone(), rule.trivia) };
        variant.slots.push(Slot::new("_", rule.ty, Core::Rule(self.owner)));
        variant.fields.push(Field { name: None, place, content: Content::Slot(0), default: None });
        self.fill_in(&mut variant, attribute.arguments.as_ref());
        variant.is_broken = self.diagnostics.reports() != reports;
        variant
    }

    fn fill_in(&mut self, variant: &mut Variant, notation: Option<&Group>) {
        variant.expr = Resolver::new(self.context, self.owner, variant, self.diagnostics)
            .rule(notation, &self.settings);
        variant.is_switched = notation.is_some_and(|own| has_item(&flatten(own.stream()), "if"));
        constants::release_words(&mut variant.expr);
        fields::settle(variant);
        scopes::enclose(variant);
    }

    fn except(&mut self, attribute: &Attribute, is_token: bool) -> Except {
        if !is_token {
            let error = attribute.place.error("`#[except]` is for a token");
            self.diagnostics.push(error.help("write `#[token(...)]` in place of `#[rule(...)]`"));
        }
        let scratch = Variant::new(Name::new("except", attribute.place), None);
        let mut resolver = Resolver::new(self.context, self.owner, &scratch, self.diagnostics);
        resolver.except(attribute.arguments.as_ref())
    }

    /// Code from an attribute. It will stand outside any `impl`, where `Self` means nothing.
    fn code(&mut self, attribute: &Attribute) -> Option<TokenStream> {
        let code = self.diagnostics.ok(attribute.code())?;
        Some(self.context.names.close_code(code, self.owner))
    }

    fn function(&mut self, attributes: &Attributes, name: &str) -> Option<Code> {
        Some(self.syntax.code(&self.code(attributes.get(name)?)?))
    }

    fn highlight(&mut self, attributes: &Attributes) -> Option<String> {
        self.diagnostics.ok(attributes.get("highlight")?.word())
    }

    fn outline(&mut self, attributes: &Attributes) -> Option<String> {
        self.diagnostics.ok(attributes.get("outline")?.outline_kind())
    }

    fn expecting(&mut self, attributes: &Attributes) -> Option<String> {
        self.diagnostics.ok(attributes.get("expecting")?.string())
    }

    fn usual_trivia(&mut self) -> Option<TriviaId> {
        if let Some(skip) = &self.options.skip {
            return self.trivia(skip);
        }
        let spaces = Expr::regex(r"\s+", "white space", self.syntax.at(Span::call_site()));
        Some(self.context.add_trivia(String::new(), spaces))
    }

    fn own_trivia(&mut self, attributes: &Attributes, outer: Option<TriviaId>) -> Option<TriviaId> {
        let skip = attributes.get("skip").and_then(|skip| skip.arguments.as_ref());
        skip.map_or(outer, |skip| self.trivia(skip))
    }

    fn trivia(&mut self, notation: &Group) -> Option<TriviaId> {
        let place = self.syntax.at(notation.span());
        if self.options.lexer.is_some() {
            let error = place.error("with a lexer, a grammar skips no trivia of its own");
            self.diagnostics.push(error.help("put `#[logos(skip ...)]` on the type of its tokens"));
            return None;
        }
        let scratch = Variant::new(Name::new("trivia", place), None);
        Resolver::new(self.context, self.owner, &scratch, self.diagnostics)
            .trivia(&flatten(notation.stream()), place)
    }
}

fn is_notation(attribute: &[TokenTree]) -> bool {
    attribute.first().is_some_and(|name| is_in("rule token fallback", &name.to_string()))
}

/// The attribute that `#[spelled]` saves a variant from writing.
fn spelled_rule(variant: &Ident, case: Option<Case>) -> Vec<TokenTree> {
    let name = name_of(variant);
    let mut literal = Literal::string(&case.map_or_else(|| name.clone(), |case| case.spell(&name)));
    literal.set_span(variant.span());
    let arguments = Group::new(Delimiter::Parenthesis, stream(&[literal.into()]));
    vec![Ident::new("rule", variant.span()).into(), arguments.into()]
}
