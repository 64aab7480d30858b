//! `records` on a generated stream, beside `parse` on each of the same records.

use pleach::Parse;
use std::fmt::Write;
use std::hint::black_box;
use std::io::{self, Read};

use crate::clock::timed;

/// The stream is this many lines, over and over.
const LINES: usize = 20_000;

#[pleach::grammar(skip(r"[ \t]+"))]
#[rule(
    client:r"[0-9.]+" "[" time:r"[^\]\n]*" "]" method:r"[A-Z]+" path:r"/[^ \n]*" status bytes
    "(" tags:r"[a-z]+"* % "," ")" @newline
)]
#[expect(dead_code, reason = "the values are only built")]
struct Request<'a> {
    client: &'a str,
    time: &'a str,
    method: &'a str,
    path: &'a str,
    status: u16,
    bytes: u64,
    tags: Vec<&'a str>,
}

/// Some bytes, for ever.
struct Cycle<'a>(&'a [u8], usize);

impl Read for Cycle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let len = (&self.0[self.1..]).read(buffer)?;
        self.1 = (self.1 + len) % self.0.len();
        Ok(len)
    }
}

/// The two take turns, a block of lines at a time.
///
/// # Panics
/// If a record is refused.
#[expect(clippy::cast_precision_loss, reason = "the figures are rounded")]
pub fn report(gibibytes: u64) {
    let block = (0..LINES).fold(String::new(), |mut text, n| {
        let (client, path) =
            (format!("10.{}.0.{}", n % 200, n % 251), format!("/beds/{}/plan.svg", n * 7919));
        writeln!(
            text,
            "{client} [04/May/2026:09:12:{:02}] GET {path} 200 {} (web,eu)",
            n % 60,
            n * 37
        )
        .unwrap();
        text
    });
    let lines: Vec<_> = block.split_inclusive('\n').collect();
    let rounds = (gibibytes << 30).div_ceil(block.len() as u64);
    let (mut records, mut seconds) = (Request::records(Cycle(block.as_bytes(), 0)), [0.0; 2]);
    for _ in 0..rounds {
        seconds[0] +=
            timed(|| lines.iter().for_each(|own| drop(black_box(Request::parse(own).unwrap())))).1;
        seconds[1] += timed(|| {
            (0..LINES).for_each(|_| drop(black_box(records.next_borrowed().unwrap().unwrap())))
        })
        .1;
    }
    let speed = (rounds * block.len() as u64) as f64 / seconds[1] / 1e6;
    println!(
        "{gibibytes} GiB at {speed:.0} MB/s, {:.2} times the speed of parse",
        seconds[0] / seconds[1]
    );
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    if let Some(peak) = status.lines().find_map(|line| line.strip_prefix("VmHWM:")) {
        println!("peak memory of the process: {}", peak.trim());
    }
}
