//! What generated code calls to turn a value into [bytes](super::values).

#![allow(missing_docs, clippy::must_use_candidate, reason = "only generated code calls it")]

use alloc::string::ToString;
use alloc::vec::Vec;
use core::fmt::{self, Display};
use core::ops::{Deref, Range};
use std::collections::HashMap;
use std::ffi::OsString;
use std::path::PathBuf;

use pleach_core::build::Builder;
use pleach_core::tape::Node;

use super::values::{HEADER, Value, tag};
use crate::rule::Rule;
use crate::walk::TypeOf;

/// The stack that values which are made on the way may take, inside each other.
const MAX_STACK: usize = 1280 * 1024;

#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be printed",
    note = "give its grammar the option `print`, or put `#[print(path)]` on the field"
)]
pub trait Flatten {
    /// Hands over its variant and its fields, but not what those hold in turn.
    fn __flatten<'v>(&'v self, out: &mut Flattener<'v>);
}

#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be printed",
    note = "give its grammar the option `print`, as in `#[pleach::grammar(print)]`"
)]
pub trait Printable: Flatten {
    /// The same type, borrowing from another text.
    type __Parsed<'b>: Rule<'b> + Flatten + 'b;
    /// One level of indentation.
    const __INDENT: &'static str = "    ";
}

enum Task<'v> {
    Value(&'v dyn Flatten),
    /// Bytes that have had to wait for an earlier value.
    Copy(Range<usize>),
    Open(u8),
    Close,
}

/// The lowest address of the stack that may be used.
#[derive(Clone, Copy)]
pub struct Depth(usize);

/// It has a stack of its own, as a tree may be far deeper than the thread's allows.
pub struct Flattener<'v> {
    bytes: Vec<u8>,
    /// Where each value starts that is not yet closed.
    open: Vec<usize>,
    tasks: Vec<Task<'v>>,
    /// The tasks from here on are the current value's. If there are none, nothing has to wait.
    own_tasks: usize,
    waiting: Vec<u8>,
    depth: Depth,
}

/// The tag of a set whose order differs from run to run, until it has been sorted.
const HASHED: u8 = 0x7F;

pub(super) fn flattened(value: &dyn Flatten) -> Vec<u8> {
    let mut out = Flattener::within(Depth::here());
    out.tasks.push(Task::Value(value));
    out.finish()
}

impl Depth {
    fn here() -> Depth {
        Depth(stack_address().saturating_sub(MAX_STACK))
    }
}

fn stack_address() -> usize {
    let local = 0_u8;
    core::ptr::from_ref(core::hint::black_box(&local)).addr()
}

impl<'v> Flattener<'v> {
    pub fn within(depth: Depth) -> Self {
        let (bytes, open, tasks, waiting) = Default::default();
        Flattener { bytes, open, tasks, own_tasks: 0, waiting, depth }
    }

    pub fn finish(&mut self) -> Vec<u8> {
        self.tasks.reverse();
        while let Some(task) = self.tasks.pop() {
            match task {
                Task::Value(value) => {
                    self.own_tasks = self.tasks.len();
                    value.__flatten(self);
                    self.tasks[self.own_tasks..].reverse();
                }
                Task::Copy(range) => self.bytes.extend_from_slice(&self.waiting[range]),
                Task::Open(tag) => self.open_now(tag),
                Task::Close => self.close_now(),
            }
        }
        core::mem::take(&mut self.bytes)
    }

    pub fn value(&mut self, value: &'v impl Flatten) {
        self.tasks.push(Task::Value(value));
    }

    pub fn node(&mut self, variant: usize) {
        self.open(tag::NODE);
        self.write(&length(variant));
    }

    pub fn list(&mut self) {
        self.open(tag::LIST);
    }

    pub fn sorted(&mut self) {
        self.open(tag::SET);
    }

    pub fn hashed(&mut self) {
        self.open(HASHED);
    }

    pub fn close(&mut self) {
        if self.must_wait() { self.tasks.push(Task::Close) } else { self.close_now() }
    }

    pub fn unit(&mut self) {
        self.write(Value::UNIT.0);
    }

    pub fn presence(&mut self, is_there: bool) {
        self.list();
        if is_there {
            self.unit();
        }
        self.close();
    }

    pub fn text(&mut self, text: &str) {
        self.leaf(tag::TEXT, text);
    }

    pub fn display(&mut self, value: &dyn Display) {
        self.open(tag::TEXT);
        let is_shown = fmt::write(&mut Writer(self), format_args!("{value}")).is_ok();
        self.close();
        debug_assert!(is_shown, "a `Display` implementation returned an error");
    }

    /// The fallback of a broken value.
    pub fn broken(&mut self) {
        self.leaf(tag::REFUSED, "it is a fallback, which stands for text that was broken");
    }

    /// A field that the rule never names.
    pub fn unnamed(&mut self, differs: bool) {
        match differs {
            true => {
                self.leaf(tag::REFUSED, "its rule never names it, so it can only have its default");
            }
            false => self.unit(),
        }
    }

    pub fn converted<T>(
        &mut self,
        value: Result<T, impl Display>,
        parts: impl Fn(&T, Depth) -> Vec<u8>,
    ) {
        match value {
            Ok(value) => self.apart(|depth| parts(&value, depth)),
            Err(error) => self.leaf(tag::REFUSED, &error.to_string()),
        }
    }

    #[expect(clippy::needless_pass_by_value, reason = "the default is made for this call")]
    pub fn defaulted<T>(&mut self, value: &T, default: T, parts: impl Fn(&T, Depth) -> Vec<u8>) {
        self.apart(|depth| {
            let mut bytes = parts(value, depth);
            if bytes == parts(&default, depth) {
                bytes[0] |= tag::DEFAULT;
            }
            bytes
        });
    }

    fn apart(&mut self, parts: impl FnOnce(Depth) -> Vec<u8>) {
        match stack_address() < self.depth.0 {
            true => self.leaf(tag::REFUSED, "it is nested too deeply"),
            false => self.write(&parts(self.depth)),
        }
    }

    fn leaf(&mut self, tag: u8, text: &str) {
        let [a, b, c, d] = length(text.len());
        self.write(&[tag, a, b, c, d]);
        self.write(text.as_bytes());
    }

    fn must_wait(&self) -> bool {
        self.tasks.len() > self.own_tasks
    }

    fn write(&mut self, bytes: &[u8]) {
        if !self.must_wait() {
            return self.bytes.extend_from_slice(bytes);
        }
        let start = self.waiting.len();
        self.waiting.extend_from_slice(bytes);
        match self.tasks.last_mut() {
            Some(Task::Copy(range)) => range.end = self.waiting.len(),
            _ => self.tasks.push(Task::Copy(start..self.waiting.len())),
        }
    }

    fn open(&mut self, tag: u8) {
        if self.must_wait() { self.tasks.push(Task::Open(tag)) } else { self.open_now(tag) }
    }

    fn open_now(&mut self, tag: u8) {
        self.open.push(self.bytes.len());
        self.bytes.extend_from_slice(&[tag, 0, 0, 0, 0]);
    }

    fn close_now(&mut self) {
        let Some(start) = self.open.pop() else { return };
        let own = &mut self.bytes[start..];
        let len = length(own.len() - HEADER);
        own[1..HEADER].copy_from_slice(&len);
        if own[0] == HASHED {
            own[0] = tag::SET;
            let mut elements: Vec<Value> = Value(own).children().collect();
            elements.sort_unstable_by_key(|element| (element.first_text(), element.0));
            let sorted: Vec<u8> = elements.iter().flat_map(|element| element.0).copied().collect();
            own[HEADER..].copy_from_slice(&sorted);
        }
    }
}

/// A value over 4 GiB is refused as a whole, before any length is read.
fn length(len: usize) -> [u8; 4] {
    u32::try_from(len).unwrap_or(u32::MAX).to_le_bytes()
}

struct Writer<'a, 'v>(&'a mut Flattener<'v>);

impl fmt::Write for Writer<'_, '_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0.write(text.as_bytes());
        Ok(())
    }
}

/// Finds a path's own method, and goes on through `Deref` for any other type.
pub struct Spelling<'v, T>(Displayed<'v, T>);

pub struct Displayed<'v, T>(&'v T);

impl<'v, T> Spelling<'v, T> {
    pub fn of(value: &'v T) -> Self {
        Spelling(Displayed(value))
    }
}

macro_rules! spell_as_unicode {
    ($($ty:ty),*) => {$(
        impl Spelling<'_, $ty> {
            pub fn spell(&self, out: &mut Flattener) {
                match self.0.0.to_str() {
                    Some(text) => out.text(text),
                    None => out.leaf(tag::REFUSED, "it is not Unicode"),
                }
            }
        }
    )*};
}
spell_as_unicode!(PathBuf, OsString);

impl<'v, T> Deref for Spelling<'v, T> {
    type Target = Displayed<'v, T>;

    fn deref(&self) -> &Displayed<'v, T> {
        &self.0
    }
}

impl<T> Displayed<'_, T> {
    pub fn spell(&self, out: &mut Flattener)
    where
        T: ToText,
    {
        out.display(self.0.as_display());
    }
}

#[diagnostic::on_unimplemented(
    message = "`{Self}` has no way back to text",
    label = "to be printed, this type needs `Display`",
    note = "or put `#[print(path)]` on the field, with a `fn(&{Self}) -> String`"
)]
pub trait ToText {
    fn as_display(&self) -> &dyn Display;
}

#[diagnostic::do_not_recommend]
impl<T: Display> ToText for T {
    fn as_display(&self) -> &dyn Display {
        self
    }
}

#[diagnostic::on_unimplemented(
    message = "this field has no way back to `{Self}`",
    label = "to be printed, this type needs `From<&{Field}>` or `TryFrom<&{Field}>`",
    note = "or put `#[print(path)]` on the field, with a `fn(&{Field}) -> String`"
)]
pub trait FromField<'v, Field>: Sized {
    type Error: Display;

    fn from_field(field: &'v Field) -> Result<Self, Self::Error>;
}

#[diagnostic::do_not_recommend]
impl<'v, Field: 'v, T: TryFrom<&'v Field, Error: Display>> FromField<'v, Field> for T {
    type Error = T::Error;

    fn from_field(field: &'v Field) -> Result<T, T::Error> {
        T::try_from(field)
    }
}

/// Undoes a `#[via]`.
pub fn back<'v, T: FromField<'v, Field>, Field>(field: &'v Field) -> Result<T, T::Error> {
    T::from_field(field)
}

pub trait IfComparable<T: PartialEq> {
    fn differs(&self, value: &T, default: T) -> bool {
        *value != default
    }
}

impl<T: PartialEq> IfComparable<T> for TypeOf<T> {}

pub trait IfNotComparable<T> {
    fn differs(&self, _: &T, _: T) -> bool {
        false
    }
}

impl<T> IfNotComparable<T> for &TypeOf<T> {}

/// A rule as its grammar numbers it, a slot, and whether the value is a key.
pub(super) type Site = (usize, usize, bool);

/// What was parsed for each key and each `#[via]`, by its site and where its text ends and starts.
/// The finished value has lost the order of the first, and all of the second.
#[derive(Default)]
pub(super) struct Witnesses(pub HashMap<(Site, u32), Vec<Witness>>);

/// Where a value's text starts, and the value.
type Witness = (u32, Vec<u8>);

#[inline]
pub fn witness<T>(
    builder: &mut Builder,
    node: Node,
    site: Site,
    value: Option<T>,
    parts: impl Fn(&T, Depth) -> Vec<u8>,
) -> Option<T> {
    if let Some(all) = builder.witness.as_mut().and_then(|any| any.downcast_mut::<Witnesses>())
        && let Some(value) = &value
    {
        all.0.entry((site, node.end)).or_default().push((node.start, parts(value, Depth::here())));
    }
    value
}
