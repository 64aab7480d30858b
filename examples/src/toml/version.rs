//! What TOML 1.1 adds, which the grammar reads only once its root has asked for that version.

use pleach::State;

/// The grammar's state.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Version {
    /// TOML 1.0.0
    #[default]
    V1_0,
    /// TOML 1.1.0
    V1_1,
}

impl State for Version {
    type Undo = Version;

    fn undo(&mut self, earlier: Version) {
        *self = earlier;
    }
}

pub fn upgrade(_: &str, version: &mut Version) -> Version {
    std::mem::replace(version, Version::V1_1)
}

#[expect(clippy::trivially_copy_pass_by_ref, reason = "a hook takes a reference")]
pub fn is_1_1(_: &str, version: &Version) -> Result<(), &'static str> {
    (*version == Version::V1_1).then_some(()).ok_or("this needs TOML 1.1")
}
