//! The codec's own types. The macro's tests take whole grammars there and back.

use alloc::string::String;
use alloc::vec;
use core::fmt::Debug;

use crate::{Builtin, Codec, Core};

fn written<'a>(value: &impl Codec<'a>) -> &'static str {
    let mut text = String::new();
    value.write(&mut text);
    text.leak()
}

fn round_trip<T: Codec<'static> + PartialEq + Debug>(value: &T) {
    let whole = written(value);
    let mut rest = whole;
    assert_eq!((T::read(&mut rest).as_ref(), rest), (Some(value), ""));
    for mut cut in (0..whole.len()).filter_map(|end| whole.get(..end)) {
        assert_eq!(T::read(&mut cut), None);
    }
}

#[test]
fn numbers_come_back_and_need_no_escapes() {
    for number in (0..1100).chain([u32::MAX]) {
        round_trip(&number);
        assert_eq!(written(&number).escape_default().count(), written(&number).len());
    }
    round_trip(&usize::MAX);
}

#[test]
fn an_empty_text_is_not_an_absent_one() {
    round_trip(&vec![Some(""), None, Some("1:é\\\"\n"), Some("^0")]);
}

#[test]
fn variants_come_back_with_their_fields() {
    let cores = vec![Core::Text, Core::Builtin(Builtin::Char), Core::Tuple(vec![0, 40])];
    assert!(Codec::read(&mut written(&cores)) == Some(cores));
}

#[test]
fn what_was_never_written_is_refused() {
    assert!(Builtin::read(&mut "9").is_none());
    assert_eq!(u16::read(&mut written(&70_000_u32)), None);
    assert_eq!(usize::read(&mut "}}}}}}}}}}}}}}}}}}}}0"), None);
    assert_eq!(<&str>::read(&mut "1é"), None);
}
