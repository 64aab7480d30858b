//! The calls that parse a text, and the passes behind them.

use crate::Error;
use crate::build::{Builder, Guest, Nodes, Stacks};
use crate::recognize::{AnyReach, Diagnose, Fast, Limits, Mode, Recognizer};
use crate::text::{Input, Text};

/// A type that [`grammar`](crate::grammar) has given a parser. `'a` is the lifetime of the text.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a type of a grammar",
    note = "put `#[pleach::grammar]` on the type or on its module"
)]
pub trait Parse<'a>: Rule<'a> {
    /// Parses the whole text, less a leading byte order mark and the trivia at both ends.
    ///
    /// # Errors
    ///
    /// The text does not match, a conversion fails, or a limit of [`Parser`] is passed.
    fn parse(text: &'a str) -> Result<Self, Error> {
        Parser::new().parse(text)
    }

    /// Parses the start of the text, and also gives what follows the value's last token.
    ///
    /// # Errors
    ///
    /// As for [`Parse::parse`].
    fn parse_prefix(text: &'a str) -> Result<(Self, &'a str), Error> {
        Parser::new().parse_prefix(text)
    }
}

#[diagnostic::do_not_recommend]
impl<'a, T: Rule<'a>> Parse<'a> for T {}

/// What the macro generates for each type.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a type of a grammar",
    label = "nothing says what text this matches",
    note = "capture some text for it, as in `name:r\"[a-z]+\"`, or put `#[pleach::grammar]` on its module"
)]
pub trait Rule<'a>: Sized {
    #[doc(hidden)]
    type __Stacks: Stacks<'a> + 'a;

    #[doc(hidden)]
    type __Reach: AnyReach;

    /// Another grammar calls this as it does `__recognize`, so a type with no rule gets one error.
    #[doc(hidden)]
    #[inline]
    fn __build(
        guest: &mut Guest<'a, Self>,
        b: &mut Builder<'a>,
        nodes: &mut Nodes,
    ) -> Option<Self> {
        guest.build(b, nodes)
    }

    #[doc(hidden)]
    fn __recognize<M: Mode>(p: &mut Recognizer<M>, pos: usize) -> Option<usize>;

    /// Passes over the type's own trivia.
    #[doc(hidden)]
    fn __skip<M: Mode>(p: &mut Recognizer<M>, pos: usize) -> Option<usize>;

    #[doc(hidden)]
    fn __pop(stacks: &mut Self::__Stacks) -> Option<Self>;
}

/// The calls of [`Parse`], with limits of your choice.
///
/// The defaults keep any parse, and the dropping of its tree, within a stack of 2 MiB. Raise them
/// only on a thread that has more.
///
/// ```
/// #[pleach::grammar]
/// #[rule("[" _* "]")]
/// struct Nest(Vec<Nest>);
///
/// let parser = pleach::Parser::new().max_depth(2);
/// assert!(parser.parse::<Nest>("[[]]").is_ok());
/// assert!(parser.parse::<Nest>("[[[[]]]]").is_err());
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Parser {
    limits: Limits,
}

impl Default for Parser {
    fn default() -> Self {
        Parser::new()
    }
}

/// How much of the text a parse must take.
#[derive(Clone, Copy, PartialEq)]
enum Extent {
    Whole,
    Prefix,
}

impl Parser {
    /// A parser with the default limits.
    pub const fn new() -> Self {
        Parser { limits: Limits::DEFAULT }
    }

    /// Limits how deeply rules may re-enter themselves, which brackets, prefix operators and
    /// right-associative operators all do. The default is 1,024.
    pub const fn max_depth(mut self, depth: usize) -> Self {
        self.limits.depth = depth;
        self
    }

    /// Limits the left-recursive steps, such as left-associative operators, along any path from the
    /// root to a leaf. Dropping a tree recurses that deeply. The default is 6,000.
    pub const fn max_chain(mut self, steps: usize) -> Self {
        self.limits.chain = steps;
        self
    }

    /// Limits the bytes of stack that parsing may use. The default is 1.25 MiB, and 8 KiB more for
    /// each level by which [`Parser::max_depth`] is above its own default.
    pub const fn max_stack(mut self, bytes: usize) -> Self {
        self.limits.stack = Some(bytes);
        self
    }

    /// Like [`Parse::parse`].
    ///
    /// # Errors
    ///
    /// The text does not match, a conversion fails, or a limit is passed.
    pub fn parse<'a, T: Parse<'a>>(&self, text: &'a str) -> Result<T, Error> {
        self.parse_from(text, Text::new(text))
    }

    /// Like [`Parse::parse_prefix`].
    ///
    /// # Errors
    ///
    /// As for [`Parser::parse`].
    pub fn parse_prefix<'a, T: Parse<'a>>(&self, text: &'a str) -> Result<(T, &'a str), Error> {
        let (value, end) =
            self.run(text, Text::new(text), Extent::Prefix).map_err(|error| error.locate(text))?;
        Ok((value, &text[end..]))
    }

    /// `input` is how the recogniser is to read the text.
    pub(crate) fn parse_from<'a, T: Rule<'a>>(
        &self,
        text: &'a str,
        input: impl Input + Clone,
    ) -> Result<T, Error> {
        self.run(text, input, Extent::Whole)
            .map(|(value, _)| value)
            .map_err(|error| error.locate(text))
    }

    fn run<'a, T: Rule<'a>>(
        &self,
        text: &'a str,
        input: impl Input + Clone,
        extent: Extent,
    ) -> Result<(T, usize), Error> {
        Limits::admit(text.len())?;
        let mut p = Recognizer::new(input.clone(), Fast::<_, T::__Reach>::default(), self.limits);
        let end = recognize::<T, _>(&mut p, extent);
        p.input.passed(|| p.memo.bytes());
        if let Some(error) = p.halted {
            return Err(error);
        }
        let end = end.ok_or_else(|| self.diagnose::<T>(input, extent))?;

        let (mut builder, mut stacks) = (Builder::new(text), T::__Stacks::default());
        builder.run(&mut p.take_tape().iter(), &mut stacks);
        match (builder.errors.into_iter().min_by_key(Error::span), T::__pop(&mut stacks)) {
            (None, Some(value)) => Ok((value, end)),
            (Some(leftmost), _) => Err(leftmost),
            (None, None) => unreachable!("only a failed conversion leaves no value"),
        }
    }

    #[cold]
    fn diagnose<'a, T: Rule<'a>>(&self, mut input: impl Input + Clone, extent: Extent) -> Error {
        let pass = |waived| {
            let mut p = Recognizer::new(input.clone(), Diagnose::default(), self.limits);
            p.mode.diagnosis.waived = waived;
            let is_matched = recognize::<T, _>(&mut p, extent).is_some();
            p.input.passed(|| p.memo.bytes());
            (is_matched, p.halted, p.mode.diagnosis)
        };
        let diagnosis = match pass(None) {
            // This pass has larger frames, so it may run out of stack where the first did not.
            (_, Some(limit), _) => return limit,
            (.., diagnosis) => diagnosis,
        };
        let findings = &diagnosis.findings;
        let Some(pos) = findings.missing.filter(|_| findings.objection.is_none()) else {
            return diagnosis.into_findings().into_error(&mut input);
        };
        // A member is to blame only if the parse gets farther without it.
        let (is_matched, _, lenient) = pass(Some(pos));
        if is_matched || lenient.findings.pos > findings.pos {
            return Error::missing(pos, &lenient.waived_members, &mut input);
        }
        lenient.into_findings().into_error(&mut input)
    }
}

/// One pass over the text. Gives the end of the value's last token.
fn recognize<'a, T: Rule<'a>, M: Mode>(p: &mut Recognizer<M>, extent: Extent) -> Option<usize> {
    let origin = p.after_byte_order_mark();
    let start = T::__skip(p, origin)?;
    p.emit_gap(origin, start);
    let end = T::__recognize(p, start)?;
    if extent == Extent::Whole {
        let last = T::__skip(p, end)?;
        p.end(last)?;
    }
    Some(if end == start { origin } else { end })
}
