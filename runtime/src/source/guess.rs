//! Recognises bytes that are not meant as UTF-8. A guess only ever refuses a file: no text is
//! decoded on the strength of one.

/// How much of a file's start is looked at.
const SAMPLE_BYTES: usize = 4096;
/// One odd character says nothing about an encoding.
const MIN_EVIDENCE: usize = 2;

/// The name of the encoding, if the bytes look like UTF-16 or UTF-32.
pub(super) fn wide_encoding(bytes: &[u8]) -> Option<&'static str> {
    let sample = sample(bytes);
    let utf32 = |read_unit: fn([u8; 4]) -> u32| {
        let units = sample.as_chunks().0;
        let characters = units.iter().filter(|&&unit| matches!(read_unit(unit), 1..=0x10_FFFF));
        is_majority(characters.count(), units.len())
    };
    let utf16 = |high| is_alphabetic_utf16(sample, high) || is_other_utf16(sample, high);
    if utf32(u32::from_le_bytes) || utf32(u32::from_be_bytes) {
        Some("UTF-32")
    } else {
        (utf16(0) || utf16(1)).then_some("UTF-16")
    }
}

/// Whether bytes that are not valid UTF-8 have more NULs than a text would.
pub(super) fn is_binary(bytes: &[u8]) -> bool {
    sample(bytes).iter().filter(|&&byte| byte == 0).nth(MIN_EVIDENCE - 1).is_some()
}

/// In Latin, Greek, Cyrillic, Hebrew and Arabic text the byte at index `high` of most units is
/// below a tab. That is often valid UTF-8, but never a text that someone wrote.
fn is_alphabetic_utf16(sample: &[u8], high: usize) -> bool {
    let units = sample.as_chunks::<2>().0;
    let letters = units.iter().filter(|unit| unit[high] < b'\t' && unit[1 - high] >= b'\t');
    is_majority(letters.count(), units.len())
}

/// Other scripts show only in their spaces, punctuation and line ends, whose NULs all fall on one
/// side. That is too little to refuse valid UTF-8 for.
fn is_other_utf16(sample: &[u8], high: usize) -> bool {
    let nuls = |side: usize| sample.iter().skip(side).step_by(2).filter(|&&b| b == 0).count();
    let is_one_sided = nuls(high) >= MIN_EVIDENCE && nuls(high) > 4 * nuls(1 - high);
    // The sample may end inside a character, which is no fault of the file.
    is_one_sided && str::from_utf8(sample).is_err_and(|cause| cause.error_len().is_some())
}

fn is_majority(count: usize, total: usize) -> bool {
    count >= MIN_EVIDENCE && count > total / 2
}

fn sample(bytes: &[u8]) -> &[u8] {
    &bytes[..bytes.len().min(SAMPLE_BYTES)]
}
