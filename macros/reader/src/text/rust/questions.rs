//! Compiling one grammar, with answers to what the macro would ask the compiler.

use pleach_grammar::diagnostic::{Diagnostic, Place};
use pleach_grammar::model::{Context, Expr, Grammar, Kind, Variant};
use pleach_grammar::program::Program;
use pleach_grammar::quotable::HAS_GRAMMAR;
use proc_macro2::TokenStream;
use quote::quote;

use super::finding::{Annotated, find, holds};
use super::lexing::{place, tokens};
use super::sizing::Census;
use super::strays;
use crate::compile::{Compiled, Deferred, Mistake, compile};
use crate::reading::Topic;
use crate::syntax::RustGrammar;
use crate::text::files::{Files, ReadFile};
use crate::text::limits::{admit_effort, admit_model, admit_text, is_excess, too_large};
use crate::text::loaded::{Complaint, Severity, keep_spans};
use crate::tokens::{flatten, name_of, stream};

/// Each question has the grammar's items split again.
const MAX_QUESTIONS: usize = 64;

/// The items with `#[grammar]` in the files that have been read so far.
pub struct Sources<'f> {
    pub files: &'f mut Files,
    pub read: ReadFile,
    pub found: Vec<Annotated>,
    pub opened: Vec<usize>,
}

impl Sources<'_> {
    /// Adds the grammars of a file, whose module has this path.
    pub fn open(&mut self, file: usize, path: &[String]) -> Result<(), Complaint> {
        if !self.opened.contains(&file) {
            self.opened.push(file);
            admit_text(self.files)?;
            find(tokens(&self.files.all[file])?, file, path, &mut self.found);
        }
        Ok(())
    }

    /// Opens the file of each of these modules that has one.
    pub fn open_modules(&mut self, from: usize, names: &[String]) -> Result<(), Complaint> {
        for name in names {
            if let Some(file) = self.files.module(from, name, self.read) {
                self.open(file, std::slice::from_ref(name))?;
            }
        }
        Ok(())
    }

    /// `more` are options beside its own.
    pub fn compile(
        &mut self,
        own: &Annotated,
        more: &TokenStream,
    ) -> Result<(RustGrammar, Program), Vec<Complaint>> {
        strays::refuse(own.declarations()).map_err(|own| vec![own])?;
        let (options, mut taken) = (&own.options, Vec::new());
        let mut options = quote!(#options, #more);
        for _ in 0..=MAX_QUESTIONS {
            let all = options.clone().into_iter().chain(own.item.iter().cloned()).collect();
            Census::default()
                .admit(all, 0)
                .and_then(|()| admit_effort())
                .map_err(|own| vec![own])?;
            let answer = match compile(options.clone(), stream(&own.item), adapt) {
                Ok(compiled) => return conclude(compiled, own.place),
                Err(Deferred::Part(_)) => break,
                Err(Deferred::Undecided(question)) => self.answer(own, &question.topic, &mut taken),
            };
            let answer = answer.map_err(|own| vec![own])?;
            options.extend(quote!(, #answer));
        }
        Err(vec![too_large(own.place, "the grammar", MAX_QUESTIONS, "parts and `cfg` predicates")])
    }

    fn answer(
        &mut self,
        own: &Annotated,
        topic: &Topic,
        taken: &mut Vec<usize>,
    ) -> Result<TokenStream, Complaint> {
        Ok(match topic {
            Topic::Predicate(own) if holds(&flatten(own.clone())) => quote!(__cfg_true(#own)),
            Topic::Predicate(own) => quote!(__cfg_false(#own)),
            Topic::Part(path) => {
                let part = self.part(own.file, path, taken)?;
                taken.push(part);
                strays::refuse(self.found[part].declarations())?;
                let module = self.found[part].unadorned();
                quote!(__part(#(#module)*))
            }
        })
    }

    /// In files that have only been joined, parts have lost their paths, and are taken in order.
    fn part(&mut self, from: usize, path: &syn::Path, taken: &[usize]) -> Result<usize, Complaint> {
        let names = path.segments.iter().map(|own| name_of(&own.ident));
        let names: Vec<_> =
            names.filter(|own| !["crate", "self", "super"].contains(&own.as_str())).collect();
        self.open_modules(from, &names)?;
        let tails = (0..names.len()).map(|skipped| &names[skipped..]);
        let fits = |tail| {
            let is_it = |(at, own): &(usize, &Annotated)| {
                own.is_part() && own.path.ends_with(tail) && !taken.contains(at)
            };
            self.found.iter().enumerate().find(is_it).map(|(at, _)| at)
        };
        tails.into_iter().find_map(fits).ok_or_else(|| {
            let [first, last] = [path.segments.first(), path.segments.last()]
                .map(|own| own.map(|own| own.ident.span()));
            let at = first.zip(last).map(|(first, last)| place(first, last)).unwrap_or_default();
            let error = at.error("no module with `#[grammar(part)]` has this path");
            Severity::Unsupported
                .of(error.help("load the grammar from its file, or put the part in the same text"))
        })
    }
}

fn adapt(grammar: &mut Grammar) -> Result<(), Diagnostic> {
    keep_spans(grammar);
    admit_model(grammar).map_err(|own| own.diagnostic)
}

/// `whole` is the place of whatever has none of its own.
fn conclude(
    Compiled { grammar, program, .. }: Compiled,
    whole: Place,
) -> Result<(RustGrammar, Program), Vec<Complaint>> {
    let complaint = |Mistake { first, last, message, help }| {
        let own = place(first, last);
        let diagnostic =
            Diagnostic { place: if own.last == 0 { whole } else { own }, message, help };
        if is_excess(&diagnostic) { Severity::TooLarge.of(diagnostic) } else { diagnostic.into() }
    };
    let program = program.map_err(|all| all.into_iter().map(complaint).collect::<Vec<_>>())?;
    let code = code_in(&grammar);
    if code.is_empty() { Ok((*grammar, program)) } else { Err(code) }
}

/// A place of the reader's, in the text.
pub fn located(grammar: &RustGrammar, own: Place) -> Place {
    let (first, last) = grammar.syntax.spans(own);
    place(first, last)
}

/// The hooks and the lexer.
fn code_in(grammar: &RustGrammar) -> Vec<Complaint> {
    let variants = grammar.variants().into_iter().flat_map(Variant::exprs);
    let hooks =
        variants.chain(&grammar.trivia).flat_map(Expr::walk).filter_map(|own| match own.kind {
            Kind::Scan(hook)
            | Kind::Context { context: Context::When(hook) | Context::On(hook), .. } => {
                Some((own.place, format!("the hook `{}`", grammar.hooks[hook].text)))
                    .filter(|_| grammar.hooks[hook].text != HAS_GRAMMAR)
            }
            _ => None,
        });
    let lexer = grammar
        .lexer
        .iter()
        .map(|own| (grammar.syntax.place(&grammar.syntax.tokens(own.ty)), "a lexer".to_owned()));
    let complaint = |(own, what)| {
        let error = located(grammar, own)
            .error(format!("{what} is Rust code, which a loaded grammar cannot run"));
        Severity::Unsupported.of(error.help("compile this grammar with the macro"))
    };
    lexer.chain(hooks).map(complaint).collect()
}
