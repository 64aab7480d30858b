//! The vector loops and their portable twins, which only a test compiles side by side.

#[path = "../src/text/scan.rs"]
mod scan;

use scan::{Lanes, first_pair, first_stop, words};

const RANGES: [&[(u8, u8)]; 4] = [
    &[(b'0', b'9')],
    &[(0, 0x1F), (b'"', b'"'), (b'\\', b'\\')],
    &[(b'a', b'z'), (0x80, 0xFF)],
    &[(0x70, 0x90)],
];

#[test]
fn both_loops_find_a_pair_but_not_its_halves() {
    for at in 0..64 {
        let mut bytes = [b'a'; 70];
        assert_eq!(
            (first_pair(&bytes, b'a', b'z', 3), words::first_pair(&bytes, b'a', b'z', 3)),
            (Err(64), Err(64))
        );
        bytes[at + 3] = b'z';
        assert_eq!(
            (first_pair(&bytes, b'a', b'z', 3), words::first_pair(&bytes, b'a', b'z', 3)),
            (Ok(at), Ok(at))
        );
    }
}

#[test]
fn both_loops_stop_where_a_plain_one_does() {
    for (ranges, stops) in RANGES.into_iter().flat_map(|r| [(r, false), (r, true)]) {
        let lanes = Lanes { ranges, stops };
        let halts = |byte| ranges.iter().any(|&(a, b)| (a..=b).contains(&byte)) == stops;
        let filler = (0..=u8::MAX).rev().find(|&byte| !halts(byte)).unwrap();
        for (byte, at) in (0..=u8::MAX).flat_map(|byte| (0..16).map(move |at| (byte, at))) {
            let mut bytes = [filler; 16];
            bytes[at] = byte;
            let expected = halts(byte).then_some(at);
            assert_eq!(first_stop(&bytes, &lanes), expected);
            assert_eq!(words::first_stop(&bytes, &lanes), expected);
        }
    }
}
