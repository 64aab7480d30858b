//! The calls that parse a text.

use core::cell::RefCell;
use core::ops::RangeBounds;

use pleach_core::build::Stacks;
use pleach_core::context::State;
use pleach_core::limits::Limits;
use pleach_core::passes::{Coverage, Entries, Job};
use pleach_core::recognizer::AnyReach;
use pleach_core::text::{Input, Text};

use crate::error::Error;
use crate::inspect::reflect::Grammar;
use crate::inspect::trace::{Profile, Trace};
use crate::records::Feed;
#[cfg(feature = "std")]
use crate::records::Records;
use crate::recovery::{Recovered, recover};
use crate::rule::{Origin, Rule, entry, parse_directly, pop, verdict};
use crate::search::{Matches, Search};
use crate::span::{self, Spanned};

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

    /// Whether the whole text has this type's syntax.
    ///
    /// Nothing is built, so no conversion or check is run, and [`Parse::parse`] may yet refuse the text.
    #[must_use]
    fn matches(text: &'a str) -> bool {
        Parser::new().matches::<Self>(text)
    }

    /// Parses the start of the text, and also gives what follows the value's last token.
    ///
    /// # Errors
    ///
    /// As for [`Parse::parse`].
    fn parse_prefix(text: &'a str) -> Result<(Self, &'a str), Error> {
        Parser::new().parse_prefix(text)
    }

    /// Parses the whole text and goes on after each error, keeping all that is intact.
    ///
    /// On a good text this equals [`Parse::parse`]. On a bad one, the first syntax error is the same.
    #[must_use]
    fn recover(text: &'a str) -> Recovered<Self> {
        Parser::new().recover(text)
    }

    /// Finds the matches in any text, from left to right, none overlapping another.
    ///
    /// A match that is empty, fails a conversion or passes a limit is left out. So is one whose
    /// first keyword is the end of a longer word.
    fn find_iter(text: &'a str) -> Matches<'a, Self> {
        Parser::new().find_iter(text)
    }

    /// Reads one value after another, with trivia between, in memory bounded by the longest.
    ///
    /// Lines and columns count from the start of the stream. For a type that borrows, call
    /// [`Records::next_borrowed`] in place of `next`.
    #[cfg(feature = "std")]
    fn records<R: std::io::Read>(reader: R) -> Records<Self, R, Self::__State> {
        Parser::new().records(reader)
    }

    /// The same for a stream that is handed over in pieces.
    fn feed() -> Feed<Self, Self::__State> {
        Parser::new().feed()
    }

    /// The grammar as data, which can also be written as EBNF or drawn.
    #[must_use]
    fn grammar() -> Grammar {
        Grammar::of(Origin::of::<Self, Self::__State>())
    }
}

#[diagnostic::do_not_recommend]
impl<'a, T: Rule<'a>> Parse<'a> for T {}

/// The calls of [`Parse`], with limits or state of your choice.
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
pub struct Parser<Start = Fresh> {
    limits: Limits,
    start: Start,
}

/// Each call starts from the default state.
#[derive(Clone, Debug)]
pub struct Fresh;

/// Each call starts from the user's state.
#[derive(Debug)]
pub struct Given<'s, S>(RefCell<&'s mut S>);

/// Where a call gets a state of the type `S` from.
#[diagnostic::on_unimplemented(
    message = "this parser's state is not the grammar's, which is `{S}`"
)]
pub trait Starts<S> {
    /// Runs a call with that state.
    fn lend<R>(&self, call: impl FnOnce(&mut S) -> R) -> R;
}

impl<S: State> Starts<S> for Fresh {
    #[inline]
    fn lend<R>(&self, call: impl FnOnce(&mut S) -> R) -> R {
        call(&mut S::default())
    }
}

impl<S> Starts<S> for Given<'_, S> {
    fn lend<R>(&self, call: impl FnOnce(&mut S) -> R) -> R {
        call(&mut self.0.borrow_mut())
    }
}

impl Default for Parser {
    fn default() -> Self {
        Parser::new()
    }
}

impl Parser {
    /// A parser with the default limits.
    pub const fn new() -> Self {
        Parser { limits: Limits::DEFAULT, start: Fresh }
    }

    /// Like [`Parse::find_iter`]. Each match starts from the default state.
    pub fn find_iter<'a, T: Parse<'a>>(&self, text: &'a str) -> Matches<'a, T> {
        Matches::new(text, self.limits, T::__State::default())
    }

    /// Like [`Parse::records`]. The limits hold for each record, and the state goes on from one to the next.
    #[cfg(feature = "std")]
    pub fn records<'a, T: Parse<'a>, R: std::io::Read>(
        &self,
        reader: R,
    ) -> Records<T, R, T::__State> {
        Records::new(self.feed(), reader)
    }

    /// Like [`Parse::feed`].
    pub fn feed<'a, T: Parse<'a>>(&self) -> Feed<T, T::__State> {
        Feed::new(self.limits)
    }

    /// Starts each call from this state. A call leaves its final state there if it succeeds, and
    /// the first one if it fails.
    pub fn state<S: State>(self, state: &mut S) -> Parser<Given<'_, S>> {
        Parser { limits: self.limits, start: Given(RefCell::new(state)) }
    }
}

impl<Start> Parser<Start> {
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

    /// Limits the bytes of stack that parsing may use. The default is 1.5 MiB, and 8 KiB more for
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
    pub fn parse<'a, T: Parse<'a>>(&self, text: &'a str) -> Result<T, Error>
    where
        Start: Starts<T::__State>,
    {
        parse_through(self, text, Text::new(text))
    }

    /// Like [`Parse::matches`]. No state is left changed.
    #[must_use]
    pub fn matches<'a, T: Parse<'a>>(&self, text: &'a str) -> bool
    where
        Start: Starts<T::__State>,
    {
        let matching = |job: &mut Job<_, _>| verdict::<_, _, T::__Reach>(job, &entry::<T, _>());
        self.run(Text::new(text), Coverage::Whole, matching) == Some(true)
    }

    /// Like [`Parse::parse_prefix`].
    ///
    /// # Errors
    ///
    /// As for [`Parser::parse`].
    pub fn parse_prefix<'a, T: Parse<'a>>(&self, text: &'a str) -> Result<(T, &'a str), Error>
    where
        Start: Starts<T::__State>,
    {
        let (entries, mut stacks) = ((entry::<T, _>(), entry::<T, _>()), T::__Stacks::default());
        let input = Text::new(text);
        let end =
            self.fill::<_, _, T::__Reach>(text, input, Coverage::Prefix, entries, &mut stacks)?;
        Ok((pop(&mut stacks), &text[end..]))
    }

    /// Like [`Parse::recover`].
    pub fn recover<'a, T: Parse<'a>>(&self, text: &'a str) -> Recovered<T>
    where
        Start: Starts<T::__State>,
    {
        recover_through(self, text, Text::new(text))
    }

    /// Matches the whole text as [`Parser::parse`] does, and records the steps that touch a range of
    /// its bytes, such as `..` for all. No value is built, and no state is left changed.
    pub fn trace<'a, T: Parse<'a>>(
        &self,
        text: &'a str,
        range: impl RangeBounds<usize>,
    ) -> Trace<'a>
    where
        Start: Starts<T::__State>,
    {
        let range = span::bounds(&range, usize::MAX);
        self.run(Text::new(text), Coverage::Whole, |job| Trace::of::<T>(job, text, range))
    }

    /// Like [`Parser::trace`], but it only counts the work of each rule.
    pub fn profile<'a, T: Parse<'a>>(&self, text: &'a str) -> Profile
    where
        Start: Starts<T::__State>,
    {
        self.run(Text::new(text), Coverage::Whole, |job| Profile::of::<T>(job))
    }

    fn fill<'a, I: Input + Clone, S: State, R: AnyReach>(
        &self,
        text: &'a str,
        input: I,
        coverage: Coverage,
        entries: Entries<I, S, R>,
        stacks: &mut impl Stacks<'a>,
    ) -> Result<usize, Error>
    where
        Start: Starts<S>,
    {
        let outcome = self.run(input, coverage, |job| job.parse(text, entries, stacks));
        outcome.map_err(|problem| Error::within(*problem, text))
    }

    fn run<I, S, R>(
        &self,
        input: I,
        coverage: Coverage,
        work: impl FnOnce(&mut Job<I, S>) -> R,
    ) -> R
    where
        Start: Starts<S>,
    {
        self.start.lend(|state| work(&mut Job { input, limits: self.limits, coverage, state }))
    }
}

/// [`Parser::parse`], with the text read through any input.
///
/// # Errors
///
/// The same.
pub fn parse_through<'a, T: Rule<'a>>(
    parser: &Parser<impl Starts<T::__State>>,
    text: &'a str,
    input: impl Input + Clone,
) -> Result<T, Error> {
    if T::__IS_DIRECT {
        let (direct, diagnose) = (entry::<T, _>(), entry::<T, _>());
        let parse = |job: &mut Job<_, _>| parse_directly(job, text, &direct, &diagnose);
        return match parser.run(input, Coverage::Whole, parse) {
            Ok(mut stacks) => Ok(pop(&mut stacks)),
            Err(problem) => Err(Error::within(*problem, text)),
        };
    }
    let (entries, mut stacks) = ((entry::<T, _>(), entry::<T, _>()), T::__Stacks::default());
    match parser.fill::<_, _, T::__Reach>(text, input, Coverage::Whole, entries, &mut stacks) {
        Ok(_) => Ok(pop(&mut stacks)),
        Err(error) => Err(error),
    }
}

/// [`Parser::recover`] likewise.
pub fn recover_through<'a, T: Rule<'a>>(
    parser: &Parser<impl Starts<T::__State>>,
    text: &'a str,
    input: impl Input + Clone,
) -> Recovered<T> {
    parser.run(input, Coverage::Whole, |job| recover(job, text))
}

/// [`Parser::find_iter`] likewise.
pub fn find_through<'a, T: Rule<'a>>(
    parser: &Parser,
    text: &'a str,
    input: impl Input,
) -> impl Iterator<Item = Spanned<T>> {
    Search::new(text, input, parser.limits, T::__State::default())
}
