//! Sums up a web server's access log, of any length, by status.
//!
//! ```sh
//! cargo run --release --example access_log < examples/examples/access.log
//! ```

use pleach::Parse;
use std::collections::BTreeMap;
use std::io::{self, Write};
use std::net::IpAddr;
use std::process::ExitCode;

/// A line of the common log format. What the combined format adds is passed over.
#[pleach::grammar(skip(r"[ \t]+"))]
#[rule(
    client:r"[0-9a-fA-F.:]+" r"\S+" r"\S+" r"\[[^\]\r\n]*\]" r#""([^"\\\r\n]|\\.)*""#
    status (bytes | "-") rest:r"[^\r\n]*" (@newline+ | @end)
)]
#[expect(dead_code, reason = "a report of your own may want them")]
struct Request<'a> {
    client: IpAddr,
    status: u16,
    #[default]
    bytes: u64,
    rest: &'a str,
}

fn main() -> ExitCode {
    let (mut records, mut totals) = (Request::records(io::stdin().lock()), BTreeMap::new());
    let mut outcome = ExitCode::SUCCESS;
    while let Some(record) = records.next_borrowed() {
        match record {
            Ok(Request { status, bytes, .. }) => {
                let (count, sum): &mut (u64, u128) = totals.entry(status).or_default();
                (*count, *sum) = (*count + 1, *sum + u128::from(bytes));
            }
            Err(error) => {
                eprintln!("<stdin>:{error}");
                outcome = ExitCode::FAILURE;
            }
        }
    }
    let row =
        |(status, (count, sum))| writeln!(io::stdout(), "{status}: {count} requests, {sum} bytes");
    totals.into_iter().try_for_each(row).map_or(ExitCode::FAILURE, |()| outcome)
}

#[test]
fn the_sample_has_four_requests() {
    let mut records = Request::records(&include_bytes!("access.log")[..]);
    let all = std::iter::from_fn(|| records.next_borrowed().map(|own| own.unwrap().status));
    assert_eq!(all.collect::<Vec<_>>(), [200, 304, 404, 200]);
}
