//! How a command ends.

use pleach_cli::console::{complain, on_one_line};
use std::io;

/// The exit status. The greater of two is the worse.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Good = 0,
    /// There were errors, or no match.
    Bad = 1,
    /// The question could not be answered.
    Trouble = 2,
}

/// Why work on a file, or on all of them, could not go on. It is ready to be shown.
pub struct Stop(pub String);

impl Stop {
    /// The reason may quote a file's name.
    pub fn because(reason: impl AsRef<str>) -> Stop {
        Stop(format!("error: {}", on_one_line(reason.as_ref())))
    }

    pub fn report(self) -> Status {
        complain(&self.0);
        Status::Trouble
    }
}

impl From<io::Error> for Stop {
    fn from(error: io::Error) -> Stop {
        Stop::because(error.to_string())
    }
}
