//! Which dates and times exist, and how RFC 3339 writes them.

use super::{Date, Datetime, Offset, Time};
use std::fmt::{self, Display, Formatter};
use std::num::ParseIntError;
use std::ops::RangeInclusive;

#[expect(clippy::trivially_copy_pass_by_ref, reason = "a check takes a reference")]
pub fn check_date(date: &Date) -> Result<(), String> {
    let Date { year, month, day } = *date;
    let days = match month {
        2 if year % 4 == 0 && (year % 100 != 0 || year % 400 == 0) => 29,
        2 => 28,
        4 | 6 | 9 | 11 => 30,
        _ => 31,
    };
    within("month", month, 1..=12)?;
    within(format_args!("day in {year:04}-{month:02}"), day, 1..=days)
}

#[expect(clippy::trivially_copy_pass_by_ref, reason = "a check takes a reference")]
pub fn check_time(time: &Time) -> Result<(), String> {
    within("hour", time.hour, 0..=23)?;
    within("minute", time.minute, 0..=59)?;
    within("second", time.second, 0..=60)
}

/// The specification has further digits cut off, never rounded.
pub fn nanos(fraction: &str) -> Result<u32, ParseIntError> {
    format!("{fraction:0<9.9}").parse()
}

pub fn offset_minutes(text: &str) -> Result<i16, String> {
    let [sign, h, hh, b':', m, mm] = *text.as_bytes() else { return Ok(0) };
    let [hours, minutes] =
        [(h, hh), (m, mm)].map(|(tens, ones)| (tens - b'0') * 10 + (ones - b'0'));
    within("offset's hours", hours, 0..=23)?;
    within("offset's minutes", minutes, 0..=59)?;
    let ahead = i16::from(hours) * 60 + i16::from(minutes);
    Ok(if sign == b'-' { -ahead } else { ahead })
}

#[expect(clippy::trivially_copy_pass_by_ref, reason = "a printer is given a reference")]
pub fn fraction(&nanos: &u32) -> String {
    if nanos >= 1_000_000_000 {
        return format!("{nanos} ns");
    }
    format!("{:0<1}", format!("{nanos:09}").trim_end_matches('0'))
}

#[expect(clippy::trivially_copy_pass_by_ref, reason = "a printer is given a reference")]
pub fn offset(&minutes: &i16) -> String {
    let (sign, size) = (if minutes < 0 { '-' } else { '+' }, minutes.unsigned_abs());
    if size == 0 { "Z".into() } else { format!("{sign}{:02}:{:02}", size / 60, size % 60) }
}

fn within(part: impl Display, value: u8, range: RangeInclusive<u8>) -> Result<(), String> {
    let (low, high) = (range.start(), range.end());
    match range.contains(&value) {
        true => Ok(()),
        false => Err(format!("the {part} must be from {low:02} to {high:02}, not {value:02}")),
    }
}

impl Display for Datetime {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if let Some(Date { year, month, day }) = self.date {
            write!(f, "{year:04}-{month:02}-{day:02}{}", self.time.map_or("", |_| "T"))?;
        }
        if let Some(Time { hour, minute, second, nanos }) = self.time {
            let fraction = format!(".{nanos:09}");
            let fraction = fraction.trim_end_matches(['0', '.']);
            write!(f, "{hour:02}:{minute:02}:{second:02}{fraction}")?;
        }
        match self.offset {
            None => Ok(()),
            Some(Offset { minutes: 0 }) => f.write_str("Z"),
            Some(Offset { minutes }) => {
                let sign = if minutes < 0 { '-' } else { '+' };
                write!(f, "{sign}{:02}:{:02}", minutes.abs() / 60, minutes.abs() % 60)
            }
        }
    }
}
