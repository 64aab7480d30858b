//! Types for untyped text, where serde does not say which it wants.
//!
//! For `flatten` and most enums with data, serde copies values before it knows their types, and a
//! copied `"80"` is no number. So text is copied as a string, and if that is refused, the load is run
//! again with the text offered as what the refusal asked for.

use alloc::collections::BTreeMap;
use alloc::string::String;
use core::cell::Cell;

use super::untyped::Want;
use super::value::Value;
use super::wording::Step;

/// Each run reads all the data. So in a long text, offers soon go by key instead of value by value.
const BYTES_FOR_VALUES: usize = 1 << 22;
const MAX_VALUES: usize = 1024;
const MAX_KEYS: usize = 64;

/// A value that might be taken, if it were offered as something else.
pub(super) struct Request {
    pub address: usize,
    /// The last key of its path, as that spells it.
    pub key: Option<String>,
    pub want: Want,
}

#[derive(Default)]
pub(super) struct Offers {
    by_value: BTreeMap<usize, Want>,
    by_key: BTreeMap<Option<String>, Want>,
    /// For all other text, once there are too many keys.
    by_default: Option<Want>,
    /// Whether any text was read with no type asked for. If not, no offer can help.
    pub is_needed: Cell<bool>,
}

impl Offers {
    /// Says whether another run may now end otherwise. `size` is that of the text.
    pub fn add(&mut self, Request { address, key, want }: Request, size: usize) -> bool {
        if !self.is_needed.get() {
            false
        } else if self.by_value.len() < MAX_VALUES.min(BYTES_FOR_VALUES / size.max(1)) {
            self.by_value.insert(address, want).is_none()
        } else if self.by_key.len() < MAX_KEYS {
            self.by_key.insert(key, want).is_none()
        } else {
            self.by_default.replace(want).is_none()
        }
    }

    pub fn get(&self, value: &Value<'_>, key: Option<&Value<'_>>) -> Option<Want> {
        let spelled = || key.map(|key| Step::Key(key).spelled());
        let by_key = || (!self.by_key.is_empty()).then(|| self.by_key.get(&spelled()))?;
        self.by_value.get(&value.address()).or_else(by_key).copied().or(self.by_default)
    }
}
