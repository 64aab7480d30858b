//! Digits, underscores and ranges. The grammar takes too much, so that these can say what is wrong.

use pleach::Error;
use std::borrow::Cow;

pub fn integer(text: &str) -> Result<i64, Error> {
    let unsigned = text.trim_start_matches(['+', '-']);
    let (radix, digits) = match unsigned.split_at_checked(2) {
        Some(("0x", digits)) => (16, digits),
        Some(("0o", digits)) => (8, digits),
        Some(("0b", digits)) => (2, digits),
        _ => (10, unsigned),
    };
    if let Some(stray) = digits.chars().find(|&c| c != '_' && !c.is_digit(radix)) {
        let message = format!("`{stray}` is not a digit in base {radix}");
        return Err(refuse(text, &message, "if this is text, put it in quotes"));
    }
    if radix == 10 {
        no_leading_zero(text)?;
    } else if digits.is_empty() {
        return Err(refuse(text, "this number has no digits", "add them after the prefix"));
    } else if unsigned != text {
        return Err(refuse(text, "only a decimal number may have a sign", "write it in decimal"));
    }
    let plain = without_underscores(text, radix)?;
    i64::from_str_radix(if radix == 10 { &plain } else { &plain[2..] }, radix).map_err(|_| {
        let help = format!("the range is {} to {}", i64::MIN, i64::MAX);
        refuse(text, "this integer does not fit in 64 bits", &help)
    })
}

pub fn float(text: &str) -> Result<f64, Error> {
    no_leading_zero(text)?;
    let number = without_underscores(text, 10)?.parse().ok();
    number.filter(|number: &f64| !number.is_infinite() || text.ends_with("inf")).ok_or_else(|| {
        refuse(text, "this float does not fit in 64 bits", "stay within 1.79e308, or write `inf`")
    })
}

fn no_leading_zero(text: &str) -> Result<(), Error> {
    if let [b'0', b'0'..=b'9' | b'_', ..] = text.trim_start_matches(['+', '-']).as_bytes() {
        let help = "remove the zero, or write `0o` for octal, or put the text in quotes";
        return Err(refuse(text, "a number cannot have a leading zero", help));
    }
    Ok(())
}

fn without_underscores(text: &str, radix: u32) -> Result<Cow<'_, str>, Error> {
    let is_digit = |c: char| c.is_digit(radix);
    let is_stray =
        |&at: &usize| !(text[..at].ends_with(is_digit) && text[at + 1..].starts_with(is_digit));
    if let Some(at) = text.match_indices('_').map(|(at, _)| at).find(is_stray) {
        let message = "an underscore must stand between two digits";
        return Err(Error::at((at..at + 1).into(), message).with_help("remove it"));
    }
    Ok(if text.contains('_') { text.replace('_', "").into() } else { text.into() })
}

fn refuse(text: &str, message: &str, help: &str) -> Error {
    Error::at((0..text.len()).into(), message).with_help(help)
}

/// `Debug` always has a fraction or an exponent, without which this would be an integer.
#[expect(clippy::trivially_copy_pass_by_ref, reason = "a printer is given a reference")]
pub fn spell(float: &f64) -> String {
    format!("{float:?}").to_lowercase()
}
