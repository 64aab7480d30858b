//! When to match an unfinished record again. Doing so at each byte would take quadratic time.

/// The bytes that may be matched in vain for each that arrives.
const EARNED_PER_BYTE: usize = 4;
/// And for each record, so that a short one is never kept waiting.
const ALLOWANCE: usize = 256 << 10;

pub(super) struct Retries {
    fuel: usize,
    /// Spent only after a line break, where records tend to end.
    line_fuel: usize,
    has_news: bool,
    has_new_line: bool,
}

impl Retries {
    pub fn new() -> Self {
        Retries { fuel: ALLOWANCE, line_fuel: ALLOWANCE, has_news: false, has_new_line: false }
    }

    pub fn arrived(&mut self, bytes: &[u8]) {
        let earned = bytes.len().saturating_mul(EARNED_PER_BYTE);
        self.fuel = self.fuel.saturating_add(earned);
        self.line_fuel = self.line_fuel.saturating_add(earned);
        self.has_news |= !bytes.is_empty();
        self.has_new_line =
            self.has_new_line || bytes.iter().any(|own| matches!(own, b'\n' | b'\r'));
    }

    /// Something has been taken, so what is left deserves a try.
    pub fn moved_on(&mut self) {
        (self.fuel, self.has_news) = (self.fuel.max(ALLOWANCE), true);
    }

    pub fn is_due(&self, pending: usize) -> bool {
        self.has_news && (self.fuel >= pending || (self.has_new_line && self.line_fuel >= pending))
    }

    /// So many bytes have been matched, and have given no record.
    pub fn wasted(&mut self, pending: usize) {
        let fuel = if self.fuel >= pending { &mut self.fuel } else { &mut self.line_fuel };
        *fuel = fuel.saturating_sub(pending);
        (self.has_news, self.has_new_line) = (false, false);
    }
}
